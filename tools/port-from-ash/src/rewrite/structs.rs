//! Edits the code that makes structs.
//!
//! A struct that can borrow becomes a builder wherever it is held, so that no borrow is forgotten.
//! The others stay plain, and their setters become a literal.

use super::Editor;
use crate::api::Form;
use crate::syntax::{call_range, called_path, method_call, range};

use std::collections::BTreeSet;
use std::ops::Range;
use syn::{Expr, ExprMethodCall, ExprStruct, Lit, Member};

impl Editor<'_> {
    /// The first of `calls`, as far as they are ash's setters of `owner`.
    pub(super) fn setters<'c, 'e>(
        &self,
        owner: &str,
        calls: &'c [&'e ExprMethodCall],
    ) -> &'c [&'e ExprMethodCall] {
        let is_setter = |call: &&&ExprMethodCall| {
            let method = self.api.ash.method(owner, &call.method.to_string());
            call.args.len() == 1 && method.is_some_and(|method| method.output == "Self")
        };
        &calls[..calls.iter().take_while(is_setter).count()]
    }

    /// Adapts a call of one of ash's setters to our builder of `owner`.
    pub(super) fn setter(&mut self, owner: &str, call: &ExprMethodCall) {
        let (old, value) = (call.method.to_string(), &call.args[0]);
        let name = self.api.handle_setter(owner, &old).unwrap_or(self.api.member(owner, &old));
        self.edits.rename(&call.method, name);
        let own = self.api.ours.method(owner, name);
        let Some(ty) = own.and_then(|own| own.parameters.first()) else { return };
        if let Some(member) = nested_struct(ty) {
            self.name_type(value, member);
        } else if self.api.became_pointer(ty) {
            self.edits.cast(value, "_");
        }
    }

    /// A setter that takes a struct or its builder infers neither from `into` or `default`.
    fn name_type(&mut self, value: &Expr, member: &str) {
        let ty = self.scopes.spell(&format!("vk::{member}"));
        if let Some(into) = method_call(value, "into") {
            self.edits.open(range(value).start, format!("{ty}::from("));
            self.edits.replace(range(&into.receiver).end..range(value).end, ")");
        } else if let Some(path) = called_path(value, "default") {
            if matches!(self.edits.text(path), "Default::default" | "<_>::default") {
                self.edits.rename(path, format!("{ty}::default"));
            }
        }
    }

    /// Turns `head.a(x).b(y)` into `opening { a: x, b: y, ..base }`, if each setter sets one field.
    /// `head` is the range of the text that `opening` replaces, and `start` where it all begins.
    pub(super) fn literal(
        &mut self,
        owner: &str,
        (start, head): (usize, Range<usize>),
        (opening, base): (&str, &str),
        setters: &[&ExprMethodCall],
    ) -> bool {
        let api = self.api;
        let names: Vec<_> = setters.iter().map(|call| call.method.to_string()).collect();
        let takes = |name: &str| api.ash.method(owner, name).map(|method| &method.parameters[0]);
        let is_field = |name: &String| {
            api.field(owner, api.member(owner, name)).is_some()
                && takes(name).is_some_and(|ty| !ty.starts_with('&'))
        };

        let Some(last) = setters.last().filter(|_| names.iter().all(is_field)) else {
            return false;
        };

        let (source, end) = (self.edits.source, call_range(last).end);
        let is_bare = |condition: &Range<usize>| {
            let before = &source[condition.start..start];
            before.matches(['(', '[', '{']).count() == before.matches([')', ']', '}']).count()
        };
        if self.conditions.iter().filter(|condition| condition.contains(&start)).any(is_bare) {
            self.edits.wrap(start..end, "(", ")");
        }
        let fields = api.ours.structs[api.ours.original(owner)].fields.len();
        // A `base` that is more than a default is evaluated as before.
        let is_whole =
            names.iter().collect::<BTreeSet<_>>().len() == fields && base == "Default::default()";
        let mut previous = head.end;
        self.edits.replace(head, format!("{opening} {{"));
        let mut is_tall = false;
        for (call, old) in setters.iter().zip(&names) {
            let (whole, value, name) = (call_range(call), &call.args[0], api.member(owner, old));
            is_tall = source[previous..whole.start].contains('\n');
            if previous == whole.start {
                self.edits.open(previous, " ");
            }
            let is_bool = takes(old).is_some_and(|ty| ty == "bool");
            let is_short = !is_bool && self.edits.text(value) == name;
            let field = if is_short { String::new() } else { format!("{name}: ") };
            let comma = if is_whole && !is_tall && whole.end == end { "" } else { "," };
            self.edits.replace(whole.start..range(value).start, field);
            self.edits.replace(range(value).end..whole.end, comma);
            match value {
                Expr::Lit(syn::ExprLit { lit: Lit::Bool(flag), .. }) if is_bool => {
                    let constant = if flag.value { "vk::TRUE" } else { "vk::FALSE" };
                    self.edits.rename(value, self.scopes.spell(constant));
                }
                _ if is_bool => self.edits.wrap(range(value), "u32::from(", ")"),
                _ => {}
            }
            previous = whole.end;
        }

        let gap = |position| if is_tall { self.edits.line_break(position) } else { " ".into() };
        let rest = format!("{}..{base}", gap(call_range(last).start));
        let closing = format!("{}{}}}", if is_whole { "" } else { &rest }, gap(start));
        self.edits.close(end, closing);
        true
    }

    /// Edits a literal of ash's struct or union `owner`.
    pub(super) fn struct_literal(&mut self, owner: &str, literal: &ExprStruct) {
        for pair in literal.fields.pairs() {
            let field = pair.value();
            if self.edits.text(&field.member) == "_marker" {
                self.edits.remove(range(&pair));
            }
            self.field_name(owner, &field.member, field.colon_token.is_none());
        }
        // A union takes a member that borrows only through its builder.
        let is_union = self.api.ours.structs[self.api.ours.original(owner)].is_union;
        let Some(field) = literal.fields.first().filter(|_| is_union) else { return };
        let name = self.edits.text(&field.member);
        let member = self.api.field(owner, name).and_then(|ty| self.api.form(ty));
        if member == Some(Form::Builder) {
            let value = range(&field.expr);
            self.edits
                .replace(range(&literal.path).end..value.start, format!("::builder().{name}("));
            self.edits.replace(value.end..range(literal).end, ")");
        }
    }

    /// Renames a field in a literal or a pattern.
    pub(super) fn field_name(&mut self, owner: &str, member: &Member, is_shorthand: bool) {
        let old = self.edits.text(member);
        let new = self.api.member(owner, old);
        if new != old && is_shorthand {
            self.edits.open(range(member).start, format!("{new}: "));
        } else {
            self.edits.rename(member, new);
        }
    }
}

/// `T`, if a parameter's type is `impl StructOrBuilder<'a, T>`.
fn nested_struct(ty: &str) -> Option<&str> {
    ty.split_once("StructOrBuilder<")?.1.strip_suffix('>')?.rsplit(',').next()
}
