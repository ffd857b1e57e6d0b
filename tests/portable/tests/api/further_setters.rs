//! Setters that set several fields at once, or borrow what a raw pointer would forget.

use crate::common::rows;
use test_support::{assert_says, panic_text};
use vulkan_rust::vk::{self, DebugReportObjectTypeEXT as Report, Handle, LayerSettingTypeEXT};
use vulkan_rust::{Chain, chain};

#[test]
fn any_handle_sets_its_number_and_its_type() {
    macro_rules! row {
        ($name:ident, $number:ident, $ty:ident) => {
            || {
                let queue = vk::$name::builder().handle(vk::Queue::from_raw(5));
                let swapchain = queue.handle(vk::SwapchainKHR::from_raw(1 << 40));
                [queue, swapchain].map(|it| format!("{:?} {:x}", it.$ty, it.$number))
            }
        };
    }
    static STRUCTS: &[fn() -> [String; 2]] = rows!("handles.rs");

    assert!(STRUCTS.len() >= 5);
    for set in STRUCTS {
        let [queue, swapchain] = set();
        assert_eq!(queue, "QUEUE 5");
        assert!(
            swapchain.starts_with("SWAPCHAIN") && swapchain.ends_with(" 10000000000"),
            "{swapchain}"
        );
    }
}

#[test]
fn an_object_type_becomes_the_debug_report_type_of_the_same_name() {
    let report = |ty: vk::ObjectType| Report::from(ty).as_raw();
    for core in 0..=25 {
        assert_eq!(report(vk::ObjectType::from_raw(core)), core);
    }
    assert_eq!([vk::SurfaceKHR::TYPE, vk::SwapchainKHR::TYPE].map(report), [26, 27]);
    assert_eq!([vk::DisplayModeKHR::TYPE, vk::ValidationCacheEXT::TYPE].map(report), [30, 33]);
    assert_eq!(report(vk::AccelerationStructureKHR::TYPE), 1_000_150_000);
    assert_eq!(report(vk::AccelerationStructureNV::TYPE), 1_000_165_000);
    assert_eq!(report(vk::ShaderEXT::TYPE), 0, "it has no such type");
}

/// Each union is read as the member that was set.
#[test]
fn host_memory_is_a_slice() {
    let mut bytes = [0; 4];
    let address = bytes.as_ptr().addr();
    let found = unsafe {
        [
            vk::MemoryToImageCopy::builder().host_bytes(&bytes).p_host_pointer.addr(),
            vk::ImageToMemoryCopy::builder().host_bytes(&mut bytes).p_host_pointer.addr(),
            vk::DeviceOrHostAddressKHR::builder().host_bytes(&mut bytes).host_address.addr(),
            vk::DeviceOrHostAddressConstKHR::builder().host_bytes(&bytes).host_address.addr(),
            vk::DeviceOrHostAddressConstAMDX::builder().host_bytes(&bytes).host_address.addr(),
        ]
    };
    assert_eq!(found, [address; 5]);
}

#[test]
fn spirv_is_counted_in_bytes() {
    let words = [1, 2, 3];
    let info = vk::ShaderCreateInfoEXT::builder().spirv(&words);
    assert_eq!((info.p_code.addr(), info.code_size), (words.as_ptr().addr(), 12));
    assert_eq!(info.code_type, vk::ShaderCodeTypeEXT::SPIRV);
}

/// The chain is read while it is linked.
#[test]
fn a_pipeline_key_is_asked_for_with_a_chained_create_info() {
    let compute = vk::ComputePipelineCreateInfo::builder().base_pipeline_index(9);
    let mut chain = Chain::new(vk::PipelineCreateInfoKHR::builder(), compute);
    let info = chain.link();
    let found = unsafe { chain::find::<vk::ComputePipelineCreateInfo>(&info) };
    assert_eq!(found.unwrap().base_pipeline_index, 9);
}

#[test]
fn a_layer_setting_cannot_be_wider_than_its_values() {
    let words = vk::LayerSettingEXT::builder().values(&[1u32, 2]);
    assert_eq!(words.r#type(LayerSettingTypeEXT::FLOAT32).r#type, LayerSettingTypeEXT::FLOAT32);
    assert_says(panic_text(|| words.r#type(LayerSettingTypeEXT::UINT64)), &["UINT64", "4 bytes"]);
    let unset = vk::LayerSettingEXT::builder().r#type(LayerSettingTypeEXT::INT64);
    assert_eq!(unset.r#type, LayerSettingTypeEXT::INT64);

    struct Narrow(#[allow(dead_code)] u16);
    impl vk::support::LayerSettingValue for Narrow {
        const TYPE: LayerSettingTypeEXT = LayerSettingTypeEXT::INT32;
    }
    assert_says(panic_text(|| unset.values(&[Narrow(0)])), &["INT32", "2 bytes"]);
}

#[test]
fn a_literal_becomes_a_builder() {
    let literal = vk::PipelineColorBlendAttachmentState { blend_enable: 1, ..Default::default() };
    let state = vk::PipelineColorBlendAttachmentStateBuilder::from(literal)
        .color_write_mask(vk::ColorComponentFlags::RGBA);
    assert_eq!((state.blend_enable, state.color_write_mask.as_raw()), (1, 15));
    assert_eq!(format!("{:?}", state.color_write_mask), "R | G | B | A");
}
