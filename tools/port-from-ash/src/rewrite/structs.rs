//! Edits the code that makes structs.
//!
//! A struct that can borrow becomes a builder wherever it is held, so that no borrow is forgotten.
//! The others stay plain, and their setters become a literal.

use super::editor::Editor;
use crate::api::Form;
use crate::syntax::{call_range, called_path, range};
use std::collections::BTreeSet;
use std::ops::Range;
use syn::{Expr, ExprMethodCall, ExprStruct, Lit, Member};

/// The parameter of our setters of a `Bool32`.
const TAKES_BOOL: &str = "implIntoBool32";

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
        self.name_type(value, ty);
        if self.api.became_pointer(ty) {
            self.edits.cast(value, "_");
        }
    }

    /// A parameter that takes either of two types infers neither, so `value` is given ash's.
    pub(super) fn name_type(&mut self, value: &Expr, parameter: &str) {
        let ty = match nested_struct(parameter) {
            Some(member) => self.held_type(member),
            None if parameter == TAKES_BOOL => "bool".into(),
            None => return,
        };
        if let Expr::MethodCall(call) = value {
            self.convert_to(call, &ty);
        } else if let Some(path) = called_path(value, "default") {
            if matches!(self.edits.text(path), "Default::default" | "<_>::default") {
                self.edits.rename(path, format!("{ty}::default"));
            }
        } else if matches!(value, Expr::Cast(cast) if matches!(*cast.ty, syn::Type::Infer(_))) {
            self.edits.cast(value, &ty);
        }
    }

    /// The type that holds a value of ash's struct `owner`.
    pub(super) fn held_type(&self, owner: &str) -> String {
        let suffix = if self.api.form(owner) == Some(Form::Builder) { "Builder" } else { "" };
        self.scopes.spell(&format!("vk::{owner}{suffix}"))
    }

    /// `x.into()` becomes `T::from(x)`, and `x.map(Into::into)` becomes `x.map(T::from)`.
    pub(super) fn convert_to(&mut self, call: &ExprMethodCall, ty: &str) {
        if call.method == "into" {
            self.edits.open(range(call).start, format!("{ty}::from("));
            self.edits.replace(range(&call.receiver).end..call_range(call).end, ")");
        } else if call.method == "map" && self.edits.text(&call.args) == "Into::into" {
            self.edits.rename(&call.args, format!("{ty}::from"));
        } else if let (Expr::MethodCall(option), true) =
            (&*call.receiver, call.method == "unwrap_or_default")
        {
            self.convert_to(option, ty);
        }
    }

    /// Calls `setters` on the builder that begins at `start`. If its struct can have no borrow to
    /// lose, that is taken out again.
    pub(super) fn through_builder(
        &mut self,
        owner: &str,
        start: usize,
        setters: &[&ExprMethodCall],
    ) {
        let end = call_range(setters[setters.len() - 1]).end;
        if self.api.form(owner) == Some(Form::Plain) {
            let goes_on = self.edits.source[end..].trim_start().starts_with(['.', '?']);
            self.edits.wrap(
                start..end,
                if goes_on { "(*" } else { "*" },
                if goes_on { ")" } else { "" },
            );
        }
        setters.iter().for_each(|call| self.setter(owner, call));
    }

    /// bindgen's `T::new_bitfield_1(x, y)` becomes `T::builder().a(x).b(y).bitfields_0`.
    pub(super) fn bitfields(&mut self, owner: &str, call: &syn::ExprCall, function: &syn::Ident) {
        let names = self.api.ash.method(owner, "new_bitfield_1").map(|new| &new.parameter_names);
        let Some(names) = names.filter(|names| names.len() == call.args.len()) else { return };
        let mut previous = range(function).start;
        let mut closing = "builder()";
        for (old, value) in names.iter().zip(&call.args) {
            let name = self.api.member(owner, old);
            // Reserved bits have no setter.
            if self.api.ours.method(owner, name).is_some() || self.edits.text(value) != "0" {
                self.edits.replace(previous..range(value).start, format!("{closing}.{name}("));
                (previous, closing) = (range(value).end, ")");
            }
        }
        self.edits.replace(previous..range(call).end, format!("{closing}.bitfields_0"));
    }

    /// Turns `T::default().a(x)` into `T { a: x, ..Default::default() }`, if each setter sets a field
    /// of its own. `start` is where it all begins, and `head` the range of `::default()`.
    pub(super) fn literal(
        &mut self,
        owner: &str,
        start: usize,
        head: Range<usize>,
        setters: &[&ExprMethodCall],
    ) -> bool {
        let api = self.api;
        let names: Vec<_> = setters.iter().map(|call| call.method.to_string()).collect();
        let takes = |name: &str| api.ash.method(owner, name).map(|method| &method.parameters[0]);
        let is_field = |name: &&String| {
            api.field(owner, api.member(owner, name)).is_some()
                && takes(name).is_some_and(|ty| !ty.starts_with('&'))
        };
        if names.iter().filter(is_field).collect::<BTreeSet<_>>().len() != names.len() {
            return false;
        }

        let last = setters[setters.len() - 1];
        let (source, end) = (self.edits.source, call_range(last).end);
        let is_bare = |condition: &Range<usize>| {
            let before = &source[condition.start..start];
            before.matches(['(', '[', '{']).count() == before.matches([')', ']', '}']).count()
        };
        if self.conditions.iter().filter(|condition| condition.contains(&start)).any(is_bare) {
            self.edits.wrap(start..end, "(", ")");
        }
        let is_whole = names.len() == api.ours.structs[api.ours.original(owner)].fields.len();
        let mut previous = head.end;
        self.edits.replace(head, " {");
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
                _ if is_bool => {
                    self.edits.wrap(range(value), "u32::from(", ")");
                    self.name_type(value, TAKES_BOOL);
                }
                _ => {}
            }
            previous = whole.end;
        }

        let gap = |position| if is_tall { self.edits.line_break(position) } else { " ".into() };
        let rest = format!("{}..Default::default()", gap(call_range(last).start));
        let closing = format!("{}{}}}", if is_whole { "" } else { &rest }, gap(start));
        self.edits.close(end, closing);
        true
    }

    /// Edits a literal of ash's struct or union `owner`.
    pub(super) fn struct_literal(&mut self, owner: &str, literal: &ExprStruct) {
        for pair in literal.fields.pairs() {
            let field = pair.value();
            let name = self.edits.text(&field.member);
            if name == "_marker"
                || name.starts_with("_bitfield_align")
                || name.starts_with("__bindgen")
            {
                self.edits.remove(range(&pair));
            }
            self.field_name(owner, &field.member, field.colon_token.is_none());
        }
        // `Self` is the builder now.
        if literal.path.is_ident("Self") && self.api.form(owner) == Some(Form::Builder) {
            self.edits.rename(&literal.path, self.scopes.spell(&format!("vk::{owner}")));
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
