//! One program runs with ash, is ported, and runs again. Each line whose output differs must be listed.
//!
//! Its lines are seeded sequences of setters, and every command that returns a code, on a driver
//! that answers with each code in turn. They are made from ash's signatures, and nothing of ours.

use crate::scratch::{API, ASH, Scratch};
use port_from_ash::api::{Signature, is_object};
use std::collections::{BTreeMap, BTreeSet};

/// An argument of type `ty`. A slice has `n` elements, and a number is `n`.
fn argument(ty: &str, n: usize) -> Option<String> {
    let ty = ty.replace("&'a", "&").replace("&'_", "&");
    let name = ty.trim_start_matches("vk::");
    Some(match name {
        "u32" | "u64" | "usize" | "DeviceSize" => n.to_string(),
        "bool" => (n > 0).to_string(),
        "&CStr" => "c\"a\"".into(),
        _ if name.contains("impl") || name.contains("[T]") || name == "T" => return None,
        _ if name.starts_with("&[") && name.ends_with("SIZE]") => "&zero()".into(),
        _ if name.starts_with("Option<") => "None".into(),
        "&[u8]" => format!("&[0_u8; {n}]"),
        _ if name.starts_with("&[&") => "&[]".into(),
        _ if name.starts_with("&[") => format!("&[{}]", vec!["zero()"; n].join(", ")),
        _ if name.starts_with("&mut[") => format!("&mut [{}]", vec!["zero()"; n].join(", ")),
        _ if name.starts_with("&mut") => "&mut zero()".into(),
        _ if name.starts_with('&') => "&zero()".into(),
        _ if API.ash.structs.contains_key(name.trim_end_matches("<'a>")) => {
            format!("zero::<vk::{}>()", name.trim_end_matches("<'a>"))
        }
        _ => "zero()".into(),
    })
}

/// Sequences of the setters that take a length or a number, for each struct that takes a slice.
fn setters(mut random: impl FnMut(usize) -> usize) -> Vec<String> {
    let mut lines = Vec::new();
    for (owner, theirs) in &API.ash.structs {
        let takes = |method: &Signature, what: &str| {
            method.output == "Self" && method.parameters[0].contains(what)
        };
        let methods = API.ash.methods.get(owner).into_iter().flatten();
        let all: Vec<_> = methods
            .filter(|(name, m)| takes(m, "]") || name.ends_with("count") && takes(m, "u32"))
            .collect();
        if !theirs.has_lifetime || !all.iter().any(|(_, method)| takes(method, "'a")) {
            continue;
        }
        let shown = theirs.fields.iter().filter(|(name, ty)| {
            name != "p_next" && (ty.starts_with('*') || ["u32", "usize"].contains(&&**ty))
        });
        let shown: Vec<_> = shown
            .map(|(name, ty)| {
                format!("{}(s.{name} as usize)", if ty.starts_with('*') { "is_set" } else { "" })
            })
            .collect();
        // Setters that begin with one field, a count, are the ones that can disturb each other.
        let field = |method: &Signature| method.body.split(['=', '(']).next().map(String::from);
        let pairs = all.iter().flat_map(|&a| all.iter().map(move |&b| [a, b]));
        let pairs = pairs.filter(|[a, b]| field(a.1) == field(b.1));
        for pair in pairs.flat_map(|pair| vec![pair; if pair[0].0 == pair[1].0 { 1 } else { 3 }]) {
            let mut code = format!("vk::{owner}::default()");
            let more = (random(3) == 0).then(|| all[random(all.len())]);
            for (name, method) in pair.into_iter().chain(more) {
                code +=
                    &format!(".{name}({})", argument(&method.parameters[0], random(3)).unwrap());
            }
            lines.push(format!(
                "match {code} {{ s => format!(\"{{:?}}\", [{}]) }}",
                shown.join(", ")
            ));
        }
    }
    lines
}

fn commands() -> Vec<String> {
    let mut lines = Vec::new();
    for (object, methods) in API.ash.methods.iter().filter(|(object, _)| is_object(object)) {
        let receiver = match object.rsplit_once("::") {
            Some((_, "Device")) => format!("ash::{object}::new(instance, device)"),
            Some(_) => format!("ash::{object}::new(entry, instance)"),
            None => object.to_lowercase(),
        };
        for (name, method) in methods.iter().filter(|(_, method)| method.output.contains("Result<"))
        {
            let arguments: Option<Vec<_>> =
                method.parameters.iter().map(|ty| argument(ty, 0)).collect();
            let adapter = match &*method.output {
                "VkResult<bool>" if !name.contains("support") => "",
                "VkResult<(u32,bool)>" => ".map(|value| value.1)",
                output if output.starts_with("Result<Vec") => {
                    ".map(drop).map_err(|(_, code)| code)"
                }
                _ => ".map(drop)",
            };
            // These two would go on to load from the object that was not made.
            if let (Some(all), false) =
                (arguments, name == "create_instance" || name == "create_device")
            {
                lines.push(format!("codes(|| {receiver}.{name}({}){adapter})", all.join(", ")));
            }
        }
    }
    lines
}

/// What each line of `cases.rs` gives, and under 0 what `idioms.rs` does.
fn run(program: &Scratch) -> BTreeMap<usize, String> {
    let output = program.command(env!("CARGO")).args(["run", "--quiet"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    let pairs = lines.lines().map(|line| line.split_once(' ').unwrap());
    pairs.map(|(line, result)| (line.parse().unwrap(), result.into())).collect()
}

fn lines_in(report: &str) -> BTreeSet<usize> {
    let places =
        report.lines().filter_map(|line| line.strip_prefix("src/cases.rs:")?.split_once(':'));
    places.map(|(line, _)| line.parse().unwrap()).collect()
}

#[test]
fn what_behaves_differently_is_listed() {
    let mut state = 23_u64;
    let mut cases = setters(|bound| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    });
    let counts = (cases.len(), commands().len());
    assert!(counts.0 > 400 && counts.1 > 150, "{counts:?}");
    cases.extend(commands());
    let program = Scratch::new("twins", ASH);
    program.add_fixture("twins");
    let head = "use crate::*; use ash::vk; pub unsafe fn all(entry: &ash::Entry, instance: &ash::Instance, device: &ash::Device) {";
    let body: String = cases.iter().map(|case| format!("case(line!(), &|| {case});\n")).collect();
    program.write("src/cases.rs", format!("{head}\n{body}}}\n"));
    let before = run(&program);

    program.write("src/load.in", program.read("src/load-ours.in"));
    let mut report = program.port(&["--allow-dirty", ".", "--", "--bins"]);
    // A line that does not compile is listed, and cannot be run.
    let errors = lines_in(report.split("\nCompiles, and").next().unwrap());
    assert!(errors.len() < 30, "{report}");
    let ported = program.read("src/cases.rs");
    let kept =
        ported.lines().zip(1..).map(|(code, line)| if errors.contains(&line) { "" } else { code });
    program.write("src/cases.rs", kept.collect::<Vec<_>>().join("\n"));
    report = report.split_off(report.find("\nCompiles, and").unwrap());
    let (after, listed) = (run(&program), lines_in(&report));

    assert_eq!(after[&0], before[&0]);
    let differing: BTreeSet<_> =
        after.keys().copied().filter(|line| after[line] != before[line]).collect();
    let describe = |line: &usize| {
        format!("{}\n  ash: {}\n  ours: {}\n", cases[line - 2], before[line], after[line])
    };
    let unlisted: String = differing.difference(&listed).map(describe).collect();
    assert!(unlisted.is_empty(), "these differ, and are not listed:\n{unlisted}");
    assert!(
        differing.len() > 20 && listed.len() < 3 * differing.len(),
        "{differing:?}\n{listed:?}"
    );
}
