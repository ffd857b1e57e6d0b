//! Finds the places in ported code that compile, and may not do what they did with ash.
//!
//! [`Api`] knows which setters, commands, types and constants differ. A use of one is listed unless
//! it is evident that the difference cannot show.

use super::history::{History, Local, Locals};
use crate::api::{Api, Caveat, Command, Difference, Form, Items, overlap};
use crate::syntax::{called_path, last_name, macro_code, method_call, parse, range, words};
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::collections::BTreeSet;
use syn::PathArguments::AngleBracketed;
use syn::visit::{self, Visit};
use syn::{Expr, ExprMethodCall, Type};

const COUNT: &str = "ash took the last length or count that was set. Here one that differs from \
    an earlier one can panic, and an empty slice can leave the count alone: make them agree, or \
    start from a new builder";
const SETTER: &str = "this setter checks or writes more than ash's, and can panic: see its docs";
const PUSHED: &str = "ash took along what the pushed struct's `p_next` led to. Here that is \
    dropped, or joining two chains panics. If it can be set, by hand or by an earlier push, use \
    `Chain`, or `push_chain`, which does as ash did";
const BORROWS: &str = "this copy has no lifetime, so the compiler no longer checks that what it \
    points at is alive: keep the builder, and call its setters";
const TO_ASH: &str = "`to_ash` looks up every command on each call, and its result does not keep \
    the library loaded: unless this runs once, call it once and keep the result";
const POINTER: &str = "a command that is not loaded is `None`, or null to C, where ash had a \
    function that panics: check that this one is loaded, or never called";
const OPTION: &str = "this `PFN_` type is itself an `Option` now, so an `Option` of it is twice a \
    pointer's size: use it bare";
const CONSTANT: &str = "this constant has another value here, since the registry is newer: \
    if the number matters, write it";
const HIDDEN: &str =
    "vulkan-rust has a method of this name, which is now called instead: rename it";
const LOADED: &str = "only the commands of the requested `api_version` and of the enabled \
    extensions are loaded, where ash loaded all; with no `ApplicationInfo` that is Vulkan 1.0";
const LINKED: &str = "with the feature `linked` this uses the linked library, where ash opened \
    one: to go on doing so, use `Entry::new(LibloadingLoader::new()?)`";
const PROMOTED: &str = "if this was called on the extension's object, add the vendor's tag, as in \
    `_khr`: the core name needs a GPU of that version";
const SPIRV: &str = "this reads from the reader's position, where ash went back to the start, and \
    it refuses a module that is cut off";
const ALIGNED: &str = "this panics if the values do not fit the size, where ash wrote some or all";
const STATUS: &str = "a status such as `OPERATION_DEFERRED` is a success here, and was an `Err`: read \
    the status beside the objects";
const LENGTHS: &str = "this panics unless the slices' lengths agree; ash's release build took any";
const UNCHECKED: &str = "ash panicked unless the lengths agreed, or the answer filled the slice. \
    This does not: check them, or the number that it returns";
const COMMAND: &str = "this method does more than ash's: read its documentation";

/// What was found in one file.
#[derive(Default)]
pub struct Findings {
    /// Lines, and what may differ there.
    pub differences: BTreeSet<(usize, &'static str)>,
    /// The calls whose port depends on their types: the offset of the arguments, and the name.
    pub typed: Vec<(usize, Ident)>,
}

/// Looks through each of `texts`, which are all the files and manifests.
pub fn find(api: &Api, texts: &[&str]) -> Vec<Findings> {
    let all = texts.iter().flat_map(|text| words(text));
    let is_linked =
        texts.iter().any(|text| text.contains("linked\"") && text.contains("[package]"));
    let named = &all.map(|word| api.ours.original(word.trim_end_matches("Builder"))).collect();
    let look = |text| {
        let locals = Locals { api, text, all: Vec::new(), loops: 0 };
        let mut finder = Finder { api, text, named, is_linked, locals, found: Findings::default() };
        parse(text).iter().for_each(|file| finder.visit_file(file));
        finder.found
    };
    texts.iter().copied().map(look).collect()
}

struct Finder<'a> {
    api: &'a Api,
    text: &'a str,
    /// Every word of every file. A struct that none names is not in use.
    named: &'a BTreeSet<&'a str>,
    is_linked: bool,
    locals: Locals<'a>,
    found: Findings,
}

impl Finder<'_> {
    fn note(&mut self, place: &Ident, reason: Option<&'static str>) {
        self.found.differences.extend(reason.map(|reason| (place.span().start().line, reason)));
    }

    fn is_followed_by(&self, end: usize, code: &str) -> bool {
        self.text[end..]
            .trim_start_matches(|c: char| c.is_whitespace() || c == '}')
            .starts_with(code)
    }

    /// For a call of `name` on a struct of which nothing is known.
    fn unknown_setter(&self, name: &str) -> Option<&'static str> {
        let mut owners = self.api.unlike_setters(name).iter();
        let (_, difference) = owners.find(|(owner, _)| self.named.contains(&**owner))?;
        Some(if *difference == Difference::Other { SETTER } else { COUNT })
    }

    fn setter(&self, call: &ExprMethodCall, name: &str) -> Option<&'static str> {
        let owners = Some(self.api.unlike_setters(name)).filter(|all| !all.is_empty())?;
        let Some(before) = self.locals.history(&call.receiver) else {
            let is_own = &self.text[range(&call.receiver)] == "self"
                && self.text.contains(&format!("fn {name}("));
            return self.unknown_setter(name).filter(|_| !is_own);
        };
        let (owner, difference) = owners.iter().find(|(owner, _)| *owner == before.owner)?;
        let length = self.locals.length(&call.args[0]);
        let mut earlier =
            before.set.iter().filter(|(_, other)| length.is_none() || length != *other);
        let may_clash = earlier.any(|(other, _)| overlap(&self.api.ours, owner, name, other));
        if *difference == Difference::Other { Some(SETTER) } else { may_clash.then_some(COUNT) }
    }

    fn push_next(&self, head: &Expr, pushed: &Expr) -> Option<&'static str> {
        let (head, pushed) = (self.locals.history(head), self.locals.history(pushed));
        let is_bare = |history: &History| !history.has("push_next") && !history.has("p_next");
        // A chain that was pushed onto the struct stays, if the head has none.
        let keeps_chain =
            |pushed: &History| !pushed.has("p_next") && head.as_ref().is_some_and(is_bare);
        pushed.is_none_or(|pushed| !is_bare(&pushed) && !keeps_chain(&pushed)).then_some(PUSHED)
    }

    fn command(&self, call: &ExprMethodCall, command: &Command) -> Option<&'static str> {
        let slices = command.slices.iter().filter_map(|&index| call.args.get(index));
        let lengths: Vec<_> = slices.map(|slice| self.locals.length(slice)).collect();
        let agree = lengths.len() > 1 && lengths.iter().all(|l| l.is_some() && *l == lengths[0]);
        let is_enabled = |name: &String| self.named.contains(&**name);
        match command.caveat {
            Some(Caveat::Status) => Some(STATUS),
            Some(Caveat::Checks) => (!agree).then_some(LENGTHS),
            Some(Caveat::Unchecked) => (!agree).then_some(UNCHECKED),
            Some(Caveat::Unknown) => Some(COMMAND),
            None => self.api.promoted_from(command).filter(is_enabled).map(|_| PROMOTED),
        }
    }

    fn method(&self, call: &ExprMethodCall, name: &str) -> Option<&'static str> {
        match (name, call.args.len()) {
            ("to_ash", 0) => Some(TO_ASH),
            ("create_instance", 2) | ("create_device", 3) => Some(LOADED),
            ("write_aligned", 3) => Some(ALIGNED),
            ("push_next", 1) => self.push_next(&call.receiver, &call.args[0]),
            (_, count) => match self.api.command_of_ours(name, count) {
                Some(command) => self.command(call, command),
                None => (count == 1).then(|| self.setter(call, name))?,
            },
        }
    }

    fn function(&mut self, call: &syn::ExprCall, path: &syn::Path) {
        let (name, owner) = (last_name(path), path.segments.iter().nth_back(1));
        let owner = owner.map(|owner| owner.ident.to_string()).unwrap_or_default();
        if name == "builder" && self.api.form(&owner).is_some() {
            self.found.typed.push((call.paren_token.span.open().byte_range().end, name.clone()));
        } else if name == "load" && owner == "Entry" && self.is_linked {
            let was_linked = self.is_followed_by(range(call).end, ".expect(\"Vulkan is linked");
            self.note(name, (!was_linked).then_some(LINKED));
        } else if name == "read_spirv" || name == "read_spv" {
            self.note(name, (!self.text[range(call)].contains("Cursor::new(")).then_some(SPIRV));
        } else if self.api.form(owner.trim_end_matches("Builder")).is_some() {
            // It may be a setter that is called by its path.
            self.by_name_alone(name);
        }
    }

    fn by_name_alone(&mut self, name: &Ident) {
        let text = name.to_string();
        let command = self.api.commands(&text).iter().any(|command| command.caveat.is_some());
        let known = (name == "push_next").then_some(PUSHED).or(command.then_some(COMMAND));
        self.note(name, known.or(self.unknown_setter(&text)));
    }

    /// Looks through a macro's input that is not plain Rust.
    fn tokens(&mut self, tokens: TokenStream) {
        let mut previous = None;
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                previous.iter().for_each(|name| self.by_name_alone(name));
                self.tokens(group.stream());
            }
            previous = if let TokenTree::Ident(name) = token { Some(name) } else { None };
        }
    }

    /// Notes a `PFN_` type that goes into an `Option`, or behind a name that may.
    fn wrapped(&mut self, ty: &Type) {
        let Type::Path(ty) = ty else { return };
        let name = last_name(&ty.path);
        self.note(name, self.api.became_optional(&name.to_string()).then_some(OPTION));
    }
}

impl<'ast> Visit<'ast> for Finder<'_> {
    fn visit_block(&mut self, block: &'ast syn::Block) {
        let count = self.locals.all.len();
        visit::visit_block(self, block);
        self.locals.all.truncate(count);
    }

    fn visit_pat_ident(&mut self, pattern: &'ast syn::PatIdent) {
        let (name, loops) = (pattern.ident.to_string(), self.locals.loops);
        self.locals.all.push(Local { name, history: None, length: None, loops });
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        let value = local.init.as_ref().map(|init| &*init.expr);
        let history = value.map_or(Some(History::default()), |value| self.locals.history(value));
        let array = value.filter(|value| matches!(value, Expr::Array(_)));
        let length = array.and_then(|array| self.locals.length(array));
        local.init.iter().for_each(|init| self.visit_local_init(init));
        self.visit_pat(&local.pat);
        let name = if let syn::Pat::Type(typed) = &local.pat { &typed.pat } else { &local.pat };
        if let (syn::Pat::Ident(_), Some(new)) = (name, self.locals.all.last_mut()) {
            (new.history, new.length) = (history, length);
        }
    }

    fn visit_expr_method_call(&mut self, call: &'ast ExprMethodCall) {
        let (name, count) = (call.method.to_string(), call.args.len());
        self.note(&call.method, self.method(call, &name));
        if self.api.port_needs_type(&name, count) {
            let arguments = call.paren_token.span.open().byte_range().end;
            self.found.typed.push((arguments, call.method.clone()));
        }
        self.visit_expr(&call.receiver);
        call.turbofish.iter().for_each(|types| self.visit_angle_bracketed_generic_arguments(types));
        for argument in &call.args {
            match argument {
                // A command fills a struct, and leaves its links as they are.
                Expr::Reference(lent) if self.api.command_of_ours(&name, count).is_some() => {
                    self.visit_expr(&lent.expr);
                }
                _ => self.visit_expr(argument),
            }
            if name == "push_next" {
                self.locals.set(argument, None);
            }
        }
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        use Expr::{Closure, ForLoop, Loop, While};
        let repeats = usize::from(matches!(expr, ForLoop(_) | While(_) | Loop(_) | Closure(_)));
        match expr {
            Expr::Assign(assignment) => {
                let history = self.locals.history(&assignment.right);
                visit::visit_expr(self, expr);
                return self.locals.assign(&assignment.left, history);
            }
            Expr::Reference(lent) if lent.mutability.is_some() => self.locals.set(&lent.expr, None),
            Expr::Call(call) => {
                if let Expr::Path(function) = &*call.func {
                    self.function(call, &function.path);
                }
            }
            Expr::Struct(syn::ExprStruct { path, rest: Some(rest), .. }) => {
                let can_borrow = self.api.form(&last_name(path).to_string()) == Some(Form::Builder);
                let is_copy = can_borrow && called_path(rest, "default").is_none();
                self.note(last_name(path), is_copy.then_some(BORROWS));
            }
            Expr::Field(syn::ExprField { base, member: syn::Member::Named(name), .. })
                if method_call(base, "commands").is_some()
                    && !self.is_followed_by(range(name).end, ".") =>
            {
                self.note(name, self.api.may_not_be_loaded(&name.to_string()).then_some(POINTER));
            }
            _ => {}
        }
        self.locals.loops += repeats;
        visit::visit_expr(self, expr);
        self.locals.loops -= repeats;
    }

    fn visit_path_segment(&mut self, segment: &'ast syn::PathSegment) {
        let name = &segment.ident;
        self.note(name, self.api.has_other_value(&name.to_string()).then_some(CONSTANT));
        if let (true, AngleBracketed(list)) = (name == "Option", &segment.arguments) {
            if let Some(syn::GenericArgument::Type(ty)) = list.args.first() {
                self.wrapped(ty);
            }
        }
        visit::visit_path_segment(self, segment);
    }

    fn visit_item_type(&mut self, alias: &'ast syn::ItemType) {
        self.wrapped(&alias.ty);
        visit::visit_item_type(self, alias);
    }

    fn visit_item_impl(&mut self, block: &'ast syn::ItemImpl) {
        let (api, written) = (self.api, &self.text[range(&block.self_ty)]);
        let owner =
            written.split('<').next().and_then(|path| words(path).last()).unwrap_or_default();
        let is_own =
            written.starts_with("super::") || self.text.contains(&format!("struct {owner}"));
        let owner = owner.trim_end_matches("Builder");
        for item in block.items.iter().filter(|_| block.trait_.is_some() && !is_own) {
            let syn::ImplItem::Fn(syn::ImplItemFn { sig, .. }) = item else { continue };
            let has = |items: &Items| items.method(owner, &sig.ident.to_string()).is_some();
            self.note(&sig.ident, (has(&api.ours) && !has(&api.ash)).then_some(HIDDEN));
        }
        visit::visit_item_impl(self, block);
    }

    fn visit_macro(&mut self, mac: &'ast syn::Macro) {
        match macro_code(mac) {
            Some(code) => code.iter().for_each(|statement| self.visit_stmt(statement)),
            None => self.tokens(mac.tokens.clone()),
        }
    }
}
