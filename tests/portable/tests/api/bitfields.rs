//! The getters and setters of every bitfield.

use crate::common::{Storage, for_random_cases, rows};
use vulkan_rust::{as_bytes, vk};

struct Bitfield {
    owner: &'static str,
    name: &'static str,
    width: u32,
    get: fn(&mut Storage) -> u32,
    set: fn(&mut Storage, u32),
}

// The storage is viewed as a Vulkan struct, and only one of its integers is written.
macro_rules! row {
    ($owner:ident, $get:ident, $set:ident, $width:literal, $($flags:ident)?) => {
        Bitfield {
            owner: stringify!($owner),
            name: stringify!($get),
            width: $width,
            get: |storage| {
                let value = unsafe { storage.view::<vk::$owner>() }.$get();
                $(let value = vk::$flags::as_raw(value);)?
                value
            },
            set: |storage, value| {
                $(let value = vk::$flags::from_raw(value);)?
                unsafe { storage.view::<vk::$owner>() }.$set(value)
            },
        }
    };
}

#[allow(clippy::let_and_return)]
static BITFIELDS: &[Bitfield] = rows!("bitfields.rs");

#[test]
fn a_value_is_cut_to_its_field_and_changes_nothing_else() {
    assert!(BITFIELDS.len() > 250);
    for_random_cases(8, |rng| {
        let before = Storage::random(rng);
        for field in BITFIELDS {
            let (mut after, name) = (before.clone(), (field.owner, field.name));
            let (old, value) = ((field.get)(&mut after), rng.u32(..));
            (field.set)(&mut after, value);
            let fitting = (u64::from(value) % (1 << field.width)) as u32;
            assert_eq!((field.get)(&mut after), fitting, "{name:?}");
            (field.set)(&mut after, old);
            assert!(after == before, "{name:?} changed a bit that is not its own");
        }
    });
}

#[test]
fn no_two_fields_share_a_bit() {
    for fields in BITFIELDS.chunk_by(|a, b| a.owner == b.owner) {
        let mut storage = Storage::zeroed();
        for field in fields {
            assert_eq!((field.get)(&mut storage), 0, "{}::{}", field.owner, field.name);
            (field.set)(&mut storage, u32::MAX);
        }
        let ones: u32 = storage.0.iter().map(|byte| byte.count_ones()).sum();
        assert_eq!(ones, fields.iter().map(|field| field.width).sum(), "{}", fields[0].owner);
    }
}

/// The struct has no padding.
#[test]
fn an_instance_is_packed_as_the_specification_draws_it() {
    let instance = vk::AccelerationStructureInstanceKHR::builder()
        .instance_custom_index(0xFF12_3456)
        .mask(0x178)
        .instance_shader_binding_table_record_offset(0x00AB_CDEF)
        .flags(vk::GeometryInstanceFlagsKHR::FORCE_OPAQUE)
        .acceleration_structure_reference(1);
    let tail = [0x56, 0x34, 0x12, 0x78, 0xEF, 0xCD, 0xAB, 0x04, 1, 0, 0, 0, 0, 0, 0, 0];
    assert_eq!(unsafe { as_bytes(&instance) }[48..], tail);
    let shown = "instance_custom_index: 1193046, mask: 120, \
                 instance_shader_binding_table_record_offset: 11259375, flags: FORCE_OPAQUE,";
    test_support::assert_says(format!("{instance:?}"), &[shown]);
}
