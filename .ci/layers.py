"""Fails if an #include goes against the layers: the top folders' order, core's table, or in a cycle within a folder."""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAYERS = ["core", "nodes", "app", "bench"]
QT_OR_OPENGL = re.compile(r"#include <(Q|epoxy/|GL/)")


def read_core_layers() -> dict[str, set[str]]:
    """What each folder of core may use, itself included, from the calls of add_layer() that make its target."""
    allowed: dict[str, set[str]] = {}
    for name, uses in re.findall(r"^add_layer\(([\w/]+)(?: USES ([a-z/ ]+))?", (ROOT / "core/CMakeLists.txt").read_text(), re.M):
        allowed[name] = {name}.union(*(allowed[used] for used in uses.split()))
    return allowed


CORE_LAYERS = read_core_layers()


def part_of(file: Path) -> str:
    """A layer of core, a folder of another top folder, or a header and its source that lie directly in one."""
    inner = "/".join(file.parts[1:3])
    return f"{file.parts[0]}/{inner if file.parts[0] == 'core' and inner in CORE_LAYERS else Path(file.parts[1]).stem}"


def faults_in_core(file: Path, text: str, includes: list[Path]) -> Iterator[str]:
    layer = part_of(file).removeprefix("core/")
    if layer not in CORE_LAYERS or len(file.parts) == 2:
        yield f"{file} lies in no layer of core/CMakeLists.txt"
        return
    if layer in CORE_LAYERS["compiler"] and QT_OR_OPENGL.search(text):
        yield f"{file} includes Qt or OpenGL, which the compiler must do without"
    for included in includes:
        if included.parts[0] == "core" and part_of(included).removeprefix("core/") not in CORE_LAYERS[layer]:
            yield f"{file} includes {included}, which {layer} may not use"


def faults() -> Iterator[str]:
    uses: dict[str, dict[str, str]] = {}
    for rank, layer in enumerate(LAYERS):
        for path in sorted([*(ROOT / layer).rglob("*.h"), *(ROOT / layer).rglob("*.cpp")]):
            file = path.relative_to(ROOT)
            if file == Path("app/main.cpp"):  # It puts the program together, and nothing includes it.
                continue
            text = path.read_text()
            includes = [Path(name) for name in re.findall(r'#include "(\w+/.*\.h)"', text)]
            if layer == "core":
                yield from faults_in_core(file, text, includes)
            for included in includes:
                reason = f"{file} includes {included}"
                if included.parts[0] not in LAYERS[: rank + 1]:
                    yield f"{reason}, which lies above it"
                elif layer == "nodes" and part_of(included) in ("core/analysis", "core/transform"):
                    yield f"{reason}, but a node runs no pass and samples nothing: see core/ir/deferred.h"
                elif part_of(included) != part_of(file):
                    uses.setdefault(part_of(file), {})[part_of(included)] = reason
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        ring: list[str] = error.args[1]
        yield "\n  ".join(["A cycle:", *(uses[user][used] for used, user in zip(ring, ring[1:]))])


def main() -> int:
    found = list(faults())
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
