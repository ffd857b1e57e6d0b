//! `PartialEq`, `Eq` and `Hash`, on every struct that has no pointer and no union.
//!
//! Each storage is only read, as a Vulkan struct.

use crate::common::{Storage, hash, rows};
use std::hash::Hash;
use std::mem::offset_of;
use vulkan_rust::vk;

fn equal<T: PartialEq>(a: &mut Storage, b: &mut Storage) -> bool {
    unsafe { a.view::<T>() == b.view::<T>() }
}

fn same_key<T: Eq + Hash>(a: &mut Storage, b: &mut Storage) -> bool {
    let is_equal = equal::<T>(a, b);
    assert_eq!(unsafe { hash(a.view::<T>()) == hash(b.view::<T>()) }, is_equal);
    is_equal
}

#[test]
#[allow(clippy::identity_op)]
fn every_field_takes_part_but_not_what_lies_past_a_count_or_a_nul() {
    type Compare = fn(&mut Storage, &mut Storage) -> bool;
    macro_rules! row {
        ($name:ident, $check:ident, [$($used:ident)*], [$($unused:ident + $at:literal)*]) => {(
            stringify!($name),
            $check::<vk::$name>,
            &[0, $(offset_of!(vk::$name, $used)),*],
            &[size_of::<vk::$name>(), $(offset_of!(vk::$name, $unused) + $at),*],
        )};
    }
    static STRUCTS: &[(&str, Compare, &[usize], &[usize])] = rows!("compared.rs");

    assert!(STRUCTS.len() > 150, "{}", STRUCTS.len());
    for (name, compare, used, unused) in STRUCTS {
        for (offsets, expected) in [(used, false), (unused, true)] {
            for &offset in *offsets {
                let mut changed = Storage::zeroed();
                changed.0[offset] = 1;
                let found = compare(&mut Storage::zeroed(), &mut changed);
                assert_eq!(found, expected, "byte {offset} of {name}");
            }
        }
    }
}

#[test]
fn a_memory_type_takes_part_once_it_is_counted() {
    let a = vk::PhysicalDeviceMemoryProperties { memory_type_count: 1, ..Default::default() };
    let mut b = a;
    b.memory_types[1].heap_index = 1;
    assert!(a == b && hash(a) == hash(b));
    b.memory_types[0].heap_index = 1;
    assert!(a != b && hash(a) != hash(b));
}
