//! One go at one program in one working directory: ask the compiler, build its output, run it.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use anyhow::{Context, Result};
use oat_reference::OUT_OF_MEMORY_SIGNAL;

use super::Implementation;
use super::mirror::mirror;
use super::observation::{Product, Reply, Trace, Unusable};
use super::pace::Role;
use crate::model::case::Header;
use crate::model::profile::{Answer, PROGRAM_ON_STDIN, Request, heap_is_full};
use crate::system::process::{self, Command, Ending, Limit, Outcome, WorkDir};
use crate::system::toolchain::{self, Built};

pub(super) struct Attempt<'a> {
    implementation: &'a Implementation<'a>,
    pub dir: WorkDir,
    /// The commands since the last question, as a shell would take them.
    commands: Vec<String>,
    /// Whether something was stopped that a busy machine may be to blame for.
    deserves_retry: bool,
}

impl Implementation<'_> {
    /// Does `work` in a fresh directory, and again alone if load may have decided how it went.
    pub(super) fn attempt<T>(&self, work: impl Fn(&mut Attempt) -> Result<T>) -> Result<T> {
        self.retrying_alone(|| {
            let mut attempt = Attempt {
                implementation: self,
                dir: self.grader.sandbox.work_dir()?,
                commands: Vec::new(),
                deserves_retry: false,
            };
            Ok((work(&mut attempt)?, attempt.deserves_retry))
        })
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

    pub(super) fn output_file(&self) -> Option<String> {
        (self.profile.output.as_ref()).map(|output| self.local(&output.file))
    }

    fn acceptance_file(&self) -> Option<String> {
        (self.profile.answer.accepted_once_written.as_ref()).map(|file| self.local(file))
    }
}

impl Attempt<'_> {
    /// Gives the compiler a program, in an emptied directory.
    pub fn ask(&mut self, request: Request, source: &[u8]) -> Result<Reply> {
        self.ask_under(&[], request, source)
    }

    /// Like [`Self::ask`], with the words of `launcher` before the compiler's command.
    pub fn ask_under(
        &mut self,
        launcher: &[&str],
        request: Request,
        source: &[u8],
    ) -> Result<Reply> {
        let implementation = self.implementation;
        let profile = &implementation.profile;
        self.lay_out(source)?;
        let (reach, template) = profile.command(request);
        let stdin = match profile.stdin.as_str() {
            PROGRAM_ON_STDIN => source.to_vec(),
            text => implementation.local(text).into_bytes(),
        };
        let mut words = implementation.words(&implementation.flagged(template, reach));
        words.splice(..0, launcher.iter().map(OsString::from));
        let command = self.command(Role::Compiler, words);
        let mut trace = self.run(command.stdin(&stdin).access(&implementation.program.access))?;
        implementation.program.times.note_reply(&trace);

        let mut answer = match trace.ending {
            Ending::Exited(exit) => trace.with_streams(|streams| {
                let wrote = |file: &str| self.has_content(Path::new(&implementation.local(file)));
                profile.answer.read_with_files(exit, streams, wrote)
            }),
            Ending::Signalled(_) | Ending::Exceeded(_) => Answer::Crashed,
        };
        if answer == Answer::Crashed && !trace.hit_limit() && heap_is_full(&trace.messages()) {
            trace.ending = Ending::Exceeded(Limit::Memory);
        }
        let sign = implementation.acceptance_file();
        let past_front_end = sign.as_ref().is_some_and(|file| self.holds(file));
        let has_all_we_need = past_front_end && sign == implementation.output_file();
        if has_all_we_need && !trace.hit_limit() {
            answer = Answer::Accepted;
        }
        Ok(Reply {
            answer,
            reach,
            past_front_end,
            trace,
        })
    }

    /// Whether the compiler has written the file that the profile expects.
    pub fn has_output(&self) -> bool {
        (self.implementation.output_file()).is_some_and(|file| self.holds(&file))
    }

    /// The files that the compiler has written something to.
    pub fn files_written(&self) -> BTreeSet<String> {
        let input = self.implementation.local("{input}");
        let files = self.dir.files().into_iter();
        let written = files.filter(|file| *file != Path::new(&input) && self.has_content(file));
        written
            .filter_map(|it| it.to_str().map(Into::into))
            .collect()
    }

    /// Builds what the compiler has just written, and runs it on the case's input.
    pub fn run_output(&mut self, header: &Header) -> Result<Product> {
        let implementation = self.implementation;
        let (profile, access) = (&implementation.profile, &implementation.program.access);
        let file = implementation.output_file().unwrap_or_default();
        let no_file = || Product::Unusable(Unusable::NotWritten { file: file.clone() });
        if profile.output.is_some() && !self.has_output() {
            return Ok(no_file());
        }
        let with_input = |command: Command| {
            let args = header.args.iter().map(|arg| OsStr::from_bytes(arg));
            command.args(args).stdin(&header.stdin)
        };
        if let Some(template) = &profile.commands.run {
            let command = self
                .command(Role::Compiler, implementation.words(template))
                .access(access);
            return self.run_program(with_input(command));
        }

        let code = profile
            .output
            .as_ref()
            .and_then(|output| output.kind.code());
        let command = match code.zip(implementation.grader.toolchain.as_ref()) {
            // What a compiler links by itself may be a script, or use a library, in its folder.
            None => self
                .command(Role::Program, vec![format!("./{file}").into()])
                .access(access),
            Some((code, toolchain)) => {
                let Some(text) = self.dir.read(&file)? else {
                    return Ok(no_file());
                };
                match toolchain.build(&self.dir, code, &text, implementation.grader.deadline)? {
                    Built::Executable(path) => {
                        let relative = path.strip_prefix(self.dir.path()).unwrap_or(&path);
                        self.command(Role::Program, vec![Path::new(".").join(relative).into()])
                    }
                    Built::Refused { command, outcome } => {
                        return Ok(Product::Refused(self.record(command, outcome)));
                    }
                }
            }
        };
        self.run_program(with_input(command))
            .or_else(|error| match error.downcast_ref() {
                Some(process::Error::CannotStart { source, .. }) => {
                    let error = source.to_string();
                    Ok(Product::Unusable(Unusable::CannotStart { error }))
                }
                _ => Err(error),
            })
    }

    fn run_program(&mut self, command: Command) -> Result<Product> {
        let mut trace = self.run(command)?;
        if trace.ending == Ending::Signalled(OUT_OF_MEMORY_SIGNAL) {
            trace.ending = Ending::Exceeded(Limit::Memory);
        }
        Ok(Product::Ran(trace))
    }

    /// Text without the name of the working directory, which differs from run to run.
    fn anonymous(&self, text: Vec<u8>) -> Vec<u8> {
        let directory = self.dir.path().as_os_str().as_bytes();
        let (mut kept, mut end) = (Vec::new(), 0);
        for start in memchr::memmem::find_iter(&text, directory) {
            kept.extend_from_slice(&text[end..start]);
            kept.push(b'.');
            end = start + directory.len();
        }
        if end == 0 {
            return text;
        }
        kept.extend_from_slice(&text[end..]);
        kept
    }

    fn lay_out(&mut self, source: &[u8]) -> Result<()> {
        let implementation = self.implementation;
        if !std::mem::take(&mut self.commands).is_empty() {
            self.dir.clear()?;
        }
        self.dir.write(implementation.local("{input}"), source)?;
        if implementation.own_folder {
            let of_answer = implementation.profile.answer.files();
            let of_answer = of_answer.map(|file| implementation.local(file));
            let outputs = Vec::from_iter(of_answer.chain(implementation.output_file()));
            let folder = &implementation.program.folder;
            mirror(folder, self.dir.path(), &outputs)
                .with_context(|| format!("cannot link to the files of {}", folder.display()))?;
        }
        Ok(())
    }

    fn holds(&self, file: &str) -> bool {
        self.dir.path().join(file).is_file()
    }

    fn has_content(&self, file: &Path) -> bool {
        let found = self.dir.path().join(file).symlink_metadata();
        found.is_ok_and(|found| found.is_file() && found.len() > 0)
    }

    fn command(&self, role: Role, words: Vec<OsString>) -> Command {
        let grader = self.implementation.grader;
        Command::new(&words[0], self.implementation.limits(role))
            .args(&words[1..])
            .deadline(grader.deadline)
    }

    fn run(&mut self, command: Command) -> Result<Trace> {
        let outcome = self.dir.run(&command)?;
        self.implementation.check_time(&outcome)?;
        Ok(self.record(command.to_string(), outcome))
    }

    fn record(&mut self, command: String, outcome: Outcome) -> Trace {
        self.commands.push(command);
        self.deserves_retry |= outcome.deserves_retry();
        Trace {
            ending: outcome.ending,
            denial_hint: outcome.denial_hint(),
            stdout: self.anonymous(outcome.stdout),
            stderr: self.anonymous(outcome.stderr),
            commands: self.commands.clone(),
        }
    }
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
