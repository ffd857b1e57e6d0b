//! The result of a comparison, and its Markdown.

use crate::api::Category;
use std::fmt;

/// Prints as Markdown.
pub struct Report {
    pub versions: [String; 2],
    pub changes: Vec<Change>,
}

#[derive(Debug)]
pub struct Change {
    pub category: Category,
    pub action: Action,
    pub path: String,
    /// Markdown.
    pub detail: String,
    pub breaks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Added,
    Changed,
    Removed,
}

impl Report {
    pub fn breaks(&self) -> bool {
        self.changes.iter().any(|change| change.breaks)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [old, new] = &self.versions;
        writeln!(f, "# The Rust API from Vulkan {old} to {new}\n")?;
        if self.changes.is_empty() {
            return writeln!(f, "Nothing has changed.");
        }
        self.summary(f)?;
        let (breaking, compatible): (Vec<&Change>, _) = self.changes.iter().partition(|c| c.breaks);
        writeln!(f, "\n## Breaking changes\n")?;
        if breaking.is_empty() {
            writeln!(f, "None.")?;
        }
        for change in breaking {
            let action = format!("{:?}", change.action).to_lowercase();
            writeln!(f, "- **Breaking:** {action} {change}")?;
        }
        for category in compatible.chunk_by(|a, b| a.category == b.category) {
            writeln!(f, "\n## {:?}", category[0].category)?;
            for action in category.chunk_by(|a, b| a.action == b.action) {
                writeln!(f, "\n### {:?}\n", action[0].action)?;
                action.iter().try_for_each(|change| writeln!(f, "- {change}"))?;
            }
        }
        Ok(())
    }
}

impl Report {
    /// Counts names, since one may have changed in several ways.
    fn summary(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| | Added | Changed | Removed | Of these, breaking |")?;
        writeln!(f, "| --- | ---: | ---: | ---: | ---: |")?;
        for changes in self.changes.chunk_by(|a, b| a.category == b.category) {
            let names = || changes.chunk_by(|a, b| (a.action, &a.path) == (b.action, &b.path));
            write!(f, "| {:?} ", changes[0].category)?;
            for action in [Action::Added, Action::Changed, Action::Removed] {
                write!(f, "| {} ", names().filter(|name| name[0].action == action).count())?;
            }
            writeln!(f, "| {} |", names().filter(|name| name.iter().any(|c| c.breaks)).count())?;
        }
        Ok(())
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.detail.is_empty() { "" } else { ": " };
        write!(f, "{}{separator}{}", code(&self.path), self.detail)
    }
}

/// A code span that registry text cannot end.
pub(super) fn code(text: &str) -> String {
    let keep = |c| if matches!(c, ' '..='~') && c != '`' { c } else { '?' };
    match text {
        "" => String::new(),
        _ => format!("`{}`", text.chars().map(keep).collect::<String>()),
    }
}
