//! Declarations in hand-written code: a comment such as `// trim: needs VK_KHR_surface`, on a line of
//! its own, and the piece of code below it.

use super::baseline::{Baseline, Version};
use crate::error::{Error, Location, Result};
use crate::model::Model;
use crate::model::condition::{AllOf, Condition, Term};
use std::ops::Range;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

const MARK: &str = "// trim:";

pub struct Declaration {
    pub needs: Condition,
    /// In bytes, from the start of the comment's line to the end of the code.
    pub range: Range<usize>,
    pub is_arm: bool,
}

/// In the order of the file, whose `text` was parsed as `syntax`.
pub fn find(file: &str, text: &str, syntax: &syn::File, model: &Model) -> Result<Vec<Declaration>> {
    let (mut declarations, mut offset) = (Vec::new(), 0);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        if let Some(words) = line.trim().strip_prefix(MARK) {
            let at = Location { file: file.into(), line: index + 1 };
            let needs = condition(words, model).map_err(|error| at.error(error.message))?;
            let mut piece = Piece { start: text.len() - code(&text[offset..]).len(), found: None };
            piece.visit_file(syntax);
            let (end, is_arm) = piece.found.ok_or_else(|| {
                at.error(
                    "a declaration must stand above an item, an arm, a statement, a field, a \
                     variant or an array's element, and outside of any macro call",
                )
            })?;
            let end = end + usize::from(text[end..].starts_with(','));
            declarations.push(Declaration { needs, range: offset..end, is_arm });
        }
        offset += line.len();
    }
    Ok(declarations)
}

/// Reads `needs A and B or C`.
fn condition(words: &str, model: &Model) -> Result<Condition> {
    let form = || Error::new(format!("expected `{MARK} needs NAME`, or names with `and` or `or`"));
    let term = |name: &str| {
        let term = Term::named(name);
        match Version::of(&term) {
            _ if name.is_empty() || name.contains(' ') => return Err(form()),
            Some(version) => drop(Version::find(model, &version.to_string())?),
            None => drop(Baseline::new(model, Version::FIRST, &[name.to_owned()])?),
        }
        Ok(term)
    };
    let all =
        |names: &str| Ok(AllOf { terms: names.split(" and ").map(term).collect::<Result<_>>()? });
    let alternatives = words.strip_prefix(" needs ").ok_or_else(form)?.split(" or ");
    Ok(Condition { alternatives: alternatives.map(all).collect::<Result<_>>()? })
}

/// `text` from its first token on. A doc comment is a token.
fn code(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with("//") && !rest.starts_with("///") {
        rest = rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
    }
    rest
}

/// Finds the largest piece of code that begins at `start` and can be left out.
struct Piece {
    start: usize,
    /// Its end, and whether it is an arm.
    found: Option<(usize, bool)>,
}

impl Piece {
    /// Whether the piece may be inside `node`.
    fn offer(&mut self, node: &impl Spanned, is_arm: bool) -> bool {
        let range = node.span().byte_range();
        if range.start == self.start {
            self.found.get_or_insert((range.end, is_arm));
        }
        range.contains(&self.start)
    }
}

macro_rules! pieces {
    ($($visit:ident($node:ident) $is_arm:literal),*) => {$(
        fn $visit(&mut self, node: &syn::$node) {
            if self.offer(node, $is_arm) {
                visit::$visit(self, node);
            }
        }
    )*};
}

impl Visit<'_> for Piece {
    pieces! {
        visit_item(Item) false, visit_impl_item(ImplItem) false, visit_trait_item(TraitItem) false,
        visit_arm(Arm) true, visit_stmt(Stmt) false, visit_variant(Variant) false,
        visit_field(Field) false, visit_field_value(FieldValue) false
    }

    fn visit_expr_array(&mut self, array: &syn::ExprArray) {
        for element in &array.elems {
            if self.offer(element, false) {
                self.visit_expr(element);
            }
        }
    }
}

/// `text` without the ranges, which are in the order of their starts. One that ends a line takes
/// the line end with it.
pub fn cut(text: &str, ranges: &[Range<usize>]) -> String {
    let (mut rest, mut position) = (String::new(), 0);
    for range in ranges {
        rest += &text[position..range.start.max(position)];
        position = position.max(range.end + usize::from(text[range.end..].starts_with('\n')));
    }
    rest + &text[position..]
}
