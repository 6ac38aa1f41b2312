"""Fails if dependencies point both ways: between the top folders, or among the folders and files inside one."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAYERS = ["core", "nodes", "app", "bench"]


def part_of(file: Path) -> str:
    """A folder of a layer, or a header and its source that lie directly in one."""
    return f"{file.parts[0]}/{Path(file.parts[1]).stem}"


def main() -> int:
    uses: dict[str, dict[str, str]] = {}
    for rank, layer in enumerate(LAYERS):
        for path in sorted([*(ROOT / layer).rglob("*.h"), *(ROOT / layer).rglob("*.cpp")]):
            file = path.relative_to(ROOT)
            if file == Path("app/main.cpp"):  # It puts the program together, and nothing includes it.
                continue
            for included in map(Path, re.findall(r'#include "(\w+/.*\.h)"', path.read_text())):
                reason = f"{file} includes {included}"
                if included.parts[0] not in LAYERS[: rank + 1]:
                    print(f"{reason}, which lies above it")
                    return 1
                if part_of(included) != part_of(file):
                    uses.setdefault(part_of(file), {})[part_of(included)] = reason
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        ring: list[str] = error.args[1]
        print("A cycle:", *(uses[user][used] for used, user in zip(ring, ring[1:])), sep="\n  ")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
