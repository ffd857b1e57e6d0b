//! The rules for array setters, on every array that the registry gives a count.

use crate::common::{Storage, for_random_cases, rows};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};
use test_support::{assert_says, panic_text};
use vulkan_rust::vk;

struct Array {
    owner: &'static str,
    setter: &'static str,
    count: &'static str,
    is_optional: bool,
    /// Calls the setter with a slice that starts at the pointer.
    set: unsafe fn(&mut Storage, *mut usize, usize),
    /// The pointer's address, and the count.
    get: fn(&mut Storage) -> (usize, usize),
    /// Calls the count's setter, and says whether there is one.
    set_count: fn(&mut Storage, u8) -> bool,
}

// The storage is viewed as one struct and its builder.
macro_rules! row {
    ($owner:ident, $setter:ident, $field:ident, $count:ident, $is_optional:literal) => {
        Array {
            owner: stringify!($owner),
            setter: stringify!($setter),
            count: stringify!($count),
            is_optional: $is_optional,
            set: |storage, first, len| unsafe {
                let builder = storage.view::<vk::support::Builder<vk::$owner>>();
                *builder = builder.$setter(slice::from_raw_parts_mut(first.cast(), len));
            },
            get: |storage| {
                let value = unsafe { storage.view::<vk::$owner>() };
                (value.$field as usize, value.$count as usize)
            },
            set_count: |storage, count| {
                // A builder's own method comes before a trait's.
                #[allow(dead_code)]
                trait Absent: Sized {
                    fn $count(self, _: u8) -> Option<Self> {
                        None
                    }
                }
                type Builder = vk::support::Builder<'static, vk::$owner>;
                impl Absent for Builder {}
                let builder = unsafe { storage.view::<Builder>() };
                let changed: Option<Builder> = builder.$count(count as _).into();
                changed.map(|changed| *builder = changed).is_some()
            },
        }
    };
}

static ARRAYS: &[Array] = rows!("arrays.rs");

impl Array {
    /// Returns the address of the elements, which is also each of their words, so that they are
    /// valid as references too.
    fn set(&self, storage: &mut Storage, len: usize) -> usize {
        let mut elements = Storage::zeroed();
        let first = ptr::from_mut(&mut elements).cast::<usize>();
        unsafe {
            slice::from_raw_parts_mut(first, size_of::<Storage>() / size_of::<usize>())
                .fill(first as usize);
            (self.set)(storage, first, len);
        }
        first as usize
    }

    fn partners(&self) -> impl Iterator<Item = &'static Self> {
        let shares_count = |other: &&Self| (other.owner, other.count) == (self.owner, self.count);
        ARRAYS.iter().filter(shares_count).filter(|other| other.setter != self.setter)
    }

    fn has_count_setter(&self) -> bool {
        (self.set_count)(&mut Storage::zeroed(), 0)
    }

    /// An array of values and one of pointers to them, of which one must be null.
    fn excludes(&self, other: &Self) -> bool {
        self.setter.trim_end_matches("_ptrs") == other.setter.trim_end_matches("_ptrs")
    }

    fn name(&self) -> String {
        format!("{}::{}", self.owner, self.setter)
    }
}

#[test]
fn a_slice_sets_the_pointer_and_the_count() {
    assert!(ARRAYS.len() > 250);
    for array in ARRAYS {
        let mut storage = Storage::zeroed();
        for len in [3, 1, 2] {
            let address = array.set(&mut storage, len);
            assert_eq!((array.get)(&mut storage), (address, len), "{}", array.name());
        }
    }
}

#[test]
fn an_empty_optional_array_is_null_and_spares_a_count_that_means_more() {
    for array in ARRAYS {
        let mut storage = Storage::zeroed();
        array.set(&mut storage, 3);
        array.set(&mut storage, 0);
        let (address, count) = (array.get)(&mut storage);
        assert!(address == 0 || !array.is_optional, "{} is not null", array.name());
        let means_more = array.partners().next().is_some() || array.has_count_setter();
        assert_eq!(count, if address == 0 && means_more { 3 } else { 0 }, "{}", array.name());
    }
}

#[test]
fn the_panic_for_unequal_arrays_gives_a_remedy_that_works() {
    let (semaphores, stages) = ([vk::Semaphore::null(); 2], [vk::PipelineStageFlags::TRANSFER; 2]);
    let mut submit = vk::SubmitInfo::builder()
        .wait_semaphores(&semaphores[..1])
        .wait_dst_stage_mask(&stages[..1]);
    let remedy = "set the pointer field of `wait_dst_stage_mask` to null";
    assert_says(panic_text(|| submit.wait_semaphores(&semaphores)), &["`builder()`", remedy]);
    submit.p_wait_dst_stage_mask = std::ptr::null();
    let longer = submit.wait_semaphores(&semaphores).wait_dst_stage_mask(&stages);
    assert_eq!(longer.wait_semaphore_count, 2);
}

#[test]
fn arrays_that_share_a_count_must_be_equally_long() {
    let pairs = Vec::from_iter(ARRAYS.iter().flat_map(|a| a.partners().map(move |b| (a, b))));
    assert!(pairs.len() > 60);
    for (first, second) in pairs.into_iter().filter(|(a, b)| !a.excludes(b)) {
        let after_two = |len| {
            let mut storage = Storage::zeroed();
            let address = first.set(&mut storage, 2);
            second.set(&mut storage, len);
            assert_eq!((first.get)(&mut storage), (address, 2), "{}", second.name());
        };
        let names = [first, second].map(|array| format!("`{}`", array.setter));
        let refuse = |len| {
            assert_says(panic_text(|| after_two(len)), &[first.owner, &names[0], &names[1]]);
        };
        after_two(2);
        refuse(1);
        refuse(3);
        // The video structs' arrays may all be left out, which the registry does not say.
        if second.is_optional || second.owner.starts_with("StdVideo") {
            after_two(0);
        } else {
            refuse(0);
        }
    }
}

#[test]
fn an_empty_optional_array_may_come_before_its_partner() {
    for empty in ARRAYS.iter().filter(|array| array.is_optional) {
        for partner in empty.partners() {
            let mut storage = Storage::zeroed();
            empty.set(&mut storage, 0);
            partner.set(&mut storage, 2);
            assert_eq!((empty.get)(&mut storage), (0, 2), "{}", empty.name());
        }
    }
}

/// Each is a case in which the specification reads the count and ignores the array.
#[test]
fn a_count_that_stands_alone_has_a_setter() {
    let alone = [
        ("AttachmentSampleCountInfoAMD", "color_attachment_count"),
        ("DescriptorSetLayoutBinding", "descriptor_count"),
        ("FramebufferCreateInfo", "attachment_count"),
        ("PipelineColorBlendStateCreateInfo", "attachment_count"),
        ("PipelineDiscardRectangleStateCreateInfoEXT", "discard_rectangle_count"),
        ("PipelineViewportExclusiveScissorStateCreateInfoNV", "exclusive_scissor_count"),
        ("PipelineViewportShadingRateImageStateCreateInfoNV", "viewport_count"),
        ("PipelineViewportStateCreateInfo", "scissor_count"),
        ("PipelineViewportStateCreateInfo", "viewport_count"),
        ("PipelineViewportWScalingStateCreateInfoNV", "viewport_count"),
        ("PresentIdKHR", "swapchain_count"),
        ("PresentRegionsKHR", "swapchain_count"),
        ("RenderingAttachmentLocationInfo", "color_attachment_count"),
        ("RenderingInputAttachmentIndexInfo", "color_attachment_count"),
        ("WriteDescriptorSet", "descriptor_count"),
    ];
    let has_setter = |wanted| {
        let array = ARRAYS.iter().find(|array| (array.owner, array.count) == wanted);
        array.unwrap_or_else(|| panic!("no {wanted:?}")).has_count_setter()
    };
    alone.into_iter().for_each(|count| assert!(has_setter(count), "{count:?}"));
    assert!(!has_setter(("SubmitInfo", "command_buffer_count")));
}

#[test]
fn of_arrays_that_exclude_each_other_the_later_replaces_the_earlier() {
    let pairs = ARRAYS.iter().flat_map(|a| a.partners().map(move |b| (a, b)));
    let pairs = Vec::from_iter(pairs.filter(|(a, b)| a.excludes(b)));
    assert!(pairs.len() >= 10);
    for (first, second) in pairs {
        for len in 0..=3 {
            let mut storage = Storage::zeroed();
            let addresses = [first.set(&mut storage, 2), second.set(&mut storage, len)];
            let found = [first, second].map(|array| (array.get)(&mut storage));
            let expected = match len {
                0 => [(addresses[0], 2), (0, 2)],
                _ => [(0, len), (addresses[1], len)],
            };
            assert_eq!(found, expected, "{}", second.name());
        }
    }
}

#[test]
fn a_count_can_be_lowered_but_not_raised_past_its_array() {
    let counted = Vec::from_iter(ARRAYS.iter().filter(|array| array.has_count_setter()));
    assert!(counted.len() > 40);
    for array in counted {
        let mut storage = Storage::zeroed();
        (array.set_count)(&mut storage, 9);
        let address = array.set(&mut storage, 2);
        let names = [array.count, array.setter].map(|name| format!("`{name}`"));
        let message = panic_text(|| (array.set_count)(&mut storage, 3));
        assert_says(message, &[array.owner, &names[0], &names[1], "be 3", "2 elements"]);
        for count in [2, 1] {
            (array.set_count)(&mut storage, count);
            assert_eq!((array.get)(&mut storage), (address, count.into()), "{}", array.name());
        }
        array.set(&mut storage, 0);
        (array.set_count)(&mut storage, 9);
        assert_eq!((array.get)(&mut storage), (0, 9), "{}", array.name());
    }
}

/// A call may panic, which leaves the builder as it was.
#[test]
fn no_sequence_of_setters_makes_a_count_exceed_its_array() {
    for_random_cases(2, |rng| {
        for arrays in ARRAYS.chunk_by(|a, b| a.owner == b.owner) {
            let (mut storage, mut lengths) = (Storage::zeroed(), vec![0; arrays.len()]);
            for _ in 0..8 * arrays.len() {
                let (chosen, len, is_array) = (rng.usize(..arrays.len()), rng.u8(..4), rng.bool());
                _ = catch_unwind(AssertUnwindSafe(|| {
                    if is_array {
                        arrays[chosen].set(&mut storage, len.into());
                        lengths[chosen] = len.into();
                    } else {
                        (arrays[chosen].set_count)(&mut storage, len);
                    }
                }));
                for (array, &len) in arrays.iter().zip(&lengths) {
                    let (address, count) = (array.get)(&mut storage);
                    assert!(address == 0 || count <= len, "{}: {count} of {len}", array.name());
                }
            }
        }
    });
}
