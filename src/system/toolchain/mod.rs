//! Turns generated code into an executable with the system's tools, which run contained too.

mod link;
mod tool;
mod trusted;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Instant;

pub use tool::Tool;
use tool::{EXECUTABLE, OBJECT, RUNTIME_OBJECT};
pub use trusted::build_trusted;

use crate::system::process::{self, Command, Ending, Outcome, Sandbox, WorkDir};

/// How linkers say that a symbol is missing.
const UNDEFINED: [&str; 2] = ["undefined reference", "undefined symbol"];

/// The language of a compiler's output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Assembly,
    Llvm,
}

#[derive(Debug)]
pub enum Built {
    Executable(PathBuf),
    /// A tool that is known to work would not take the code.
    Refused {
        command: String,
        outcome: Outcome,
    },
}

/// Why code could not be judged. None of these may count against a student.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot find `{tool}` on PATH; it is needed to {}. {}", tool.purpose(), tool.advice())]
    MissingTool { tool: Tool },

    #[error("`{command}` fails on code that is known to be good: it {ending}\n{stderr}")]
    BrokenTool {
        command: String,
        ending: Ending,
        stderr: String,
    },

    #[error(transparent)]
    Process(#[from] process::Error),
}

/// The tools and one language's runtime. Each is found and tried out when first needed.
#[derive(Debug)]
pub struct Toolchain {
    sandbox: Sandbox,
    runtime: &'static str,
    runtime_object: OnceLock<Vec<u8>>,
    /// The tools that have worked on good input.
    proven: Mutex<BTreeMap<Tool, Proven>>,
}

#[derive(Clone, Debug)]
struct Proven {
    path: PathBuf,
    /// What makes this version behave like the others.
    flags: &'static [&'static str],
    version: String,
}

impl Toolchain {
    /// `runtime` is assembly that defines `_start` and needs no C library.
    pub fn new(sandbox: &Sandbox, runtime: &'static str) -> Self {
        Toolchain {
            sandbox: sandbox.clone(),
            runtime,
            runtime_object: OnceLock::new(),
            proven: Mutex::default(),
        }
    }

    /// Checks that this machine can build `code`.
    pub fn require(&self, code: Code) -> Result<(), Error> {
        self.runtime_object()?;
        self.prove(Tool::translating(code))?;
        self.prove(Tool::Linker).map(drop)
    }

    /// Builds `source` in `dir`, with the runtime.
    pub fn build(
        &self,
        dir: &WorkDir,
        code: Code,
        source: &[u8],
        deadline: Option<Instant>,
    ) -> Result<Built, Error> {
        let attempt = |tool: Tool| -> Result<Option<Built>, Error> {
            let Proven { path, flags, .. } = self.proven(tool)?;
            let command = tool.command(&path).args(flags).deadline(deadline);
            let outcome = dir.run(&command)?;
            let command = command.to_string();
            Ok((!outcome.succeeded()).then_some(Built::Refused { command, outcome }))
        };
        let translator = Tool::translating(code);
        dir.write(translator.input(), source)?;
        for output in [OBJECT, EXECUTABLE] {
            dir.remove(output)?;
        }
        if let Some(refusal) = attempt(translator)? {
            return Ok(refusal);
        }
        let executable = Built::Executable(dir.path().join(EXECUTABLE));
        if let Some(image) = self.link_in_process(dir)? {
            dir.write_executable(EXECUTABLE, &image)?;
            return Ok(executable);
        }
        dir.write(RUNTIME_OBJECT, self.runtime_object()?)?;
        let refusal = match attempt(Tool::Linker)? {
            // Linking with the C library takes ten times as long, and few programs need it.
            Some(Built::Refused { outcome, .. }) if outcome.mentions(&UNDEFINED) => {
                attempt(Tool::CCompiler)?
            }
            other => other,
        };
        Ok(refusal.unwrap_or(executable))
    }

    fn link_in_process(&self, dir: &WorkDir) -> Result<Option<Vec<u8>>, Error> {
        let size = dir.path().join(OBJECT).metadata().map(|file| file.len());
        if !size.is_ok_and(|size| size <= link::MAX_BYTES) {
            return Ok(None);
        }
        let object = dir.read(OBJECT)?.unwrap_or_default();
        Ok(link::link(&[&object, self.runtime_object()?]))
    }

    /// Finds the tool and sees it work once, so that its later refusals are the code's fault.
    pub fn prove(&self, tool: Tool) -> Result<PathBuf, Error> {
        Ok(self.proven(tool)?.path)
    }

    /// The first line of what the tool says to `--version`.
    pub(crate) fn version(&self, tool: Tool) -> Result<String, Error> {
        Ok(self.proven(tool)?.version)
    }

    fn proven(&self, tool: Tool) -> Result<Proven, Error> {
        let mut proven = self.proven.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = proven.get(&tool) {
            return Ok(known.clone());
        }
        let dir = self.sandbox.work_dir()?;
        let path = locate(tool)?;
        if tool.input() == OBJECT {
            dir.write(RUNTIME_OBJECT, &assemble(&dir, "")?)?;
            assemble(&dir, tool.sample())?;
        } else {
            dir.write(tool.input(), tool.sample().as_bytes())?;
        }
        run_on_good_code(&dir, &tool.command(&path))?;
        if tool.input() == OBJECT {
            run_on_good_code(
                &dir,
                &Command::new(dir.path().join(EXECUTABLE), tool::LIMITS),
            )?;
        }
        let said = dir.run(&Command::new(&path, tool::LIMITS).args(["--version"]))?;
        let version = String::from_utf8_lossy(&said.stdout);
        let found = Proven {
            flags: match tool {
                Tool::Clang => lenient_flags(&dir, &path)?,
                _ => &[],
            },
            version: version.lines().next().unwrap_or_default().into(),
            path,
        };
        Ok(proven.entry(tool).or_insert(found).clone())
    }

    fn runtime_object(&self) -> Result<&[u8], Error> {
        if let Some(object) = self.runtime_object.get() {
            return Ok(object);
        }
        let object = assemble(&self.sandbox.work_dir()?, self.runtime)?;
        Ok(self.runtime_object.get_or_init(|| object))
    }
}

/// Found by trying, since Apple and the distributions number their versions differently.
fn lenient_flags(dir: &WorkDir, clang: &Path) -> Result<&'static [&'static str], Error> {
    dir.write(Tool::Clang.input(), tool::MISTYPED_POINTER.as_bytes())?;
    for flags in [&[][..], &tool::OPAQUE_POINTERS] {
        if dir
            .run(&Tool::Clang.command(clang).args(flags))?
            .succeeded()
        {
            return Ok(flags);
        }
    }
    Ok(&[])
}

fn locate(tool: Tool) -> Result<PathBuf, Error> {
    tool.find().ok_or(Error::MissingTool { tool })
}

/// Assembles code of our own, and returns the object.
fn assemble(dir: &WorkDir, assembly: &str) -> Result<Vec<u8>, Error> {
    let tool = Tool::Assembler;
    dir.write(tool.input(), assembly.as_bytes())?;
    run_on_good_code(dir, &tool.command(&locate(tool)?))?;
    Ok(dir.read(OBJECT)?.unwrap_or_default())
}

fn run_on_good_code(dir: &WorkDir, command: &Command) -> Result<(), Error> {
    let outcome = dir.run(command)?;
    if outcome.succeeded() {
        return Ok(());
    }
    let stderr = String::from_utf8_lossy(&outcome.stderr);
    Err(Error::BrokenTool {
        command: command.to_string(),
        ending: outcome.ending,
        stderr: stderr.into_owned() + outcome.denial_hint().unwrap_or_default(),
    })
}
