//! The tutorial's pages, as the steps that they tell a reader to take.

use crate::pages::{Block, Include, blocks, links, package, read};
use std::path::{Path, PathBuf};

/// The pages under the heading "Tutorial" of `SUMMARY.md`.
pub fn parts() -> Vec<PathBuf> {
    let summary = read(&package().join("src/SUMMARY.md"));
    let section = summary.split("\n# ").find(|section| section.starts_with("Tutorial\n"));
    links(section.unwrap()).map(|link| package().join("src").join(link)).collect()
}

// `book.rs` only makes the edits.
#[allow(dead_code)]
pub enum Step {
    Edit(Edit),
    /// Shell commands that end by themselves.
    Run(String),
    /// What the last commands have printed, but for names and numbers.
    Expect(String),
    /// `cargo run`, which must open a window that looks like this PNG file.
    Watch(PathBuf),
}

pub fn of(page: &Path) -> Vec<Step> {
    let step = |block: Block| match &*block.language {
        "rs" | "glsl" | "toml" => Step::Edit(Edit::parse(page, &block)),
        "sh" if block.text == "cargo run" && block.sequel.starts_with("![") => {
            Step::Watch(page.with_file_name(links(&block.sequel).next().unwrap()))
        }
        "sh" => Step::Run(block.text),
        "text" => Step::Expect(block.text),
        other => panic!("{page:?}: a reader cannot use a `{other}` block"),
    };
    blocks(&read(page)).into_iter().map(step).collect()
}

pub struct Edit {
    pub file: String,
    place: Place,
    text: String,
}

enum Place {
    NewFile,
    WholeFile,
    Top,
    End,
    AfterLineStarting(String),
}

impl Edit {
    /// The bold line above the block must say where it goes.
    fn parse(page: &Path, block: &Block) -> Self {
        let words: Vec<&str> = block.lead.trim_end().split('`').collect();
        let place = match words[..] {
            ["**Create ", _, ":**"] => Place::NewFile,
            ["**Replace all of ", _, ":**"] => Place::WholeFile,
            ["**Add to the top of ", _, ":**"] => Place::Top,
            ["**Add to ", _, ":**"] => Place::End,
            ["**In ", _, ", add after the line that starts with ", start, ":**"] => {
                Place::AfterLineStarting(start.into())
            }
            _ => panic!("{page:?}: where does the block after {:?} go?", block.lead),
        };
        let text = Include::parse(page, &block.text).map_or(block.text.clone(), |one| one.text());
        Self { file: words[1].into(), place, text: text.trim_end().to_owned() + "\n" }
    }

    /// The file's new text. `old` is `None` if there is no such file.
    pub fn apply(&self, old: Option<&str>) -> String {
        let Self { file, place, text } = self;
        match (place, old) {
            (Place::NewFile, Some(_)) => panic!("{file} is created twice"),
            (Place::NewFile, None) | (Place::WholeFile, Some(_)) => text.clone(),
            (_, None) => panic!("{file} is changed before it is created"),
            (Place::Top, Some(old)) => format!("{text}\n{old}"),
            (Place::End, Some(old)) => format!("{old}\n{text}"),
            (Place::AfterLineStarting(start), Some(old)) => {
                let found: Vec<_> = old
                    .split_inclusive('\n')
                    .filter(|line| line.trim().starts_with(start))
                    .collect();
                assert!(found.len() == 1, "{} lines of {file} start with `{start}`", found.len());
                old.replacen(found[0], &format!("{}{text}", found[0]), 1)
            }
        }
    }
}
