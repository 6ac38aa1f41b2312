"""Counts what a run of CTest skipped. CTest calls a test passed even if QtTest skipped some of its functions."""

import argparse
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ALLOWED = Path(__file__).resolve().parent.parent / "tests/allowed_skips.txt"
SKIPPED_FUNCTION = re.compile(r"^SKIP +: [\w:]+::(?P<function>\w+)\((?P<row>.*?)\) ?(?P<reason>.*)$", re.MULTILINE)
SKIPPED_SCRIPT = re.compile(r"^skip(?:ped:)? (.*)$", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Skip:
    name: str
    reason: str


def skips_of(test: ElementTree.Element) -> list[Skip]:
    name = test.attrib["name"]
    output = test.findtext("system-out") or ""
    if test.get("status") in ("disabled", "notrun"):
        return [Skip(name, "; ".join(SKIPPED_SCRIPT.findall(output)) or "the program that runs it was not found")]
    return [
        Skip(f"{name}:{found['function']}" + (f":{found['row']}" if found["row"] else ""), found["reason"])
        for found in SKIPPED_FUNCTION.finditer(output)
    ]


def allowed_names() -> set[str]:
    return {line.split()[0] for line in ALLOWED.read_text().splitlines() if line.strip() and not line.startswith("#")}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path, help="what ctest --output-junit wrote")
    parser.add_argument("--strict", action="store_true", help=f"fail on a skip that {ALLOWED.name} does not list")
    arguments = parser.parse_args()

    tests = ElementTree.parse(arguments.report).findall("testcase")
    failed = sum(test.get("status") == "fail" for test in tests)
    passed = sum(test.get("status") == "run" for test in tests)
    skips = [skip for test in tests for skip in skips_of(test)]
    forbidden = [skip for skip in skips if arguments.strict and skip.name not in allowed_names()]
    for skip in skips:
        print(f"{'Must not be skipped' if skip in forbidden else 'Skipped'}: {skip.name}: {skip.reason}")
    print(f"{passed} passed, {failed} failed, {len(skips)} skipped")
    return 1 if forbidden else 0


if __name__ == "__main__":
    sys.exit(main())
