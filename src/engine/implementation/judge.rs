//! Judges one case: asks the compiler what the rules of credit want to know, until they decide.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, bail};
use oat_reference::{Analysis, Budget, Ending, Options, Phase, RunInput};

use super::observation::{Form, Observations, Question};
use super::verdict::{self, Behaviour, Duty, Terms};
use super::{Implementation, evidence};
use crate::model::case::{Case, Expect, Header};
use crate::model::profile::Request;
use crate::model::result::{Failure, Subject, Verdict};

/// How long the reference may take to show how a run-time error ends.
const ERROR_BUDGET: Budget = Budget { steps: 2_000_000 };

/// No program of any language goes on like this.
const STRAY_TOKEN: &[u8] = b"\n)\n";

#[derive(Clone, Debug)]
pub enum Judgement {
    Pass,
    /// With the reason why the case does not apply.
    Skipped(&'static str),
    Failed(Verdict, Box<Failure>),
}

/// The twins that one implementation has been given, so that equal ones are compiled once.
#[derive(Default)]
pub struct Twins(Mutex<HashMap<(Expect, Vec<u8>), Slot>>);

/// Locked while its twin is being compiled, and empty until then.
type Slot = Arc<Mutex<Option<Finding>>>;

/// `None` if the implementation did as it should.
type Finding = Option<evidence::Evidence>;

impl Implementation<'_> {
    /// An error is never the implementation's fault. Contested points are the caller's concern.
    pub fn judge(&self, case: &Case) -> Result<Judgement> {
        self.judge_as_it_seems(case, &Twins::default())
    }

    /// For a verdict that will be scored. Unlike [`Self::judge`], it gives an error in place of a
    /// failure that may not be the implementation's.
    pub fn judge_sharing(&self, case: &Case, twins: &Twins) -> Result<Judgement> {
        let judgement = self.judge_as_it_seems(case, twins)?;
        match &judgement {
            Judgement::Failed(Verdict::Timeout, _) => self.require_time_for(case)?,
            Judgement::Failed(Verdict::WronglyAccepted | Verdict::CompilerCrash, failure)
                if failure.subject == Subject::Program =>
            {
                self.require_answer_to_be_read(case)?;
            }
            Judgement::Failed(..) | Judgement::Pass | Judgement::Skipped(_) => {}
        }
        Ok(judgement)
    }

    fn judge_as_it_seems(&self, case: &Case, twins: &Twins) -> Result<Judgement> {
        if let Some(reason) = self.reason_to_skip(case) {
            return Ok(Judgement::Skipped(reason));
        }
        let (finding, _) = self.try_program(case)?;
        self.judge_after(finding, case, twins)
    }

    /// What the compiler does with the program of `case`, which is run only if the header says so.
    pub(super) fn try_program(&self, case: &Case) -> Result<(Finding, Observations)> {
        let (header, source) = (&case.header, self.adapted(&case.source()));
        self.try_duty(self.duty(header, &source), header, &source)
    }

    /// The judgement of a case whose program has been tried, and whose twin has not.
    pub(super) fn judge_after(
        &self,
        finding: Finding,
        case: &Case,
        twins: &Twins,
    ) -> Result<Judgement> {
        if let Some(found) = finding {
            if let (Some(why), true) = (&self.unread_rejections, case.header.expect.is_rejection())
            {
                bail!("{why}");
            }
            if let Some(reason) = self.excuse(case, found.verdict)? {
                return Ok(Judgement::Skipped(reason));
            }
            return Ok(self.failed(case, Subject::Program, found));
        }
        let Some(twin) = case.twin_source().map(|twin| self.adapted(&twin)) else {
            return Ok(Judgement::Pass);
        };
        let header = &case.header;
        let finding = twins.find(header.expect, &twin, || {
            let duty = self.duty_to_twin(header, &twin);
            Ok(self.try_duty(duty, header, &twin)?.0)
        })?;
        Ok(finding.map_or(Judgement::Pass, |f| self.failed(case, Subject::Twin, f)))
    }

    pub fn reason_to_skip(&self, case: &Case) -> Option<&'static str> {
        let language = self.grader.course.language;
        let is_well_typed = || self.is_well_typed(&self.adapted(&case.source()));
        match case.header.expect {
            _ if !case.header.is_for(self.edition) => Some("the case is for another edition"),
            expect if expect.is_rejection() && !language.grades_invalid_programs() => {
                Some("a backend need not reject an invalid program")
            }
            Expect::TypeError if !self.checks_types => Some("type checking is not being graded"),
            expect if !expect.is_rejection() && !self.runs_programs() && self.accepts_anything => {
                Some("programs are not run, and the implementation seems to accept anything")
            }
            Expect::Parse if !self.profile.shows_parser() && !is_well_typed() => {
                Some("the profile cannot tell a syntax error from a type error")
            }
            _ => None,
        }
    }

    /// How far the compiler is first asked to go with a program of this kind.
    pub(super) fn request_for(&self, expect: Expect) -> Request {
        match expect {
            Expect::Run | Expect::RuntimeError if self.runs_programs() => Request::Compile,
            Expect::Run | Expect::RuntimeError | Expect::Accept => self.front_end(),
            Expect::Parse | Expect::SyntaxError => Request::Parse,
            Expect::TypeError => Request::Check,
        }
    }

    fn duty<'a>(&self, header: &'a Header, source: &[u8]) -> Duty<'a> {
        match header.expect {
            Expect::Run | Expect::RuntimeError if self.runs_programs() => Duty::Run(Behaviour {
                header,
                error_status: self.error_status(header, source),
            }),
            Expect::Run | Expect::RuntimeError | Expect::Accept | Expect::Parse => {
                Duty::Accept(self.request_for(header.expect))
            }
            Expect::SyntaxError => Duty::RejectSyntax,
            Expect::TypeError => Duty::RejectTypes {
                has_twin: header.fix.is_some(),
            },
        }
    }

    fn duty_to_twin(&self, header: &Header, twin: &[u8]) -> Duty<'static> {
        let (phase, is_well_typed) = match header.expect {
            Expect::TypeError => (Phase::Types, true),
            _ => (Phase::Parse, self.is_well_typed(twin)),
        };
        Duty::AcceptTwin {
            phase,
            is_well_typed,
        }
    }

    fn try_duty(
        &self,
        duty: Duty,
        header: &Header,
        source: &[u8],
    ) -> Result<(Finding, Observations)> {
        let language = self.grader.course.language;
        let terms = Terms {
            profile: &self.profile,
            front_end: self.front_end(),
            code_is_ungraded: !self.runs_programs() && self.profile.runs_programs(language),
            runs_something: self.runs_something,
            plantable_errors: language.type_errors_to_plant().len(),
        };
        self.attempt(|attempt| {
            let mut seen = Observations::default();
            loop {
                match verdict::decide(duty, terms, &seen) {
                    Ok(fault) => {
                        let told = |fault| evidence::of(fault, header, &self.profile);
                        let finding = fault.map(told);
                        return Ok((finding, seen));
                    }
                    Err(Question::Product) => seen.product = Some(attempt.run_output(header)?),
                    Err(Question::Reply(form, request)) => {
                        let reply = attempt.ask(request, &self.in_form(source, form)?)?;
                        seen.replies.insert((form, request), reply);
                    }
                }
            }
        })
    }

    fn in_form(&self, source: &[u8], form: Form) -> Result<Vec<u8>> {
        let language = self.grader.course.language;
        let planted = |error: usize| {
            let error = language.type_errors_to_plant().get(error);
            error
                .map(|error| language.plant(error, source))
                .context("the language has no such error to plant")
        };
        Ok(match form {
            Form::Itself => source.into(),
            Form::IllTypedFirst(error) => planted(error)?.first,
            Form::IllTypedLast(error) => planted(error)?.last,
            Form::IllFormedLast => [source, STRAY_TOKEN].concat(),
        })
    }

    /// The last phase whose verdict is graded.
    fn front_end(&self) -> Request {
        if self.checks_types {
            Request::Check
        } else {
            Request::Parse
        }
    }

    pub(super) fn options(&self) -> Options {
        Options {
            edition: self.edition,
            ..Options::default()
        }
    }

    fn analyse(&self, source: &[u8]) -> Analysis {
        (self.grader.course.language).analyse(source, Phase::Types, &self.options())
    }

    fn is_well_typed(&self, source: &[u8]) -> bool {
        self.analyse(source).rejection.is_none()
    }

    fn error_status(&self, header: &Header, source: &[u8]) -> Option<u8> {
        if header.expect != Expect::RuntimeError || header.exit.is_some() {
            return None;
        }
        let args: Vec<_> = header.args.iter().map(|arg| arg.to_vec()).collect();
        let input = RunInput {
            args: &args,
            stdin: &header.stdin,
            budget: Some(ERROR_BUDGET),
            watch_unspecified: false,
        };
        let language = self.grader.course.language;
        let run = language.interpret(source, &self.options(), &input, &mut std::io::sink());
        match run.ok()?.ending {
            Ending::RuntimeError { exit, .. } => Some(exit),
            _ => None,
        }
    }

    pub(super) fn adapted(&self, source: &[u8]) -> Vec<u8> {
        match self.edition {
            Some(edition) => self.grader.course.language.adapt(source, edition).into(),
            None => source.into(),
        }
    }

    fn failed(&self, case: &Case, subject: Subject, found: evidence::Evidence) -> Judgement {
        let shown = |text: &str| String::from_utf8_lossy(&self.adapted(text.as_bytes())).into();
        // With no message to go by, failures are alike if they break one premise.
        let premise_or_id = || {
            let rejection = self.analyse(&self.adapted(&case.source())).rejection;
            let premise = rejection.and_then(|rejection| rejection.premise());
            premise.map_or(case.id.clone(), |premise| premise.to_string())
        };
        let failure = Failure {
            subject,
            expected: evidence::expectation(&case.header, subject, self.runs_programs()),
            cause: found.cause.unwrap_or_else(premise_or_id),
            program: shown(&case.program),
            first_line: case.first_line,
            twin: case.twin().as_deref().map(shown),
            ..found.failure
        };
        Judgement::Failed(found.verdict, Box::new(failure))
    }
}

impl Twins {
    fn find(
        &self,
        expect: Expect,
        twin: &[u8],
        judge: impl FnOnce() -> Result<Finding>,
    ) -> Result<Finding> {
        let mut twins = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(twins.entry((expect, twin.to_vec())).or_default());
        drop(twins);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(finding) => Ok(finding.clone()),
            None => Ok(slot.insert(judge()?).clone()),
        }
    }
}
