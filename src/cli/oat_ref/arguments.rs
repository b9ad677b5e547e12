//! The command line of `oat-ref`.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{ArgGroup, Parser};
use oat_reference::{Edition, Language, Options, languages};

use crate::base::text;

const AFTER_HELP: &str = "\
Examples:
  oat-ref --type-only hello.oat
  oat-ref --derivation hello.oat
  oat-ref --derivation hello.oat -o hello.html
  oat-ref hello.oat -o hello
  oat-ref --interpret hello.oat -- first second

Exit status:
  0  the program is accepted (with --interpret, the program's own status)
  1  the program is rejected, with error[syntax] or error[RULE] on stderr
  2  anything else";

/// The reference compiler of oat-grade: checks, compiles or interprets one program.
#[derive(Parser)]
#[command(name = "oat-ref", version, after_help = AFTER_HELP, arg_required_else_help = true)]
#[command(group = ArgGroup::new("mode"))]
pub struct Arguments {
    /// The program, or a test case
    #[arg(required_unless_present = "print_runtime")]
    pub file: Option<PathBuf>,

    /// The language of the program
    #[arg(long, value_name = "L", default_value = languages()[0].name(), value_parser = language_names())]
    lang: String,

    /// Stop after parsing
    #[arg(long, group = "mode", conflicts_with = "output")]
    pub parse_only: bool,

    /// Stop after type checking
    #[arg(long, group = "mode", conflicts_with = "output")]
    pub type_only: bool,

    /// Show the typing rules that the program uses as a tree, or typeset them with -o OUT.html
    #[arg(long, group = "mode", conflicts_with = "unchecked")]
    pub derivation: bool,

    /// Write x86-64 assembly, to stdout unless -o is given
    #[arg(short = 'S', group = "mode")]
    pub assembly: bool,

    /// Run the program, with no assembler or linker
    #[arg(long, group = "mode", conflicts_with = "output")]
    pub interpret: bool,

    /// Write the assembly of the runtime, which the output of -S is linked with
    #[arg(long, group = "mode", conflicts_with = "file")]
    pub print_runtime: bool,

    /// Where to write the executable, the assembly or the derivation
    #[arg(short, value_name = "OUT")]
    pub output: Option<PathBuf>,

    /// The edition of the language, where courses teach several
    #[arg(long, value_name = "NAME")]
    edition: Option<String>,

    /// Do as the course's own Oat v1 compiler does: take its laxer grammar and check no types
    #[arg(long, conflicts_with = "type_only")]
    unchecked: bool,

    /// Make one deliberate mistake, as `oat-grade --impl mutant:NAME` does
    #[arg(long, value_name = "NAME")]
    mutant: Option<String>,

    /// The arguments of an interpreted program
    #[arg(last = true)]
    pub args: Vec<OsString>,
}

fn language_names() -> PossibleValuesParser {
    let value =
        |language: &&dyn Language| PossibleValue::new(language.name()).help(language.title());
    PossibleValuesParser::new(languages().iter().map(value))
}

impl Arguments {
    pub fn language(&self) -> Result<&'static dyn Language> {
        oat_reference::language(&self.lang).context("there is no such language")
    }

    /// `options` with what the flags add.
    pub fn added_to(&self, mut options: Options) -> Result<Options> {
        let language = self.language()?;
        let title = language.title();
        if let Some(name) = &self.edition {
            options.edition = Some(Edition::named(language, name).with_context(|| {
                match Edition::names(language).join(", ").as_str() {
                    "" => format!("{title} has only one edition; leave out --edition"),
                    names => format!("{title} has no edition {name:?}; it has {names}"),
                }
            })?);
        }
        if let Some(name) = &self.mutant {
            let mutants = language.mutants();
            let mutant = mutants.iter().find(|m| m.name == name).with_context(|| {
                let hint = text::suggestion(name, mutants.iter().map(|m| m.name));
                format!("{title} has no mutant {name:?}{hint}")
            })?;
            options = mutant.applied_to(options);
        }
        anyhow::ensure!(
            !self.unchecked || language.type_checker_is_optional(),
            "{title} cannot be compiled without checking types; leave out --unchecked"
        );
        options.unchecked |= self.unchecked;
        options.record_tree = self.derivation;
        options.entry_point_is_optional = self.assembly;
        Ok(options)
    }
}
