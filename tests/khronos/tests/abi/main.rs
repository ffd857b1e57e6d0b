//! Compares what rustc makes of `vulkan-rust-sys` with what gcc makes of Khronos's headers.
//!
//! Each side lists its own names and states the same kinds of facts about them, and the two lists
//! must be equal. So a name that either side lacks is a difference like any other. For another
//! target, put the output of `c/facts COMPILER EMULATOR` in a file and name that in `C_FACTS`.

mod kept;
mod known_values;
mod probe;

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

/// What is said about each path. An item can stand for several C names.
type Paths = BTreeMap<&'static str, BTreeSet<&'static str>>;
/// By kind.
type Facts = BTreeMap<&'static str, Paths>;

static RUST: LazyLock<Facts> = LazyLock::new(|| parse(probe::facts()));
static C: LazyLock<Result<Facts, String>> = LazyLock::new(|| c_facts().map(parse));

fn c_facts() -> Result<String, String> {
    if let Some(path) = env::var_os("C_FACTS") {
        return fs::read_to_string(&path).map_err(|error| format!("cannot read {path:?}: {error}"));
    }
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/c/facts");
    let output = Command::new(script).output().map_err(|error| format!("{script}: {error}"))?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout).unwrap())
    } else {
        Err(format!("{script} failed:\n{}", String::from_utf8_lossy(&output.stderr)))
    }
}

fn parse(text: String) -> Facts {
    let mut facts = Facts::new();
    for line in text.leak().lines() {
        let mut parts = line.splitn(3, '\t');
        let [kind, path, text] = [(); 3].map(|()| parts.next().expect(line));
        facts.entry(kind).or_default().entry(path).or_default().insert(text);
    }
    facts
}

/// `at_least` keeps two lists that are both cut short from passing.
fn compare(kind: &str, at_least: usize) {
    let c = &C.as_ref().unwrap_or_else(|error| panic!("{error}"))[kind];
    let rust = &RUST[kind];
    let paths = c.keys().chain(rust.keys().filter(|&path| !c.contains_key(path)));
    let kept = kept::Kept::new(include_str!("../../../../kept.xml"), &RUST["name"]);
    let show = |side: Option<&BTreeSet<&str>>| {
        side.map_or("(missing)".into(), |texts| Vec::from_iter(texts.clone()).join(" and "))
    };
    let differences: Vec<_> = paths
        .filter(|&path| c.get(path) != rust.get(path))
        // A struct that is kept in its old words must still have C's layout.
        .filter(|&path| (kind == "layout" && c.contains_key(path)) || !kept.covers(path))
        .map(|path| {
            format!("{path}\n     C: {}\n  Rust: {}", show(c.get(path)), show(rust.get(path)))
        })
        .collect();
    assert!(
        differences.is_empty(),
        "{} of {} differ from C. The first:\n{}",
        differences.len(),
        c.len(),
        differences[..differences.len().min(20)].join("\n")
    );
    assert!(c.len() >= at_least, "only {} facts of the kind `{kind}` were found", c.len());
    println!("{} facts of the kind `{kind}` agree", c.len());
}

macro_rules! comparisons {
    ($($test:ident: $kind:literal, $at_least:literal;)*) => {$(
        #[test]
        fn $test() {
            compare($kind, $at_least);
        }
    )*};
}

comparisons! {
    every_item_has_its_c_name_and_no_name_is_missing: "name", 8000;
    typedefs_and_platform_types_resolve_alike: "type", 2000;
    sizes_and_alignments: "layout", 3000;
    member_offsets_and_sizes: "offset", 6000;
    member_types_and_array_shapes: "member", 6000;
    bitfield_positions: "bitfield", 300;
    handle_widths_and_object_types: "handle", 50;
    enum_and_flag_values: "value", 4000;
    constant_types_and_values: "constant", 900;
    version_macros: "macro", 10;
    default_structure_types: "default", 1000;
    structure_types_in_chains: "tag", 1000;
    function_pointer_signatures: "signature", 750;
    function_pointer_parameter_order: "parameters", 750;
    command_table_fields: "slot", 750;
}
