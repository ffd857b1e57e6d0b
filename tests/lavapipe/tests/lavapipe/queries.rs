//! Query pools and timestamps.

use test_support::Gpu;
use vulkan_rust::vk::extension_names::EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME;
use vulkan_rust::vk::{AsStructs, PipelineStageFlags as Stage, QueryResultFlags as Flags};
use vulkan_rust::{as_bytes_mut, vk};

unsafe fn create_pool(gpu: &Gpu, query_type: vk::QueryType) -> vk::QueryPool {
    let info = vk::QueryPoolCreateInfo::builder().query_type(query_type).query_count(2);
    unsafe {
        let pool = gpu.create_query_pool(&info, None).unwrap();
        gpu.run(|commands| gpu.cmd_reset_query_pool(commands, pool, 0, 2));
        pool
    }
}

#[test]
fn two_wide_timestamps_arrive_with_their_availability() {
    let gpu = Gpu::plain();
    unsafe {
        let pool = create_pool(&gpu, vk::QueryType::TIMESTAMP);
        let mut results = [[7u64; 2]; 2];
        let flags = Flags::_64 | Flags::WITH_AVAILABILITY;

        gpu.run(|commands| gpu.cmd_write_timestamp(commands, Stage::TOP_OF_PIPE, pool, 0));
        let early = gpu.get_query_pool_results(pool, 0, 2, as_bytes_mut(&mut results), 16, flags);
        assert_eq!(early, Err(vk::Result::NOT_READY));
        assert_eq!(results.map(|[_, available]| available != 0), [true, false]);

        gpu.run(|commands| gpu.cmd_write_timestamp(commands, Stage::BOTTOM_OF_PIPE, pool, 1));
        let flags = flags | Flags::WAIT;
        gpu.get_query_pool_results(pool, 0, 2, as_bytes_mut(&mut results), 16, flags).unwrap();
        assert_eq!(results.map(|[_, available]| available != 0), [true, true]);
        assert!(7 < results[0][0] && results[0][0] < results[1][0], "{results:?}");
        gpu.destroy_query_pool(pool, None);
    }
}

#[test]
fn narrow_results_are_read_and_copied_at_their_stride() {
    let gpu = Gpu::plain();
    unsafe {
        let pool = create_pool(&gpu, vk::QueryType::OCCLUSION);
        let buffer = gpu.buffer(&[7; 4]);
        gpu.run(|commands| {
            for query in 0..2 {
                gpu.cmd_begin_query(commands, pool, query, vk::QueryControlFlags::empty());
                gpu.cmd_end_query(commands, pool, query);
            }
            gpu.cmd_copy_query_pool_results(commands, pool, 0, 2, buffer.handle, 0, 8, Flags::WAIT);
        });
        assert_eq!(gpu.words(buffer), [0, 7, 0, 7]);
        let mut results = [7u32; 6];
        gpu.get_query_pool_results(pool, 0, 2, as_bytes_mut(&mut results), 12, Flags::WAIT)
            .unwrap();
        assert_eq!(results, [0, 7, 7, 0, 7, 7]);
        gpu.destroy_query_pool(pool, None);
    }
}

#[test]
fn each_time_domain_gives_one_timestamp() {
    let extensions = [EXT_CALIBRATED_TIMESTAMPS_EXTENSION_NAME.as_ptr()];
    let gpu = Gpu::with(vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions));
    unsafe {
        let (instance, physical) = (&gpu.instance, gpu.physical_device);
        let domains =
            instance.get_physical_device_calibrateable_time_domains_ext(physical).unwrap();
        assert!(domains.len() > 1 && domains.contains(&vk::TimeDomainKHR::DEVICE), "{domains:?}");
        let info = |domain| vk::CalibratedTimestampInfoEXT::builder().time_domain(domain);
        let infos = Vec::from_iter(domains.into_iter().map(info));
        let (timestamps, _) = gpu.get_calibrated_timestamps_ext(infos.as_structs()).unwrap();
        assert_eq!(timestamps.len(), infos.len());
        assert!(!timestamps.contains(&0), "{timestamps:?}");
    }
}
