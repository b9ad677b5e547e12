//! Counts the instructions that a compiler writes for a program, and those that a run executes.

use anyhow::Result;

use super::attempt::Attempt;
use super::observation::{Product, Trace};
use super::{Implementation, Judgement, is_past_deadline};
use crate::model::case::{Case, Expect, Header};
use crate::model::profile::{Answer, OutputKind, Request};
use crate::model::result::{Counts, Measure, Sample, Verdict};
use crate::system::assembly::{self, Assembly};
use crate::system::process::Ending;

const PAST_DEADLINE: &str = "the deadline passed before it was run";
const HANGS: &str = "the compiler timed out on every probe under these flags";
const NO_ASSEMBLY: &str = "the compiler wrote no assembly when it was asked again";
const RUNS_OTHERWISE: &str = "the program runs differently while its instructions are counted";

impl Implementation<'_> {
    pub(crate) fn writes_assembly(&self) -> bool {
        (self.profile.output.as_ref()).is_some_and(|output| output.kind == OutputKind::Assembly)
    }

    /// The verdict on a `run` case and, if it passes, the counts that `measure` needs.
    pub(crate) fn sample(&self, case: &Case, measure: Measure) -> Result<Sample> {
        let uncounted = |verdict, note: &str| Sample::without_counts(verdict, Some(note.into()));
        if self.seems_to_hang_on(Expect::Run) {
            return Ok(uncounted(Verdict::NotRun, HANGS));
        }
        let sample = self.judge(case).and_then(|judgement| match judgement {
            Judgement::Skipped(reason) => Ok(uncounted(Verdict::Skipped, reason)),
            Judgement::Failed(verdict, _) => Ok(Sample::without_counts(verdict, None)),
            Judgement::Pass => {
                let counted = self.attempt(|attempt| self.count(attempt, case, measure))?;
                Ok(Sample {
                    verdict: Verdict::Pass,
                    counts: counted.as_ref().ok().copied(),
                    note: counted.err(),
                })
            }
        });
        match sample {
            Err(error) if is_past_deadline(&error) => Ok(uncounted(Verdict::NotRun, PAST_DEADLINE)),
            sample => sample,
        }
    }

    /// `None` if the compiler writes none.
    pub(super) fn assembly_of(&self, case: &Case) -> Result<Option<Vec<u8>>> {
        self.attempt(|attempt| self.compile(attempt, case))
    }

    fn compile(&self, attempt: &mut Attempt, case: &Case) -> Result<Option<Vec<u8>>> {
        let reply = attempt.ask(Request::Compile, &self.adapted(&case.source()))?;
        match self.output_file() {
            Some(file) if reply.answer == Answer::Accepted && self.writes_assembly() => {
                Ok(attempt.dir.read(file)?)
            }
            _ => Ok(None),
        }
    }

    /// The inner error says why there are no counts.
    fn count(
        &self,
        attempt: &mut Attempt,
        case: &Case,
        measure: Measure,
    ) -> Result<Result<Counts, String>> {
        let (Some(text), Some(file)) = (self.compile(attempt, case)?, self.output_file()) else {
            return Ok(Err(NO_ASSEMBLY.into()));
        };
        let assembly = match Assembly::read(&text) {
            Ok(assembly) => assembly,
            Err(uncountable) => return Ok(Err(uncountable.to_string())),
        };
        let mut counts = Counts {
            instructions: assembly.instruction_count(),
            memory_operands: assembly.memory_operand_count(),
            executed: None,
        };
        if measure == Measure::Executed {
            attempt
                .dir
                .write(file, &assembly::with_counter(&assembly))?;
            (attempt.dir).write(assembly::COUNT_FILE, &assembly::EMPTY_COUNT)?;
            let product = attempt.run_output(&case.header)?;
            let file = attempt.dir.read(assembly::COUNT_FILE)?.unwrap_or_default();
            counts.executed = assembly::count_in(&file);
            let is_right = matches!(product, Product::Ran(run) if self.meets(&case.header, &run));
            if !is_right || counts.executed.is_none() {
                return Ok(Err(RUNS_OTHERWISE.into()));
            }
        }
        Ok(Ok(counts))
    }

    fn meets(&self, header: &Header, run: &Trace) -> bool {
        let compared = |stdout| self.profile.output.as_ref().map(|it| it.comparable(stdout));
        header.expected_exit().map(Ending::Exited) == Some(run.ending)
            && header.expected_stdout().and_then(compared) == compared(&run.stdout)
    }
}
