//! Decides the verdict on one case. Each kind of case asks the compiler for no more than it needs.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use oat_reference::{Options, Phase};

use super::Implementation;
use super::attempt::{Attempt, Product, Reply};
use super::evidence::Fault;
use crate::model::case::{Case, Expect, Header};
use crate::model::profile::{Answer, Request};
use crate::model::result::{Failure, Stage, Subject, Verdict};
use crate::system::process::Ending;

#[derive(Clone, Debug)]
pub enum Judgement {
    Pass,
    /// With the reason why the case does not apply.
    Skipped(&'static str),
    Failed(Verdict, Box<Failure>),
}

/// The twins that one implementation has been given, so that equal ones are compiled once.
#[derive(Default)]
pub struct Twins(Mutex<HashMap<(Request, Vec<u8>), Slot>>);

/// Locked while its twin is being compiled, and empty until then.
type Slot = Arc<Mutex<Option<Finding>>>;

/// `None` if the implementation did as it should.
type Finding = Option<Fault>;

impl Implementation<'_> {
    /// An error is never the implementation's fault. Contested points are the caller's concern.
    pub fn judge(&self, case: &Case) -> Result<Judgement> {
        self.judge_sharing(case, &Twins::default())
    }

    pub fn judge_sharing(&self, case: &Case, twins: &Twins) -> Result<Judgement> {
        if let Some(reason) = self.reason_to_skip(case) {
            return Ok(Judgement::Skipped(reason));
        }
        let source = self.adapted(&case.source());
        if let Some(fault) = self.attempt(|attempt| self.try_program(attempt, case, &source))? {
            return Ok(self.failed(case, Subject::Program, fault));
        }
        let Some(twin) = case.twin_source() else {
            return Ok(Judgement::Pass);
        };
        let request = self.request_to_accept(case, &twin);
        let finding = twins.find(request, &twin, || {
            self.attempt(|attempt| self.try_twin(attempt, request, &self.adapted(&twin)))
        })?;
        Ok(finding.map_or(Judgement::Pass, |f| self.failed(case, Subject::Twin, f)))
    }

    pub fn reason_to_skip(&self, case: &Case) -> Option<&'static str> {
        match case.header.expect {
            _ if !case.header.is_for(self.edition) => Some("the case is for another edition"),
            Expect::TypeError if !self.checks_types => Some("type checking is not being graded"),
            expect
                if !expect.is_rejection() && !self.runs_programs() && !self.rejects_something =>
            {
                Some("programs are not run, and the implementation seems to accept anything")
            }
            Expect::Parse if !self.can_see_parser() && !self.is_well_typed(&case.source()) => {
                Some("the profile cannot tell a syntax error from a type error")
            }
            _ => None,
        }
    }

    fn try_program(&self, attempt: &mut Attempt, case: &Case, source: &[u8]) -> Result<Finding> {
        let header = &case.header;
        match header.expect {
            Expect::Run | Expect::RuntimeError if self.runs_programs() => {
                self.try_run(attempt, header, source)
            }
            Expect::Run | Expect::RuntimeError | Expect::Accept => {
                self.try_acceptance(attempt, self.front_end(), source)
            }
            Expect::Parse => self.try_acceptance(attempt, Request::Parse, source),
            Expect::SyntaxError => self.try_syntax_error(attempt, source),
            Expect::TypeError => self.try_type_error(attempt, header, source),
        }
    }

    fn try_run(&self, attempt: &mut Attempt, header: &Header, source: &[u8]) -> Result<Finding> {
        let reply = attempt.ask(Request::Compile, source)?;
        if reply.answer != Answer::Accepted {
            return self.located(attempt, &reply, source).map(Some);
        }
        Ok(match attempt.run_output(header)? {
            Product::Ran(outcome) => Fault::of_run(attempt, header, &self.profile, &outcome),
            Product::Refused(outcome) => Some(Fault::of_build(attempt, &outcome)),
            Product::Unusable(why) => Some(Fault::of_output(attempt, &reply, why)),
        })
    }

    fn try_acceptance(
        &self,
        attempt: &mut Attempt,
        ask: Request,
        source: &[u8],
    ) -> Result<Finding> {
        let reply = attempt.ask(ask, source)?;
        // Code generation may not be part of the homework, with no way to stop short of it.
        let went_further_than_graded = reply.reach == Request::Compile
            && !self.runs_programs()
            && self.profile.runs_programs(self.grader.course.language);
        let is_accepted = match reply.answer {
            Answer::Accepted => true,
            Answer::Rejected(_) => {
                ask == Request::Parse && reply.rejected_in() == Some(Phase::Types)
            }
            Answer::BadCode | Answer::Crashed => {
                went_further_than_graded && self.rejects_something && !hit_limit(&reply)
            }
        };
        if is_accepted {
            return Ok(None);
        }
        self.located(attempt, &reply, source).map(Some)
    }

    fn try_syntax_error(&self, attempt: &mut Attempt, source: &[u8]) -> Result<Finding> {
        let reply = attempt.ask(Request::Parse, source)?;
        let is_right = reply.is_rejection() && reply.rejected_in() != Some(Phase::Types);
        Ok((!is_right).then(|| Fault::of_missed_error(attempt, &reply, Phase::Parse)))
    }

    fn try_type_error(
        &self,
        attempt: &mut Attempt,
        header: &Header,
        source: &[u8],
    ) -> Result<Finding> {
        let mut reply = attempt.ask(Request::Check, source)?;
        // A twin shows that the parser is not what refuses the program. Without one, ask it.
        if reply.is_rejection() && header.fix.is_none() && self.profile.stops_at(Request::Parse) {
            let parsed = attempt.ask(Request::Parse, source)?;
            if parsed.is_rejection() {
                reply = parsed;
            }
        }
        let is_right = reply.is_rejection() && reply.rejected_in() != Some(Phase::Parse);
        Ok((!is_right).then(|| Fault::of_missed_error(attempt, &reply, Phase::Types)))
    }

    /// A twin only has to escape rejection: a crash on it is a fault for other cases to find.
    fn try_twin(&self, attempt: &mut Attempt, ask: Request, source: &[u8]) -> Result<Finding> {
        let reply = attempt.ask(ask, source)?;
        let may_have_parsed = match reply.rejected_in() {
            Some(phase) => phase == Phase::Types,
            None => reply.is_rejection() && !self.is_well_typed(source),
        };
        if !reply.is_rejection() || (ask == Request::Parse && may_have_parsed) {
            return Ok(None);
        }
        self.located(attempt, &reply, source).map(Some)
    }

    /// The fault of not accepting a valid program, with its stage found by stopping earlier.
    fn located(&self, attempt: &mut Attempt, reply: &Reply, source: &[u8]) -> Result<Fault> {
        let mut fault = Fault::of_refusal(attempt, reply);
        if fault.failure.stage != Stage::Compile || hit_limit(reply) {
            return Ok(fault);
        }
        for (request, stage, next) in [
            (Request::Parse, Stage::Parse, Stage::Compile),
            (Request::Check, Stage::Types, Stage::Codegen),
        ] {
            if !self.profile.stops_at(request) || request > self.front_end() {
                continue;
            }
            let stops =
                request == reply.reach || attempt.ask(request, source)?.answer != Answer::Accepted;
            fault.failure.stage = if stops { stage } else { next };
            if stops {
                break;
            }
        }
        Ok(fault)
    }

    /// The last phase whose verdict is graded.
    fn front_end(&self) -> Request {
        if self.checks_types {
            Request::Check
        } else {
            Request::Parse
        }
    }

    /// The twin of a syntax error in staff's suite may do no more than parse.
    fn request_to_accept(&self, case: &Case, twin: &[u8]) -> Request {
        if case.header.expect == Expect::TypeError || self.is_well_typed(twin) {
            self.front_end()
        } else {
            Request::Parse
        }
    }

    fn can_see_parser(&self) -> bool {
        self.profile.stops_at(Request::Parse) || self.profile.answer.names_phases()
    }

    fn is_well_typed(&self, source: &[u8]) -> bool {
        let options = Options {
            edition: self.edition,
            ..Options::default()
        };
        let language = self.grader.course.language;
        let analysis = language.analyse(&self.adapted(source), Phase::Types, &options);
        analysis.rejection.is_none()
    }

    pub(super) fn adapted(&self, source: &[u8]) -> Vec<u8> {
        match self.edition {
            Some(edition) => self.grader.course.language.adapt(source, edition).into(),
            None => source.into(),
        }
    }

    fn failed(&self, case: &Case, subject: Subject, fault: Fault) -> Judgement {
        let shown = |text: &str| String::from_utf8_lossy(&self.adapted(text.as_bytes())).into();
        let failure = Failure {
            subject,
            expected: super::evidence::expectation(&case.header, subject, self.runs_programs()),
            program: shown(&case.program),
            first_line: case.first_line,
            twin: case.twin().as_deref().map(shown),
            ..fault.failure
        };
        Judgement::Failed(fault.verdict, Box::new(failure))
    }
}

fn hit_limit(reply: &Reply) -> bool {
    matches!(reply.outcome.ending, Ending::Exceeded(_))
}

impl Twins {
    fn find(
        &self,
        ask: Request,
        twin: &[u8],
        judge: impl FnOnce() -> Result<Finding>,
    ) -> Result<Finding> {
        let mut twins = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(twins.entry((ask, twin.to_vec())).or_default());
        drop(twins);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(finding) => Ok(finding.clone()),
            None => Ok(slot.insert(judge()?).clone()),
        }
    }
}
