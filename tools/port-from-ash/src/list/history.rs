//! What a function is known to have done to a struct, before a setter or `push_next` gets it.
//!
//! Whatever is not followed here is unknown, and what depends on something unknown is listed.

use crate::api::Api;
use crate::syntax::{called_path, name_of, range};
use std::collections::BTreeSet;
use syn::{Expr, Lit};

/// All that was set in a struct since it was made.
#[derive(Clone, Default)]
pub struct History {
    pub owner: String,
    /// Each setter or field, with the length or the number that it got, if that is evident.
    pub set: BTreeSet<(String, Option<usize>)>,
}

impl History {
    pub fn has(&self, name: &str) -> bool {
        self.set.iter().any(|(own, _)| own == name)
    }
}

pub struct Local {
    pub name: String,
    pub history: Option<History>,
    /// The length of an array.
    pub length: Option<usize>,
    /// The number of loops and closures around its `let`.
    pub loops: usize,
}

pub struct Locals<'a> {
    pub api: &'a Api,
    pub text: &'a str,
    /// Those in scope, the newest last.
    pub all: Vec<Local>,
    pub loops: usize,
}

fn is_null(expr: &Expr) -> bool {
    called_path(expr, "null").or(called_path(expr, "null_mut")).is_some()
}

impl Locals<'_> {
    fn position(&self, expr: &Expr) -> Option<usize> {
        let name = name_of(expr)?;
        self.all.iter().rposition(|local| local.name == name)
    }

    /// Replaces the history of `expr`, if that is a variable.
    pub fn set(&mut self, expr: &Expr, history: Option<History>) {
        if let Some(index) = self.position(expr) {
            self.all[index].history = history;
        }
    }

    pub fn assign(&mut self, left: &Expr, right: Option<History>) {
        let (variable, new) = match left {
            Expr::Field(field) => {
                let set = [(self.text[range(&field.member)].into(), None)].into();
                (&*field.base, self.history(&field.base).map(|old| History { set, ..old }))
            }
            _ => (left, right),
        };
        // The assignment may be in a branch, so what the variable held still counts.
        let both = self.history(variable).zip(new);
        self.set(variable, both.map(|(old, new)| History { set: &old.set | &new.set, ..new }));
    }

    /// The length of a slice, or a number.
    pub fn length(&self, expr: &Expr) -> Option<usize> {
        match expr {
            Expr::Reference(reference) => self.length(&reference.expr),
            Expr::MethodCall(call) if call.method == "as_structs" => self.length(&call.receiver),
            Expr::Array(array) => Some(array.elems.len()),
            Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
            Expr::Call(_) => called_path(expr, "from_ref").map(|_| 1),
            _ => self.all[self.position(expr)?].length,
        }
    }

    pub fn history(&self, expr: &Expr) -> Option<History> {
        let new = |path: &syn::Path, after: usize| {
            let owner = path.segments.iter().nth_back(after)?.ident.to_string();
            let owner = self.api.ours.original(owner.trim_end_matches("Builder")).to_owned();
            self.api.ours.structs.contains_key(&owner).then_some(History { owner, set: [].into() })
        };
        match expr {
            Expr::Reference(reference) => self.history(&reference.expr),
            Expr::Call(call) if called_path(expr, "from").is_some() => {
                self.history(call.args.first()?)
            }
            Expr::Call(_) => new(called_path(expr, "builder").or(called_path(expr, "default"))?, 1),
            Expr::Struct(literal) => {
                let mut history = match literal.rest.as_deref() {
                    Some(rest) if called_path(rest, "default").is_none() => self.history(rest)?,
                    _ => new(&literal.path, 0)?,
                };
                for field in literal.fields.iter().filter(|field| !is_null(&field.expr)) {
                    history.set.insert((self.text[range(&field.member)].into(), None));
                }
                Some(history)
            }
            // `Option::insert`, which returns the value.
            Expr::MethodCall(call) if call.method == "insert" => self.history(call.args.first()?),
            Expr::MethodCall(call) => {
                let (mut history, name) = (self.history(&call.receiver)?, call.method.to_string());
                if name != "push_next" {
                    self.api.ours.method(&history.owner, &name)?;
                }
                history.set.insert((name, self.length(call.args.first()?)));
                Some(history)
            }
            // An earlier turn of a loop may have done anything to what was declared outside it.
            _ => {
                let local = &self.all[self.position(expr)?];
                local.history.clone().filter(|_| local.loops == self.loops)
            }
        }
    }
}
