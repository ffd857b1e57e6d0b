//! The tables of the specification's section "Required Format Support".

use crate::answers::{edit_answers, hooks};
use crate::limits::limits;
use crate::state::LeastGpu;
use vulkan_rust::chain::find_mut;
use vulkan_rust::layer::commands::*;
use vulkan_rust::layer::{Hook, Next};
use vulkan_rust::vk::formats::{Compression, NumericType};
use vulkan_rust::vk::{self, Format as F, FormatFeatureFlags as Can, ImageUsageFlags as Usage};

const NONE: Can = Can::empty();
const READ: Can =
    Can::SAMPLED_IMAGE.union(Can::BLIT_SRC).union(Can::TRANSFER_SRC).union(Can::TRANSFER_DST);
const FILTER: Can = READ.union(Can::SAMPLED_IMAGE_FILTER_LINEAR);
const DRAW: Can = READ.union(Can::COLOR_ATTACHMENT).union(Can::BLIT_DST);
const BLEND: Can = FILTER.union(DRAW).union(Can::COLOR_ATTACHMENT_BLEND);
const STORE: Can = Can::STORAGE_IMAGE;
const DEPTH: Can = Can::DEPTH_STENCIL_ATTACHMENT;
const FETCH: Can = Can::VERTEX_BUFFER.union(Can::UNIFORM_TEXEL_BUFFER);
const FETCH_AND_STORE: Can = FETCH.union(Can::STORAGE_TEXEL_BUFFER);

/// What a format must be able to do. Nothing is required of linear tiling.
pub fn required(format: F) -> vk::FormatProperties {
    let (optimal_tiling_features, buffer_features) = match format {
        F::B4G4R4A4_UNORM_PACK16 | F::E5B9G9R9_UFLOAT_PACK32 => (FILTER, NONE),
        F::B10G11R11_UFLOAT_PACK32 => (FILTER, Can::UNIFORM_TEXEL_BUFFER),
        F::R8_SNORM | F::R8G8_SNORM => (FILTER, FETCH),
        F::A8B8G8R8_SNORM_PACK32 => (FILTER, FETCH_AND_STORE),
        F::R8G8B8A8_SNORM => (FILTER | STORE, FETCH_AND_STORE),

        F::R5G6B5_UNORM_PACK16 | F::A1R5G5B5_UNORM_PACK16 => (BLEND, NONE),
        F::R8G8B8A8_SRGB | F::B8G8R8A8_SRGB | F::A8B8G8R8_SRGB_PACK32 => (BLEND, NONE),
        F::R8_UNORM | F::R8G8_UNORM | F::B8G8R8A8_UNORM => (BLEND, FETCH),
        F::A2B10G10R10_UNORM_PACK32 | F::R16_SFLOAT | F::R16G16_SFLOAT => (BLEND, FETCH),
        F::A8B8G8R8_UNORM_PACK32 => (BLEND, FETCH_AND_STORE),
        F::R8G8B8A8_UNORM | F::R16G16B16A16_SFLOAT => (BLEND | STORE, FETCH_AND_STORE),

        F::A2B10G10R10_UINT_PACK32 => (DRAW, Can::UNIFORM_TEXEL_BUFFER),
        F::R8_UINT | F::R8_SINT | F::R8G8_UINT | F::R8G8_SINT => (DRAW, FETCH),
        F::R16_UINT | F::R16_SINT | F::R16G16_UINT | F::R16G16_SINT => (DRAW, FETCH),
        F::A8B8G8R8_UINT_PACK32 | F::A8B8G8R8_SINT_PACK32 => (DRAW, FETCH_AND_STORE),
        F::R8G8B8A8_UINT | F::R8G8B8A8_SINT | F::R32_SFLOAT => (DRAW | STORE, FETCH_AND_STORE),
        F::R16G16B16A16_UINT | F::R16G16B16A16_SINT => (DRAW | STORE, FETCH_AND_STORE),
        F::R32G32_UINT | F::R32G32_SINT | F::R32G32_SFLOAT => (DRAW | STORE, FETCH_AND_STORE),
        F::R32G32B32A32_UINT | F::R32G32B32A32_SINT | F::R32G32B32A32_SFLOAT => {
            (DRAW | STORE, FETCH_AND_STORE)
        }
        F::R32_UINT | F::R32_SINT => (
            DRAW | STORE | Can::STORAGE_IMAGE_ATOMIC,
            FETCH_AND_STORE | Can::STORAGE_TEXEL_BUFFER_ATOMIC,
        ),

        F::R16_UNORM | F::R16_SNORM | F::R16G16_UNORM | F::R16G16_SNORM => {
            (NONE, Can::VERTEX_BUFFER)
        }
        F::R16G16B16A16_UNORM | F::R16G16B16A16_SNORM => (NONE, Can::VERTEX_BUFFER),
        F::R32G32B32_UINT | F::R32G32B32_SINT | F::R32G32B32_SFLOAT => (NONE, Can::VERTEX_BUFFER),

        F::D16_UNORM => (READ | DEPTH, NONE),
        F::D32_SFLOAT => (READ, NONE),
        // The GPU may choose these in place of `D32_SFLOAT` and `D24_UNORM_S8_UINT`.
        F::X8_D24_UNORM_PACK32 | F::D32_SFLOAT_S8_UINT => (DEPTH, NONE),

        _ if format.info().and_then(|info| info.compression) == Some(Compression::Bc) => {
            (FILTER, NONE)
        }
        _ => (NONE, NONE),
    };
    vk::FormatProperties { linear_tiling_features: NONE, optimal_tiling_features, buffer_features }
}

fn has_depth(format: F) -> bool {
    format.info().is_some_and(|info| info.aspects.contains(vk::ImageAspectFlags::DEPTH))
}

edit_answers! { LeastGpu:
    GetPhysicalDeviceFormatProperties => |call| *call.p_format_properties = required(call.format);
    GetPhysicalDeviceFormatProperties2 => |call| {
        let (answer, least) = (&mut *call.p_format_properties, required(call.format));
        answer.format_properties = least;
        if let Some(wide) = find_mut::<vk::FormatProperties3>(answer) {
            let widen = |can: Can| vk::FormatFeatureFlags2::from_raw(can.as_raw().into());
            wide.linear_tiling_features = widen(least.linear_tiling_features);
            wide.optimal_tiling_features = widen(least.optimal_tiling_features);
            wide.buffer_features = widen(least.buffer_features);
            if has_depth(call.format) && least.optimal_tiling_features.contains(READ) {
                wide.optimal_tiling_features |= vk::FormatFeatureFlags2::SAMPLED_IMAGE_DEPTH_COMPARISON;
            }
        }
    };
}

fn is_supported(image: &vk::PhysicalDeviceImageFormatInfo2) -> bool {
    let can = required(image.format).optimal_tiling_features;
    let needs = [
        (Usage::TRANSFER_SRC, Can::TRANSFER_SRC),
        (Usage::TRANSFER_DST, Can::TRANSFER_DST),
        (Usage::SAMPLED, Can::SAMPLED_IMAGE),
        (Usage::STORAGE, STORE),
        (Usage::COLOR_ATTACHMENT, Can::COLOR_ATTACHMENT),
        (Usage::DEPTH_STENCIL_ATTACHMENT, DEPTH),
        (Usage::INPUT_ATTACHMENT, Can::COLOR_ATTACHMENT | DEPTH),
    ];
    let lacks = |&(usage, any): &(Usage, Can)| image.usage.contains(usage) && !can.intersects(any);
    image.tiling == vk::ImageTiling::OPTIMAL
        && !can.is_empty()
        && (image.r#type == vk::ImageType::_2D || !has_depth(image.format))
        && (image.flags.contains(vk::ImageCreateFlags::EXTENDED_USAGE) || !needs.iter().any(lacks))
}

/// Brings the driver's answer down to the limits, or gives the code that replaces the driver's.
fn lower(
    image: &vk::PhysicalDeviceImageFormatInfo2,
    answer: &mut vk::ImageFormatProperties,
) -> Option<vk::Result> {
    if !is_supported(image) {
        *answer = Default::default();
        return Some(vk::Result::ERROR_FORMAT_NOT_SUPPORTED);
    }
    let limits = limits();
    let side = match image.r#type {
        vk::ImageType::_3D => limits.max_image_dimension3_d,
        _ => limits.max_image_dimension2_d,
    };
    let vk::Extent3D { width, height, depth } = &mut answer.max_extent;
    for length in [width, height, depth] {
        *length = side.min(*length);
    }
    answer.max_mip_levels = answer.max_mip_levels.min(side.ilog2() + 1);
    answer.max_array_layers = answer.max_array_layers.min(limits.max_image_array_layers);
    answer.max_resource_size = 1 << 31;

    let numbers = image.format.info().map(|info| info.components[0].numeric_type);
    let is_integer = matches!(numbers, Some(NumericType::Uint | NumericType::Sint));
    answer.sample_counts &= match is_integer || image.usage.contains(Usage::STORAGE) {
        true => vk::SampleCountFlags::_1,
        false => limits.framebuffer_color_sample_counts,
    };
    None
}

hooks! { LeastGpu:
    GetPhysicalDeviceImageFormatProperties => |_, call, next| {
        let GetPhysicalDeviceImageFormatProperties { format, r#type, tiling, usage, flags, .. } = call;
        let image = vk::PhysicalDeviceImageFormatInfo2 { format, r#type, tiling, usage, flags, ..Default::default() };
        let result = next.forward(call);
        lower(&image, &mut *call.p_image_format_properties).unwrap_or(result)
    };
    GetPhysicalDeviceImageFormatProperties2 => |_, call, next| {
        let result = next.forward(call);
        let answer = &mut (*call.p_image_format_properties).image_format_properties;
        lower(call.image_format_info(), answer).unwrap_or(result)
    };
}
