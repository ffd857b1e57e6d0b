//! Each shape of input, with the exact values that arrive.

use crate::{commands, gpu, handle};
use fake_driver::driver::{self, Call, DEVICE, answering};
use fake_driver::{Fake, panic_of};
use std::ffi::{CStr, c_void};
use std::ptr;
use vulkan_rust::as_bytes;
use vulkan_rust::vk::{self, AsStructs};

fn only_call() -> Call {
    let mut calls = driver::take_calls();
    assert_eq!(calls.len(), 1);
    calls.remove(0)
}

#[test]
fn scalars_keep_their_order_sign_and_width() {
    let device = Fake::complete().device;
    unsafe { device.cmd_draw_indexed(commands(), 36, 2, 6, -4, u32::MAX) };
    assert_eq!(only_call().words, [0x40, 36, 2, 6, -4i64 as u64, 0xFFFF_FFFF]);

    unsafe { device.cmd_fill_buffer(commands(), handle(1 << 40), 1 << 33, vk::WHOLE_SIZE, 7) };
    assert_eq!(only_call().words, [0x40, 1 << 40, 1 << 33, u64::MAX, 7]);
}

#[test]
fn a_bool_is_one_or_zero() {
    let device = Fake::complete().device;
    for (flag, word) in [(true, 1), (false, 0)] {
        unsafe { device.cmd_set_depth_test_enable(commands(), flag) };
        assert_eq!(only_call().words, [0x40, word]);
    }
}

#[test]
fn the_device_is_self_and_the_allocator_is_optional() {
    let device = Fake::complete().device;
    let allocator = vk::AllocationCallbacks::default();
    unsafe { device.destroy_buffer(handle(8), None) };
    assert_eq!(only_call().words, [DEVICE as u64, 8, 0]);
    unsafe { device.destroy_buffer(handle(8), Some(&allocator)) };
    assert_eq!(only_call().words, [DEVICE as u64, 8, &raw const allocator as u64]);
}

#[test]
fn builders_arrive_as_their_structs() {
    let device = Fake::complete().device;
    let (first, second) = ([commands()], [commands(); 2]);
    let submits = [&first[..], &second].map(|all| vk::SubmitInfo::builder().command_buffers(all));
    let check = |call: &Call| {
        assert_eq!((call.word("submitCount"), call.word("fence")), (2, 9));
        let seen: &[vk::SubmitInfo] = unsafe { call.inputs("pSubmits", 2) };
        assert!(seen.iter().all(|submit| submit.s_type.as_raw() == 4));
        assert_eq!((seen[0].command_buffer_count, seen[0].p_command_buffers), (1, first.as_ptr()));
        assert_eq!((seen[1].command_buffer_count, seen[1].p_command_buffers), (2, second.as_ptr()));
    };
    let submit =
        || unsafe { device.queue_submit(vk::Queue::null(), submits.as_structs(), handle(9)) };
    assert_eq!(answering("vkQueueSubmit", check, submit), Ok(()));
}

#[test]
fn a_string_keeps_its_nul() {
    let entry = Fake::complete().entry;
    for layer in [Some(c"VK_LAYER_test"), Some(c""), None] {
        let check = |call: &Call| {
            let name = call.pointer::<std::ffi::c_char>("pLayerName");
            assert_eq!((!name.is_null()).then(|| unsafe { CStr::from_ptr(name) }), layer);
        };
        let list = || unsafe { entry.enumerate_instance_extension_properties(layer) };
        assert!(
            answering("vkEnumerateInstanceExtensionProperties", check, list).unwrap().is_empty()
        );
    }
}

#[test]
fn each_slice_has_its_own_count_and_may_be_empty() {
    let device = Fake::complete().device;
    let (stage, none) = (vk::PipelineStageFlags::TRANSFER, vk::DependencyFlags::empty());
    let images = [vk::ImageMemoryBarrier::default(); 3];
    let memory = [vk::MemoryBarrier::default()];
    unsafe { device.cmd_pipeline_barrier(commands(), stage, stage, none, &memory, &[], &images) };
    let call = only_call();
    let counts = ["memoryBarrierCount", "bufferMemoryBarrierCount", "imageMemoryBarrierCount"];
    assert_eq!(counts.map(|name| call.word(name)), [1, 0, 3]);
    assert_eq!(call.word("pImageMemoryBarriers"), images.as_ptr() as u64);
}

#[test]
fn bytes_are_counted_in_bytes() {
    let device = Fake::complete().device;
    let values = [1.0f32, 2.0, 3.0];
    let check = |call: &Call| {
        assert_eq!((call.word("offset"), call.word("size")), (16, 12));
        assert_eq!(unsafe { call.inputs::<f32>("pValues", 3) }, values);
    };
    answering("vkCmdPushConstants", check, || unsafe {
        let stages = vk::ShaderStageFlags::VERTEX;
        device.cmd_push_constants(commands(), handle(2), stages, 16, as_bytes(&values));
    });
}

#[test]
fn template_data_is_the_callers_bytes() {
    let device = Fake::complete().device;
    let data = [vk::DescriptorBufferInfo { buffer: handle(4), offset: 5, range: 6 }];
    let check = |call: &Call| assert_eq!(unsafe { call.inputs::<u64>("pData", 3) }, [4, 5, 6]);
    answering("vkUpdateDescriptorSetWithTemplate", check, || unsafe {
        device.update_descriptor_set_with_template(handle(1), handle(2), as_bytes(&data));
    });
}

#[test]
fn a_fixed_array_arrives_as_a_pointer() {
    use vk::FragmentShadingRateCombinerOpKHR as Op;
    let device = Fake::complete().device;
    let check = |call: &Call| assert_eq!(unsafe { call.inputs::<i32>("combinerOps", 2) }, [1, 4]);
    answering("vkCmdSetFragmentShadingRateKHR", check, || unsafe {
        let size = vk::Extent2D { width: 2, height: 2 };
        device.cmd_set_fragment_shading_rate_khr(commands(), &size, &[Op::REPLACE, Op::MUL]);
    });

    let colour = [0.25, 0.5, 0.75, 1.0];
    let check =
        |call: &Call| assert_eq!(unsafe { call.inputs::<f32>("blendConstants", 4) }, colour);
    answering("vkCmdSetBlendConstants", check, || unsafe {
        device.cmd_set_blend_constants(commands(), &colour);
    });
}

#[test]
fn a_stride_is_the_size_of_the_element() {
    let device = Fake::complete().device;
    let draws = [vk::MultiDrawInfoEXT::default(); 3];
    unsafe { device.cmd_draw_multi_ext(commands(), &draws, 5, 6) };
    assert_eq!(only_call().words, [0x40, 3, draws.as_ptr() as u64, 5, 6, 8]);

    let draws = [vk::MultiDrawIndexedInfoEXT::default(); 2];
    unsafe { device.cmd_draw_multi_indexed_ext(commands(), &draws, 5, 6, None) };
    assert_eq!(only_call().words, [0x40, 2, draws.as_ptr() as u64, 5, 6, 12, 0]);
}

#[test]
fn optional_arrays_are_null_or_as_long_as_the_others() {
    let device = Fake::complete().device;
    let (buffers, offsets, strides) = ([handle(1), handle(2)], [0, 64], [12, 20]);
    let bind = |offsets, sizes, strides| unsafe {
        device.cmd_bind_vertex_buffers2(commands(), 3, &buffers, offsets, sizes, strides);
    };
    let start = [0x40, 3, 2, buffers.as_ptr() as u64, offsets.as_ptr() as u64];
    bind(&offsets, None, None);
    assert_eq!(only_call().words, [&start[..], &[0, 0]].concat());
    bind(&offsets, None, Some(&strides));
    assert_eq!(only_call().words, [&start[..], &[0, strides.as_ptr() as u64]].concat());

    assert_eq!(
        panic_of(|| bind(&offsets[..1], None, None)),
        "vkCmdBindVertexBuffers2: `offsets` has 1 elements, but `buffers` calls for 2"
    );
    assert!(panic_of(|| bind(&offsets, Some(&[1, 2, 3]), None)).contains("`sizes` has 3"));
    assert!(driver::take_calls().is_empty());
}

#[test]
fn a_sample_mask_has_a_bit_for_each_sample() {
    use vk::SampleCountFlags as Samples;
    let device = Fake::complete().device;
    let set = |samples, mask| unsafe { device.cmd_set_sample_mask_ext(commands(), samples, mask) };
    let mask = [0xF, 0xF0];
    set(Samples::_32, Some(&mask[..1]));
    assert_eq!(only_call().words, [0x40, 32, mask.as_ptr() as u64]);
    set(Samples::_64, Some(&mask));
    assert_eq!(only_call().words, [0x40, 64, mask.as_ptr() as u64]);
    assert!(panic_of(|| set(Samples::_64, Some(&mask[..1]))).contains("`sample_mask` has 1"));
    assert!(panic_of(|| set(Samples::_1, Some(&[]))).contains("`sample_mask` has 0"));
}

#[test]
fn a_display_is_an_input_though_it_is_not_const() {
    let instance = Fake::complete().instance;
    let display = ptr::without_provenance_mut::<c_void>(0xD15);
    for (reply, expected) in [(1u64, true), (0, false)] {
        let check = |call: &Call| {
            assert_eq!(call.words, [0x30, 2, 0xD15, 0x21]);
            reply
        };
        let supported =
            answering("vkGetPhysicalDeviceXlibPresentationSupportKHR", check, || unsafe {
                instance.get_physical_device_xlib_presentation_support_khr(gpu(), 2, display, 0x21)
            });
        assert_eq!(supported, expected);
    }
}

#[test]
fn a_requested_border_colour_index_reaches_the_driver() {
    let device = Fake::complete().device;
    let register =
        |call: &Call| match (call.word("requestIndex"), unsafe { call.output::<u32>("pIndex") }) {
            (1, index) => assert_eq!(*index, 17),
            (_, index) => *index = 3,
        };
    for (is_requested, expected) in [(true, 17), (false, 3)] {
        let mut index = 17;
        let result = answering("vkRegisterCustomBorderColorEXT", register, || unsafe {
            device.register_custom_border_color_ext(&Default::default(), is_requested, &mut index)
        });
        assert_eq!((result, index), (Ok(()), expected));
    }
}

#[test]
fn private_data_is_bytes_with_a_size() {
    let data = [1, 2, 3];
    let info = vk::OpticalFlowSessionCreatePrivateDataInfoNV::builder().private_data(&data);
    assert_eq!((info.size, info.p_private_data), (3, data.as_ptr().cast()));
}
