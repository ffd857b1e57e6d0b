//! Finds the calls that the compiler did not see, and what would make it see them.

use super::behaviour::Findings;
use crate::cargo::Check;
use crate::tree::{File, Tree};
use anyhow::Result;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeSet;
use std::iter::successors;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Meta, Token};

const PROBE: &str = "port-from-ash probe";

/// The values of `target_os` and `target_vendor`, and the bare words, with a target for each.
const TARGETS: [(&str, &str); 8] = [
    ("windows", "x86_64-pc-windows-msvc"),
    ("linux", "x86_64-unknown-linux-gnu"),
    ("unix", "x86_64-unknown-linux-gnu"),
    ("macos", "aarch64-apple-darwin"),
    ("apple", "aarch64-apple-darwin"),
    ("ios", "aarch64-apple-ios"),
    ("android", "aarch64-linux-android"),
    ("wasm32", "wasm32-unknown-unknown"),
];

/// Leaves in each file's `typed` the calls that `check` does not compile.
///
/// No `cfg` is evaluated here. Each call gets a `compile_error!`, and those that are reported are
/// taken out again, since they keep cargo from going on to the targets that depend on theirs.
pub fn probe(
    tree: &Tree,
    findings: &mut [Findings],
    check: impl Fn() -> Result<Check>,
) -> Result<()> {
    let left =
        |findings: &[Findings]| findings.iter().map(|found| found.typed.len()).sum::<usize>();
    let name = |file: usize, offset: usize| format!("{PROBE} {file} {offset}");
    while let before @ 1.. = left(findings) {
        eprintln!("Finding out which code is compiled");
        for (index, (file, found)) in tree.sources.iter().zip(&mut *findings).enumerate() {
            let mut text = file.text.clone();
            found.typed.sort_by_key(|(offset, _)| *offset);
            for &(offset, _) in found.typed.iter().rev() {
                text.insert_str(offset, &format!("compile_error!({:?}),", name(index, offset)));
            }
            tree.write_copy(file, &text)?;
        }
        let seen: BTreeSet<_> = check()?.faults.into_iter().map(|fault| fault.message).collect();
        for (index, found) in findings.iter_mut().enumerate() {
            found.typed.retain(|&(offset, _)| !seen.contains(&name(index, offset)));
        }
        if left(findings) == before {
            break;
        }
    }
    Ok(())
}

/// What to do so that the code at `offset` in `file` is compiled.
pub fn remedy(tree: &Tree, file: &File, offset: usize) -> String {
    let mut conditions = Vec::new();
    // The bound is for files that declare each other.
    for (file, offset) in
        successors(Some((file, offset)), |(file, _)| declaration(tree, file)).take(32)
    {
        conditions_at(file.text.parse().unwrap_or_default(), offset, &mut conditions);
    }
    let features = &tree.workspace.packages[file.package].features;
    let mut all: BTreeSet<_> =
        conditions.iter().flat_map(|c| arguments(c, features, true)).collect();
    let is_extra =
        |part: &std::ffi::OsStr| matches!(part.to_str(), Some("examples" | "tests" | "benches"));
    all.extend(file.name.iter().any(is_extra).then(|| "--all-targets".into()));
    // A bare word is mostly a build script's name for features or targets, which are then known.
    let (flags, all): (Vec<_>, Vec<_>) = all.into_iter().partition(|one| one.starts_with("--cfg"));
    match (all.join(" "), flags.join(" ")) {
        (all, _) if !all.is_empty() => format!("run the tool with `{all}` among cargo's arguments"),
        (_, flags) if !flags.is_empty() => {
            format!("run the tool so that `{flags}` holds, as in RUSTFLAGS")
        }
        _ => {
            "run the tool again when its crate has no errors, or with the target that has this file"
                .into()
        }
    }
}

/// The file that has the `mod` or the `path` of `file`, and the offset of that.
fn declaration<'a>(tree: &'a Tree, file: &File) -> Option<(&'a File, usize)> {
    let path = file.name.with_extension("");
    let module = if path.ends_with("mod") { path.parent()? } else { &path };
    let (folder, item) = (module.parent()?, format!("mod {};", module.file_name()?.to_str()?));
    let path = format!("{:?}", file.name.strip_prefix(folder).ok()?).replace("\\\\", "/");
    let parents = ["mod.rs", "lib.rs", "main.rs"].map(|name| folder.join(name));
    let is_parent = |f: &&File| parents.contains(&f.name) || f.name == folder.with_extension("rs");
    let mut parents = tree.sources.iter().filter(is_parent);
    parents.find_map(|other| Some((other, other.text.find(&item).or(other.text.find(&path))?)))
}

/// Adds the conditions of the `cfg`s that apply at `offset`. Tokens also show those in a `cfg_if!`.
fn conditions_at(tokens: TokenStream, offset: usize, found: &mut Vec<Meta>) {
    let (mut kept, mut has_commas, mut previous) = (found.len(), false, String::new());
    for token in tokens {
        let word = match &token {
            TokenTree::Group(group) if group.span().byte_range().end > offset => {
                let first =
                    |input: ParseStream| (input.parse::<Meta>(), input.parse::<TokenStream>()).0;
                found.extend(first.parse2(group.stream()).ok().filter(|_| previous == "cfg_attr"));
                return conditions_at(group.stream(), offset, found);
            }
            _ if token.span().byte_range().end > offset => return,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => ";".into(),
            TokenTree::Group(group) => {
                let attribute = syn::parse2::<syn::MetaList>(group.stream()).ok();
                let cfg = attribute.filter(|attribute| attribute.path.is_ident("cfg"));
                found.extend(cfg.and_then(|cfg| cfg.parse_args().ok()));
                kept = if previous == "!" { found.len() } else { kept };
                String::new()
            }
            _ => token.to_string(),
        };
        has_commas |= matches!(&*word, "fn" | "impl" | "let");
        if word == ";" || word == "," && !has_commas {
            found.truncate(kept);
            has_commas = false;
        }
        previous = word;
    }
}

/// The arguments for cargo, or a `--cfg` for the compiler, that make `condition` come out as `wanted`.
fn arguments(condition: &Meta, features: &[String], wanted: bool) -> Vec<String> {
    let word = match condition {
        Meta::List(list) => {
            let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            let inner = wanted != list.path.is_ident("not");
            let each = parts.iter().flatten().map(|part| arguments(part, features, inner));
            return match list.path.is_ident("any") == wanted {
                true => each.min_by_key(|all| !all.is_empty()).unwrap_or_default(),
                false => each.flatten().collect(),
            };
        }
        Meta::NameValue(pair) => pair.value.to_token_stream().to_string().replace('"', ""),
        Meta::Path(path) => path.to_token_stream().to_string(),
    };
    let is_host = [std::env::consts::OS, std::env::consts::FAMILY].contains(&&*word);
    let target = TARGETS.iter().find(|(name, _)| *name == word).filter(|_| !is_host);
    let is_feature = condition.path().is_ident("feature");
    Vec::from_iter(match (wanted, target) {
        (false, _) => is_feature.then(|| "--no-default-features".into()),
        _ if is_feature || features.contains(&word) => Some(format!("--features {word}")),
        (_, Some((_, target))) => Some(format!("--target {target}")),
        _ if word == "test" => Some("--all-targets".into()),
        _ => {
            (!is_host).then(|| format!("--cfg {}", condition.to_token_stream()).replace(" = ", "="))
        }
    })
}
