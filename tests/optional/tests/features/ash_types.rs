//! Values that go to ash and come back, read on each side with that side's own accessors.

use ash::vk as theirs;
use ash::vk::Handle as _;
use std::fmt::Debug;
use vulkan_rust::VkResult;
use vulkan_rust::vk::{self, Handle as _};

#[track_caller]
fn assert_same<A, B>(ours: A, theirs: B)
where
    A: From<B> + Copy + Debug + PartialEq,
    B: From<A> + Copy + Debug + PartialEq,
{
    assert_eq!(B::from(ours), theirs);
    assert_eq!(A::from(theirs), ours);
}

#[test]
fn handles_keep_every_bit() {
    assert_same(vk::Buffer::from_raw(u64::MAX - 1), theirs::Buffer::from_raw(u64::MAX - 1));
    assert_same(vk::Queue::from_raw(usize::MAX), theirs::Queue::from_raw(usize::MAX as u64));
    assert_same(vk::Device::null(), theirs::Device::null());
}

#[test]
fn enums_and_flags_keep_values_that_ash_has_no_name_for() {
    assert_same(vk::ImageType::_3D, theirs::ImageType::TYPE_3D);
    assert_same(vk::Format::from_raw(-77), theirs::Format::from_raw(-77));
    assert_same(vk::SampleCountFlags::_4, theirs::SampleCountFlags::TYPE_4);
    assert_same(vk::AccessFlags2::SHADER_STORAGE_READ, theirs::AccessFlags2::SHADER_STORAGE_READ);
    assert_same(!vk::PipelineStageFlags2::empty(), theirs::PipelineStageFlags2::from_raw(u64::MAX));
}

#[test]
fn a_type_that_was_promoted_after_ash_was_made_converts() {
    assert_same(vk::LineRasterizationMode::BRESENHAM, theirs::LineRasterizationModeKHR::BRESENHAM);
    assert_same(vk::BufferUsageFlags2::INDEX_BUFFER, theirs::BufferUsageFlags2KHR::INDEX_BUFFER);
}

#[test]
fn the_question_mark_converts_a_result_code() {
    let through = |result: ash::prelude::VkResult<u32>| -> VkResult<u32> { Ok(result? + 1) };
    assert_eq!(
        through(Err(theirs::Result::ERROR_OUT_OF_DATE_KHR)),
        Err(vk::Result::ERROR_OUT_OF_DATE)
    );
    assert_eq!(through(Ok(1)), Ok(2));
}

#[test]
fn structs_keep_their_members() {
    let (offset, extent) = (vk::Offset2D { x: -1, y: 2 }, vk::Extent2D { width: 3, height: 4 });
    let rect = theirs::Rect2D::default()
        .offset(theirs::Offset2D { x: -1, y: 2 })
        .extent(theirs::Extent2D { width: 3, height: 4 });
    assert_same(vk::Rect2D { offset, extent }, rect);

    let extension =
        theirs::ExtensionProperties::default().extension_name(c"VK_EXT_kettle").unwrap();
    let ours = vk::ExtensionProperties::from(extension.spec_version(3));
    assert_eq!((ours.extension_name.as_c_str(), ours.spec_version), (Ok(c"VK_EXT_kettle"), 3));

    let clear = theirs::ClearValue::from(vk::ClearValue::depth_stencil(0.5, 7));
    assert_eq!(unsafe { (clear.depth_stencil.depth, clear.depth_stencil.stencil) }, (0.5, 7));
}

#[test]
fn bitfields_and_matrices_arrive_where_ash_reads_them() {
    let mut ours = vk::AccelerationStructureInstanceKHR::default();
    ours.transform.matrix[1][2] = 0.5;
    ours.set_instance_custom_index(0xAB_CDEF);
    ours.set_mask(0x12);
    ours.set_flags(vk::GeometryInstanceFlagsKHR::FORCE_OPAQUE);
    ours.acceleration_structure_reference = 1 << 40;
    let instance = theirs::AccelerationStructureInstanceKHR::from(ours);
    assert_eq!(instance.transform.matrix[6], 0.5);
    assert_eq!(instance.instance_custom_index_and_mask, theirs::Packed24_8::new(0xAB_CDEF, 0x12));
    let flags = instance.instance_shader_binding_table_record_offset_and_flags.high_8();
    assert_eq!(u32::from(flags), theirs::GeometryInstanceFlagsKHR::FORCE_OPAQUE.as_raw());
    assert_eq!(unsafe { instance.acceleration_structure_reference.device_handle }, 1 << 40);

    let mut ours = vk::StdVideoH264SpsFlags::default();
    ours.set_frame_cropping_flag(1);
    let flags = theirs::native::StdVideoH264SpsFlags::from(ours);
    assert_eq!((flags.frame_cropping_flag(), flags.vui_parameters_present_flag()), (1, 0));
}
