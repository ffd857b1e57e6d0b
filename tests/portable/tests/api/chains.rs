//! Building and reading `p_next` chains.
//!
//! A chain is walked only while all of its structs are borrowed or otherwise alive.

use crate::common::{for_random_cases, rows};
use std::marker::PhantomData;
use std::ptr;
use test_support::{assert_says, panic_text};
use vulkan_rust::vk::PhysicalDeviceVulkan13Features as V13;
use vulkan_rust::vk::support::Link;
use vulkan_rust::vk::{PhysicalDeviceFeatures2 as Features2, StructureType};
use vulkan_rust::vk::{
    PhysicalDeviceVulkan11Features as V11, PhysicalDeviceVulkan12Features as V12,
};
use vulkan_rust::{chain, vk};

const V11_TYPE: StructureType = StructureType::PHYSICAL_DEVICE_VULKAN_1_1_FEATURES;
const V12_TYPE: StructureType = StructureType::PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
const V13_TYPE: StructureType = StructureType::PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;
const FEATURES2_TYPE: StructureType = StructureType::PHYSICAL_DEVICE_FEATURES_2;

/// Cut short, so that a cycle fails a test and does not hang it.
fn types(head: &impl Link) -> Vec<StructureType> {
    unsafe { chain::walk(head) }.take(2000).map(|link| link.s_type).collect()
}

#[test]
fn a_struct_can_be_pushed_on_what_it_extends_and_not_on_others() {
    macro_rules! row {
        ($head:ident, $extends:ident, [$($own:ident)*], [$($stranger:ident)*]) => {{
            // A type's own constant comes before a trait's, if its bounds hold.
            struct Probe<T>(PhantomData<T>);
            impl<T: vk::$extends> Probe<T> {
                const FITS: bool = true;
            }
            impl<T> Otherwise for Probe<T> {}
            (stringify!($head), &[
                $((stringify!($own), Probe::<vk::$own>::FITS, true),)*
                $((stringify!($stranger), Probe::<vk::$stranger>::FITS, false),)*
            ])
        }};
    }
    trait Otherwise {
        const FITS: bool = false;
    }
    type Candidate = (&'static str, bool, bool);
    static HEADS: &[(&str, &[Candidate])] = rows!("heads.rs");

    assert!(HEADS.len() > 100);
    for (head, candidates) in HEADS {
        for (name, fits, extends) in *candidates {
            assert_eq!(fits, extends, "{name} on {head}");
        }
    }
}

#[test]
fn feature_structs_go_from_a_query_to_a_device_in_any_order() {
    trait Feature: vk::ExtendsPhysicalDeviceFeatures2 + vk::ExtendsDeviceCreateInfo {}
    impl<T: vk::ExtendsPhysicalDeviceFeatures2 + vk::ExtendsDeviceCreateInfo> Feature for T {}
    macro_rules! row {
        ($name:ident) => {
            || Box::new(vk::$name::default())
        };
    }
    static FEATURES: &[fn() -> Box<dyn Feature>] = rows!("chained_features.rs");

    assert!(FEATURES.len() > 200);
    for_random_cases(40, |rng| {
        let mut features = Vec::from_iter(FEATURES.iter().map(|new| new()));
        rng.shuffle(&mut features);
        features.truncate(rng.choice([3, 3, 10, usize::MAX]).unwrap());
        let last_first = |features: &[Box<dyn Feature>]| {
            Vec::from_iter(features.iter().rev().map(|it| unsafe { (*it.header()).s_type }))
        };

        let expected = last_first(&features);
        let query = (features.iter_mut())
            .fold(Features2::builder(), |query, next| query.push_next(&mut **next));
        assert_eq!(types(&query), expected);

        rng.shuffle(&mut features);
        features.drain(..rng.usize(..2)).for_each(drop);
        let expected = last_first(&features);
        let info = (features.iter_mut())
            .fold(vk::DeviceCreateInfo::builder(), |info, next| info.push_next(&mut **next));
        assert_eq!(types(&info), expected);
    });
}

#[test]
fn structs_and_builders_are_prepended_on_inputs_and_outputs() {
    let (mut v11, mut v12) = (V11::default(), V12::builder());
    let address = ptr::from_ref(&*v12).addr();
    let info = vk::DeviceCreateInfo::builder().push_next(&mut v11).push_next(&mut v12);
    assert_eq!((info.p_next.addr(), types(&info)), (address, vec![V12_TYPE, V11_TYPE]));

    let mut dedicated = vk::MemoryDedicatedRequirements::default();
    let output = vk::MemoryRequirements2::builder().push_next(&mut dedicated);
    assert_eq!(types(&output), [StructureType::MEMORY_DEDICATED_REQUIREMENTS]);
    assert_eq!(types(&vk::DeviceCreateInfo::default()), []);
}

#[test]
fn a_head_keeps_the_chain_that_it_brings() {
    let (mut v11, mut v12, mut v13) = (V11::default(), V12::default(), V13::default());
    let mut query = Features2::builder().push_next(&mut v11).push_next(&mut v12);
    let info = vk::DeviceCreateInfo::builder().push_next(&mut query).push_next(&mut v13);
    assert_eq!(types(&info), [V13_TYPE, FEATURES2_TYPE, V12_TYPE, V11_TYPE]);

    let mut bare = Features2::default();
    let info = vk::DeviceCreateInfo::builder().push_next(&mut v13).push_next(&mut bare);
    assert_eq!(types(&info), [FEATURES2_TYPE, V13_TYPE]);
}

#[test]
fn two_chains_are_joined_only_by_push_chain() {
    let (mut v11, mut v12, mut v13) = (V11::default(), V12::default(), V13::default());
    let mut query = Features2::builder().push_next(&mut v11).push_next(&mut v12);
    let info = vk::DeviceCreateInfo::builder().push_next(&mut v13);
    assert_says(
        panic_text(|| _ = info.push_next(&mut query)),
        &["stale link", "Chain::new", "unsafe fn push_chain"],
    );
    assert_eq!(types(&query), [V12_TYPE, V11_TYPE]);

    let info = unsafe { info.push_chain(&mut query) };
    assert_eq!(types(&info), [FEATURES2_TYPE, V12_TYPE, V11_TYPE, V13_TYPE]);
}

#[test]
fn push_next_follows_no_pointer() {
    for_random_cases(50, |rng| {
        let [first, second] = [(); 2].map(|()| ptr::without_provenance_mut(rng.usize(1..)));
        let mut info = vk::DeviceCreateInfo::builder();
        info.p_next = first;
        let mut plain = V11 { p_next: second, ..Default::default() };
        let mut head = Features2 { p_next: second, ..Default::default() };

        _ = info.push_next(&mut plain);
        _ = vk::DeviceCreateInfo::builder().push_next(&mut head);
        assert_eq!((plain.p_next, head.p_next), (first, second));
    });
}

#[test]
fn a_struct_is_found_by_its_type() {
    let (mut v11, mut later) = (V11::builder().multiview(true), V12::default());
    let mut first = V12::builder().timeline_semaphore(true);
    let mut info = vk::DeviceCreateInfo::builder()
        .push_next(&mut v11)
        .push_next(&mut later)
        .push_next(&mut first);
    unsafe {
        assert_eq!(chain::find::<V11>(&info).unwrap().multiview, vk::TRUE);
        assert_eq!(chain::find::<V12>(&*info).unwrap().timeline_semaphore, vk::TRUE);
        assert!(chain::find::<V13>(&info).is_none());
        assert!(chain::find::<vk::DeviceCreateInfo>(&info).is_none(), "the head is left out");
        chain::find_mut::<V11>(&mut info).unwrap().shader_draw_parameters = vk::TRUE;
    }
    assert_eq!(v11.shader_draw_parameters, vk::TRUE);
}

#[test]
fn a_struct_of_an_unknown_type_is_walked_past() {
    let (v11, unknown) = (V11::default(), StructureType::from_raw(1_999_999_000));
    let link = vk::BaseInStructure { s_type: unknown, p_next: ptr::from_ref(&v11).cast() };
    let info = vk::DeviceCreateInfo { p_next: ptr::from_ref(&link).cast(), ..Default::default() };
    assert_eq!(types(&info), [unknown, V11_TYPE]);
    assert!(ptr::eq(unsafe { chain::find::<V11>(&info) }.unwrap(), &v11));
}
