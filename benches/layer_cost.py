"""Measures a call through a layer's hook beside hand-written forwards, and prints Markdown."""

import re
import statistics
import subprocess
from pathlib import Path

import builds
from builds import ROOT

PROGRAM = ROOT / "benches/target/release/layer"
CASES = {
    "hand": "By hand, through one global pointer",
    "hook": "A `Hook`",
    "locked": "By hand, through a `HashMap` behind an `RwLock`",
}
THREADS = (1, 2)
MOST_EXTRA_INSTRUCTIONS = 30


def instructions(case: str, threads: int, work: Path) -> int:
    """The instructions of one call: the difference of two runs leaves the set-up out."""

    def total(rounds: int) -> int:
        report = work / "callgrind.out"
        valgrind = ["valgrind", "-q", "--tool=callgrind"]
        program = [str(PROGRAM), case, str(threads), str(rounds)]
        subprocess.check_output([*valgrind, f"--callgrind-out-file={report}", *program])
        return int(re.findall(r"^summary: (\d+)", report.read_text(), re.MULTILINE)[0])

    return round((total(200_000) - total(100_000)) / 100_000 / threads)


def nanoseconds() -> dict[tuple[str, int], float]:
    """The time of one round, in which each thread makes a call: medians of 15, in turns."""
    runs: dict[tuple[str, int], list[float]] = {
        (case, threads): [] for case in CASES for threads in THREADS
    }
    for _ in range(15):
        for (case, threads), times in runs.items():
            program = [str(PROGRAM), case, str(threads), "10000000"]
            times.append(float(subprocess.check_output(program)))
    return {run: statistics.median(times) for run, times in runs.items()}


def measure(work: Path) -> None:
    builds.cargo(
        ROOT / "benches", "build", "--release", "--features", "layer", "--bin", "layer"
    )
    counts = {
        case: [instructions(case, threads, work) for threads in THREADS]
        for case in CASES
    }
    times = nanoseconds()
    print(
        "\n| Forwarding `vkCmdDraw` | Instructions | On two threads | Time | On two threads |"
    )
    print(f"|{' --- |' * 5}")
    base = times["hand", 1]
    for case, label in CASES.items():
        ratios = [f"{times[case, threads] / base:.2f}" for threads in THREADS]
        if case == "hand":
            ratios[0] = f"1 ({base:.2g} ns)"
        print(
            f"| {' | '.join([label, *map(str, counts[case]), *ratios])} |", flush=True
        )
    extra = max(counts["hook"]) - min(counts["hand"])
    if extra > MOST_EXTRA_INSTRUCTIONS:
        raise SystemExit(
            f"a hook costs {extra} more instructions, and may cost {MOST_EXTRA_INSTRUCTIONS}"
        )
