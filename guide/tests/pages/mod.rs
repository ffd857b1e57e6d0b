//! Reads the guide's pages as mdBook does.

use std::fs;
use std::path::{Path, PathBuf};

pub fn package() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Where the Markdown links and images in `text` lead.
pub fn links(text: &str) -> impl Iterator<Item = &str> {
    text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0))
}

/// A fenced block.
pub struct Block {
    /// What follows the opening fence, such as `rust,no_run`.
    pub language: String,
    pub text: String,
    /// The paragraph before it.
    pub lead: String,
    /// The first line of text after it.
    pub sequel: String,
}

pub fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut lead, mut lines) = (Vec::new(), String::new(), page.lines());
    let mut after_gap = false;
    while let Some(line) = lines.next() {
        if let Some(language) = line.strip_prefix("```") {
            let text = lines.by_ref().take_while(|&line| line != "```");
            let text = text.collect::<Vec<_>>().join("\n");
            let sequel = lines.clone().find(|line| !line.is_empty()).unwrap_or_default().into();
            let lead = std::mem::take(&mut lead);
            blocks.push(Block { language: language.into(), text, lead, sequel });
        } else if !line.is_empty() {
            assert!(!line.contains("```") && !line.contains("~~~"), "an odd fence: {line}");
            if after_gap {
                lead.clear();
            }
            lead = lead + line + "\n";
        }
        after_gap = line.is_empty();
    }
    blocks
}

/// An `{{#include file}}` or an `{{#include file:anchor}}`.
pub struct Include {
    pub file: PathBuf,
    pub anchor: Option<String>,
}

impl Include {
    /// `None` unless `text` is one include and nothing else.
    pub fn parse(page: &Path, text: &str) -> Option<Self> {
        let target = text.strip_prefix("{{#include ")?.strip_suffix("}}")?;
        let (file, anchor) = target.split_once(':').map_or((target, None), |(f, a)| (f, Some(a)));
        let file = page.parent()?.join(file);
        (!target.contains('\n')).then(|| Self { file, anchor: anchor.map(String::from) })
    }

    /// Panics where mdBook would quietly show nothing, or the rest of the file.
    pub fn text(&self) -> String {
        let source = read(&self.file);
        let Some(anchor) = &self.anchor else { return source };
        let lines: Vec<&str> = source.lines().collect();
        let [start, end] = ["ANCHOR", "ANCHOR_END"].map(|kind| {
            let mark = format!("// {kind}: {anchor}");
            let found: Vec<_> = (0..lines.len()).filter(|&i| lines[i].trim() == mark).collect();
            assert!(found.len() == 1, "{} must have one `{mark}`", self.file.display());
            found[0]
        });
        assert!(start + 1 < end, "{}: `{anchor}` is empty", self.file.display());
        lines[start + 1..end].join("\n")
    }
}
