//! Answers "expected one type, found another".
//!
//! No answer copies a struct out of its builder. Where only that would do, the error stays.

use super::editor::Editor;
use crate::api::is_object;
use crate::fault::Fault;
use crate::syntax::{
    call_range, called_path, method_call, name_of, names_ash, range, value, words,
};
use syn::Expr;

/// A type as the compiler prints it, without paths and lifetimes: `&[Builder<SubmitInfo>; 1]`.
pub(super) fn simplify(ty: &str) -> String {
    let mut simple = String::new();
    for piece in ty.split_inclusive(|c: char| !c.is_alphanumeric() && !"_:'".contains(c)) {
        if !piece.starts_with('\'') {
            simple += piece.rsplit("::").next().unwrap_or(piece);
        } else if piece.ends_with('>') {
            simple.pop(); // The `<` before it.
        }
    }
    simple.replace("< ", "<").replace(", >", ">")
}

impl Editor<'_> {
    pub(super) fn mismatch(&mut self, expr: &Expr, fault: &Fault) {
        let Some((whole, whole_found)) = &fault.types else { return };
        if let Some(call) = to_ash(expr) {
            return self.converted(expr, call, whole, whole_found);
        }
        let (expr, expected, found) = (value(expr), &*simplify(whole), &*simplify(whole_found));
        let api = self.api;
        let owner = words(expected).chain(words(found)).find(|word| api.form(word).is_some());
        let is_builder = |ty| words(ty).any(|word| word == "Builder");
        match (is_builder(expected), is_builder(found), owner) {
            _ if fault.involves_ash => self.convert(expr, whole, whole_found),
            (false, true, Some(owner)) => self.lend(expr, owner, expected, found),
            (true, false, Some(owner)) => self.make_builder(expr, owner),
            _ => self.adapt(expr, expected, found, fault.involves_ours),
        }
    }

    /// The expression that made the value of `expr`, through a borrow and a local variable.
    fn origin(&self, expr: &Expr) -> Option<Expr> {
        match expr {
            Expr::Reference(reference) => self.origin(&reference.expr),
            Expr::Path(_) => self.locals.get(&name_of(expr)?)?.clone(),
            _ => Some(expr.clone()),
        }
    }

    /// Makes a builder of a plain struct, where that is new and so has forgotten no borrow.
    pub(super) fn make_builder(&mut self, expr: &Expr, owner: &str) {
        let Some(origin) = self.origin(expr) else { return };
        let (place, edits) = (range(&origin), &mut self.edits);
        if let Some(path) = called_path(&origin, "default").filter(|p| is_of(p, owner, self.api)) {
            edits.rename(&path.segments.last(), "builder");
        } else if matches!(origin, Expr::Struct(_)) {
            let open = self.scopes.spell(&format!("vk::{owner}Builder::from("));
            // Several errors can lead to one literal.
            let is_new = edits.count_at(&(place.start..place.start)) == 0;
            if is_new && !edits.source[..place.start].ends_with(&open) {
                edits.wrap(place, open, ")");
            }
        }
    }

    pub(super) fn as_structs(&mut self, mut builders: &Expr, is_mut: bool) {
        let method = if is_mut { "as_structs_mut" } else { "as_structs" };
        if let Expr::Reference(reference) = builders {
            self.edits.replace(range(builders).start..range(&reference.expr).start, "");
            builders = &reference.expr;
        }
        if method_call(builders, method).is_none() {
            self.traits.insert("AsStructs");
            self.edits.append(builders, &format!(".{method}()"));
        }
    }

    /// Gives plain structs where there are builders, by borrowing them.
    fn lend(&mut self, expr: &Expr, owner: &str, expected: &str, found: &str) {
        let is_mut = expected.starts_with("&mut ") || expected.starts_with("*mut ");

        let origin = self.origin(expr);
        let edits = &mut self.edits;
        let as_ptr = method_call(expr, "as_ptr").or(method_call(expr, "as_mut_ptr"));
        if expected.starts_with("&[") || expected.starts_with("&mut [") {
            if self.may_lend && !expected.contains(';') && !expected.contains("[&") {
                self.as_structs(expr, is_mut);
            }
        } else if let Some(call) = as_ptr.filter(|_| expected.starts_with('*')) {
            self.as_structs(&call.receiver, is_mut);
        } else if expected.starts_with('*') && found.starts_with('&') {
            let ty = self.scopes.spell(&format!("vk::{owner}"));
            let function = if is_mut { "from_mut" } else { "from_ref" };
            edits.wrap(range(expr), format!("core::ptr::{function}::<{ty}>("), ")");
        } else if self.may_lend
            && expected.starts_with("Option<&")
            && found.starts_with("Option<&Builder")
        {
            match method_call(expr, "as_ref") {
                Some(call) => edits.rename(&call.method, "as_deref"),
                None => edits.append(expr, ".map(core::ops::Deref::deref)"),
            }
        } else if let Some(path) = origin.as_ref().and_then(|origin| called_path(origin, "builder"))
        {
            // No setter is called on it there, and a later one would not compile.
            edits.rename(&path.segments.last(), "default");
        }
    }

    /// Answers a mismatch at `expr`, which has a `call` of `to_ash` already.
    fn converted(&mut self, expr: &Expr, call: &syn::ExprMethodCall, expected: &str, found: &str) {
        let (owned, is_lent) = match expr {
            Expr::Reference(reference) => (&*reference.expr, true),
            _ => (expr, false),
        };
        if expected.contains("vulkan_rust::") && names_ash(found) {
            // The crate that wanted ash's has been ported since.
            let clone = if is_lent { "" } else { ".clone()" };
            self.edits.rename(owned, format!("{}{clone}", self.edits.text(&call.receiver)));
        } else if expected.starts_with('&') && !found.starts_with('&') && !is_lent {
            // The error that led to the call left out a `&` that both types had.
            self.edits.open(range(expr).start, "&");
        }
    }

    /// Converts a value on its way to or from a crate that still uses ash.
    fn convert(&mut self, expr: &Expr, expected: &str, found: &str) {
        if method_call(expr, "into").is_some() || self.edits.text(expr).ends_with("(Into::into)") {
            return;
        }
        // `Instance` and `Device` are also the names of handles.
        let (expects_ash, is_handle) = (
            names_ash(expected),
            expected.contains("vk::") || !names_ash(expected) && found.contains("vk::"),
        );
        let (expected, found) = (&*simplify(expected), &*simplify(found));
        let edits = &mut self.edits;
        let object = |ty: &str| is_object(ty.trim_start_matches('&'));
        let has_pointers = |word| self.api.ash.structs.get(word).is_some_and(|s| s.has_lifetime);
        let is_one_value = |ty: &str| {
            ["FlagSet<", "Result<", "Option<"].iter().any(|start| ty.starts_with(start))
                || !ty.contains(['&', '[', '<', '(', '*'])
        };
        // What is found may be a type of the crate's own that derefs to the object.
        if object(expected) && !is_handle {
            // The other way needs the parent object too.
            if !expects_ash {
                return;
            }
            let (expr, borrow) = match expr {
                Expr::Reference(reference) => (&*reference.expr, ""),
                _ => (expr, if expected.starts_with('&') { "&" } else { "" }),
            };
            let (open, close) = if self.is_unsafe { ("", "") } else { ("unsafe { ", " }") };
            edits.wrap(range(expr), format!("{borrow}{open}"), close);
            match method_call(expr, "clone") {
                Some(call) => edits.replace(call_range(call), ".to_ash()"),
                None => edits.append(expr, ".to_ash()"),
            }
        } else if is_one_value(expected)
            && is_one_value(found)
            && !words(expected).any(has_pointers)
        {
            edits.append(expr, ".into()");
        } else {
            return;
        }
        self.converts_to_ash = true;
    }

    /// The differences that involve no builder.
    fn adapt(&mut self, expr: &Expr, expected: &str, found: &str, is_our_argument: bool) {
        let is_lent_or_function =
            is_our_argument && found.starts_with('&') || found.contains("fn(");
        let edits = &mut self.edits;
        if let Some(call) = method_call(expr, "as_raw").filter(|_| expected == "u64") {
            if found == "usize" || found.ends_with("Repr") {
                edits.rename(&call.method, "as_u64");
            }
        } else if matches!((expected, found), ("*mut c_void", "isize") | ("isize", "*mut c_void")) {
            // A handle of Windows, which is an integer in ash.
            edits.cast(expr, "_");
        } else if expected.starts_with("Option<")
            && !found.starts_with("Option<")
            && is_lent_or_function
        {
            edits.wrap(range(expr), "Some(", ")");
        } else if expected.starts_with("&[") && found.starts_with("&StringArray<") {
            edits
                .append(if let Expr::Reference(lent) = expr { &lent.expr } else { return }, "[..]");
        } else if is_our_argument && (expected, found) == ("usize", "u64") {
            edits.cast(expr, "usize");
        } else if is_our_argument && expected.strip_prefix('&') == Some(found) {
            edits.open(range(expr).start, "&");
        }
    }
}

/// The call of `to_ash` that gives the value of `expr`.
pub(super) fn to_ash(expr: &Expr) -> Option<&syn::ExprMethodCall> {
    match value(expr) {
        Expr::Reference(reference) => to_ash(&reference.expr),
        other => method_call(other, "to_ash"),
    }
}

/// Whether `path` is a function of the struct `owner`.
fn is_of(path: &syn::Path, owner: &str, api: &crate::api::Api) -> bool {
    let ty = path.segments.iter().nth_back(1).map(|segment| segment.ident.to_string());
    ty.is_some_and(|ty| api.ours.original(&ty) == owner)
}
