//! What the registry does not say. Each row has its reason, and a test fails on an unused row.

use std::cell::RefCell;
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fix {
    /// The `len` to use where the registry has none.
    Length(&'static str),
    /// The pointer is to an array whose length is not stored beside it.
    Uncounted,
    /// The array may be null only when its count is 0, so the count needs no setter.
    OnlyALength,
    /// The setter is in the sys crate's hand-written base.
    HandWritten,
    /// The command reads the value before it writes it.
    InOut,
    /// One array for each build info, as long as its `geometryCount`.
    PerGeometry { optional: bool },
    /// The two success codes answer a question.
    Answers { yes: &'static str, no: &'static str },
    /// The command hands out each element only once, so a retry must keep what it has.
    Drains,
    /// For this command, the success code means that the work did not happen.
    Fails(&'static str),
    /// The code means that the work did not happen.
    DidNotHappen,
    /// The code means that some objects of a batch were not created.
    PartialBatch,
    /// The code is a plain `Ok`, and a twin method reports it.
    Tolerated,
    /// The new handle comes with a command table, built by this hand-written method.
    Wraps { wrapper: &'static str, method: &'static str },
}

use Fix::*;

/// `(target, fix, reason)`. A target is a command, a result code, or `Owner::member`.
const ROWS: &[(&str, Fix, &str)] = &[
    ("VK_TIMEOUT", DidNotHappen, "the wait ended first"),
    ("VK_NOT_READY", DidNotHappen, "there is no result yet"),
    ("VK_PIPELINE_BINARY_MISSING_KHR", DidNotHappen, "the cache had no entry"),
    ("VK_PIPELINE_COMPILE_REQUIRED", PartialBatch, "the pipelines that need compiling are null"),
    ("VK_INCOMPATIBLE_SHADER_BINARY_EXT", PartialBatch, "the shaders that do not fit are null"),
    ("VK_SUBOPTIMAL_KHR", Tolerated, "the swapchain still works"),
    ("vkGetFenceStatus", Answers { yes: "VK_SUCCESS", no: "VK_NOT_READY" }, "is it signalled?"),
    ("vkGetEventStatus", Answers { yes: "VK_EVENT_SET", no: "VK_EVENT_RESET" }, "is it set?"),
    ("vkConvertCooperativeVectorMatrixNV", Fails("VK_INCOMPLETE"), "nothing is written"),
    ("vkGetPastPresentationTimingGOOGLE", Drains, "each timing is reported once"),
    ("vkGetDeviceFaultReportsKHR", Drains, "each fault is reported once"),
    ("vkCreateInstance", Wraps { wrapper: "Instance", method: "load_instance" }, "loads commands"),
    ("vkCreateDevice", Wraps { wrapper: "Device", method: "load_device" }, "loads commands"),
    (
        "vkCmdBuildAccelerationStructuresKHR::ppBuildRangeInfos",
        PerGeometry { optional: true },
        "`len` has one level of two, and opacity micromaps have no ranges",
    ),
    (
        "vkBuildAccelerationStructuresKHR::ppBuildRangeInfos",
        PerGeometry { optional: false },
        "`len` has one level of two",
    ),
    (
        "vkCmdBuildAccelerationStructuresIndirectKHR::ppMaxPrimitiveCounts",
        PerGeometry { optional: false },
        "`len` has one level of two",
    ),
    ("vkGetShaderInstrumentationValuesARM::pMetricBlockCount", InOut, "the buffer's capacity"),
    ("vkUpdateDescriptorSetWithTemplate::pData", Uncounted, "laid out by the template"),
    ("vkCmdPushDescriptorSetWithTemplate::pData", Uncounted, "laid out by the template"),
    ("VkPushDescriptorSetWithTemplateInfo::pData", Uncounted, "laid out by the template"),
    ("VkDeviceFaultInfoEXT::pAddressInfos", Uncounted, "counted in VkDeviceFaultCountsEXT"),
    ("VkDeviceFaultInfoEXT::pVendorInfos", Uncounted, "counted in VkDeviceFaultCountsEXT"),
    ("VkDeviceFaultInfoEXT::pVendorBinaryData", Uncounted, "counted in VkDeviceFaultCountsEXT"),
    ("VkDataGraphPipelineConstantARM::pConstantData", Uncounted, "sized by a chained struct"),
    (
        "VkOpaqueCaptureDescriptorDataCreateInfoEXT::opaqueCaptureDescriptorData",
        Uncounted,
        "sized by a device property",
    ),
    (
        "VkRayTracingShaderGroupCreateInfoKHR::pShaderGroupCaptureReplayHandle",
        Uncounted,
        "sized by a device property",
    ),
    ("StdVideoEncodeAV1PictureInfo::pBufferRemovalTimes", Uncounted, "one per operating point"),
    ("StdVideoH265HrdParameters::pSubLayerHrdParametersNal", Uncounted, "`len` is not a member"),
    ("StdVideoH265HrdParameters::pSubLayerHrdParametersVcl", Uncounted, "`len` is not a member"),
    ("VkLayerSettingEXT::pValues", HandWritten, "counted in values of `type`, not in bytes"),
    (
        "VkDeviceCreateInfo::ppEnabledLayerNames",
        Length("enabledLayerCount,null-terminated"),
        "1.4.347 to 1.4.349 have no `len`",
    ),
    (
        "VkTensorDependencyInfoARM::pTensorMemoryBarriers",
        Length("tensorMemoryBarrierCount"),
        "releases before 1.4.348 have no `len`",
    ),
    (
        "VkDeviceFaultShaderAbortMessageInfoKHR::pMessageData",
        Length("messageDataSize"),
        "releases before 1.4.349 have no `len`",
    ),
    (
        "VkRenderPassPerformanceCountersByRegionBeginInfoARM::pCounterAddresses",
        Length("counterAddressCount"),
        "releases before 1.4.345 have no `len`",
    ),
    (
        "VkRenderPassPerformanceCountersByRegionBeginInfoARM::pCounterIndices",
        Length("counterIndexCount"),
        "releases before 1.4.345 have no `len`",
    ),
    (
        "VkCommandBufferInheritanceViewportScissorInfoNV::pViewportDepths",
        Length("viewportDepthCount"),
        "only the valid usage says that it is an array",
    ),
    (
        "VkCommandBufferInheritanceViewportScissorInfoNV::viewportDepthCount",
        OnlyALength,
        "read with its array",
    ),
    ("*::queueFamilyIndexCount", OnlyALength, "ignored, like its array, without sharing"),
    ("VkDeviceCreateInfo::enabledLayerCount", OnlyALength, "ignored, like its array"),
    ("VkRenderPassBeginInfo::clearValueCount", OnlyALength, "only unused elements go unchecked"),
    ("VkGraphicsPipelineCreateInfo::stageCount", OnlyALength, "a library may have no stages"),
    ("VkExecutionGraphPipelineCreateInfoAMDX::stageCount", OnlyALength, "it may have no stages"),
    ("VkShaderCreateInfoEXT::setLayoutCount", OnlyALength, "only null elements go unchecked"),
    ("VkPipelineRenderingCreateInfo::colorAttachmentCount", OnlyALength, "read with its array"),
    ("VkRenderingAreaInfo::colorAttachmentCount", OnlyALength, "read with its array"),
    ("VkCustomResolveCreateInfoEXT::colorAttachmentCount", OnlyALength, "read with its array"),
    ("VkFrameBoundaryEXT::imageCount", OnlyALength, "a frame may have no images"),
    ("VkFrameBoundaryEXT::bufferCount", OnlyALength, "a frame may have no buffers"),
    ("VkFrameBoundaryEXT::tagSize", OnlyALength, "a frame may have no tag"),
    ("VkCudaLaunchInfoNV::paramCount", OnlyALength, "only the elements go unchecked"),
    ("VkCudaLaunchInfoNV::extraCount", OnlyALength, "only the elements go unchecked"),
];

/// The table, and a record of the rows that were used.
#[derive(Default)]
pub(super) struct Overrides(RefCell<HashSet<&'static str>>);

impl Overrides {
    pub fn of(&self, target: &str) -> Option<Fix> {
        self.find(|row| row == target)
    }

    /// A row for `*::member` holds for every owner.
    pub fn of_member(&self, owner: &str, member: &str) -> Option<Fix> {
        self.find(|row| {
            let row_owner = row.strip_suffix(member).and_then(|rest| rest.strip_suffix("::"));
            row_owner.is_some_and(|row_owner| row_owner == owner || row_owner == "*")
        })
    }

    fn find(&self, matches: impl Fn(&str) -> bool) -> Option<Fix> {
        let &(target, fix, _) = ROWS.iter().find(|row| matches(row.0))?;
        self.0.borrow_mut().insert(target);
        Some(fix)
    }

    pub fn unused(&self) -> Vec<&'static str> {
        ROWS.iter().map(|row| row.0).filter(|target| !self.0.borrow().contains(target)).collect()
    }
}
