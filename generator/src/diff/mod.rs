//! Compares the Rust APIs of two models, and finds what would break a program.

mod report;

use crate::api::{Api, Entry};
use crate::error::Result;
use crate::model::Model;
use report::code;
pub use report::{Action, Change, Report};
use std::collections::{BTreeSet, HashMap};

pub fn compare(old: &Model, new: &Model) -> Result<Report> {
    let versions = [old.version.clone(), new.version.clone()];
    let (old, new) = (&Api::of(old)?, &Api::of(new)?);
    let mut pass = Pass { old, new, successors: successors(old, new), changes: Vec::new() };
    old.entries.iter().for_each(|(path, entry)| pass.follow(path, entry));
    for (path, entry) in &new.entries {
        if !old.entries.contains_key(path) && !goes_without_saying(entry, old) {
            pass.push(entry, Action::Added, path, code(&entry.form), false);
        }
    }
    let mut changes = pass.changes;
    changes.sort_by(|a, b| (a.category, a.action, &a.path).cmp(&(b.category, b.action, &b.path)));
    Ok(Report { versions, changes })
}

/// Whether `entry` came with one that `other` lacks too, as a builder does with its struct.
fn goes_without_saying(entry: &Entry, other: &Api) -> bool {
    entry.part_of.as_ref().is_some_and(|whole| !other.entries.contains_key(whole))
}

/// What each old definition is in the new API: the one that its name, or else one of its aliases,
/// now stands for. So a type that is promoted, with its old name as an alias, is the same type.
fn successors<'a>(old: &'a Api, new: &'a Api) -> HashMap<&'a str, &'a str> {
    let own_names = old.entries.keys().filter(|path| !old.aliases.contains_key(*path));
    let mut successors = HashMap::new();
    for path in own_names.chain(old.aliases.keys()).filter(|path| new.entries.contains_key(*path)) {
        successors.entry(old.resolve(path)).or_insert(new.resolve(path));
    }
    successors
}

struct Pass<'a> {
    old: &'a Api,
    new: &'a Api,
    successors: HashMap<&'a str, &'a str>,
    changes: Vec<Change>,
}

impl Pass<'_> {
    fn push(&mut self, of: &Entry, action: Action, path: &str, detail: String, breaks: bool) {
        let (category, path) = (of.category, path.to_owned());
        self.changes.push(Change { category, action, path, detail, breaks });
    }

    /// An old form or key, such that it equals the new one if it means the same.
    fn comparable_old(&self, text: &str) -> String {
        comparable(text, |name| self.successor(&format!("vk::{name}")).to_owned())
    }

    fn comparable_new(&self, text: &str) -> String {
        comparable(text, |name| self.new.resolve(&format!("vk::{name}")).to_owned())
    }

    fn successor<'p>(&'p self, path: &'p str) -> &'p str {
        let own = self.old.resolve(path);
        self.successors.get(own).copied().unwrap_or(own)
    }

    /// Finds what has become of an old entry.
    fn follow(&mut self, path: &str, old: &Entry) {
        let was_alias = self.old.aliases.contains_key(path);
        match (self.new.entries.get(path), self.new.aliases.get(path)) {
            (None, _) if goes_without_saying(old, self.new) => {}
            (None, _) => self.push(old, Action::Removed, path, code(&old.form), true),
            (Some(_), Some(target)) if !was_alias && old.part_of.is_none() => {
                let detail = format!("now an alias of {}", code(target));
                self.push(old, Action::Changed, path, detail, false);
            }
            (Some(new), _) if was_alias => {
                if self.successor(path) != self.new.resolve(path) {
                    self.push(old, Action::Changed, path, was(&old.form, &new.form), true);
                }
                self.notes(path, old, new);
            }
            _ => {}
        }
        if let Some(&successor) = self.successors.get(path) {
            let shown = if self.new.entries.contains_key(path) { path } else { successor };
            self.entry(shown, old, &self.new.entries[successor]);
        }
    }

    fn entry(&mut self, path: &str, old: &Entry, new: &Entry) {
        if self.comparable_old(&old.form) != self.comparable_new(&new.form) {
            self.push(old, Action::Changed, path, was(&old.form, &new.form), true);
        }
        self.notes(path, old, new);

        let shared = |a: &Entry, b: &Entry| -> Vec<String> {
            a.fields.iter().filter(|field| b.fields.contains(field)).cloned().collect()
        };
        if shared(old, new) != shared(new, old) {
            let detail = "its fields are in another order".to_owned();
            self.push(old, Action::Changed, path, detail, true);
        }

        let mut unmatched: HashMap<String, _> =
            new.members.iter().map(|member| (self.comparable_new(member.0), member)).collect();
        for (key, member) in &old.members {
            let path = key.replace("{}", path);
            match unmatched.remove(&self.comparable_old(key)) {
                Some((_, successor)) => self.entry(&path, member, successor),
                None if goes_without_saying(member, self.new) => {}
                None => self.push(member, Action::Removed, &path, code(&member.form), true),
            }
        }
        for (key, member) in unmatched.into_values() {
            let is_field = new.fields.contains(key);
            let why = if is_field { ", which a struct literal must now list" } else { "" };
            if !goes_without_saying(member, self.old) {
                let detail = code(&member.form) + why;
                self.push(member, Action::Added, &key.replace("{}", path), detail, is_field);
            }
        }
    }

    fn notes(&mut self, path: &str, old: &Entry, new: &Entry) {
        for label in old.notes.keys().chain(new.notes.keys()).collect::<BTreeSet<_>>() {
            let detail = match (old.notes.get(label), new.notes.get(label)) {
                (Some(old), Some(new)) if old != new => format!("{label} {}", was(old, new)),
                (None, Some(new)) => format!("{label}: {}", code(new)),
                (Some(old), None) => format!("no longer {label}: {}", code(old)),
                _ => continue,
            };
            self.push(old, Action::Changed, path, detail, false);
        }
    }
}

/// Passes the last name of each path through `resolve`, and drops the names of parameters, which
/// no caller writes. The name of a member, after `{}`, is no path.
fn comparable(text: &str, resolve: impl Fn(&str) -> String) -> String {
    if text.starts_with("{}.") || text.starts_with("{}::") {
        return text.to_owned();
    }
    let is_in_path = |c: char| c.is_ascii_alphanumeric() || "_:#".contains(c);
    let pieces = text.split_inclusive(|c| !is_in_path(c)).map(|piece| {
        let word = piece.trim_end_matches(|c| !is_in_path(c));
        match word.rsplit("::").next() {
            _ if word.ends_with(':') && word.len() > 1 => String::new(),
            Some(name) if !name.is_empty() => resolve(name) + &piece[word.len()..],
            _ => piece.to_owned(),
        }
    });
    pieces.collect()
}

fn was(old: &str, new: &str) -> String {
    format!("was {}, is {}", code(old), code(new))
}
