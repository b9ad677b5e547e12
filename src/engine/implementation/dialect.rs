//! Finds out which edition a compiler is for, and whether it is for another language altogether.

use anyhow::Result;
use oat_reference::{Edition, Feature, Language, Options, Phase};

use super::observation::Reply;
use super::{Grader, Implementation, Judgement};
use crate::model::case::{Case, Expect, Header};
use crate::model::course::Course;
use crate::model::profile::{self, Answer, Profile, Request};
use crate::model::result::{Stage, Subject, Verdict};

impl Implementation<'_> {
    pub(super) fn detect_edition(&mut self) -> Result<()> {
        let language = self.grader.course.language;
        if language.features().is_empty() {
            self.edition = self.first_edition_not_refused()?;
            return Ok(());
        }
        let mut missing = Vec::new();
        for feature in language.features() {
            if self.lacks(feature)? {
                missing.push(feature.point);
            }
        }
        self.edition = Edition::without(language, &missing);
        Ok(())
    }

    /// The parser is the course's, and the type checker the student's: only the parser's refusal
    /// shows what the course lacks.
    fn lacks(&mut self, feature: &Feature) -> Result<bool> {
        let reply = self.reply_to(Request::Parse, feature.probe.as_bytes())?;
        if !reply.is_rejection() || reply.rejected_in() == Some(Phase::Types) {
            return Ok(false);
        }
        let control = self.reply_to(Request::Parse, feature.control.as_bytes())?;
        if control.is_rejection() && control.rejected_in() != Some(Phase::Types) {
            return Ok(false);
        }
        if reply.rejected_in().is_none() {
            let Feature { point, without, .. } = feature;
            self.warnings.push(format!(
                "The compiler rejects the probe for {point}, and the profile cannot tell whether \
                 its parser does. If in your course {without}, set --edition no-{point}."
            ));
        }
        Ok(reply.rejected_in().is_some())
    }

    fn first_edition_not_refused(&self) -> Result<Option<&'static Edition>> {
        let editions = self.grader.course.language.editions();
        for edition in editions {
            let Some((phase, source)) = edition.probe else {
                return Ok(Some(edition));
            };
            let reply = self.reply_to(phase.into(), source.as_bytes())?;
            if !reply.is_rejection() || reply.rejected_in().is_some_and(|found| found != phase) {
                return Ok(Some(edition));
            }
        }
        Ok(editions.first())
    }

    /// A warning, if the `results` of the probes suggest a compiler for another of our languages.
    pub(super) fn other_language(&self, results: &[(&Case, Judgement)]) -> Result<Option<String>> {
        let ours = self.grader.course.language;
        let valid = results.iter().filter(|(probe, _)| is_valid(probe));
        let has_parser = results
            .iter()
            .any(|(probe, judgement)| match probe.header.expect {
                Expect::SyntaxError => matches!(judgement, Judgement::Pass),
                _ => is_valid(probe) && is_refused_by_parser(judgement),
            });
        for &other in oat_reference::languages() {
            // A compiler for `other` would get nowhere with what only our language has.
            let mut only_ours = valid.clone().filter(|(probe, _)| !parses(other, probe));
            // Another version reads the same files, so only its parser can show which it is for.
            let gets_nowhere = |judgement| match other.extension() == ours.extension() {
                true => !self.language_is_fixed() && is_refused_by_parser(judgement),
                false => !got_past_parser(judgement),
            };
            // A course's later compilers keep its backend, so one that has a parser for our
            // programs is not just a backend.
            if other.name() != ours.name()
                && (other.grades_invalid_programs() || !has_parser)
                && only_ours.all(|(_, judgement)| gets_nowhere(judgement))
                && self.reads(other, valid.clone().all(|(probe, _)| parses(other, probe)))?
            {
                return Ok(Some(format!(
                    "This seems to be a compiler for {}, and it was graded as {}. If so, this \
                     score means nothing: grade it with --lang {}.",
                    other.title(),
                    ours.title(),
                    other.name()
                )));
            }
        }
        Ok(None)
    }

    /// A warning, if the parser refuses valid probes.
    pub(super) fn unknown_language(&self, results: &[(&Case, Judgement)]) -> Option<String> {
        let unparsed = results
            .iter()
            .filter(|(probe, it)| is_valid(probe) && is_refused_by_parser(it));
        let unparsed = Vec::from_iter(unparsed.map(|(probe, _)| probe.id.as_str()));
        (!self.language_is_fixed() && !unparsed.is_empty()).then(|| {
            format!(
                "The parser refuses tiny programs that every course in {} accepts (the probes {}). \
                 Unless the parser is unfinished, this compiler is for another language, and the \
                 score means nothing.",
                self.grader.course.language.title(),
                unparsed.join(", ")
            )
        })
    }

    /// Where staff have named the language, a parser that lacks some of it is just unfinished.
    fn language_is_fixed(&self) -> bool {
        self.grader.course.states_language && self.grader.course.file.is_some()
    }

    /// Whether, called in some way, the compiler tells the valid probes of `language` from the ill
    /// formed. If `language` `includes_ours`, it must have something more to show.
    fn reads(&self, language: &'static dyn Language, includes_ours: bool) -> Result<bool> {
        let ours = self.grader.course.language;
        let mut probes = profile::probes(language)?;
        probes.retain(|probe| is_valid(probe) || probe.header.expect == Expect::SyntaxError);
        if !language.grades_invalid_programs() {
            // Even a backend has a parser, unlike a program that answers yes to everything.
            probes.push(Case::new("stray", Header::new(Expect::SyntaxError), "}\n")?);
        }
        // The telling probes go first, so that most compilers are asked one question.
        probes.sort_by_cached_key(|probe| (!is_valid(probe), parses(ours, probe)));
        if probes
            .first()
            .is_none_or(|it| includes_ours && parses(ours, it))
        {
            return Ok(false);
        }
        let grader = Grader {
            course: Course {
                limits: self.grader.course.limits,
                ..Course::new(language)
            },
            sandbox: self.grader.sandbox.clone(),
            toolchain: None,
            deadline: self.grader.deadline,
        };
        let profiles = match language.extension() == ours.extension() {
            true => vec![self.profile.clone()],
            false => Profile::candidates(language)?,
        };
        'profiles: for profile in profiles {
            let candidate = Implementation {
                grader: &grader,
                profile,
                ..self.clone()
            };
            for probe in &probes {
                let reply = candidate.reply_to(Request::Parse, &probe.source())?;
                let is_accepted = reply.answer == Answer::Accepted || reply.past_front_end;
                if is_accepted != is_valid(probe) {
                    continue 'profiles;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn reply_to(&self, request: Request, source: &[u8]) -> Result<Reply> {
        self.attempt(|attempt| attempt.ask(request, source))
    }
}

fn is_valid(probe: &Case) -> bool {
    !probe.header.expect.is_rejection()
}

fn parses(language: &dyn Language, probe: &Case) -> bool {
    let analysis = language.analyse(&probe.source(), Phase::Parse, &Options::default());
    analysis.rejection.is_none()
}

fn is_refused_by_parser(judgement: &Judgement) -> bool {
    matches!(judgement, Judgement::Failed(Verdict::WronglyRejected, failure)
        if failure.stage == Stage::Parse && failure.subject == Subject::Program)
}

fn got_past_parser(judgement: &Judgement) -> bool {
    match judgement {
        Judgement::Failed(_, failure) => !matches!(failure.stage, Stage::Parse | Stage::Compile),
        Judgement::Pass | Judgement::Skipped(_) => true,
    }
}
