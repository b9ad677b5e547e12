#!/usr/bin/env python3
"""Times each submission graded by tasks, and graded whole by a release that has no tasks."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def cpu_seconds(command: list[str | Path], folder: Path) -> float:
    """The CPU time of the command and of every process that it started."""
    before = os.times()
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    after = os.times()
    if done.returncode not in (0, 1):
        sys.exit(f"error: {command[0]} ended with status {done.returncode}\n{done.stderr}")
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system


def calibrated(grader: Path, rubric: str, options: argparse.Namespace, folder: Path) -> Path:
    folder.mkdir()
    (folder / "oat-grade.toml").write_text(rubric)
    staff = ["--solution", options.solution, "--handout", options.handout]
    cpu_seconds([grader, "calibrate", *staff], folder)
    return folder


def graded(grader: Path, submission: Path, options: argparse.Namespace, course: Path) -> float:
    """The time for each submission of a class of copies, with its share of the solution's build."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        for copy in range(options.copies):
            shutil.copytree(submission, root / "class" / str(copy))
        flags = ["--skeleton", options.handout, "--out", root / "out"]
        seconds = cpu_seconds([grader, "class", root / "class", *flags], course)
        return seconds / int(options.copies)


def parse_options() -> argparse.Namespace:
    def existing(text: str) -> Path:
        if not Path(text).exists():
            raise argparse.ArgumentTypeError(f"cannot find {text}")
        return Path(text).absolute()

    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("submissions", type=existing, nargs="+", help="a folder for each")
    add("--solution", type=existing, required=True)
    add("--handout", type=existing, required=True)
    add("--course", type=existing, default=str(CHECKOUT / "examples/v2-full.toml"))
    add("--before", type=existing, required=True, help="the oat-grade to compare with")
    add("--grader", type=existing, default=str(CHECKOUT / "target/release/oat-grade"))
    add("--copies", type=int, default=2, help="the size of each class")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    rubric = options.course.read_text()
    whole = re.sub(r"(?m)^files = .*\n", "", rubric)
    with tempfile.TemporaryDirectory() as scratch:
        before = calibrated(options.before, whole, options, Path(scratch, "before"))
        now = calibrated(options.grader, rubric, options, Path(scratch, "now"))
        print(f"{'CPU s for each':24}{'whole':>8}{'tasks':>8}{'ratio':>7}")
        for submission in options.submissions:
            old = graded(options.before, submission, options, before)
            new = graded(options.grader, submission, options, now)
            print(f"{submission.name:24}{old:8.1f}{new:8.1f}{new / old:7.2f}", flush=True)


if __name__ == "__main__":
    main()
