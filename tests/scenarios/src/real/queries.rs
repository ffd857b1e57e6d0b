//! Counting samples, and telling the time.

use crate::support::*;
use vk::{QueryResultFlags as Flags, TimeDomainKHR as Domain};

scenarios![
    count_the_samples_of_each_draw,
    read_narrow_results_at_their_stride,
    read_timestamps_as_they_arrive,
    place_a_timestamp_on_the_hosts_clock
];

unsafe fn count_the_samples_of_each_draw() {
    let gpu = open_with(V1_3, &[], features!(PhysicalDeviceFeatures { occlusion_query_precise }));
    let (canvas, pool) = (Canvas::new(&gpu), query_pool(&gpu, vk::QueryType::OCCLUSION, 2));
    let picture = canvas.draw(|commands| {
        gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, canvas.pipeline(&[]));
        bind_vertices(&gpu, commands, &four_triangles());
        for (query, vertex_count) in [(0, 9), (1, 3)] {
            gpu.cmd_begin_query(commands, pool, query, vk::QueryControlFlags::PRECISE);
            gpu.cmd_draw(commands, vertex_count, 1, 0, 0);
            gpu.cmd_end_query(commands, pool, query);
        }
    });
    let counts = gpu.buffer(&[7; 5]);
    gpu.run(|commands| {
        gpu.cmd_copy_query_pool_results(commands, pool, 0, 2, counts.handle, 4, 8, Flags::WAIT)
    });
    assert_eq!((&picture[..], gpu.read(counts)), ("RGB.", [7, 3, 7, 1, 7]));
}

unsafe fn read_narrow_results_at_their_stride() {
    let gpu = open(V1_1);
    let (pool, counts) = (query_pool(&gpu, vk::QueryType::OCCLUSION, 2), gpu.buffer(&[7; 4]));
    gpu.run(|commands| {
        for query in 0..2 {
            gpu.cmd_begin_query(commands, pool, query, vk::QueryControlFlags::empty());
            gpu.cmd_end_query(commands, pool, query);
        }
        gpu.cmd_copy_query_pool_results(commands, pool, 0, 2, counts.handle, 0, 8, Flags::WAIT);
    });
    let mut results = [7u32; 6];
    gpu.get_query_pool_results(pool, 0, 2, as_bytes_mut(&mut results), 12, Flags::WAIT).unwrap();
    assert_eq!((gpu.read(counts), results), ([0, 7, 0, 7], [0, 7, 7, 0, 7, 7]));
}

/// The bits of a timestamp that count, before it wraps around.
unsafe fn timestamp_mask(gpu: &Gpu) -> u64 {
    let bits = queue_family(gpu).timestamp_valid_bits;
    need(bits > 0, "timestamps on the graphics queue");
    u64::MAX >> (64 - bits)
}

unsafe fn read_timestamps_as_they_arrive() {
    let gpu = open(V1_3);
    let (mask, pool) = (timestamp_mask(&gpu), query_pool(&gpu, vk::QueryType::TIMESTAMP, 2));
    let plainly =
        |flags| gpu.get_query_pool_results(pool, 0, 2, &mut [0; 32], 16, Flags::_64 | flags);
    let read = || {
        let (mut results, flags) = ([[7u64; 2]; 2], Flags::_64 | Flags::WITH_AVAILABILITY);
        let status = gpu
            .get_query_pool_results_with_status(pool, 0, 2, as_bytes_mut(&mut results), 16, flags)
            .unwrap();
        (status, results.map(|[time, available]| (available != 0).then_some(time)))
    };
    gpu.run(|commands| {
        gpu.cmd_write_timestamp(commands, vk::PipelineStageFlags::TOP_OF_PIPE, pool, 0)
    });
    assert!(matches!(read(), (vk::Result::NOT_READY, [Some(_), None])));
    assert_eq!(plainly(Flags::WITH_AVAILABILITY), Err(vk::Result::NOT_READY));
    gpu.run(|commands| {
        gpu.cmd_write_timestamp2(commands, vk::PipelineStageFlags2::ALL_COMMANDS, pool, 1)
    });
    assert_eq!(plainly(Flags::WITH_AVAILABILITY | Flags::WAIT), Ok(()));
    let (vk::Result::SUCCESS, [Some(first), Some(second)]) = read() else { panic!("{:?}", read()) };
    // A device that rests between two submissions may reset its clock.
    let passed = second.wrapping_sub(first) & mask;
    usually(first > 7 && (1..mask / 2).contains(&passed), "time passes between submissions");
    gpu.reset_query_pool(pool, 0, 1);
    assert!(matches!(read(), (vk::Result::NOT_READY, [None, Some(_)])));
}

unsafe fn place_a_timestamp_on_the_hosts_clock() {
    let gpu = open_with(V1_3, &[EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME], features!());
    let mask = timestamp_mask(&gpu);
    let domains = gpu
        .instance
        .get_physical_device_calibrateable_time_domains_ext(gpu.physical_device)
        .unwrap();
    // The other domains belong to swapchains.
    let mut wanted = vec![
        Domain::DEVICE,
        Domain::CLOCK_MONOTONIC,
        Domain::CLOCK_MONOTONIC_RAW,
        Domain::QUERY_PERFORMANCE_COUNTER,
    ];
    wanted.retain(|domain| domains.contains(domain));
    need(wanted.len() > 1 && wanted[0] == Domain::DEVICE, "the clocks of both device and host");
    let info = |domain: &Domain| vk::CalibratedTimestampInfoEXT::builder().time_domain(*domain);
    let infos = Vec::from_iter(wanted.iter().map(info));
    let now = || gpu.get_calibrated_timestamps_ext(infos.as_structs()).unwrap().0;

    let (pool, before) = (query_pool(&gpu, vk::QueryType::TIMESTAMP, 1), now());
    gpu.run(|commands| {
        gpu.cmd_write_timestamp2(commands, vk::PipelineStageFlags2::ALL_COMMANDS, pool, 0)
    });
    let ([written], after) = (query_result(&gpu, pool), now());
    let since = |time: u64| time.wrapping_sub(before[0]) & mask;
    assert!(since(written) <= since(after[0]), "{before:?} {written} {after:?}");
    assert!(before.len() == infos.len() && before[1] < after[1], "{before:?} {after:?}");
    usually(written != after[0] && !before.contains(&0), "each clock is running");
}
