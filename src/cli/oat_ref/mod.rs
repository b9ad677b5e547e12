//! The `oat-ref` command: the reference compilers, with files and exit codes around them.

mod arguments;
mod source;

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;
use oat_reference::{Diagnostic, DiagnosticKind, Ending, Language, Options, Phase, RunInput};

use self::arguments::Arguments;
use crate::base::output::{note, print};
use crate::model::catalogue::Catalogue;
use crate::render::derivation::{Derivation, html, terminal};
use crate::system::toolchain::build_trusted;

const ACCEPTED: u8 = 0;
const REJECTED: u8 = 1;
const NO_ANSWER: u8 = 2;

/// Runs the command. `args` starts with the command's name, and its flags add to `options`.
pub fn run(args: impl IntoIterator<Item = OsString>, options: Options) -> ExitCode {
    let status = match Arguments::try_parse_from(args) {
        Ok(arguments) => carry_out(&arguments, options).unwrap_or_else(|error| {
            note(&format!("error: {error:#}"));
            NO_ANSWER
        }),
        // Help and the version come this way too.
        Err(usage) => match usage.print() {
            Ok(()) if !usage.use_stderr() => ACCEPTED,
            _ => NO_ANSWER,
        },
    };
    ExitCode::from(status)
}

fn carry_out(arguments: &Arguments, options: Options) -> Result<u8> {
    let language = arguments.language()?;
    let options = arguments.added_to(options)?;
    let output = arguments.output.as_deref();
    ensure!(
        arguments.interpret || arguments.args.is_empty(),
        "arguments after `--` are for a program that --interpret runs"
    );
    let Some(path) = &arguments.file else {
        return write_text(runtime(language)?, output).map(|()| ACCEPTED);
    };
    if output.is_some_and(|output| is_same_file(output, path)) {
        bail!("-o would overwrite the program {}", path.display());
    }

    let program = Program {
        language,
        options,
        path,
        source: source::read(path)?,
    };
    let outcome = if arguments.parse_only {
        program.analyse(Phase::Parse)
    } else if arguments.type_only {
        program.analyse(Phase::Types)
    } else if arguments.derivation {
        program.derive(output)
    } else if arguments.interpret {
        program.interpret(&arguments.args)
    } else if arguments.assembly {
        program.compile(|assembly| write_text(assembly, output))
    } else if let Some(output) = output {
        program.compile(|assembly| build_trusted(assembly, runtime(language)?, output))
    } else {
        bail!("say what to do: -o OUT, -S, --interpret, --derivation, --type-only or --parse-only")
    };
    outcome.or_else(|error| Ok(program.refuse(&error.downcast()?)))
}

struct Program<'a> {
    language: &'static dyn Language,
    options: Options,
    path: &'a Path,
    source: Vec<u8>,
}

impl Program<'_> {
    fn analyse(&self, phase: Phase) -> Result<u8> {
        let analysis = self.language.analyse(&self.source, phase, &self.options);
        analysis.rejection.map_or(Ok(ACCEPTED), |d| Err(d.into()))
    }

    /// Shows the derivation, as far as it goes. A program that does not parse has none.
    fn derive(&self, output: Option<&Path>) -> Result<u8> {
        let language = self.language;
        let analysis = language.analyse(&self.source, Phase::Types, &self.options);
        if analysis.tree.is_empty() {
            let title = language.title();
            ensure!(
                analysis.rejection.is_some(),
                "{title} has no typing derivations; use --type-only"
            );
        } else {
            let path = self.path.to_string_lossy();
            let derivation =
                Derivation::new(&path, &self.source, &analysis, Catalogue::of(language)?);
            let is_page = |it: &OsStr| {
                ["html", "htm"]
                    .iter()
                    .any(|page| it.eq_ignore_ascii_case(page))
            };
            match output.filter(|path| *path != Path::new("-")) {
                None => print(&terminal::render(&derivation))?,
                Some(file) if file.extension().is_some_and(is_page) => {
                    write_text(&html::render(&derivation)?, output)?
                }
                Some(_) => {
                    let styled = terminal::render(&derivation);
                    write_text(&anstream::adapter::strip_str(&styled).to_string(), output)?;
                }
            }
        }
        analysis.rejection.map_or(Ok(ACCEPTED), |d| Err(d.into()))
    }

    fn compile(&self, deliver: impl FnOnce(&str) -> Result<()>) -> Result<u8> {
        deliver(&self.language.compile(&self.source, &self.options)?)?;
        Ok(ACCEPTED)
    }

    fn interpret(&self, args: &[OsString]) -> Result<u8> {
        let args: Vec<_> = args.iter().map(|arg| arg.as_bytes().to_vec()).collect();
        let mut stdin = Vec::new();
        if self.language.reads_stdin(&self.source) {
            let read = io::stdin().read_to_end(&mut stdin);
            read.context("cannot read standard input")?;
        }
        let input = RunInput {
            args: &args,
            stdin: &stdin,
            ..RunInput::default()
        };
        let mut stdout = BufWriter::new(io::stdout().lock());
        let execution =
            self.language
                .interpret(&self.source, &self.options, &input, &mut stdout)?;
        stdout.flush().context(STDOUT_REFUSED)?;
        match execution.ending {
            Ending::Exit(status) => Ok(status),
            Ending::RuntimeError { message, exit } => {
                note(&message);
                Ok(exit)
            }
            Ending::Exhausted(what) => bail!("the interpreter ran out of {what}"),
            Ending::OutputRefused => bail!(STDOUT_REFUSED),
        }
    }

    /// Shows why the program goes no further, and gives the exit status for that.
    fn refuse(&self, diagnostic: &Diagnostic) -> u8 {
        note(&diagnostic.render(&self.path.to_string_lossy(), &self.source, true));
        if !diagnostic.is_rejection() {
            return NO_ANSWER;
        }
        if diagnostic.kind == DiagnosticKind::Syntax && self.parses_unchecked() {
            note("help: the course's own compiler is laxer; --unchecked compiles as it does");
        }
        REJECTED
    }

    fn parses_unchecked(&self) -> bool {
        let lax = Options {
            unchecked: true,
            ..self.options.clone()
        };
        self.language.type_checker_is_optional()
            && (self.language.analyse(&self.source, Phase::Parse, &lax))
                .rejection
                .is_none()
    }
}

const STDOUT_REFUSED: &str = "cannot write to standard output";

fn runtime(language: &dyn Language) -> Result<&'static str> {
    let title = language.title();
    let runtime = language.runtime();
    runtime.with_context(|| format!("{title} has no native code; use --interpret"))
}

fn write_text(text: &str, output: Option<&Path>) -> Result<()> {
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
        }
        None => (io::stdout().write_all(text.as_bytes())).context(STDOUT_REFUSED),
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
    identity(a).is_some() && identity(a) == identity(b)
}
