"""Runs clang-tidy on source files, and skips each one that was found clean before with the same inputs."""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The commands are GCC's, whose warnings and precompiled headers are not clang's.
TIDY = ["clang-tidy-16", "--quiet"]
GCC_ONLY = re.compile(r"-W.*|-fvect-cost-model=.*|-fno-semantic-interposition")


@dataclass(frozen=True)
class Unit:
    """What the build compiles in one go, and how: a source file, or one that CMake wrote to include several."""

    source: Path
    members: tuple[Path, ...]
    directory: Path
    compiler: str
    flags: tuple[str, ...]


def read_units(build: Path) -> list[Unit]:
    units: list[Unit] = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        words: list[str] = shlex.split(entry["command"])
        if "-include" in words:
            del words[words.index("-include") : words.index("-include") + 2]
        flags = tuple(word for word in words[1 : words.index("-o")] if not GCC_ONLY.fullmatch(word))
        if source.parent.name == "Unity":
            members = [Path(name).resolve() for name in re.findall(r'#include "(.*)"', source.read_text())]
        else:
            members = [source]
        if own := tuple(member for member in members if build not in member.parents):
            units.append(Unit(source, own, Path(entry["directory"]), words[0], flags))
    return units


@functools.cache
def inputs_of(unit: Unit) -> list[Path]:
    """The source and every header that it includes. Just the source, if it does not preprocess."""
    command = [unit.compiler, *unit.flags, "-M", str(unit.source)]
    rule = subprocess.run(command, cwd=unit.directory, capture_output=True, text=True, check=False).stdout
    names = re.split(r"(?<!\\)\s+", rule.replace("\\\n", " ").strip())[1:]
    return [Path(os.path.normpath(unit.directory / name.replace("\\ ", " "))) for name in names] or [unit.source]


@functools.cache
def digest_of(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@functools.cache
def tidy_version() -> str:
    return subprocess.run([TIDY[0], "--version"], capture_output=True, text=True, check=True).stdout


def key_of(unit: Unit) -> str:
    # The file that unites several names them by their absolute paths.
    inputs = [file for file in inputs_of(unit) if file != unit.source]
    files = [Path(__file__), ROOT / ".clang-tidy", *unit.members, *inputs]
    text = "\n".join([tidy_version(), *map(str, unit.members), *unit.flags, *map(digest_of, files)])
    return hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()


def lint(unit: Unit, cache: Path) -> str:
    """Returns "cached", "clean" or "faulty"."""
    mark = cache / key_of(unit)
    if mark.exists():
        return "cached"
    command = [*TIDY, str(unit.source), "--", *unit.flags]
    done = subprocess.run(command, cwd=unit.directory, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout or done.stderr, flush=True)
        return "faulty"
    mark.touch()
    return "clean"


def choose(units: list[Unit], files: set[Path]) -> list[Unit]:
    """The units of these sources, and for each header that none of them includes, one unit that does."""
    chosen = [unit for unit in units if files.intersection(unit.members)]
    for file in sorted(files.difference(*(unit.members for unit in chosen))):
        nearest = sorted(units, key=lambda unit: (unit not in chosen, unit.members[0].parent != file.parent))
        user = next((unit for unit in nearest if file in inputs_of(unit)), None)
        if user is None:
            sys.exit(f"{file} is no part of the build")
        if user not in chosen:
            chosen.append(user)
    return chosen


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    build: Path = arguments.build.resolve()
    cache = Path(os.environ.get("NOISELOOM_CACHE", build)).resolve() / "tidy"
    cache.mkdir(parents=True, exist_ok=True)
    units = choose(read_units(build), {file.resolve() for file in arguments.files})
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = list(pool.map(functools.partial(lint, cache=cache), units))
    print(f"clang-tidy: {len(units)} units, {results.count('cached')} unchanged, {results.count('faulty')} with faults")
    return 1 if "faulty" in results else 0


if __name__ == "__main__":
    sys.exit(main())
