//! The SPIR-V readers, and the views of values as bytes.

use crate::common::for_random_cases;
use fastrand::Rng;
use std::io::{self, Cursor, ErrorKind, Read};
use test_support::assert_says;
use vulkan_rust::{BytecodeError, as_bytes, as_bytes_mut, cast_to_u32, include_spirv, read_spirv};

/// A header, and an instruction of each length.
pub fn module(lengths: &[u32]) -> Vec<u32> {
    let instruction = |&len: &u32| (0..len).map(move |n| if n == 0 { len << 16 | 5 } else { n });
    let header = [0x0723_0203, 0x0001_0000, 0, 1, 0];
    header.into_iter().chain(lengths.iter().flat_map(instruction)).collect()
}

pub fn bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn random_module(rng: &mut Rng) -> (Vec<u32>, Vec<u32>) {
    let lengths = Vec::from_iter((0..rng.usize(..6)).map(|_| rng.u32(1..6)));
    (module(&lengths), lengths)
}

fn in_either_order(words: &[u32]) -> [Vec<u8>; 2] {
    [bytes(words), words.iter().flat_map(|word| word.to_be_bytes()).collect()]
}

#[track_caller]
fn assert_refused(input: impl Read, cause: &[&str]) {
    let error = read_spirv(input).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert_says(error, cause);
}

/// Gives one byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(ErrorKind::Interrupted.into()) } else { (&mut self.0).take(1).read(buffer) }
    }
}

#[test]
fn a_module_is_read_in_either_byte_order_from_any_address_and_reader() {
    for_random_cases(100, |rng| {
        let (words, _) = random_module(rng);
        for input in in_either_order(&words) {
            let offset = rng.usize(..4);
            let shifted = [&vec![0; offset], &input[..]].concat();
            assert_eq!(read_spirv(&shifted[offset..]).unwrap(), words);
            assert_eq!(read_spirv(Trickle(&input, false)).unwrap(), words);
            assert_eq!(read_spirv(&mut Cursor::new(input)).unwrap(), words);
        }
    });
}

#[test]
fn every_cut_that_can_be_seen_is_named() {
    for_random_cases(40, |rng| {
        let (words, lengths) = random_module(rng);
        let ends = Vec::from_iter((0..=lengths.len()).map(|n| 4 * module(&lengths[..n]).len()));
        for input in in_either_order(&words) {
            for len in 0..input.len() {
                let cut = &input[..len];
                match len {
                    0 => assert_refused(cut, &["empty"]),
                    1..4 => assert_refused(cut, &["cut off", "magic number"]),
                    _ if len % 4 != 0 => assert_refused(cut, &["cut off", "multiple of 4"]),
                    4..20 => assert_refused(cut, &["cut off", "header"]),
                    _ if ends.contains(&len) => {
                        assert_eq!(read_spirv(cut).unwrap(), words[..len / 4])
                    }
                    _ => assert_refused(cut, &["cut off", "instruction"]),
                }
            }
        }
    });
}

#[test]
fn shader_source_is_called_text_at_any_length_and_in_any_encoding() {
    for source in
        ["#version 450\nvoid main() {}\n", "// Größe\n", "\r\n\t#version 460", "\u{FEFF}#v"]
    {
        for spaces in 0..4 {
            let source = format!("{source}{:spaces$}", "");
            assert_refused(source.as_bytes(), &["text", "GLSL", "glslc"]);
        }
    }
    for encode in [u16::to_le_bytes, u16::to_be_bytes] {
        let source = Vec::from_iter("\u{FEFF}#version 450".encode_utf16().flat_map(encode));
        assert_refused(&source[..], &["text", "GLSL"]);
    }
}

#[test]
fn other_input_is_refused_without_reading_it_all() {
    let mut huge = io::repeat(0).take(1 << 20);
    assert_refused(&mut huge, &["magic number"]);
    assert_eq!(huge.limit(), (1 << 20) - 4);
    assert_refused(&bytes(&[module(&[2]), vec![0]].concat())[..], &["damaged", "length of 0"]);
}

#[test]
fn a_readers_own_error_is_passed_on() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(ErrorKind::PermissionDenied.into())
        }
    }
    let start = bytes(&module(&[]));
    assert_eq!(read_spirv(start.chain(Failing)).unwrap_err().kind(), ErrorKind::PermissionDenied);
}

#[test]
fn a_damaged_module_is_refused_or_read_as_it_is() {
    for_random_cases(2000, |rng| {
        let mut input = bytes(&random_module(rng).0);
        let position = rng.usize(..input.len());
        input[position] = rng.u8(..);
        match read_spirv(&input[..]) {
            Ok(words) => assert_eq!(bytes(&words), input),
            Err(error) => assert_says(error, &["SPIR-V"]),
        }
    });
}

#[test]
fn a_file_is_embedded_in_either_byte_order() {
    static LITTLE: &[u32] = include_spirv!("../../spirv/little_endian.spv");
    let big: &'static [u32] =
        vulkan_rust::include_spirv!(concat!(env!("CARGO_MANIFEST_DIR"), "/spirv/big_endian.spv"));
    assert_eq!([LITTLE, big], [&module(&[1, 3])[..]; 2]);
}

/// Integers have no padding.
#[test]
fn a_cast_checks_length_and_alignment_and_copies_nothing() {
    let words = module(&[3]);
    let all = unsafe { as_bytes(&words[..]) };
    for (start, len) in (0..8).flat_map(|start| (0..24).map(move |len| (start, len))) {
        let cast: Result<&[u32], BytecodeError> = cast_to_u32(&all[start..][..len]);
        match (start % 4, len % 4) {
            _ if len == 0 => assert_eq!(cast, Ok(&[][..])),
            (0, 0) => assert!(std::ptr::eq(cast.unwrap(), &words[start / 4..][..len / 4])),
            (_, 0) => assert_says(cast.unwrap_err(), &["not aligned", "include_spirv!"]),
            _ => assert_says(cast.unwrap_err(), &[&format!("{len} bytes"), "include_spirv!"]),
        }
    }
}

/// The struct has no padding, and any bytes are valid for it.
#[test]
fn values_and_slices_are_viewed_as_bytes() {
    #[repr(C)]
    struct Push(u16, [u8; 2], f32);
    let mut push = Push(0x0102, [3, 4], 1.0);
    unsafe {
        assert_eq!(as_bytes(&push), [2, 1, 3, 4, 0, 0, 0x80, 0x3F]);
        assert_eq!(as_bytes(&[1u16, 2][..]), [1, 0, 2, 0]);
        assert!(as_bytes(&()).is_empty());
        as_bytes_mut(&mut push)[7] = 0xBF;
    }
    assert_eq!(push.2, -1.0);
}
