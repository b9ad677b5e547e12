//! An implementation under a variant: called with more flags, and blamed only for what they bring.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use anyhow::Result;
use rayon::prelude::*;

use super::pace::Pace;
use super::{Grader, Implementation, Judgement, Target, is_cut_short, is_past_deadline};
use crate::base::text;
use crate::model::case::Case;
use crate::model::course::{Flag, Variant, spelled};
use crate::model::profile::{self, Request};
use crate::model::result::{Failure, Stage, Verdict};
use crate::system::assembly::Assembly;

pub(crate) const FAILS_AT_BASELINE: &str =
    "it fails at baseline too, so the variant is not to blame";
const WIDE_CONSTANT: &str = "it has a constant of over 32 bits where the baseline cannot take one";

/// Where a profile's command wants a variant's flags.
const PLACEHOLDER: &str = "{flags}";

/// How many probes must time out under a variant before it seems to hang.
const HANG_PROBES: usize = 2;

/// The CPU time after which a case that has timed out is taken to hang under other flags too.
const HANG_PATIENCE: Duration = Duration::from_secs(1);

/// For the text of each case that has been tried at baseline, whether it fails there.
#[derive(Default)]
pub(super) struct BaselineRecord(Mutex<HashMap<String, bool>>);

impl<'g> Implementation<'g> {
    /// The same compiler under `variant`, or at baseline.
    pub(crate) fn under(&self, variant: Option<&Variant>) -> Result<Self> {
        let mut varied = self.with_flags(variant.map_or(&[], |it| &it.flags));
        varied.variant = variant.cloned().map(Arc::new);
        if variant.is_some() && !self.is_reference() {
            varied.hangs[usize::from(true)] |= varied.hangs_on_probes()?;
        }
        Ok(varied)
    }

    /// The same compiler at baseline, on the programs of the language of `grader`.
    pub(crate) fn in_language<'h>(&self, grader: &'h Grader) -> Result<Implementation<'h>> {
        Implementation::at_baseline(grader, self.target(), &self.program.folder)
    }

    /// Adds to a failure under a variant which of its flags bring it about.
    pub(crate) fn blame_flags(
        &self,
        case: &Case,
        verdict: Verdict,
        failure: &mut Failure,
    ) -> Result<()> {
        let Some(variant) = &self.variant else {
            return Ok(());
        };
        let trials = Trials {
            implementation: self,
            case,
            verdict,
            stage: failure.stage,
        };
        let needed = trials.needed(&variant.flags)?;
        let (cleared, at_fault) = trials.cleared_and_at_fault(variant, needed)?;
        (failure.flags, failure.needs_flags) = (spelled(&at_fault), spelled(&cleared));
        failure.variant = Some(variant.name.clone());
        let flags = failure.flags.join(" ");
        failure.actual = format!("with `{flags}`, {}", failure.actual);
        failure.cause = format!("{flags}: {}", failure.cause);
        Ok(())
    }

    /// Why a failure under a variant does not count, if it does not.
    pub(super) fn excuse(&self, case: &Case, verdict: Verdict) -> Result<Option<&'static str>> {
        if self.variant.is_none() {
            return Ok(None);
        }
        // Once tasks are calibrated, what fails in staff's code is left out. The baseline may be
        // in a task's files, and to break it must cost points.
        if self.grader.course.handout.is_empty() && self.fails_at_baseline(case)? {
            return Ok(Some(FAILS_AT_BASELINE));
        }
        // Right constant folding hands the supplied backend constants that no literal did.
        let is_supplied = verdict == Verdict::BadGeneratedCode
            && self.misplaces_wide_constant(case)?
            && match profile::wide_constant_probe(self.grader.course.language)? {
                Some(probe) => self.with_flags(&[]).misplaces_wide_constant(&probe)?,
                None => false,
            };
        Ok(is_supplied.then_some(WIDE_CONSTANT))
    }

    /// A command of the profile with the flags in it: at `{flags}`, or else at the end of `compile`.
    pub(super) fn flagged(&self, template: &[String], reach: Request) -> Vec<String> {
        // The reference optimises nothing, and has no such flags.
        let flags = if self.is_reference() {
            &[]
        } else {
            &self.flags[..]
        };
        let line = text::shell_line(flags.iter().map(String::as_str));
        let expand = |word: &String| match word.as_str() {
            PLACEHOLDER => flags.to_vec(),
            _ => vec![word.replace(PLACEHOLDER, &line)],
        };
        let mut words: Vec<_> = template.iter().flat_map(expand).collect();
        if reach == Request::Compile && !template.iter().any(|word| word.contains(PLACEHOLDER)) {
            words.extend_from_slice(flags);
        }
        words
    }

    /// Called with `flags`, and with no failure excused.
    fn with_flags(&self, flags: &[Flag]) -> Self {
        Self {
            variant: None,
            flags: flags.concat(),
            ..self.clone()
        }
    }

    fn is_reference(&self) -> bool {
        matches!(self.target(), Target::Reference { .. })
    }

    fn fails_at_baseline(&self, case: &Case) -> Result<bool> {
        let key = format!("{:?}", (&case.header, &case.program));
        let record = || {
            self.program
                .baseline
                .0
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        if let Some(&fails) = record().get(&key) {
            return Ok(fails);
        }
        let fails = matches!(self.with_flags(&[]).judge(case)?, Judgement::Failed(..));
        record().insert(key, fails);
        Ok(fails)
    }

    fn misplaces_wide_constant(&self, case: &Case) -> Result<bool> {
        let text = self.assembly_of(case)?.unwrap_or_default();
        Ok(Assembly::read(&text).is_ok_and(|assembly| assembly.misplaces_wide_constant()))
    }

    fn hangs_on_probes(&self) -> Result<bool> {
        let mut probes = profile::probes(self.grader.course.language)?;
        probes.retain(|probe| probe.header.expect.runs());
        probes.truncate(HANG_PROBES);
        let probing = Self {
            pace: Pace::Probing,
            ..self.clone()
        };
        let times_out = |probe| match probing.judge(probe) {
            Err(error) if is_past_deadline(&error) => Ok(false),
            judged => Ok(matches!(judged?, Judgement::Failed(Verdict::Timeout, _))),
        };
        let timeouts: Vec<_> = probes.par_iter().map(times_out).collect::<Result<_>>()?;
        Ok(!timeouts.is_empty() && !timeouts.contains(&false))
    }
}

/// Gives a failing case to the compiler again, with other flags.
struct Trials<'a> {
    implementation: &'a Implementation<'a>,
    case: &'a Case,
    verdict: Verdict,
    stage: Stage,
}

#[derive(PartialEq)]
enum Outcome {
    Passes,
    FailsAlike,
    /// It fails elsewhere, as when one flag is refused without another, or time is up.
    Unclear,
}

impl Trials<'_> {
    /// The flags of which none can be dropped without losing the failure.
    fn needed(&self, flags: &[Flag]) -> Result<Vec<Flag>> {
        let mut needed = flags.to_vec();
        let mut index = 0;
        while index < needed.len() && needed.len() > 1 {
            let mut fewer = needed.clone();
            fewer.remove(index);
            match self.outcome(&fewer)? {
                Outcome::FailsAlike => needed = fewer,
                Outcome::Passes | Outcome::Unclear => index += 1,
            }
        }
        Ok(needed)
    }

    /// Sets apart the needed flags with which another variant passes, unless that is all of them.
    fn cleared_and_at_fault(
        &self,
        failing: &Variant,
        needed: Vec<Flag>,
    ) -> Result<(Vec<Flag>, Vec<Flag>)> {
        let mut at_fault = needed.clone();
        for other in &self.implementation.grader.course.optimiser.variants {
            let mut rest = at_fault.clone();
            rest.retain(|flag| !other.flags.contains(flag));
            let would_tell = other != failing && !rest.is_empty() && rest != at_fault;
            if would_tell && self.outcome(&other.flags)? == Outcome::Passes {
                at_fault = rest;
            }
        }
        Ok(needed.into_iter().partition(|it| !at_fault.contains(it)))
    }

    fn outcome(&self, flags: &[Flag]) -> Result<Outcome> {
        let mut trial = self.implementation.with_flags(flags);
        if self.verdict == Verdict::Timeout {
            trial = trial.hurried(HANG_PATIENCE.max(trial.ample_time()));
        }
        Ok(match trial.judge(self.case) {
            Ok(Judgement::Pass) => Outcome::Passes,
            Ok(Judgement::Failed(_, failure)) if failure.stage == self.stage => Outcome::FailsAlike,
            Ok(_) => Outcome::Unclear,
            Err(error) if is_cut_short(&error) => Outcome::FailsAlike,
            Err(error) if is_past_deadline(&error) => Outcome::Unclear,
            Err(error) => return Err(error),
        })
    }
}
