//! Reads the types and constants of ash 0.38 from its source, which cargo fetches.

use crate::support::documented::last_name;
use crate::support::*;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use syn::{Expr, Fields, ImplItem, Item, Lit, Type};

pub static ASH: LazyLock<Ash> = LazyLock::new(Ash::read);

#[derive(Default)]
pub struct Ash {
    /// The lines of `ash-types.txt`, by the type's name.
    pub lines: BTreeMap<String, String>,
    /// A type, one of its constants, and the number. A video codec's constant has its C name.
    pub constants: Vec<(String, String, i128)>,
    lengths: BTreeMap<String, i128>,
    typedefs: BTreeMap<String, String>,
    /// The getters of a struct's bitfields, as `name=width`.
    bitfields: BTreeMap<String, Vec<String>>,
}

/// The folder `src` of ash.
pub static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--locked"]).current_dir(root());
    // JSON doubles the separators of Windows.
    let metadata = run(&mut cargo).success().stdout.replace(r"\\", "/");
    let is_ash = |text: &&str| text.contains("/ash-0.38.") && text.ends_with("/Cargo.toml");
    let manifest = metadata.split('"').find(is_ash).expect("the workspace depends on ash 0.38");
    Path::new(manifest).with_file_name("src")
});

impl Ash {
    fn read() -> Self {
        let folder = FOLDER.join("vk");
        let files =
            "constants aliases enums bitflags definitions extensions feature_extensions native";
        let parse = |name| {
            let text = fs::read_to_string(folder.join(name).with_extension("rs")).unwrap();
            let module = if name == "native" { "native::" } else { "" };
            syn::parse_file(&text).unwrap().items.into_iter().map(move |item| (module, item))
        };
        let items: Vec<_> = files.split(' ').flat_map(parse).collect();
        let mut ash = Self::default();
        items.iter().for_each(|(_, item)| ash.note(item));
        for (module, item) in &items {
            if let Some((kind, name, details)) = ash.describe(item) {
                let line = format!("{kind} {module}{name} {details}");
                ash.lines.insert(name, line.trim_end().to_owned());
            }
        }
        // What holds a struct that was left out is left out too.
        while let Some(name) = ash.lines.keys().find(|name| !ash.is_closed(name)).cloned() {
            ash.lines.remove(&name);
        }
        ash
    }

    /// Collects what the descriptions refer to, and the constants.
    fn note(&mut self, item: &Item) {
        match item {
            Item::Const(constant) => {
                let (name, ty) = (constant.ident.to_string(), last_name(&constant.ty));
                let (Some(ty), Some(number)) = (ty, number(&constant.expr)) else { return };
                match name.strip_prefix(&format!("{ty}_")) {
                    Some(c_name) => self.constants.push((ty, c_name.to_owned(), number)),
                    None => drop(self.lengths.insert(name, number)),
                }
            }
            Item::Type(alias) => {
                let target = last_name(&alias.ty).filter(|target| target != "c_uint");
                self.typedefs.extend(target.map(|target| (alias.ident.to_string(), target)));
            }
            Item::Impl(block) if block.trait_.is_none() => {
                let Some(ty) = last_name(&block.self_ty) else { return };
                for item in &block.items {
                    match item {
                        ImplItem::Const(constant) => self.constants.extend(
                            number(&constant.expr)
                                .map(|n| (ty.clone(), constant.ident.to_string(), n)),
                        ),
                        ImplItem::Fn(method) if ty.starts_with("StdVideo") => {
                            self.bitfields.entry(ty.clone()).or_default().extend(bitfield(method));
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    /// The kind, the name and the details, unless the item is no type or has a pointer.
    fn describe(&self, item: &Item) -> Option<(&'static str, String, String)> {
        match item {
            Item::Macro(call) => {
                let name = call.mac.tokens.clone().into_iter().next()?.to_string();
                match &*call.mac.path.get_ident()?.to_string() {
                    "define_handle" => Some(("handle", name, "usize".to_owned())),
                    "handle_nondispatchable" => Some(("handle", name, "u64".to_owned())),
                    _ => None,
                }
            }
            Item::Type(alias) if last_name(&alias.ty)? == "c_uint" => {
                Some(("number", alias.ident.to_string(), String::new()))
            }
            Item::Struct(s) if s.generics.params.is_empty() => {
                let name = s.ident.to_string();
                let Fields::Unnamed(number) = &s.fields else {
                    let members = self.members(&name, &s.attrs, &s.fields)?;
                    return Some(("struct", name, members));
                };
                match self.member_type(&number.unnamed[0].ty)? {
                    (repr, 1) if repr == "i32" => Some(("enum", name, String::new())),
                    (repr, _) => Some(("flags", name, repr)),
                }
            }
            Item::Union(u) if u.generics.params.is_empty() => {
                let name = u.ident.to_string();
                let members = self.members(&name, &u.attrs, &u.fields.named)?;
                Some(("union", name, members))
            }
            _ => None,
        }
    }

    fn members<'f>(
        &self,
        owner: &str,
        attributes: &[syn::Attribute],
        fields: impl IntoIterator<Item = &'f syn::Field>,
    ) -> Option<String> {
        let reprs = attributes.iter().filter(|attribute| attribute.path().is_ident("repr"));
        let reprs = reprs.map(|repr| repr.meta.require_list().unwrap().tokens.to_string());
        let reprs = Vec::from_iter(reprs.filter(|repr| repr != "align (4)"));
        if reprs != ["C"] {
            return None;
        }
        let (mut members, mut bitfield_bytes) = (Vec::new(), 0);
        for field in fields {
            let name = field.ident.as_ref()?.to_string();
            let (ty, count) = self.member_type(&field.ty)?;
            if name.starts_with("_bitfield") || name.starts_with("__bindgen_padding") {
                bitfield_bytes += count * ty.strip_prefix('u')?.parse::<i128>().ok()? / 8;
                members.extend((name == "_bitfield_1").then(|| self.bitfields[owner].join(",")));
                continue;
            }
            members.push(match (&*ty, count) {
                ("Packed24_8", 1) => format!("{}=8", name.replace("_and_", "=24,")),
                // ash's own union of two 64-bit numbers, where C has one number.
                ("AccelerationStructureReferenceKHR", 1) => format!("{name}:u64"),
                (_, 1) => format!("{name}:{ty}"),
                _ => format!("{name}:{ty}*{count}"),
            });
        }
        // We read bitfields as a `u32`, so all four bytes must be initialised.
        matches!(bitfield_bytes, 0 | 4).then(|| members.join(" "))
    }

    /// The element, with its aliases followed, and how many there are.
    fn member_type(&self, ty: &Type) -> Option<(String, i128)> {
        if let Type::Array(array) = ty {
            let (element, count) = self.member_type(&array.elem)?;
            let length = match &array.len {
                Expr::Path(name) => self.lengths[&name.path.get_ident()?.to_string()],
                literal => number(literal)?,
            };
            return Some((element, count * length));
        }
        let Type::Path(path) = ty else { return None };
        let last = path.path.segments.last()?;
        if let syn::PathArguments::AngleBracketed(generic) = &last.arguments {
            return match &generic.args[0] {
                syn::GenericArgument::Type(bytes) if last.ident == "__BindgenBitfieldUnit" => {
                    self.member_type(bytes)
                }
                _ => None,
            };
        }
        let mut name = last.ident.to_string();
        while let Some(target) = self.typedefs.get(&name) {
            name.clone_from(target);
        }
        Some((name, 1))
    }

    /// Whether each member's type is a number, or has a line itself.
    fn is_closed(&self, name: &str) -> bool {
        let numbers = "c_char i8 u8 i16 u16 i32 u32 i64 u64 usize f32 f64";
        let members = self.lines[name].split(' ').skip(2).filter_map(|word| word.split_once(':'));
        let mut types = members.filter_map(|(_, ty)| ty.split('*').next());
        types.all(|ty| self.lines.contains_key(ty) || numbers.split(' ').any(|number| number == ty))
    }
}

/// `name=width` for a getter of bindgen's, whose body calls `self._bitfield_1.get(offset, width)`.
fn bitfield(method: &syn::ImplItemFn) -> Option<String> {
    let body = quote::ToTokens::to_token_stream(&method.block).to_string().replace(' ', "");
    let (_, width) = body.split_once("_bitfield_1.get(")?.1.split_once("u8)")?.0.split_once(',')?;
    let name = method.sig.ident.to_string();
    (!name.starts_with("reserved")).then(|| format!("{name}={width}"))
}

/// The value of `7`, `-7` or `Self(7)`.
fn number(expression: &Expr) -> Option<i128> {
    match expression {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(literal), .. }) => literal.base10_parse().ok(),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Neg(_), expr, .. }) => Some(-number(expr)?),
        Expr::Call(call) if call.args.len() == 1 => number(&call.args[0]),
        _ => None,
    }
}
