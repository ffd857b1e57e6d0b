//! Doc comments. All free text from the registry passes through [`text`] or [`code`].

use super::syntax::join;
use crate::model::condition::AllOf;
use crate::model::{Item, Legacy};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

const PAGES: &str = "https://docs.vulkan.org/refpages/latest/refpages/source";
const SPEC: &str = "https://docs.vulkan.org/spec/latest";

/// The width of a line of docs, less the addresses of its links. Each line costs build time.
const WIDTH: usize = 100;

/// Free text as Markdown that shows just that text, on one line.
pub fn text(raw: &str) -> String {
    let mut escaped = String::new();
    let chars: Vec<char> = join(raw.split_whitespace(), " ").chars().collect();
    for (position, &c) in chars.iter().enumerate() {
        let is_in_word = position > 0 && chars[position - 1].is_ascii_alphanumeric();
        let next = chars.get(position + 1).copied().unwrap_or(' ');
        match c {
            // These cannot be markup, and the source reads better without a backslash.
            '-' | '_' if is_in_word && next.is_ascii_alphanumeric() => escaped.push(c),
            ':' if is_in_word && next == ' ' => escaped.push(c),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' | ':' | '-'
            | '+' | '=' => {
                escaped.extend(['\\', c]);
            }
            ' '..='~' => escaped.push(c),
            // Control and direction characters could change how the source reads.
            _ => escaped += &format!("&#{};", u32::from(c)),
        }
    }
    escaped
}

/// A name as a code span.
pub fn code(raw: &str) -> String {
    let keep = |c: char| if c.is_ascii_graphic() && c != '`' { c } else { '?' };
    format!("`{}`", raw.chars().map(keep).collect::<String>())
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(parts: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    match &parts.into_iter().collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// What provides an item, with each version and extension passed through `show`.
pub fn providers(item: &Item, show: impl Fn(&str) -> String) -> String {
    let condition =
        |all: &AllOf| join(all.terms.iter().map(|term| show(&term.to_string())), " with ");
    list(item.origin.provided_by.alternatives.iter().map(condition), "or")
}

/// A link to the reference page of `page`. The video types have none, and share a chapter.
pub fn link(c_name: &str, page: &str, item: &Item) -> String {
    match &*item.origin.topic {
        "video" => format!("[`{c_name}`]({SPEC}/chapters/videocoding.html)"),
        _ => format!("[`{c_name}`]({PAGES}/{page}.html)"),
    }
}

/// The docs of one item, as paragraphs. In a template they are its `///` lines and search aliases.
#[derive(Default)]
pub struct Docs {
    lines: Vec<String>,
    aliases: Vec<String>,
}

impl Docs {
    /// Starts with the item's C name, linked to `page`, and what provides it.
    pub fn of(item: &Item, page: &str) -> Self {
        let mut docs = Self::default();
        let link = link(&item.c_name, page, item);
        match providers(item, code) {
            providers if providers.is_empty() => docs.paragraph(&format!("{link}.")),
            providers => docs.paragraph(&format!("{link}, from {providers}.")),
        }
        docs.comment(item.comment.as_deref());
        if let Some(legacy) = &item.legacy {
            docs.paragraph(&legacy_note(legacy));
        }
        docs.alias(&item.c_name, &item.name);
        docs
    }

    /// Starts with one paragraph.
    pub fn saying(markdown: &str) -> Self {
        let mut docs = Self::default();
        docs.paragraph(markdown);
        docs
    }

    pub fn alias(&mut self, c_name: &str, name: &str) {
        // Rustdoc refuses an alias that is the item's own name.
        if c_name != name && !self.aliases.iter().any(|alias| alias == c_name) {
            self.aliases.push(c_name.to_owned());
        }
    }

    /// A remark from the registry.
    pub fn comment(&mut self, comment: Option<&str>) {
        self.paragraph(&text(comment.unwrap_or_default()));
    }

    /// Adds a paragraph, unless it is empty.
    pub fn paragraph(&mut self, markdown: &str) {
        if !markdown.is_empty() {
            self.separate();
            self.lines.extend(wrap(markdown));
        }
    }

    /// Puts a paragraph before all others.
    pub fn open_with(&mut self, markdown: &str) {
        let rest = std::mem::take(&mut self.lines);
        self.paragraph(markdown);
        if !rest.is_empty() {
            self.separate();
        }
        self.lines.extend(rest);
    }

    /// Adds a sentence for each list that is not empty, and those with long lists last.
    pub fn lists(&mut self, lists: impl IntoIterator<Item = (&'static str, Vec<String>)>) {
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let (mut long, short): (Vec<_>, Vec<_>) = lists.partition(|(_, names)| names.len() > 4);
        let sentence = |(opening, names)| format!("{opening} {}.", list(names, "and"));
        self.paragraph(&join(short.into_iter().map(sentence), " "));
        long.sort_by_key(|(_, names)| names.len());
        long.into_iter().for_each(|list| self.paragraph(&sentence(list)));
    }

    /// A doctest that is compiled and not run. No line may hold a code fence.
    pub fn example(&mut self, code: impl IntoIterator<Item = String>) {
        self.section("Example", "```no_run");
        self.lines.extend(code.into_iter().chain(["```".to_owned()]));
    }

    pub fn section(&mut self, heading: &str, markdown: &str) {
        self.paragraph(&format!("# {heading}"));
        self.paragraph(markdown);
    }

    pub fn bullets(&mut self, bullets: &[String]) {
        if !bullets.is_empty() {
            self.separate();
        }
        self.lines.extend(bullets.iter().map(|bullet| format!("- {bullet}")));
    }

    fn separate(&mut self) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
    }
}

/// Breaks a paragraph into lines at its spaces.
fn wrap(markdown: &str) -> Vec<String> {
    let (mut lines, mut width) = (Vec::<String>::new(), 0);
    for word in markdown.split(' ') {
        let shown = word.split_once("](").map_or(word, |(text, _)| text).len();
        match lines.last_mut() {
            Some(line) if width + shown < WIDTH => line.extend([" ", word]),
            _ => {
                // A number with a dot or a bracket would start a list.
                let mut word = word.to_owned();
                if word.strip_suffix(['.', ')']).is_some_and(|n| n.parse::<u32>().is_ok()) {
                    word.insert(word.len() - 1, '\\');
                }
                lines.push(word);
                width = 0;
            }
        }
        width += shown + 1;
    }
    lines
}

impl ToTokens for Docs {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let spaced =
            |line: &String| if line.is_empty() { String::new() } else { format!(" {line}") };
        let (lines, aliases) = (self.lines.iter().map(spaced), &self.aliases);
        tokens.extend([quote!(#(#[doc = #lines])* #(#[doc(alias = #aliases)])*)]);
    }
}

fn legacy_note(legacy: &Legacy) -> String {
    let mut note =
        match (legacy.only_with.as_deref().map(code), legacy.replacement.as_deref().map(code)) {
            (Some(extension), Some(new)) => {
                format!("Where {extension} is enabled, {new} supersedes it.")
            }
            (Some(extension), None) => format!("Where {extension} is enabled, that supersedes it."),
            (None, Some(new)) => format!("**Legacy:** use {new} in new code."),
            (None, None) => "**Legacy:** avoid it in new code.".to_owned(),
        };
    let is_anchor =
        |anchor: &&String| anchor.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    if let Some(anchor) = legacy.explanation.as_ref().filter(is_anchor) {
        note += &format!(" See [why]({SPEC}/appendices/legacy.html#{anchor}).");
    }
    note
}
