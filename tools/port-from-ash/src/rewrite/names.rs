//! The pass that needs no types: it finds ash's items by their paths.
//!
//! It leaves a method alone unless its receiver is made by such a path, since any crate may have one
//! of that name.

use super::editor::Editor;
use super::scope::leaves;
use super::survey::Survey;
use crate::api::{Api, Fate, Form, is_object};
use crate::syntax::{
    called_path, chain, condition, last_name, macro_code, method_call, parse, range, segments,
    value,
};
use anyhow::Result;
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::mem::replace;
use syn::visit::{self, Visit};
use syn::{Expr, PathArguments, Stmt, Type};

pub(super) fn port(api: &Api, survey: &Survey, text: &str) -> Result<String> {
    let mut learned = Survey::default();
    let mut pass = Pass::new(Editor::new(api, survey, text), &mut learned);
    pass.visit_file(&parse(text)?);
    pass.editor.finish()
}

pub(super) struct Pass<'a> {
    editor: Editor<'a>,
    learned: &'a mut Survey,
    /// Whether a struct type here is wanted as such, as behind a raw pointer.
    wants_plain: bool,
    in_parameter: bool,
    /// The path in ash that `Self` stands for.
    own_type: Vec<String>,
    /// The positions of the setters, and of the `default`s, that need no further edit.
    settled: BTreeSet<usize>,
}

impl<'a> Pass<'a> {
    pub fn new(editor: Editor<'a>, learned: &'a mut Survey) -> Self {
        let (own_type, settled) = Default::default();
        Self { editor, learned, wants_plain: false, in_parameter: false, own_type, settled }
    }

    fn resolve(&self, path: &syn::Path) -> Vec<String> {
        match &segments(path)[..] {
            [first, rest @ ..] if first == "Self" => [&self.own_type, rest].concat(),
            all => self.editor.scopes.resolve(all).map(|(path, _)| path).unwrap_or_default(),
        }
    }

    /// The struct that a path names, with `after` more segments.
    fn struct_at(&self, path: &[String], after: usize) -> Option<(String, Form)> {
        let index = if path.get(1)? == "native" { 2 } else { 1 };
        let name =
            path.get(index).filter(|_| path.len() == index + 1 + after && path[0] == "vk")?;
        Some((name.clone(), self.editor.api.form(name)?))
    }

    fn with_plain(&mut self, wants_plain: bool, visit: impl FnOnce(&mut Self)) {
        let outer = replace(&mut self.wants_plain, wants_plain);
        visit(self);
        self.wants_plain = outer;
    }

    /// Edits a path into ash, wherever it stands.
    fn path(&mut self, idents: &[&Ident]) {
        let written: Vec<_> = idents.iter().map(ToString::to_string).collect();
        let Some((path, start)) = self.editor.scopes.resolve(&written) else { return };
        let Editor { api, survey, scopes, edits, .. } = &mut self.editor;
        let parts: Vec<_> = path.iter().map(String::as_str).collect();
        let last = idents[idents.len() - 1];
        if let ["vk", owner, member] = parts[..] {
            if let Some(name) = api.constant(owner, member) {
                edits.rename(last, name);
            } else if member == "default"
                && api.form(owner) == Some(Form::Builder)
                && !self.settled.contains(&range(last).start)
            {
                edits.rename(last, "builder");
            } else if member == "from" && api.form(owner) == Some(Form::Builder) {
                // The crate's own `From` is for the builder now.
                let new = scopes.spell(&format!("vk::{owner}Builder::from"));
                return edits.replace(range(idents[0]).start..range(last).end, new);
            }
        }
        if let Fate::Associated(new) = api.fate(&parts) {
            return edits.replace(range(idents[0]).start..range(last).end, scopes.spell(&new));
        }
        let moved = (1..=parts.len().min(3)).find_map(|len| match api.fate(&parts[..len]) {
            Fate::Moved(new) => Some((len, new)),
            _ => None,
        });
        if let Some((len, new)) = moved {
            if len == 3 && is_object(&new) {
                self.learned.extensions.insert(parts[..2].join("::"));
            }
            let end = idents.len().checked_sub(parts.len() - len + 1);
            // A name that a `use` gave to the item itself goes on working.
            let is_imported = |end| end == start && (start > 0 || scopes.binds(&written[0]));
            if let Some(end) = end.filter(|&end| !is_imported(end)) {
                edits.replace(range(idents[0]).start..range(idents[end]).end, scopes.spell(&new));
            }
        } else if written[0] == survey.old_root && written.len() > 1 {
            edits.rename(idents[0], &survey.new_root);
        }
    }

    /// Edits a type's name. `lifetime` is the range of the `<'a>` after it.
    fn struct_type(&mut self, idents: &[&Ident], lifetime: Option<std::ops::Range<usize>>) {
        let written: Vec<_> = idents.iter().map(ToString::to_string).collect();
        let Some((path, _)) = self.editor.scopes.resolve(&written) else { return };
        let Some((name, form)) = self.struct_at(&path, 0) else { return };
        let Editor { scopes, edits, .. } = &mut self.editor;
        match idents {
            _ if form == Form::Plain || self.wants_plain => {
                lifetime.into_iter().for_each(|lifetime| edits.replace(lifetime, ""));
            }
            [.., module, last] if *module == "vk" => edits.rename(last, format!("{name}Builder")),
            // A glob brings in the builder too.
            [only] if !scopes.binds(&written[0]) => edits.rename(only, format!("{name}Builder")),
            [first, ..] => {
                let whole = range(first).start..range(idents[idents.len() - 1]).end;
                edits.replace(whole, scopes.spell(&format!("vk::{name}Builder")));
            }
            [] => {}
        }
    }

    /// Edits `T::default()` with the setters that follow it.
    fn setters(&mut self, expr: &Expr) {
        let (base, calls) = chain(expr);
        let Some(path) = called_path(base, "default") else { return };
        let Some((owner, form)) = self.struct_at(&self.resolve(path), 1) else { return };
        let setters = self.editor.setters(&owner, &calls);
        let Some(first) = setters.first() else { return };
        if self.settled.contains(&range(&first.method).start) {
            return;
        }
        self.settled.extend(setters.iter().map(|call| range(&call.method).start));
        let count = path.segments.len();
        let head = range(&path.segments[count - 2]).end..range(base).end;
        if form == Form::Builder || !self.editor.literal(&owner, range(base).start, head, setters) {
            self.editor.through_builder(&owner, range(base).start, setters);
            if form == Form::Plain || path.segments[0].ident != "Self" {
                self.editor.edits.rename(last_name(path), "builder");
            }
        }
    }

    /// Finds the statements that copy a slice with an `Align` that was made just before.
    fn aligned_copies(&mut self, statements: &[Stmt]) {
        for (index, statement) in statements.iter().enumerate() {
            let Stmt::Expr(expr, Some(_)) = statement else { continue };
            let Some(copy) = method_call(expr, "copy_from_slice") else { continue };
            let text =
                |pattern: &syn::Pat| self.editor.edits.text(pattern).trim_start_matches("mut ");
            let made = match statements[..index].last() {
                Some(Stmt::Local(syn::Local { pat, init: Some(init), .. }))
                    if text(pat) == self.editor.edits.text(&copy.receiver) =>
                {
                    value(&init.expr)
                }
                _ => value(&copy.receiver),
            };
            if let (Expr::Call(new), Some(path)) = (made, called_path(made, "new")) {
                if self.resolve(path) == ["util", "Align", "new"] {
                    self.editor.aligned_copy(new, copy);
                }
            }
        }
    }

    /// Edits the paths in a macro's input that is not plain Rust.
    fn tokens(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let is = |index: usize, wanted: char| matches!(tokens.get(index), Some(TokenTree::Punct(p)) if p.as_char() == wanted);
        let mut index = 0;
        while index < tokens.len() {
            let (start, mut idents) = (index, Vec::new());
            while let Some(TokenTree::Ident(ident)) = tokens.get(index) {
                idents.push(ident);
                index += 1;
                if !(is(index, ':') && is(index + 1, ':')) {
                    break;
                }
                index += 2;
            }
            if idents.is_empty() {
                if let TokenTree::Group(group) = &tokens[index] {
                    self.tokens(group.stream());
                }
                index += 1;
                continue;
            }
            let is_after = |back: usize, sign| start >= back && is(start - back, sign);
            if is_after(1, '.') && is_after(2, '.') {
                self.settled.insert(range(idents[idents.len() - 1]).start);
            } else if is_after(1, '.') || is_after(1, '$') && idents[0] != "crate" {
                continue;
            }
            if is(index, '<') && is(index + 1, '\'') && is(index + 3, '>') {
                let lifetime = range(&tokens[index]).start..range(&tokens[index + 3]).end;
                self.with_plain(is_after(2, '*'), |pass| pass.struct_type(&idents, Some(lifetime)));
            }
            // `$crate` cannot be replaced by a path.
            self.path(&idents[usize::from(is_after(1, '$'))..]);
        }
    }
}

impl<'ast> Visit<'ast> for Pass<'_> {
    fn visit_file(&mut self, file: &'ast syn::File) {
        self.editor.scopes.enter_module(&file.items);
        visit::visit_file(self, file);
    }

    fn visit_item_mod(&mut self, module: &'ast syn::ItemMod) {
        self.learned.own_modules.insert(module.ident.to_string());
        let Some((_, items)) = &module.content else { return };
        self.editor.scopes.enter_module(items);
        visit::visit_item_mod(self, module);
        self.editor.scopes.leave();
    }

    fn visit_block(&mut self, block: &'ast syn::Block) {
        self.editor.scopes.enter_block(block);
        self.aligned_copies(&block.stmts);
        self.with_plain(false, |pass| visit::visit_block(pass, block));
        self.editor.scopes.leave();
    }

    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        for leaf in leaves(&item.tree, &[]) {
            let Some((path, _)) = self.editor.scopes.resolve(&leaf.path) else { continue };
            let parts: Vec<_> = path.iter().map(String::as_str).collect();
            if parts.len() == 3 && is_object(parts[2]) {
                self.learned.extensions.insert(parts[..2].join("::"));
            } else if matches!(parts[..], [] | ["vk"])
                || parts.len() == 1 && self.editor.api.is_vendor(parts[0])
            {
                self.learned.modules.insert(leaf.name, path);
            }
        }
        self.editor.import(item);
    }

    fn visit_item_extern_crate(&mut self, item: &'ast syn::ItemExternCrate) {
        if item.ident == self.editor.survey.old_root {
            let Survey { old_root, new_root, .. } = self.editor.survey;
            self.editor.edits.rename(&item.ident, new_root);
            let is_exported = !matches!(item.vis, syn::Visibility::Inherited);
            if is_exported && item.rename.is_none() && old_root != new_root {
                self.learned.modules.insert(old_root.clone(), Vec::new());
                self.editor.edits.close(range(&item.ident).end, format!(" as {old_root}"));
            }
        }
    }

    fn visit_item_impl(&mut self, block: &'ast syn::ItemImpl) {
        let own =
            if let Type::Path(ty) = &*block.self_ty { self.resolve(&ty.path) } else { Vec::new() };
        // Our trait takes the `s_type` from the struct's default.
        if block.trait_.iter().any(|(_, path, _)| self.resolve(path) == ["vk", "TaggedStructure"]) {
            self.editor.edits.replace(block.brace_token.span.join().byte_range(), "{}");
        }
        let outer = replace(&mut self.own_type, own);
        visit::visit_item_impl(self, block);
        self.own_type = outer;
    }

    // A builder cannot be made in a constant.
    fn visit_item_const(&mut self, item: &'ast syn::ItemConst) {
        self.with_plain(true, |pass| visit::visit_item_const(pass, item));
    }

    fn visit_signature(&mut self, signature: &'ast syn::Signature) {
        if signature.receiver().is_some() {
            self.learned.methods.insert(signature.ident.to_string());
        }
        let Editor { api, edits, .. } = &self.editor;
        let mut borrowed = edits.text(&signature.inputs).split('&').skip(1);
        let is_struct = |ty: &str| {
            let mut path = ty.trim_start_matches('[').split([']', '<', '>', ',', ' ']);
            path.next().and_then(|path| api.form(path.rsplit("::").next()?)).is_some()
        };
        if borrowed.any(is_struct) {
            self.learned.borrowers.insert(signature.ident.to_string());
        }
        visit::visit_signature(self, signature);
    }

    fn visit_fn_arg(&mut self, parameter: &'ast syn::FnArg) {
        self.in_parameter = true;
        visit::visit_fn_arg(self, parameter);
        self.in_parameter = false;
    }

    fn visit_type(&mut self, ty: &'ast Type) {
        let mut wants_plain = self.wants_plain;
        match ty {
            Type::Ptr(_) => wants_plain = true,
            // A parameter `&T<'_>` or `&[T<'_>]` is only looked at, and a builder derefs to it.
            Type::Reference(reference) if self.in_parameter && reference.mutability.is_none() => {
                let element = match &*reference.elem {
                    Type::Slice(slice) => &slice.elem,
                    other => other,
                };
                let text = self.editor.edits.text(element).trim_end_matches("<'_>");
                wants_plain |= !text.contains(['<', '(']);
            }
            Type::Path(syn::TypePath { qself: None, path }) => {
                let idents: Vec<_> = path.segments.iter().map(|segment| &segment.ident).collect();
                let last = &path.segments[idents.len() - 1];
                let has_lifetime = matches!(last.arguments, PathArguments::AngleBracketed(_));
                self.struct_type(&idents, has_lifetime.then(|| range(&last.arguments)));
                wants_plain |= last.ident == "NonNull";
            }
            _ => {}
        }
        self.with_plain(wants_plain, |pass| visit::visit_type(pass, ty));
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        self.path(&path.segments.iter().map(|segment| &segment.ident).collect::<Vec<_>>());
        visit::visit_path(self, path);
    }

    fn visit_expr(&mut self, expr: &'ast Expr) {
        self.editor.conditions.extend(condition(expr));
        match expr {
            Expr::MethodCall(call) => {
                self.setters(expr);
                if call.method == "cast" {
                    self.visit_expr(&call.receiver);
                    let types = call.turbofish.iter().flat_map(|list| &list.args);
                    return self
                        .with_plain(true, |p| types.for_each(|t| p.visit_generic_argument(t)));
                }
            }
            Expr::Call(call) => {
                if let Expr::Path(syn::ExprPath { path, .. }) = &*call.func {
                    let function = last_name(path);
                    match &self.resolve(path)[..] {
                        [owner, _] if owner == "Entry" => self.editor.entry(call, function),
                        [owner, name] if is_object(owner) && name == "load" => {
                            self.editor.adopt(call, function)
                        }
                        [_, _, object, name] if is_object(object) && name == "new" => {
                            self.editor.extension_object(call, function);
                        }
                        [.., owner, name] if name == "new_bitfield_1" => {
                            self.editor.bitfields(owner, call, function);
                        }
                        _ => {}
                    }
                }
            }
            Expr::Struct(literal) => {
                if let Some((owner, _)) = self.struct_at(&self.resolve(&literal.path), 0) {
                    self.editor.struct_literal(&owner, literal);
                }
                let base = literal.rest.as_deref().and_then(|rest| called_path(rest, "default"));
                self.settled.extend(base.and_then(|p| p.segments.last()).map(|s| range(s).start));
            }
            _ => {}
        }
        visit::visit_expr(self, expr);
    }

    fn visit_pat_struct(&mut self, pattern: &'ast syn::PatStruct) {
        if let Some((owner, _)) = self.struct_at(&self.resolve(&pattern.path), 0) {
            for field in &pattern.fields {
                self.editor.field_name(&owner, &field.member, field.colon_token.is_none());
            }
        }
        visit::visit_pat_struct(self, pattern);
    }

    fn visit_macro(&mut self, mac: &'ast syn::Macro) {
        self.visit_path(&mac.path);
        match macro_code(mac) {
            Some(code) => code.iter().for_each(|statement| self.visit_stmt(statement)),
            None => self.tokens(mac.tokens.clone()),
        }
    }
}
