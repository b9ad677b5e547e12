//! How good a variant's code is, program by program, beside that of another variant.

use serde::{Deserialize, Serialize};

use super::Verdict;

/// The comparisons behind the points of one `[[quality]]` table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quality {
    /// The name of its entry in [`Grade::groups`](super::Grade::groups).
    pub(crate) group: String,
    pub(crate) variant: String,
    pub(crate) against: String,
    pub(crate) measure: Measure,
    pub(crate) thresholds: Vec<Threshold>,
    /// Ordered by id. A student's view of a hidden group has none.
    pub(crate) programs: Vec<Comparison>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Measure {
    /// The memory operands in the assembly, or its instructions: whichever compares better.
    Static,
    /// The instructions of the assembly that a run executes.
    Executed,
}

/// A program earns `credit`, a share of 1, if its count is below this multiple of the other's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Threshold {
    pub below: f64,
    pub credit: f64,
}

/// One program, as the variant and its yardstick translate it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Comparison {
    pub id: String,
    /// A digest of the case, by which a later run knows that the counts still stand.
    pub digest: String,
    pub against: Sample,
    pub variant: Sample,
    /// `None` if the program does not count.
    pub credit: Option<f64>,
    /// Whether the samples are those of a mix. A student's view then has no counts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mixed: bool,
}

impl Comparison {
    pub fn new(id: String, digest: String, [against, variant]: [Sample; 2]) -> Self {
        Self {
            id,
            digest,
            against,
            variant,
            credit: None,
            mixed: false,
        }
    }
}

/// What one way of calling the compiler made of a program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub verdict: Verdict,
    /// Present if the program ran rightly and could be counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counts: Option<Counts>,
    /// Why the program was skipped, or could not be counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub instructions: u64,
    pub memory_operands: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub executed: Option<u64>,
}

impl Quality {
    pub(crate) fn give_credit(&mut self) {
        for index in 0..self.programs.len() {
            self.programs[index].credit = self.credit_for(&self.programs[index]);
        }
    }

    /// Whether a program's count is below the yardstick's. One whose counts are withheld was taken
    /// from a mix for doing better.
    pub(crate) fn is_below(&self, program: &Comparison) -> bool {
        self.contest(program)
            .map_or(program.mixed, |it| it.own < it.other)
    }

    /// `None` where a failure is not the variant's, or there is nothing to compare it with.
    pub(crate) fn credit_for(&self, program: &Comparison) -> Option<f64> {
        // A failure that the baseline shares has become `Skipped`.
        if program.variant.verdict.is_failure() || program.against.verdict == Verdict::NotRun {
            return Some(0.0);
        }
        let ratio = self.contest(program)?.ratio();
        let met = self.thresholds.iter().filter(|it| ratio < it.below);
        Some(met.map(|it| it.credit).fold(0.0, f64::max))
    }

    /// Why a program has no ratio, if it has none.
    pub(crate) fn remark_on(&self, program: &Comparison) -> Option<String> {
        let of = |sample: &Sample| match (&sample.note, sample.counts) {
            (_, Some(_)) => None,
            (Some(note), None) => Some(note.clone()),
            (None, None) => Some(sample.verdict.to_string()),
        };
        let of_yardstick = || Some(format!("with {}: {}", self.against, of(&program.against)?));
        of(&program.variant).or_else(of_yardstick)
    }

    /// The two counts that decide a program's credit.
    pub(crate) fn contest(&self, program: &Comparison) -> Option<Contest> {
        let (own, other) = (program.variant.counts?, program.against.counts?);
        let contest = |unit, own, other| Contest { unit, own, other };
        if self.measure == Measure::Executed {
            return Some(contest("executed", own.executed?, other.executed?));
        }
        let operands = contest(
            "memory operands",
            own.memory_operands,
            other.memory_operands,
        );
        let instructions = contest("instructions", own.instructions, other.instructions);
        let is_better = instructions.ratio() < operands.ratio();
        Some(if is_better { instructions } else { operands })
    }
}

/// A count of the variant's, and the same count of the yardstick's.
pub(crate) struct Contest {
    pub unit: &'static str,
    pub own: u64,
    pub other: u64,
}

impl Contest {
    pub fn ratio(&self) -> f64 {
        match self.own == self.other {
            true => 1.0,
            false => self.own as f64 / self.other as f64,
        }
    }
}

impl Sample {
    pub fn without_counts(verdict: Verdict, note: Option<String>) -> Self {
        Self {
            verdict,
            counts: None,
            note,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counted(memory_operands: u64, instructions: u64) -> Sample {
        let counts = Counts {
            instructions,
            memory_operands,
            executed: Some(instructions),
        };
        Sample {
            counts: Some(counts),
            ..Sample::without_counts(Verdict::Pass, None)
        }
    }

    #[test]
    fn credit_follows_the_thresholds_and_needs_right_output() {
        use Measure::{Executed, Static};
        let uncounted = |verdict| Sample::without_counts(verdict, None);
        for (measure, variant, against, credit) in [
            (Executed, counted(9, 89), counted(0, 100), Some(1.0)),
            (Executed, counted(0, 90), counted(9, 100), Some(0.5)),
            (Executed, counted(0, 100), counted(9, 100), Some(0.0)),
            (Static, counted(1, 200), counted(9, 100), Some(1.0)),
            (Static, counted(9, 99), counted(0, 100), Some(0.5)),
            (Static, counted(0, 100), counted(0, 100), Some(0.0)),
            (
                Static,
                uncounted(Verdict::WrongOutput),
                counted(9, 9),
                Some(0.0),
            ),
            (Static, uncounted(Verdict::Skipped), counted(9, 9), None),
            (
                Static,
                counted(1, 1),
                uncounted(Verdict::ProgramCrash),
                None,
            ),
        ] {
            let thresholds = [(0.9, 1.0), (1.0, 0.5)];
            let quality = Quality {
                group: String::new(),
                variant: String::new(),
                against: String::new(),
                measure,
                thresholds: thresholds
                    .map(|(below, credit)| Threshold { below, credit })
                    .into(),
                programs: Vec::new(),
            };
            let program = Comparison::new(String::new(), String::new(), [against, variant]);
            assert_eq!(quality.credit_for(&program), credit, "{program:?}");
        }
    }
}
