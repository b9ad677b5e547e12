//! Makes sure that the profile reads what the compiler means, so that no right answer counts as wrong.
//!
//! `contrast` puts invalid probes beside their twins. Where the compiler tells them apart and the
//! profile does not, `rules` derives a profile from the difference, or there is no grade.

mod calls;
mod contrast;
mod habits;
mod refusal;
mod rules;
mod sample;

use std::sync::Arc;

use anyhow::Result;
use oat_reference::Phase;
use toml::{Table, toml};

pub(super) use self::contrast::Contrast;
use self::contrast::Pair;
use self::sample::Sample;
use super::Implementation;
use crate::model::case::{Case, Expect};
use crate::model::course::LastStage;
use crate::model::profile::{self, Answer, Convention, Profile};

/// The built-in profile that assumes the least about how a compiler is called.
const BARE_CALL: &str = "exit-status";

const DERIVED: &str = "The profile was derived from a few tiny programs. If the compiler answers in \
    another way on others, the score is too low: compare the failures with the profile above.";

impl Implementation<'_> {
    /// The same, under a derived profile if its own misreads the compiler.
    pub(super) fn understood(mut self) -> Result<Self> {
        let probes = self.answer_probes()?;
        let contrast = Contrast::take(&self, &probes)?;
        let misread = contrast.misread();
        if let Some(pair) = misread.first() {
            // What a convention calls a crash may be one, so only staff can make it a rejection.
            let is_plain = self.profile.answer.convention == Convention::Open
                || misread
                    .iter()
                    .all(|it| it.invalid.reply.answer != Answer::Crashed);
            let refusal = match self.derive(&contrast, &probes)? {
                Some(derived) if is_plain && self.grader.course.profile.is_none() => {
                    return Ok(derived);
                }
                better => {
                    refusal::misread(&self.profile, pair, better.as_ref().map(|it| &it.profile))
                }
            };
            if misread
                .iter()
                .any(|it| it.twin.reply.answer != Answer::Accepted)
            {
                return Err(refusal);
            }
            // A homework that grades no rejection can do without reading one.
            self.unread_rejections = Some(refusal.to_string());
            return Ok(self);
        }
        if let Some(expect) = contrast.crashes_to_reject() {
            let kind = if expect == Expect::TypeError {
                "ill-typed"
            } else {
                "ill-formed"
            };
            self.warnings.push(format!(
                "The compiler crashes on every {kind} probe, and a crash is never a rejection. If \
                 your course lets it reject in that way, say so in a profile: see the key `crashed`."
            ));
        }
        self.contrast = Some(Arc::new(contrast));
        Ok(self)
    }

    /// For a compiler that no built-in profile fits: a way of calling it, and of reading it.
    pub(super) fn understood_in_any_way(&self) -> Result<Option<Self>> {
        let probes = self.answer_probes()?;
        let Some(simplest) = simplest_error(&probes) else {
            return Ok(None);
        };
        let bare = Profile::built_in(BARE_CALL)?;
        let has_convention = !bare.is_detected_for(self.grader.course.language);
        let mut calls = match has_convention {
            true => {
                let input = self.profile.input(self.grader.course.language);
                vec![self.profile.clone(), bare.derived(toml! { input = input })?]
            }
            false => vec![bare.clone()],
        };
        let mut next = 0;
        while let Some(profile) = calls.get(next).cloned() {
            let mut said = Vec::new();
            for own_folder in [false, true] {
                let candidate = Self {
                    profile: profile.clone(),
                    own_folder,
                    ..self.clone()
                };
                let pair = Pair::take(&candidate, simplest)?;
                if !pair.invalid.is_like(&pair.twin) && !pair.twin.has_crashed {
                    let contrast = Contrast::take(&candidate, &probes)?;
                    if let Some(derived) = candidate.derive(&contrast, &probes)? {
                        return derived.with_something_to_run().map(Some);
                    }
                }
                said.push(pair.twin);
            }
            if next == 0 && !has_convention {
                let others = calls::others(&said).into_iter();
                calls.extend(others.filter_map(|keys| bare.derived(keys).ok()));
            }
            next += 1;
        }
        Ok(None)
    }

    /// Where no convention says how to call a compiler, one that seems to get nothing right may only
    /// have been called wrongly. One that does nothing at all is what it seems.
    pub(super) fn require_a_known_call(&self) -> Result<()> {
        let (bare, probes) = (Profile::built_in(BARE_CALL)?, self.answer_probes()?);
        let is_open = bare.is_detected_for(self.grader.course.language);
        let (true, Some(simplest)) = (is_open, simplest_error(&probes)) else {
            return Ok(());
        };
        let candidate = Self {
            profile: bare,
            own_folder: false,
            ..self.clone()
        };
        let pair = Pair::take(&candidate, simplest)?;
        let is_idle = |it: &Sample| it.lines.is_empty() && it.files.is_empty();
        match is_idle(&pair.twin) && pair.invalid.is_like(&pair.twin) {
            true => Ok(()),
            false => Err(refusal::never_told_apart(&pair)),
        }
    }

    /// Where the convention is open, an invalid program that seems to get through may have been
    /// rejected in a way that no probe was.
    pub(super) fn require_answer_to_be_read(&self, case: &Case) -> Result<()> {
        let is_open = self.profile.answer.convention == Convention::Open;
        let (Some(contrast), Some(twin), true) = (&self.contrast, case.twin_source(), is_open)
        else {
            return Ok(());
        };
        let language = self.grader.course.language;
        let is_contested = |source: &[u8]| {
            let analysis = language.analyse(&self.adapted(source), Phase::Types, &self.options());
            !analysis.points.is_empty()
        };
        if is_contested(&case.source()) || is_contested(&twin) {
            return Ok(());
        }
        let request = self.request_for(case.header.expect);
        if !contrast.finds_unusual(&Sample::take(self, request, &case.source())?) {
            return Ok(());
        }
        let wider = contrast.with(Pair::take(self, case)?);
        let Some(pair) = wider.misread().into_iter().find(|it| it.id == case.id) else {
            return Ok(());
        };
        let mut probes = self.answer_probes()?;
        probes.push(case.clone());
        let better = self.derive(&wider, &probes)?;
        let better = better.as_ref().map(|it| &it.profile);
        Err(refusal::misread(&self.profile, pair, better))
    }

    /// The lines of a derived profile, for the report.
    pub(super) fn profile_as_notes(&self) -> Vec<String> {
        let text = refusal::indented(&self.profile);
        text.lines().map(String::from).collect()
    }

    /// `None` unless the derived profile holds up when the `probes` are tried again under it.
    fn derive(&self, contrast: &Contrast, probes: &[Case]) -> Result<Option<Self>> {
        // Such a profile is a course's own, and takes every other exception for a crash.
        if self.profile.answer.names_phases() || contrast.told_apart().is_empty() {
            return Ok(None);
        }
        let mut keys = Table::from_iter(contrast.rules().map(|it| ("answer".into(), it.into())));
        keys.extend(self.own_folder.then(|| ("own_folder".into(), true.into())));
        if self.profile.output.is_none() && self.grader.toolchain.is_some() {
            for (extension, kind) in [(".ll", "llvm"), (".s", "assembly")] {
                if let Some(file) = contrast.file_written(extension) {
                    keys.extend(toml! { [output] file = file kind = kind });
                }
            }
        }
        let Ok(profile) = self.profile.derived(keys) else {
            return Ok(None);
        };
        let mut derived = Self {
            profile,
            ..self.clone()
        };
        let again = Contrast::take(&derived, probes)?;
        let read = again.pairs.iter().filter(|it| it.is_read_rightly());
        let holds_up = again.is_understood() && read.count() >= contrast.told_apart().len();
        derived.warnings = vec![DERIVED.into()];
        derived.contrast = Some(Arc::new(again));
        Ok(holds_up.then_some(derived))
    }

    /// Programs that were only accepted must not pass for programs that ran.
    fn with_something_to_run(self) -> Result<Self> {
        let has_to_run =
            self.grader.toolchain.is_some() && self.grader.course.stage == LastStage::Run;
        if has_to_run && !self.runs_programs() {
            return Err(refusal::no_output(&self.profile));
        }
        self.require_tools()?;
        Ok(self)
    }

    fn answer_probes(&self) -> Result<Vec<Case>> {
        let language = self.grader.course.language;
        let mut probes = profile::probes(language)?;
        probes.extend(profile::further_answer_probes(language)?);
        let has_checker = self.checks_types && !self.type_checker_is_in_doubt();
        probes.retain(|probe| probe.header.expect != Expect::TypeError || has_checker);
        Ok(probes)
    }
}

fn simplest_error(probes: &[Case]) -> Option<&Case> {
    probes.iter().find(|probe| probe.id == "ill_formed")
}
