"""Compares a release with the working tree. `scripts/promise` gives the folders, and rustdoc's flags."""

import gc
import os
import subprocess
import sys
from multiprocessing import Pool
from pathlib import Path

from crates import Crates
from features import PACKAGES, SYS, TOP, Features, FeatureSet, of_package
from offers import compare

MOST_SHOWN = 100

# A corrected wrong result is no break. These went with one.
CORRECTED = {
    # The derived `==` compared unused elements. Without it, a constant cannot be a pattern.
    "gone: impl core::marker::StructuralPartialEq for vulkan_rust::vk::PhysicalDeviceMemoryProperties",
}


def describe(workspace: Path, folder: Path, sets: list[FeatureSet]) -> list[list[Path]]:
    """Both crates' descriptions for each set. One that is in `folder` already is not made again."""
    # The sys crate is slow to check, so the other crate always gets the same build of it.
    below = {TOP: of_package(SYS, Features(workspace).all), SYS: frozenset()}

    def description(package: str, features: FeatureSet) -> Path:
        own = of_package(package, features)
        file = folder / "+".join([package, *sorted(own)]).replace(f"{package}/", "")
        if not file.exists():
            target = folder.parent / "target"
            command = ["cargo", "doc", "-q", "--locked", "--no-deps", "-p", package]
            command += ["--target-dir", str(target), "--no-default-features"]
            command += ["--features", ",".join(own | below[package])]
            subprocess.run(command, cwd=workspace, check=True)
            (target / "doc" / f"{package.replace('-', '_')}.json").rename(file)
        return file

    folder.mkdir(parents=True, exist_ok=True)
    return [[description(package, each) for package in PACKAGES] for each in sets]


def compare_files(old: list[Path], new: list[Path]) -> tuple[list[str], int, int]:
    # Looking for cycles would take most of the time, and the process ends after this.
    gc.disable()
    breaks, facts, added = compare(Crates(old), Crates(new))
    return [line for line in breaks if line not in CORRECTED], facts, added


def find_breaks(release: Path, folders: list[Path]) -> list[str]:
    tree = Path.cwd()
    offered = Features(release)
    if gone := offered.facts() - Features(tree).facts():
        return [f"gone: {feature}" for feature in sorted(gone)]
    sets = offered.sets()
    breaks: dict[str, None] = {}
    # A comparison takes over a gigabyte.
    workers = min(os.cpu_count() or 1, 4)
    with Pool(workers, maxtasksperchild=1) as pool:
        sides = zip((release, tree), folders, strict=True)
        old, new = pool.starmap(describe, [(*side, [*sets.values()]) for side in sides])
        results = pool.starmap(compare_files, zip(old, new, strict=True), chunksize=1)
        for label, (found, facts, added) in zip(sets, results, strict=True):
            print(
                f"With {label}: {len(found)} of {facts} facts no longer hold, and {added} are new."
            )
            breaks |= dict.fromkeys(found)
    return list(breaks)


def main(release: Path, *folders: Path) -> int:
    try:
        breaks = find_breaks(release, list(folders))
    except subprocess.CalledProcessError as error:
        sys.exit(f"error: this failed: {' '.join(error.cmd)}")
    for line in breaks[:MOST_SHOWN]:
        print(line)
    if len(breaks) > MOST_SHOWN:
        print(f"and {len(breaks) - MOST_SHOWN} more")
    return 1 if breaks else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
