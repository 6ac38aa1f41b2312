"""Checks the published schema with a validator that is not ours: it passes every shipped graph, and no bad one."""

import json
import sys
from pathlib import Path
from typing import Any

try:
    from jsonschema import Draft202012Validator
except ImportError:
    print("skipped: the package jsonschema is missing")
    sys.exit(77)

ROOT = Path(__file__).resolve().parents[3]
Json = dict[str, Any]


def graph_of(kind: str, **inputs: Any) -> Json:
    return {"format": "noiseloom-graph", "version": 1, "nodes": {"n": {"type": kind, "inputs": inputs}}}


GOOD: list[Json] = [
    graph_of("fractal.sum", octaves=4.0, source={"from": "n", "output": "value", "value": "#FF8000"}),
    graph_of("formula.expression", formula="k * 2", k=[1, 2]),
    graph_of("math.add") | {"$schema": "noiseloom.schema.json", "by": ["a", "later", "version"]},
]
BAD: list[Json] = [
    graph_of("noise.perlim"),
    graph_of("noise.perlin", scal=4),
    graph_of("noise.perlin", scale="4"),
    graph_of("noise.perlin", scale={"form": "n"}),
    graph_of("fractal.sum", octaves=25),
    graph_of("fractal.sum", mode="turbulent"),
    graph_of("fractal.sum", mode={"from": "n"}),
    graph_of("color.mix", a="#ff80a"),
    graph_of("color.mix", a=[1, 1, 1, 2]),
    graph_of("lut.ramp", stops=[{"at": 0}]),
    graph_of("formula.expression", formula="a" * 4097),
    graph_of("math.add") | {"version": 2},
    graph_of("math.add") | {"groups": {"g": graph_of("math.ad")}},
]


def main() -> int:
    schema: Json = json.loads((ROOT / "docs/noiseloom.schema.json").read_bytes())
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    shipped = {str(path): json.loads(path.read_bytes()) for path in sorted(ROOT.glob("resources/**/*.loom.json"))}
    faults = [] if shipped else ["there are no shipped graphs"]
    for name, graph in (shipped | {str(graph): graph for graph in GOOD}).items():
        faults += [f"{name}: {error.json_path}: {error.message}" for error in validator.iter_errors(graph)]
    faults += [f"this passes: {graph}" for graph in BAD if validator.is_valid(graph)]
    print("\n".join(faults) or f"{len(shipped) + len(GOOD)} graphs pass, and {len(BAD)} bad ones do not")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
