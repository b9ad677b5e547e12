//! Works out how to call an implementation, and what it sets out to implement, by trying it on
//! tiny programs. No single probe decides: a faulty compiler may fail any of them.

use anyhow::{Context, Result};
use oat_reference::Edition;
use rayon::prelude::*;

use super::{Implementation, Judgement, Pace};
use crate::model::case::{Case, Expect};
use crate::model::course::LastStage;
use crate::model::profile::{self, Convention, Profile, Request};
use crate::model::result::{Stage, Verdict};
use crate::system::toolchain;

/// The probes that are tried first, of those that a language has. A profile that none of them bears
/// out is tried no further.
const BASIC_PROBES: [&str; 4] = ["prints", "returns", "ill_formed", "ill_typed"];

/// The compiler cannot do its work here, so its verdicts would say nothing about it.
#[derive(Debug, thiserror::Error)]
#[error(
    "the compiler cannot work on this machine, which seems to lack `{missing}`. Install that, or \
     let the compiler reach it with --allow-read or --allow-env, and grade again. It said:\n{said}"
)]
pub(crate) struct NeverStarts {
    /// The interpreter, command, module or library. It may be a file of the student's own.
    pub missing: String,
    pub said: String,
}

/// One way of calling the implementation, and how that went.
struct Trial<'g, 'p> {
    candidate: Implementation<'g>,
    results: Vec<(&'p Case, Judgement)>,
}

pub(super) fn detect(assumed: Implementation) -> Result<Implementation> {
    let course = &assumed.grader.course;
    let mut probes = profile::probes(course.language)?;
    probes.retain(|probe| probe.header.expect != Expect::TypeError || assumed.checks_types);
    probes.sort_by_key(|p| {
        (
            !BASIC_PROBES.contains(&p.id.as_str()),
            !p.header.expect.runs(),
        )
    });

    let profiles = match &course.profile {
        Some(profile) => vec![profile.clone()],
        None => Profile::candidates(course.language)?,
    };
    let candidate = |profile: &Profile, own_folder| Implementation {
        profile: profile.clone(),
        own_folder,
        pace: Pace::Probing,
        ..assumed.clone()
    };

    let mut search = Search::default();
    let as_stated = profiles
        .iter()
        .map(|p| candidate(p, p.own_folder == Some(true)));
    search.try_each(as_stated, &probes)?;
    if !(search.trials.iter()).any(|trial| trial.got_as_far_as_running() || trial.always_hangs(any))
    {
        let undecided = profiles.iter().filter(|p| p.own_folder.is_none());
        search.try_each(undecided.map(|p| candidate(p, true)), &probes)?;
    }
    // Of equals, `max_by_key` takes the last, and the first has priority.
    let Some(best) = search.trials.iter().rev().max_by_key(|trial| trial.fit()) else {
        let first_lack = search.untried.into_iter().next();
        return first_lack.map_or(Ok(assumed), |(_, missing)| Err(missing.into()));
    };
    let reread = best.reread(&probes)?;
    let best = reread.as_ref().unwrap_or(best);
    best.check_that_it_starts(&search.trials)?;
    let mut chosen = best.conclude(&search.trials);
    if !best.always_hangs(any) {
        let other = chosen.other_language(&best.results)?;
        if other.is_none() && best.is_a_guess() {
            chosen.require_a_known_call()?;
        }
        let doubt = other.or_else(|| chosen.unknown_language(&best.results));
        chosen.warnings.extend(doubt);
    }
    chosen.warnings.extend(best.check_routes(search.untried)?);
    Ok(chosen)
}

#[derive(Default)]
struct Search<'g, 'p> {
    trials: Vec<Trial<'g, 'p>>,
    /// The candidates that need a tool which this machine lacks.
    untried: Vec<(Implementation<'g>, toolchain::Error)>,
}

impl<'g, 'p> Search<'g, 'p> {
    fn try_each(
        &mut self,
        candidates: impl Iterator<Item = Implementation<'g>>,
        probes: &'p [Case],
    ) -> Result<()> {
        for candidate in candidates {
            match candidate.require_tools() {
                Err(toolchain::Error::Process(error)) => return Err(error.into()),
                Err(missing) => self.untried.push((candidate, missing)),
                Ok(()) => self.trials.push(Trial::run(candidate, probes)?),
            }
            if (self.trials.last()).is_some_and(|t| t.is_flawless() || t.always_hangs(any)) {
                break;
            }
        }
        Ok(())
    }
}

/// Picks out probes by what they expect.
type Kind = fn(Expect) -> bool;

fn any(_: Expect) -> bool {
    true
}

fn runs(expect: Expect) -> bool {
    expect.runs()
}

fn ill_formed(expect: Expect) -> bool {
    expect == Expect::SyntaxError
}

fn ill_typed(expect: Expect) -> bool {
    expect == Expect::TypeError
}

fn is_timeout(judgement: &Judgement) -> bool {
    matches!(judgement, Judgement::Failed(Verdict::Timeout, _))
}

impl<'g, 'p> Trial<'g, 'p> {
    fn run(candidate: Implementation<'g>, probes: &'p [Case]) -> Result<Self> {
        let mut trial = Self {
            candidate,
            results: Vec::new(),
        };
        let is_basic = |probe: &Case| BASIC_PROBES.contains(&probe.id.as_str());
        let (basic, further) = probes.split_at(probes.partition_point(is_basic));
        trial.try_probes(basic)?;
        let is_tentative = trial.candidate.grader.course.profile.is_none() && !trial.is_derived();
        let is_unlikely = trial.fit() == (0, 0) && is_tentative;
        if is_unlikely || trial.always_hangs(any) {
            return Ok(trial);
        }
        if trial.candidate.grader.course.edition.is_none() {
            trial.candidate.detect_edition()?;
        }
        // One more timeout is enough to believe that every program hangs.
        let (second, rest) =
            further.split_at(usize::from(trial.always_hangs(runs)).min(further.len()));
        trial.try_probes(second)?;
        let hangs = trial.always_hangs(runs);
        trial.try_probes(&rest[rest.partition_point(|p| hangs && p.header.expect.runs())..])?;
        Ok(trial)
    }

    /// The trial once the compiler's answers have been looked at closely, if there is cause to.
    fn reread(&self, probes: &'p [Case]) -> Result<Option<Self>> {
        let candidate = &self.candidate;
        let has_none_of = |kind| self.tried(kind) > 0 && self.passed(kind) == 0;
        let is_suspect = candidate.profile.answer.convention == Convention::Open
            || has_none_of(ill_formed)
            || (has_none_of(ill_typed) && !candidate.type_checker_is_in_doubt());
        let understood = if !is_suspect || self.always_hangs(runs) {
            None
        } else if self.is_a_guess() {
            candidate.understood_in_any_way()?
        } else {
            Some(candidate.clone().understood()?)
        };
        Ok(match understood {
            None => None,
            Some(candidate) if candidate.profile.name == self.candidate.profile.name => {
                Some(Self {
                    candidate,
                    results: self.results.clone(),
                })
            }
            Some(derived) => Some(Self::run(derived, probes)?),
        })
    }

    /// Whether the profile was not set, and nothing speaks for it.
    fn is_a_guess(&self) -> bool {
        let Implementation {
            grader, profile, ..
        } = &self.candidate;
        let (passed, understood) = self.fit();
        // A profile that knows a course's own messages is borne out by any of them.
        let is_recognised = understood > 0 && profile.answer.names_phases();
        grader.course.profile.is_none() && passed == 0 && !is_recognised && !self.is_derived()
    }

    fn is_derived(&self) -> bool {
        let Implementation {
            grader, profile, ..
        } = &self.candidate;
        grader.course.profile.is_none() && profile.name == profile::DERIVED
    }

    fn try_probes(&mut self, probes: &'p [Case]) -> Result<()> {
        let results = (probes.par_iter()).map(|probe| Ok((probe, self.candidate.judge(probe)?)));
        let results: Vec<_> = results.collect::<Result<_>>()?;
        self.results.extend(results);
        Ok(())
    }

    fn judgements(&self, kind: Kind) -> impl Iterator<Item = &Judgement> {
        let results = self.results.iter();
        results.filter_map(move |(probe, judgement)| kind(probe.header.expect).then_some(judgement))
    }

    fn tried(&self, kind: Kind) -> usize {
        self.judgements(kind).count()
    }

    fn passed(&self, kind: Kind) -> usize {
        let passes = self
            .judgements(kind)
            .filter(|j| matches!(j, Judgement::Pass));
        passes.count()
    }

    fn always_hangs(&self, kind: Kind) -> bool {
        self.tried(kind) > 0 && self.judgements(kind).all(is_timeout)
    }

    fn got_as_far_as_running(&self) -> bool {
        (self.fit().0 > 0 && self.passed(runs) > 0)
            || (self.judgements(runs))
                .any(|j| matches!(j, Judgement::Failed(_, f) if f.stage == Stage::Run))
    }

    /// How well the profile fits: the probes passed, then the failures that it at least understood.
    fn fit(&self) -> (usize, usize) {
        let knows_messages = self.candidate.profile.answer.knows_rejections_by_message();
        let understood = self.judgements(any).filter(|judgement| match judgement {
            Judgement::Failed(Verdict::WronglyRejected, _) => knows_messages,
            Judgement::Failed(Verdict::CompilerCrash, failure) => {
                knows_messages && failure.stage == Stage::Codegen
            }
            Judgement::Failed(_, failure) => matches!(failure.stage, Stage::Link | Stage::Run),
            Judgement::Pass | Judgement::Skipped(_) => false,
        });
        // A profile that reads every answer as acceptance would pass all that is not run.
        let is_telling = self.candidate.runs_programs() || self.passed(Expect::is_rejection) > 0;
        let passed = if is_telling { self.passed(any) } else { 0 };
        (passed, understood.count())
    }

    /// Whether no other profile could do better.
    fn is_flawless(&self) -> bool {
        let has_no_checker =
            self.candidate.type_checker_is_in_doubt() && self.passed(ill_typed) == 0;
        let excused = if has_no_checker {
            self.tried(ill_typed)
        } else {
            0
        };
        self.passed(any) + excused == self.tried(any)
    }

    /// One probe that misses a module may be a bug. All of a kind missing one is not.
    fn lack(&self, kind: Kind) -> Option<NeverStarts> {
        let lacks = self.judgements(kind).map(|judgement| {
            let Judgement::Failed(_, failure) = judgement else {
                return None;
            };
            let said = &failure.messages.as_ref()?.text;
            Some(NeverStarts {
                missing: profile::missing_from_machine(said)?,
                said: String::from_utf8_lossy(said).into(),
            })
        });
        lacks.collect::<Option<Vec<_>>>()?.into_iter().next()
    }

    /// If no way of calling the compiler works, any of them may be the one that shows why.
    fn check_that_it_starts(&self, trials: &[Self]) -> Result<(), NeverStarts> {
        let lack = match self.fit().0 {
            0 => trials.iter().rev().find_map(|trial| trial.lack(any)),
            _ => None,
        };
        lack.or_else(|| self.lack(runs)).map_or(Ok(()), Err)
    }

    /// The candidate, with what the probes have shown about it.
    fn conclude(&self, trials: &[Self]) -> Implementation<'g> {
        let mut chosen = self.candidate.clone();
        chosen.pace = Pace::Full;
        chosen.hangs = [self.always_hangs(|e| !e.runs()), self.always_hangs(runs)];
        chosen.notes.push(self.reason_for_profile(trials));
        if self.is_derived() {
            chosen.notes.extend(chosen.profile_as_notes());
        }
        if chosen.own_folder {
            let note = "The compiler needs its own folder, so each run gets links to its files.";
            chosen.notes.push(note.into());
        }
        if let Some(Edition { name, about, .. }) = chosen.edition {
            let how = match chosen.grader.course.edition {
                Some(_) => "as set",
                None => "as detected; --edition fixes it",
            };
            chosen
                .notes
                .push(format!("Edition {name} ({how}): {about}."));
        }
        if chosen.type_checker_is_in_doubt() && 2 * self.passed(ill_typed) < self.tried(ill_typed) {
            chosen.checks_types = false;
            let note = "The compiler shows no type checker, so type errors are skipped; \
                --type-checker yes grades them.";
            chosen.notes.push(note.into());
        }
        let last_phase: Kind = if chosen.checks_types {
            ill_typed
        } else {
            Expect::is_rejection
        };
        chosen.accepts_anything = self.passed(last_phase) == 0 && self.passed(runs) > 0;
        let ran = |(probe, judgement): &(&Case, _)| {
            probe.header.expect == Expect::Run && matches!(judgement, Judgement::Pass)
        };
        chosen.runs_something = self.results.iter().any(ran);
        if !chosen.runs_programs() {
            let why = match chosen.grader.course.stage {
                LastStage::Run => "The profile has no way to run programs",
                LastStage::Parse | LastStage::Types => "The course stops before code generation",
            };
            chosen
                .notes
                .push(format!("{why}, so `run` cases only have to be accepted."));
        }
        chosen
    }

    fn reason_for_profile(&self, trials: &[Self]) -> String {
        let Profile { name, about, .. } = &self.candidate.profile;
        let about = about.as_ref().map_or(String::new(), |a| format!(": {a}"));
        let (passed, tried) = (self.passed(any), self.tried(any));
        if self.candidate.grader.course.profile.is_some() {
            let doubt = match passed {
                0 => ", so check that it fits this compiler",
                _ => "",
            };
            return format!(
                "Profile {name} (as set){about}. It passes {passed} of {tried} probes{doubt}."
            );
        }
        if self.is_derived() {
            return format!(
                "Profile {name} from how the compiler treats valid and invalid probes, since no \
                 built-in one reads all its answers. It passes {passed} of {tried} probes. To keep \
                 it, save these lines as a file, and give that to --profile:"
            );
        }
        if self.fit().0 == 0 {
            return format!(
                "Profile {name} (a guess){about}. The probes bear out no profile; \
                 if the compiler is called in another way, give --profile."
            );
        }
        let rivals = (trials.iter())
            .filter(|t| t.candidate.own_folder == self.candidate.own_folder)
            .filter(|t| t.candidate.profile.name != *name && t.fit().0 > 0)
            .map(|t| format!(", {} passes {}", t.candidate.profile.name, t.passed(any)));
        let rivals: String = rivals.collect();
        format!(
            "Profile {name} (as detected; --profile fixes it){about}. \
             It passes {passed} of {tried} probes{rivals}."
        )
    }

    /// A route that could not be tried must not cost the student anything unnoticed. It is an
    /// error if the chosen one hardly works, and a warning if it mostly does.
    fn check_routes(
        &self,
        untried: Vec<(Implementation, toolchain::Error)>,
    ) -> Result<Option<String>> {
        let (passed, tried) = (self.passed(runs), self.tried(runs));
        if passed == tried || self.always_hangs(any) {
            return Ok(None);
        }
        for (candidate, missing) in untried {
            if !self.yields_output(&candidate)? {
                continue;
            }
            let name = &candidate.profile.name;
            if 2 * passed < tried {
                return Err(missing)
                    .context(format!("this compiler seems to need the profile {name}"));
            }
            return Ok(Some(format!(
                "The profile {name} might do better: {missing}"
            )));
        }
        Ok(None)
    }

    fn yields_output(&self, candidate: &Implementation) -> Result<bool> {
        for (probe, _) in self.results.iter().filter(|(p, _)| p.header.expect.runs()) {
            let wrote = candidate.attempt(|attempt| {
                attempt.ask(Request::Compile, &probe.source())?;
                Ok(attempt.has_output())
            })?;
            if wrote {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Implementation<'_> {
    pub(super) fn type_checker_is_in_doubt(&self) -> bool {
        let course = &self.grader.course;
        course.type_checker.is_none() && course.language.type_checker_is_optional()
    }
}
