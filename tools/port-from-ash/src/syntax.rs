//! Questions about Rust's syntax that all passes ask.

use proc_macro2::TokenTree;
use quote::ToTokens;
use std::ops::Range;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, ExprMethodCall, Stmt, Token};

/// Parses a file, so that spans are offsets into `text`.
pub fn parse(text: &str) -> syn::Result<syn::File> {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => syn::parse_str(&format!("//{rest}")),
        _ => syn::parse_str(text),
    }
}

pub fn range(node: &impl ToTokens) -> Range<usize> {
    let mut tokens = node.to_token_stream().into_iter();
    let bytes = |token: TokenTree| token.span().byte_range();
    let first = tokens.next().map_or(0..0, bytes);
    first.start..tokens.last().map_or(first.end, |last| bytes(last).end)
}

pub fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// The identifiers in `text`.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// A macro's input as code, if it is a list of expressions or of statements.
pub fn macro_code(mac: &syn::Macro) -> Option<Vec<Stmt>> {
    let list = |input: ParseStream| {
        let mut list = Vec::new();
        while !input.is_empty() {
            list.push(Stmt::Expr(input.parse()?, None));
            if !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(list)
    };
    let tokens = || mac.tokens.clone();
    list.parse2(tokens()).or_else(|_| Block::parse_within.parse2(tokens())).ok()
}

/// Splits `a.b().c()` into `a` and the calls, in the order in which they are written.
pub fn chain(mut expr: &Expr) -> (&Expr, Vec<&ExprMethodCall>) {
    let mut calls = Vec::new();
    while let Expr::MethodCall(call) = expr {
        calls.push(call);
        expr = &call.receiver;
    }
    calls.reverse();
    (expr, calls)
}

/// `expr` as a call of the method `name`.
pub fn method_call<'a>(expr: &'a Expr, name: &str) -> Option<&'a ExprMethodCall> {
    match expr {
        Expr::MethodCall(call) if call.method == name => Some(call),
        _ => None,
    }
}

/// The path of the function that `expr` calls, if its last segment is `name`.
pub fn called_path<'a>(expr: &'a Expr, name: &str) -> Option<&'a syn::Path> {
    let Expr::Call(call) = expr else { return None };
    let Expr::Path(function) = &*call.func else { return None };
    (function.qself.is_none() && function.path.segments.last()?.ident == name)
        .then_some(&function.path)
}

/// From the dot of a method call to its end.
pub fn call_range(call: &ExprMethodCall) -> Range<usize> {
    range(&call.dot_token).start..call.paren_token.span.close().byte_range().end
}

/// `x` for `unsafe { x }`, and else `expr`.
pub fn value(expr: &Expr) -> &Expr {
    match expr {
        Expr::Unsafe(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(last, None)) => value(last),
            _ => expr,
        },
        _ => expr,
    }
}

/// The part of `expr` after which a brace opens a block, so that a literal needs parentheses.
pub fn condition(expr: &Expr) -> Option<Range<usize>> {
    match expr {
        Expr::If(expr) => Some(range(&expr.cond)),
        Expr::While(expr) => Some(range(&expr.cond)),
        Expr::Match(expr) => Some(range(&expr.expr)),
        Expr::ForLoop(expr) => Some(range(&expr.expr)),
        _ => None,
    }
}

/// Whether `text` has a path that starts with `ash::`.
pub fn names_ash(text: &str) -> bool {
    let mut before = text.match_indices("ash::").map(|(start, _)| &text[..start]);
    before.any(|before| !before.ends_with(|c: char| c.is_alphanumeric() || c == '_'))
}
