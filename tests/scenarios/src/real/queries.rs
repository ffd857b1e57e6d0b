//! Counting samples, and telling the time.

use crate::support::*;
use vk::QueryResultFlags as Flags;

scenarios! {
    REAL: count_the_samples_of_each_draw, read_timestamps_as_they_arrive;
    LAVAPIPE: place_a_timestamp_on_the_hosts_clock;
}

unsafe fn count_the_samples_of_each_draw() {
    let gpu = open();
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

unsafe fn read_timestamps_as_they_arrive() {
    let gpu = open();
    let pool = query_pool(&gpu, vk::QueryType::TIMESTAMP, 2);
    let read = || {
        let (mut results, flags) = ([[0u64; 2]; 2], Flags::_64 | Flags::WITH_AVAILABILITY);
        let status = gpu
            .get_query_pool_results_with_status(pool, 0, 2, as_bytes_mut(&mut results), 16, flags)
            .unwrap();
        (status, results.map(|[time, available]| (available != 0).then_some(time)))
    };
    gpu.run(|commands| {
        gpu.cmd_write_timestamp(commands, vk::PipelineStageFlags::TOP_OF_PIPE, pool, 0)
    });
    assert!(matches!(read(), (vk::Result::NOT_READY, [Some(_), None])));
    gpu.run(|commands| {
        gpu.cmd_write_timestamp2(commands, vk::PipelineStageFlags2::ALL_COMMANDS, pool, 1)
    });
    assert!(matches!(read(), (vk::Result::SUCCESS, [Some(first), Some(second)]) if first < second));
    gpu.reset_query_pool(pool, 0, 1);
    assert!(matches!(read(), (vk::Result::NOT_READY, [None, Some(_)])));
}

unsafe fn place_a_timestamp_on_the_hosts_clock() {
    let gpu = open_with(&[EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME], ());
    let wanted = [vk::TimeDomainKHR::DEVICE, vk::TimeDomainKHR::CLOCK_MONOTONIC];
    let domains = gpu
        .instance
        .get_physical_device_calibrateable_time_domains_ext(gpu.physical_device)
        .unwrap();
    assert!(wanted.iter().all(|domain| domains.contains(domain)), "{domains:?}");
    let infos = wanted.map(|domain| vk::CalibratedTimestampInfoKHR::builder().time_domain(domain));
    let now = || gpu.get_calibrated_timestamps_ext(infos.as_structs()).unwrap().0;

    let (pool, before) = (query_pool(&gpu, vk::QueryType::TIMESTAMP, 1), now());
    gpu.run(|commands| {
        gpu.cmd_write_timestamp2(commands, vk::PipelineStageFlags2::ALL_COMMANDS, pool, 0)
    });
    let ([written], after) = (query_result(&gpu, pool), now());
    assert!((before[0]..after[0]).contains(&written) && before[1] < after[1]);
}
