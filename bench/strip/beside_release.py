#!/usr/bin/env python3
"""Times whole jobs with two builds of rasternest, on one thread, and compares their answers.

    bench/strip/beside_release.py OLD_PROGRAM build/rasternest [PARTS...]

Each kind of job is run on several parts of data/. PARTS are files or folders for further
batches, one each, such as the ESICUP instances.
"""

import argparse
import itertools
import json
import math
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).resolve().parents[2] / "data"
ROUNDS = 3


@dataclass
class Run:
    seconds: float
    host_seconds: float
    utilizations: dict[tuple[str, ...], float]


def write_gear(folder: Path, teeth: int = 18) -> str:
    tooth = [(0.0, 17.0), (0.3, 17.0), (0.45, 21.0), (0.85, 21.0)]
    polar = [(math.tau * (i + at) / teeth, radius) for i in range(teeth) for at, radius in tooth]
    outline = [[radius * math.cos(angle), radius * math.sin(angle)] for angle, radius in polar]
    file = folder / "gear.json"
    file.write_text(json.dumps({"outline": outline}))
    return str(file)


def jobs(gear: str, parts: list[str]) -> dict[str, list[list[str]]]:
    files = [str(DATA / f"{name}.dxf") for name in ("hook", "lever", "pawl", "bracket")]
    listed = {
        "batch": [["batch", str(DATA)]],
        "fine sweep": [["strip", file, "--angle-step", "0.005"] for file in files],
        "pair": [["strip", *two] for two in itertools.combinations(files, 2)],
        "--certify": [["batch", str(DATA), "--certify", "--time", "100"]],
        "--rows 3": [["strip", file, "--rows", "3"] for file in files],
        "round parts": [["batch", "disc:40", gear]],
    }
    return listed | ({"batches of PARTS": [["batch", part] for part in parts]} if parts else {})


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(program: str, words: list[str]) -> Run:
    command = [program, *words, "--bridge", "2", "--threads", "1", "--backend", "cpu", "--json"]
    before = children_seconds()
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    seconds = children_seconds() - before
    utilizations: dict[tuple[str, ...], float] = {
        tuple(str(layout.get(key)) for key in ("source", "part", "type", "layout")): layout["utilization"]
        for layout in result.get("layouts") or result["rows"]
    }
    return Run(seconds, result.get("stats", {}).get("host_seconds", 0), utilizations)


def race(old_program: str, new_program: str, words: list[str]) -> tuple[Run, Run]:
    # By turns, so that both meet the same load; other programs can only add time.
    rounds = [(run(old_program, words), run(new_program, [*words, "--stats"])) for _ in range(ROUNDS)]
    old, new = (min(runs, key=lambda one: one.seconds) for runs in zip(*rounds, strict=True))
    return old, new


def table_row(name: str, races: list[tuple[Run, Run]]) -> str:
    before = sum(old.seconds for old, _ in races)
    after = sum(new.seconds for _, new in races)
    host = sum(new.host_seconds for _, new in races)
    ratios = [old.seconds / new.seconds for old, new in races]
    spread = f" ({min(ratios):.1f} to {max(ratios):.1f})" if len(races) > 1 else ""
    worst = max(
        share - new.utilizations.get(key, 0) for old, new in races for key, share in old.utilizations.items()
    )
    times = f"{before:.2f} | {after:.3f} | {before / after:.1f}{spread}"
    return f"| {name} | {times} | 1/{before / host:.0f} | {after / host:.1f} | {100 * max(worst, 0):.4f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("old")
    parser.add_argument("new")
    parser.add_argument("parts", nargs="*")
    args = parser.parse_args()
    print("| job | old, s | new, s | times faster | new host time over old time | GPU ceiling | worst loss, points |")
    print("| --- " * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name, of_kind in jobs(write_gear(Path(folder)), args.parts).items():
            print(table_row(name, [race(args.old, args.new, words) for words in of_kind]), flush=True)


if __name__ == "__main__":
    main()
