//! Compares each of ash's setters with ours, by reading both bodies.

use super::read::{Items, Signature, plain};
use crate::syntax::words;
use std::collections::BTreeSet;

/// What a body may call and still only store its value. An empty array may be stored as null.
const STORES: &str = "as_mut_ptr as_ptr as_u64 cast checked_count count into into_bool32 \
    into_struct len or_null or_null_mut";
/// What a body calls to compare a length with what was set before.
const COMPARES: &str = "check_count check_len is_empty is_null null";

/// How one of our setters differs from ash's of that name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Difference {
    /// It shows only if another length was given to one of its fields before.
    SharesCount,
    /// It writes other fields, or calls something that is not known to be harmless.
    Other,
}

pub fn compare(theirs: &Signature, ours: &Signature) -> Option<Difference> {
    let calls = ours.body.split('(').rev().skip(1).filter_map(|before| words(before).last());
    let calls: Vec<_> = calls.filter(|call| !words(STORES).any(|known| known == *call)).collect();
    // Clearing the other form of an array does nothing unless that was set before.
    let is_write =
        |(_, rest): &(&str, &str)| rest.starts_with(" = ") && !rest.starts_with(" = core::ptr");
    let written = |body, prefix| {
        BTreeSet::from_iter(fields(body, prefix).filter(is_write).map(|f| plain(f.0)))
    };
    if written(&theirs.body, "self.") != written(&ours.body, "self.inner.")
        || calls.iter().any(|call| !words(COMPARES).any(|known| known == *call))
    {
        Some(Difference::Other)
    } else if calls.is_empty() {
        None
    } else {
        Some(Difference::SharesCount)
    }
}

/// Whether our setters or fields `a` and `b` of `owner` read or write one field.
pub fn overlap(ours: &Items, owner: &str, a: &str, b: &str) -> bool {
    let touched = |name| match ours.method(owner, name) {
        Some(setter) => fields(&setter.body, "self.inner.").map(|(field, _)| field).collect(),
        None => BTreeSet::from([name]),
    };
    !touched(a).is_disjoint(&touched(b))
}

/// Each name that follows `prefix`, with the text after it.
fn fields<'a>(body: &'a str, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
    let is_end = |c: char| !c.is_alphanumeric() && !"_#".contains(c);
    body.split(prefix).skip(1).map(move |rest| rest.split_at(rest.find(is_end).unwrap_or(0)))
}
