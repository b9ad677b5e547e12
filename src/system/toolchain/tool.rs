//! The system's tools, and how each is called.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Code;
use crate::system::process::{Command, Limits, find_program};

pub const OBJECT: &str = "generated.o";
pub const RUNTIME_OBJECT: &str = "oat-runtime.o";
pub const EXECUTABLE: &str = "generated";

/// Not the submission's limits: those may be too tight for a tool through no fault of the code.
pub const LIMITS: Limits = Limits {
    cpu: Duration::from_secs(30),
    wall: Duration::from_secs(60),
    memory: 2 << 30,
    processes: 256,
    file_size: 256 << 20,
    output: 4 << 20,
};

/// Distributions also install clang under names such as `clang-14`.
const CLANG_VERSIONS: std::ops::RangeInclusive<u32> = 11..=24;

/// Makes clang 14 and 15 ignore what a pointer points to, as every later version does.
pub const OPAQUE_POINTERS: [&str; 2] = ["-mllvm", "-opaque-pointers"];

/// Code that clang takes only if it ignores what a pointer points to.
pub const MISTYPED_POINTER: &str = "@a = global i8 0\n@p = global i64* @a\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tool {
    Assembler,
    Linker,
    CCompiler,
    Clang,
}

impl Tool {
    pub const ALL: [Tool; 4] = [Tool::Assembler, Tool::Linker, Tool::CCompiler, Tool::Clang];

    pub(crate) fn translating(code: Code) -> Tool {
        match code {
            Code::Assembly => Tool::Assembler,
            Code::Llvm => Tool::Clang,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Tool::Assembler => "as",
            Tool::Linker => "ld",
            Tool::CCompiler => "cc",
            Tool::Clang => "clang",
        }
    }

    pub fn purpose(self) -> &'static str {
        match self {
            Tool::Assembler => "assemble generated code",
            Tool::Linker => "link generated code",
            Tool::CCompiler => "link code that calls the C library",
            Tool::Clang => "compile LLVM code",
        }
    }

    pub fn advice(self) -> &'static str {
        match self {
            Tool::Assembler | Tool::Linker => "Install the package binutils",
            Tool::CCompiler => "Install the package gcc",
            Tool::Clang => "Install the package clang",
        }
    }

    pub(super) fn find(self) -> Option<PathBuf> {
        find_program(self.name()).or_else(|| match self {
            Tool::Assembler | Tool::Linker => None,
            Tool::CCompiler => ["gcc", "clang"].into_iter().find_map(find_program),
            Tool::Clang => { CLANG_VERSIONS }.find_map(|n| find_program(format!("clang-{n}"))),
        })
    }

    /// The file that the tool reads.
    pub(super) fn input(self) -> &'static str {
        match self {
            Tool::Assembler => "generated.s",
            Tool::Clang => "generated.ll",
            Tool::Linker | Tool::CCompiler => OBJECT,
        }
    }

    pub(super) fn command(self, program: &Path) -> Command {
        let (options, output): (&[&str], _) = match self {
            Tool::Assembler => (&[], OBJECT),
            Tool::Clang => (&["-c", "-O0", "-w"], OBJECT),
            Tool::Linker => (&["-z", "noexecstack", RUNTIME_OBJECT], EXECUTABLE),
            Tool::CCompiler => (
                &["-no-pie", "-z", "noexecstack", RUNTIME_OBJECT],
                EXECUTABLE,
            ),
        };
        let command = Command::new(program, LIMITS).args([self.input()]);
        command.args(options).args(["-o", output])
    }

    /// Code that a working tool takes. For the two that link, it is assembly that exits with 0.
    pub(super) fn sample(self) -> &'static str {
        match self {
            Tool::Assembler | Tool::Linker => {
                ".globl _start\n_start: movl $60, %eax\nxorl %edi, %edi\nsyscall\n"
            }
            Tool::CCompiler => ".globl main\nmain: xorl %eax, %eax\nret\n",
            Tool::Clang => "define i64 @f(i64* %p) {\n%v = load i64, i64* %p\nret i64 %v\n}\n",
        }
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
