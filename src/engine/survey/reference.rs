//! Puts a case to the reference, or to a mutant, without starting a process.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io;

use oat_reference::{
    Analysis, Budget, Diagnostic, DiagnosticKind, Edition, Ending, Execution, Language, Mutant,
    Options, Phase, PremiseId, RunInput,
};

use crate::base::text;
use crate::model::case::{Case, Expect, Header};
use crate::model::result::{Stage, Subject, Verdict};

/// How much more than expected a program may print before it is stopped.
const SPARE_OUTPUT_BYTES: usize = 1 << 16;

/// How much output a message quotes, on each side of the first difference.
const QUOTED_BYTES: usize = 40;

/// The reference of one language, perhaps in another edition or with a fault.
#[derive(Clone)]
pub struct Reference {
    pub language: &'static dyn Language,
    options: Options,
}

/// How the reference departs from a case's header.
#[derive(Debug)]
pub struct Miss {
    pub verdict: Verdict,
    pub subject: Subject,
    pub stage: Stage,
    /// What happened, as a predicate of the subject: "is accepted".
    pub what: String,
}

impl Reference {
    pub fn new(language: &'static dyn Language) -> Self {
        let options = Options::default();
        Self { language, options }
    }

    pub fn in_edition(mut self, edition: Option<&'static Edition>) -> Self {
        self.options.edition = edition;
        self
    }

    /// `None` if the language has no editions.
    pub fn edition(&self) -> Option<&'static Edition> {
        self.options.edition.or(self.language.editions().first())
    }

    /// This reference, or the same in the first edition that `case` is for.
    pub fn suited_to(&self, case: &Case) -> Self {
        if case.header.is_for(self.edition()) {
            return self.clone();
        }
        let mut editions = self.language.editions().iter();
        let edition = editions.find(|edition| case.header.is_for(Some(edition)));
        self.clone().in_edition(edition)
    }

    pub fn mutated(&self, mutant: &Mutant) -> Self {
        let options = mutant.applied_to(self.options.clone());
        Self { options, ..*self }
    }

    pub fn waiving(&self, premise: PremiseId) -> Self {
        let mut waiving = self.clone();
        waiving.options.waived.push(premise);
        waiving
    }

    /// Steps will name the nearest enclosing premise that is not one of these.
    pub fn seeing_through(&self, premises: Vec<PremiseId>) -> Self {
        let mut reference = self.clone();
        reference.options.transparent = premises;
        reference
    }

    pub fn analyse(&self, source: &[u8], phase: Phase) -> Analysis {
        (self.language).analyse(&self.adapted(source), phase, &self.options)
    }

    pub fn has_one_fault(&self, source: &[u8]) -> bool {
        (self.language).has_one_fault(&self.adapted(source), &self.options)
    }

    /// The premise to blame, then the one that fails once that is switched off, and so on.
    pub(crate) fn faults(&self, source: &[u8]) -> Vec<PremiseId> {
        let (source, mut options) = (self.adapted(source), self.options.clone());
        let blamed = |options: &Options| {
            let analysis = self.language.analyse(&source, Phase::Types, options);
            let premise = analysis.rejection?.premise();
            premise.filter(|it| !options.waived.contains(it))
        };
        while let Some(premise) = blamed(&options) {
            options.waived.push(premise);
        }
        options.waived.split_off(self.options.waived.len())
    }

    pub fn interpret(
        &self,
        source: &[u8],
        input: &RunInput,
        stdout: &mut dyn io::Write,
    ) -> Result<Execution, Diagnostic> {
        (self.language).interpret(&self.adapted(source), &self.options, input, stdout)
    }

    pub(crate) fn compile(&self, source: &[u8]) -> Result<String, Diagnostic> {
        (self.language).compile(&self.adapted(source), &self.options)
    }

    /// Holds the program and its twin to the header, and runs the program if the header asks.
    pub fn try_case(&self, case: &Case, budget: Budget) -> Result<(), Miss> {
        let reference = self.suited_to(case);
        reference.try_front_end(case)?;
        reference.try_run(case, budget, false).map(drop)
    }

    /// Whether the program and its twin are accepted or rejected as the header says.
    pub fn try_front_end(&self, case: &Case) -> Result<(), Miss> {
        let (expect, source) = (case.header.expect, case.source());
        let phase = match expect {
            Expect::Parse | Expect::SyntaxError => Phase::Parse,
            _ => Phase::Types,
        };
        match (self.analyse(&source, phase).rejection, expect) {
            (None, Expect::TypeError) => return Err(accepted("is well typed")),
            (None, Expect::SyntaxError) => return Err(accepted("parses")),
            (None, _) => {}
            (Some(it), Expect::TypeError) if it.premise().is_some() => {}
            (Some(it), Expect::SyntaxError) if it.kind == DiagnosticKind::Syntax => {}
            (Some(it), _) => return Err(refused(Subject::Program, &it, &source)),
        }
        let Some(twin) = case.twin_source() else {
            return Ok(());
        };
        let rejection = self.analyse(&twin, Phase::Types).rejection;
        rejection.map_or(Ok(()), |it| Err(refused(Subject::Twin, &it, &twin)))
    }

    /// Whether the program prints and ends as the header says. If `watch_unspecified`, it gives
    /// each way in which the run depended on something that the specification leaves open.
    pub fn try_run(
        &self,
        case: &Case,
        budget: Budget,
        watch_unspecified: bool,
    ) -> Result<BTreeSet<&'static str>, Miss> {
        let (header, source) = (&case.header, case.source());
        if !header.expect.runs() {
            return Ok(BTreeSet::new());
        }
        let args: Vec<_> = header.args.iter().map(|arg| arg.to_vec()).collect();
        let input = RunInput {
            args: &args,
            stdin: &header.stdin,
            budget: Some(budget),
            watch_unspecified,
        };
        let mut stdout = Capped::new(header.expected_stdout());
        let execution = self
            .interpret(&source, &input, &mut stdout)
            .map_err(|it| refused(Subject::Program, &it, &source))?;
        compare(header, &execution.ending, &stdout.bytes).map_err(|(verdict, what)| Miss {
            verdict,
            subject: Subject::Program,
            stage: Stage::Run,
            what,
        })?;
        Ok(execution.unspecified)
    }

    fn adapted<'a>(&self, source: &'a [u8]) -> Cow<'a, [u8]> {
        let edition = self.options.edition;
        edition.map_or(source.into(), |it| self.language.adapt(source, it))
    }
}

fn accepted(what: &str) -> Miss {
    Miss {
        verdict: Verdict::WronglyAccepted,
        subject: Subject::Program,
        stage: Stage::Compile,
        what: what.into(),
    }
}

fn refused(subject: Subject, diagnostic: &Diagnostic, source: &[u8]) -> Miss {
    let (verdict, stage) = match diagnostic.kind {
        DiagnosticKind::Syntax => (Verdict::WronglyRejected, Stage::Parse),
        DiagnosticKind::Type { .. } => (Verdict::WronglyRejected, Stage::Types),
        _ => (Verdict::CompilerCrash, Stage::Codegen),
    };
    let reason = (diagnostic.premise()).map_or(diagnostic.code(), PremiseId::as_str);
    let (line, message) = (diagnostic.span.line(source), &diagnostic.message);
    Miss {
        verdict,
        subject,
        stage,
        what: format!("is refused at line {line} ({reason}): {message}"),
    }
}

fn compare(header: &Header, ending: &Ending, stdout: &[u8]) -> Result<(), (Verdict, String)> {
    let expects_error = header.expect == Expect::RuntimeError;
    let exit = match ending {
        Ending::Exhausted(what) => {
            let what = format!("is stopped before its end ({what})");
            return Err((Verdict::Timeout, what));
        }
        Ending::OutputRefused => {
            return Err((Verdict::OutputLimit, "prints far too much".into()));
        }
        Ending::RuntimeError { message, .. } if !expects_error => {
            return Err((Verdict::ProgramCrash, format!("fails: {message}")));
        }
        Ending::Exit(exit) if expects_error => {
            let what = format!("exits {exit} with no run-time error");
            return Err((Verdict::WrongExitCode, what));
        }
        Ending::Exit(exit) | Ending::RuntimeError { exit, .. } => *exit,
    };
    match (header.expected_stdout(), header.expected_exit()) {
        (Some(expected), _) if expected != stdout => {
            Err((Verdict::WrongOutput, first_difference(expected, stdout)))
        }
        (_, Some(expected)) if expected != exit => {
            let what = format!("exits {exit}, not {expected}");
            Err((Verdict::WrongExitCode, what))
        }
        _ => Ok(()),
    }
}

fn first_difference(expected: &[u8], actual: &[u8]) -> String {
    let same = (expected.iter().zip(actual)).take_while(|(a, b)| a == b);
    let offset = same.count();
    let quote = |bytes: &[u8]| {
        let start = offset.saturating_sub(QUOTED_BYTES);
        let end = bytes.len().min(offset + QUOTED_BYTES);
        let dots = |omitted: bool| if omitted { "..." } else { "" };
        let shown = text::one_line(&bytes[start..end]);
        format!("{}\"{shown}\"{}", dots(start > 0), dots(end < bytes.len()))
    };
    format!("prints {}, not {}", quote(actual), quote(expected))
}

/// Output that ends a program which prints far more than it should.
struct Capped {
    bytes: Vec<u8>,
    /// `None` if any output will do, so that none is kept.
    limit: Option<usize>,
}

impl Capped {
    fn new(expected: Option<&[u8]>) -> Self {
        Self {
            bytes: Vec::new(),
            limit: expected.map(|expected| expected.len() + SPARE_OUTPUT_BYTES),
        }
    }
}

impl io::Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.limit {
            Some(limit) if self.bytes.len() + bytes.len() > limit => {
                Err(io::ErrorKind::StorageFull.into())
            }
            Some(_) => self.bytes.write(bytes),
            None => Ok(bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
