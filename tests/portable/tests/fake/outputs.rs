//! Each shape of output, with the exact values that come back.

use crate::{gpu, handle};
use fake_driver::Fake;
use fake_driver::driver::{self, Call, answering};
use vulkan_rust::as_bytes_mut;
use vulkan_rust::vk::{self, AsStructs, Handle};

/// Plays a count-then-fill of `list`.
fn fill<C: TryFrom<usize> + TryInto<usize> + Copy, T: Copy>(
    call: &Call,
    [count, array]: [&str; 2],
    list: &[T],
) -> vk::Result {
    let (count, array) = (unsafe { call.output::<C>(count) }, call.pointer::<T>(array));
    let room = if array.is_null() { list.len() } else { (*count).try_into().ok().unwrap() };
    let len = room.min(list.len());
    if !array.is_null() {
        unsafe { array.copy_from(list.as_ptr(), len) };
    }
    *count = len.try_into().ok().unwrap();
    if len < list.len() { vk::Result::INCOMPLETE } else { vk::Result::SUCCESS }
}

#[test]
fn a_handle_and_a_mapped_pointer_are_returned() {
    let device = Fake::complete().device;
    let create = |call: &Call| unsafe {
        assert_eq!(call.inputs::<vk::BufferCreateInfo>("pCreateInfo", 1)[0].size, 256);
        *call.output("pBuffer") = u64::MAX - 1;
    };
    let buffer = answering("vkCreateBuffer", create, || unsafe {
        device.create_buffer(&vk::BufferCreateInfo::builder().size(256), None)
    });
    assert_eq!(buffer, Ok(handle(u64::MAX - 1)));

    let map = |call: &Call| unsafe { *call.output("ppData") = 0xABC0usize };
    let mapped = answering("vkMapMemory", map, || unsafe {
        device.map_memory(handle(1), 0, vk::WHOLE_SIZE, vk::MemoryMapFlags::empty())
    });
    assert_eq!(mapped.map(|pointer| pointer.addr()), Ok(0xABC0));
}

#[test]
fn what_a_driver_leaves_out_of_a_struct_is_zero() {
    let instance = Fake::complete().instance;
    let partly = |call: &Call| unsafe {
        call.output::<vk::PhysicalDeviceProperties>("pProperties").vendor_id = 0x1002;
    };
    let properties = answering("vkGetPhysicalDeviceProperties", partly, || unsafe {
        instance.get_physical_device_properties(gpu())
    });
    let expected = vk::PhysicalDeviceProperties { vendor_id: 0x1002, ..Default::default() };
    // This reads every member, so valgrind sees one that was never written.
    assert_eq!(format!("{properties:?}"), format!("{expected:?}"));
}

#[test]
fn an_output_with_an_s_type_carries_its_chain() {
    let instance = Fake::complete().instance;
    let mut newer = vk::PhysicalDeviceVulkan13Features::default();
    let mut features = vk::PhysicalDeviceFeatures2::builder().push_next(&mut newer);
    let query = |call: &Call| unsafe {
        let head = call.output::<vk::PhysicalDeviceFeatures2>("pFeatures");
        head.features.wide_lines = 1;
        (*head.p_next.cast::<vk::PhysicalDeviceVulkan13Features>()).dynamic_rendering = 1;
    };
    answering("vkGetPhysicalDeviceFeatures2", query, || unsafe {
        instance.get_physical_device_features2(gpu(), &mut features);
    });
    assert_eq!(features.features.wide_lines, 1);
    assert_eq!(newer.dynamic_rendering, 1);
}

#[test]
fn an_output_of_any_type_is_the_callers_struct() {
    let device = Fake::complete().device;
    let mut identifier = vk::PipelinePropertiesIdentifierEXT::default();
    let query = |call: &Call| unsafe {
        let seen = call.output::<vk::PipelinePropertiesIdentifierEXT>("pPipelineProperties");
        assert_eq!(seen.s_type.as_raw(), 1_000_372_000);
        seen.pipeline_identifier = [7; 16];
    };
    let result = answering("vkGetPipelinePropertiesEXT", query, || unsafe {
        device.get_pipeline_properties_ext(&Default::default(), &mut identifier)
    });
    assert_eq!((result, identifier.pipeline_identifier), (Ok(()), [7; 16]));
}

#[test]
fn a_list_has_three_methods() {
    let device = Fake::complete().device;
    let names = ["pSwapchainImageCount", "pSwapchainImages"];
    let list = |call: &Call| fill::<u32, u64>(call, names, &[5, 6, 7]);
    answering("vkGetSwapchainImagesKHR", list, || unsafe {
        let (swapchain, all) = (handle(1), [5, 6, 7].map(handle));
        assert_eq!(device.get_swapchain_images_khr(swapchain), Ok(all.to_vec()));
        assert_eq!(device.get_swapchain_images_khr_len(swapchain), Ok(3));
        let mut images = [vk::Image::null(); 4];
        assert_eq!(device.get_swapchain_images_khr_into(swapchain, &mut images), Ok(3));
        assert_eq!((&images[..3], images[3]), (&all[..], vk::Image::null()));
        // An empty slice must not turn into the null pointer that asks for the count.
        let none = device.get_swapchain_images_khr_into(swapchain, &mut []);
        assert_eq!(none, Err(vk::Result::INCOMPLETE));
    });
}

#[test]
fn the_elements_of_a_list_carry_their_chains() {
    let instance = Fake::complete().instance;
    let mut chained = [vk::QueueFamilyVideoPropertiesKHR::default(); 2];
    let mut families =
        chained.each_mut().map(|video| vk::QueueFamilyProperties2::builder().push_next(video));
    let query = |call: &Call| unsafe {
        let seen = call.outputs::<vk::QueueFamilyProperties2>("pQueueFamilyProperties", 2);
        let video = seen[1].p_next.cast::<vk::QueueFamilyVideoPropertiesKHR>();
        (*video).video_codec_operations = vk::VideoCodecOperationFlagsKHR::from_raw(2);
    };
    let filled = answering("vkGetPhysicalDeviceQueueFamilyProperties2", query, || unsafe {
        instance.get_physical_device_queue_family_properties2_into(gpu(), families.as_structs_mut())
    });
    assert_eq!((filled, chained.map(|video| video.video_codec_operations.as_raw())), (2, [0, 2]));
}

#[test]
fn a_count_beyond_the_room_is_not_believed() {
    let instance = Fake::complete().instance;
    let lie = |call: &Call| unsafe {
        let is_counting = call.word("pPhysicalDevices") == 0;
        *call.output::<u32>("pPhysicalDeviceCount") = if is_counting { 2 } else { 1000 };
    };
    answering("vkEnumeratePhysicalDevices", lie, || unsafe {
        assert_eq!(instance.enumerate_physical_devices().map(|all| all.len()), Ok(2));
        assert_eq!(instance.enumerate_physical_devices_into(&mut [gpu(); 3]), Ok(3));
    });
}

#[test]
fn bytes_are_filled_at_a_multiple_of_sixteen() {
    let device = Fake::complete().device;
    let binary = |call: &Call| {
        assert_eq!(call.word("pData") % 16, 0);
        fill::<usize, u8>(call, ["pDataSize", "pData"], b"seventeen bytes..")
    };
    let data = answering("vkGetShaderBinaryDataEXT", binary, || unsafe {
        device.get_shader_binary_data_ext(handle(1))
    });
    assert_eq!(data.as_deref(), Ok(&b"seventeen bytes.."[..]));
}

#[test]
fn encoded_video_parameters_come_with_their_feedback() {
    let device = Fake::complete().device;
    let mut feedback = vk::VideoEncodeSessionParametersFeedbackInfoKHR::default();
    let encode = |call: &Call| {
        let feedback: &mut vk::VideoEncodeSessionParametersFeedbackInfoKHR =
            unsafe { call.output("pFeedbackInfo") };
        feedback.has_overrides = 1;
        fill::<usize, u8>(call, ["pDataSize", "pData"], &[0, 0, 1, 0x67])
    };
    let data = answering("vkGetEncodedVideoSessionParametersKHR", encode, || unsafe {
        device.get_encoded_video_session_parameters_khr(&Default::default(), Some(&mut feedback))
    });
    assert_eq!((data, feedback.has_overrides), (Ok(vec![0, 0, 1, 0x67]), 1));
}

#[test]
fn an_input_sizes_the_outputs() {
    let device = Fake::complete().device;
    let allocate = |call: &Call| unsafe {
        call.outputs::<usize>("pCommandBuffers", 2).copy_from_slice(&[8, 9]);
    };
    let buffers = answering("vkAllocateCommandBuffers", allocate, || unsafe {
        device.allocate_command_buffers(
            &vk::CommandBufferAllocateInfo::builder().command_buffer_count(2),
        )
    });
    assert_eq!(buffers, Ok([8, 9].map(vk::CommandBuffer::from_raw).to_vec()));

    let sample = |call: &Call| unsafe {
        assert_eq!(call.word("timestampCount"), 3);
        call.outputs::<u64>("pTimestamps", 3).copy_from_slice(&[100, 200, 300]);
        *call.output::<u64>("pMaxDeviation") = 7;
    };
    let sampled = answering("vkGetCalibratedTimestampsKHR", sample, || unsafe {
        device.get_calibrated_timestamps_khr(&[Default::default(); 3])
    });
    assert_eq!(sampled, Ok((vec![100, 200, 300], 7)));
}

#[test]
fn bytes_of_a_given_size_are_returned_or_written_in_place() {
    let device = Fake::complete().device;
    let write = |call: &Call| unsafe {
        call.outputs::<u8>("pDescriptor", call.word("dataSize") as usize).fill(0xEE);
    };
    answering("vkGetDescriptorEXT", write, || unsafe {
        assert_eq!(device.get_descriptor_ext(&Default::default(), 3), [0xEE; 3]);
        let mut heap = [0; 4];
        device.get_descriptor_ext_into(&Default::default(), &mut heap[1..3]);
        assert_eq!(heap, [0, 0xEE, 0xEE, 0]);
    });
}

#[test]
fn capture_data_goes_into_the_callers_buffer() {
    let device = Fake::complete().device;
    let mut data = [0; 24];
    let write = |call: &Call| unsafe { call.outputs::<u8>("pData", 24).fill(9) };
    let result = answering("vkGetBufferOpaqueCaptureDescriptorDataEXT", write, || unsafe {
        device.get_buffer_opaque_capture_descriptor_data_ext(&Default::default(), &mut data)
    });
    assert_eq!((result, data), (Ok(()), [9; 24]));
}

#[test]
fn query_results_survive_not_ready() {
    let device = Fake::complete().device;
    let flags = vk::QueryResultFlags::_64 | vk::QueryResultFlags::WITH_AVAILABILITY;
    let mut results = [[0u64; 2]; 2];
    let first_only = |call: &Call| {
        let names = ["firstQuery", "queryCount", "dataSize", "stride", "flags"];
        assert_eq!(names.map(|name| call.word(name)), [4, 2, 32, 16, 0b101]);
        unsafe { call.outputs::<u64>("pData", 4).copy_from_slice(&[1234, 1, 0, 0]) };
        vk::Result::NOT_READY
    };
    let result = answering("vkGetQueryPoolResults", first_only, || unsafe {
        device.get_query_pool_results(handle(1), 4, 2, as_bytes_mut(&mut results), 16, flags)
    });
    assert_eq!((result, results), (Err(vk::Result::NOT_READY), [[1234, 1], [0, 0]]));
}

#[test]
fn timings_that_are_reported_once_survive_a_retry() {
    let device = Fake::complete().device;
    let timing = |present_id| vk::PastPresentationTimingGOOGLE { present_id, ..Default::default() };
    let mut waiting = vec![timing(1), timing(2)];
    let mut late = Some(timing(3));
    let drain = |call: &Call| {
        let names = ["pPresentationTimingCount", "pPresentationTimings"];
        let code = fill::<u32, _>(call, names, &waiting);
        match call.word(names[1]) {
            0 => waiting.extend(late.take()),
            _ => drop(waiting.drain(..unsafe { *call.output::<u32>(names[0]) } as usize)),
        }
        code
    };
    let timings = answering("vkGetPastPresentationTimingGOOGLE", drain, || unsafe {
        device.get_past_presentation_timing_google(handle(1))
    });
    assert_eq!(Vec::from_iter(timings.unwrap().iter().map(|t| t.present_id)), [1, 2, 3]);
    assert_eq!(driver::take_calls().len(), 4);
}
