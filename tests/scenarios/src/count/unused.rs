//! The commands of lavapipe's version and extensions that no scenario can run on it.

/// A reason, and the commands that it holds for.
type Group = (&'static str, &'static [&'static str]);

/// These must run on the mock driver instead.
pub const LEFT_TO_THE_MOCK: &[Group] = &[
    (
        "They need features that lavapipe lacks",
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
        "Lavapipe has no capture and replay",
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
        "Lavapipe has one device, and no lazily allocated memory",
        &["vkGetDeviceGroupPeerMemoryFeatures", "vkGetDeviceMemoryCommitment"],
    ),
    ("It needs a dma-buf, which only a kernel driver can make", &["vkGetMemoryFdPropertiesKHR"]),
];

/// These run on no driver.
pub const NOT_RUN: &[Group] = &[(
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
)];
