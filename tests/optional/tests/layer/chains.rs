//! `ChainCopy`. The chains are in read-only memory, so a write to one would crash.

use crate::harness::registry;
use std::ffi::c_void;
use std::ptr::{from_ref, null_mut};
use vulkan_rust::layer::{ChainCopy, ChangeError};
use vulkan_rust::vk::StructureType;
use vulkan_rust::vk::support::{Link, Tagged};
use vulkan_rust::{chain, vk};

type Multiview = vk::PhysicalDeviceMultiviewFeatures;
type Rendering = vk::PhysicalDeviceDynamicRenderingFeatures;
type Timeline = vk::PhysicalDeviceTimelineSemaphoreFeatures;

const NEWER: StructureType = StructureType::from_raw(1_999_999_000);

/// A struct that the bindings lack.
#[repr(C)]
#[derive(Clone, Copy)]
struct Newer(vk::BaseInStructure, u64);

impl Default for Newer {
    fn default() -> Self {
        Self(vk::BaseInStructure { s_type: NEWER, ..Default::default() }, 0)
    }
}

unsafe impl Tagged for Newer {}

/// `structs`, linked in their order, in memory that cannot be written.
pub fn read_only(structs: &[&dyn Link]) -> *const c_void {
    unsafe extern "C" {
        fn mprotect(start: *mut c_void, len: usize, protection: i32) -> i32;
    }
    /// As large as any system's page, with room for 64 structs.
    #[repr(C, align(65536))]
    struct Page([[u64; 128]; 64]);

    let (page, mut next) = (Box::into_raw(Box::new(Page([[0; 128]; 64]))), null_mut());
    unsafe {
        for (position, &link) in structs.iter().enumerate().rev() {
            let place = (&raw mut (*page).0[position]).cast::<vk::BaseOutStructure>();
            place.cast::<u8>().copy_from(link.header().cast(), size_of_val(link));
            (*place).p_next = next;
            next = place;
        }
        assert_eq!(mprotect(page.cast(), size_of::<Page>(), 1), 0);
    }
    next.cast()
}

fn head(structs: &[&dyn Link]) -> vk::DeviceCreateInfo {
    vk::DeviceCreateInfo { p_next: read_only(structs), ..Default::default() }
}

fn types(head: &vk::DeviceCreateInfo) -> Vec<StructureType> {
    unsafe { chain::walk(head).map(|link| link.s_type).collect() }
}

#[test]
fn a_struct_is_changed_added_and_removed() {
    let original = head(&[&Multiview::builder().multiview(true), &Rendering::default()]);
    let mut copy = unsafe { ChainCopy::new(&original) };
    // That also clears its `p_next`.
    let replace = |it: &mut Multiview| *it = *Multiview::builder().multiview_geometry_shader(true);
    assert_eq!(copy.change(replace), Ok(true));
    assert_eq!(types(&copy), types(&original));
    assert_eq!(
        (copy.change(|_: &mut Timeline| panic!()), copy.remove::<Timeline>()),
        (Ok(false), Ok(false))
    );
    copy.push(Timeline::builder().timeline_semaphore(true));
    assert_eq!(copy.remove::<Rendering>(), Ok(true));

    let moved = Box::new(copy);
    assert_eq!(types(&moved), [Timeline::structure_type(), Multiview::structure_type()]);
    let found = unsafe { chain::find::<Multiview>(&**moved) }.unwrap();
    assert_eq!((found.multiview, found.multiview_geometry_shader), (0, 1));
    assert_eq!(moved.find::<Timeline>().unwrap().timeline_semaphore, 1);
}

#[test]
fn an_unknown_struct_survives_or_the_error_names_it() {
    let rendering = Rendering::builder().dynamic_rendering(true);
    let original = head(&[&Multiview::default(), &Newer(Newer::default().0, 7), &rendering]);
    let mut copy = unsafe { ChainCopy::new(&original) };
    let error = copy.remove::<Rendering>().unwrap_err();
    assert_eq!(error, ChangeError::UnknownStruct(NEWER));
    test_support::assert_says(&error, &["bindings lack", "1999999000"]);
    assert_eq!(copy.change(|_: &mut Rendering| panic!()), Err(error));
    assert_eq!(copy.find::<Rendering>().unwrap().dynamic_rendering, 1);
    assert_eq!(copy.remove::<Multiview>(), Ok(true));
    assert_eq!(types(&copy), [NEWER, Rendering::structure_type()]);

    // A layer that defines the struct itself makes it known.
    assert_eq!(copy.change(|newer: &mut Newer| newer.1 += 1), Ok(true));
    assert_eq!(copy.remove::<Rendering>(), Ok(true));
    assert_eq!((types(&copy), copy.find::<Newer>().unwrap().1), (vec![NEWER], 8));
}

#[test]
fn every_struct_of_the_registry_is_known() {
    let (registry, mut room) = (registry(), vec![0u64; 1 << 14]);
    let tagged =
        Vec::from_iter(registry.structs.keys().filter_map(|&it| Some((it, registry.s_type(it)?))));
    assert!(tagged.len() > 1000);
    for (name, s_type) in tagged {
        room[0] = s_type as u64;
        let head =
            vk::DeviceCreateInfo { p_next: from_ref(&room[..]).cast(), ..Default::default() };
        assert_ne!(unsafe { ChainCopy::new(&head) }.p_next, head.p_next, "{name}");
    }
}
