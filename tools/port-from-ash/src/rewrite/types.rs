//! The pass that answers the compiler's errors. It goes by their codes, their places and the types
//! that they name, and never by their suggestions.

use super::editor::Editor;
use super::mismatch::{simplify, to_ash};
use super::survey::Survey;
use crate::api::{Api, Form, is_object, is_table};
use crate::fault::Fault;
use crate::syntax::{call_range, chain, is_inert, last_name, macro_code, method_call};
use crate::syntax::{names_ash, parse, range, words};
use anyhow::Result;
use std::ops::Range;
use syn::punctuated::Pair;
use syn::visit::{self, Visit};
use syn::{Expr, ExprMethodCall, FieldValue, Item};

const MISMATCH: &str = "E0308";
const NO_METHOD: &str = "E0599";
const NO_FIELD: &str = "E0609";
const ARGUMENT_COUNT: &str = "E0061";
const BAD_CAST: &str = "E0606";
const NOT_A_FUNCTION: &str = "E0618";
const NO_IMPL: &str = "E0277";
const NOT_INFERRED: [&str; 5] = ["E0282", "E0283", "E0284", "E0641", "E0790"];

/// Answers those of the compiler's errors in a file that have one right answer.
/// Also returns whether an answer needs the feature `ash`.
pub fn by_type(
    api: &Api,
    survey: &Survey,
    text: &str,
    faults: Vec<&Fault>,
) -> Result<(String, bool)> {
    let mut editor = Editor { faults, ..Editor::new(api, survey, text) };
    editor.module(&parse(text)?.items);
    let converts_to_ash = editor.converts_to_ash;
    Ok((editor.finish()?, converts_to_ash))
}

impl<'a> Editor<'a> {
    /// The errors that start in `place`.
    fn within(&self, place: Range<usize>) -> impl Iterator<Item = &'a Fault> {
        self.faults.iter().copied().filter(move |fault| place.contains(&fault.range.start))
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
        self.scopes.enter_module(items);
        items.iter().for_each(|item| self.visit_item(item));
        let Editor { scopes, edits, survey, traits, .. } = self;
        let is_ours = |item: &&Item| matches!(item, Item::Use(item) if edits.text(&item.tree).starts_with(&survey.new_root));
        let place = items.iter().find(is_ours).or(items.first()).map(|item| range(item).start);
        for name in std::mem::replace(traits, outer) {
            if let Some(place) = place.filter(|_| !scopes.binds(name)) {
                let (root, line_break) = (&survey.new_root, edits.line_break(place));
                edits.open(place, format!("use {root}::vk::{name};{line_break}"));
            }
        }
        scopes.leave();
    }

    fn visit_arguments<'e>(&mut self, function: &str, all: impl IntoIterator<Item = &'e Expr>) {
        let is_ours = || self.api.ours.methods.values().any(|all| all.contains_key(function));
        let outer = self.may_lend;
        if function != "Some" {
            self.may_lend = self.survey.borrowers.contains(function) || is_ours();
        }
        all.into_iter().for_each(|argument| self.visit_expr(argument));
        self.may_lend = outer;
    }

    /// The first type in an error that has one of Vulkan's structs, and the last struct in that type.
    fn owner<'f>(&self, fault: &'f Fault) -> Option<(&'f str, &'f str)> {
        let is_struct = |word: &&str| self.api.form(word).is_some();
        fault.quoted().find_map(|ty| Some((ty, words(ty).filter(is_struct).last()?)))
    }

    /// `calls` begins with a method that was not found. The crate compiled with ash, so if ash has a
    /// method of that name, it was that one, whatever the receiver derefs through.
    fn missing_method(&mut self, fault: &Fault, calls: &[&ExprMethodCall]) {
        let Editor { api, survey, .. } = *self;
        let (call, name) = (calls[0], &*calls[0].method.to_string());
        let is_of_object = call.args.is_empty() && fault.quoted().flat_map(words).any(is_object);
        let is_ashs = || api.ash.methods.values().any(|methods| methods.contains_key(name));
        let whole = match (name, name.strip_suffix("_as_c_str")) {
            ("try_enumerate_instance_version", _) => "version().map(|v| Some(v.to_raw()))",
            ("as_raw_ptr", _) => "map_or(core::ptr::null(), |value| value)",
            ("device" | "instance", _) if is_of_object => "handle()",
            (_, Some(field)) if is_ashs() => &format!("{field}.as_c_str()"),
            _ if is_table(name) => "commands()",
            _ => "",
        };
        if !whole.is_empty() {
            self.edits.replace(range(&call.method).start..call_range(call).end, whole);
        } else if let Some((ty, owner)) = self.owner(fault) {
            let (setters, receiver) = (self.setters(owner, calls), range(&call.receiver));
            if setters.is_empty() {
                self.edits.rename(&call.method, api.member(owner, name));
            } else if words(ty).any(|word| word == "Builder") {
                setters.iter().for_each(|call| self.setter(owner, call));
            } else if api.form(owner) == Some(Form::Builder) {
                self.make_builder(&call.receiver, owner);
            } else {
                // A literal would evaluate the receiver last.
                let from = self.scopes.spell(&format!("vk::{owner}Builder::from("));
                self.through_builder(owner, receiver.start, setters);
                self.edits.wrap(receiver, from + &"*".repeat(ty.matches('&').count()), ")");
            }
        } else {
            // Under the new name, a wrapper's own method would be called instead.
            let is_ours = fault.quoted().any(|ty| ty.contains("vulkan_rust::"));
            self.command(call, |new| new != name && (is_ours || !survey.methods.contains(new)));
        }
    }

    /// Ports `call` as one of ash's commands, if our name for it `fits`.
    fn command(&mut self, call: &ExprMethodCall, fits: impl Fn(&str) -> bool) {
        let all = self.api.commands(&call.method.to_string()).iter();
        let candidates = all.filter(|c| c.arguments == call.args.len() && fits(&c.name)).collect();
        self.survey.choose(candidates).into_iter().for_each(|command| self.call(command, call));
    }

    /// Answers the errors that are about the name of `call`, or about its first argument.
    fn method_call(&mut self, call: &ExprMethodCall, fault: &Fault) {
        let (api, name, argument) = (self.api, &*call.method.to_string(), call.args.first());
        let is_at_argument = argument.is_some_and(|argument| range(argument) == fault.range);
        let is_own = is_at_argument || fault.range == range(&call.method);
        match (&*fault.code, argument) {
            (ARGUMENT_COUNT, _) if is_own && fault.involves_ours => self.command(call, |_| true),
            _ if name == "map_err" && is_of_batch(fault) => self.batch_error(call),
            (NO_IMPL, _) if is_own => {
                let bound = fault.quoted().find_map(|bound| bound.split_once(": "));
                let (owner, wanted) =
                    bound.map(|(a, b)| (simplify(a), simplify(b))).unwrap_or_default();
                let (wrapper, inside) = owner.split_once('<').unwrap_or_default();
                if api.form(&owner) == Some(Form::Builder) {
                    // The crate's own `From` is for the builder now.
                    self.convert_to(call, &self.held_type(&owner));
                } else if name == "into" && wanted.starts_with(&format!("From<{wrapper}<")) {
                    // A mismatch may name only the part that differs.
                    let maps = match wrapper {
                        "Result" if inside.starts_with("()") => ".map_err(Into::into)",
                        "Result" => ".map(Into::into).map_err(Into::into)",
                        "Option" => ".map(Into::into)",
                        _ => return,
                    };
                    self.edits.replace(call_range(call), maps);
                }
            }
            (code, Some(value)) if NOT_INFERRED.contains(&code) => {
                let all = api.ours.methods.values().filter_map(|all| all.get(name));
                let mut types = all.flat_map(|m| &m.parameters).filter(|ty| ty.starts_with("impl"));
                if let Some(ty) = types.next().filter(|first| types.all(|other| other == *first)) {
                    self.name_type(value, ty);
                }
            }
            // A handle, given to the setter that takes a number here.
            (MISMATCH, _) if is_at_argument && fault.involves_ours => {
                if let Some(new) = api.ash.methods.keys().find_map(|o| api.handle_setter(o, name)) {
                    self.take(MISMATCH, fault.range.clone());
                    self.edits.rename(&call.method, new);
                }
            }
            _ => {}
        }
    }

    /// The struct that is wanted at `expr`, where an error found its builder.
    fn unwanted_builder(&self, expr: &Expr) -> Option<String> {
        let fault = self.faults.iter().find(|f| f.range == range(expr) && !f.involves_ash)?;
        let (expected, found) = fault.types.as_ref()?;
        Some(simplify(expected)).filter(|owner| simplify(found) == format!("Builder<{owner}>"))
    }

    /// `T { a, b: builder }` becomes `TBuilder::from(T { a }).b(builder)`, which keeps the borrows.
    fn nested_builders(&mut self, literal: &syn::ExprStruct) -> bool {
        let (owner, mut setters) = (last_name(&literal.path).to_string(), String::new());
        let moves = |pair: &Pair<&FieldValue, _>| {
            let has_setter = self.api.ours.method(&owner, self.edits.text(&pair.value().member));
            has_setter.is_some() && self.unwanted_builder(&pair.value().expr).is_some()
        };
        let (moved, passed): (Vec<_>, Vec<_>) =
            literal.fields.pairs().skip_while(|pair| !moves(pair)).partition(moves);
        let are_inert =
            |all: &[Pair<&FieldValue, _>]| all.iter().all(|p| is_inert(&p.value().expr));
        let may_pass =
            are_inert(&moved) || are_inert(&passed) && literal.rest.iter().all(|r| is_inert(r));
        if moved.is_empty() || !may_pass || self.api.form(&owner) != Some(Form::Builder) {
            return false;
        }
        for pair in moved {
            let (field, name) = (*pair.value(), self.edits.text(&pair.value().member));
            setters += &format!(".{name}({})", self.edits.text(&field.expr));
            match literal.rest {
                Some(_) => self.edits.remove(range(&pair)),
                None => self.edits.rename(field, format!("{name}: Default::default()")),
            }
        }
        self.edits.wrap(range(literal), self.held_type(&owner) + "::from(", format!("){setters}"));
        true
    }

    /// Whether a list has a builder where a struct is wanted. Its literals then become builders too.
    fn elements(&mut self, elements: Vec<&Expr>) -> bool {
        let Some(owner) = elements.iter().find_map(|e| self.unwanted_builder(e)) else {
            return false;
        };
        self.faults.retain(|fault| elements.iter().all(|element| range(element) != fault.range));
        elements.into_iter().for_each(|element| self.make_builder(element, &owner));
        true
    }

    /// An associated item that was not found, as through an alias of the user's.
    fn missing_item(&mut self, path: &syn::Path, call: Option<&syn::ExprCall>) {
        let (api, last) = (self.api, last_name(path));
        let Some(fault) = self.take(NO_METHOD, range(last)) else { return };
        let types = || fault.quoted().flat_map(words);
        if let Some(call) = call.filter(|_| last == "new" && types().any(is_object)) {
            self.extension_object(call, last);
        } else if let Some(name) = types().find_map(|ty| api.constant(ty, &last.to_string())) {
            self.edits.rename(last, name);
        }
    }

    fn field(&mut self, field: &syn::ExprField) {
        let (name, end) = (self.edits.text(&field.member), range(field).end);
        let fault = self.take(NO_FIELD, range(&field.member));
        let table = method_call(&field.base, "static_fn").map(|call| range(&call.method));
        if let Some((_, owner)) = fault.and_then(|fault| self.owner(fault)) {
            self.field_name(owner, &field.member, false);
        } else if name == "1" && fault.is_some_and(is_of_batch) {
            self.edits.replace(range(&field.base).end..end, "");
        } else if let Some(fault) = table.and_then(|table| self.take(NO_METHOD, table)) {
            self.edits.replace(fault.range.start..end, format!("{name}()"));
        }
    }

    /// A command's pointer is an `Option` now. It is unwrapped where it is called, and no sooner.
    fn called_pointer(&mut self, function: &Expr) {
        let is_it = |f: &Fault| f.code == NOT_A_FUNCTION && f.range.start == range(function).start;
        if self.faults.iter().any(|f| is_it(f) && f.quoted().any(|ty| ty.contains("Option<"))) {
            let function = if let Expr::Paren(inner) = function { &inner.expr } else { function };
            let name = words(self.edits.text(function)).last().unwrap_or_default();
            self.edits.append(function, &format!(".expect(\"`{name}` is not loaded\")"));
        }
    }

    /// Converts the error of a crate that uses ash, for the `?` that ends at `end`.
    fn question_mark(&mut self, result: &Expr, end: usize) {
        let faults = self.faults.iter().filter(|f| f.code == NO_IMPL && f.range.end == end);
        let is_ashs =
            faults.flat_map(|f| f.quoted()).any(|ty| names_ash(ty) && ty.contains("Result"));
        let conversion = format!(".map_err({})", self.scopes.spell("vk::Result::from"));
        if is_ashs && !self.edits.text(result).ends_with(&conversion) {
            self.edits.append(result, &conversion);
            self.converts_to_ash = true;
        }
    }
}

/// Whether an error is about taking apart a code, which was ash's `(objects, code)`.
fn is_of_batch(fault: &Fault) -> bool {
    [NO_FIELD, MISMATCH].contains(&&*fault.code)
        && fault.quoted().any(|ty| simplify(ty) == "Result")
}

impl<'ast> Visit<'ast> for Editor<'_> {
    fn visit_item_mod(&mut self, module: &'ast syn::ItemMod) {
        module.content.iter().for_each(|(_, items)| self.module(items));
    }

    fn visit_block(&mut self, block: &'ast syn::Block) {
        let inside = block.brace_token.span.join().byte_range();
        if self.within(inside).next().is_some() {
            let outer = self.locals.clone();
            self.scopes.enter_block(block);
            visit::visit_block(self, block);
            self.scopes.leave();
            self.locals = outer;
        }
    }

    fn visit_expr_unsafe(&mut self, block: &'ast syn::ExprUnsafe) {
        let outer = std::mem::replace(&mut self.is_unsafe, true);
        visit::visit_expr_unsafe(self, block);
        self.is_unsafe = outer;
    }

    fn visit_expr_method_call(&mut self, call: &'ast ExprMethodCall) {
        for fault in self.within(call_range(call)).collect::<Vec<_>>() {
            let count = self.edits.count_at(&range(call));
            self.method_call(call, fault);
            if self.edits.count_at(&range(call)) > count {
                break;
            }
        }
        self.visit_arguments("", [&*call.receiver]);
        self.visit_arguments(&call.method.to_string(), &call.args);
    }

    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        self.called_pointer(&call.func);
        if let Expr::Path(function) = &*call.func {
            self.missing_item(&function.path, Some(call));
        }
        self.visit_arguments("", [&*call.func]);
        let function = self.edits.text(&call.func);
        self.visit_arguments(function.rsplit("::").next().unwrap_or(function), &call.args);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        local.init.iter().for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
        if let (syn::Pat::Ident(name), Some(init)) = (&local.pat, &local.init) {
            let is_new = matches!(*init.expr, Expr::Struct(_) | Expr::Call(_));
            self.locals.insert(name.ident.to_string(), is_new.then(|| (*init.expr).clone()));
        }
    }

    fn visit_pat_tuple(&mut self, pair: &'ast syn::PatTuple) {
        let is_pair = pair.elems.len() == 2 && self.edits.text(&pair.elems[0]).starts_with('_');
        if is_pair && self.take(MISMATCH, range(pair)).is_some_and(is_of_batch) {
            self.edits.rename(pair, self.edits.text(&pair.elems[1]));
        }
        visit::visit_pat_tuple(self, pair);
    }

    fn visit_pat_ident(&mut self, name: &'ast syn::PatIdent) {
        self.locals.remove(&name.ident.to_string());
    }

    fn visit_field_value(&mut self, field: &'ast FieldValue) {
        let (place, name) = (range(&field.expr), self.edits.text(&field.member));
        let count = self.edits.count_at(&place);
        self.visit_expr(&field.expr);
        if field.colon_token.is_none() && self.edits.count_at(&place) > count {
            self.edits.close(place.start, format!("{name}: "));
        }
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        let place = range(expr);
        if self.within(place.clone()).next().is_none() {
            return;
        }
        if matches!(expr, Expr::Struct(literal) if self.nested_builders(literal)) {
            return;
        }
        let inner = to_ash(expr).map(range).and_then(|call| self.take(MISMATCH, call));
        if let Some(fault) = self.take(MISMATCH, place.clone()).or(inner) {
            self.mismatch(expr, fault);
        }
        match expr {
            Expr::Path(path) => self.missing_item(&path.path, None),
            Expr::Field(field) => self.field(field),
            Expr::Try(question) => self.question_mark(&question.expr, place.end),
            Expr::MethodCall(_) => {
                let (_, calls) = chain(expr);
                for (index, call) in calls.iter().enumerate() {
                    if let Some(fault) = self.take(NO_METHOD, range(&call.method)) {
                        self.missing_method(fault, &calls[index..]);
                    }
                }
            }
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
            Expr::Cast(cast) => {
                if let Some(fault) = self.take(BAD_CAST, place) {
                    let mut types = fault.quoted().map(String::from);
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
