"""Writes oat-grade's cases out as a suite for LLVM lit, set up as a careful course would.

The compiler stops at its earliest stage, the runtime is built once, and lit's internal shell
does what it can without starting a process. Outputs are compared with `cmp` and `grep`, which
start faster than FileCheck and lit's own `diff`.
"""

import shlex
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROFILES = Path(__file__).resolve().parent.parent / "profiles"

CONFIGURATION = """\
import lit.formats
config.name = "oat"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
"""

# From a compiler's output to `program`, by the kind of output.
THROUGH_CC = {
    "assembly": ["cc -no-pie {output} {runtime} -o program"],
    "llvm": ["clang -O0 -w -no-pie {output} {runtime} -o program"],
}
DIRECT_LINK = "ld -z noexecstack program.o {runtime} -o program"
THROUGH_LD = {
    "assembly": ["as {output} -o program.o", DIRECT_LINK],
    "llvm": ["clang -c -O0 -w {output} -o program.o", DIRECT_LINK],
}

Table = dict[str, Any]


@dataclass
class Case:
    id: str
    text: str

    @property
    def header(self) -> Table:
        return tomllib.loads(self.text.partition("/*---")[2].partition("---*/")[0])

    @property
    def program(self) -> str:
        return self.text.partition("---*/")[2]


def load_profile(name: str) -> Table:
    profile = tomllib.loads((PROFILES / f"{name}.toml").read_text())
    merged = load_profile(profile["extends"]) if "extends" in profile else {}
    for key, value in profile.items():
        merged[key] = {**merged.get(key, {}), **value} if isinstance(value, dict) else value
    return merged


def as_bytes(value: str | list[int]) -> bytes:
    return value.encode() if isinstance(value, str) else bytes(value)


@dataclass
class LitSuite:
    root: Path
    implementation: Path
    profile: Table
    recipes: dict[str, list[str]]
    extension: str

    def write(self, cases: list[Case], runtime: bytes) -> None:
        self.root.mkdir()
        (self.root / "lit.cfg.py").write_text(CONFIGURATION)
        subprocess.run(["as", "-o", self.root / "runtime.o"], input=runtime, check=True)
        for number, case in enumerate(cases):
            name = f"case{number}"
            steps = ["rm -rf %t", "mkdir %t", "cd %t", *self.steps(name, case)]
            (self.root / f"{name}.test").write_text("".join(f"RUN: {s}\n" for s in steps))

    def steps(self, name: str, case: Case) -> list[str]:
        header = case.header
        if header["expect"] in ("run", "runtime-error"):
            compile_step = self.compiler("compile", name, case.program)
            return [compile_step, *self.build_and_run(name, header)]
        stage = "parse" if header["expect"] in ("parse", "syntax-error") else "check"
        step = self.compiler(stage, name, case.program)
        if header["expect"] in ("accept", "parse"):
            return [step]
        steps = [f"not {step} 2> errors"]
        if pattern := self.profile["answer"].get(header["expect"].replace("-", "_")):
            # grep lacks the flag that switches Unicode off.
            steps.append(f"grep -qP {shlex.quote(pattern.replace('-u)', ')'))} errors")
        if fix := header.get("fix"):
            twin = case.program.replace(fix["replace"], fix["with"])
            steps.append(self.compiler("check", f"{name}_twin", twin))
        return steps

    def compiler(self, stage: str, name: str, program: str) -> str:
        source = self.root / f"{name}.{self.extension}"
        source.write_text(program)
        commands = self.profile["commands"]
        words = commands.get(stage) or commands.get("check") or commands["compile"]
        fields = {"impl": self.implementation, "input": source, "output": self.output(name)}
        return shlex.join(word.format(stem=name, **fields) for word in words)

    def output(self, name: str) -> str:
        return self.profile["output"]["file"].format(stem=name)

    def build_and_run(self, name: str, header: Table) -> list[str]:
        recipe = self.recipes.get(self.profile["output"]["kind"], [])
        steps = [step.format(output=self.output(name), runtime="%S/runtime.o") for step in recipe]
        # lit cannot ask for an exit code, so a script checks it.
        program = b"./program" if recipe else b"./" + self.output(name).encode()
        args = [as_bytes(arg).replace(b"'", b"'\\''") for arg in header.get("args", [])]
        script = b" ".join([program, *(b"'%s'" % arg for arg in args)])
        code = header.get("exit", 0 if header["expect"] == "run" else None)
        ending = b"test $? != 0" if code is None else b"test $? = %d" % code
        (self.root / f"{name}.sh").write_bytes(script + b"\n" + ending + b"\n")
        (self.root / f"{name}.in").write_bytes(as_bytes(header.get("stdin", "")))
        steps.append(f"sh %S/{name}.sh < %S/{name}.in > printed")
        if header["expect"] == "run" or "stdout" in header:
            (self.root / f"{name}.out").write_bytes(as_bytes(header.get("stdout", "")))
            steps.append(f"cmp printed %S/{name}.out")
        return steps
