//! Writes the report.

use super::behaviour::Findings;
use super::uncompiled::remedy;
use crate::api::Api;
use crate::cargo::Check;
use crate::fault::Fault;
use crate::syntax::{names_ash, words};
use crate::tree::{Places, Tree};
use similar::{ChangeTag, TextDiff};

/// The errors in names. The compiler checks no types, or not all, until they are gone.
const NAME_ERRORS: [&str; 7] = ["E0405", "E0412", "E0422", "E0425", "E0432", "E0433", "E0603"];

/// Advice for an error whose message or line has one of the words.
const ADVICE: &[(&str, &str)] = &[
    (
        "Align AlignIter MappedMemory",
        "`MappedMemory::new(at, size).write_aligned(0, slice, align)`",
    ),
    ("from_static_fn StaticFn", "use `Entry::from_raw_parts`"),
    ("get_shader_info_statistics get_shader_info_binary", "`get_shader_info_amd` gives the bytes"),
    ("update_descriptor_set_with_template", "it takes bytes (`as_bytes`)"),
    ("AccelerationStructureReferenceKHR", "it is a `u64`"),
    ("set_private_data get_private_data", "use the form that ends in `_for_handle`"),
    ("Packed24_8", "each bitfield has a setter of its own"),
    ("match_in_struct match_out_struct", "use `chain::find`, `find_mut` or `walk`"),
    ("TaggedStructure STRUCTURE_TYPE s_type", "a chain's struct implements `vk::support::Tagged`"),
    ("get_query_pool_results", "it takes a count, bytes (`as_bytes_mut`) and a stride"),
    ("get_instance_proc_addr get_device_proc_addr", "an `Instance` or `Device` takes a `&CStr`"),
    ("load load_with from_parts_1_3", "adopt a raw handle with `from_raw_parts`"),
    ("Builder", "keep the builder, or pass it to a setter; `*` would forget its borrows"),
];
const BATCH: &str = "if this batch fails, the objects that were made are destroyed for you, and \
    the error is only the code; `_with_status` returns them";

fn section(title: &str, places: &Places) -> String {
    let mut text = if places.is_empty() { String::new() } else { format!("\n{title}:\n") };
    let mut previous = None;
    for ((file, line), reasons) in places {
        for reason in reasons {
            let is_repeated = previous.replace((file, reason)) == Some((file, reason));
            let reason = if is_repeated { "the same" } else { reason };
            text += &format!("{}:{line}: {reason}\n", file.display());
        }
    }
    text
}

/// The whole report, if the compiler met a file that does not parse. What that file imports for the
/// others is not known, so a port would be partial.
pub fn syntax_errors(tree: &Tree, check: &Check) -> Option<String> {
    let mut places = tree.skipped.clone();
    places.retain(|(name, _), _| check.faults.iter().any(|f| f.file == *name && f.code.is_empty()));
    let advice = "\nNothing was changed. Mend this, and run the tool again.\n";
    (!places.is_empty()).then(|| section("Left alone", &places) + advice)
}

pub fn write(
    api: &Api,
    tree: &Tree,
    check: &Check,
    findings: &[Findings],
    is_dry_run: bool,
) -> String {
    let [mut errors, mut unseen, mut differences, mut comments] = [const { Places::new() }; 4];
    for fault in &check.faults {
        let file = tree.sources.iter().find(|file| file.name == fault.file);
        let code = file.and_then(|file| file.text.lines().nth(fault.line - 1));
        let reason = explain(fault, code.unwrap_or_default());
        errors.entry((fault.file.clone(), fault.line)).or_default().push(reason);
    }
    for (file, found) in tree.sources.iter().zip(findings) {
        let at = |line| (file.name.clone(), line);
        for &(line, reason) in &found.differences {
            differences.entry(at(line)).or_default().push(reason.into());
        }
        for (offset, name) in &found.typed {
            let reason = "this may need an edit that depends on its type: ".to_owned();
            unseen
                .insert(at(name.span().start().line), vec![reason + &remedy(tree, file, *offset)]);
        }
        let keeps_ash = tree.workspace.packages[file.package].keeps_ash();
        let is_doc = |line: &str| ["///", "//!"].iter().any(|mark| line.trim().starts_with(mark));
        let is_old = |name| api.commands(name).iter().map(|c| c.name != name).min() == Some(true);
        for (line, number) in file.text.lines().zip(1..).filter(|(line, _)| is_doc(line)) {
            let mut methods = line.split('.').filter_map(|call| Some(call.split_once('(')?.0));
            if !keeps_ash && (names_ash(line) || methods.any(is_old)) {
                comments.insert(at(number), vec!["this comment names ash, or its method".into()]);
            }
        }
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
    report += &section("Left alone", &tree.skipped);
    report += &section("Does not compile", &errors);
    report += &section("Not compiled", &unseen);
    report += &section("Compiles, and may behave differently", &differences);
    report += &section("Doc comments", &comments);
    report += &format!(
        "\nFiles {}: {}. Lines written: {lines}. Lines with errors: {}. Lines to look at: {}.\n",
        if is_dry_run { "that would change" } else { "changed" },
        tree.changed().count(),
        errors.len(),
        differences.len(),
    );
    report + &remarks(tree, check)
}

/// What concerns the port as a whole.
fn remarks(tree: &Tree, check: &Check) -> String {
    let mut text = String::new();
    if !check.built_ours {
        text += "The compiler did not see the Vulkan code. Run this again with its features or \
                 its target, as in `-- --features vulkan`.\n";
    } else if check.faults.iter().any(|fault| NAME_ERRORS.contains(&&*fault.code)) {
        text += "Errors in names keep the compiler from checking types, so more will follow. Fix \
                 these and run this again, and it makes the edits that need types.\n";
    } else if !check.faults.is_empty() {
        text += "An error can hide others, so run this again after you have fixed some.\n";
    }
    if check.copies_of_ash.len() > 1 && check.faults.iter().any(|fault| fault.involves_ash) {
        let copies: Vec<_> =
            check.copies_of_ash.iter().map(|copy| copy.to_string_lossy()).collect();
        text += &format!(
            "There are two copies of ash, or more: {}. vulkan-rust converts to the published 0.38, \
             so make them one, as with `[patch.crates-io]`.\n",
            copies.join(" and ")
        );
    }
    for package in tree.workspace.packages.iter().filter(|package| package.keeps_ash()) {
        text += &format!("{} depends on both libraries, so what names ash stays.\n", package.name);
    }
    if !tree.workspace.unported.is_empty() {
        text += &format!(
            "Still on ash in this workspace: {}. `--workspace` ports all members together, and takes \
             out each `to_ash` between them.\n",
            tree.workspace.unported.join(", ")
        );
    }
    text
}

fn explain(fault: &Fault, code: &str) -> String {
    let mut reason = fault.message.lines().next().unwrap_or_default().to_owned();
    if !fault.label.is_empty() {
        reason += &format!(": {}", fault.label);
    }
    let named: Vec<_> = words(&reason).chain(words(code)).collect();
    let advice = ADVICE.iter().find(|(keys, _)| words(keys).any(|key| named.contains(&key)));
    let is_batch = reason.contains("`(_, _)`") && named.contains(&"Result");
    match is_batch.then_some(BATCH).or(advice.map(|(_, advice)| *advice)) {
        Some(advice) => format!("{reason} ({advice})"),
        None => reason,
    }
}
