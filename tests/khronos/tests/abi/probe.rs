//! What rustc made of every item of the sys crate, in the words of `c/facts.py`.

use std::alloc::Layout;
use std::any::type_name;
use std::ffi::CStr;
use std::mem::{MaybeUninit, offset_of};
use std::slice;
use vk::support::{FlagSet, FlagTag, Tagged};
use vulkan_rust_sys as vk;

type TypeName = fn() -> &'static str;

/// The rows are data, since a statement for each would take minutes to compile.
enum Row {
    Type(&'static str, TypeName, Layout),
    PlatformType(&'static str, TypeName),
    Handle(&'static str, TypeName, vk::ObjectType),
    Member(&'static str, &'static str, usize, (TypeName, usize)),
    Slot(&'static str, (TypeName, usize)),
    Bitfield(&'static str, &'static str, fn() -> String),
    DefaultType(&'static str, fn() -> vk::StructureType),
    Tag(&'static str, fn() -> vk::StructureType),
    Value(&'static str, i128),
    Constant(&'static str, &'static dyn Show),
}

const fn pointee<F>(_: *const F) -> (TypeName, usize) {
    (type_name::<F>, size_of::<F>())
}

macro_rules! field {
    ($owner:ty, $field:ident) => {
        // SAFETY: the field's address is taken within a live allocation, and nothing is read.
        pointee(unsafe { &raw const (*MaybeUninit::<$owner>::uninit().as_ptr()).$field })
    };
}

macro_rules! member {
    ($owner:ident, $field:ident) => {
        Member(
            stringify!($owner),
            stringify!($field),
            offset_of!(vk::$owner, $field),
            field!(vk::$owner, $field),
        )
    };
}

macro_rules! slot {
    (commands::$table:ident, $field:ident) => {
        Slot(stringify!($field), field!(vk::commands::$table, $field))
    };
}

macro_rules! handle {
    ($name:ident) => {
        Handle(
            stringify!($name),
            type_name::<<vk::$name as vk::Handle>::Repr>,
            <vk::$name as vk::Handle>::TYPE,
        )
    };
}

macro_rules! bitfield {
    ($owner:ident, $getter:ident, $setter:ident) => {
        Bitfield(stringify!($owner), stringify!($getter), || {
            bitfield(vk::$owner::$getter, vk::$owner::$setter)
        })
    };
}

static ROWS: &[&[Row]] = {
    use Row::*;
    include!(concat!(env!("OUT_DIR"), "/rows.rs"))
};

/// The type of a bitfield.
trait Bits {
    fn from_bits(bits: u32) -> Self;
    fn bits(self) -> u32;
}

impl Bits for u32 {
    fn from_bits(bits: u32) -> Self {
        bits
    }

    fn bits(self) -> u32 {
        self
    }
}

impl<Tag: FlagTag> Bits for FlagSet<Tag, u32> {
    fn from_bits(bits: u32) -> Self {
        Self::from_raw(bits)
    }

    fn bits(self) -> u32 {
        self.as_raw()
    }
}

/// Does what `BITFIELD` in `c/report.h` does.
fn bitfield<S, B: Bits>(get: fn(&S) -> B, set: fn(&mut S, B)) -> String {
    let mut value = MaybeUninit::<S>::zeroed();
    let value = value.as_mut_ptr();
    // SAFETY: any bytes are a valid Vulkan struct, a setter leaves the padding as it is, and each
    // reference ends before the next is made.
    unsafe {
        let bytes = move || slice::from_raw_parts_mut(value.cast::<u8>(), size_of::<S>());
        set(&mut *value, B::from_bits(u32::MAX));
        let ones = describe_bits(bytes());
        set(&mut *value, B::from_bits(1));
        let one = describe_bits(bytes());
        fill_with_noise(bytes());
        format!("{}: {ones}, 1 {one}, reads {}", plain(type_name::<B>()), get(&*value).bits())
    }
}

fn describe_bits(bytes: &[u8]) -> String {
    let set: Vec<_> =
        (0..bytes.len() * 8).filter(|bit| (bytes[bit / 8] >> (bit % 8)) & 1 != 0).collect();
    match (set.first(), set.last()) {
        (Some(first), Some(last)) => format!("sets {} bits in {first}..={last}", set.len()),
        _ => "sets no bit".into(),
    }
}

fn fill_with_noise(bytes: &mut [u8]) {
    for (byte, position) in bytes.iter_mut().zip(1..) {
        *byte = (0x9E37_79B1_u32.wrapping_mul(position) >> 24) as u8;
    }
}

/// A constant's type and value.
trait Show: Sync {
    fn show(&self) -> String;
}

macro_rules! show {
    ($($type:ty: $format:literal),*) => {$(
        impl Show for $type {
            fn show(&self) -> String {
                format!(concat!(stringify!($type), " = ", $format), self)
            }
        }
    )*};
}

show!(u8: "{}", u16: "{}", u32: "{}", u64: "{}", usize: "{}", i32: "{}", f32: "{:.9}");

impl Show for &CStr {
    fn show(&self) -> String {
        format!("&CStr = {}", self.to_str().unwrap())
    }
}

/// A type's name without the modules.
fn plain(name: &str) -> String {
    let mut parts: Vec<_> = name.split("::").collect();
    let last = parts.pop().unwrap();
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    parts.iter().map(|part| part.trim_end_matches(in_word)).chain([last]).collect()
}

/// The arguments are those of `SAMPLES` in `c/facts.py`.
const MACROS: [(&str, u32); 10] = [
    ("VK_MAKE_API_VERSION", vk::make_api_version(5, 0x55, 0x2AB, 0xDEF)),
    ("VK_MAKE_VERSION", vk::make_version(0x55, 0x2AB, 0xDEF)),
    ("VK_MAKE_VIDEO_STD_VERSION", vk::make_version(0x55, 0x2AB, 0xDEF)),
    ("VK_API_VERSION_VARIANT", vk::api_version_variant(0xBABC_DEF5)),
    ("VK_API_VERSION_MAJOR", vk::api_version_major(0xBABC_DEF5)),
    ("VK_API_VERSION_MINOR", vk::api_version_minor(0xBABC_DEF5)),
    ("VK_API_VERSION_PATCH", vk::api_version_patch(0xBABC_DEF5)),
    ("VK_VERSION_MAJOR", vk::version_major(0xBABC_DEF5)),
    ("VK_VERSION_MINOR", vk::version_minor(0xBABC_DEF5)),
    ("VK_VERSION_PATCH", vk::version_patch(0xBABC_DEF5)),
];

pub fn facts() -> String {
    let mut facts = include_str!(concat!(env!("OUT_DIR"), "/names.txt")).to_owned();
    let mut add = |kind: &str, path: &str, text: String| {
        facts += &format!("{kind}\t{}\t{text}\n", path.replace("r#", ""));
    };
    for row in ROWS.iter().copied().flatten() {
        match *row {
            Row::Type(path, name, layout) => {
                let kind = if path.starts_with("PFN_") { "signature" } else { "type" };
                add(kind, path, plain(name()));
                add("layout", path, format!("size {}, align {}", layout.size(), layout.align()));
            }
            Row::PlatformType(path, name) => add("type", path, plain(name())),
            Row::Handle(path, repr, object) => {
                add("handle", path, format!("{}, object type {}", repr(), object.as_raw()));
            }
            Row::Member(owner, field, offset, (name, size)) => {
                add("offset", &format!("{owner}.{field}"), format!("{size} bytes at {offset}"));
                add("member", &format!("{owner}.{field}"), plain(name()));
            }
            Row::Slot(field, (name, _)) => add("slot", field, plain(name())),
            Row::Bitfield(owner, field, try_it) => {
                add("bitfield", &format!("{owner}.{field}"), try_it());
            }
            Row::DefaultType(path, s_type) => {
                add("default", path, s_type().as_raw().to_string());
            }
            Row::Tag(path, s_type) => add("tag", path, s_type().as_raw().to_string()),
            Row::Value(path, value) => add("value", path, value.to_string()),
            Row::Constant(path, value) => add("constant", path, value.show()),
        }
    }
    for (name, value) in MACROS {
        add("macro", name, value.to_string());
    }
    facts
}
