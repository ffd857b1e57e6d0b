//! [`Result`] as an error that a person can read.

use crate::Result;
use core::fmt;

impl Result {
    /// `Ok` for [`SUCCESS`](Self::SUCCESS) alone. Any other code is the error, even one that Vulkan
    /// counts as a success, such as [`SUBOPTIMAL`](Self::SUBOPTIMAL).
    #[inline]
    pub const fn result(self) -> core::result::Result<(), Self> {
        if matches!(self, Self::SUCCESS) { Ok(()) } else { Err(self) }
    }
}

impl core::error::Error for Result {}

/// What happened, followed by the code's name.
impl fmt::Display for Result {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({self:?})", describe(*self))
    }
}

#[inline]
fn describe(result: Result) -> &'static str {
    match result {
        Result::SUCCESS => "the command succeeded",
        Result::NOT_READY => "the result is not ready yet",
        Result::TIMEOUT => "the wait timed out",
        Result::EVENT_SET => "the event is set",
        Result::EVENT_RESET => "the event is not set",
        Result::INCOMPLETE => "the array was too short for all the results",
        Result::SUBOPTIMAL => "the swapchain still works, but no longer fits its surface",
        Result::THREAD_IDLE => "the deferred operation has no work for this thread just now",
        Result::THREAD_DONE => "the deferred operation has no more work for this thread",
        Result::OPERATION_DEFERRED => "the work was deferred",
        Result::OPERATION_NOT_DEFERRED => "the work was done at once, and not deferred",
        Result::PIPELINE_COMPILE_REQUIRED => "a pipeline needs compiling, which its flags forbid",
        Result::PIPELINE_BINARY_MISSING => "the driver's cache has no binary for this pipeline",
        Result::INCOMPATIBLE_SHADER_BINARY_EXT => "the shader binary is not for this device",
        Result::ERROR_OUT_OF_HOST_MEMORY => "the host is out of memory",
        Result::ERROR_OUT_OF_DEVICE_MEMORY => "the device is out of memory",
        Result::ERROR_INITIALIZATION_FAILED => "the driver could not initialise the object",
        Result::ERROR_DEVICE_LOST => "the device was lost, and must be created again",
        Result::ERROR_MEMORY_MAP_FAILED => "the memory could not be mapped",
        Result::ERROR_LAYER_NOT_PRESENT => "a requested layer is not installed",
        Result::ERROR_EXTENSION_NOT_PRESENT => "a requested extension is not supported",
        Result::ERROR_FEATURE_NOT_PRESENT => "a requested feature is not supported",
        Result::ERROR_INCOMPATIBLE_DRIVER => {
            "no Vulkan driver fits: install or update your GPU's driver, or a software one such as \
             lavapipe (mesa-vulkan-drivers); on macOS, install MoltenVK and enable portability \
             enumeration"
        }
        Result::ERROR_TOO_MANY_OBJECTS => "there are too many objects of this type",
        Result::ERROR_FORMAT_NOT_SUPPORTED => "the device does not support this format",
        Result::ERROR_FRAGMENTED_POOL => "the pool is too fragmented for this allocation",
        Result::ERROR_UNKNOWN => "the driver failed and gave no reason: try the validation layer",
        Result::ERROR_VALIDATION_FAILED => "the call broke a rule of Vulkan's valid usage",
        Result::ERROR_OUT_OF_POOL_MEMORY => "the pool is out of memory",
        Result::ERROR_INVALID_EXTERNAL_HANDLE => "the external handle is not of the given type",
        Result::ERROR_FRAGMENTATION => "memory is too fragmented to create the descriptor pool",
        Result::ERROR_INVALID_OPAQUE_CAPTURE_ADDRESS => "the captured address is not available",
        Result::ERROR_NOT_PERMITTED => "the program is not allowed this queue priority",
        Result::ERROR_SURFACE_LOST => "the surface was lost, and must be created again",
        Result::ERROR_NATIVE_WINDOW_IN_USE => "the window is in use by another swapchain or API",
        Result::ERROR_OUT_OF_DATE => "the surface changed, so the swapchain must be created again",
        Result::ERROR_INCOMPATIBLE_DISPLAY => "the display cannot share this swapchain's images",
        Result::ERROR_INVALID_SHADER_NV => "a shader failed to compile or link",
        Result::ERROR_IMAGE_USAGE_NOT_SUPPORTED => "the image usage is not supported",
        Result::ERROR_VIDEO_PICTURE_LAYOUT_NOT_SUPPORTED => "the picture layout is not supported",
        Result::ERROR_VIDEO_PROFILE_OPERATION_NOT_SUPPORTED => {
            "the codec operation is not supported"
        }
        Result::ERROR_VIDEO_PROFILE_FORMAT_NOT_SUPPORTED => "the video format is not supported",
        Result::ERROR_VIDEO_PROFILE_CODEC_NOT_SUPPORTED => "the codec's settings are not supported",
        Result::ERROR_VIDEO_STD_VERSION_NOT_SUPPORTED => {
            "the codec header version is not supported"
        }
        Result::ERROR_INVALID_VIDEO_STD_PARAMETERS => "the codec parameters are not valid",
        Result::ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT => {
            "the plane layout does not fit the DRM format modifier"
        }
        Result::ERROR_FULL_SCREEN_EXCLUSIVE_MODE_LOST_EXT => {
            "exclusive full-screen access was lost"
        }
        Result::ERROR_COMPRESSION_EXHAUSTED_EXT => {
            "the device has no room for more compressed images"
        }
        Result::ERROR_NOT_ENOUGH_SPACE => "the buffer is too small for the data",
        Result::ERROR_PRESENT_TIMING_QUEUE_FULL_EXT => "the queue of present timings is full",
        _ if result.as_raw() < 0 => "the Vulkan command failed",
        _ => "the Vulkan command returned a status",
    }
}
