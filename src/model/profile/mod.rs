//! A profile says how to call an implementation and how to read its answer.

mod answer;
mod crash;
mod load;
mod missing;
#[cfg(test)]
mod tests;

use std::path::{Component, Path};

use anyhow::{Result, bail, ensure};
use oat_reference::{Language, Phase};
use serde::Deserialize;

pub use self::answer::{Answer, AnswerRules, Pattern, without_colour};
pub(crate) use self::answer::{Convention, joined};
pub(crate) use self::crash::{
    REPORTED_ERROR, admits_failure, heap_is_full, reports_error, shows_crash, start_of_line,
};
pub use self::load::probes;
pub(crate) use self::load::{DERIVED, further_answer_probes, wide_constant_probe};
pub(crate) use self::missing::missing_from_machine;
use crate::system::process;
use crate::system::toolchain::Code;

/// What may stand between braces in a command.
const PLACEHOLDERS: [&str; 6] = ["impl", "impl_dir", "input", "stem", "output", "flags"];

/// What `stdin` is set to for a compiler that reads the program itself there.
pub(crate) const PROGRAM_ON_STDIN: &str = "{program}";

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    /// The stem of the profile's file.
    #[serde(skip)]
    pub name: String,
    pub about: Option<String>,
    /// The languages for which detection tries this profile. `*` is all of them.
    #[serde(default)]
    detect_for: Vec<String>,
    /// Of profiles that fit equally well, the one with the highest priority is chosen.
    #[serde(default)]
    priority: i32,
    /// Where the program is put. The default is `program` with the language's extension.
    input: Option<String>,
    /// What the compiler reads on its standard input.
    #[serde(default)]
    pub stdin: String,
    /// Whether the compiler needs the files of its own folder around it. If unset, it is detected.
    pub own_folder: Option<bool>,
    pub commands: Commands,
    pub output: Option<Output>,
    #[serde(default)]
    pub answer: AnswerRules,
    #[serde(default)]
    pub sandbox: process::Settings,
    #[serde(skip)]
    keys: load::Keys,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Commands {
    parse: Option<Vec<String>>,
    check: Option<Vec<String>>,
    compile: Option<Vec<String>>,
    /// Runs the output. The case's arguments are added to it.
    pub run: Option<Vec<String>>,
}

/// What the compiler writes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Output {
    pub file: String,
    #[serde(default)]
    pub kind: OutputKind,
    /// What to remove from a program's output before comparing it, such as a prompt.
    ignore: Option<Pattern>,
    /// Whether to compare only the words of a program's output.
    #[serde(default)]
    ignore_spacing: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OutputKind {
    Assembly,
    Llvm,
    Executable,
    /// Something that only the profile's `run` command understands.
    #[default]
    Other,
}

/// How far a compiler is asked to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Request {
    Parse,
    Check,
    Compile,
}

impl From<Phase> for Request {
    fn from(phase: Phase) -> Self {
        match phase {
            Phase::Parse => Self::Parse,
            Phase::Types => Self::Check,
        }
    }
}

impl Profile {
    /// The command that stops at `request` or soonest after it, and where it does stop.
    pub fn command(&self, request: Request) -> (Request, &[String]) {
        let mut found = (request, &[][..]);
        for (reach, command) in self.commands.by_reach() {
            found = (reach, command);
            if reach >= request {
                break;
            }
        }
        found
    }

    pub fn stops_at(&self, request: Request) -> bool {
        self.command(request).0 == request
    }

    /// Whether a rejection by the parser can be told from one by the type checker.
    pub(crate) fn shows_parser(&self) -> bool {
        self.stops_at(Request::Parse) || self.answer.names_phases()
    }

    /// A program's output without the parts that this profile does not compare.
    pub(crate) fn comparable(&self, stdout: &[u8]) -> Vec<u8> {
        (self.output.as_ref()).map_or_else(|| stdout.to_vec(), |output| output.comparable(stdout))
    }

    /// Whether there is a way to run what the compiler writes.
    pub fn runs_programs(&self, language: &dyn Language) -> bool {
        let is_native = |output: &Output| output.kind != OutputKind::Other;
        self.commands.run.is_some()
            || (self.output.as_ref().is_some_and(is_native) && language.runtime().is_some())
    }

    /// Whether `--impl` itself is executed, rather than handed to another program.
    pub fn executes_implementation(&self) -> bool {
        (self.commands.by_reach()).any(|(_, command)| command[0] == "{impl}")
    }

    /// The path of the program within the working directory.
    pub fn input(&self, language: &dyn Language) -> String {
        let neutral = || format!("program.{}", language.extension());
        self.input.clone().unwrap_or_else(neutral)
    }

    fn validate(&self) -> Result<()> {
        let Commands { compile, run, .. } = &self.commands;
        let commands = self.commands.by_reach().map(|(_, command)| command);
        let commands: Vec<_> = commands.chain(run.as_deref()).collect();
        ensure!(
            self.commands.by_reach().next().is_some(),
            "[commands] needs `compile`, `check` or `parse`"
        );
        ensure!(
            commands.iter().all(|command| !command.is_empty()),
            "a command in [commands] is empty"
        );

        let output = self.output.as_ref();
        let is_native = output.is_some_and(|output| output.kind != OutputKind::Other);
        ensure!(
            compile.is_some() || (output.is_none() && run.is_none()),
            "[output] and `run` need a `compile` command"
        );
        ensure!(
            !(is_native && run.is_some()),
            "`run` takes the place of the output's `kind`: set kind = \"other\""
        );

        let files = self.input.iter().chain(output.map(|output| &output.file));
        let files = Vec::from_iter(files.chain(self.answer.files()));
        for file in &files {
            let is_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
            ensure!(
                !file.is_empty() && Path::new(file).components().all(is_inside),
                "`{file}` must be a path within the working directory"
            );
        }
        let stdin = Some(&self.stdin).filter(|it| *it != PROGRAM_ON_STDIN);
        let mut words = commands.into_iter().flatten().chain(stdin).chain(files);
        words.try_for_each(|word| self.check_placeholders(word))
    }

    fn check_placeholders(&self, word: &str) -> Result<()> {
        for (before, after) in word.split('{').zip(word.split('{').skip(1)) {
            let name = after.split_once('}').map_or("", |(name, _)| name);
            let is_name = name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
            if name.is_empty() || !is_name || before.ends_with('$') {
                continue;
            }
            if !PLACEHOLDERS.contains(&name) {
                bail!("{{{name}}} is not one of {{{}}}", PLACEHOLDERS.join("}, {"));
            }
            ensure!(
                name != "output" || self.output.is_some(),
                "{{output}} needs an [output] table"
            );
        }
        Ok(())
    }
}

impl Commands {
    fn by_reach(&self) -> impl Iterator<Item = (Request, &[String])> {
        let commands = [
            (Request::Parse, &self.parse),
            (Request::Check, &self.check),
            (Request::Compile, &self.compile),
        ];
        (commands.into_iter()).filter_map(|(reach, command)| Some((reach, command.as_deref()?)))
    }
}

impl Output {
    /// A program's output without the parts that this profile does not compare.
    pub fn comparable(&self, stdout: &[u8]) -> Vec<u8> {
        let kept = match &self.ignore {
            Some(pattern) => pattern.remove_from(stdout),
            None => stdout.to_vec(),
        };
        if !self.ignore_spacing {
            return kept;
        }
        let words = kept.split(u8::is_ascii_whitespace);
        let words = words.filter(|word| !word.is_empty());
        words.flat_map(|word| [word, b"\n"].concat()).collect()
    }
}

impl OutputKind {
    /// What the toolchain has to build, if anything.
    pub fn code(self) -> Option<Code> {
        match self {
            Self::Assembly => Some(Code::Assembly),
            Self::Llvm => Some(Code::Llvm),
            Self::Executable | Self::Other => None,
        }
    }
}
