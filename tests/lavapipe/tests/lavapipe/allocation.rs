//! The driver's allocations through callbacks, and the library's own.

use std::alloc::{self, GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::c_void;
use std::ptr::{self, null_mut};
use std::sync::Mutex;
use test_support::{Log, V1_3, create_device, create_instance, find_physical_device};
use vulkan_rust::{Entry, vk};

/// What a driver holds, by address.
#[derive(Default)]
struct Ledger {
    blocks: HashMap<usize, Layout>,
    refuses: bool,
}

type Shared = Mutex<Ledger>;

fn callbacks(ledger: &Shared) -> vk::AllocationCallbacksBuilder<'_> {
    vk::AllocationCallbacks::builder()
        .user_data(ptr::from_ref(ledger).cast_mut().cast())
        .pfn_allocation(Some(allocate))
        .pfn_reallocation(Some(reallocate))
        .pfn_free(Some(free))
}

unsafe extern "system" fn allocate(
    ledger: *mut c_void,
    size: usize,
    alignment: usize,
    scope: vk::SystemAllocationScope,
) -> *mut c_void {
    unsafe { reallocate(ledger, null_mut(), size, alignment, scope) }
}

unsafe extern "system" fn reallocate(
    shared: *mut c_void,
    old: *mut c_void,
    size: usize,
    alignment: usize,
    _: vk::SystemAllocationScope,
) -> *mut c_void {
    unsafe {
        let mut ledger = (*shared.cast::<Shared>()).lock().unwrap();
        if ledger.refuses {
            return null_mut();
        }
        let layout = Layout::from_size_align(size.max(1), alignment).unwrap();
        let new = alloc::alloc(layout);
        ledger.blocks.insert(new.addr(), layout);
        if !old.is_null() {
            new.copy_from(old.cast(), size.min(ledger.blocks[&old.addr()].size()));
        }
        drop(ledger);
        free(shared, old);
        new.cast()
    }
}

unsafe extern "system" fn free(ledger: *mut c_void, block: *mut c_void) {
    if !block.is_null() {
        unsafe {
            let layout = (*ledger.cast::<Shared>()).lock().unwrap().blocks.remove(&block.addr());
            alloc::dealloc(block.cast(), layout.expect("the block came from these callbacks"));
        }
    }
}

#[test]
fn each_object_uses_the_callbacks_that_it_is_given() {
    let (entry, log) = (test_support::entry(), Log::default());
    let ledgers: [Shared; 3] = Default::default();
    let [for_instance, for_device, for_event] = ledgers.each_ref().map(callbacks);
    let in_use = || ledgers.each_ref().map(|ledger| !ledger.lock().unwrap().blocks.is_empty());
    unsafe {
        let instance = create_instance(&entry, V1_3, &[], &log.callback, Some(&for_instance));
        let info = log.callback.create_info();
        let messenger = instance.create_debug_utils_messenger_ext(&info, None).unwrap();
        assert_eq!(in_use(), [true, false, false]);
        let gpu = find_physical_device(&instance);
        let device = create_device(&instance, gpu, Default::default(), Some(&for_device)).unwrap();
        assert_eq!(in_use(), [true, true, false]);
        let event = device.create_event(&Default::default(), Some(&for_event)).unwrap();
        assert_eq!(in_use(), [true; 3]);
        device.destroy_event(event, Some(&for_event));

        ledgers[2].lock().unwrap().refuses = true;
        let refused = device.create_event(&Default::default(), Some(&for_event));
        assert_eq!(refused, Err(vk::Result::ERROR_OUT_OF_HOST_MEMORY));
        // The driver may also report that it failed.
        let others = log.take().into_iter().filter(|it| !it.message.contains("OUT_OF_HOST_MEMORY"));
        assert_eq!(Vec::from_iter(others.map(|it| it.message)), [""; 0]);

        device.destroy_device(Some(&for_device));
        instance.destroy_debug_utils_messenger_ext(messenger, None);
        instance.destroy_instance(Some(&for_instance));
    }
    assert_eq!(in_use(), [false; 3]);
    log.assert_empty("with allocation callbacks");
}

thread_local! {
    /// The bytes that this thread allocated, less those that it freed.
    static HELD: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(block, layout) }
    }
}

#[test]
fn a_thousand_instances_and_devices_leave_nothing_behind() {
    let _turn = test_support::entry();
    let cycle = || unsafe {
        let before = HELD.get();
        let (entry, log) = (Entry::load().unwrap(), Log::default());
        let instance = create_instance(&entry, V1_3, &[], &log.callback, None);
        let info = log.callback.create_info();
        let messenger = instance.create_debug_utils_messenger_ext(&info, None).unwrap();
        let gpu = find_physical_device(&instance);
        let device = create_device(&instance, gpu, Default::default(), None).unwrap();
        assert!(HELD.get() > before + 4096, "the command tables are counted");
        device.destroy_device(None);
        instance.destroy_debug_utils_messenger_ext(messenger, None);
        instance.destroy_instance(None);
        log.assert_empty("in one cycle");
    };
    // The first cycle also clears away the callbacks of earlier tests.
    cycle();
    let before = HELD.get();
    (0..1000).for_each(|_| cycle());
    assert_eq!(HELD.get() - before, 0);
}
