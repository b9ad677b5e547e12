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

impl Test {
    fn name(&self) -> &'static str {
        self.path.split_once("::").unwrap().1
    }
}

inventory::collect!(Test);

pub fn run() -> ExitCode {
    let (arguments, filters) = command_line();
    let is_wanted = |test: &&Test| {
        let matches =
            |it: &String| test.name() == it || !arguments.exact && test.name().contains(it);
        filters.is_empty() || filters.iter().any(matches)
    };
    let mut tests = Vec::from_iter(inventory::iter::<Test>.into_iter().filter(is_wanted));
    tests.sort_by_key(|test| test.path);
    let trials = tests.into_iter().map(|test| trial(test, &arguments));
    libtest_mimic::run(&arguments, trials.collect()).exit_code()
}

/// The options, and the filters, of which `libtest_mimic` would take only one.
fn command_line() -> (Arguments, Vec<String>) {
    let take_values = [
        "--color",
        "--format",
        "--logfile",
        "--skip",
        "--test-threads",
        "-Z",
    ];
    let (mut options, mut filters) = (Vec::new(), Vec::new());
    let mut is_value = true;
    for word in std::env::args() {
        let is_option = is_value || word.starts_with('-');
        is_value = take_values.contains(&word.as_str());
        if is_option {
            &mut options
        } else {
            &mut filters
        }
        .push(word);
    }
    (Arguments::from_iter(options), filters)
}

fn trial(test: &'static Test, arguments: &Arguments) -> Trial {
    let is_forced = arguments.ignored || arguments.include_ignored;
    let trial = Trial::ignorable_test(test.name(), move || match (test.needs)() {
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
