//! The pass that answers the compiler's errors. It reads their types, and never their suggestions.

use super::Editor;
use crate::api::{Form, is_object};
use crate::fault::Fault;
use crate::syntax::{called_path, chain, condition, macro_code, method_call, range, value, words};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use syn::visit::{self, Visit};
use syn::{Expr, ExprMethodCall, Item};

const MISMATCH: &str = "E0308";
const NO_METHOD: &str = "E0599";
const NO_FIELD: &str = "E0609";
const ARGUMENT_COUNT: &str = "E0061";
const BAD_CAST: &str = "E0606";

pub(super) struct Pass<'a> {
    pub editor: Editor<'a>,
    pub converts_to_ash: bool,
    /// Whether this is inside an `unsafe` block.
    pub is_unsafe: bool,
    /// Whether this is an argument of a function that cannot keep a copy of a struct it is lent.
    /// `Vec::extend_from_slice` is one that can.
    pub may_lend: bool,
    /// Those that have not been looked at.
    faults: Vec<&'a Fault>,
    /// What the last `let` of each name gave it, in the current function.
    pub locals: BTreeMap<String, Option<Expr>>,
    /// Our traits that the edits in the current module call.
    pub traits: BTreeSet<&'static str>,
}

impl<'a> Pass<'a> {
    pub fn new(editor: Editor<'a>, faults: &[&'a Fault]) -> Self {
        let (faults, locals, traits) = (faults.to_vec(), BTreeMap::new(), BTreeSet::new());
        Self {
            editor,
            converts_to_ash: false,
            is_unsafe: false,
            may_lend: false,
            faults,
            locals,
            traits,
        }
    }

    /// The error with `code` at exactly `place`. Each is handed out once.
    fn take(&mut self, code: &str, place: Range<usize>) -> Option<&'a Fault> {
        let is_it = |fault: &&Fault| fault.code == code && fault.range == place;
        let fault = self.faults.iter().copied().find(is_it);
        self.faults.retain(|fault| !is_it(fault));
        fault
    }

    /// Visits a module, and imports the traits that its edits need.
    fn module(&mut self, items: &[Item]) {
        let outer = std::mem::take(&mut self.traits);
        self.editor.scopes.enter_module(items);
        items.iter().for_each(|item| self.visit_item(item));
        let Editor { scopes, edits, survey, .. } = &mut self.editor;
        let is_ours = |item: &&Item| matches!(item, Item::Use(item) if edits.text(&item.tree).starts_with(&survey.new_root));
        let place = items.iter().find(is_ours).or(items.first()).map(|item| range(item).start);
        for name in std::mem::replace(&mut self.traits, outer) {
            if let Some(place) = place.filter(|_| !scopes.binds(name)) {
                let (root, line_break) = (&survey.new_root, edits.line_break(place));
                edits.open(place, format!("use {root}::vk::{name};{line_break}"));
            }
        }
        scopes.leave();
    }

    fn visit_arguments<'e>(&mut self, function: &str, all: impl IntoIterator<Item = &'e Expr>) {
        let Editor { api, survey, .. } = self.editor;
        let is_ours = || api.ours.methods.values().any(|methods| methods.contains_key(function));
        let outer = self.may_lend;
        if function != "Some" {
            self.may_lend = survey.borrowers.contains(function) || is_ours();
        }
        all.into_iter().for_each(|argument| self.visit_expr(argument));
        self.may_lend = outer;
    }

    /// The struct that an error names last, and whether it names it as a builder.
    fn owner<'f>(&self, fault: &'f Fault) -> Option<(&'f str, bool)> {
        let ty = fault.message.split('`').nth(3)?;
        let owner = words(ty).filter(|word| self.editor.api.form(word).is_some()).last()?;
        Some((owner, words(ty).any(|word| word == "Builder")))
    }

    /// `calls` begins with a method that was not found.
    fn missing_method(&mut self, fault: &Fault, calls: &[&ExprMethodCall]) {
        let Editor { api, survey, .. } = self.editor;
        let (call, name) = (calls[0], calls[0].method.to_string());
        let receiver = fault.message.split('`').nth(3).unwrap_or_default();
        if let Some((owner, is_builder)) = self.owner(fault) {
            let setters = self.editor.setters(owner, calls);
            if let Some(field) = name.strip_suffix("_as_c_str") {
                if api.field(owner, field).is_some() {
                    self.editor.string_view(call, field);
                }
            } else if is_builder {
                setters.iter().for_each(|call| self.editor.setter(owner, call));
            } else if api.form(owner) == Some(Form::Builder) && !setters.is_empty() {
                self.make_builder(&call.receiver, owner);
            } else if !receiver.starts_with('&') {
                let ty = self.editor.scopes.spell(&format!("vk::{owner}"));
                let (head, base) = (range(&call.receiver), self.editor.edits.text(&call.receiver));
                self.editor.literal(owner, (head.start, head), (&ty, base), setters);
            }
        } else if words(receiver).any(is_object) {
            let candidates = api.commands(&name).iter();
            let count = call.args.len();
            if let Some(command) = survey.choose(candidates.filter(|c| c.arguments.len() == count))
            {
                // Under its old name, it would be missing again.
                if command.name != name {
                    self.editor.command(command, call, calls.get(1).copied());
                }
            } else if count == 0 && words(receiver).any(|word| word.to_lowercase() == name) {
                self.editor.edits.rename(&call.method, "handle");
            }
        }
    }

    fn method_calls(&mut self, expr: &Expr) {
        let Editor { api, survey, .. } = self.editor;
        let (_, calls) = chain(expr);
        for (index, call) in calls.iter().enumerate() {
            let (place, name) = (range(&call.method), call.method.to_string());
            if let Some(fault) = self.take(NO_METHOD, place.clone()) {
                self.missing_method(fault, &calls[index..]);
            } else if self.take(ARGUMENT_COUNT, place).is_some_and(|fault| fault.involves_ours) {
                let candidates = api.commands(&name).iter();
                let candidates = candidates.filter(|c| c.arguments.len() == call.args.len());
                if let Some(command) = survey.choose(candidates) {
                    self.editor.command(command, call, calls.get(index + 1).copied());
                }
            } else if let Some(argument) = call.args.first().map(range) {
                // A handle, given to the setter that takes a number here.
                let is_on_argument = |f: &&Fault| f.range == argument && f.involves_ours;
                let mut owners = api.ash.methods.keys();
                if self.faults.iter().any(is_on_argument) {
                    if let Some(setter) = owners.find_map(|owner| api.handle_setter(owner, &name)) {
                        self.take(MISMATCH, argument);
                        self.editor.edits.rename(&call.method, setter);
                    }
                }
            }
        }
    }

    /// Whether a list has a builder where a struct is wanted. Its literals then become builders too.
    fn elements(&mut self, elements: Vec<&Expr>) -> bool {
        let places: Vec<_> = elements.iter().map(range).collect();
        let mut faults = self.faults.iter().filter(|fault| places.contains(&fault.range));
        let Some(owner) = faults.find_map(|fault| self.unwanted_builder(fault)) else {
            return false;
        };
        self.faults.retain(|fault| !places.contains(&fault.range));
        elements.into_iter().for_each(|element| self.make_builder(element, &owner));
        true
    }

    /// An associated item that was not found, as through an alias of the user's.
    fn missing_item(&mut self, expr: &Expr) {
        let (path, call) = match expr {
            Expr::Path(path) => (&path.path, None),
            Expr::Call(call) => match called_path(expr, "new") {
                Some(path) => (path, Some(call)),
                None => return,
            },
            _ => return,
        };
        let Some(last) = path.segments.last().map(|last| &last.ident) else { return };
        let Some(fault) = self.take(NO_METHOD, range(last)) else { return };
        let mut types = words(fault.label.split('`').nth(1).unwrap_or_default());
        if let Some(call) = call {
            if types.any(is_object) {
                self.editor.extension_object(call, last);
            }
        } else if let Some(name) =
            types.find_map(|ty| self.editor.api.constant(ty, &last.to_string()))
        {
            self.editor.edits.rename(last, name);
        }
    }
}

/// Whether an error is about the `.1` that took the code out of ash's `(objects, code)`.
fn is_code_of_batch(fault: &Fault) -> bool {
    fault.message.starts_with("no field `1`") && fault.message.ends_with("::Result`")
}

impl<'ast> Visit<'ast> for Pass<'_> {
    fn visit_file(&mut self, file: &'ast syn::File) {
        self.module(&file.items);
    }

    fn visit_item_mod(&mut self, module: &'ast syn::ItemMod) {
        module.content.iter().for_each(|(_, items)| self.module(items));
    }

    fn visit_block(&mut self, block: &'ast syn::Block) {
        let inside = block.brace_token.span.join().byte_range();
        if self.faults.iter().any(|fault| inside.contains(&fault.range.start)) {
            let outer = self.locals.clone();
            self.editor.scopes.enter_block(block);
            visit::visit_block(self, block);
            self.editor.scopes.leave();
            self.locals = outer;
        }
    }

    fn visit_expr_unsafe(&mut self, block: &'ast syn::ExprUnsafe) {
        let outer = std::mem::replace(&mut self.is_unsafe, true);
        visit::visit_expr_unsafe(self, block);
        self.is_unsafe = outer;
    }

    fn visit_expr_method_call(&mut self, call: &'ast ExprMethodCall) {
        self.visit_arguments("", [&*call.receiver]);
        self.visit_arguments(&call.method.to_string(), &call.args);
    }

    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        self.visit_arguments("", [&*call.func]);
        let function = self.editor.edits.text(&call.func);
        self.visit_arguments(function.rsplit("::").next().unwrap_or(function), &call.args);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        visit::visit_local(self, local);
        if let (syn::Pat::Ident(name), Some(init)) = (&local.pat, &local.init) {
            let is_new = matches!(*init.expr, Expr::Struct(_) | Expr::Call(_));
            self.locals.insert(name.ident.to_string(), is_new.then(|| (*init.expr).clone()));
        }
    }

    fn visit_pat_ident(&mut self, name: &'ast syn::PatIdent) {
        self.locals.remove(&name.ident.to_string());
    }

    fn visit_field_value(&mut self, field: &'ast syn::FieldValue) {
        let (place, name) = (range(&field.expr), self.editor.edits.text(&field.member));
        let count = self.editor.edits.count_at(&place);
        self.visit_expr(&field.expr);
        if field.colon_token.is_none() && self.editor.edits.count_at(&place) > count {
            self.editor.edits.close(place.start, format!("{name}: "));
        }
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        let place = range(expr);
        if !self.faults.iter().any(|fault| place.contains(&fault.range.start)) {
            return;
        }
        self.editor.conditions.extend(condition(expr));
        if let Some(call) = method_call(value(expr), "to_ash") {
            // The error that led to this call may have left out a `&` that both types had.
            let fault = self.take(MISMATCH, place.clone()).or(self.take(MISMATCH, range(call)));
            let types = fault.and_then(|fault| fault.types.as_ref());
            if types
                .is_some_and(|(wanted, found)| wanted.starts_with('&') && !found.starts_with('&'))
            {
                self.editor.edits.open(place.start, "&");
            }
        } else if let Some(fault) = self.take(MISMATCH, place.clone()) {
            self.mismatch(expr, fault);
        }
        self.missing_item(expr);
        match expr {
            Expr::MethodCall(_) => self.method_calls(expr),
            Expr::Array(array) => _ = self.elements(array.elems.iter().collect()),
            Expr::Reference(reference) => {
                let elements = match &*reference.expr {
                    Expr::Array(array) => array.elems.iter().collect(),
                    Expr::Repeat(array) => vec![&*array.expr],
                    _ => Vec::new(),
                };
                if self.elements(elements) && self.may_lend {
                    self.as_structs(expr, reference.mutability.is_some());
                }
            }
            Expr::Field(field) => {
                let fault = self.take(NO_FIELD, range(&field.member));
                if let Some((owner, _)) = fault.and_then(|fault| self.owner(fault)) {
                    self.editor.field_name(owner, &field.member, false);
                } else if fault.is_some_and(is_code_of_batch) {
                    self.editor.edits.replace(range(&field.base).end..place.end, "");
                }
            }
            Expr::Cast(cast) => {
                if let Some(fault) = self.take(BAD_CAST, place) {
                    let mut types = fault.message.split('`').skip(1).step_by(2).map(String::from);
                    let types = types.next().zip(types.next()).map(|(from, to)| (to, from));
                    self.mismatch(&cast.expr, &Fault { types, ..fault.clone() });
                }
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_macro(&mut self, mac: &'ast syn::Macro) {
        let code = macro_code(mac).unwrap_or_default();
        if mac.path.is_ident("vec") {
            let elements = code.iter().filter_map(|statement| match statement {
                syn::Stmt::Expr(element, _) => Some(element),
                _ => None,
            });
            self.elements(elements.collect());
        }
        code.iter().for_each(|statement| self.visit_stmt(statement));
    }
}
