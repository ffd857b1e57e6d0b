"""Measures vulkan-rust beside ash and vulkanalia, and prints Markdown. `scripts/bench` runs it."""

import argparse
import re
import subprocess
import tempfile
from pathlib import Path

import builds
import layer_cost
from builds import ROOT, Figures

BINDINGS = ["ours", "ours by path", "ash", "vulkanalia"]
PROGRAMS = ROOT / "benches/target/release"


def table(*headings: str) -> None:
    print(f"\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}", flush=True)


def row(measure: str, unit: str, figures: Figures) -> None:
    ash = figures["ash"]
    ratios = [
        f"{figures[name] / ash:.2f}" if name in figures else "" for name in BINDINGS
    ]
    ratios[BINDINGS.index("ash")] = f"1 ({ash:.3g}{unit})"
    print(f"| {measure} | {' | '.join(ratios)} |", flush=True)


def ratio_table() -> None:
    table(
        "Ratio to ash",
        "vulkan-rust",
        "as a path dependency",
        "ash 0.38",
        "vulkanalia 0.35",
    )


def run(program: str) -> list[str]:
    return subprocess.check_output([PROGRAMS / program], text=True).splitlines()


def measure_builds(rounds: int, work: Path) -> None:
    crates = builds.create_crates(work)
    ratio_table()
    times, memory = builds.clean_builds(crates, rounds, "build")
    row("Clean debug build, CPU time", " s", times)
    row("Clean debug build, peak memory", " MB", memory)
    row("Rebuild after a one-line edit", " s", builds.rebuilds(crates, 20 * rounds))
    row("Clean check, CPU time", " s", builds.clean_builds(crates, rounds, "check")[0])
    # Cargo builds no release incrementally, so there the path dependency is the same case.
    del crates["ours by path"]
    times, _ = builds.clean_builds(crates, rounds, "build", "--release")
    row("Clean release build, CPU time", " s", times)
    row(
        "Bytes that a stripped program gains",
        " KB",
        builds.gained_kilobytes(crates, work),
    )


def measure_loading() -> None:
    lines = [line.split() for line in run("load")]
    ratio_table()
    row(
        "Look-ups to load a 1.3 device",
        "",
        {name: float(count) for name, count, _ in lines},
    )
    row("Time to load it", " µs", {name: float(time) for name, _, time in lines})


def instructions(case: str, work: Path) -> float:
    """The instructions of one round: the difference of two runs leaves the set-up out."""

    def total(rounds: int) -> int:
        report = work / "callgrind.out"
        valgrind = [
            "valgrind",
            "-q",
            "--tool=callgrind",
            f"--callgrind-out-file={report}",
        ]
        subprocess.run([*valgrind, PROGRAMS / "calls", case, str(rounds)], check=True)
        return int(re.findall(r"^summary: (\d+)", report.read_text(), re.MULTILINE)[0])

    return (total(200_000) - total(100_000)) / 100_000


def measure_calls(work: Path) -> None:
    table("Instructions for each round of a loop", "vulkan-rust", "Without it", "More")
    cases = {
        "draw": "`cmd_draw`, against the bare pointer",
        "slices": "`cmd_bind_vertex_buffers`, against the bare pointer",
        "builder": "A `SubmitInfo` by builder, against a literal",
    }
    for case, label in cases.items():
        ours, bare = (
            round(instructions(case, work)),
            round(instructions(f"{case}_bare", work)),
        )
        print(f"| {label} | {ours} | {bare} | {ours - bare} |", flush=True)


def measure_threads() -> None:
    one, one_bare, two, two_bare = map(float, run("threads"))
    table("Time to record 10,000 draws", "vulkan-rust", "Bare pointer")
    print(f"| One thread | {one / one_bare:.2f} | 1 ({one_bare:.0f} µs) |")
    print(f"| Two threads | {two / one_bare:.2f} | {two_bare / one_bare:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "--rounds", type=int, default=3, help="the fewest clean builds of each kind"
    )
    parser.add_argument(
        "--only", choices=["builds", "runs"], help="measure just this part"
    )
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    with tempfile.TemporaryDirectory() as folder:
        if options.only != "runs":
            measure_builds(options.rounds, Path(folder))
        if options.only != "builds":
            programs = ["--bin", "load", "--bin", "calls", "--bin", "threads"]
            builds.cargo(ROOT / "benches", "build", "--release", *programs)
            measure_loading()
            measure_calls(Path(folder))
            measure_threads()
            layer_cost.measure(Path(folder))


if __name__ == "__main__":
    main()
