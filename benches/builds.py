"""Measures what each binding costs a crate that depends on it: build time, memory and size."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from string import Template
from threading import Event
from time import monotonic

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ["vulkan-rust", "vulkan-rust-sys"]
TRIMMED_TO = ["--api", "1.3", "--extensions", "VK_KHR_swapchain,VK_EXT_debug_utils"]
# What the guide's page on trimming has a workspace add.
NOT_INCREMENTAL = "[profile.dev.package]\n" + "\n".join(
    f"{crate}.incremental = false" for crate in LIBRARY
)

# How a program imports each binding, and starts a struct with it.
DIALECTS = {
    "ours": ("vulkan_rust::vk", "builder"),
    "ash": ("ash::vk", "default"),
    "vulkanalia": ("vulkanalia::prelude::v1_3::*", "builder"),
}

# The figure of each binding, by the binding's name.
Figures = dict[str, float]


@dataclass
class Usage:
    wall_seconds: float
    cpu_seconds: float
    peak_megabytes: float


def cargo(crate: Path, *arguments: str) -> Usage:
    """Runs cargo as a user would, and measures it together with its children."""
    unset = ("CARGO_TARGET_DIR", "CARGO_INCREMENTAL", "RUSTFLAGS", "RUSTC_WRAPPER")
    environment = {
        name: value for name, value in os.environ.items() if name not in unset
    }
    start = monotonic()
    process = subprocess.Popen(["cargo", *arguments, "-q"], cwd=crate, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"error: `cargo {' '.join(arguments)}` failed in {crate}")
    return Usage(
        monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    )


def snapshot(folder: Path) -> str:
    """Commits the library as it is now to a repository of its own, and returns its URL."""
    for crate in LIBRARY:
        shutil.copytree(ROOT / crate, folder / crate)
    before, rest = (ROOT / "Cargo.toml").read_text().split("members = [", 1)
    (folder / "Cargo.toml").write_text(
        f"{before}members = {LIBRARY}{rest.split(']', 1)[1]}"
    )
    git = [
        "git",
        "-C",
        str(folder),
        "-c",
        "user.name=bench",
        "-c",
        "user.email=bench@invalid",
    ]
    for command in (
        ["init", "-q"],
        ["add", "."],
        ["commit", "-qm", "Snapshot", "--no-gpg-sign"],
    ):
        subprocess.run(git + command, check=True)
    return folder.as_uri()


def create_crate(folder: Path, dependency: str, source: str) -> Path:
    (folder / "src").mkdir(parents=True)
    (folder / "src/main.rs").write_text(source)
    (folder / "Cargo.toml").write_text(
        '[package]\nname = "program"\nedition = "2024"\n[workspace]\n'
        f"[profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
    )
    cargo(folder, "fetch")
    return folder


def trim(folder: Path) -> Path:
    """Trims the library as it is now, and returns the folder of `vulkan-rust`."""
    generator = ["cargo", "run", "-q", "--locked", "-p", "generator", "--"]
    command = [*generator, "trim", *TRIMMED_TO, "--out", str(folder)]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return folder / "vulkan-rust"


def create_crates(work: Path) -> dict[str, Path]:
    """Cargo compiles a path dependency incrementally, which costs more, so that is a case too."""
    trimmed = f"vulkan-rust = {{ path = '{trim(work / 'trimmed')}' }}"
    dependencies = {
        "ours": f'vulkan-rust = {{ git = "{snapshot(work / "library")}" }}',
        "ours by path": f"vulkan-rust = {{ path = '{ROOT / 'vulkan-rust'}' }}",
        "ours trimmed": f"{trimmed}\n{NOT_INCREMENTAL}",
        "ours trimmed incremental": trimmed,
        "ash": 'ash = "0.38"',
        "vulkanalia": 'vulkanalia = { version = "0.35", features = ["libloading"] }',
    }
    crates = {}
    for name, dependency in dependencies.items():
        source = (ROOT / f"benches/src/bin/device_{name.split()[0]}.rs").read_text()
        crates[name] = create_crate(work / name.replace(" ", "-"), dependency, source)
    return crates


def clean_builds(
    crates: dict[str, Path], rounds: int, *command: str
) -> tuple[Figures, Figures]:
    """The mean CPU time and peak memory of each crate's clean build.

    A shared machine's speed drifts within one build, so taking turns is not enough. All crates are
    built at the same time, again and again, until the slowest has had its rounds.
    """
    runs: dict[str, list[Usage]] = {name: [] for name in crates}
    done = Event()

    def repeat(name: str) -> None:
        try:
            while min(map(len, runs.values())) < rounds:
                shutil.rmtree(crates[name] / "target", ignore_errors=True)
                usage = cargo(crates[name], *command)
                # A build that outlasts the others had more of the machine.
                if done.is_set():
                    return
                runs[name].append(usage)
        finally:
            done.set()

    with ThreadPoolExecutor(len(crates)) as threads:
        list(threads.map(repeat, crates))
    times = {name: mean(run.cpu_seconds for run in runs[name]) for name in runs}
    return times, {
        name: mean(run.peak_megabytes for run in runs[name]) for name in runs
    }


def waiting_times(crates: dict[str, Path], rounds: int) -> Figures:
    """The median wall-clock time of a clean debug build that has the machine to itself."""
    runs: dict[str, list[float]] = {name: [] for name in crates}
    for _ in range(rounds):
        for name, crate in crates.items():
            shutil.rmtree(crate / "target", ignore_errors=True)
            runs[name].append(cargo(crate, "build").wall_seconds)
    return {name: median(times) for name, times in runs.items()}


def rebuilds(crates: dict[str, Path], rounds: int) -> Figures:
    """The median CPU time of a debug build after one line of `main` has changed."""
    runs: dict[str, list[float]] = {name: [] for name in crates}
    sources = {
        name: (crate / "src/main.rs").read_text() for name, crate in crates.items()
    }
    for number in range(rounds):
        for name, crate in crates.items():
            (crate / "src/main.rs").write_text(
                sources[name].replace('"done"', f'"done {number}"')
            )
            runs[name].append(cargo(crate, "build").cpu_seconds)
    for name, crate in crates.items():
        (crate / "src/main.rs").write_text(sources[name])
    return {name: median(times) for name, times in runs.items()}


def setter_checks(crates: dict[str, Path], rounds: int, keep_cache: bool) -> Figures:
    """The median CPU time to check a crate of 2,400 setter calls, without its dependencies.

    Each round edits one of its 100 functions. Without the incremental cache, all are checked.
    """
    function = Template((ROOT / "benches/setters.rs.in").read_text())
    runs: dict[str, list[float]] = {name: [] for name in crates}
    for edit in range(rounds + 1):
        for name, crate in crates.items():
            path, start = DIALECTS[name.split()[0]]
            source = f"#![allow(dead_code)]\nuse {path};\nfn main() {{}}\n" + "".join(
                function.substitute(number=number, start=start) for number in range(100)
            )
            (crate / "examples").mkdir(exist_ok=True)
            (crate / "examples/setters.rs").write_text(
                source.replace("size(256)", f"size({100 + edit})", 1)
            )
            if not keep_cache:
                for cache in crate.glob("target/debug/incremental/setters-*"):
                    shutil.rmtree(cache)
            runs[name].append(cargo(crate, "check", "--example", "setters").cpu_seconds)
    # The first round may have checked the dependencies, or filled the cache.
    return {name: median(times[1:]) for name, times in runs.items()}


def gained_kilobytes(crates: dict[str, Path], work: Path) -> Figures:
    """How much larger each release program is than one that only prints. Each must also run."""
    empty = create_crate(work / "empty", "", 'fn main() { println!("done"); }')
    sizes = {}
    for name, crate in {"empty": empty, **crates}.items():
        cargo(crate, "build", "--release")
        program = crate / "target/release/program"
        subprocess.run([program], check=True, stdout=subprocess.DEVNULL)
        sizes[name] = program.stat().st_size
    return {name: (sizes[name] - sizes["empty"]) / 1000 for name in crates}
