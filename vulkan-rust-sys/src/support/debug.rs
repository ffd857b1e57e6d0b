//! The routines behind every `Debug`. A type describes itself in one string, which is far cheaper
//! to compile than an expression for each of its members or values.

use crate::StructureType;
use core::ffi::c_void;
use core::fmt::{Debug, Formatter, Result};
use core::ptr;

pub fn handle(f: &mut Formatter<'_>, name: &str, raw: u64) -> Result {
    write!(f, "{name}({raw:#x})")
}

/// The pairs in `NAME=number NAME=number`.
#[inline]
fn values(names: &str) -> impl Iterator<Item = (&str, i32)> {
    names.split(' ').filter_map(|word| {
        let (name, number) = word.split_once('=')?;
        Some((name, number.parse().ok()?))
    })
}

/// Not inline: every `unwrap` of a `VkResult` would bring the parser into the user's crate.
pub fn enumerant(f: &mut Formatter<'_>, number: i32, names: &str) -> Result {
    match values(names).find(|value| value.1 == number) {
        Some((name, _)) => f.pad(name),
        None => number.fmt(f),
    }
}

/// The numbers in `names` are the positions of bits.
#[inline]
pub fn flags(f: &mut Formatter<'_>, mut bits: u64, names: &str) -> Result {
    if bits == 0 {
        return f.write_str("(empty)");
    }
    let mut separator = "";
    for (name, position) in values(names) {
        if bits >> position & 1 != 0 {
            write!(f, "{separator}{name}")?;
            (bits, separator) = (bits & !(1 << position), " | ");
        }
    }
    if bits == 0 { Ok(()) } else { write!(f, "{separator}{bits:#x}") }
}

/// Shows a struct. `description` is its name, then a word for each field. A field of a common
/// type is `name:letter`, and is read from where C lays it out. Any other is just its name, and
/// takes the next of `others`.
///
/// # Safety
///
/// `T` must be `repr(C)`. Up to its last word with a letter, the description must list all fields
/// in order, with the right letters, and `others` must be references to those without one.
#[inline]
pub unsafe fn fields<T>(
    f: &mut Formatter<'_>,
    value: &T,
    description: &str,
    others: &[&dyn Debug],
) -> Result {
    let mut others = others.iter();
    // SAFETY: passed on to the caller.
    unsafe { show(f, ptr::from_ref(value).cast(), description, &mut |_| others.next().copied()) }
}

/// # Safety
///
/// As for [`fields`], with a letter for every field.
#[inline]
pub unsafe fn simple_fields<T>(f: &mut Formatter<'_>, value: &T, description: &str) -> Result {
    // SAFETY: passed on to the caller.
    unsafe { fields(f, value, description, &[]) }
}

/// Like [`fields`], but it reads the fields without a letter too, as the types in the tuple `L`.
/// Types compile faster than references do.
///
/// # Safety
///
/// `value` must be `repr(C)`, and the description and `L` must list all its fields in order.
#[inline]
pub unsafe fn typed_fields<L: Types>(
    f: &mut Formatter<'_>,
    value: &impl Sized,
    description: &str,
) -> Result {
    let mut readers = L::READERS.iter();
    // SAFETY: passed on to the caller.
    unsafe {
        show(f, ptr::from_ref(value).cast(), description, &mut |from| Some(readers.next()?(from)))
    }
}

/// A tuple of fields' types.
pub trait Types {
    /// [`field`] for each. A result lives only as long as its struct.
    const READERS: &[unsafe fn(*const u8) -> &'static dyn Debug];
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Debug + 'static, $($rest: Debug + 'static),*> Types for ($first, $($rest),*) {
            const READERS: &[unsafe fn(*const u8) -> &'static dyn Debug] =
                &[field::<$first>, $(field::<$rest>),*];
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H);

/// `other` gives the next field without a letter, which lies at or after its argument.
///
/// # Safety
///
/// As for [`fields`], with `next` at the start of the struct.
#[inline]
unsafe fn show<'a>(
    f: &mut Formatter<'_>,
    mut next: *const u8,
    description: &str,
    other: &mut dyn FnMut(*const u8) -> Option<&'a dyn Debug>,
) -> Result {
    let mut words = description.split(' ');
    let mut out = f.debug_struct(words.next().unwrap_or_default());
    for word in words {
        let (name, letter) = word.split_once(':').unwrap_or((word, ""));
        // SAFETY: `next` is at the end of the field before, and the caller vouches for the letter.
        let value = unsafe {
            match letter {
                "s" => field::<StructureType>(next),
                "p" => field::<*const c_void>(next),
                "b" => field::<u8>(next),
                "h" => field::<u16>(next),
                "u" => field::<u32>(next),
                "i" => field::<i32>(next),
                "f" => field::<f32>(next),
                "l" => field::<u64>(next),
                "z" => field::<usize>(next),
                _ => other(next).ok_or(core::fmt::Error)?,
            }
        };
        out.field(name, value);
        next = next.with_addr(ptr::from_ref(value).addr() + size_of_val(value));
    }
    out.finish()
}

/// # Safety
///
/// The first address from `from` on that is aligned for a `T` must hold one, which lives for `'a`.
#[inline]
unsafe fn field<'a, T: Debug + 'a>(from: *const u8) -> &'a dyn Debug {
    // SAFETY: passed on to the caller.
    unsafe { &*from.map_addr(|address| address.next_multiple_of(align_of::<T>())).cast::<T>() }
}
