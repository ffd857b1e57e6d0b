//! SPIR-V as the aligned words that Vulkan takes.

use core::fmt;
#[cfg(any(unix, windows))]
use {
    alloc::vec::Vec,
    std::io::{self, Read},
};

const MAGIC: u32 = 0x0723_0203;
const HEADER_BYTES: usize = 20;

/// Embeds a SPIR-V file as a `&'static [u32]`. The path is relative to the file that calls it.
///
/// A file that [`read_spirv`] would refuse is a compile error. Either byte order works.
#[macro_export]
macro_rules! include_spirv {
    ($path:expr $(,)?) => {{
        #[allow(long_running_const_eval)]
        const WORDS: &[u32] = &$crate::embedded_spirv::<
            { ::core::include_bytes!($path).len() / 4 },
        >(::core::include_bytes!($path));
        WORDS
    }};
}

/// The work of [`include_spirv!`].
pub const fn embedded_spirv<const WORDS: usize>(bytes: &[u8]) -> [u32; WORDS] {
    let is_swapped = match check(bytes) {
        Ok(is_swapped) => is_swapped,
        Err(cause) => panic!("{}", cause),
    };
    assert!(bytes.len() == WORDS * 4);
    // SAFETY: the lengths agree, and any bytes are a `u32`. One read keeps a large shader clear of
    // the compiler's limit on steps.
    let mut words = unsafe { bytes.as_ptr().cast::<[u32; WORDS]>().read_unaligned() };
    let mut position = 0;
    while is_swapped && position < WORDS {
        words[position] = words[position].swap_bytes();
        position += 1;
    }
    words
}

/// Reads a SPIR-V module of either byte order.
///
/// # Errors
///
/// Those of the reader, or `InvalidData` with the cause: the input is empty, is text, lacks the
/// magic number, or ends inside a word, the header or an instruction.
#[cfg(any(unix, windows))]
pub fn read_spirv(mut reader: impl Read) -> io::Result<Vec<u32>> {
    let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
    let mut bytes = Vec::new();
    // What is no module may be huge or endless, so look at its start first.
    reader.by_ref().take(4).read_to_end(&mut bytes)?;
    byte_order(&bytes).map_err(invalid)?;
    reader.read_to_end(&mut bytes)?;
    let is_swapped = check(&bytes).map_err(invalid)?;
    Ok((0..bytes.len()).step_by(4).map(|offset| word(&bytes, offset, is_swapped)).collect())
}

#[inline]
const fn word(bytes: &[u8], offset: usize, is_swapped: bool) -> u32 {
    let word = u32::from_ne_bytes([
        bytes[offset],
        bytes[offset + 1],
        bytes[offset + 2],
        bytes[offset + 3],
    ]);
    if is_swapped { word.swap_bytes() } else { word }
}

/// Whether the magic number is in the other byte order, or why there is none.
#[inline]
const fn byte_order(bytes: &[u8]) -> Result<bool, &'static str> {
    const fn is_text(byte: u8) -> bool {
        byte.is_ascii_graphic() || byte.is_ascii_whitespace()
    }
    const TEXT: &str = "not SPIR-V: it has no magic number and looks like text, such as GLSL; \
                        compile it first, with glslc for one";
    match *bytes {
        [] => Err("not SPIR-V: the input is empty"),
        [_, _, _, _, ..] if word(bytes, 0, false) == MAGIC => Ok(false),
        [_, _, _, _, ..] if word(bytes, 0, true) == MAGIC => Ok(true),
        [a, b, c, ..] if is_text(a) && is_text(b) && is_text(c) => Err(TEXT),
        // The byte order marks of UTF-8 and UTF-16.
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Err(TEXT),
        [_, _, _, _, ..] => Err("not SPIR-V: it does not start with the magic number 0x07230203"),
        _ => Err("the SPIR-V is cut off: it ends inside its magic number"),
    }
}

/// As [`byte_order`], for a module that is also whole.
#[inline]
const fn check(bytes: &[u8]) -> Result<bool, &'static str> {
    let is_swapped = match byte_order(bytes) {
        Ok(is_swapped) => is_swapped,
        refusal => return refusal,
    };
    if bytes.len() % 4 != 0 {
        return Err("the SPIR-V is cut off or damaged: its length is not a multiple of 4 bytes");
    }
    if bytes.len() < HEADER_BYTES {
        return Err("the SPIR-V is cut off: it ends inside its header");
    }
    let mut offset = HEADER_BYTES;
    while offset < bytes.len() {
        let words = (word(bytes, offset, is_swapped) >> 16) as usize;
        if words == 0 {
            return Err("the SPIR-V is damaged: an instruction has a length of 0");
        }
        offset += words * 4;
    }
    if offset > bytes.len() {
        Err("the SPIR-V is cut off: it ends inside an instruction")
    } else {
        Ok(is_swapped)
    }
}

/// Views bytes as words, without a copy and without a look at what they hold.
///
/// `include_bytes!` gives no alignment, so use [`include_spirv!`] for a file.
#[inline]
pub fn cast_to_u32(bytes: &[u8]) -> Result<&[u32], BytecodeError> {
    let words = bytes.as_ptr().cast::<u32>();
    if bytes.len() % 4 != 0 {
        Err(BytecodeError::InvalidLength(bytes.len()))
    } else if bytes.is_empty() {
        Ok(&[])
    } else if !words.is_aligned() {
        Err(BytecodeError::Misaligned)
    } else {
        // SAFETY: the pointer is aligned, the bytes make whole words, and any bytes are a `u32`.
        Ok(unsafe { core::slice::from_raw_parts(words, bytes.len() / 4) })
    }
}

/// Why [`cast_to_u32`] cannot view bytes as words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BytecodeError {
    /// This many bytes are not a whole number of words.
    InvalidLength(usize),
    /// The bytes do not start at a multiple of 4.
    Misaligned,
}

impl fmt::Display for BytecodeError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidLength(len) => {
                write!(f, "the SPIR-V's length of {len} bytes is not a multiple of 4")?
            }
            Self::Misaligned => f.write_str("the SPIR-V is not aligned to 4 bytes")?,
        }
        f.write_str(": embed a compiled shader with include_spirv!, or load one with read_spirv")
    }
}

impl core::error::Error for BytecodeError {}
