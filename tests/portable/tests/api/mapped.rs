//! Copying into mapped memory, for which a `Vec` stands in.

use crate::common::for_random_cases;
use std::ptr;
use test_support::{assert_says, panic_text};
use vulkan_rust::{MappedMemory, vk};

const UNTOUCHED: u8 = 0xEE;

/// The bytes of a mapping of `size` after `work`. It lies at an odd address, between two guards.
fn after(size: usize, work: impl FnOnce(&mut MappedMemory)) -> Vec<u8> {
    let mut bytes = vec![UNTOUCHED; size + 65];
    work(&mut unsafe { MappedMemory::new(bytes.as_mut_ptr().add(1).cast(), size as u64) });
    let mut guards = bytes[..1].iter().chain(&bytes[1 + size..]);
    assert!(guards.all(|&byte| byte == UNTOUCHED), "a byte outside the mapping was written");
    bytes[1..=size].to_vec()
}

#[track_caller]
fn assert_refused<T>(size: usize, phrases: &[&str], work: impl FnOnce(&mut MappedMemory) -> T) {
    let bytes = after(size, |mapped| assert_says(panic_text(|| work(mapped)), phrases));
    assert_eq!(bytes, vec![UNTOUCHED; size], "a refused write changed the memory");
}

#[test]
fn values_are_packed_aligned_or_strided() {
    const U: u8 = UNTOUCHED;
    let values = [0x0201_u16, 0x0403];
    assert_eq!(after(6, |mapped| mapped.write(1, &values)), [U, 1, 2, 3, 4, U]);
    assert_eq!(after(6, |mapped| mapped.write_strided(1, &values, 3)), [U, 1, 2, U, 3, 4]);
    let aligned = after(10, |mapped| assert_eq!(mapped.write_aligned(4, &values, 4), 4));
    assert_eq!(aligned, [U, U, U, U, 1, 2, U, U, 3, 4]);
}

#[test]
fn the_stride_is_the_size_rounded_up_to_the_alignment() {
    for (alignment, stride) in [(1, 68), (4, 68), (16, 80), (64, 128), (256, 256)] {
        let bytes = after(stride + 68, |mapped| {
            assert_eq!(mapped.write_aligned(0, &[[1_u8; 68], [2; 68]], alignment), stride as u64);
        });
        assert_eq!((&bytes[..68], &bytes[stride..]), (&[1; 68][..], &[2; 68][..]));
    }
}

#[test]
fn a_write_that_cannot_be_right_names_its_cause() {
    let values = [1_u32, 2, 3];
    assert_refused(11, &["3 values", "byte 12", "11 are mapped"], |m| m.write(0, &values));
    assert_refused(64, &["stride of 3", "4 bytes"], |m| m.write_strided(0, &values, 3));
    assert_refused(64, &["offset 8", "alignment, 16"], |m| m.write_aligned(8, &values, 16));
    assert_refused(64, &["alignment, 0"], |m| m.write_aligned(0, &values, 0));
    assert_refused(64, &["64 are mapped"], |m| m.write(u64::MAX - 3, &values));
    assert_refused(64, &["64 are mapped"], |m| m.write_strided(0, &values, 1 << 63));
    assert_refused(64, &["64 are mapped"], |m| m.write::<u32>(65, &[]));
}

#[test]
fn a_null_pointer_and_whole_size_are_refused() {
    let new = |pointer: *mut u8, size| unsafe { MappedMemory::new(pointer.cast(), size) };
    assert_says(panic_text(|| new(ptr::null_mut(), 4)), &["null"]);
    assert_says(panic_text(|| new(&mut 0, vk::WHOLE_SIZE)), &["WHOLE_SIZE"]);
}

#[test]
fn a_write_does_what_indexing_a_vector_does() {
    for_random_cases(300, |rng| {
        let (size, offset, stride) = (rng.usize(..64), rng.usize(..16), rng.usize(4..12));
        let values = Vec::from_iter((0..rng.usize(1..6)).map(|_| rng.u32(..)));
        let write = |m: &mut MappedMemory| m.write_strided(offset as u64, &values, stride as u64);
        let mut expected = vec![UNTOUCHED; size];
        for (position, value) in values.iter().enumerate() {
            let start = offset + position * stride;
            match expected.get_mut(start..start + 4) {
                Some(target) => target.copy_from_slice(&value.to_le_bytes()),
                None => return assert_refused(size, &["are mapped"], write),
            }
        }
        assert_eq!(after(size, write), expected);
    });
}
