//! Records a frame of 10,000 draws on lavapipe, from one thread and shared between two, through
//! the method and through the bare pointer. Prints the four medians in microseconds.

use std::sync::Barrier;
use std::thread;
use std::time::Instant;
use vulkan_rust::{Device, vk};
use vulkan_rust_benches::{lavapipe, median};

const DRAWS: u32 = 10_000;
const ROUNDS: usize = 200;

/// Waits for the other threads, records, and returns when it started and when it ended.
///
/// The draws are recorded and never run, so they do without a pipeline.
fn record(device: &Device, draws: u32, bare: bool, start: &Barrier) -> (Instant, Instant) {
    // SAFETY: the pool is this thread's own. Lavapipe only queues a recorded command.
    unsafe {
        let pool = device.create_command_pool(&vk::CommandPoolCreateInfo::builder(), None).unwrap();
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info).unwrap()[0];
        let draw = device.commands().cmd_draw.unwrap();
        device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder()).unwrap();
        start.wait();
        let started = Instant::now();
        if bare {
            (0..draws).for_each(|first| draw(commands, 3, 1, first, 0));
        } else {
            (0..draws).for_each(|first| device.cmd_draw(commands, 3, 1, first, 0));
        }
        let ended = Instant::now();
        device.end_command_buffer(commands).unwrap();
        device.destroy_command_pool(pool, None);
        (started, ended)
    }
}

fn frame(device: &Device, threads: u32, bare: bool) -> f64 {
    let start = Barrier::new(threads as usize);
    let spans: Vec<_> = thread::scope(|scope| {
        let jobs: Vec<_> = (0..threads)
            .map(|_| scope.spawn(|| record(device, DRAWS / threads, bare, &start)))
            .collect();
        jobs.into_iter().map(|job| job.join().unwrap()).collect()
    });
    let (first, last) =
        (spans.iter().map(|span| span.0).min(), spans.iter().map(|span| span.1).max());
    (last.unwrap() - first.unwrap()).as_secs_f64() * 1e6
}

fn main() {
    let (_entry, _instance, device) = lavapipe();
    let cases = [(1, false), (1, true), (2, false), (2, true)];
    // The first frame undoes what the case before did to the driver's heap.
    let warm_frame = |(threads, bare)| [(); 2].map(|()| frame(&device, threads, bare))[1];
    let rounds: Vec<_> = (0..ROUNDS).map(|_| cases.map(warm_frame)).collect();
    for case in 0..cases.len() {
        println!("{}", median(rounds.iter().map(|round| round[case]).collect()));
    }
}
