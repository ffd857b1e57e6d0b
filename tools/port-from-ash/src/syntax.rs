//! Questions about Rust's syntax that all passes ask.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::ops::Range;
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, ExprMethodCall, Stmt, Token};

/// The parser and the passes recurse, so an expression's depth is bounded. Each of its tokens counts
/// as one, and each open bracket as `BRACKET`.
const MOST_DEPTH: usize = 4096;
const BRACKET: usize = 16;
/// Enough for that depth in an unoptimized build.
pub const STACK_SIZE: usize = 256 << 20;

fn lex(text: &str) -> syn::Result<TokenStream> {
    Ok(match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}").parse()?,
        _ => text.parse()?,
    })
}

/// Parses a file, so that spans are offsets into `text`.
pub fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens = lex(text)?;
    limit_depth(tokens.clone(), 0)?;
    syn::parse2(tokens)
}

/// Fails if `text` is nested too deeply to be parsed.
pub fn check_depth(text: &str) -> syn::Result<()> {
    limit_depth(lex(text).unwrap_or_default(), 0)
}

fn limit_depth(tokens: TokenStream, outer: usize) -> syn::Result<()> {
    // A comma ends nothing among generic arguments, or among a closure's parameters.
    let (mut depth, mut angles, mut in_bars, mut previous) = (outer, 0, false, ';');
    for token in tokens {
        let sign = match &token {
            TokenTree::Punct(punct) => punct.as_char(),
            TokenTree::Ident(word) if word == "else" || word == "as" => '.',
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => '}',
            TokenTree::Group(_) if previous == '#' => ']',
            TokenTree::Group(_) | TokenTree::Literal(_) => '0',
            TokenTree::Ident(_) => 'a',
        };
        let ends_list_item = sign == ',' && angles == 0 && !in_bars;
        if sign == ';' || ends_list_item || previous == '}' && "a#".contains(sign) {
            (depth, angles, in_bars) = (outer, 0, false);
        }
        angles += usize::from((previous, sign) == ('a', '<'));
        angles -= usize::from(sign == '>' && angles > 0);
        in_bars ^= sign == '|';
        // Attributes, which doc comments are too, stand side by side.
        if (previous, sign) == ('#', '!') {
            continue;
        }
        depth += usize::from(!"#]".contains(sign));
        if depth > MOST_DEPTH {
            let cause = "it is nested too deeply: the limit is 256 brackets, or 4,096 tokens";
            return Err(syn::Error::new(token.span(), format!("{cause} in one expression")));
        }
        if let TokenTree::Group(group) = token {
            limit_depth(group.stream(), depth + BRACKET - 1)?;
        }
        previous = sign;
    }
    Ok(())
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

pub fn last_name(path: &syn::Path) -> &syn::Ident {
    &path.segments[path.segments.len() - 1].ident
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

/// The name of the variable that `expr` is.
pub fn name_of(expr: &Expr) -> Option<String> {
    let Expr::Path(path) = expr else { return None };
    path.path.get_ident().map(ToString::to_string)
}

/// Whether evaluating `expr` changes nothing, so that it may be moved past another such expression.
pub fn is_inert(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Reference(syn::ExprReference { expr: inner, .. })
        | Expr::Paren(syn::ExprParen { expr: inner, .. })
        | Expr::Unary(syn::ExprUnary { expr: inner, .. })
        | Expr::Cast(syn::ExprCast { expr: inner, .. }) => is_inert(inner),
        Expr::Binary(both) => is_inert(&both.left) && is_inert(&both.right),
        Expr::If(choice) => {
            let otherwise = choice.else_branch.iter().all(|(_, other)| is_inert(other));
            is_inert(&choice.cond) && is_inert_block(&choice.then_branch) && otherwise
        }
        Expr::Block(inner) => is_inert_block(&inner.block),
        _ => ["default", "empty", "null"].iter().any(|name| called_path(expr, name).is_some()),
    }
}

fn is_inert_block(block: &Block) -> bool {
    matches!(&block.stmts[..], [Stmt::Expr(only, None)] if is_inert(only))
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
