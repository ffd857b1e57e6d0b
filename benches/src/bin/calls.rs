//! `calls CASE N` does one thing N times, into a driver that does nothing, for callgrind to count.
//! It fails if that allocates. Each case has a variant, `CASE_bare`, that does without the binding.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::mem::transmute;
use std::ptr::null;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use vulkan_rust::{Device, vk};

struct Counting;

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        // SAFETY: passed on to the caller.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: passed on to the caller.
        unsafe { System.dealloc(pointer, layout) }
    }
}

type Draw = unsafe extern "system" fn(vk::CommandBuffer, u32, u32, u32, u32);
type Bind = unsafe extern "system" fn(vk::CommandBuffer, u32, u32, *const vk::Buffer, *const u64);

extern "system" fn draw(_: vk::CommandBuffer, _: u32, _: u32, _: u32, _: u32) {}
extern "system" fn bind(_: vk::CommandBuffer, _: u32, _: u32, _: *const vk::Buffer, _: *const u64) {
}

unsafe extern "system" fn find(_: vk::Device, name: *const c_char) -> vk::PFN_vkVoidFunction {
    // SAFETY: the name is a C string, and each function has the signature of its command.
    unsafe {
        match CStr::from_ptr(name).to_bytes() {
            b"vkCmdDraw" => transmute::<Draw, vk::PFN_vkVoidFunction>(draw),
            b"vkCmdBindVertexBuffers" => transmute::<Bind, vk::PFN_vkVoidFunction>(bind),
            _ => None,
        }
    }
}

/// What one submission waits for, runs and signals.
struct Work<'a> {
    wait: &'a [vk::Semaphore; 1],
    stages: &'a [vk::PipelineStageFlags; 1],
    commands: &'a [vk::CommandBuffer],
    signal: &'a [vk::Semaphore],
}

#[inline(never)]
fn submit_info(work: &Work, submit: fn(&vk::SubmitInfo)) {
    submit(
        &vk::SubmitInfo::builder()
            .wait_semaphores(work.wait)
            .wait_dst_stage_mask(work.stages)
            .command_buffers(work.commands)
            .signal_semaphores(work.signal),
    );
}

#[inline(never)]
fn submit_info_bare(work: &Work, submit: fn(&vk::SubmitInfo)) {
    submit(&vk::SubmitInfo {
        s_type: vk::StructureType::SUBMIT_INFO,
        p_next: null(),
        wait_semaphore_count: 1,
        p_wait_semaphores: work.wait.as_ptr(),
        p_wait_dst_stage_mask: work.stages.as_ptr(),
        command_buffer_count: work.commands.len() as u32,
        p_command_buffers: work.commands.as_ptr(),
        signal_semaphore_count: work.signal.len() as u32,
        p_signal_semaphores: work.signal.as_ptr(),
    });
}

/// Keeps each case's loop in a function of its own, and the optimiser from unrolling it.
#[inline(never)]
fn repeat<T: ?Sized>(times: u32, with: &T, step: impl Fn(&T, u32)) {
    (0..times).for_each(|round| step(with, black_box(round)));
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, case, times] = &arguments[..] else { panic!("usage: calls CASE N") };
    let times = times.parse().expect("N is not a number");
    // SAFETY: this driver never looks at a handle.
    let device = black_box(unsafe { Device::from_raw_parts(vk::Device::null(), Some(find)) });
    let (draw, bind) = black_box((draw as Draw, bind as Bind));
    let commands = black_box(vk::CommandBuffer::null());
    let buffers = [vk::Buffer::null(); 2];
    let (buffers, offsets) = black_box((&buffers[..], &[0; 2][..]));
    let semaphores = &[vk::Semaphore::null()];
    let stages = &[vk::PipelineStageFlags::TRANSFER];
    let work = black_box(Work { wait: semaphores, stages, commands: &[], signal: semaphores });
    let submit = black_box::<fn(&vk::SubmitInfo)>(|_| {});

    let before = ALLOCATIONS.load(Relaxed);
    // SAFETY: this driver never looks at an argument.
    unsafe {
        match &**case {
            "draw" => {
                repeat(times, &device, move |device, n| device.cmd_draw(commands, n, 1, 0, 0))
            }
            "draw_bare" => repeat(times, &draw, move |draw, n| draw(commands, n, 1, 0, 0)),
            "slices" => repeat(times, &device, move |device, n| {
                device.cmd_bind_vertex_buffers(commands, n, buffers, offsets)
            }),
            "slices_bare" => repeat(times, &bind, move |bind, n| {
                bind(commands, n, buffers.len() as u32, buffers.as_ptr(), offsets.as_ptr())
            }),
            "builder" => repeat(times, &work, move |work, _| submit_info(work, submit)),
            "builder_bare" => repeat(times, &work, move |work, _| submit_info_bare(work, submit)),
            _ => panic!("there is no case {case}"),
        }
    }
    assert_eq!(ALLOCATIONS.load(Relaxed), before, "{case} allocates");
}
