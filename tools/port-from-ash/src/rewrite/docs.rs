//! Edits doc comments: their examples by name, and their links to what keeps its path.

use super::names;
use super::survey::Survey;
use crate::api::{Api, Fate};
use crate::syntax::words;

pub(super) fn port(api: &Api, survey: &Survey, text: &str) -> String {
    let (mut ported, mut example) = (String::new(), None::<(bool, Vec<&str>)>);
    for line in text.split_inclusive('\n') {
        let content = split(line).map(|(_, content)| content.trim_start());
        let fence = content.and_then(|content| content.strip_prefix("```"));
        match example.take() {
            Some((is_rust, mut lines)) if content.is_some() && fence.is_none() => {
                lines.push(line);
                example = Some((is_rust, lines));
                continue;
            }
            Some((is_rust, lines)) => {
                let new = is_rust.then(|| port_example(api, survey, &lines)).flatten();
                ported += &new.unwrap_or_else(|| lines.concat());
            }
            None => example = fence.map(|tags| (words(tags).all(is_rust_tag), Vec::new())),
        }
        ported +=
            &if content.is_some() { port_links(api, survey, line, text) } else { line.into() };
    }
    ported + &example.map_or(String::new(), |(_, lines)| lines.concat())
}

fn is_rust_tag(tag: &str) -> bool {
    matches!(tag, "rust" | "no_run" | "should_panic" | "ignore") || tag.starts_with("edition")
}

/// A doc line's marker, with the `#` that hides a line of an example, and the rest.
fn split(line: &str) -> Option<(&str, &str)> {
    let rest = ["///", "//!"].iter().find_map(|marker| line.trim_start().strip_prefix(marker))?;
    let hidden = rest.trim_start().strip_prefix('#');
    let rest = hidden.filter(|rest| rest.starts_with(char::is_whitespace)).unwrap_or(rest);
    Some(line.split_at(line.len() - rest.len()))
}

/// `None` if the example does not parse, or if its lines would no longer match their markers.
fn port_example(api: &Api, survey: &Survey, lines: &[&str]) -> Option<String> {
    let (markers, old): (Vec<_>, String) = lines.iter().filter_map(|line| split(line)).unzip();
    let new = names::port(api, survey, &format!("fn f() {{\n{old}}}")).ok()?;
    let new: Vec<_> =
        new.strip_prefix("fn f() {\n")?.strip_suffix('}')?.split_inclusive('\n').collect();
    let marked = markers.iter().zip(&new).flat_map(|(marker, line)| [*marker, line]);
    (new.len() == lines.len()).then(|| marked.collect())
}

fn port_links(api: &Api, survey: &Survey, line: &str, file: &str) -> String {
    let (old, mut ported) = (format!("[`{}::", survey.old_root), line.to_owned());
    for (path, after) in line.split(&old).skip(1).filter_map(|rest| rest.split_once("`]")) {
        let (link, parts) = (format!("{old}{path}`]"), words(path).collect::<Vec<_>>());
        let has_own_target = after.starts_with(['(', '[']) || file.contains(&format!("{link}:"));
        let is_kept = matches!(parts[..], ["Entry" | "Instance" | "Device" | "vk", ..])
            && api.fate(&parts[..parts.len().min(2)]) == Fate::Same;
        if is_kept && !has_own_target {
            ported = ported.replace(&link, &format!("[`{}::{path}`]", survey.new_root));
        }
    }
    ported
}
