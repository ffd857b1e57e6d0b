//! Answers "expected one type, found another".
//!
//! No answer copies a struct out of its builder. Where only that would do, the error stays.

use super::types::Pass;
use crate::api::is_object;
use crate::fault::Fault;
use crate::syntax::{call_range, called_path, method_call, names_ash, range, value, words};
use syn::Expr;

/// A type as the compiler prints it, without paths and lifetimes: `&[Builder<SubmitInfo>; 1]`.
fn simplify(ty: &str) -> String {
    let mut simple = String::new();
    for piece in ty.split_inclusive(|c: char| !c.is_alphanumeric() && !"_:'".contains(c)) {
        if !piece.starts_with('\'') {
            simple += piece.rsplit("::").next().unwrap_or(piece);
        } else if piece.ends_with('>') {
            simple.pop(); // The `<` before it.
        }
    }
    simple.replace("< ", "<")
}

impl Pass<'_> {
    pub(super) fn mismatch(&mut self, expr: &Expr, fault: &Fault) {
        let Some((whole, whole_found)) = &fault.types else { return };
        let (expr, expected, found) = (value(expr), &*simplify(whole), &*simplify(whole_found));
        let api = self.editor.api;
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
            Expr::Path(path) => self.locals.get(&path.path.get_ident()?.to_string())?.clone(),
            _ => Some(expr.clone()),
        }
    }

    /// Makes a builder of a plain struct, where that is new and so has forgotten no borrow.
    pub(super) fn make_builder(&mut self, expr: &Expr, owner: &str) {
        let Some(origin) = self.origin(expr) else { return };
        let (place, edits) = (range(&origin), &mut self.editor.edits);
        if let Some(path) =
            called_path(&origin, "default").filter(|p| is_of(p, owner, self.editor.api))
        {
            edits.rename(&path.segments.last(), "builder");
        } else if matches!(origin, Expr::Struct(_)) {
            let open = self.editor.scopes.spell(&format!("vk::{owner}Builder::from("));
            // Several errors can lead to one literal.
            let is_new = edits.count_at(&(place.start..place.start)) == 0;
            if is_new && !edits.source[..place.start].ends_with(&open) {
                edits.wrap(place, open, ")");
            }
        }
    }

    /// `T`, for "expected `T`, found a builder of `T`".
    pub(super) fn unwanted_builder(&self, fault: &Fault) -> Option<String> {
        let (expected, found) = fault.types.as_ref()?;
        let owner = simplify(expected);
        (!fault.involves_ash && simplify(found) == format!("Builder<{owner}>")).then_some(owner)
    }

    pub(super) fn as_structs(&mut self, mut builders: &Expr, is_mut: bool) {
        let method = if is_mut { "as_structs_mut" } else { "as_structs" };
        if let Expr::Reference(reference) = builders {
            self.editor.edits.replace(range(builders).start..range(&reference.expr).start, "");
            builders = &reference.expr;
        }
        if method_call(builders, method).is_none() {
            self.traits.insert("AsStructs");
            self.editor.edits.append(builders, &format!(".{method}()"));
        }
    }

    /// Gives plain structs where there are builders, by borrowing them.
    fn lend(&mut self, expr: &Expr, owner: &str, expected: &str, found: &str) {
        let is_mut = expected.starts_with("&mut ") || expected.starts_with("*mut ");

        let origin = self.origin(expr);
        let edits = &mut self.editor.edits;
        let as_ptr = method_call(expr, "as_ptr").or(method_call(expr, "as_mut_ptr"));
        if expected.starts_with("&[") || expected.starts_with("&mut [") {
            if self.may_lend && !expected.contains(';') && !expected.contains("[&") {
                self.as_structs(expr, is_mut);
            }
        } else if let Some(call) = as_ptr.filter(|_| expected.starts_with('*')) {
            self.as_structs(&call.receiver, is_mut);
        } else if expected.starts_with('*') && found.starts_with('&') {
            let ty = self.editor.scopes.spell(&format!("vk::{owner}"));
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

    /// Converts a value on its way to or from a crate that still uses ash.
    fn convert(&mut self, expr: &Expr, expected: &str, found: &str) {
        if ["into", "to_ash"].iter().any(|name| method_call(expr, name).is_some()) {
            return;
        }
        // `Instance` and `Device` are also the names of handles.
        let (expects_ash, is_handle) =
            (names_ash(expected), [expected, found].concat().contains("vk::"));
        let (expected, found) = (&*simplify(expected), &*simplify(found));
        let edits = &mut self.editor.edits;
        let object = |ty: &str| is_object(ty.trim_start_matches('&'));
        let has_pointers =
            |word| self.editor.api.ash.structs.get(word).is_some_and(|s| s.has_lifetime);
        let is_one_value =
            |ty: &str| ty.starts_with("FlagSet<") || !ty.contains(['&', '[', '<', '(', '*']);
        if object(expected) && object(found) && !is_handle {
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
        let edits = &mut self.editor.edits;
        if let Some(call) = method_call(expr, "as_raw").filter(|_| expected == "u64") {
            if found == "usize" || found.ends_with("Repr") {
                edits.rename(&call.method, "as_u64");
            }
        } else if matches!((expected, found), ("*mut c_void", "isize") | ("isize", "*mut c_void")) {
            // A handle of Windows, which is an integer in ash.
            edits.cast(expr, "_");
        } else if is_our_argument && (expected, found) == ("usize", "u64") {
            edits.cast(expr, "usize");
        } else if is_our_argument && expected.starts_with("Option<&[") && found.starts_with('&') {
            edits.wrap(range(expr), "Some(", ")");
        } else if is_our_argument && expected.strip_prefix('&') == Some(found) {
            edits.open(range(expr).start, "&");
        }
    }
}

/// Whether `path` is a function of the struct `owner`.
fn is_of(path: &syn::Path, owner: &str, api: &crate::api::Api) -> bool {
    let ty = path.segments.iter().nth_back(1).map(|segment| segment.ident.to_string());
    ty.is_some_and(|ty| api.ours.original(&ty) == owner)
}
