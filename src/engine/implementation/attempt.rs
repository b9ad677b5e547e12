//! One go at one program in one working directory: ask the compiler, build its output, run it.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock};

use anyhow::{Context, Result};
use oat_reference::Phase;

use super::Implementation;
use super::mirror::mirror;
use crate::model::case::Header;
use crate::model::profile::{Answer, Request, without_colour};
use crate::system::process::{self, Command, Ending, Outcome, WorkDir};
use crate::system::toolchain::{self, Built};

/// Every attempt shares this lock, except one that must have the machine to itself.
static MACHINE: RwLock<()> = RwLock::new(());

/// Spares a compiler that never finishes anything from being retried again and again.
#[derive(Default)]
pub(super) struct HangRecord {
    has_finished: AtomicBool,
    has_hung_alone: AtomicBool,
}

pub(super) struct Attempt<'a> {
    implementation: &'a Implementation<'a>,
    dir: WorkDir,
    /// The commands since the last question, as a shell would take them.
    pub commands: Vec<String>,
    /// Whether something was stopped that a busy machine may be to blame for.
    deserves_retry: bool,
}

/// What the compiler did with a program.
pub(super) struct Reply {
    /// A compiler that was killed or stopped at a limit has [`Answer::Crashed`].
    pub answer: Answer,
    /// Where the command that was used stops.
    pub reach: Request,
    /// Whether it left the file that shows that it had accepted the program.
    pub past_front_end: bool,
    pub outcome: Outcome,
}

/// What became of the compiler's output.
pub(super) enum Product {
    Ran(Outcome),
    /// The assembler, linker or clang would not have it.
    Refused(Outcome),
    /// With a phrase that says why there is nothing to run.
    Unusable(String),
}

impl Implementation<'_> {
    /// Does `work` in a fresh directory, and again alone if load may have decided how it went.
    pub(super) fn attempt<T>(&self, work: impl Fn(&mut Attempt) -> Result<T>) -> Result<T> {
        let once = || -> Result<_> {
            let mut attempt = Attempt {
                implementation: self,
                dir: self.grader.sandbox.work_dir()?,
                commands: Vec::new(),
                deserves_retry: false,
            };
            Ok((work(&mut attempt)?, attempt.deserves_retry))
        };
        let shared = MACHINE.read().unwrap_or_else(PoisonError::into_inner);
        let (first, deserves_retry) = once()?;
        drop(shared);

        let record = &self.program.hang_record;
        let is_hopeless =
            || record.has_hung_alone.load(Relaxed) && !record.has_finished.load(Relaxed);
        if !deserves_retry || is_hopeless() {
            return Ok(first);
        }
        let _alone = MACHINE.write().unwrap_or_else(PoisonError::into_inner);
        if is_hopeless() {
            return Ok(first);
        }
        let (second, hung_again) = once()?;
        record.has_hung_alone.fetch_or(hung_again, Relaxed);
        Ok(second)
    }

    /// Fills in the placeholders that stand for paths within the working directory.
    fn local(&self, template: &str) -> String {
        let input = self.profile.input(self.grader.course.language);
        let stem = Path::new(&input).file_stem().unwrap_or_default();
        let output = self.profile.output.as_ref().map_or("", |o| &o.file);
        (template.replace("{output}", output))
            .replace("{input}", &input)
            .replace("{stem}", &stem.to_string_lossy())
    }

    fn words(&self, template: &[String]) -> Vec<OsString> {
        let program = &self.program;
        let expand = |(position, word): (usize, &String)| match (position, word.as_str()) {
            (0, "{impl}") => program.command.clone(),
            (_, "{impl}") => vec![program.path.clone().into()],
            _ => {
                let word = (self.local(word))
                    .replace("{impl_dir}", &program.folder.to_string_lossy())
                    .replace("{impl}", &program.path.to_string_lossy());
                vec![word.into()]
            }
        };
        template.iter().enumerate().flat_map(expand).collect()
    }

    fn output_file(&self) -> Option<String> {
        (self.profile.output.as_ref()).map(|output| self.local(&output.file))
    }

    fn acceptance_file(&self) -> Option<String> {
        (self.profile.answer.accepted_once_written.as_ref()).map(|file| self.local(file))
    }
}

impl Attempt<'_> {
    /// Gives the compiler a program, in an emptied directory.
    pub fn ask(&mut self, request: Request, source: &[u8]) -> Result<Reply> {
        let implementation = self.implementation;
        let profile = &implementation.profile;
        self.lay_out(source)?;
        let (reach, template) = profile.command(request);
        let stdin = implementation.local(&profile.stdin);
        let command = self.command(implementation.words(template));
        let outcome = self.run(
            command
                .stdin(stdin.as_bytes())
                .access(&implementation.program.access),
        )?;
        if !matches!(outcome.ending, Ending::Exceeded(_)) {
            (implementation.program.hang_record.has_finished).store(true, Relaxed);
        }

        let mut answer = match outcome.ending {
            Ending::Exited(exit) => profile.answer.read(exit, &messages(&outcome)),
            Ending::Signalled(_) | Ending::Exceeded(_) => Answer::Crashed,
        };
        let sign = implementation.acceptance_file();
        let past_front_end = sign.as_ref().is_some_and(|file| self.holds(file));
        let has_all_we_need = past_front_end && sign == implementation.output_file();
        if has_all_we_need && !matches!(outcome.ending, Ending::Exceeded(_)) {
            answer = Answer::Accepted;
        }
        Ok(Reply {
            answer,
            reach,
            past_front_end,
            outcome,
        })
    }

    /// Whether the compiler has written the file that the profile expects.
    pub fn has_output(&self) -> bool {
        (self.implementation.output_file()).is_some_and(|file| self.holds(&file))
    }

    /// Builds what the compiler has just written, and runs it on the case's input.
    pub fn run_output(&mut self, header: &Header) -> Result<Product> {
        let implementation = self.implementation;
        let (profile, access) = (&implementation.profile, &implementation.program.access);
        let file = implementation.output_file().unwrap_or_default();
        let no_file = || Product::Unusable(format!("accepted, but {file} was not written"));
        if profile.output.is_some() && !self.has_output() {
            return Ok(no_file());
        }
        let with_input = |command: Command| {
            let args = header.args.iter().map(|arg| OsStr::from_bytes(arg));
            command.args(args).stdin(&header.stdin)
        };
        if let Some(template) = &profile.commands.run {
            let command = self.command(implementation.words(template)).access(access);
            return self.run(with_input(command)).map(Product::Ran);
        }

        let code = profile
            .output
            .as_ref()
            .and_then(|output| output.kind.code());
        let command = match code.zip(implementation.grader.toolchain.as_ref()) {
            // What a compiler links by itself may be a script, or use a library, in its folder.
            None => self
                .command(vec![format!("./{file}").into()])
                .access(access),
            Some((code, toolchain)) => {
                let Some(text) = self.dir.read(&file)? else {
                    return Ok(no_file());
                };
                match toolchain.build(&self.dir, code, &text, implementation.grader.deadline)? {
                    Built::Executable(path) => {
                        let relative = path.strip_prefix(self.dir.path()).unwrap_or(&path);
                        self.command(vec![Path::new(".").join(relative).into()])
                    }
                    Built::Refused { command, outcome } => {
                        return Ok(Product::Refused(self.record(command, outcome)));
                    }
                }
            }
        };
        match self.run(with_input(command)) {
            Ok(outcome) => Ok(Product::Ran(outcome)),
            Err(error) => match error.downcast_ref() {
                Some(process::Error::CannotStart { source, .. }) => Ok(Product::Unusable(format!(
                    "accepted, but the executable cannot be started: {source}"
                ))),
                _ => Err(error),
            },
        }
    }

    /// Text without the name of the working directory, which differs from run to run.
    pub fn anonymous(&self, text: &[u8]) -> Vec<u8> {
        let directory = regex::escape(&self.dir.path().to_string_lossy());
        match regex::bytes::Regex::new(&directory) {
            Ok(directory) => directory.replace_all(text, b".").into_owned(),
            Err(_) => text.to_vec(),
        }
    }

    fn lay_out(&mut self, source: &[u8]) -> Result<()> {
        let implementation = self.implementation;
        if !std::mem::take(&mut self.commands).is_empty() {
            self.dir.clear()?;
        }
        self.dir.write(implementation.local("{input}"), source)?;
        if implementation.own_folder {
            let outputs = [
                implementation.output_file(),
                implementation.acceptance_file(),
            ];
            let outputs: Vec<_> = outputs.into_iter().flatten().collect();
            let folder = &implementation.program.folder;
            mirror(folder, self.dir.path(), &outputs)
                .with_context(|| format!("cannot link to the files of {}", folder.display()))?;
        }
        Ok(())
    }

    fn holds(&self, file: &str) -> bool {
        self.dir.path().join(file).is_file()
    }

    fn command(&self, words: Vec<OsString>) -> Command {
        let grader = self.implementation.grader;
        Command::new(&words[0], grader.course.limits.per_command())
            .args(&words[1..])
            .deadline(grader.deadline)
    }

    fn run(&mut self, command: Command) -> Result<Outcome> {
        let outcome = self.dir.run(&command)?;
        Ok(self.record(command.to_string(), outcome))
    }

    fn record(&mut self, command: String, outcome: Outcome) -> Outcome {
        self.commands.push(command);
        self.deserves_retry |= outcome.deserves_retry();
        outcome
    }
}

impl Reply {
    /// The phase in which the program was rejected, as far as the message or the command shows.
    pub fn rejected_in(&self) -> Option<Phase> {
        match self.answer {
            Answer::Rejected(_) if self.reach == Request::Parse => Some(Phase::Parse),
            Answer::Rejected(phase) => phase,
            _ => None,
        }
    }

    pub fn is_rejection(&self) -> bool {
        matches!(self.answer, Answer::Rejected(_))
    }
}

/// All that a compiler or tool said.
pub(super) fn messages(outcome: &Outcome) -> Vec<u8> {
    let streams = [&outcome.stderr, &outcome.stdout].map(|stream| without_colour(stream));
    let said = streams.into_iter().filter(|stream| !stream.is_empty());
    said.collect::<Vec<_>>().join(&b'\n')
}

/// Whether work was stopped because the whole run's time is up.
pub fn is_past_deadline(error: &anyhow::Error) -> bool {
    use process::Error::DeadlinePassed;
    matches!(error.downcast_ref(), Some(DeadlinePassed))
        || matches!(
            error.downcast_ref(),
            Some(toolchain::Error::Process(DeadlinePassed))
        )
}
