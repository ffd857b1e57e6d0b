//! What a format's description says, and the sizes of images.

use crate::common::for_random_cases;
use vulkan_rust::vk::formats::{Channel, Compression, FormatInfo, NumericType};
use vulkan_rust::vk::{Extent3D, Format, ImageAspectFlags as Aspect};

fn size(format: Format, [width, height, depth]: [u32; 3]) -> Option<u64> {
    format.info().unwrap().image_size(Extent3D { width, height, depth })
}

#[test]
fn only_a_known_format_has_a_description() {
    let unknown = [0, -1, 185, i32::MAX].map(Format::from_raw);
    assert_eq!(unknown.map(Format::info), [None; 4]);
}

#[test]
fn components_come_with_their_bits_and_numeric_type() {
    let components = |format: Format| {
        let all = format.info().unwrap().components.iter();
        Vec::from_iter(all.map(|it| (it.channel, it.bits.unwrap(), it.numeric_type)))
    };
    let unorm = |channel, bits| (channel, bits, NumericType::Unorm);
    let packed = [unorm(Channel::B, 5), unorm(Channel::G, 6), unorm(Channel::R, 5)];
    assert_eq!(components(Format::B5G6R5_UNORM_PACK16), packed);
    let combined = [unorm(Channel::D, 24), (Channel::S, 8, NumericType::Uint)];
    assert_eq!(components(Format::D24_UNORM_S8_UINT), combined);

    let info: FormatInfo = Format::ASTC_10X6_SRGB_BLOCK.info().unwrap();
    let block: (u32, [u32; 3]) = (info.block_size, info.block_extent);
    assert_eq!((block, info.compression), ((16, [10, 6, 1]), Some(Compression::AstcLdr)));
}

#[test]
fn aspects_follow_the_components_and_planes() {
    let cases = [
        (Format::R8_UNORM, Aspect::COLOR),
        (Format::X8_D24_UNORM_PACK32, Aspect::DEPTH),
        (Format::S8_UINT, Aspect::STENCIL),
        (Format::D32_SFLOAT_S8_UINT, Aspect::DEPTH | Aspect::STENCIL),
        (Format::G8_B8R8_2PLANE_420_UNORM, Aspect::COLOR | Aspect::PLANE_0 | Aspect::PLANE_1),
    ];
    for (format, aspects) in cases {
        assert_eq!(format.info().unwrap().aspects, aspects, "{format:?}");
    }
}

#[test]
fn image_sizes_count_whole_blocks_and_all_planes() {
    let cases = [
        (Format::R8G8B8A8_UNORM, [1920, 1080, 1], 8_294_400),
        (Format::R16G16B16_SFLOAT, [3, 5, 7], 630),
        (Format::R64G64B64A64_SFLOAT, [65536, 65536, 1], 1 << 37),
        (Format::D16_UNORM, [3, 3, 1], 18),
        (Format::BC1_RGB_UNORM_BLOCK, [1, 1, 1], 8),
        (Format::BC7_UNORM_BLOCK, [5, 9, 2], 2 * 3 * 2 * 16),
        (Format::ETC2_R8G8B8A8_UNORM_BLOCK, [8, 8, 1], 64),
        (Format::ASTC_12X10_UNORM_BLOCK, [25, 20, 1], 3 * 2 * 16),
        (Format::G8B8G8R8_422_UNORM, [6, 2, 1], 24),
        (Format::G8_B8R8_2PLANE_420_UNORM, [1920, 1080, 1], 3_110_400),
        (Format::G8_B8_R8_3PLANE_420_UNORM, [5, 3, 1], 15 + 6 + 6),
        (Format::G8_B8_R8_3PLANE_422_UNORM, [4, 4, 1], 16 + 8 + 8),
        (Format::G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16, [4, 4, 1], 32 + 16),
        (Format::G16_B16_R16_3PLANE_444_UNORM, [2, 2, 1], 24),
        (Format::R32_UINT, [u32::MAX, u32::MAX, 0], 0),
    ];
    for (format, extent, bytes) in cases {
        assert_eq!(size(format, extent), Some(bytes), "{format:?} at {extent:?}");
    }
}

#[test]
fn overflow_is_reported() {
    const MAX: u32 = u32::MAX;
    assert_eq!(size(Format::R8_UNORM, [MAX, MAX, 1]), Some(u64::from(MAX).pow(2)));
    assert_eq!(size(Format::R8G8_UNORM, [MAX, MAX, 1]), None);
    assert_eq!(size(Format::BC1_RGB_UNORM_BLOCK, [MAX, MAX, 1]), Some(1 << 63));
    assert_eq!(size(Format::G8_B8R8_2PLANE_420_UNORM, [MAX, MAX, 1]), None, "only in the sum");
}

#[test]
fn every_format_agrees_with_arithmetic_that_cannot_overflow() {
    fn exact(info: FormatInfo, extent: [u32; 3]) -> u128 {
        let blocks = (0..3).map(|axis| u128::from(extent[axis].div_ceil(info.block_extent[axis])));
        let planes = info.planes.iter().map(|plane| {
            let [width, height, depth] = extent;
            let extent =
                [width.div_ceil(plane.width_divisor), height.div_ceil(plane.height_divisor), depth];
            exact(plane.format.info().unwrap(), extent)
        });
        planes
            .reduce(|a, b| a + b)
            .unwrap_or(blocks.product::<u128>() * u128::from(info.block_size))
    }
    let added =
        (0..1000).flat_map(|extension| (0..64).map(move |n| 1_000_000_000 + extension * 1000 + n));
    let all = Vec::from_iter((0..256).chain(added).map(Format::from_raw).filter_map(Format::info));
    assert!(all.len() > 250);
    for_random_cases(40, |rng| {
        for &info in &all {
            let extent = [(); 3].map(|()| rng.u32(..) >> rng.u32(..32));
            assert_eq!(size(info.format, extent), exact(info, extent).try_into().ok(), "{info:?}");
        }
    });
}
