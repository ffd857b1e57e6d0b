//! The types that ash 0.38 has too, with the same layout and meaning.
//!
//! ash was made from an older registry, so a shared name proves nothing. `ash-types.txt` says what
//! each of its types is made of, and a type converts only if ours is made of the same.

use super::Model;
use super::enums::Kind;
use super::fields::{Bitfield, Field, FieldKind};
use super::names;
use super::plain::{Element, Plain, Target};
use super::structs::Struct;
use std::collections::BTreeMap;

/// The file's first lines explain its form.
pub const FACTS: &str = include_str!("../../ash-types.txt");

pub struct Conversion<'m> {
    pub ours: &'m str,
    /// The path from `ash::vk`.
    pub theirs: &'static str,
    pub carried: Carried,
}

/// What a value gets across as.
#[derive(Clone, Copy, PartialEq)]
pub enum Carried {
    Handle,
    Number,
    Bytes,
}

/// A line of the file.
struct Fact {
    kind: &'static str,
    path: &'static str,
    details: Vec<&'static str>,
}

pub fn conversions(model: &Model) -> Vec<Conversion<'_>> {
    let lines = FACTS.lines().filter(|line| !line.starts_with('#'));
    let facts = lines.filter_map(|line| {
        let mut words = line.split_whitespace();
        let (kind, path) = (words.next()?, words.next()?);
        Some((path.trim_start_matches("native::"), Fact { kind, path, details: words.collect() }))
    });
    let matcher = Matcher { plain: Plain::of(model), facts: facts.collect() };
    let convert = |(name, fact): (&&str, &Fact)| {
        let ours = matcher.plain.get(name).filter(|&ours| matcher.is_same(ours, name))?;
        let carried = match fact.kind {
            "handle" => Carried::Handle,
            "enum" | "flags" => Carried::Number,
            "struct" | "union" => Carried::Bytes,
            _ => return None,
        };
        Some(Conversion { ours: name_of(ours), theirs: fact.path, carried })
    };
    matcher.facts.iter().filter_map(convert).collect()
}

struct Matcher<'m> {
    plain: Plain<'m>,
    facts: BTreeMap<&'static str, Fact>,
}

impl<'m> Matcher<'m> {
    /// Whether `ours` is what ash calls `theirs`.
    fn is_same(&self, ours: Element<'m>, theirs: &str) -> bool {
        let (Some(fact), Some(namesake)) = (self.facts.get(theirs), self.plain.get(theirs)) else {
            return matches!(ours, Element::Number(number) if number == theirs);
        };
        name_of(ours) == name_of(namesake)
            && match (ours, fact.kind, &fact.details[..]) {
                (Element::Handle(ours), "handle", [repr]) => {
                    ours.dispatchable == (*repr == "usize")
                }
                (Element::Enum(ours), "enum" | "number", []) => ours.kind == Kind::Enum,
                (Element::Enum(ours), "flags", [repr]) => {
                    matches!(ours.kind, Kind::Flags(own) if own == *repr)
                }
                (Element::Struct(ours), "struct", members) if !ours.is_union => {
                    ours.fields.len() == members.len()
                        && ours.fields.iter().zip(members).all(|(f, m)| self.is_member(f, m))
                }
                (Element::Struct(ours), "union", members) if ours.is_union => {
                    self.is_union(ours, members)
                }
                _ => false,
            }
    }

    /// A union may have gained members, as long as they fit in what it was.
    fn is_union(&self, ours: &'m Struct, members: &[&str]) -> bool {
        let find = |member: &&str| ours.fields.iter().find(|field| self.is_member(field, member));
        let Some(shared) = members.iter().map(find).collect::<Option<Vec<_>>>() else {
            return false;
        };
        Target::ALL.into_iter().all(|target| {
            let then = self.plain.layout_of(shared.iter().copied(), true, target);
            let both = then.zip(self.plain.layout(ours, target));
            both.is_some_and(|(then, now)| (then.size, then.align) == (now.size, now.align))
        })
    }

    fn is_member(&self, ours: &Field, theirs: &str) -> bool {
        if let FieldKind::Bitfields(bitfields) = &ours.kind {
            return are_bitfields(bitfields, theirs);
        }
        let Some(((name, ty), (element, count))) =
            theirs.split_once(':').zip(self.plain.elements(&ours.ty))
        else {
            return false;
        };
        let (ty, length) = ty.split_once('*').unwrap_or((ty, "1"));
        is_name(&ours.name, name) && length.parse() == Ok(count) && self.is_same(element, ty)
    }
}

/// Bits that ash leaves unused may have gained a name.
fn are_bitfields(ours: &[Bitfield], theirs: &str) -> bool {
    let mut ours = ours.iter();
    theirs.split(',').map(|bitfield| bitfield.split_once('=')).all(|theirs| {
        theirs.zip(ours.next()).is_some_and(|((name, width), ours)| {
            is_name(&ours.name, name) && width.parse() == Ok(ours.width)
        })
    })
}

/// The two bindings break C's names into words in different ways, and avoid `type` differently.
fn is_name(ours: &str, theirs: &str) -> bool {
    let letters = |name: &str| names::plain(name).replace('_', "").to_ascii_lowercase();
    letters(ours) == letters(theirs) || (ours, theirs) == ("r#type", "ty")
}

fn name_of(element: Element<'_>) -> &str {
    match element {
        Element::Number(name) => name,
        Element::Handle(handle) => &handle.item.name,
        Element::Enum(e) => &e.item.name,
        Element::Struct(s) => &s.item.name,
    }
}
