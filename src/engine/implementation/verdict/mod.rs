//! The rules of credit: which observations earn a pass. Nothing here runs anything.
//!
//! A rule that needs an observation which is not there yet returns the [`Question`] instead, so
//! the compiler is asked for no more than the verdict depends on.

mod run;
#[cfg(test)]
mod tests;

use oat_reference::Phase;

pub(super) use self::run::Behaviour;
use super::observation::{Form, Observations, Product, Question, Reply, Trace, Unusable};
use crate::model::profile::{Answer, Profile, Request};
use crate::model::result::{Stage, Verdict};
use crate::system::process::{Ending, Limit};

/// What a compiler must do with one program.
#[derive(Clone, Copy)]
pub(super) enum Duty<'a> {
    Run(Behaviour<'a>),
    /// Let it through every phase up to this one.
    Accept(Request),
    /// Let through the twin of a program that is to be rejected in `phase`.
    AcceptTwin {
        phase: Phase,
        is_well_typed: bool,
    },
    RejectSyntax,
    RejectTypes {
        has_twin: bool,
    },
}

/// What is known of the compiler and the homework before a case is tried.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub profile: &'a Profile,
    /// The last phase of the front end that is graded.
    pub front_end: Request,
    /// Whether the compiler generates code that is no part of the homework.
    pub code_is_ungraded: bool,
    /// Whether some probe's program has run as it should.
    pub runs_something: bool,
    /// How many type errors the language can plant in a program.
    pub plantable_errors: usize,
}

/// How a compiler fell short of its duty.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fault<'a> {
    pub verdict: Verdict,
    pub stage: Stage,
    pub what: Shortfall<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shortfall<'a> {
    /// The compiler rejected the program in the wrong way, or gave no answer.
    Stopped(&'a Reply),
    /// The program got through the phase that should have rejected it.
    LetThrough(&'a Reply),
    NothingToRun(&'a Reply, &'a Unusable),
    CodeRefused(&'a Trace),
    /// The program printed or ended otherwise.
    Misbehaved(&'a Trace),
    /// The program failed, and nothing shows that the check under test is what stopped it.
    CheckNotSeen(&'a Trace),
}

/// `None` is a pass.
pub(super) type Decision<'a> = Result<Option<Fault<'a>>, Question>;

pub(super) fn decide<'a>(duty: Duty, terms: Terms, seen: &'a Observations) -> Decision<'a> {
    let rules = Rules { terms, seen };
    match duty {
        Duty::Run(behaviour) => rules.run(behaviour),
        Duty::Accept(request) => rules.accept(request),
        Duty::AcceptTwin {
            phase,
            is_well_typed,
        } => rules.accept_twin(phase, is_well_typed),
        Duty::RejectSyntax => rules.reject_syntax(),
        Duty::RejectTypes { has_twin } => rules.reject_types(has_twin),
    }
}

struct Rules<'t, 'a> {
    terms: Terms<'t>,
    seen: &'a Observations,
}

impl<'a> Rules<'_, 'a> {
    fn run(&self, behaviour: Behaviour) -> Decision<'a> {
        let reply = self.reply(Request::Compile)?;
        if reply.answer != Answer::Accepted {
            return self.located(reply).map(Some);
        }
        let bad_code = |stage, what| Fault {
            verdict: Verdict::BadGeneratedCode,
            stage,
            what,
        };
        Ok(match self.seen.product()? {
            Product::Ran(trace) => behaviour.fault_in(trace, self.terms),
            Product::Unusable(why) => Some(bad_code(
                Stage::Codegen,
                Shortfall::NothingToRun(reply, why),
            )),
            Product::Refused(trace) => {
                let mut fault = bad_code(Stage::Link, Shortfall::CodeRefused(trace));
                if let Ending::Exceeded(limit) = trace.ending {
                    fault.verdict = verdict_for(limit);
                }
                Some(fault)
            }
        })
    }

    fn accept(&self, request: Request) -> Decision<'a> {
        let reply = self.reply(request)?;
        let is_accepted = match reply.answer {
            Answer::Accepted => true,
            Answer::Rejected(_) => {
                request == Request::Parse && reply.rejected_in() == Some(Phase::Types)
            }
            Answer::BadCode | Answer::Crashed => {
                self.terms.code_is_ungraded && self.got_through(request, reply)?
            }
        };
        self.pass_if(is_accepted, reply)
    }

    /// A crash in a later phase than the one under test is a fault for other cases to find.
    fn accept_twin(&self, phase: Phase, is_well_typed: bool) -> Decision<'a> {
        // The twin of a syntax error in staff's suite may do no more than parse.
        let reply = self.reply(match phase {
            Phase::Parse if !is_well_typed => Request::Parse,
            _ => self.terms.front_end,
        })?;
        let needs_types = self.terms.front_end == Request::Check;
        let is_accepted = match (reply.answer, reply.rejected_in()) {
            (Answer::Accepted, _) => true,
            (Answer::Rejected(_), Some(Phase::Parse)) => false,
            (Answer::Rejected(_), Some(Phase::Types)) => {
                phase == Phase::Parse && !(is_well_typed && needs_types)
            }
            (Answer::Rejected(_), None) => phase == Phase::Parse && !is_well_typed,
            (Answer::BadCode | Answer::Crashed, _) => self.got_through(phase.into(), reply)?,
        };
        self.pass_if(is_accepted, reply)
    }

    fn reject_syntax(&self) -> Decision<'a> {
        let reply = self.reply(Request::Parse)?;
        let is_right = reply.is_rejection() && reply.rejected_in() != Some(Phase::Types);
        Ok((!is_right).then(|| missed_error(reply, Stage::Parse)))
    }

    fn reject_types(&self, has_twin: bool) -> Decision<'a> {
        let mut reply = self.reply(Request::Check)?;
        // A twin shows that the parser is not what refuses the program. Without one, ask it.
        if reply.is_rejection() && !has_twin && self.terms.profile.stops_at(Request::Parse) {
            let parsed = self.reply(Request::Parse)?;
            if parsed.is_rejection() {
                reply = parsed;
            }
        }
        let is_right = reply.is_rejection() && reply.rejected_in() != Some(Phase::Parse);
        Ok((!is_right).then(|| missed_error(reply, Stage::Types)))
    }

    /// Whether a compiler that gave no answer had let the program through `phase` first.
    ///
    /// A phase that finds an error planted after the program has read the program. A type checker
    /// may work from either end, so it has to find the error at both. One of several errors will
    /// do, so that a single missing check does not cost every valid program too.
    fn got_through(&self, phase: Request, crash: &Reply) -> Result<bool, Question> {
        if crash.past_front_end || crash.answer == Answer::BadCode {
            return Ok(true);
        }
        if self.terms.profile.stops_at(phase) {
            return Ok(self.reply(phase)?.answer == Answer::Accepted);
        }
        let finds = |form, wrong_phase| {
            let reply = self.seen.reply(form, phase)?;
            Ok(reply.is_rejection() && reply.rejected_in() != Some(wrong_phase))
        };
        if phase == Request::Parse {
            return finds(Form::IllFormedLast, Phase::Types);
        }
        // Each question to a compiler that hangs takes a whole time limit.
        let tries = match crash.trace.hit_limit() {
            true => self.terms.plantable_errors.min(1),
            false => self.terms.plantable_errors,
        };
        for error in 0..tries {
            if finds(Form::IllTypedLast(error), Phase::Parse)?
                && finds(Form::IllTypedFirst(error), Phase::Parse)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn pass_if(&self, is_accepted: bool, reply: &'a Reply) -> Decision<'a> {
        match is_accepted {
            true => Ok(None),
            false => self.located(reply).map(Some),
        }
    }

    /// The fault of not accepting a valid program, with its stage found by stopping earlier.
    fn located(&self, reply: &'a Reply) -> Result<Fault<'a>, Question> {
        let mut fault = refusal(reply);
        if fault.stage != Stage::Compile || reply.trace.hit_limit() {
            return Ok(fault);
        }
        for (request, stage, next) in [
            (Request::Parse, Stage::Parse, Stage::Compile),
            (Request::Check, Stage::Types, Stage::Codegen),
        ] {
            if !self.terms.profile.stops_at(request) || request > self.terms.front_end {
                continue;
            }
            if request == reply.reach || self.reply(request)?.answer != Answer::Accepted {
                return Ok(Fault { stage, ..fault });
            }
            fault.stage = next;
        }
        Ok(fault)
    }

    fn reply(&self, request: Request) -> Result<&'a Reply, Question> {
        self.seen.reply(Form::Itself, request)
    }
}

/// The compiler stopped where it should not have.
fn refusal(reply: &Reply) -> Fault<'_> {
    let stage = match (reply.rejected_in(), reply.reach) {
        _ if reply.answer == Answer::BadCode => Stage::Link,
        _ if reply.past_front_end => Stage::Codegen,
        (Some(Phase::Parse), _) | (_, Request::Parse) => Stage::Parse,
        (Some(Phase::Types), _) => Stage::Types,
        (None, _) => Stage::Compile,
    };
    let verdict = match (reply.answer, reply.trace.ending) {
        (_, Ending::Exceeded(limit)) => verdict_for(limit),
        (Answer::Rejected(_), _) => Verdict::WronglyRejected,
        (Answer::BadCode, _) => Verdict::BadGeneratedCode,
        _ => Verdict::CompilerCrash,
    };
    Fault {
        verdict,
        stage,
        what: Shortfall::Stopped(reply),
    }
}

/// The compiler did not reject an invalid program in `stage`.
fn missed_error(reply: &Reply, stage: Stage) -> Fault<'_> {
    let got_through = reply.answer == Answer::Accepted
        || reply.past_front_end
        || reply.rejected_in() == Some(Phase::Types);
    if !got_through {
        return refusal(reply);
    }
    Fault {
        verdict: Verdict::WronglyAccepted,
        stage,
        what: Shortfall::LetThrough(reply),
    }
}

fn verdict_for(limit: Limit) -> Verdict {
    match limit {
        Limit::CpuTime | Limit::WallTime => Verdict::Timeout,
        Limit::Memory => Verdict::MemoryLimit,
        Limit::Processes => Verdict::ProcessLimit,
        Limit::FileSize => Verdict::FileSizeLimit,
        Limit::Output => Verdict::OutputLimit,
    }
}
