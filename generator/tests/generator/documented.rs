//! The public items of formatted Rust source, with their docs and search aliases.

use crate::support::*;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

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
    /// On one line, with `¶` between paragraphs, and with no links or backslashes.
    pub text: String,
    pub aliases: Vec<String>,
    /// What it stands for, if it is a type alias.
    pub target: Option<String>,
}

impl Documented {
    pub fn read(&mut self, folder: &Path) {
        for (_, bytes) in snapshot(folder) {
            self.add(&String::from_utf8(bytes).unwrap());
        }
    }

    pub fn add(&mut self, source: &str) {
        let (mut owner, mut docs) = (None, Docs::default());
        for line in source.replace("=\n    ", "= ").lines() {
            let code = line.trim_start();
            if let Some(text) = code.strip_prefix("///") {
                docs.text += if text.is_empty() { " ¶" } else { text };
            } else if let Some(alias) = code.strip_prefix("#[doc(alias = \"") {
                docs.aliases.push(alias.trim_end_matches("\")]").to_owned());
            } else if !code.starts_with('#') {
                let (mut docs, is_top) = (std::mem::take(&mut docs), code.len() == line.len());
                let name = public_name(code);
                if is_top && !code.is_empty() {
                    owner = opened_type(code);
                }
                if let (Some(name), Some(owner)) = (name, if is_top { Some("") } else { owner }) {
                    let target = code.strip_prefix("pub type ").and_then(|s| s.split_once(" = "));
                    docs.target = target.map(|(_, target)| target.trim_end_matches(';').to_owned());
                    docs.text = without_links(docs.text.trim());
                    self.0.entry(owner.to_owned()).or_default().entry(name).or_insert(docs);
                }
            }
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

fn identifier(code: &str) -> &str {
    let code = code.trim_start_matches("r#");
    code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next().unwrap()
}

fn public_name(code: &str) -> Option<String> {
    let keywords = ["const", "fn", "struct", "type", "union", "unsafe"];
    let words: Vec<&str> =
        code.strip_prefix("pub ").filter(|c| !c.starts_with("use "))?.split(' ').collect();
    let name = words.iter().position(|word| !keywords.contains(word))?;
    Some(identifier(words[name]).to_owned() + if words[..name].contains(&"fn") { "()" } else { "" })
}

/// The type whose fields or inherent items follow this line.
fn opened_type(code: &str) -> Option<&str> {
    let openings = ["pub struct ", "pub union ", "impl ", "impl<'a> "];
    let rest = openings.iter().find_map(|opening| code.strip_prefix(opening))?;
    let name = identifier(rest.rsplit("::").next().unwrap());
    (!code.contains(" for ")).then(|| name.strip_suffix("Builder").unwrap_or(name))
}

fn without_links(markdown: &str) -> String {
    let mut parts = markdown.split("](");
    let first = parts.next().unwrap().to_owned();
    let text = parts.fold(first, |text, part| text + part.split_once(')').unwrap().1);
    text.replace("[`", "`").replace("`]", "`").replace('\\', "")
}
