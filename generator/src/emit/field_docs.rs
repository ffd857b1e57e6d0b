//! What the docs say about a field's value, on the field and on its setter.

use super::catalog::{Catalog, Crate};
use super::docs::{self, code, list};
use crate::model::rules::{Measure, Nothing, Rule};
use crate::model::structs::Struct;

/// The field's summary, or else the registry's remark, and then the rules that `is_wanted`.
pub fn paragraph(
    catalog: &Catalog,
    s: &Struct,
    field: &str,
    comment: Option<&str>,
    is_wanted: impl Fn(&Rule) -> bool,
) -> String {
    let summary = catalog.model.prose.part(&s.item.c_name, field);
    let opening = match summary {
        Some(summary) => catalog.markdown(summary, Crate::Sys),
        None => {
            docs::text(comment.filter(|c| !repeats(c, &s.item.name, field)).unwrap_or_default())
        }
    };
    let rules = catalog.model.rules.get(&s.item.name).and_then(|fields| fields.get(field));
    let rules = rules.into_iter().flatten().filter(|rule| is_wanted(rule));
    let is_news = |rule: &&Rule| !summary.is_some_and(|summary| covers(summary, rule));
    let mut paragraph = opening;
    for rule in rules.filter(is_news) {
        match paragraph.chars().last() {
            None => {}
            Some('.') => paragraph.push(' '),
            Some(_) => paragraph.push_str(". "),
        }
        paragraph += &sentence(catalog, rule);
    }
    paragraph
}

/// Whether a remark has no word beyond the names of its struct and its field, as "Image creation
/// flags" has none.
fn repeats(comment: &str, owner: &str, field: &str) -> bool {
    let names = format!("{owner} {field} the of number").to_lowercase();
    let is_known = |word: &str| names.contains(word.get(..5).unwrap_or(word));
    comment.to_lowercase().split_whitespace().all(is_known)
}

/// A summary that speaks of the zeroed value says more than the registry can.
fn covers(summary: &str, rule: &Rule) -> bool {
    let words = summary.split(|c: char| !c.is_ascii_alphanumeric());
    let has =
        |wanted: &[&str]| words.clone().any(|w| wanted.iter().any(|x| w.eq_ignore_ascii_case(x)));
    match rule {
        Rule::MayBe(nothing) | Rule::MustNotBe(nothing) => match nothing {
            Nothing::Null => has(&["null"]),
            Nothing::Empty => has(&["empty", "0"]),
            Nothing::Zero => has(&["0", "least"]),
        },
        Rule::OneFlag => has(&["one", "0"]),
        _ => false,
    }
}

fn sentence(catalog: &Catalog, rule: &Rule) -> String {
    let word = |nothing: &Nothing| match nothing {
        Nothing::Null => "null",
        Nothing::Empty => "empty",
        Nothing::Zero => "0",
    };
    let names = |names: &[String], conjunction| list(names.iter().map(|n| name(n)), conjunction);
    match rule {
        Rule::MayBe(nothing) => format!("May be {}.", word(nothing)),
        Rule::MustNotBe(nothing) => format!("Must not be {}.", word(nothing)),
        Rule::OneFlag => "One flag, and not a set.".to_owned(),
        Rule::CountedBy(count, Measure::Elements) => format!("Its length is {}.", name(count)),
        Rule::CountedBy(count, Measure::Bytes) => format!("Its size in bytes is {}.", name(count)),
        Rule::CountedBy(count, Measure::Bits) => {
            format!("It has as many bits as {} says.", name(count))
        }
        Rule::Counts(arrays, Measure::Bytes) => {
            format!("The size of {}, in bytes.", names(arrays, "and"))
        }
        Rule::Counts(arrays, _) => format!("The length of {}.", names(arrays, "and")),
        Rule::SelectedBy(selector) => format!("{} says which member is in use.", name(selector)),
        Rule::Selects(union) => format!("Says which member of {} is in use.", name(union)),
        Rule::SelectedFor { ty, values } => {
            let ty = catalog.link(ty, Crate::Sys);
            format!("In use when the {ty} is {}.", names(values, "or"))
        }
        Rule::Synchronized { sometimes: false } => "Needs external synchronization.".to_owned(),
        Rule::Synchronized { sometimes: true } => {
            "Needs external synchronization, in the cases that the reference page lists.".to_owned()
        }
    }
}

fn name(name: &str) -> String {
    code(super::syntax::plain(name))
}
