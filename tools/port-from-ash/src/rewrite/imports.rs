//! Edits `use` items.

use super::editor::Editor;
use super::scope::leaves;
use crate::api::Fate;
use crate::syntax::range;
use syn::{ItemUse, UseTree, Visibility};

impl Editor<'_> {
    /// Takes out what is gone or has moved, and imports the latter anew under its old name.
    pub(super) fn import(&mut self, item: &ItemUse) {
        let (mut leaving, mut moved) = (Vec::new(), Vec::new());
        for leaf in leaves(&item.tree, &[]) {
            let Some((path, start)) = self.scopes.resolve(&leaf.path) else { continue };
            match self.api.fate(&path.iter().map(String::as_str).collect::<Vec<_>>()) {
                Fate::Same => continue,
                Fate::Gone | Fate::Associated(_) => {}
                // What imports it from another module of the crate still finds it there.
                Fate::Moved(_) if start + 1 == leaf.path.len() => continue,
                Fate::Moved(new)
                    if leaf.name == "*" || new.rsplit("::").next() == Some(&leaf.name) =>
                {
                    moved.push(new);
                }
                Fate::Moved(new) => moved.push(format!("{new} as {}", leaf.name)),
            }
            leaving.push(leaf.tree);
        }

        let root = &self.survey.new_root;
        let new = match &moved[..] {
            [] => None,
            [one] => Some(format!("{root}::{one}")),
            all => Some(format!("{root}::{{{}}}", all.join(", "))),
        };
        let whole = range(item);
        match (is_left_empty(&item.tree, &leaving), new) {
            (true, Some(new)) => self.edits.replace(range(&item.tree), new),
            (true, None) => self.edits.remove(whole),
            (false, new) => {
                if let Some(new) = new {
                    let head = &self.edits.source[whole.start..range(&item.use_token).end];
                    let line_break = self.edits.line_break(whole.start);
                    self.edits.open(whole.start, format!("{head} {new};{line_break}"));
                }
                self.prune(&item.tree, &leaving);
                self.rename_roots(&item.tree, !matches!(item.vis, Visibility::Inherited));
            }
        }
    }

    fn prune(&mut self, tree: &UseTree, leaving: &[&UseTree]) {
        let group = match tree {
            UseTree::Path(path) => return self.prune(&path.tree, leaving),
            UseTree::Group(group) => group,
            _ => return,
        };
        let kept: Vec<_> =
            group.items.iter().filter(|tree| !is_left_empty(tree, leaving)).collect();
        let whole = range(group);
        match kept[..] {
            [only] if group.items.len() > 1 && !self.edits.text(only).starts_with("self") => {
                self.edits.replace(whole.start..range(only).start, "");
                self.edits.replace(range(only).end..whole.end, "");
            }
            _ => {
                for pair in group.items.pairs().filter(|pair| is_left_empty(pair.value(), leaving))
                {
                    self.edits.remove(range(&pair));
                }
                // With the last one goes the comma before it.
                let last = group.items.last().filter(|last| is_left_empty(last, leaving));
                if let (Some(_), Some(kept), false) =
                    (last, kept.last(), group.items.trailing_punct())
                {
                    let end = range(kept).end;
                    if self.edits.source[end..].starts_with(", ") {
                        self.edits.replace(end..end + 2, "");
                    }
                }
            }
        }
        kept.into_iter().for_each(|tree| self.prune(tree, leaving));
    }

    /// What `is_exported` keeps its name, by which other modules and crates know it.
    fn rename_roots(&mut self, tree: &UseTree, is_exported: bool) {
        let Editor { survey, edits, .. } = self;
        let (old, new) = (&survey.old_root, &survey.new_root);
        let ident = match tree {
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.rename_roots(tree, is_exported));
            }
            UseTree::Path(syn::UsePath { ident, .. })
            | UseTree::Rename(syn::UseRename { ident, .. })
            | UseTree::Name(syn::UseName { ident }) => ident,
            UseTree::Glob(_) => return,
        };
        if ident != old || old == new || self.scopes.binds(old) {
            return;
        }
        edits.rename(ident, new);
        let own =
            leaves(tree, &[]).into_iter().find(|leaf| leaf.path.len() == 1 && leaf.name == *old);
        if let Some(leaf) = own.filter(|_| is_exported) {
            edits.close(range(leaf.tree).end, format!(" as {old}"));
        }
    }
}

fn is_left_empty(tree: &UseTree, leaving: &[&UseTree]) -> bool {
    let leaves = leaves(tree, &[]);
    !leaves.is_empty()
        && leaves.iter().all(|leaf| leaving.iter().any(|&t| std::ptr::eq(t, leaf.tree)))
}
