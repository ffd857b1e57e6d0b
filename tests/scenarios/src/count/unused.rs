//! The commands of lavapipe's version and extensions that no scenario can run on it.

/// A reason, and the commands that it holds for.
pub const NOT_ON_LAVAPIPE: &[(&str, &[&str])] = &[
    (
        "They need features that lavapipe lacks; the mock driver runs them",
        &[
            "vkBuildAccelerationStructuresKHR",
            "vkCmdBuildAccelerationStructuresIndirectKHR",
            "vkCopyAccelerationStructureKHR",
            "vkCopyAccelerationStructureToMemoryKHR",
            "vkCopyMemoryToAccelerationStructureKHR",
            "vkWriteAccelerationStructuresPropertiesKHR",
        ],
    ),
    (
        "Lavapipe has no capture and replay; the mock driver runs them",
        &[
            "vkGetAccelerationStructureOpaqueCaptureDescriptorDataEXT",
            "vkGetBufferOpaqueCaptureAddress",
            "vkGetBufferOpaqueCaptureDescriptorDataEXT",
            "vkGetDeviceMemoryOpaqueCaptureAddress",
            "vkGetImageOpaqueCaptureDescriptorDataEXT",
            "vkGetImageViewOpaqueCaptureDescriptorDataEXT",
            "vkGetRayTracingCaptureReplayShaderGroupHandlesKHR",
            "vkGetSamplerOpaqueCaptureDescriptorDataEXT",
        ],
    ),
    (
        "Lavapipe has one device, and no lazily allocated memory; the mock driver runs them",
        &["vkGetDeviceGroupPeerMemoryFeatures", "vkGetDeviceMemoryCommitment"],
    ),
    (
        "It needs a dma-buf, which only a kernel driver can make; the mock driver runs it",
        &["vkGetMemoryFdPropertiesKHR"],
    ),
    (
        "They set the state of extensions that lavapipe lacks",
        &[
            "vkCmdSetConservativeRasterizationModeEXT",
            "vkCmdSetCoverageModulationModeNV",
            "vkCmdSetCoverageModulationTableEnableNV",
            "vkCmdSetCoverageModulationTableNV",
            "vkCmdSetCoverageReductionModeNV",
            "vkCmdSetCoverageToColorEnableNV",
            "vkCmdSetCoverageToColorLocationNV",
            "vkCmdSetDepthClampRangeEXT",
            "vkCmdSetExtraPrimitiveOverestimationSizeEXT",
            "vkCmdSetRepresentativeFragmentTestEnableNV",
            "vkCmdSetShadingRateImageEnableNV",
            "vkCmdSetViewportSwizzleNV",
            "vkCmdSetViewportWScalingEnableNV",
        ],
    ),
];
