//! The edits to source files.

mod calls;
mod docs;
mod editor;
mod imports;
mod mismatch;
mod names;
mod scope;
mod structs;
mod survey;
mod types;

pub use survey::Survey;
pub(crate) use types::by_type;

use crate::api::{Api, extension_module};
use crate::syntax::{parse, words};
use anyhow::Result;
use editor::Editor;
use syn::visit::Visit;

/// Fills in `survey` from the texts of all files.
pub fn survey(api: &Api, mut survey: Survey, texts: &[&str]) -> Survey {
    let files: Vec<_> = texts.iter().filter_map(|text| Some((text, parse(text).ok()?))).collect();
    // The second sweep knows the modules that a file gets from another.
    for _ in 0..2 {
        let known = survey.clone();
        for (text, file) in &files {
            names::Pass::new(Editor::new(api, &known, text), &mut survey).visit_file(file);
        }
    }
    // Once a crate is ported, only the names that it enables tell its extensions.
    if survey.extensions.is_empty() {
        let names =
            texts.iter().flat_map(|text| words(text)).filter_map(|w| api.ours.strings.get(w));
        survey.extensions = names.filter_map(|name| extension_module(name)).collect();
    }
    survey
}

/// Makes the edits that paths into ash decide. They reach code for every target.
pub fn by_name(api: &Api, survey: &Survey, text: &str) -> Result<String> {
    Ok(docs::port(api, survey, &names::port(api, survey, text)?))
}
