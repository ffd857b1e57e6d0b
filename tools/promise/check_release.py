"""Compares two folders of descriptions that `scripts/promise` has made."""

import gc
import json
import sys
from pathlib import Path

from crates import Crates
from offers import compare

PACKAGES = ("vulkan-rust", "vulkan-rust-sys")
MOST_SHOWN = 100

# A corrected wrong result is no break. These went with one.
CORRECTED = {
    # The derived `==` compared unused elements. Without it, a constant cannot be a pattern.
    "gone: impl core::marker::StructuralPartialEq for vulkan_rust::vk::PhysicalDeviceMemoryProperties",
}


def features(folder: Path) -> set[str]:
    """Each feature, and each other feature that it turns on."""
    found = set()
    for package in json.loads((folder / "metadata.json").read_text(encoding="utf-8"))[
        "packages"
    ]:
        offered = package["features"] if package["name"] in PACKAGES else {}
        for name, implied in offered.items():
            feature = f"the feature {package['name']}/{name}"
            found |= {feature} | {
                f"{feature} with {each}" for each in implied if each in offered
            }
    return found


def main(old: Path, new: Path) -> int:
    breaks = [f"gone: {feature}" for feature in sorted(features(old) - features(new))]
    for folder, label in (("default", "the default features"), ("none", "no features")):
        found, facts, added = compare(
            *(Crates(sorted((s / folder).iterdir())) for s in (old, new))
        )
        found = [line for line in found if line not in CORRECTED]
        print(
            f"With {label}: {len(found)} of {facts} facts no longer hold, and {added} are new."
        )
        known = set(breaks)
        breaks += [line for line in found if line not in known]
    for line in breaks[:MOST_SHOWN]:
        print(line)
    if len(breaks) > MOST_SHOWN:
        print(f"and {len(breaks) - MOST_SHOWN} more")
    return 1 if breaks else 0


if __name__ == "__main__":
    # Nothing here has a cycle, and looking for one would take most of the time.
    gc.disable()
    sys.exit(main(*map(Path, sys.argv[1:])))
