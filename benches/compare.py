"""Measures vulkan-rust beside ash and vulkanalia, and prints Markdown. `scripts/bench` runs it."""

import argparse
import re
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import TypeVar

import builds
import layer_cost
from builds import ROOT, Figures

# The heading of each binding's column.
BINDINGS = {
    "ours": "vulkan-rust",
    "ours by path": "as a path dependency",
    "ours trimmed": "trimmed",
    "ours trimmed incremental": "trimmed, left incremental",
    "ash": "ash 0.38",
    "vulkanalia": "vulkanalia 0.35",
}
PROGRAMS = ROOT / "benches/target/release"

Result = TypeVar("Result")


def table(*headings: str) -> None:
    print(f"\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}", flush=True)


def summary(values: list[float], form: str, unit: str = "") -> str:
    """The median, and the range if the values differ."""
    low, middle, high = (format(pick(values), form) for pick in (min, median, max))
    return f"{middle}{unit}" + ("" if low == high else f" ({low} to {high})")


def row(measure: str, unit: str, *runs: Figures) -> None:
    """Each ratio is taken within one run."""

    def cell(name: str) -> str:
        if name == "ash":
            return "1 = " + summary(
                [run[name] for run in runs], ".0f" if unit == " MB" else ".3g", unit
            )
        return summary([run[name] / run["ash"] for run in runs], ".2f")

    cells = [cell(name) if name in runs[0] else "" for name in BINDINGS]
    print(f"| {measure} | {' | '.join(cells)} |", flush=True)


def ratio_table() -> None:
    table("Ratio to ash", *BINDINGS.values())


def run(program: str) -> list[str]:
    return subprocess.check_output([PROGRAMS / program], text=True).splitlines()


def measure_builds(rounds: int, runs: int, work: Path) -> None:
    crates = builds.create_crates(work)

    def repeat(measure: Callable[[], Result]) -> list[Result]:
        return [measure() for _ in range(runs)]

    def clean(*command: str) -> list[tuple[Figures, Figures]]:
        return repeat(lambda: builds.clean_builds(crates, rounds, *command))

    ratio_table()
    times, memory = zip(*clean("build"), strict=True)
    row("Clean debug build, CPU time", " s", *times)
    row("Clean debug build, peak memory", " MB", *memory)
    waits = repeat(lambda: builds.waiting_times(crates, rounds))
    row("Clean debug build, wall-clock time", " s", *waits)
    rebuilds = repeat(lambda: builds.rebuilds(crates, 20 * rounds))
    row("Rebuild after a one-line edit", " s", *rebuilds)
    row("Clean check, CPU time", " s", *(times for times, _ in clean("check")))
    for label, keep_cache in ("from scratch", False), ("after an edit", True):
        checks = repeat(partial(builds.setter_checks, crates, 5 * rounds, keep_cache))
        row(f"Check of 2,400 setter calls, {label}", " s", *checks)
    # Cargo builds no release incrementally, so there these are the same cases.
    del crates["ours by path"], crates["ours trimmed incremental"]
    releases = clean("build", "--release")
    row("Clean release build, CPU time", " s", *(times for times, _ in releases))
    sizes = builds.gained_kilobytes(crates, work)
    row("Bytes that a stripped program gains", " KB", sizes)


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


def measure_draws() -> None:
    ours, bare = map(float, run("draws"))
    table("On lavapipe", "vulkan-rust", "Bare pointer")
    print(f"| Time to record 10,000 draws | {ours / bare:.2f} | 1 = {bare:.0f} µs |")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "--rounds", type=int, default=3, help="the fewest clean builds of each kind"
    )
    parser.add_argument(
        "--only", choices=["builds", "runs"], help="measure just this part"
    )
    parser.add_argument(
        "--repeat",
        type=int,
        default=1,
        help="measure the builds this many times, and print the median and the range",
    )
    options = parser.parse_args()
    if options.rounds < 1 or options.repeat < 1:
        parser.error("--rounds and --repeat must be at least 1")
    with tempfile.TemporaryDirectory() as folder:
        if options.only != "runs":
            measure_builds(options.rounds, options.repeat, Path(folder))
        if options.only != "builds":
            programs = ["--bin", "load", "--bin", "calls", "--bin", "draws"]
            builds.cargo(ROOT / "benches", "build", "--release", *programs)
            measure_loading()
            measure_calls(Path(folder))
            measure_draws()
            layer_cost.measure(Path(folder))


if __name__ == "__main__":
    main()
