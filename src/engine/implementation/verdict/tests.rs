use libc::{SIGABRT, SIGSEGV};

use super::*;
use crate::model::case::{Expect, Header};

use Answer::{Accepted, Crashed};
use Ending::{Exited, Signalled};
use Verdict::*;

const SYNTAX: Answer = Answer::Rejected(Some(Phase::Parse));
const TYPES: Answer = Answer::Rejected(Some(Phase::Types));
const UNNAMED: Answer = Answer::Rejected(None);

const CHECK: Duty = Duty::Accept(Request::Check);
const PARSE: Duty = Duty::Accept(Request::Parse);
const ILL_TYPED: Duty = Duty::RejectTypes { has_twin: true };

const fn twin(phase: Phase, is_well_typed: bool) -> Duty<'static> {
    Duty::AcceptTwin {
        phase,
        is_well_typed,
    }
}

fn terms(profile: &Profile) -> Terms<'_> {
    Terms {
        profile,
        front_end: Request::Check,
        code_is_ungraded: true,
        runs_something: true,
        plantable_errors: 2,
    }
}

fn trace(ending: Ending, stdout: &str, stderr: &str) -> Trace {
    Trace {
        ending,
        stdout: stdout.into(),
        stderr: stderr.into(),
        denial_hint: None,
        commands: Vec::new(),
    }
}

/// The verdict on a compiler that gives these answers in turn. All of them must be asked for.
fn verdict(duty: Duty, terms: Terms, answers: &[Answer], run: Option<Trace>) -> Verdict {
    let (mut seen, mut answers) = (Observations::default(), answers.iter());
    seen.product = run.map(Product::Ran);
    loop {
        match decide(duty, terms, &seen) {
            Ok(fault) => {
                assert_eq!(answers.next(), None, "an answer was not needed");
                return fault.map_or(Pass, |fault| fault.verdict);
            }
            Err(Question::Product) => panic!("the program was to be run"),
            Err(Question::Reply(form, request)) => {
                let reply = Reply {
                    answer: *answers.next().expect("one more answer is needed"),
                    reach: terms.profile.command(request).0,
                    past_front_end: false,
                    trace: trace(Exited(2), "", ""),
                };
                seen.replies.insert((form, request), reply);
            }
        }
    }
}

#[track_caller]
fn assert_table(terms: Terms, table: &[(Duty, &[Answer], Verdict)]) {
    for (row, (duty, answers, expected)) in table.iter().enumerate() {
        assert_eq!(verdict(*duty, terms, answers, None), *expected, "row {row}");
    }
}

#[test]
fn a_compiler_with_one_command() {
    let profile = Profile::built_in("skeleton-assembly").unwrap();
    let table: &[(_, &[_], _)] = &[
        (ILL_TYPED, &[TYPES], Pass),
        (ILL_TYPED, &[SYNTAX], WronglyRejected),
        (ILL_TYPED, &[Accepted], WronglyAccepted),
        (ILL_TYPED, &[Crashed], CompilerCrash),
        (Duty::RejectSyntax, &[SYNTAX], Pass),
        (Duty::RejectSyntax, &[TYPES], WronglyAccepted),
        (Duty::RejectSyntax, &[Crashed], CompilerCrash),
        (CHECK, &[Accepted], Pass),
        (CHECK, &[TYPES], WronglyRejected),
        (PARSE, &[TYPES], Pass),
        (PARSE, &[SYNTAX], WronglyRejected),
        (twin(Phase::Types, true), &[TYPES], WronglyRejected),
        (twin(Phase::Parse, true), &[TYPES], WronglyRejected),
        (twin(Phase::Parse, false), &[TYPES], Pass),
        (twin(Phase::Parse, false), &[UNNAMED], Pass),
    ];
    assert_table(terms(&profile), table);
}

#[test]
fn a_crash_counts_as_acceptance_only_if_planted_errors_are_found() {
    let profile = Profile::built_in("skeleton-assembly").unwrap();
    let table: &[(_, &[_], _)] = &[
        (CHECK, &[Crashed, TYPES, TYPES], Pass),
        (CHECK, &[Crashed, Crashed, TYPES, TYPES], Pass),
        (CHECK, &[Crashed, Crashed, Crashed], CompilerCrash),
        (CHECK, &[Crashed, SYNTAX, SYNTAX], CompilerCrash),
        (
            CHECK,
            &[Crashed, TYPES, Crashed, TYPES, Crashed],
            CompilerCrash,
        ),
        (PARSE, &[Crashed, SYNTAX], Pass),
        (PARSE, &[Crashed, Crashed], CompilerCrash),
        (twin(Phase::Types, true), &[Crashed, TYPES, TYPES], Pass),
        (twin(Phase::Types, true), &[Crashed; 3], CompilerCrash),
        (twin(Phase::Parse, true), &[Crashed, SYNTAX], Pass),
    ];
    assert_table(terms(&profile), table);

    let graded = Terms {
        code_is_ungraded: false,
        ..terms(&profile)
    };
    assert_table(graded, &[(CHECK, &[Crashed], CompilerCrash)]);
}

#[test]
fn a_compiler_that_can_stop_after_each_phase() {
    let profile = Profile::built_in("plain").unwrap();
    let alone = Duty::RejectTypes { has_twin: false };
    let table: &[(_, &[_], _)] = &[
        (ILL_TYPED, &[UNNAMED], Pass),
        (alone, &[UNNAMED, Accepted], Pass),
        (alone, &[UNNAMED, UNNAMED], WronglyRejected),
        (CHECK, &[Crashed, Accepted], CompilerCrash),
        (
            twin(Phase::Types, true),
            &[Crashed, Accepted],
            CompilerCrash,
        ),
        (twin(Phase::Parse, true), &[Crashed, Accepted], Pass),
    ];
    assert_table(terms(&profile), table);
}

#[test]
fn a_run_time_error_needs_evidence_that_the_check_fired() {
    const SEGV_STATUS: u8 = 139;
    let (ours, own_link) = ("skeleton-assembly", "plain");
    let marked = Some("ready");
    #[rustfmt::skip]
    let table = [
        // profile, stdout of the header, reference's status, programs run, what was seen, verdict
        (ours, marked, 1, true, trace(Exited(1), "ready", "bad index"), Pass),
        (ours, marked, 1, false, trace(Exited(9), "ready", ""), Pass),
        (ours, marked, 1, true, trace(Signalled(SIGABRT), "ready", ""), Pass),
        (ours, marked, 1, true, trace(Signalled(SIGSEGV), "ready", ""), ProgramCrash),
        (ours, marked, 1, true, trace(Exited(SEGV_STATUS), "ready", ""), WrongExitCode),
        (ours, marked, 1, true, trace(Exited(0), "ready", ""), WrongExitCode),
        (ours, marked, 1, true, trace(Exited(1), "", "bad index"), WrongOutput),
        (ours, marked, 1, true, trace(Signalled(SIGABRT), "", ""), WrongOutput),
        (own_link, marked, 1, true, trace(Signalled(SIGABRT), "", ""), Pass),
        (own_link, marked, 1, false, trace(Signalled(SIGABRT), "", ""), ProgramCrash),
        (ours, marked, SEGV_STATUS, true, trace(Signalled(SIGSEGV), "ready", ""), Pass),
        (own_link, marked, SEGV_STATUS, false, trace(Signalled(SIGSEGV), "", ""), ProgramCrash),
        (ours, None, 1, true, trace(Exited(1), "", ""), Pass),
        (ours, None, 1, true, trace(Exited(7), "", "bad index"), Pass),
        (ours, None, 1, true, trace(Exited(7), "", ""), WrongExitCode),
        (ours, None, 1, false, trace(Exited(1), "", "bad index"), WrongExitCode),
    ];
    for (row, (profile, stdout, status, runs_something, run, expected)) in
        table.into_iter().enumerate()
    {
        let profile = Profile::built_in(profile).unwrap();
        let header = Header {
            stdout: stdout.map(|text| text.as_bytes().into()),
            ..Header::new(Expect::RuntimeError)
        };
        let duty = Duty::Run(Behaviour {
            header: &header,
            error_status: Some(status),
        });
        let terms = Terms {
            runs_something,
            ..terms(&profile)
        };
        let found = verdict(duty, terms, &[Accepted], Some(run));
        assert_eq!(found, expected, "row {row}");
    }
}
