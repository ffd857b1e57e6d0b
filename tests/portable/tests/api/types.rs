//! Handles, enums, structs and unions.

use crate::common::{Storage, for_random_cases, hash, rows};
use std::collections::HashSet;
use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::ptr;
use test_support::assert_says;
use vk::*;
use vulkan_rust::{as_bytes, vk};

#[test]
fn a_handle_is_a_number_with_a_type() {
    fn check<H: Handle + Default + Debug>(raw: H::Repr, object_type: i32, shown: &str) {
        let handle = H::from_raw(raw);
        assert_eq!((size_of::<H>(), handle.as_raw()), (size_of::<H::Repr>(), raw));
        assert!(!handle.is_null() && H::null().is_null() && H::default() == H::null());
        assert_eq!(HashSet::from([handle, handle, H::null()]).len(), 2);
        assert_eq!((H::TYPE.as_raw(), &*format!("{handle:?}")), (object_type, shown));
    }
    check::<Instance>(0x10usize, 1, "Instance(0x10)");
    check::<PhysicalDevice>(0x20usize, 2, "PhysicalDevice(0x20)");
    check::<Device>(0x30usize, 3, "Device(0x30)");
    check::<Queue>(0x40usize, 4, "Queue(0x40)");
    check::<CommandBuffer>(0xABusize, 6, "CommandBuffer(0xab)");
    check::<Fence>(u64::MAX, 7, "Fence(0xffffffffffffffff)");
    check::<SwapchainKHR>(1u64 << 40, 1_000_001_000, "SwapchainKHR(0x10000000000)");

    const NO_FENCES: [Fence; 2] = [Fence::null(); 2];
    assert_eq!(NO_FENCES.map(Fence::as_raw), [0; 2]);
    assert_eq!(Queue::from_raw(7).as_u64(), 7);
}

#[test]
fn an_enum_is_any_i32_and_matches_on_constants() {
    const MAILBOX: PresentModeKHR = PresentModeKHR::from_raw(1);
    const NUMBER: i32 = MAILBOX.as_raw();
    let describe = |mode| match mode {
        PresentModeKHR::MAILBOX => "mailbox",
        PresentModeKHR::FIFO | PresentModeKHR::FIFO_RELAXED => "fifo",
        _ => "other",
    };
    let unknown = PresentModeKHR::from_raw(-77);
    assert_eq!(
        [MAILBOX, PresentModeKHR::FIFO, unknown].map(describe),
        ["mailbox", "fifo", "other"]
    );
    assert_eq!((NUMBER, size_of::<PresentModeKHR>()), (1, 4));
    assert_eq!(format!("{MAILBOX:?} {unknown:?} {:?}", Format::default()), "MAILBOX -77 UNDEFINED");
}

#[test]
fn a_result_is_an_error_that_a_person_can_read() {
    fn fail() -> std::result::Result<(), Box<dyn Error + Send + Sync>> {
        Err(Result::ERROR_DEVICE_LOST)?
    }
    assert_says(fail().unwrap_err(), &["the device was lost", "ERROR_DEVICE_LOST"]);
    assert_says(Result::ERROR_OUT_OF_DATE, &["swapchain", "ERROR_OUT_OF_DATE"]);
    assert_says(Result::TIMEOUT, &["timed out"]);
    assert_says(Result::from_raw(-4242), &["failed", "-4242"]);
}

#[test]
fn a_struct_literal_lists_just_the_c_members() {
    const APPLICATION: ApplicationInfo = ApplicationInfo {
        s_type: StructureType::APPLICATION_INFO,
        p_next: ptr::null(),
        p_application_name: ptr::null(),
        application_version: 0,
        p_engine_name: ptr::null(),
        engine_version: 0,
        api_version: 0,
    };
    assert_eq!(format!("{APPLICATION:?}"), format!("{:?}", ApplicationInfo::default()));

    let features = PhysicalDeviceFeatures { wide_lines: 1u32, ..Default::default() };
    assert_eq!((features.wide_lines, features.logic_op), (TRUE, FALSE));
    let nested = ComputePipelineCreateInfo::default().stage.s_type;
    assert_eq!(nested, StructureType::PIPELINE_SHADER_STAGE_CREATE_INFO);
}

/// Each union is read as its first member.
#[test]
#[allow(unused_unsafe, reason = "only the rows of unions need it")]
fn every_nested_struct_has_its_s_type_also_as_the_first_member_of_a_union() {
    fn is_tagged<T: support::Tagged>(nested: &T) -> bool {
        unsafe { (*support::Link::header(nested)).s_type == T::structure_type() }
    }
    macro_rules! row {
        ($name:ident $($path:tt)*) => {
            (stringify!($name $($path)*), || unsafe { is_tagged(&vk::$name::default()$($path)*) })
        };
    }
    type Check = fn() -> bool;
    static PATHS: &[(&str, Check)] = rows!("nested_s_types.rs");

    assert!(PATHS.iter().filter(|(path, _)| path.ends_with("triangles")).count() >= 2);
    PATHS.iter().for_each(|(path, check)| assert!(check(), "{path}"));
}

#[test]
fn debug_shows_fields_as_a_derive_would() {
    let size = DescriptorPoolSize { r#type: DescriptorType::SAMPLER, descriptor_count: 2 };
    assert_eq!(format!("{size:?}"), "DescriptorPoolSize { type: SAMPLER, descriptor_count: 2 }");
    let extent = Extent2D::builder().width(3);
    assert_eq!(format!("{extent:#?}"), "Extent2D {\n    width: 3,\n    height: 0,\n}");
}

/// Each storage is only read, as a Vulkan struct.
#[test]
fn every_struct_has_the_common_traits_and_prints_whatever_it_holds() {
    type View = fn(&mut Storage) -> &dyn Debug;
    fn view<T: Copy + Debug + Default + Send + Sync + 'static>(
        storage: &mut Storage,
    ) -> &dyn Debug {
        unsafe { storage.view::<T>() }
    }
    macro_rules! row {
        ($name:ident) => {
            (stringify!($name), view::<vk::$name>)
        };
    }
    static STRUCTS: &[(&str, View)] = rows!("structs.rs");

    assert!(STRUCTS.len() > 1300);
    let print_all = |mut storage| {
        for (name, view) in STRUCTS {
            let shown = format!("{:?}", view(&mut storage));
            assert!(shown.starts_with(&format!("{name} {{ ")) && shown.ends_with(" }"), "{shown}");
        }
    };
    // Null, dangling and wild pointers; counts of none, too many and far too many; no NUL.
    [0, 1, 0xFF].into_iter().for_each(|byte| print_all(Storage([byte; 8192])));
    for_random_cases(4, |rng| print_all(Storage::random(rng)));
}

/// `Debug` finds most fields by working out C's layout, so compare it with the compiler's.
#[test]
#[allow(unused_unsafe, reason = "only the rows of unions need it")]
fn debug_shows_every_field_with_its_own_value() {
    type Check = fn(&mut Storage);
    fn check(whole: &dyn Debug, names: &str, values: &[&dyn Debug]) {
        let mut names = names.split_whitespace().map(|name| name.trim_start_matches("r#"));
        let (name, shown) = (names.next().unwrap(), format!("{whole:?}"));
        let fields = Vec::from_iter(names.zip(values).map(|(n, value)| format!("{n}: {value:?}")));
        let is_union = shown == format!("{name} {{ .. }}");
        assert!(is_union || shown == format!("{name} {{ {} }}", fields.join(", ")), "{shown}");
    }
    macro_rules! row {
        ($name:ident $($field:ident)*) => {
            |storage| unsafe {
                let s = &*storage.view::<vk::$name>();
                check(s, stringify!($name $($field)*), &[$(&s.$field),*])
            }
        };
    }
    static CHECKS: &[Check] = rows!("fields.rs");

    assert!(CHECKS.len() > 1300);
    for_random_cases(2, |rng| CHECKS.iter().for_each(|check| check(&mut Storage::random(rng))));
}

#[test]
fn an_extent_converts_to_a_volume_and_to_a_rectangle() {
    let extent = Extent2D { width: 3, height: 5 };
    assert_eq!(Extent3D::from(extent), Extent3D { width: 3, height: 5, depth: 1 });
    assert_eq!(Rect2D::from(extent), Rect2D { offset: Offset2D { x: 0, y: 0 }, extent });
}

#[test]
fn fixed_strings_sort_by_their_text_alone() {
    let mut early = StringArray::<8>::new(c"ab").unwrap();
    early[5] = 99;
    assert!(early < StringArray::new(c"abc").unwrap());
    assert!(early.cmp(&StringArray::new(c"ab").unwrap()).is_eq());
}

#[test]
fn small_plain_structs_compare_and_serve_as_keys() {
    fn is_key<T: Default + Eq + Hash>(other: T) -> bool {
        other != T::default() && hash(&other) != hash(T::default())
    }
    let extent = Extent2D { width: 0, height: 1 };
    assert!(is_key(extent) && is_key(Rect2D { extent, ..Default::default() }));
    assert!(is_key(Extent3D { depth: 1, ..Default::default() }));
    assert!(is_key(Offset2D { x: 0, y: -1 }) && is_key(Offset3D { x: 0, y: 0, z: -1 }));
    assert!(is_key(SurfaceFormatKHR { format: Format::B8G8R8A8_SRGB, ..Default::default() }));
    assert!(is_key(ImageSubresourceRange { layer_count: 1, ..Default::default() }));
    assert!(is_key(ImageSubresourceLayers { layer_count: 1, ..Default::default() }));
    assert!(is_key(ComponentMapping { a: ComponentSwizzle::ONE, ..Default::default() }));
    assert!(is_key(PushConstantRange { size: 4, ..Default::default() }));
    assert_ne!(Viewport { max_depth: 1.0, ..Default::default() }, Viewport::default());
}

#[test]
fn a_counted_array_is_viewed_up_to_its_count_or_its_end() {
    for (count, len) in [(0, 0), (2, 2), (16, 16), (17, 16), (u32::MAX, 16)] {
        let memory =
            PhysicalDeviceMemoryProperties { memory_heap_count: count, ..Default::default() };
        assert_eq!(memory.memory_heaps_as_slice().len(), len);
        assert_eq!(format!("{memory:?}").matches("MemoryHeap {").count(), len);
        assert_eq!((memory.memory_types.len(), memory.memory_types_as_slice().len()), (32, 0));
    }
}

/// Both constructors write the whole union.
#[test]
fn clear_values_have_short_forms() {
    const CLEAR: [ClearValue; 2] =
        [ClearValue::color_f32([0.0, 0.25, 0.5, 1.0]), ClearValue::depth_stencil(1.0, 7)];
    let literal = ClearValue { color: ClearColorValue { float32: [0.0, 0.25, 0.5, 1.0] } };
    unsafe {
        assert_eq!(as_bytes(&CLEAR[0]), as_bytes(&literal));
        assert_eq!(CLEAR[1].depth_stencil, ClearDepthStencilValue { depth: 1.0, stencil: 7 });
        assert_eq!(CLEAR[1].color.uint32[2..], [0, 0]);
    }
    let half_written = ClearValue { depth_stencil: Default::default() };
    assert_eq!(format!("{half_written:?}"), "ClearValue { .. }");
}
