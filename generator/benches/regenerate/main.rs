//! `cargo bench -p generator`: a full regeneration against compiling the two crates, and against
//! a regeneration from a registry ten times as large. Fails if a goal is missed. Linux only.

mod enlarge;
mod measure;

use measure::{Cost, measure};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

const ROUNDS: usize = 3;
const MAX_SECONDS: f64 = 10.0;
const MAX_MEGABYTES: f64 = 500.0;
const TIMES: usize = 10;
/// What "about tenfold" allows for noise.
const MAX_GROWTH: f64 = 12.0;

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("regenerate");
    let (large, output) = (scratch.join("large"), scratch.join("output"));
    fs::create_dir_all(&large).unwrap();
    let names = ["vk.xml", "video.xml"];
    let texts = names.map(|name| fs::read_to_string(root.join(name)).unwrap());
    for (name, text) in names.iter().zip(enlarge::enlarge(&texts, TIMES)) {
        fs::write(large.join(name), text).unwrap();
    }

    let regenerate = |registry: &Path| {
        drop(fs::remove_dir_all(&output));
        let summaries = output.join("generator/summaries");
        fs::create_dir_all(&summaries).unwrap();
        for file in fs::read_dir(root.join("generator/summaries")).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), summaries.join(file.file_name())).unwrap();
        }
        let mut generator = Command::new(env!("CARGO_BIN_EXE_generator"));
        let cost = measure(generator.arg("--root").arg(&output).arg("--registry").arg(registry));
        (cost, size(&output) - size(&summaries))
    };
    let cargo = |action: &str| {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args([action, "-q", "-p", "vulkan-rust-sys", "-p", "vulkan-rust"]);
        measure(cargo.current_dir(root).env("CARGO_TARGET_DIR", scratch.join("target")))
    };

    // Builds the dependencies, which are not counted.
    cargo("build");
    let (mut costs, mut written) = ([const { Vec::new() }; 3], [0.0; 2]);
    for _ in 0..ROUNDS {
        cargo("clean");
        costs[2].push(cargo("build"));
        for (position, registry) in [root, &large].into_iter().enumerate() {
            let (cost, size) = regenerate(registry);
            costs[position].push(cost);
            written[position] = size;
        }
    }
    let read = [root, &large].map(|folder| names.map(|name| size(&folder.join(name))).iter().sum());
    fs::remove_dir_all(&scratch).unwrap();
    report(costs.map(|costs| Cost::typical(&costs)), read, written)
}

fn report([once, tenfold, compile]: [Cost; 3], read: [f64; 2], written: [f64; 2]) -> ExitCode {
    println!("The median time and the highest memory of {ROUNDS} rounds.\n");
    println!("| | XML (MB) | Rust (MB) | Time (s) | CPU (s) | Memory (MB) |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let sizes = |i: usize| format!("{:.1} | {:.1}", read[i], written[i]);
    for (name, sizes, Cost { seconds, cpu_seconds, megabytes }) in [
        ("Regenerate", sizes(0), once),
        ("Regenerate, ten times the registry", sizes(1), tenfold),
        ("Compile both crates (debug)", "|".to_owned(), compile),
    ] {
        println!("| {name} | {sizes} | {seconds:.2} | {cpu_seconds:.2} | {megabytes:.0} |");
    }

    println!("\n| Goal | Measured | Limit | Met |\n| --- | ---: | ---: | --- |");
    let mut code = ExitCode::SUCCESS;
    for (goal, measured, limit) in [
        ("Time of regenerating / compiling", once.seconds / compile.seconds, 1.0),
        ("Time of regenerating (s)", once.seconds, MAX_SECONDS),
        ("Memory of regenerating (MB)", once.megabytes, MAX_MEGABYTES),
        ("Growth in time", tenfold.seconds / once.seconds, MAX_GROWTH),
        ("Growth in CPU time", tenfold.cpu_seconds / once.cpu_seconds, MAX_GROWTH),
        ("Growth in memory", tenfold.megabytes / once.megabytes, MAX_GROWTH),
    ] {
        let is_met = measured < limit;
        println!("| {goal} | {measured:.2} | {limit} | {} |", if is_met { "yes" } else { "NO" });
        if !is_met {
            code = ExitCode::FAILURE;
        }
    }
    code
}

/// In MB.
fn size(path: &Path) -> f64 {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| size(&entry.unwrap().path())).sum(),
        Err(_) => fs::metadata(path).unwrap().len() as f64 / 1e6,
    }
}
