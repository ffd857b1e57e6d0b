//! Changes to a text by byte range, which leave all else as it was.

use crate::syntax::range;
use quote::ToTokens;
use std::ops::Range;
use syn::Expr;

struct Edit {
    range: Range<usize>,
    /// Orders the edits at one place: what closes, innermost first, and then what opens.
    order: isize,
    text: String,
}

/// Edits to an expression must be made before those to its parts.
pub struct Edits<'a> {
    pub source: &'a str,
    list: Vec<Edit>,
}

impl<'a> Edits<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, list: Vec::new() }
    }

    pub fn text(&self, node: &impl ToTokens) -> &'a str {
        &self.source[range(node)]
    }

    /// The number of edits that start in `range` or at its end.
    pub fn count_at(&self, range: &Range<usize>) -> usize {
        let places = range.start..=range.end;
        self.list.iter().filter(|edit| places.contains(&edit.range.start)).count()
    }

    /// Whether an edit has replaced any of `range`.
    fn has_replaced(&self, range: &Range<usize>) -> bool {
        let mut replaced = self.list.iter().map(|edit| &edit.range).filter(|old| !old.is_empty());
        replaced.any(|old| old.start < range.end && range.start < old.end)
    }

    fn push(&mut self, range: Range<usize>, order: isize, text: String) {
        if !self.has_replaced(&range) {
            self.list.push(Edit { range, order, text });
        }
    }

    /// The comments in `range` stay, in front of the new text.
    pub fn replace(&mut self, range: Range<usize>, text: impl AsRef<str>) {
        let kept = comments(&self.source[range.clone()], &self.line_break(range.start));
        self.push(range, isize::MAX, kept + text.as_ref());
    }

    pub fn rename(&mut self, node: &impl ToTokens, text: impl AsRef<str>) {
        if self.text(node) != text.as_ref() {
            self.replace(range(node), text);
        }
    }

    /// Removes `range` with the spaces after it, or with its lines if nothing else is on them.
    pub fn remove(&mut self, range: Range<usize>) {
        let (before, after) = (&self.source[..range.start], &self.source[range.end..]);
        let (head, tail) = (before.trim_end_matches([' ', '\t']), after.trim_start_matches(' '));
        let next_line = tail.strip_prefix("\r\n").or(tail.strip_prefix('\n'));
        match next_line {
            Some(next) if head.is_empty() || head.ends_with('\n') => {
                self.replace(head.len()..self.source.len() - next.len(), "");
            }
            _ => self.replace(range.start..self.source.len() - tail.len(), ""),
        }
    }

    /// Inserts what belongs to the text that starts at `position`.
    pub fn open(&mut self, position: usize, text: impl Into<String>) {
        self.push(position..position, self.list.len() as isize + 1, text.into());
    }

    /// Inserts what belongs to the text that ends at `position`.
    pub fn close(&mut self, position: usize, text: impl Into<String>) {
        self.push(position..position, -(self.list.len() as isize) - 1, text.into());
    }

    pub fn wrap(&mut self, range: Range<usize>, open: impl Into<String>, close: impl Into<String>) {
        self.open(range.start, open);
        self.close(range.end, close);
    }

    /// Adds a method call or a cast, with parentheses if `expr` binds less tightly.
    pub fn append(&mut self, expr: &Expr, text: &str) {
        use Expr::{Array, Call, Field, Index, Lit, Macro, MethodCall, Paren, Path, Struct, Try};
        match expr {
            Array(_)
            | Call(_)
            | Field(_)
            | Index(_)
            | Lit(_)
            | Macro(_)
            | MethodCall(_)
            | Paren(_)
            | Path(_)
            | Struct(_)
            | Try(_)
            | Expr::Repeat(_) => {
                self.close(range(expr).end, text);
            }
            _ => self.wrap(range(expr), "(", format!("){text}")),
        }
    }

    /// Casts `expr` to `ty`, in place of a cast that it has.
    pub fn cast(&mut self, expr: &Expr, ty: &str) {
        match expr {
            Expr::Cast(cast) => self.rename(&cast.ty, ty),
            _ => self.append(expr, &format!(" as {ty}")),
        }
    }

    /// The file's line ending, and the indentation of the line at `position`.
    pub fn line_break(&self, position: usize) -> String {
        let line = &self.source[self.source[..position].rfind('\n').map_or(0, |end| end + 1)..];
        let indentation = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
        format!("{}{indentation}", if self.source.contains("\r\n") { "\r\n" } else { "\n" })
    }

    pub fn apply(mut self) -> String {
        self.list.sort_by_key(|edit| (edit.range.start, edit.order));
        let (mut text, mut done) = (String::new(), 0);
        for edit in self.list {
            // An insertion inside text that was replaced later goes with that text.
            if edit.range.start >= done {
                text += &self.source[done..edit.range.start];
                text += &edit.text;
                done = edit.range.end;
            }
        }
        text + &self.source[done..]
    }
}

/// The comments in `code`, each followed by what lets code go on after it.
fn comments(mut code: &str, line_break: &str) -> String {
    let mut kept = String::new();
    while let Some(start) = code.find(['/', '"']) {
        code = &code[start..];
        let end = if code.starts_with("//") {
            let end = code.find(['\r', '\n']).unwrap_or(code.len());
            kept += &format!("{}{line_break}", &code[..end]);
            end
        } else if code.starts_with("/*") {
            let ends = code.match_indices("*/").map(|(start, _)| start + 2);
            let mut closed = ends.enumerate();
            let last = closed.find(|&(index, end)| code[..end].matches("/*").count() <= index + 1);
            let end = last.map_or(code.len(), |(_, end)| end);
            kept += &format!("{} ", &code[..end]);
            end
        } else if let Some(string) = code.strip_prefix('"') {
            string.find('"').map_or(code.len(), |end| end + 2)
        } else {
            1
        };
        code = &code[end..];
    }
    kept
}
