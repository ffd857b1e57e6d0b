//! Finds the items in a generated file, which rustfmt has laid out.

use std::collections::BTreeMap;
use std::mem::take;

pub struct Item {
    pub kind: Kind,
    pub has_values: bool,
    aliases: Vec<String>,
}

pub struct Field {
    pub name: String,
    /// The type that it holds by value, if the source names one on the same line.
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

/// The identifier that `text` starts with.
fn word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '#').next().unwrap()
}

/// Adds the file's items under their paths. A public item of a form that is not known here is a
/// panic, so that nothing escapes the comparison.
pub fn read(text: &str, module: &str, items: &mut BTreeMap<String, Item>) {
    let mut lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut aliases = Vec::new();
    // The line that opened the `impl` block that we are in.
    let mut block = "";
    while let Some(line) = lines.next() {
        let code = line.trim_start();
        let mut through = |end: &str| {
            let mut text = code.to_owned();
            while !text.ends_with(end) {
                text += lines.next().unwrap_or_else(|| panic!("`{code}` has no `{end}`")).trim();
            }
            text
        };
        let owner = block.strip_prefix("impl ").map(word);
        let (name, kind) = if code.starts_with("#[") {
            let attribute = through("]");
            if attribute.starts_with("#[doc(") {
                // The others are ash's spellings.
                let starts = ["Vk", "VK_", "vk", "PFN_", "Std", "STD_"];
                let is_c = |alias: &&str| starts.iter().any(|start| alias.starts_with(start));
                let all = attribute.split('"').skip(1).step_by(2);
                aliases.extend(all.filter(is_c).map(String::from));
            }
            continue;
        } else if let Some(rest) = line.strip_prefix("pub type ") {
            let definition = through(";");
            if word(rest).ends_with("Builder") {
                aliases.clear();
                continue;
            }
            (word(rest).to_owned(), type_alias(&definition))
        } else if let Some(rest) = line.strip_prefix("pub struct ").filter(|_| line.ends_with(");"))
        {
            (
                word(rest).to_owned(),
                if line.ends_with("(i32);") { Kind::Enum } else { Kind::Handle },
            )
        } else if let Some(rest) =
            line.strip_prefix("pub struct ").or(line.strip_prefix("pub union "))
        {
            let body = lines.by_ref().take_while(|line| *line != "}");
            (
                word(rest).to_owned(),
                Kind::Struct {
                    is_union: line.starts_with("pub union "),
                    fields: fields(body),
                    setters: Vec::new(),
                },
            )
        } else if let Some(rest) = code.strip_prefix("pub const ").filter(|rest| is_constant(rest))
        {
            match owner {
                Some(owner) => {
                    items.get_mut(owner).expect("a type comes before its values").has_values = true;
                    (format!("{owner}::{}", word(rest)), Kind::Value)
                }
                None => (word(rest).to_owned(), Kind::Constant),
            }
        } else {
            if let (Some(owner), Some(rest)) = (owner, code.strip_prefix("pub fn set_")) {
                if let Some(Kind::Struct { setters, .. }) =
                    items.get_mut(owner).map(|i| &mut i.kind)
                {
                    setters.push(word(rest).to_owned());
                }
            }
            if line == code && !line.is_empty() {
                let is_not_in_c = line.starts_with("pub use Extends")
                    || line.starts_with("pub unsafe trait Extends")
                    || line.ends_with("= Layout {");
                assert!(
                    is_not_in_c || !line.starts_with("pub "),
                    "an item of an unknown form: {line}"
                );
                block = line;
            }
            aliases.clear();
            continue;
        };
        let item = Item { kind, has_values: false, aliases: take(&mut aliases) };
        assert!(items.insert(format!("{module}{name}"), item).is_none(), "{name} is there twice");
    }
}

fn is_constant(after_const: &str) -> bool {
    !["fn", "unsafe"].contains(&word(after_const))
}

fn type_alias(definition: &str) -> Kind {
    match definition.split_once("fn(") {
        Some((_, parameters)) => {
            let named = parameters.split(',').filter(|parameter| parameter.contains(": "));
            Kind::Function(named.map(|parameter| word(parameter.trim()).to_owned()).collect())
        }
        None => Kind::Alias(word(definition.split_once('=').unwrap().1.trim()).to_owned()),
    }
}

/// A private field would keep users from writing the struct as a literal.
fn fields<'a>(body: impl Iterator<Item = &'a str>) -> Vec<Field> {
    let starts_field = |line: &&str| line.starts_with(|c: char| c.is_alphabetic() || c == '_');
    body.filter_map(|line| line.strip_prefix("    ").filter(starts_field))
        .map(|line| line.strip_prefix("pub ").unwrap_or_else(|| panic!("a private field: {line}")))
        .map(|field| {
            let ty = field.split_once(':').unwrap().1.trim();
            Field {
                name: word(field).into(),
                held: word(ty.trim_start_matches('[')).into(),
                is_array: ty.starts_with('['),
            }
        })
        .collect()
}
