//! API constants, extension names and the macros that stand for numbers.

use super::context::Context;
use super::index::follow;
use super::item::{Item, Legacy, two_values};
use super::names;
use crate::error::Result;
use crate::registry::{EnumValue, Enumerant, GroupKind, Type, TypeKind};
use std::collections::BTreeMap;

pub struct Constant {
    pub item: Item,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// With its Rust type. A constant that is the length of an array is a `usize`.
    Integer(&'static str, u64),
    Float(f32),
    /// Variant, major, minor and patch.
    Version([u32; 4]),
    Text(String),
}

/// Macros that only C needs, and those that are functions in the sys crate's `version.rs`.
const OTHER_MACROS: &str = "VK_DEFINE_HANDLE VK_DEFINE_NON_DISPATCHABLE_HANDLE VK_NULL_HANDLE \
    VK_USE_64_BIT_PTR_DEFINES VK_API_VERSION VK_MAKE_VERSION VK_VERSION_MAJOR VK_VERSION_MINOR \
    VK_VERSION_PATCH VK_MAKE_API_VERSION VK_API_VERSION_VARIANT VK_API_VERSION_MAJOR \
    VK_API_VERSION_MINOR VK_API_VERSION_PATCH VK_MAKE_VIDEO_STD_VERSION";

pub(super) fn build(cx: &Context) -> Result<Vec<Constant>> {
    let mut constants = BTreeMap::new();
    for ty in cx.selection.types.values() {
        if matches!(ty.kind, TypeKind::Define(_)) && !OTHER_MACROS.split(' ').any(|m| m == ty.name)
        {
            let item = cx.item(&ty.at, &ty.name, names::of_constant(&ty.name));
            constants.insert(&*ty.name, Constant { item, value: macro_value(cx, ty)? });
        }
    }

    let groups = cx.index.vk.groups.iter().chain(&cx.index.video.groups);
    let definitions: Vec<&Enumerant> = (groups.filter(|group| group.kind == GroupKind::Constants))
        .flat_map(|group| &group.values)
        .chain(cx.selection.enumerants.iter().copied().filter(|e| e.extends.is_none()))
        .collect();
    let by_name: BTreeMap<&str, &Enumerant> = definitions.iter().map(|e| (&*e.name, *e)).collect();
    for definition in definitions.iter().filter(|e| cx.selection.contains(&e.name)) {
        let target = resolve(definition, |name| by_name.get(name).copied())?;
        let mut item =
            cx.item(&definition.at, &definition.name, names::of_constant(&definition.name));
        item.comment.clone_from(&definition.comment);
        if definition.deprecated {
            let replacement = Some(names::of_constant(&target.name)).filter(|n| *n != item.name);
            item.legacy = Some(Legacy { replacement, ..Legacy::default() });
        }
        let value = match &target.value {
            EnumValue::Literal(text) => (constants.get(&**text).map(|other| other.value.clone()))
                .or_else(|| literal(text, target.c_type.as_deref())),
            _ => None,
        };
        let unreadable = || target.at.error(format!("{}: cannot read its value", target.name));
        let value = match value.ok_or_else(unreadable)? {
            Value::Integer(_, length)
                if [definition, target]
                    .iter()
                    .any(|e| cx.selection.array_lengths.contains_key(&*e.name)) =>
            {
                Value::Integer("usize", length)
            }
            value => value,
        };
        let first =
            constants.entry(&definition.name).or_insert(Constant { item, value: value.clone() });
        if first.value != value {
            return Err(two_values(&first.item, &definition.name, &definition.at));
        }
    }

    for (name, at) in &cx.selection.array_lengths {
        if !matches!(
            constants.get(name),
            Some(Constant { value: Value::Integer("usize", 1..), .. })
        ) {
            return Err(at.error(format!("the array length {name} is not a positive constant")));
        }
    }
    Ok(constants.into_values().collect())
}

/// The enumerant that `start` stands for in the end.
pub(super) fn resolve<'r>(
    start: &'r Enumerant,
    find: impl Fn(&str) -> Option<&'r Enumerant>,
) -> Result<&'r Enumerant> {
    follow(
        start,
        |e| (&e.name, &e.at),
        |e| match &e.value {
            EnumValue::Alias(target) => find(target).map(Some).ok_or_else(|| {
                e.at.error(format!("{} is an alias of {target}, which is undefined", e.name))
            }),
            _ => Ok(None),
        },
    )
}

/// A decimal or hexadecimal C integer, perhaps negative.
pub(super) fn integer(text: &str) -> Option<i128> {
    let digits = text.strip_prefix('-').unwrap_or(text).trim_end_matches(['U', 'L', 'u', 'l']);
    let magnitude = match digits.strip_prefix("0x") {
        Some(hex) => u64::from_str_radix(hex, 16).ok()?,
        // C would read it as octal.
        None if digits.len() > 1 && digits.starts_with('0') => return None,
        None => digits.parse().ok()?,
    };
    Some(if text.starts_with('-') { -i128::from(magnitude) } else { magnitude.into() })
}

fn literal(text: &str, c_type: Option<&str>) -> Option<Value> {
    if let Some(quoted) = text.strip_prefix('"') {
        let is_plain = |c: char| c == ' ' || c.is_ascii_graphic() && !"\"\\".contains(c);
        let text = quoted.strip_suffix('"').filter(|text| text.chars().all(is_plain))?;
        return Some(Value::Text(text.to_owned()));
    }
    let (ty, max) = match c_type.unwrap_or("uint32_t") {
        "float" => {
            let value: f32 = text.trim_end_matches(['f', 'F']).parse().ok()?;
            return value.is_finite().then_some(Value::Float(value));
        }
        "uint8_t" => ("u8", u8::MAX.into()),
        "uint16_t" => ("u16", u16::MAX.into()),
        "uint32_t" => ("u32", u32::MAX.into()),
        "uint64_t" => ("u64", u64::MAX),
        _ => return None,
    };
    let value = match text.strip_prefix("(~").and_then(|rest| rest.strip_suffix(')')) {
        Some(inverted) if inverted.ends_with("ULL") => !u64::try_from(integer(inverted)?).ok()?,
        Some(inverted) if inverted.ends_with('U') => {
            (!u32::try_from(integer(inverted)?).ok()?).into()
        }
        _ => u64::try_from(integer(text)?).ok()?,
    };
    (value <= max).then_some(Value::Integer(ty, value))
}

/// What follows the name in `#define NAME ...`.
fn macro_body(ty: &Type) -> Option<&str> {
    let TypeKind::Define(text) = &ty.kind else { return None };
    let line = text.lines().find_map(|line| line.trim().strip_prefix("#define"))?;
    Some(line.trim().strip_prefix(&ty.name)?.split("//").next()?.trim())
}

fn macro_value(cx: &Context, ty: &Type) -> Result<Value> {
    let number = |text: &str| {
        let text = cx.index.find_type(text.trim()).and_then(macro_body).unwrap_or(text.trim());
        u32::try_from(integer(text)?).ok()
    };
    let value = macro_body(ty).and_then(|body| {
        let Some((name, arguments)) = body.split_once('(') else {
            return Some(Value::Integer("u32", number(body)?.into()));
        };
        let parts: Vec<u32> =
            arguments.strip_suffix(')')?.split(',').map(number).collect::<Option<_>>()?;
        let version = match (name, &parts[..]) {
            ("VK_MAKE_API_VERSION", &[variant, major, minor, patch]) => {
                [variant, major, minor, patch]
            }
            ("VK_MAKE_VIDEO_STD_VERSION", &[major, minor, patch]) => [0, major, minor, patch],
            _ => return None,
        };
        let fits = version.iter().zip([3, 7, 10, 12]).all(|(part, bits)| part >> bits == 0);
        fits.then_some(Value::Version(version))
    });
    value.ok_or_else(|| ty.at.error(format!("{}: cannot read this macro", ty.name)))
}

pub(super) fn spec_version(cx: &Context, constants: &[Constant]) -> Result<String> {
    match constants.iter().find(|constant| constant.item.c_name == "VK_HEADER_VERSION_COMPLETE") {
        Some(Constant { value: Value::Version([_, major, minor, patch]), .. }) => {
            Ok(format!("{major}.{minor}.{patch}"))
        }
        _ => Err(cx.index.vk.at.error("VK_HEADER_VERSION_COMPLETE is not defined as a version")),
    }
}
