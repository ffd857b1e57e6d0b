//! The names and strings in a file of Rust, those in macro calls included.

use crate::error::{Location, Result};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::collections::HashMap;

pub struct Word {
    pub text: String,
    pub line: usize,
    /// In bytes, from the start of the file.
    pub offset: usize,
    pub place: Place,
    /// If it is called, with how many arguments.
    pub arguments: Option<usize>,
}

#[derive(PartialEq)]
pub enum Place {
    /// After `::`, and after this name if there is one.
    InPath(Option<String>),
    AfterDot,
    /// After a keyword such as `struct` or `const`.
    Defined,
    /// The text of a string.
    Quoted,
    Other,
}

#[derive(Default)]
pub struct Words {
    pub all: Vec<Word>,
    /// What the file's own names for other things stand for, from `as` and from `type`.
    pub renamed: HashMap<String, String>,
}

/// The deepest nesting of brackets that is read. Nothing else in a file makes the reader recurse.
const MAX_DEPTH: usize = 256;

const DEFINING: [&str; 7] = ["const", "enum", "static", "struct", "trait", "type", "union"];

impl Words {
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let at = |span: Span| Location { file: file.into(), line: span.start().line };
        let tokens = text.parse().map_err(|error: proc_macro2::LexError| {
            at(error.span())
                .error("this is not Rust: a bracket, a string or a comment is not closed")
        })?;
        let mut words = Self::default();
        words.add(tokens, 0).map_err(|span| {
            at(span).error(format!("brackets are nested over the limit of {MAX_DEPTH} levels"))
        })?;
        Ok(words)
    }

    /// Fails with a bracket that is too deep.
    fn add(&mut self, tokens: TokenStream, depth: usize) -> std::result::Result<(), Span> {
        use TokenTree::{Group, Ident, Literal, Punct};
        let tokens = Vec::from_iter(tokens);
        for (position, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..position], &tokens[position + 1..]);
            let (text, place) = match token {
                Group(group) if depth == MAX_DEPTH => return Err(group.span_open()),
                Group(group) => {
                    self.add(group.stream(), depth + 1)?;
                    continue;
                }
                Ident(name) => (name.to_string(), place(before)),
                Literal(literal) => match literal.to_string().split('"').nth(1) {
                    Some(text) => (text.trim_end_matches("\\0").to_owned(), Place::Quoted),
                    None => continue,
                },
                Punct(_) => continue,
            };
            let original = match before {
                [.., Ident(original), Ident(keyword)] if keyword == "as" => Some(original),
                [.., Ident(keyword)] if keyword == "type" => {
                    // A path is short, and the bound keeps the time linear.
                    match after.iter().take(32).take_while(|token| !is(token, ';')).last() {
                        Some(Ident(original)) => Some(original),
                        _ => None,
                    }
                }
                _ => None,
            };
            // A cast has the form of a renaming too, but is to a number.
            if let Some(original) = original.filter(|_| text.starts_with(char::is_uppercase)) {
                self.renamed.insert(text.clone(), original.to_string());
            }
            let (line, offset) = (token.span().start().line, token.span().byte_range().start);
            self.all.push(Word { text, line, offset, place, arguments: arguments(after) });
        }
        Ok(())
    }

    /// Each `Type::NAME`, as the type's own name and the word.
    pub fn paths(&self) -> impl Iterator<Item = (&str, &Word)> {
        self.all.iter().filter_map(|word| match &word.place {
            Place::InPath(Some(owner)) => Some((&**self.renamed.get(owner).unwrap_or(owner), word)),
            _ => None,
        })
    }
}

fn is(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn place(before: &[TokenTree]) -> Place {
    match before {
        [rest @ .., a, b] if is(a, ':') && is(b, ':') => Place::InPath(match rest {
            [.., TokenTree::Ident(owner)] => Some(owner.to_string()),
            _ => None,
        }),
        [.., dot] if is(dot, '.') => Place::AfterDot,
        // As in `*const T` and `&'static T`.
        [.., sign, _] if is(sign, '*') || is(sign, '\'') => Place::Other,
        [.., TokenTree::Ident(word)] if DEFINING.iter().any(|it| word == it) => Place::Defined,
        _ => Place::Other,
    }
}

fn arguments(after: &[TokenTree]) -> Option<usize> {
    let TokenTree::Group(list) = after.first()? else { return None };
    let inside = Vec::from_iter(list.stream());
    let count = inside.split(|token| is(token, ',')).filter(|part| !part.is_empty()).count();
    (list.delimiter() == Delimiter::Parenthesis).then_some(count)
}
