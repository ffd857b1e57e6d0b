//! One file, while a pass edits it.

use super::scope::Scopes;
use super::survey::Survey;
use crate::api::Api;
use crate::edit::Edits;
use crate::fault::Fault;
use crate::syntax::parse;
use anyhow::{Result, bail};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub(super) struct Editor<'a> {
    pub api: &'a Api,
    pub survey: &'a Survey,
    pub scopes: Scopes<'a>,
    pub edits: Edits<'a>,
    /// The compiler's errors that have not been looked at.
    pub faults: Vec<&'a Fault>,
    /// Our traits that the edits in the current module call.
    pub traits: BTreeSet<&'static str>,
    /// Whether an edit needs the feature `ash`.
    pub converts_to_ash: bool,
    /// The expressions after which a brace opens a block, as in `if` and `match`.
    pub conditions: Vec<Range<usize>>,
    pub is_unsafe: bool,
    /// Whether this is an argument of a function that cannot keep a copy of a struct it is lent.
    /// `Vec::extend_from_slice` is one that can.
    pub may_lend: bool,
    /// What the last `let` of each name gave it, in the current function.
    pub locals: BTreeMap<String, Option<syn::Expr>>,
}

impl<'a> Editor<'a> {
    pub fn new(api: &'a Api, survey: &'a Survey, text: &'a str) -> Self {
        let (scopes, edits) = (Scopes::new(api, survey), Edits::new(text));
        let (faults, traits, conditions, locals) = Default::default();
        let (converts_to_ash, is_unsafe, may_lend) = Default::default();
        Self {
            api,
            survey,
            scopes,
            edits,
            faults,
            traits,
            converts_to_ash,
            conditions,
            is_unsafe,
            may_lend,
            locals,
        }
    }

    pub fn finish(self) -> Result<String> {
        let text = self.edits.apply();
        let Err(error) = parse(&text) else { return Ok(text) };
        let line = text.lines().nth(error.span().start().line - 1).unwrap_or_default().trim();
        bail!("the tool wrote `{line}`, which is not Rust: {error}")
    }
}
