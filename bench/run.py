#!/usr/bin/env python3
"""Times oat-grade against LLVM lit on the same cases, and measures its overhead and scaling."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

sys.dont_write_bytecode = True
from lit_suite import THROUGH_CC, THROUGH_LD, Case, LitSuite, load_profile

CHECKOUT = Path(__file__).resolve().parent.parent
PARTS = ["lit", "overhead", "scaling", "class"]
SKELETON_ROUTES = ["skeleton-assembly", "skeleton-llvm"]
OVERHEAD_CASES = 2000
SCALE = 10
CLASS_SIZES = [30, 300]

Words = list[str | Path]


@dataclass
class Run:
    wall: float
    cpu: float
    stdout: str
    peak_mb: float


def run(command: Words, watch_memory: bool = False) -> Run:
    """The CPU time covers every process that the command started."""
    with tempfile.TemporaryFile("w+") as stdout:
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=stdout)
        peak = 0.0
        while True:
            pid, status, usage = os.wait4(child.pid, os.WNOHANG if watch_memory else 0)
            if pid:
                break
            peak = max(peak, grader_memory(child.pid))
            time.sleep(0.05)
        wall = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, 1):
            sys.exit(f"error: {command[0]} ended with status {child.returncode}")
        stdout.seek(0)
        return Run(wall, usage.ru_utime + usage.ru_stime, stdout.read(), peak)


def grader_memory(grader: int) -> float:
    """The peaks of the grader and of its supervisors, added up, in megabytes."""
    total = 0
    for path in Path("/proc").glob("[0-9]*/status"):
        try:
            status = path.read_text(errors="replace")
        except OSError:
            continue
        if re.search(rf"^P?Pid:\t{grader}$", status, re.MULTILINE):
            total += sum(map(int, re.findall(r"^VmHWM:\s*(\d+)", status, re.MULTILINE)))
    return total * 1024 / 1e6


class Benchmark:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        suite = options.suite or CHECKOUT / "suites" / options.lang
        files = sorted(path for path in suite.rglob("*.*") if path.suffix != ".md")
        if not files:
            sys.exit(f"error: {suite} holds no cases")
        self.extension = files[0].suffix[1:]
        ids = (str(path.relative_to(suite).with_suffix("")) for path in files)
        cases = [Case(id, path.read_text()) for id, path in zip(ids, files)]
        kinds = options.expect
        self.cases = [case for case in cases if not kinds or case.header["expect"] in kinds]
        self.cases = self.cases[:: options.every]
        if not self.cases:
            sys.exit(f"error: no case in {suite} is of the kind given to --expect")
        self.suite = self.write_suite(self.cases)

    def write_suite(self, cases: list[Case]) -> Path:
        root = Path(tempfile.mkdtemp(dir=self.scratch))
        for case in cases:
            path = root / f"{case.id}.{self.extension}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(case.text)
        return root

    def grader(self, suite: Path, *extra: str | Path) -> Words:
        options = self.options
        flags = ["--lang", options.lang, "--suite", suite, "--format", "json"]
        return [options.grader, *flags, *extra]

    def grading(self, suite: Path, *extra: str) -> Words:
        return self.grader(suite, "--impl", self.options.impl, "--jobs", self.options.jobs, *extra)

    def fastest(self, commands: list[Words]) -> list[Run]:
        """Takes turns, so that a change in the machine's load falls on all alike."""
        rounds = [[run(command) for command in commands] for _ in range(self.options.runs)]
        return [min(runs, key=lambda one: one.wall) for runs in zip(*rounds)]

    def passing(self, *extra: str) -> tuple[str, list[Case]]:
        """Only cases that pass are timed: a failure stops early, or waits for a timeout."""
        grade = json.loads(run(self.grading(self.suite, "--timeout", "2", *extra)).stdout)
        passed = {case["id"] for case in grade["cases"] if case["verdict"] == "pass"}
        cases = [case for case in self.cases if case.id in passed]
        return grade["implementation"]["profile"], cases

    def against_lit(self, profile: str) -> None:
        options = self.options
        _, cases = self.passing("--profile", profile)
        print(f"\n{profile}: {len(cases)} passing cases, {options.jobs} jobs")
        if not cases:
            return
        reference = options.grader.with_name("oat-ref")
        runtime = run([reference, "--lang", options.lang, "--print-runtime"]).stdout.encode()
        commands = {"oat-grade": self.grading(self.write_suite(cases), "--profile", profile)}
        for linker, recipes in [("cc", THROUGH_CC), ("ld", THROUGH_LD)]:
            root = self.scratch / f"{profile}-{linker}"
            suite = LitSuite(root, options.impl, load_profile(profile), recipes, self.extension)
            suite.write(cases, runtime)
            commands[f"lit, linking with {linker}"] = [options.lit, "-j", options.jobs, root]
        results = self.fastest(list(commands.values()))
        ours = results[0]
        print(f"  {'':22}{'wall s':>8}{'ratio':>7}{'CPU s':>8}{'ratio':>7}{'passed':>8}")
        for name, one in zip(commands, results):
            passed = len(re.findall(r'^PASS: |"verdict": ?"pass"', one.stdout, re.MULTILINE))
            wall = f"{one.wall:8.2f}{one.wall / ours.wall:7.1f}"
            print(f"  {name:22}{wall}{one.cpu:8.2f}{one.cpu / ours.cpu:7.1f}{passed:8}")

    def overhead(self) -> None:
        """Grades a compiler that does nothing, and takes away the cost of starting it bare."""
        idle = shutil.which("true") or "/bin/true"
        graded = next(case for case in self.cases if not case.id.startswith("contested/"))
        text = '/*---\nexpect = "accept"\n---*/' + graded.program
        cases = [Case(str(n), text) for n in range(OVERHEAD_CASES)]
        flags = ["--impl", idle, "--profile", "plain", "--jobs", "1", "--experiments", "0"]
        [ours] = self.fastest([self.grader(self.write_suite(cases), *flags)])
        before, started = sum(os.times()[:4]), time.perf_counter()
        for _ in cases:
            os.waitpid(os.posix_spawn(idle, [idle], {}), 0)
        wall = (ours.wall - (time.perf_counter() - started)) * 1000 / len(cases)
        cpu = (ours.cpu - (sum(os.times()[:4]) - before)) * 1000 / len(cases)
        print(f"\noverhead for each process started: {wall:.2f} ms wall, {cpu:.2f} ms CPU")

    def scaling(self, cases: list[Case]) -> None:
        print(f"\nscaling\n  {'cases':>6}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}")
        for times in [1, SCALE]:
            # Blank lines keep the copies distinct, so that no work is shared between them.
            copies = [Case(f"{c.id}_{n}", c.text + "\n" * n) for n in range(times) for c in cases]
            one = run(self.grading(self.write_suite(copies)), watch_memory=True)
            print(f"  {len(copies):6}{one.wall:8.2f}{one.cpu:8.2f}{one.peak_mb:9.1f}")

    def class_scaling(self) -> None:
        """Each stand-in accepts everything, which gives the largest results."""
        print(f"\nclass\n  {'size':>6}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}")
        options = self.options
        for size in CLASS_SIZES:
            root = self.scratch / f"class{size}"
            for student in range(size):
                (root / str(student)).mkdir(parents=True)
                (root / str(student) / "oatc").write_text(f"#!/bin/sh\n# {student}\n")
            flags = ["--lang", options.lang, "--suite", self.suite, "--jobs", options.jobs]
            command = [options.grader, "class", root, "--out", f"{root}-out", *flags]
            one = run(command, watch_memory=True)
            print(f"  {size:6}{one.wall:8.2f}{one.cpu:8.2f}{one.peak_mb:9.1f}")


def parse_options() -> argparse.Namespace:
    def existing(text: str) -> Path:
        if not (found := text if os.path.exists(text) else shutil.which(text)):
            raise argparse.ArgumentTypeError(f"cannot find {text}")
        return Path(found).absolute()

    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--impl", type=existing, required=True, help="the compiler to grade")
    add("--lang", default="oat2")
    add("--suite", type=existing, help="default: our suite for the language")
    add("--expect", action="append", help="only cases of this kind, such as run")
    add("--every", type=int, default=1, metavar="N", help="only every Nth case")
    add("--profile", action="append", help="a built-in profile; default: each route detected")
    add("--jobs", default=str(len(os.sched_getaffinity(0))))
    add("--runs", type=int, default=3, help="the fastest of this many counts")
    add("--only", choices=PARTS, action="append")
    add("--grader", type=existing, default=str(CHECKOUT / "target/release/oat-grade"))
    add("--lit", default="lit", help="from `pip install lit`")
    options = parser.parse_args()
    options.only = options.only or PARTS
    if "lit" in options.only and not shutil.which(options.lit):
        parser.error(f"cannot find {options.lit}: run `pip install lit`, or give --lit")
    return options


def main() -> None:
    options = parse_options()
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options, Path(scratch))
        detected, cases = benchmark.passing()
        if "lit" in options.only:
            routes = SKELETON_ROUTES if detected in SKELETON_ROUTES else [detected]
            for profile in options.profile or routes:
                benchmark.against_lit(profile)
        if "overhead" in options.only:
            benchmark.overhead()
        if "scaling" in options.only:
            benchmark.scaling(cases)
        if "class" in options.only:
            benchmark.class_scaling()


if __name__ == "__main__":
    main()
