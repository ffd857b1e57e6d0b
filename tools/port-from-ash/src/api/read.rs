//! Reads the public items of a crate from its sources, whichever files they are in.

use anyhow::{Context, Result, anyhow};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use syn::{Expr, FnArg, ImplItem, Item, Lit, LitStr, ReturnType, Type, Visibility};

/// ash's large modules that say nothing which the others do not.
const SKIPPED: [&str; 2] = ["extensions_generated", "tables"];

/// A type is its tokens with no spaces, as in `&mut[u8]`.
#[derive(Clone)]
pub struct Signature {
    pub parameters: Vec<String>,
    pub parameter_names: Vec<String>,
    pub output: String,
    /// On one line, with single spaces, and none before a dot.
    pub body: String,
}

pub struct Struct {
    pub has_lifetime: bool,
    pub is_union: bool,
    /// Names and types.
    pub fields: Vec<(String, String)>,
}

pub enum Value {
    Number(i128),
    SameAs(String),
}

#[derive(Default)]
pub struct Items {
    pub structs: BTreeMap<String, Struct>,
    pub aliases: BTreeMap<String, String>,
    /// The aliases in the module `platform`.
    pub platform: BTreeMap<String, String>,
    /// The constants that hold a C string, by name.
    pub strings: BTreeMap<String, String>,
    /// The constants that are written as a number, by name.
    pub numbers: BTreeMap<String, i128>,
    /// Associated constants, by type, in the order of the source.
    pub values: BTreeMap<String, Vec<(String, Value)>>,
    /// Methods that take `self`, and bindgen's for bitfields, by type and name.
    /// A builder's are under its struct.
    pub methods: BTreeMap<String, BTreeMap<String, Signature>>,
}

impl Items {
    /// Adds the crate in `folder`.
    pub fn read(&mut self, folder: &Path) -> Result<()> {
        self.file(&folder.join("src/lib.rs"), &folder.join("src"), "")
    }

    /// `children` is the folder of the modules that the file declares.
    fn file(&mut self, path: &Path, children: &Path, module: &str) -> Result<()> {
        let context = || format!("cannot read {}", path.display());
        let text = fs::read_to_string(path).with_context(context)?;
        let lines = text.lines().map(str::trim_start).filter(|line| !line.starts_with("///"));
        let text = lines.collect::<Vec<_>>().join("\n");
        let tokens = text.parse().map_err(|error| anyhow!("{error}")).with_context(context)?;
        let file: syn::File = syn::parse2(outline(tokens)).with_context(context)?;
        self.items(&file.items, (path, &text), children, module)
    }

    fn items(
        &mut self,
        items: &[Item],
        file: (&Path, &str),
        children: &Path,
        module: &str,
    ) -> Result<()> {
        let (path, text) = file;
        for item in items {
            match item {
                Item::Mod(item) if !SKIPPED.iter().any(|name| item.ident == name) => {
                    let name = item.ident.to_string();
                    let folder = children.join(&name);
                    let flat = folder.with_extension("rs");
                    match &item.content {
                        Some((_, items)) => self.items(items, file, &folder, &name)?,
                        None if flat.exists() => self.file(&flat, &folder, &name)?,
                        None => self.file(&folder.join("mod.rs"), &folder, &name)?,
                    }
                }
                Item::Macro(item) if item.mac.path.is_ident("include") => {
                    let name = item.mac.parse_body::<LitStr>()?.value();
                    self.file(&path.with_file_name(name), children, module)?;
                }
                Item::Struct(item) if is_public(&item.vis) => {
                    self.record(&item.ident, &item.generics, item.fields.iter(), false);
                }
                Item::Union(item) => {
                    self.record(&item.ident, &item.generics, item.fields.named.iter(), true);
                }
                Item::Type(item) if is_public(&item.vis) => {
                    let map =
                        if module == "platform" { &mut self.platform } else { &mut self.aliases };
                    map.insert(item.ident.to_string(), spelling(&item.ty));
                }
                Item::Const(item) if is_public(&item.vis) => {
                    if let Some(text) = c_string(item.expr.to_token_stream()) {
                        self.strings.insert(item.ident.to_string(), text);
                    } else if let (Expr::Lit(_), Some(Value::Number(n))) =
                        (&*item.expr, value(&item.expr))
                    {
                        self.numbers.insert(item.ident.to_string(), n);
                    }
                }
                Item::Impl(item) => self.members(item, text),
                _ => {}
            }
        }
        Ok(())
    }

    fn record<'a>(
        &mut self,
        name: &syn::Ident,
        generics: &syn::Generics,
        fields: impl Iterator<Item = &'a syn::Field>,
        is_union: bool,
    ) {
        let fields: Vec<_> = fields
            .filter(|field| is_public(&field.vis))
            .filter_map(|field| Some((field.ident.as_ref()?.to_string(), spelling(&field.ty))))
            .collect();
        if !fields.is_empty() {
            let has_lifetime = generics.lifetimes().next().is_some();
            self.structs.insert(name.to_string(), Struct { has_lifetime, is_union, fields });
        }
    }

    fn members(&mut self, block: &syn::ItemImpl, text: &str) {
        let owner = owner(&block.self_ty);
        for item in &block.items {
            match item {
                ImplItem::Const(item) if is_public(&item.vis) => {
                    let value = value(&item.expr).map(|value| (item.ident.to_string(), value));
                    self.values.entry(owner.clone()).or_default().extend(value);
                }
                ImplItem::Fn(item) if is_public(&item.vis) && is_method(&item.sig) => {
                    let inputs = item.sig.inputs.iter().filter_map(|input| match input {
                        FnArg::Typed(input) => Some((spelling(&input.ty), spelling(&input.pat))),
                        FnArg::Receiver(_) => None,
                    });
                    let (parameters, parameter_names) = inputs.unzip();
                    let body =
                        text[item.block.brace_token.span.join().byte_range()].split_whitespace();
                    let body = body.collect::<Vec<_>>().join(" ").replace(" .", ".");
                    let output = match &item.sig.output {
                        ReturnType::Type(_, output) => spelling(output),
                        ReturnType::Default => String::new(),
                    };
                    let signature = Signature { parameters, parameter_names, output, body };
                    let methods = self.methods.entry(owner.clone()).or_default();
                    methods.insert(item.sig.ident.to_string(), signature);
                }
                _ => {}
            }
        }
    }

    /// The type that `name` is an alias of, or else `name`.
    pub fn original<'a>(&'a self, name: &'a str) -> &'a str {
        match self.aliases.get(name).map(|target| target.trim_end_matches("<'a>")) {
            Some(target) if target != name && !target.contains('<') => self.original(target),
            _ => name,
        }
    }

    pub fn method(&self, owner: &str, name: &str) -> Option<&Signature> {
        self.methods.get(self.original(owner))?.get(name)
    }

    pub fn constants(&self, owner: &str) -> &[(String, Value)] {
        self.values.get(self.original(owner)).map_or(&[], Vec::as_slice)
    }

    pub fn number(&self, owner: &str, name: &str) -> Option<i128> {
        match &self.constants(owner).iter().find(|(own, _)| own == name)?.1 {
            Value::Number(number) => Some(*number),
            Value::SameAs(other) => self.number(owner, other),
        }
    }
}

/// Drops attributes, trait impls and optional modules, and empties functions: most of the text.
fn outline(tokens: TokenStream) -> TokenStream {
    let (mut kept, mut item, mut is_optional) = (Vec::new(), Vec::new(), false);
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let body = match &token {
            TokenTree::Punct(punct) if punct.as_char() == '#' => {
                let attribute = tokens.find_map(|token| match token {
                    TokenTree::Group(group) => group.stream().into_iter().next(),
                    _ => None,
                });
                is_optional |= matches!(attribute, Some(TokenTree::Ident(name)) if name == "cfg");
                continue;
            }
            TokenTree::Punct(punct) if punct.as_char() == ';' => None,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
            _ => {
                item.push(token);
                continue;
            }
        };
        let has = |word| item.iter().any(|t| matches!(t, TokenTree::Ident(name) if name == word));
        let (is_fn, is_impl, is_mod) = (has("fn"), has("impl"), has("mod"));
        if !(is_impl && !is_fn && has("for") || is_mod && is_optional) {
            kept.append(&mut item);
            let braces = |inside| {
                let mut group = Group::new(Delimiter::Brace, inside);
                group.set_span(token.span());
                group.into()
            };
            kept.push(match body {
                Some(_) if is_fn => braces(TokenStream::new()),
                Some(body) if is_impl || is_mod => braces(outline(body.stream())),
                _ => token,
            });
        }
        item.clear();
        is_optional = false;
    }
    kept.into_iter().collect()
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn is_method(signature: &syn::Signature) -> bool {
    signature.receiver().is_some() || signature.ident == "new_bitfield_1"
}

/// What is left of a member's name in every spelling: C's, ash's and ours.
pub fn plain(name: &str) -> String {
    if name == "ty" {
        "type".into()
    } else {
        name.replace("r#", "").replace('_', "").to_lowercase()
    }
}

fn spelling(ty: &impl ToTokens) -> String {
    ty.to_token_stream().to_string().replace(' ', "").replace(",>", ">")
}

/// `T` for `vk::T<'a>`, `TBuilder<'a>` and `Builder<'a, T>`.
fn owner(ty: &Type) -> String {
    let text = spelling(ty);
    let text = text.trim_start_matches("crate::").trim_start_matches("vk::");
    match text.split_once('<') {
        Some(("Builder", rest)) => rest.rsplit(',').next().unwrap_or(rest).trim_end_matches('>'),
        Some((name, _)) => name.trim_end_matches("Builder"),
        None => text,
    }
    .into()
}

fn value(expr: &Expr) -> Option<Value> {
    match expr {
        Expr::Call(call) => value(call.args.first()?),
        Expr::Path(path) => Some(Value::SameAs(path.path.segments.last()?.ident.to_string())),
        _ => {
            let digits = expr.to_token_stream().to_string().replace(' ', "");
            syn::parse_str::<syn::LitInt>(&digits).ok()?.base10_parse().ok().map(Value::Number)
        }
    }
}

fn c_string(tokens: TokenStream) -> Option<String> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => c_string(group.stream()),
        TokenTree::Literal(literal) => match Lit::new(literal) {
            Lit::CStr(text) => text.value().into_string().ok(),
            Lit::ByteStr(text) => String::from_utf8(text.value().strip_suffix(b"\0")?.into()).ok(),
            _ => None,
        },
        _ => None,
    })
}
