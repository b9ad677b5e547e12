//! The one interface through which the harness reaches a language.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::io::Write;

use crate::{Diagnostic, Feature, Inference, Ingredient, PremiseId, RuleId, RuleInfo, Synthesis};

/// A reference implementation. No method panics or overflows the stack, whatever the source.
pub trait Language: Sync {
    /// The value of `--lang`, and the name of the language's catalogue and suite.
    fn name(&self) -> &'static str;

    /// The name for people, such as "Oat v2".
    fn title(&self) -> &'static str;

    /// The extension of source files, without the dot.
    fn extension(&self) -> &'static str;

    /// What starts a comment that runs to the end of its line, if a case's header must be written
    /// in such comments. With `None`, the header is one `/* */` comment.
    fn line_comment(&self) -> Option<&'static str> {
        None
    }

    /// Whether an implementation must reject what is not a program of the language. A backend need
    /// not: it is given only what a front end has made.
    fn grades_invalid_programs(&self) -> bool {
        true
    }

    /// Every typing rule, in the order of the specification.
    fn rules(&self) -> &'static [RuleInfo];

    /// Every point on which the specification and real compilers disagree.
    fn points(&self) -> &'static [PointId];

    /// The editions that courses teach, the default first. Empty if there is only one.
    fn editions(&self) -> &'static [Edition] {
        &[]
    }

    /// The parts of the grammar that a course may lack, each whatever it does about the others.
    /// Every combination is an edition: see [`Edition::without`].
    fn features(&self) -> &'static [Feature] {
        &[]
    }

    /// Rewrites a program of the default edition for another one, keeping its line numbers.
    fn adapt<'a>(&self, source: &'a [u8], _edition: &Edition) -> Cow<'a, [u8]> {
        Cow::Borrowed(source)
    }

    /// Whether courses set this language without asking for a type checker.
    fn type_checker_is_optional(&self) -> bool {
        false
    }

    /// Pieces of program that are ill typed wherever they stand, each by another rule.
    fn type_errors_to_plant(&self) -> &'static [&'static str] {
        &[]
    }

    /// The program with one of [`Self::type_errors_to_plant`] at either end.
    fn plant(&self, error: &str, source: &[u8]) -> Planted {
        Planted {
            first: [error.as_bytes(), b"\n", source].concat(),
            last: [source, b"\n", error.as_bytes(), b"\n"].concat(),
        }
    }

    /// Mutants that make a plausible mistake. Those that switch a premise off are not listed.
    fn mistakes(&self) -> Vec<Mutant>;

    /// Runs the front end up to and including `phase`.
    fn analyse(&self, source: &[u8], phase: Phase, options: &Options) -> Analysis;

    /// Every [`Usage`] that the language tells apart. With none, a diagnosis has only the steps.
    fn usages(&self) -> Vec<Usage> {
        Vec::new()
    }

    /// The usages in a program, which may be ill typed.
    fn usages_in(&self, _source: &[u8]) -> Vec<Usage> {
        Vec::new()
    }

    /// The ingredients of a program, which may be ill typed, in ascending order.
    fn ingredients_in(&self, source: &[u8], options: &Options) -> Vec<Ingredient> {
        let synthesis = self.synthesis();
        synthesis.map_or(Vec::new(), |it| it.ingredients(source, options))
    }

    /// Well-typed programs like `source` that should lack `ingredient`, the least changed first.
    fn without_ingredient(&self, source: &[u8], ingredient: Ingredient) -> Vec<String> {
        let synthesis = self.synthesis();
        synthesis.map_or(Vec::new(), |it| it.without(source, ingredient))
    }

    /// Checks the program and runs it. A failed write to `stdout` ends it as
    /// [`Ending::OutputRefused`].
    fn interpret(
        &self,
        source: &[u8],
        options: &Options,
        input: &RunInput,
        stdout: &mut dyn Write,
    ) -> Result<Execution, Diagnostic>;

    /// Whether the program may read [`RunInput::stdin`], so that it is worth waiting for.
    fn reads_stdin(&self, _source: &[u8]) -> bool {
        false
    }

    /// Checks the program and translates it to x86-64 assembly for the GNU assembler.
    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic>;

    /// The assembly that compiled programs are linked with, ours and students' alike. It defines
    /// `_start` and needs no C library. `None` if the language has no native code.
    fn runtime(&self) -> Option<&'static str>;

    /// The generator and the shrinker of programs, if the language has them.
    fn synthesis(&self) -> Option<&dyn Synthesis> {
        None
    }

    /// Whether a program is ill typed for one reason only: it is accepted once the blamed premise
    /// is switched off. Other premises of the same rule may fail with it, because `true < false`
    /// has two bad operands and `1 == true` fails in both directions.
    fn has_one_fault(&self, source: &[u8], options: &Options) -> bool {
        let mut options = options.clone();
        let mut rule = None;
        while let Some(rejection) = self.analyse(source, Phase::Types, &options).rejection {
            match rejection.premise() {
                Some(premise) if *rule.get_or_insert(premise.rule()) == premise.rule() => {
                    options.waived.push(premise);
                }
                _ => return false,
            }
        }
        rule.is_some()
    }

    /// Every mutant: one per premise, then the plausible mistakes.
    fn mutants(&self) -> Vec<Mutant> {
        let premises = self.rules().iter().flat_map(|rule| rule.premises);
        let premises_off = premises.map(|&premise| Mutant {
            name: premise.as_str(),
            about: "does not check this premise",
            rule: Some(premise.rule()),
            kind: MutantKind::PremiseOff(premise),
        });
        premises_off.chain(self.mistakes()).collect()
    }
}

/// A program with a type error added, to see whether a type checker gets past the program.
#[derive(Clone, Debug)]
pub struct Planted {
    pub first: Vec<u8>,
    pub last: Vec<u8>,
}

/// How far the front end runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Parse,
    Types,
}

/// Departures from the plain reference.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `None` is the default edition.
    pub edition: Option<&'static Edition>,
    /// Premises that are taken to hold when they do not.
    pub waived: Vec<PremiseId>,
    /// The name of one of [`Language::mistakes`].
    pub mistake: Option<&'static str>,
    /// Where [`Language::type_checker_is_optional`], compile or interpret as the course's own
    /// compiler does: with its laxer grammar, and without checking types.
    pub unchecked: bool,
    /// Where the typing rules ask for no entry point, compile a program that has none.
    pub entry_point_is_optional: bool,
    /// Premises that no [`Step`] names: it names the nearest other premise around it instead.
    pub transparent: Vec<PremiseId>,
    /// Whether to fill in [`Analysis::tree`], which costs time.
    pub record_tree: bool,
}

/// What the front end found out about a program.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    /// The steps of the derivation, as far as it got.
    pub steps: BTreeSet<Step>,
    /// The contested points that the program touches.
    pub points: BTreeSet<PointId>,
    /// `None` if the program is accepted.
    pub rejection: Option<Diagnostic>,
    /// The derivation as far as it got, each node before its premises.
    pub tree: Vec<Inference>,
}

impl Analysis {
    /// The rules that the derivation uses.
    pub fn rules(&self) -> BTreeSet<RuleId> {
        self.steps.iter().map(|step| step.rule).collect()
    }
}

/// A rule, and the premise that it was used to prove. The root of a derivation has no premise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Step {
    pub premise: Option<PremiseId>,
    pub rule: RuleId,
}

/// A way of using a rule that the steps of a derivation do not show, and that compilers tend to
/// treat as a case of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Usage {
    pub rule: RuleId,
    /// It completes "programs in which": "a local variable hides a global name".
    pub clause: &'static str,
}

/// The name of a contested point, such as `global-alias`. The catalogue explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PointId(pub(crate) &'static str);

impl PointId {
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for PointId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0)
    }
}

/// A variant of a language that some courses teach.
#[derive(Debug, PartialEq, Eq)]
pub struct Edition {
    pub name: &'static str,
    pub about: &'static str,
    /// Contested points that this edition settles as the reference does: their cases are graded.
    pub settles: &'static [PointId],
    /// Contested points that this edition does not have: their cases are skipped.
    pub lacks: &'static [PointId],
    /// A program that this edition accepts and the later ones reject in the given phase. An
    /// implementation has the first edition whose probe it does not reject, or which has no probe.
    /// A language with [`Language::features`] goes by their probes instead.
    pub probe: Option<(Phase, &'static str)>,
}

/// The reference with one deliberate fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mutant {
    /// What follows `mutant:` in `--impl`.
    pub name: &'static str,
    /// What the mutant does wrong, as a predicate: "treats arrays as covariant".
    pub about: &'static str,
    /// The rule that a diagnosis should name. `None` if the fault belongs to no typing rule.
    pub rule: Option<RuleId>,
    pub kind: MutantKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MutantKind {
    PremiseOff(PremiseId),
    /// Reads some programs wrongly.
    Syntax,
    /// Accepts or rejects some programs wrongly.
    Typing,
    /// Gives some accepted programs the wrong behaviour.
    Behaviour,
}

impl Mutant {
    /// `options` with this mutant's fault added.
    pub fn applied_to(&self, mut options: Options) -> Options {
        match self.kind {
            MutantKind::PremiseOff(premise) => options.waived.push(premise),
            _ => options.mistake = Some(self.name),
        }
        options
    }
}

/// What an interpreted program is given.
#[derive(Clone, Copy, Debug, Default)]
pub struct RunInput<'a> {
    /// The arguments after the program's own name.
    pub args: &'a [Vec<u8>],
    pub stdin: &'a [u8],
    /// `None` lets the program run for as long as it likes.
    pub budget: Option<Budget>,
    /// Whether to fill in [`Execution::unspecified`], which costs time.
    pub watch_unspecified: bool,
}

/// Bounds on an interpreted run that are the same on every machine.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Roughly the number of statements executed, calls made and array slots allocated.
    pub steps: u64,
}

/// How an interpreted program ran.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Execution {
    pub ending: Ending,
    /// Each way in which the run depended on something that the specification leaves open.
    pub unspecified: BTreeSet<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit(u8),
    /// The program was stopped, as by a failed bounds check. `exit` is what a shell would report
    /// for the compiled program, and `message` is a line for stderr.
    RuntimeError {
        message: String,
        exit: u8,
    },
    /// The program used up its [`Budget`], or the interpreter's memory or call depth.
    Exhausted(&'static str),
    OutputRefused,
}
