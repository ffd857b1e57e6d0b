//! Finds the items in a generated file.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::{Attribute, Fields, ImplItem, ItemImpl, LitStr, Token, Type, TypeBareFn, Visibility};

pub struct Item {
    pub kind: Kind,
    pub has_values: bool,
    aliases: Vec<String>,
}

pub struct Field {
    pub name: String,
    /// The type that it holds by value, if that has a name.
    pub held: String,
    pub is_array: bool,
}

pub enum Kind {
    Alias(String),
    Constant,
    Enum,
    /// With the names of its parameters.
    Function(Vec<String>),
    Handle,
    /// Or a union. `setters` are its `set_` methods, without the prefix.
    Struct {
        is_union: bool,
        fields: Vec<Field>,
        setters: Vec<String>,
    },
    /// Of an enum or a flag type.
    Value,
}

impl Item {
    /// Its search aliases. Rustdoc allows none that is the item's own name.
    pub fn c_names(&self, path: &str) -> Vec<String> {
        if self.aliases.is_empty() { vec![path.to_owned()] } else { self.aliases.clone() }
    }
}

type Items = BTreeMap<String, Item>;

/// Adds the file's items under their paths. A public item of a form that is not known here is a
/// panic, so that nothing escapes the comparison.
pub fn read(file: &Path, module: &str, items: &mut Items) {
    use syn::Item::*;
    let text = fs::read_to_string(file).unwrap();
    for (position, item) in syn::parse_file(&text).unwrap().items.iter().enumerate() {
        let (visibility, attributes, name, kind) = match item {
            Type(it) if it.ident.to_string().ends_with("Builder") => continue,
            Type(it) => (&it.vis, &it.attrs, &it.ident, type_alias(&it.ty)),
            Const(it) => (&it.vis, &it.attrs, &it.ident, Kind::Constant),
            Union(it) => (&it.vis, &it.attrs, &it.ident, record(true, it.fields.named.iter())),
            Struct(it) => (
                &it.vis,
                &it.attrs,
                &it.ident,
                match &it.fields {
                    Fields::Unnamed(one) if type_name(&one.unnamed[0].ty) == "i32" => Kind::Enum,
                    Fields::Unnamed(_) => Kind::Handle,
                    fields => record(false, fields.iter()),
                },
            ),
            Impl(block) => {
                read_impl(block, module, items);
                continue;
            }
            // What C has no counterpart of.
            Macro(_) => continue,
            Enum(it) if !is_public(&it.vis) => continue,
            Static(it) if type_name(&it.ty) == "Layout" => continue,
            Trait(it) if it.ident.to_string().starts_with("Extends") => continue,
            Use(syn::ItemUse { tree: syn::UseTree::Rename(it), .. })
                if it.ident.to_string().starts_with("Extends") =>
            {
                continue;
            }
            _ => panic!("item {position} of {} has an unknown form", file.display()),
        };
        if is_public(visibility) {
            add(items, format!("{module}{name}"), attributes, kind);
        }
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn add(items: &mut Items, path: String, attributes: &[Attribute], kind: Kind) {
    let item = Item { kind, has_values: false, aliases: c_aliases(attributes) };
    assert!(items.insert(path.clone(), item).is_none(), "{path} is there twice");
}

/// The search aliases that are C's names. The others are ash's spellings.
fn c_aliases(attributes: &[Attribute]) -> Vec<String> {
    let mut aliases = Vec::new();
    let is_list = |it: &&Attribute| it.path().is_ident("doc") && it.meta.require_list().is_ok();
    for attribute in attributes.iter().filter(is_list) {
        let read = attribute.parse_nested_meta(|meta| {
            if meta.input.peek(Token![=]) {
                aliases.push(meta.value()?.parse::<LitStr>()?.value());
            } else if meta.path.is_ident("alias") {
                let list;
                syn::parenthesized!(list in meta.input);
                let list = Punctuated::<LitStr, Token![,]>::parse_terminated(&list)?;
                aliases.extend(list.iter().map(LitStr::value));
            }
            Ok(())
        });
        read.unwrap();
    }
    let starts = ["Vk", "VK_", "vk", "PFN_", "Std", "STD_"];
    aliases.retain(|alias| starts.iter().any(|start| alias.starts_with(start)));
    aliases
}

fn read_impl(block: &ItemImpl, module: &str, items: &mut Items) {
    let owner = format!("{module}{}", type_name(&block.self_ty));
    for item in &block.items {
        match item {
            ImplItem::Const(it) if is_public(&it.vis) => {
                items.get_mut(&owner).expect("a type comes before its values").has_values = true;
                add(items, format!("{owner}::{}", it.ident), &it.attrs, Kind::Value);
            }
            ImplItem::Fn(it) if is_public(&it.vis) => {
                let kind = items.get_mut(&owner).map(|item| &mut item.kind);
                if let Some(Kind::Struct { setters, .. }) = kind {
                    setters.extend(it.sig.ident.to_string().strip_prefix("set_").map(String::from));
                }
            }
            _ => {}
        }
    }
}

/// The first name in a path, or in an array's element. Any other type has none.
fn type_name(ty: &Type) -> String {
    match ty {
        Type::Path(path) => path.path.segments[0].ident.to_string(),
        Type::Array(array) => type_name(&array.elem),
        _ => String::new(),
    }
}

fn type_alias(ty: &Type) -> Kind {
    struct Parameters(Option<Vec<String>>);
    impl Visit<'_> for Parameters {
        fn visit_type_bare_fn(&mut self, function: &TypeBareFn) {
            let names = function.inputs.iter().filter_map(|input| input.name.as_ref());
            self.0 = Some(names.map(|name| name.0.to_string()).collect());
        }
    }
    let mut parameters = Parameters(None);
    parameters.visit_type(ty);
    parameters.0.map_or_else(|| Kind::Alias(type_name(ty)), Kind::Function)
}

fn record<'a>(is_union: bool, fields: impl Iterator<Item = &'a syn::Field>) -> Kind {
    let field = |field: &syn::Field| {
        let name = field.ident.as_ref().unwrap().to_string();
        // It would keep users from writing the struct as a literal.
        assert!(is_public(&field.vis), "a private field: {name}");
        Field { name, held: type_name(&field.ty), is_array: matches!(field.ty, Type::Array(_)) }
    };
    Kind::Struct { is_union, fields: fields.map(field).collect(), setters: Vec::new() }
}
