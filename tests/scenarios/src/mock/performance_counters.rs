//! A query that fills two lists under one count.

use crate::support::*;

scenarios![choose_counters_and_profile];

unsafe fn choose_counters_and_profile() {
    need_stand_in();
    let gpu = open_with(
        V1_3,
        &[KHR_PERFORMANCE_QUERY_EXTENSION_NAME],
        features!(PhysicalDevicePerformanceQueryFeaturesKHR { performance_counter_query_pools }),
    );
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let (counters, descriptions) = instance
        .enumerate_physical_device_queue_family_performance_query_counters_khr(physical, 0)
        .unwrap();
    assert!(counters.len() > 1 && counters.len() == descriptions.len());

    let per_command =
        (0..).zip(&counters).filter(|(_, it)| it.scope == vk::PerformanceCounterScopeKHR::COMMAND);
    let indices = Vec::from_iter(per_command.map(|(index, _)| index));
    let chosen = vk::QueryPoolPerformanceCreateInfoKHR::builder().counter_indices(&indices);
    assert_eq!(
        instance.get_physical_device_queue_family_performance_query_passes_khr(physical, &chosen),
        1
    );
    let info = vk::QueryPoolCreateInfo::builder()
        .query_type(vk::QueryType::PERFORMANCE_QUERY_KHR)
        .query_count(1);
    let pool = gpu.own(gpu.create_query_pool(&Chain::new(info, chosen).link(), None));

    // Without the lock, the layer would refuse the query.
    gpu.acquire_profiling_lock_khr(&vk::AcquireProfilingLockInfoKHR::builder().timeout(PATIENCE))
        .unwrap();
    gpu.run(|commands| gpu.cmd_reset_query_pool(commands, pool, 0, 1));
    gpu.run(|commands| {
        gpu.cmd_begin_query(commands, pool, 0, vk::QueryControlFlags::empty());
        gpu.barrier(commands);
        gpu.cmd_end_query(commands, pool, 0);
    });
    gpu.release_profiling_lock_khr();
}
