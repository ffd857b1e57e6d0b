//! Flags, against the integers that they wrap.

use crate::common::{for_random_cases, hash};
use vulkan_rust::vk;
use vulkan_rust::vk::{CullModeFlags, ImageAspectFlags as Aspect, PipelineStageFlags2 as Stage};

macro_rules! acts_as_its_integer {
    ($test:ident, $flags:ty, $repr:ident) => {
        #[test]
        fn $test() {
            for_random_cases(500, |rng| {
                // Sparse values too, or `contains` would never hold and `intersects` always.
                let mut bits = || (0..rng.u32(..6)).fold(!0, |bits, _| bits & rng.$repr(..));
                let (x, y) = (bits(), bits());
                let (a, b) = (<$flags>::from_raw(x), <$flags>::from_raw(y));
                let expected = [x | y, x & y, x ^ y];
                assert_eq!([a | b, a & b, a ^ b].map(<$flags>::as_raw), expected);
                let mut assigned = [a; 3];
                assigned[0] |= b;
                assigned[1] &= b;
                assigned[2] ^= b;
                assert_eq!(assigned.map(<$flags>::as_raw), expected);
                assert_eq!([a.union(b), !a, a & !b].map(<$flags>::as_raw), [x | y, !x, x & !y]);
                assert_eq!((a.contains(b), a.intersects(b)), (y & !x == 0, x & y != 0));
                assert_eq!((a.is_empty(), a == b, a.cmp(&b)), (x == 0, x == y, x.cmp(&y)));
                assert_eq!(hash(a) == hash(b), x == y);

                // What `Debug` shows adds up to the value again.
                let single = |bit: u32| <$flags>::from_raw(1 << bit);
                let value_of = |part: &str| match part.strip_prefix("0x") {
                    Some(digits) => $repr::from_str_radix(digits, 16).unwrap(),
                    None => (0..$repr::BITS)
                        .find(|bit| x >> bit & 1 != 0 && format!("{:?}", single(*bit)) == part)
                        .map_or(0, |bit| 1 << bit),
                };
                if x.count_ones() < 8 {
                    assert_eq!(format!("{a:?}").split(" | ").map(value_of).sum::<$repr>(), x);
                }
            });
            assert_eq!(size_of::<$flags>(), size_of::<$repr>());
            assert_eq!([<$flags>::empty(), Default::default()].map(<$flags>::as_raw), [0; 2]);
        }
    };
}

acts_as_its_integer!(narrow_flags_act_as_a_u32, vk::BufferUsageFlags, u32);
acts_as_its_integer!(wide_flags_act_as_a_u64, vk::AccessFlags2, u64);
acts_as_its_integer!(flags_without_bits_act_as_a_u32, vk::DeviceCreateFlags, u32);

#[test]
fn flags_and_their_bits_are_one_type() {
    let one: vk::SampleCountFlagBits = vk::SampleCountFlags::_4;
    let set: vk::SampleCountFlags = vk::SampleCountFlagBits::_1 | one;
    assert_eq!(set.as_raw(), 5);
    let none: vk::DeviceCreateFlags = vk::DeviceCreateFlagBits::empty();
    assert_eq!(none, vk::DeviceCreateFlagBits::all());
}

#[test]
fn flags_work_in_constants_and_patterns() {
    const BOTH: Aspect = Aspect::DEPTH.union(Aspect::from_raw(4)).union(Aspect::empty());
    const FACTS: (bool, bool, bool, u32) = (
        BOTH.is_empty(),
        Aspect::all().contains(BOTH),
        BOTH.intersects(Aspect::COLOR),
        BOTH.as_raw(),
    );
    assert_eq!(FACTS, (false, true, false, 6));
    assert!(matches!(Aspect::DEPTH | Aspect::STENCIL, BOTH));
    assert!(!matches!(BOTH, Aspect::DEPTH));
}

#[test]
fn all_is_every_bit_that_has_a_name() {
    assert_eq!(CullModeFlags::all(), CullModeFlags::FRONT_AND_BACK);
    assert_eq!(vk::ColorComponentFlags::all().as_raw(), 0xF);
    assert!(Stage::all().contains(Stage::COPY | Stage::MESH_SHADER_EXT));
    assert!(!format!("{:?}", Stage::all()).contains("0x"));
}

#[test]
fn debug_shows_names_and_unknown_bits() {
    assert_eq!(format!("{:?}", CullModeFlags::from_raw(0x103)), "FRONT | BACK | 0x100");
    assert_eq!(
        format!("{:?}", Stage::COPY | Stage::from_raw(1 << 63)),
        "COPY | 0x8000000000000000"
    );
    assert_eq!(format!("{:?}", vk::DeviceCreateFlags::from_raw(6)), "0x6");
    assert_eq!(format!("{:?}", Aspect::empty()), "(empty)");
}
