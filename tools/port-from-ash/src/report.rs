//! The list of what needs a person. It is read from the final text, so a second run repeats it.

use crate::api::{Api, Outcome};
use crate::cargo::Check;
use crate::fault::Fault;
use crate::syntax::{chain, macro_code, names_ash, parse, range, words};
use crate::tree::Tree;
use proc_macro2::Span;
use similar::{ChangeTag, TextDiff};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{Expr, Member};

/// Advice for an error whose code, message or line has one of the words.
const ADVICE: &[(&[&str], &str)] = &[
    (
        &["Align", "AlignIter", "MappedMemory"],
        "`MappedMemory::new(pointer, size).write_aligned(0, slice, alignment)`",
    ),
    (&["from_static_fn", "StaticFn"], "use `Entry::from_raw_parts`"),
    (&["set_private_data", "get_private_data"], "use the form that ends in `_for_handle`"),
    (&["E0062"], "its setter was called twice, and the later call won"),
    (&["Packed24_8"], "each bitfield has a setter of its own"),
    (&["match_in_struct", "match_out_struct"], "use `chain::find`, `find_mut` or `walk`"),
    (
        &["TaggedStructure", "STRUCTURE_TYPE", "s_type"],
        "a struct in a chain implements `vk::support::Tagged`, which has `structure_type()`",
    ),
    (&["get_query_pool_results"], "it takes a count, bytes (`as_bytes_mut`) and a stride"),
    (
        &["get_instance_proc_addr", "get_device_proc_addr"],
        "ask the `Instance` or the `Device` itself, with only the name as a `&CStr`",
    ),
    (&["load", "load_with", "from_parts_1_3"], "adopt a raw handle with `from_raw_parts`"),
    (&["Builder"], "keep the builder, or pass it to a setter; `*` would forget its borrows"),
];

const P_NEXT: &str = "`p_next` is set by hand. If this struct goes to `push_next`, what hangs on \
    it is dropped, where ash kept it: push each struct on the head, or use `Chain`";
const SECOND_CHAIN: &str = "this struct brings a chain of its own. `push_next` panics if the head \
    has one too, where ash joined them: push it first, or use `Chain`";
const OBJECT: &str = "`object_handle` takes a number here, and does not set `object_type`";
const SUBOPTIMAL: &str = "`SUBOPTIMAL` is a status here. This `_with_status` call turns it into \
    ash's `bool`; the plain method would hide it";
const BATCH: &str = "if this batch fails, the objects that were made are destroyed for you, and \
    the error is only the code; `_with_status` returns them";
const STATUS: &str = "a status such as `OPERATION_DEFERRED` is a success here, and was an `Err`";
const LOADED: &str = "only the commands of the requested `api_version` and of the enabled \
    extensions are loaded, where ash loaded all; with no `ApplicationInfo` that is Vulkan 1.0";
const DOCS: &str = "this comment names ash, and was not changed";

/// Reasons, by file and line.
type Places<'a> = BTreeMap<(&'a Path, usize), Vec<String>>;

pub fn write(api: &Api, tree: &Tree, check: &Check, is_dry_run: bool) -> String {
    let (mut errors, mut differences, mut skipped) = (Places::new(), Places::new(), Places::new());
    for fault in &check.faults {
        let file = tree.sources.iter().find(|file| file.name == fault.file);
        let code = file.and_then(|file| file.text.lines().nth(fault.line - 1));
        let reason = explain(fault, code.unwrap_or_default());
        errors.entry((&fault.file, fault.line)).or_default().push(reason);
    }
    for file in &tree.sources {
        for (line, reason) in behaviour(api, &file.text) {
            differences.entry((&file.name, line)).or_default().push(reason.into());
        }
    }
    for (name, line, reason) in &tree.skipped {
        skipped.insert((name, *line), vec![reason.clone()]);
    }

    let (mut report, mut lines) = (String::new(), 0);
    for file in tree.changed() {
        let (diff, name) = (TextDiff::from_lines(&file.original, &file.text), file.name.display());
        lines += diff.iter_all_changes().filter(|change| change.tag() == ChangeTag::Insert).count();
        if is_dry_run {
            report +=
                &diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string();
        }
    }
    for (title, places) in [
        ("Left alone", &skipped),
        ("Does not compile", &errors),
        ("Compiles, and may behave differently", &differences),
    ] {
        if !places.is_empty() {
            report += &format!("\n{title}:\n");
        }
        for ((file, line), reasons) in places {
            reasons
                .iter()
                .for_each(|reason| report += &format!("{}:{line}: {reason}\n", file.display()));
        }
    }
    report += &format!(
        "\nFiles {}: {}. Lines written: {lines}. Lines with errors: {}. Lines to look at: {}.\n",
        if is_dry_run { "that would change" } else { "changed" },
        tree.changed().count(),
        errors.len(),
        differences.len(),
    );
    if !check.built_ours {
        report += "The compiler did not see the Vulkan code. Run this again with its features or \
                   its target, as in `-- --features vulkan`.\n";
    } else if !errors.is_empty() {
        report += "An error can hide others, so run this again after you have fixed some.\n";
    }
    report
}

fn explain(fault: &Fault, code: &str) -> String {
    let mut reason = fault.message.lines().next().unwrap_or_default().to_owned();
    if !fault.label.is_empty() {
        reason += &format!(": {}", fault.label);
    }
    let named: Vec<_> = words(&reason).chain(words(code)).chain([&*fault.code]).collect();
    match ADVICE.iter().find(|(keys, _)| keys.iter().any(|key| named.contains(key))) {
        Some((_, advice)) => format!("{reason} ({advice})"),
        None => reason,
    }
}

/// The lines of a ported file that compile, and may not do what they did.
fn behaviour(api: &Api, text: &str) -> Vec<(usize, &'static str)> {
    let mut finder = Finder { api, text, heads: BTreeSet::new(), found: Vec::new() };
    parse(text).iter().for_each(|file| finder.visit_file(file));
    for (index, line) in text.lines().enumerate() {
        let is_doc = ["///", "//!"].iter().any(|start| line.trim_start().starts_with(start));
        if is_doc && names_ash(line) {
            finder.found.push((index + 1, DOCS));
        }
    }
    finder.found
}

struct Finder<'a> {
    api: &'a Api,
    text: &'a str,
    /// The variables of the current function that `push_next` has given a chain.
    heads: BTreeSet<&'a str>,
    found: Vec<(usize, &'static str)>,
}

impl Finder<'_> {
    fn note(&mut self, place: Span, reason: &'static str) {
        self.found.push((place.start().line, reason));
    }

    fn field(&mut self, member: &Member, value: &Expr) {
        let Member::Named(name) = member else { return };
        let is_null = || words(&self.text[range(value)]).any(|w| w == "null" || w == "null_mut");
        if name == "p_next" && !is_null() {
            self.note(name.span(), P_NEXT);
        }
    }
}

fn has_chain(expr: &Expr) -> bool {
    chain(expr).1.iter().any(|call| call.method == "push_next")
}

impl<'ast> Visit<'ast> for Finder<'_> {
    fn visit_signature(&mut self, _: &'ast syn::Signature) {
        self.heads.clear();
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        visit::visit_local(self, local);
        if let (syn::Pat::Ident(name), Some(init)) = (&local.pat, &local.init) {
            self.heads.extend(has_chain(&init.expr).then(|| &self.text[range(&name.ident)]));
        }
    }
    fn visit_expr_assign(&mut self, assignment: &'ast syn::ExprAssign) {
        if let Expr::Field(field) = &*assignment.left {
            self.field(&field.member, &assignment.right);
        }
        visit::visit_expr_assign(self, assignment);
        self.heads
            .extend(has_chain(&assignment.right).then(|| &self.text[range(&assignment.left)]));
    }

    fn visit_field_value(&mut self, field: &'ast syn::FieldValue) {
        self.field(&field.member, &field.expr);
        visit::visit_field_value(self, field);
    }

    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        let name = call.method.to_string();
        let command = self.api.command_of_ours(&name);
        let command = command.filter(|command| command.arguments.len() == call.args.len());
        let reason = match command.map(|command| command.outcome) {
            Some(Outcome::Suboptimal | Outcome::ValueAndSuboptimal) => Some(SUBOPTIMAL),
            Some(Outcome::Batch) => Some(BATCH),
            Some(Outcome::BatchAndStatus) => {
                self.note(call.method.span(), STATUS);
                Some(BATCH)
            }
            Some(Outcome::Status) => Some(STATUS),
            Some(Outcome::Same) if name == "create_instance" => Some(LOADED),
            _ => match call.args.first() {
                Some(_) if name == "object_handle" => Some(OBJECT),
                Some(Expr::Reference(pushed)) if name == "push_next" => {
                    let is_head = self.heads.contains(&self.text[range(&pushed.expr)]);
                    (is_head || has_chain(&pushed.expr)).then_some(SECOND_CHAIN)
                }
                _ => None,
            },
        };
        reason.into_iter().for_each(|reason| self.note(call.method.span(), reason));
        visit::visit_expr_method_call(self, call);
    }

    fn visit_macro(&mut self, mac: &'ast syn::Macro) {
        macro_code(mac).iter().flatten().for_each(|statement| self.visit_stmt(statement));
    }
}
