//! Builders, in the spellings that programs use, and the setters whose shape is rare.
//!
//! A pointer is followed only while the builder that holds it is in use.

use std::ffi::{CStr, c_char, c_void};
use std::{ptr, slice};
use test_support::{assert_says, panic_text};
use vk::*;
use vulkan_rust::{as_bytes, vk};

#[test]
fn a_builder_stands_in_for_its_struct() {
    let one = |info: &FenceCreateInfo| info.flags;
    let optional = |info: Option<&FenceCreateInfo>| one(info.unwrap());
    let many = |infos: &[FenceCreateInfo]| one(infos.last().unwrap());

    let mut builder: FenceCreateInfoBuilder<'_> = FenceCreateInfo::builder();
    builder.flags = FenceCreateFlags::SIGNALED;
    let copy: FenceCreateInfo = *builder;
    let (array, list) = ([FenceCreateInfo::builder(), builder], vec![builder; 3]);
    let seen = [
        one(&builder),
        optional(Some(&builder)),
        many(slice::from_ref(&builder)),
        many(&[*builder]),
        many(array.as_structs()),
        many(list.as_structs()),
        many(list[1..].as_structs()),
        copy.flags,
    ];
    assert_eq!(seen, [FenceCreateFlags::SIGNALED; 8]);
    assert_eq!(copy.s_type, StructureType::FENCE_CREATE_INFO);
    assert_eq!(size_of_val(&builder), size_of_val(&copy));
    assert_eq!(list.as_structs().len(), 3);

    let fill = |output: &mut MemoryRequirements2| output.memory_requirements.size = 64;
    let mut outputs = [MemoryRequirements2::builder(); 2];
    fill(&mut outputs[0]);
    fill(&mut outputs.as_structs_mut()[1]);
    assert_eq!(outputs.map(|output| output.memory_requirements.size), [64; 2]);
}

#[test]
fn setters_take_strings_references_and_lists_of_names() {
    let application = ApplicationInfo::builder().application_name(c"game");
    let names: Vec<*const c_char> = vec![extension_names::KHR_SURFACE_EXTENSION_NAME.as_ptr()];
    let info = InstanceCreateInfo::builder()
        .application_info(&application)
        .enabled_layer_names(&[])
        .enabled_extension_names(&names);
    assert!(ptr::eq(info.p_application_info, &*application));
    assert_eq!((info.enabled_layer_count, info.enabled_extension_count), (0, 1));
    let stage = PipelineShaderStageCreateInfo::builder().name(c"main");
    unsafe {
        assert_eq!(CStr::from_ptr(application.p_application_name), c"game");
        assert_eq!(CStr::from_ptr(*info.pp_enabled_extension_names), c"VK_KHR_surface");
        assert_eq!(stage.name_as_c_str(), Some(c"main"));
    }
}

#[test]
fn a_callback_and_its_user_data_are_stored() {
    unsafe extern "system" fn callback(
        _: DebugUtilsMessageSeverityFlagBitsEXT,
        _: DebugUtilsMessageTypeFlagsEXT,
        _: *const DebugUtilsMessengerCallbackDataEXT,
        user_data: *mut c_void,
    ) -> Bool32 {
        user_data.addr() as Bool32
    }
    let info = DebugUtilsMessengerCreateInfoEXT::builder()
        .pfn_user_callback(Some(callback))
        .user_data(ptr::without_provenance_mut(7));
    let (stored, data) = (info.pfn_user_callback.unwrap(), info.p_user_data);
    assert_eq!(unsafe { stored(info.message_severity, info.message_type, ptr::null(), data) }, 7);
}

#[test]
fn a_bool32_setter_takes_a_bool_or_a_number() {
    let state = PipelineDepthStencilStateCreateInfo::builder;
    let on = [
        state().depth_test_enable(true),
        state().depth_test_enable(1),
        state().depth_test_enable(TRUE),
        state().depth_test_enable(2),
    ];
    assert_eq!(on.map(|state| state.depth_test_enable), [TRUE; 4]);
    let off = [on[0].depth_test_enable(false), on[0].depth_test_enable(0)];
    assert_eq!(off.map(|state| state.depth_test_enable), [FALSE; 2]);
}

#[test]
fn a_nested_struct_is_given_as_itself_or_as_its_builder() {
    let stage = PipelineShaderStageCreateInfo::builder().name(c"main");
    let info = ComputePipelineCreateInfo::builder();
    assert_eq!(
        [info.stage(stage), info.stage(*stage)].map(|it| it.stage.p_name),
        [stage.p_name; 2]
    );

    let extent = Extent3D { width: 1, height: 2, depth: 3 };
    assert_eq!(ImageCreateInfo::builder().extent(extent).extent, extent);
    let attachment =
        RenderingAttachmentInfo::builder().clear_value(ClearValue::depth_stencil(1.0, 9));
    assert_eq!(unsafe { attachment.clear_value.depth_stencil.stencil }, 9);
}

#[test]
fn two_wait_semaphores_and_one_stage_mask_panic_with_both_names() {
    let (semaphores, stages) = ([Semaphore::null(); 2], [PipelineStageFlags::TRANSFER]);
    let text = panic_text(|| {
        SubmitInfo::builder().wait_semaphores(&semaphores).wait_dst_stage_mask(&stages)
    });
    assert_says(text, &["SubmitInfo", "`wait_dst_stage_mask` has 1", "`wait_semaphores` has 2"]);
}

#[test]
fn an_empty_list_does_not_undo_another() {
    let buffers = [DescriptorBufferInfo::default()];
    let write =
        WriteDescriptorSet::builder().buffer_info(&buffers).image_info(&[]).texel_buffer_view(&[]);
    assert_eq!((write.descriptor_count, write.p_image_info), (1, ptr::null()));

    let colors = [AttachmentReference::default(); 2];
    let subpass = SubpassDescription::builder().color_attachments(&colors).resolve_attachments(&[]);
    assert_eq!((subpass.color_attachment_count, subpass.p_resolve_attachments), (2, ptr::null()));
}

#[test]
fn a_count_is_set_with_a_null_array() {
    let imageless = FramebufferCreateInfo::builder().attachment_count(2).attachments(&[]);
    assert_eq!((imageless.attachment_count, imageless.p_attachments), (2, ptr::null()));

    let mut block = WriteDescriptorSetInlineUniformBlock::builder().data(&[0; 16]);
    assert_eq!(block.data_size, 16);
    let write = WriteDescriptorSet::builder().descriptor_count(16).push_next(&mut block);
    assert_eq!((write.descriptor_count, write.p_buffer_info), (16, ptr::null()));

    let dynamic = PipelineViewportStateCreateInfo::builder().viewport_count(1).scissor_count(2);
    assert_eq!((dynamic.viewport_count, dynamic.p_viewports), (1, ptr::null()));
    assert_eq!((dynamic.scissor_count, dynamic.p_scissors), (2, ptr::null()));
    assert_eq!(
        CommandBufferAllocateInfo::builder().command_buffer_count(3).command_buffer_count,
        3
    );
}

#[test]
fn code_and_untyped_data_are_measured_in_bytes() {
    let words = [0u32; 5];
    let module = ShaderModuleCreateInfo::builder().code(&words);
    assert_eq!((module.code_size, module.p_code), (20, words.as_ptr()));
    let bytes = unsafe { as_bytes(&words) };
    assert_eq!(SpecializationInfo::builder().data(bytes).data_size, 20);
    assert_eq!(PipelineCacheCreateInfo::builder().initial_data(bytes).initial_data_size, 20);
    assert_eq!(ShaderCreateInfoEXT::builder().code(bytes).code_size, 20);
}

#[test]
fn a_sample_mask_has_a_word_for_each_32_samples_or_is_null() {
    let state =
        |samples| PipelineMultisampleStateCreateInfo::builder().rasterization_samples(samples);
    let (four, mask) = (state(SampleCountFlagBits::_4), [0b0101]);
    assert_eq!(four.sample_mask(&mask).p_sample_mask, mask.as_ptr());
    assert_eq!(four.sample_mask(&mask).rasterization_samples, SampleCountFlagBits::_4);
    assert!(four.sample_mask(&mask).sample_mask(&[]).p_sample_mask.is_null());

    let many = state(SampleCountFlagBits::_64);
    assert!(!many.sample_mask(&[1, 1]).p_sample_mask.is_null());
    assert_says(panic_text(|| many.sample_mask(&mask)), &["sample_mask", "2 words"]);
}

#[test]
fn a_layer_setting_counts_values_and_knows_their_type() {
    use LayerSettingTypeEXT as Type;
    let (setting, strings) = (LayerSettingEXT::builder(), [c"a".as_ptr(); 3]);
    let cases = [
        (setting.values(&[1u32, 2, 3]), Type::UINT32),
        (setting.values(&[1i32, 2, 3]), Type::INT32),
        (setting.values(&[1u64, 2, 3]), Type::UINT64),
        (setting.values(&[1i64, 2, 3]), Type::INT64),
        (setting.values(&[1f32, 2.0, 3.0]), Type::FLOAT32),
        (setting.values(&[1f64, 2.0, 3.0]), Type::FLOAT64),
        (setting.values(&strings), Type::STRING),
        (setting.values_bool32(&[TRUE, FALSE, TRUE]), Type::BOOL32),
    ];
    for (setting, expected) in cases {
        assert_eq!((setting.value_count, setting.r#type), (3, expected));
    }
    assert_eq!(unsafe { *cases[0].0.p_values.cast::<[u32; 3]>() }, [1, 2, 3]);
}

#[test]
fn an_array_and_its_twin_of_pointers_have_a_setter_each() {
    let geometries = [AccelerationStructureGeometryKHR::default(); 2];
    let references = [&geometries[1], &geometries[0]];
    let info = AccelerationStructureBuildGeometryInfoKHR::builder();
    let (direct, indirect) = (info.geometries(&geometries), info.geometries_ptrs(&references));
    assert_eq!((direct.p_geometries, direct.pp_geometries), (geometries.as_ptr(), ptr::null()));
    assert_eq!((direct.geometry_count, indirect.geometry_count), (2, 2));
    assert!(indirect.p_geometries.is_null());
    assert!(ptr::eq(unsafe { *indirect.pp_geometries }, &geometries[1]));
}

#[test]
fn a_length_that_its_count_or_array_cannot_hold_panics() {
    let offsets = [0; 256];
    let set = StdVideoH264SequenceParameterSet::builder();
    assert_eq!(set.offset_for_ref_frame(&offsets[1..]).num_ref_frames_in_pic_order_cnt_cycle, 255);
    assert_says(
        panic_text(|| set.offset_for_ref_frame(&offsets)),
        &["offset_for_ref_frame", "256"],
    );

    let key = PipelineBinaryKeyKHR::builder().key(&[1, 2, 3]);
    assert_eq!((key.key_size, key.key_as_slice()), (3, &[1, 2, 3][..]));
    assert_says(panic_text(|| key.key(&[0; 33])), &["key", "33", "32"]);
}

#[test]
fn null_in_a_callbacks_data_is_none_or_an_empty_slice() {
    let null = DebugUtilsMessengerCallbackDataEXT::default();
    let miscounted = DebugUtilsMessengerCallbackDataEXT { object_count: 3, ..null };
    let unaligned =
        DebugUtilsMessengerCallbackDataEXT { p_objects: ptr::without_provenance(1), ..null };
    for data in [null, miscounted, unaligned] {
        unsafe {
            assert_eq!((data.message_id_name_as_c_str(), data.message_as_c_str()), (None, None));
            assert!(data.queue_labels_as_slice().is_empty() && data.objects_as_slice().is_empty());
            assert!(data.cmd_buf_labels_as_slice().is_empty());
        }
    }
}

/// The callback is called as Vulkan would call it.
#[test]
fn a_closure_gets_a_message_without_text_and_is_spared_null_data() {
    let (sender, received) = std::sync::mpsc::channel();
    let callback = vulkan_rust::DebugCallback::new(move |it| sender.send(it.clone()).unwrap());
    let (info, blank) = (callback.create_info(), DebugUtilsMessengerCallbackDataEXT::default());
    let (severity, call) =
        (DebugUtilsMessageSeverityFlagsEXT::INFO, info.pfn_user_callback.unwrap());
    for data in [ptr::null(), &raw const blank] {
        assert_eq!(unsafe { call(severity, info.message_type, data, info.p_user_data) }, FALSE);
    }
    let [message] = &Vec::from_iter(received.try_iter())[..] else { panic!("not one message") };
    assert_eq!((&*message.to_string(), &message.id_name), ("INFO: ", &None));
    assert!(message.objects.is_empty() && message.queue_labels.is_empty());
}
