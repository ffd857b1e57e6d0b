//! What the registry does not say. Each row has its reason, and a test fails on an unused row.

use std::cell::RefCell;
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fix {
    /// The `len` to use where the registry has none.
    Length(&'static str),
    /// The pointer is to an array whose length is not stored beside it.
    Uncounted,
    /// The host address also gets the setter `host_bytes`, which borrows a slice.
    HostBytes,
    /// A struct that it extends, though `structextends` does not say so.
    Extends(&'static str),
    /// The array may be null.
    Optional,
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
    /// What needs external synchronization, though only the specification's prose says so.
    Synchronizes(&'static str),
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
    /// The reason goes into the command's docs. A command can have this beside another row.
    Note,
}

use Fix::*;

/// `(target, fix, reason)`. A target is a command, a struct, a result code, or `Owner::member`.
type Row = (&'static str, Fix, &'static str);

const WHOLE_INSTANCE: &str = "the instance, and all its GPUs, devices, queues and command buffers";

const ROWS: &[Row] = &[
    ("VK_TIMEOUT", DidNotHappen, "the wait ended first"),
    ("VK_NOT_READY", DidNotHappen, "there is no result yet"),
    ("VK_PIPELINE_BINARY_MISSING_KHR", DidNotHappen, "the cache had no entry"),
    ("VK_PIPELINE_COMPILE_REQUIRED", PartialBatch, "the pipelines that need compiling are null"),
    ("VK_INCOMPATIBLE_SHADER_BINARY_EXT", PartialBatch, "the shaders that do not fit are null"),
    ("VK_SUBOPTIMAL_KHR", Tolerated, "the swapchain still works"),
    ("vkGetFenceStatus", Answers { yes: "VK_SUCCESS", no: "VK_NOT_READY" }, "is it signalled?"),
    ("vkGetEventStatus", Answers { yes: "VK_EVENT_SET", no: "VK_EVENT_RESET" }, "is it set?"),
    ("vkConvertCooperativeVectorMatrixNV", Fails("VK_INCOMPLETE"), "nothing is written"),
    ("vkCreateDebugUtilsMessengerEXT", Synchronizes(WHOLE_INSTANCE), "any command may report"),
    ("vkDestroyDebugUtilsMessengerEXT", Synchronizes(WHOLE_INSTANCE), "any command may report"),
    ("vkGetPastPresentationTimingGOOGLE", Drains, "each timing is reported once"),
    ("vkGetDeviceFaultReportsKHR", Drains, "each fault is reported once"),
    ("vkCreateInstance", Wraps { wrapper: "Instance", method: "load_instance" }, "loads commands"),
    ("vkCreateDevice", Wraps { wrapper: "Device", method: "load_device" }, "loads commands"),
    (
        "vkCmdBuildAccelerationStructuresKHR::ppBuildRangeInfos",
        PerGeometry { optional: true },
        "`len` has one level of two, and micromaps and dense geometry have no ranges",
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
    ("vkRegisterCustomBorderColorEXT::pIndex", InOut, "the index that `requestIndex` asks for"),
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
    (
        "VkOpticalFlowSessionCreatePrivateDataInfoNV::pPrivateData",
        Length("size"),
        "only the text says that `size` counts its bytes",
    ),
    (
        "VkPastPresentationTimingPropertiesEXT::pPresentationTimings",
        Optional,
        "only the text says that null asks for the count",
    ),
    ("VkMemoryToImageCopy::pHostPointer", HostBytes, "sized by the region and the format"),
    ("VkImageToMemoryCopy::pHostPointer", HostBytes, "sized by the region and the format"),
    ("*::hostAddress", HostBytes, "sized by the struct that holds the union"),
    ("VkGraphicsPipelineCreateInfo", PIPELINE_KEY, "only the valid usage lists it"),
    ("VkComputePipelineCreateInfo", PIPELINE_KEY, "only the valid usage lists it"),
    ("VkRayTracingPipelineCreateInfoKHR", PIPELINE_KEY, "only the valid usage lists it"),
    ("VkExecutionGraphPipelineCreateInfoAMDX", PIPELINE_KEY, "only the valid usage lists it"),
    ("VkLayerSettingEXT::type", HandWritten, "it decides how wide each value is"),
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
    (
        "vkGetQueryPoolResults",
        Note,
        "For 64-bit results with availability, pass [`as_bytes_mut`](crate::as_bytes_mut) of a \
         `[[u64; 2]]` and a `stride` of 16. After `NOT_READY`, `data` holds the results that are ready.",
    ),
    ("vkUpdateDescriptorSetWithTemplate", Note, TEMPLATE_DATA),
    ("vkCmdPushDescriptorSetWithTemplate", Note, TEMPLATE_DATA),
    (
        "vkCreatePipelineBinariesKHR",
        Note,
        "After an `Err`, the handles in `binaries` that are not null are the caller's to destroy.",
    ),
    (
        "vkGetShaderBinaryDataEXT",
        Note,
        "Vulkan wants a shader binary at a multiple of 16 bytes, in the `_into` method and in \
         `ShaderCreateInfoEXT`. A `Vec<u8>` does not promise that.",
    ),
    (
        "vkRegisterCustomBorderColorEXT",
        Note,
        "`index` holds the wanted index if `request_index` is set, and else receives a free one.",
    ),
];

const PIPELINE_KEY: Fix = Extends("VkPipelineCreateInfoKHR");

const TEMPLATE_DATA: &str = "`DescriptorImageInfo` ends in padding, which \
    [`as_bytes`](crate::as_bytes) must not see: in `data`, use a `repr(C)` struct of its three \
    fields and a `u32`.";

/// The table, and a record of the rows that were used.
#[derive(Default)]
pub(super) struct Overrides(RefCell<HashSet<usize>>);

impl Overrides {
    pub fn of(&self, target: &str) -> Option<Fix> {
        self.fix(|row| row == target)
    }

    /// What a command's docs must say that its shape does not.
    pub fn note(&self, command: &str) -> Option<&'static str> {
        self.find(|row| row.0 == command && row.1 == Note).map(|row| row.2)
    }

    /// A row for `*::member` holds for every owner.
    pub fn of_member(&self, owner: &str, member: &str) -> Option<Fix> {
        self.fix(|row| {
            let row_owner = row.strip_suffix(member).and_then(|rest| rest.strip_suffix("::"));
            row_owner.is_some_and(|row_owner| row_owner == owner || row_owner == "*")
        })
    }

    fn fix(&self, matches: impl Fn(&str) -> bool) -> Option<Fix> {
        self.find(|row| matches(row.0) && row.1 != Note).map(|row| row.1)
    }

    fn find(&self, matches: impl Fn(&Row) -> bool) -> Option<Row> {
        let position = ROWS.iter().position(matches)?;
        self.0.borrow_mut().insert(position);
        Some(ROWS[position])
    }

    pub fn unused(&self) -> Vec<&'static str> {
        let used = self.0.borrow();
        (0..ROWS.len()).filter(|row| !used.contains(row)).map(|row| ROWS[row].0).collect()
    }
}
