"""Reads the two crates' features from their manifests, and picks the sets of them to look at."""

import json
import subprocess
from pathlib import Path

TOP, SYS = PACKAGES = ("vulkan-rust", "vulkan-rust-sys")

# A feature is written as Cargo takes it: `vulkan-rust/layer`.
FeatureSet = frozenset[str]


def of_package(package: str, features: FeatureSet) -> FeatureSet:
    return frozenset(name for name in features if name.startswith(f"{package}/"))


class Features:
    def __init__(self, workspace: Path) -> None:
        command = "cargo metadata -q --locked --no-deps --format-version 1"
        output = subprocess.check_output(command.split(), cwd=workspace)
        self.turns_on = {
            f"{package['name']}/{name}": [
                each if "/" in each else f"{package['name']}/{each}" for each in implied
            ]
            for package in json.loads(output)["packages"]
            if package["name"] in PACKAGES
            for name, implied in package["features"].items()
        }
        self.all = frozenset(self.turns_on)

    def closure(self, feature: str) -> FeatureSet:
        """The feature, and those of the two crates that it turns on."""
        implied = (each for each in self.turns_on[feature] if each in self.all)
        return frozenset({feature}).union(*map(self.closure, implied))

    def facts(self) -> set[str]:
        return {
            f"the feature {name}" + ("" if each == name else f" with {each}")
            for name in self.all
            for each in self.closure(name)
        }

    def sets(self) -> dict[str, FeatureSet]:
        """By label. With all features, an item that is gone shows. With none and with each alone,
        so does one that has come to need another feature. `default` only names others."""
        sets: dict[str, FeatureSet] = {"no features": frozenset()}
        for package in PACKAGES:
            for name in sorted(of_package(package, self.all) - {f"{package}/default"}):
                alone = self.closure(name)
                if alone not in (of_package(package, known) for known in sets.values()):
                    sets[name] = alone
        return sets | {"all features": self.all}
