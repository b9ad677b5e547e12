#!/usr/bin/env python3
"""Times oat-grade on right compilers that print much, flood their output, or start a JVM."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from run import CHECKOUT, Run, Words, run

NOISE_BYTES = 200_000
BARE_STARTS = 5

# Each compiler is the reference after one more line of shell. All but the last start `cat` alike.
NOISY = {
    "quiet": 'cat "$here/plain" > /dev/null',
    "200 kB": 'cat "$here/plain"',
    "200 kB in colour": 'cat "$here/coloured" >&2',
    "floods": "yes",
}

LAUNCHER = """\
class Main {
    public static void main(String[] words) throws Exception {
        System.exit(new ProcessBuilder(words).inheritIO().start().waitFor());
    }
}
"""


class StandIns:
    def __init__(self, grader: Path, cases: str, runs: int, folder: Path) -> None:
        self.grader = grader
        self.cases = cases
        self.runs = runs
        self.folder = folder
        shutil.copy(grader.with_name("oat-ref"), folder / "engine")
        self.write_noise("plain", "debug: node {} is Bop (Add, Id x, Int 1)\n")
        self.write_noise("coloured", "\x1b[36m├── node {}\x1b[0m is Bop (Add, Id x, Int 1)\n")

    def write_noise(self, name: str, line: str) -> None:
        text = "".join(line.format(number) for number in range(NOISE_BYTES // len(line) + 1))
        (self.folder / name).write_bytes(text.encode()[:NOISE_BYTES])

    def compiler(self, name: str, first: str, launcher: str = "") -> Path:
        path = self.folder / name.replace(" ", "-")
        call = f'exec {launcher} "$here/engine" "$@"'
        path.write_text(f"#!/bin/sh\nhere=${{0%/*}}\n{first}\n{call}\n")
        path.chmod(0o755)
        return path

    def grading(self, compiler: Path, *extra: str | Path) -> Words:
        flags = ["--no-course", "--filter", self.cases, "--experiments", "0", "--format", "json"]
        return [self.grader, "--impl", compiler, *flags, *extra]

    def noise(self) -> None:
        """Takes turns, so that a change in the machine's load falls on all alike."""
        commands = [self.grading(self.compiler(*each)) for each in NOISY.items()]
        rounds = [[run(command) for command in commands] for _ in range(self.runs)]
        fastest = [min(runs, key=lambda one: one.wall) for runs in zip(*rounds, strict=True)]
        print(f"{'':18}{'wall s':>8}{'ratio':>7}{'CPU s':>8}{'ratio':>7}{'score':>7}")
        for name, one in zip(NOISY, fastest, strict=True):
            print_row(name, one, fastest[0])

    def jvm(self) -> None:
        """The ratios are to starting the same JVM as many times, one by one and without us."""
        source = self.folder / "Main.java"
        source.write_text(LAUNCHER)
        subprocess.run(["javac", source], check=True)
        with tempfile.NamedTemporaryFile() as tally:
            Path(tally.name).chmod(0o666)
            compiler = self.compiler("jvm", f"echo >> {tally.name}", 'java -cp "$here" Main')
            graded = run(self.grading(compiler, "--allow-write", tally.name))
            starts = len(tally.read())
            bare = [run([compiler, "--version"]) for _ in range(BARE_STARTS)]
        wall, cpu = min(one.wall for one in bare), min(one.cpu for one in bare)
        print_row(f"JVM, {starts} starts", graded, Run(wall * starts, cpu * starts, "", 0))


def print_row(name: str, one: Run, base: Run) -> None:
    wall = f"{one.wall:8.2f}{one.wall / base.wall:7.1f}"
    cpu = f"{one.cpu:8.2f}{one.cpu / base.cpu:7.1f}"
    print(f"{name:18}{wall}{cpu}{json.loads(one.stdout)['score']:7.0f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--grader", type=Path, default=CHECKOUT / "target/release/oat-grade")
    parser.add_argument("--filter", default="statements/if", help="the cases of Oat v2 to grade")
    parser.add_argument("--runs", type=int, default=3, help="the fastest of this many counts")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        folder.chmod(0o755)
        stand_ins = StandIns(options.grader.absolute(), options.filter, options.runs, folder)
        stand_ins.noise()
        if shutil.which("javac"):
            stand_ins.jvm()
        else:
            print("The JVM's row is skipped: it needs `javac`.")


if __name__ == "__main__":
    main()
