//! The driver's allocations through callbacks, and the library's own.

use crate::scenario::Event;
use crate::support::*;
use std::alloc::{self, GlobalAlloc, Layout as Block, System};
use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::c_void;
use std::ptr::{self, null_mut};
use std::sync::Mutex;
use test_support::{Log, create_device, create_instance, find_physical_device};
use vulkan_rust::Entry;

scenarios![allocate_through_callbacks, leave_nothing_behind];

/// What a driver holds, by address.
#[derive(Default)]
struct Ledger {
    blocks: HashMap<usize, Block>,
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
    reallocate(ledger, null_mut(), size, alignment, scope)
}

unsafe extern "system" fn reallocate(
    shared: *mut c_void,
    old: *mut c_void,
    size: usize,
    alignment: usize,
    _: vk::SystemAllocationScope,
) -> *mut c_void {
    if size == 0 && !old.is_null() {
        free(shared, old);
        return null_mut();
    }
    let mut ledger = (*shared.cast::<Shared>()).lock().unwrap();
    if ledger.refuses {
        return null_mut();
    }
    let layout = Block::from_size_align(size.max(1), alignment).unwrap();
    let new = alloc::alloc(layout);
    ledger.blocks.insert(new.addr(), layout);
    if !old.is_null() {
        new.copy_from(old.cast(), size.min(ledger.blocks[&old.addr()].size()));
    }
    drop(ledger);
    free(shared, old);
    new.cast()
}

unsafe extern "system" fn free(ledger: *mut c_void, block: *mut c_void) {
    if !block.is_null() {
        let layout = (*ledger.cast::<Shared>()).lock().unwrap().blocks.remove(&block.addr());
        alloc::dealloc(block.cast(), layout.expect("the block came from these callbacks"));
    }
}

/// A driver need not use the callbacks, but it must give back what it takes from them.
unsafe fn allocate_through_callbacks() {
    need_portable("events", |it| it.events);
    let (entry, log) = (test_support::entry(), Log::default());
    let ledgers: [Shared; 3] = Default::default();
    let [for_instance, for_device, for_event] = ledgers.each_ref().map(callbacks);
    let in_use = || ledgers.each_ref().map(|ledger| !ledger.lock().unwrap().blocks.is_empty());
    let instance = create_instance(&entry, V1_1, &[], &log.callback, Some(&for_instance));
    let info = log.callback.create_info();
    let messenger = instance.create_debug_utils_messenger_ext(&info, None).unwrap();
    assert_eq!(in_use()[1..], [false; 2]);
    usually(in_use()[0], "an instance uses its callbacks");
    let gpu = find_physical_device(&instance);
    let device = create_device(&instance, gpu, Default::default(), Some(&for_device)).unwrap();
    usually(in_use() == [true, true, false], "a device uses its callbacks");
    let event = device.create_event(&Default::default(), Some(&for_event)).unwrap();
    usually(in_use() == [true; 3], "an event uses its callbacks");
    device.destroy_event(event, Some(&for_event));

    ledgers[2].lock().unwrap().refuses = true;
    let refused = device.create_event(&Default::default(), Some(&for_event));
    usually(refused.is_err(), "an event cannot be had without memory");
    match refused {
        Ok(event) => device.destroy_event(event, Some(&for_event)),
        Err(error) => assert_eq!(error, vk::Result::ERROR_OUT_OF_HOST_MEMORY),
    }
    // The driver may also report that it failed.
    log.forgive("OUT_OF_HOST_MEMORY");

    device.destroy_device(Some(&for_device));
    instance.destroy_debug_utils_messenger_ext(messenger, None);
    instance.destroy_instance(Some(&for_instance));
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
    unsafe fn alloc(&self, layout: Block) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Block) {
        HELD.set(HELD.get() - layout.size() as isize);
        System.dealloc(block, layout)
    }
}

/// Of what the library allocates for an entry, an instance and a device, not one byte stays.
unsafe fn leave_nothing_behind() {
    let _turn = test_support::entry();
    let cycle = || {
        let before = HELD.get();
        let (entry, log) = (Entry::load().unwrap(), Log::default());
        let instance = create_instance(&entry, V1_1, &[], &log.callback, None);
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
    // The first cycle also clears away the callbacks of earlier scenarios.
    cycle();
    let before = HELD.get();
    for _ in 0..50 {
        cycle();
        Event::Progress.tell("");
    }
    assert_eq!(HELD.get() - before, 0);
}
