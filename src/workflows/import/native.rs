//! Runs a program as machine code, when it is too long for the interpreter.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::sync::OnceLock;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};
use oat_reference::Ending;

use crate::engine::survey::Reference;
use crate::model::case::Case;
use crate::system::process::{self, Command, Limits, Sandbox, Settings};
use crate::system::toolchain::{Built, Code, Toolchain};

/// Beyond the default limit of grading, so that such a program is imported with a warning.
const CPU_TIME: Duration = Duration::from_secs(30);

/// How a shell reports a signal: as this plus its number.
const SIGNALS: u8 = 128;

/// The tools are not looked for until a program needs them.
pub struct Native<'a> {
    reference: &'a Reference,
    tools: OnceLock<Result<(Sandbox, Toolchain)>>,
}

pub struct Run {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    /// Whether a compiler whose code is a little slower than ours would meet the default timeout.
    pub is_near_timeout: bool,
}

impl<'a> Native<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        let tools = OnceLock::new();
        Self { reference, tools }
    }

    pub fn run(&self, case: &Case) -> Result<Run> {
        let tools = self.tools.get_or_init(|| self.find_tools());
        let (sandbox, toolchain) = tools.as_ref().map_err(|error| anyhow!("{error:#}"))?;
        let assembly = self.reference.compile(&case.source());
        let assembly = assembly.map_err(|refusal| anyhow!(refusal.message))?;
        let dir = sandbox.work_dir()?;
        let executable = match toolchain.build(&dir, Code::Assembly, assembly.as_bytes(), None)? {
            Built::Executable(path) => path,
            Built::Refused { command, outcome } => bail!("`{command}` {}", outcome.ending),
        };
        let limits = Limits {
            cpu: CPU_TIME,
            wall: 10 * CPU_TIME,
            ..Limits::default()
        };
        let args = case.header.args.iter().map(|arg| OsStr::from_bytes(arg));
        let command = Command::new(executable, limits).args(args);
        let outcome = dir.run(&command.stdin(&case.header.stdin))?;
        // A program has no way to write to stderr, so whatever is there comes from a failed check.
        let message = String::from_utf8_lossy(outcome.stderr.trim_ascii_end()).into_owned();
        let ending = match outcome.ending {
            process::Ending::Exited(exit) if message.is_empty() => Ending::Exit(exit),
            process::Ending::Exited(exit) => Ending::RuntimeError { message, exit },
            process::Ending::Signalled(signal) => {
                let exit = SIGNALS.wrapping_add(signal as u8);
                Ending::RuntimeError { message, exit }
            }
            process::Ending::Exceeded(_) => bail!("it {}", outcome.ending),
        };
        Ok(Run {
            ending,
            is_near_timeout: 3 * outcome.cpu > Limits::default().cpu,
            stdout: outcome.stdout,
        })
    }

    fn find_tools(&self) -> Result<(Sandbox, Toolchain)> {
        let language = self.reference.language;
        let runtime = (language.runtime())
            .with_context(|| format!("{} has no compiler to machine code", language.title()))?;
        let sandbox = Sandbox::new(&Settings::default(), &[])?;
        let toolchain = Toolchain::new(&sandbox, runtime);
        Ok((sandbox, toolchain))
    }
}
