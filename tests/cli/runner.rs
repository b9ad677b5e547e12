//! Runs the tests of this folder, and reports those that the machine cannot run as ignored.

use std::process::ExitCode;

use libtest_mimic::{Arguments, Completion, Trial};

use crate::needs::Need;

/// What `#[test]` makes of a function.
pub struct Test {
    pub path: &'static str,
    pub needs: fn() -> Need,
    pub run: fn(),
}

inventory::collect!(Test);

pub fn run() -> ExitCode {
    let arguments = Arguments::from_args();
    let mut tests = Vec::from_iter(inventory::iter::<Test>);
    tests.sort_by_key(|test| test.path);
    let trials = tests.into_iter().map(|test| trial(test, &arguments));
    libtest_mimic::run(&arguments, trials.collect()).exit_code()
}

fn trial(test: &'static Test, arguments: &Arguments) -> Trial {
    let (_crate, name) = test.path.split_once("::").unwrap();
    let is_forced = arguments.ignored || arguments.include_ignored;
    let trial = Trial::ignorable_test(name, move || match (test.needs)() {
        Err(lacking) if !is_forced => Ok(Completion::ignored_with(format!("needs {lacking}"))),
        _ => {
            (test.run)();
            Ok(Completion::Completed)
        }
    });
    // nextest learns from a listing which tests to skip. A run can also say why.
    let must_be_known = arguments.list || arguments.ignored;
    trial.with_ignored_flag(must_be_known && (test.needs)().is_err())
}
