"""Fails unless the comparison objects to each module `breaks_…` of `cases.rs`, and to no other."""

import re
import sys
from pathlib import Path

from crates import Crates
from offers import compare


def main(old: Path, new: Path) -> int:
    source = Path(__file__).with_name("cases.rs").read_text(encoding="utf-8")
    expected = set(re.findall(r"breaks_\w+", source))
    breaks, _, _ = compare(Crates([old]), Crates([new]))
    wrong = [
        f"a break was missed: {m}"
        for m in expected
        if not any(f"{m}::" in b for b in breaks)
    ]
    wrong += [f"this is no break: {line}" for line in breaks if "breaks_" not in line]
    for line in wrong:
        print(f"error: the check of the promise is at fault: {line}", file=sys.stderr)
    return 1 if wrong or not expected else 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
