//! The public items of Rust source, with their docs and search aliases.

use super::{root, snapshot};
use quote::ToTokens;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;
use syn::ext::IdentExt;
use syn::{Attribute, ImplItem, Item, Meta, Visibility};

/// Both library crates, as they are committed.
pub static OURS: LazyLock<Documented> = LazyLock::new(|| {
    let mut ours = Documented::default();
    ["vulkan-rust-sys/src", "vulkan-rust/src"].iter().for_each(|src| ours.read(&root().join(src)));
    ours
});

/// By owner and name. An item at the top has no owner, and a function's name ends with `()`. A
/// builder's setters count as its struct's.
#[derive(Default)]
pub struct Documented(pub BTreeMap<String, BTreeMap<String, Docs>>);

#[derive(Default)]
pub struct Docs {
    pub markdown: String,
    /// On one line, with `¶` between paragraphs, and with no links or backslashes.
    pub text: String,
    pub aliases: Vec<String>,
    /// What it stands for, if it is a type alias.
    pub target: Option<String>,
}

impl Documented {
    pub fn read(&mut self, folder: &Path) {
        for (_, bytes) in snapshot(folder).into_iter().filter(|(path, _)| path.ends_with(".rs")) {
            self.add(&String::from_utf8(bytes).unwrap());
        }
    }

    pub fn add(&mut self, source: &str) {
        for item in &syn::parse_file(source).unwrap().items {
            match item {
                Item::Const(it) => self.note("", &it.vis, it.ident.unraw(), &it.attrs),
                Item::Fn(it) => self.note("", &it.vis, called(&it.sig), &it.attrs),
                Item::Type(it) => {
                    self.note("", &it.vis, &it.ident, &it.attrs);
                    if let Some(docs) =
                        self.0.entry(String::new()).or_default().get_mut(&it.ident.to_string())
                    {
                        docs.target = Some(it.ty.to_token_stream().to_string());
                    }
                }
                Item::Struct(it) => self.with_fields(&it.vis, &it.ident, &it.attrs, &it.fields),
                Item::Union(it) => {
                    self.with_fields(&it.vis, &it.ident, &it.attrs, &it.fields.named)
                }
                Item::Impl(block) if block.trait_.is_none() => {
                    let Some(name) = last_name(&block.self_ty) else { continue };
                    let owner =
                        name.strip_suffix("Builder").filter(|it| !it.is_empty()).unwrap_or(&name);
                    for item in &block.items {
                        match item {
                            ImplItem::Const(it) => {
                                self.note(owner, &it.vis, it.ident.unraw(), &it.attrs)
                            }
                            ImplItem::Fn(it) => {
                                self.note(owner, &it.vis, called(&it.sig), &it.attrs)
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
    }

    fn with_fields<'f>(
        &mut self,
        visibility: &Visibility,
        owner: &syn::Ident,
        attributes: &[Attribute],
        fields: impl IntoIterator<Item = &'f syn::Field>,
    ) {
        self.note("", visibility, owner, attributes);
        for field in fields {
            let Some(name) = &field.ident else { continue };
            self.note(&owner.to_string(), &field.vis, name.unraw(), &field.attrs);
        }
    }

    fn note(
        &mut self,
        owner: &str,
        visibility: &Visibility,
        name: impl ToString,
        attributes: &[Attribute],
    ) {
        if matches!(visibility, Visibility::Public(_)) {
            let items = self.0.entry(owner.to_owned()).or_default();
            items.entry(name.to_string()).or_insert_with(|| Docs::of(attributes));
        }
    }

    /// The text of `Name` or `Owner::name`.
    #[track_caller]
    pub fn text(&self, path: &str) -> &str {
        let (owner, name) = path.split_once("::").unwrap_or(("", path));
        let docs = self.0.get(owner).and_then(|items| items.get(name));
        &docs.unwrap_or_else(|| panic!("there is no {path}")).text
    }

    /// The methods that call this command.
    pub fn command(&self, c_name: &str) -> Vec<&Docs> {
        let methods =
            ["Entry", "Instance", "Device"].iter().flat_map(|owner| self.0[*owner].values());
        methods.filter(|docs| docs.aliases.iter().any(|alias| alias == c_name)).collect()
    }
}

impl Docs {
    fn of(attributes: &[Attribute]) -> Self {
        let mut docs = Self::default();
        for attribute in attributes.iter().filter(|it| it.path().is_ident("doc")) {
            match &attribute.meta {
                Meta::NameValue(line) => docs.markdown += &(string(line) + "\n"),
                _ => docs.aliases.extend(attribute.parse_args().ok().as_ref().map(string)),
            }
        }
        let lines = docs.markdown.lines().map(|line| if line.is_empty() { " ¶" } else { line });
        Self { text: without_links(String::from_iter(lines).trim()), ..docs }
    }
}

fn string(pair: &syn::MetaNameValue) -> String {
    match &pair.value {
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) => text.value(),
        _ => String::new(),
    }
}

fn called(signature: &syn::Signature) -> String {
    format!("{}()", signature.ident.unraw())
}

pub fn last_name(ty: &syn::Type) -> Option<String> {
    let syn::Type::Path(path) = ty else { return None };
    Some(path.path.segments.last()?.ident.to_string())
}

fn without_links(markdown: &str) -> String {
    let mut parts = markdown.split("](");
    let first = parts.next().unwrap().to_owned();
    let text = parts.fold(first, |text, part| text + part.split_once(')').unwrap().1);
    text.replace("[`", "`").replace("`]", "`").replace('\\', "")
}
