//! What the registry says about the value of a field, beyond its type. Only the docs use it.

use super::context::{Class, Context, has_header};
use super::enums::Values;
use super::names;
use crate::error::Result;
use crate::registry::length::Length;
use crate::registry::{Type, TypeKind, Variable};
use std::collections::HashMap;

/// By the Rust names of a struct, and then of a field.
pub type Rules = HashMap<String, HashMap<String, Vec<Rule>>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    MayBe(Nothing),
    MustNotBe(Nothing),
    /// Of a type that can hold several.
    OneFlag,
    /// It is an array, whose length is given by this field and measured in this way.
    CountedBy(String, Measure),
    /// It gives the length of these arrays.
    Counts(Vec<String>, Measure),
    /// It is a union, and this field says which member is in use.
    SelectedBy(String),
    /// It says which member of this union is in use.
    Selects(String),
    /// It is the member in use when the selector, of type `ty`, has one of these values.
    SelectedFor {
        ty: String,
        values: Vec<String>,
    },
    Synchronized {
        sometimes: bool,
    },
}

/// What a field's zeroed value is called.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nothing {
    Null,
    Empty,
    Zero,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Elements,
    Bytes,
    Bits,
}

pub(super) fn build(cx: &Context, values: &Values) -> Result<Rules> {
    let mut rules = Rules::new();
    for ty in cx.selection.types.values() {
        let TypeKind::Struct { is_union, returned_only, members, .. } = &ty.kind else { continue };
        let members = &members[if has_header(members) { 2 } else { 0 }..];
        let lengths = members.iter().map(|member| cx.lengths(member, &ty.name));
        let counts: Vec<_> =
            lengths.map(|all| Ok(all?.into_iter().next())).collect::<Result<_>>()?;
        // The video headers say nothing on what is optional.
        let is_input = !returned_only && !is_union && ty.name.starts_with("Vk");
        for (member, length) in members.iter().zip(&counts) {
            let mut own = Vec::new();
            let counted = members.iter().zip(&counts).filter_map(|(array, length)| {
                let (count, measure) = counted_by(array, length, members)?;
                (count == member.decl.name && measure != Measure::Bits).then_some((array, measure))
            });
            let (arrays, measures): (Vec<_>, Vec<_>) = counted.unzip();
            if let Some((count, measure)) = counted_by(member, length, members) {
                own.push(Rule::CountedBy(names::of_field(count), measure));
            }
            if let Some(&measure) = measures.first() {
                own.push(Rule::Counts(arrays.iter().map(|array| field(array)).collect(), measure));
            }
            own.extend(member.selector.as_deref().map(|s| Rule::SelectedBy(names::of_field(s))));
            for union in members.iter().filter(|m| m.selector.as_ref() == Some(&member.decl.name)) {
                own.push(Rule::Selects(field(union)));
                select(cx, values, member, union, &mut rules);
            }
            if is_input {
                own.extend(presence(cx, member, length, &arrays)?);
            }
            if let Some(text) = member.extern_sync.as_deref().filter(|text| *text != "false") {
                own.push(Rule::Synchronized { sometimes: text.starts_with("maybe") });
            }
            of_member(&mut rules, ty, member).extend(own);
        }
    }
    Ok(rules)
}

fn field(member: &Variable) -> String {
    names::of_field(&member.decl.name)
}

fn of_member<'a>(rules: &'a mut Rules, ty: &Type, member: &Variable) -> &'a mut Vec<Rule> {
    rules.entry(names::of_type(&ty.name)).or_default().entry(field(member)).or_default()
}

/// The sibling that gives an array's length.
fn counted_by<'l>(
    array: &Variable,
    length: &'l Option<Length>,
    siblings: &[Variable],
) -> Option<(&'l str, Measure)> {
    let is_untyped = array.decl.base == "void" && array.decl.pointers.len() == 1;
    let (count, measure) = match length.as_ref()? {
        // Untyped data is measured in bytes, unless another member gives its elements a type.
        Length::Name(count) if !is_untyped || count.ends_with("Count") => {
            (count, Measure::Elements)
        }
        Length::Name(count) | Length::Divided(count, _) => (count, Measure::Bytes),
        Length::RoundedUp(count, _) => (count, Measure::Bits),
        _ => return None,
    };
    siblings.iter().any(|sibling| sibling.decl.name == *count).then_some((count, measure))
}

fn is_flag_bits(cx: &Context, member: &Variable) -> Result<bool> {
    let class = cx.class(&member.decl.base, &member.at)?;
    Ok(matches!(class, Class::Token(ty) if ty.name.contains("FlagBits")))
}

/// Whether a field may be left zeroed, as far as the implicit valid usage says.
fn presence(
    cx: &Context,
    member: &Variable,
    length: &Option<Length>,
    arrays: &[&Variable],
) -> Result<Vec<Rule>> {
    let is_checked = |member: &Variable| !member.optional && !member.no_auto_validity;
    let class = cx.class(&member.decl.base, &member.at)?;
    let (nothing, is_demanded) = match class {
        _ if !member.decl.dimensions.is_empty() => return Ok(Vec::new()),
        // An array of no elements may be null, and an opaque pointer is not looked at.
        _ if !member.decl.pointers.is_empty() => {
            let is_array = !matches!(length, None | Some(Length::NullTerminated));
            (Nothing::Null, !is_array && !matches!(class, Class::Void | Class::Opaque))
        }
        _ if is_flag_bits(cx, member)? => {
            return Ok(match member.optional {
                true => vec![Rule::OneFlag, Rule::MayBe(Nothing::Empty)],
                false => vec![Rule::OneFlag],
            });
        }
        Class::Token(Type { kind: TypeKind::Handle { .. }, .. }) => (Nothing::Null, true),
        Class::Token(Type { kind: TypeKind::Bitmask { .. }, requires, .. }) => {
            (Nothing::Empty, requires.is_some())
        }
        Class::Foreign if member.decl.base.starts_with("PFN_") => (Nothing::Null, true),
        Class::Integer | Class::Token(_) | Class::Foreign => {
            (Nothing::Zero, arrays.iter().any(|array| is_checked(array)))
        }
        _ => (Nothing::Zero, false),
    };
    Ok(match member.optional {
        true => vec![Rule::MayBe(nothing)],
        false if is_demanded && is_checked(member) => vec![Rule::MustNotBe(nothing)],
        false => Vec::new(),
    })
}

/// Tells each member of a union which values of `selector` stand for it.
fn select(cx: &Context, values: &Values, selector: &Variable, union: &Variable, rules: &mut Rules) {
    let classes = [selector, union].map(|member| cx.class(&member.decl.base, &member.at));
    let [Ok(Class::Token(selector)), Ok(Class::Struct(union, members))] = classes else {
        return;
    };
    let ty = names::of_type(&selector.name);
    for member in members {
        let known = member.selection.iter().filter_map(|c_name| values.find(&ty, c_name));
        let values: Vec<_> = known.map(|value| value.item.name.clone()).collect();
        let is_selected = !values.is_empty();
        let (rule, own) =
            (Rule::SelectedFor { ty: ty.clone(), values }, of_member(rules, union, member));
        if is_selected && !own.contains(&rule) {
            own.push(rule);
        }
    }
}
