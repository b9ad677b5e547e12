//! Runs the course's own tests in a built project, and holds what they say against the solution's.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::SystemTime;

use anyhow::{Result, bail, ensure};

use super::build::Built;
use super::files::has_extension;
use super::workshop::{Workshop, without_details};
use crate::base::text;
use crate::engine::implementation::{Grader, is_past_deadline};
use crate::model::course::{Course, Group};
use crate::model::result::{Section, TestRun};
use crate::model::test_output::{self, Reported};
use crate::system::process::Ending;

/// The most that is read of all JUnit reports together.
const MAX_REPORT_BYTES: u64 = 64 << 20;

const COMPLAINT_BYTES: usize = 300;

/// One run of a command.
#[derive(Default)]
struct Said {
    run: TestRun,
    /// The sections of which the runner has no tests.
    hidden: Vec<String>,
    succeeded: bool,
    /// The start of its stderr, which may say why it does not work.
    complaint: String,
}

impl Workshop {
    /// The sections of the solution, each with what `built` earns of it. With no compiler, that
    /// is nothing.
    pub(crate) fn run_tests(
        &self,
        built: Option<&Built>,
        command: &str,
        grader: &Grader,
    ) -> Result<TestRun> {
        let held = || match built {
            Some(built) => {
                self.held_against_the_solution(run(built, command, grader)?, command, grader)
            }
            None => self.nothing_earned(command, grader),
        };
        match held() {
            Err(error) if is_past_deadline(&error) => Ok(TestRun {
                trouble: Some(format!("the deadline passed before `{command}` had ended")),
                out_of_time: true,
                ..TestRun::default()
            }),
            held => held,
        }
    }

    fn nothing_earned(&self, command: &str, grader: &Grader) -> Result<TestRun> {
        let said = Said::default();
        match self.expected_for_student(command, grader)? {
            Some(expected) => Ok(said.earnings_in(expected)),
            None => said.on_its_own(command, &grader.course),
        }
    }

    fn held_against_the_solution(
        &self,
        said: Said,
        command: &str,
        grader: &Grader,
    ) -> Result<TestRun> {
        let course = &grader.course;
        let has_run_all =
            said.is_whole(command, course) && said.succeeded && said.hidden.is_empty();
        // Alone, a submission whose tests all ran need not wait for the solution's.
        if has_run_all && !self.has_run(command) {
            return Ok(said.run);
        }
        let Some(expected) = self.expected_for_student(command, grader)? else {
            return said.on_its_own(command, course);
        };
        let gap = said.gap(&expected, command, course)?;
        let mut run = said.earnings_in(expected);
        run.trouble = run.trouble.or(gap);
        Ok(run)
    }

    fn expected_for_student(&self, command: &str, grader: &Grader) -> Result<Option<TestRun>> {
        let why = "the course's own tests do not work on staff's solution here";
        let expected = self.expected(command, grader);
        expected.map_err(|error| without_details(error, why))
    }
}

/// Refuses a command that does not work here, and a rubric that names what it does not report.
pub(super) fn of_solution(built: &Built, command: &str, grader: &Grader) -> Result<TestRun> {
    let Said {
        run,
        hidden,
        complaint,
        ..
    } = run(built, command, grader)?;
    if let Some(trouble) = &run.trouble {
        bail!("in the solution, {trouble}\n{}", complaint.trim_end());
    }
    for group in groups_of(command, &grader.course) {
        let name = &group.name;
        if let Some(section) = run.lacks(&group.sections) {
            let hint = match hidden.contains(section) {
                true => ": its tests are hidden, so put staff's test files into the overlay".into(),
                false => text::suggestion(section, run.sections.iter().map(|it| it.name.as_str())),
            };
            bail!(
                "the group `{name}` names the section `{section}`, which `{command}` does not \
                 report for the solution{hint}"
            );
        }
        let earns = |it: &Section| it.is_among(&group.sections) && it.earned > 0.0;
        ensure!(
            run.sections.iter().any(earns),
            "in the solution, `{command}` earns nothing for the group `{name}`: check that it \
             works on this machine"
        );
    }
    Ok(run)
}

fn groups_of<'a>(command: &'a str, course: &'a Course) -> impl Iterator<Item = &'a Group> {
    let groups = course.rubric.iter();
    groups.filter(move |group| group.command.as_deref() == Some(command))
}

fn run(built: &Built, command: &str, grader: &Grader) -> Result<Said> {
    let before = xml_files(built);
    let outcome = built.run(command, grader)?;
    let printed = [&outcome.stdout, &outcome.stderr].map(|bytes| {
        let plain = anstream::adapter::strip_bytes(bytes).into_vec();
        String::from_utf8_lossy(&plain).into_owned()
    });
    let printed = printed.join("\n");
    let mut reported = test_output::of_skeleton(&printed);
    // Runners that write JUnit exit with an error when a test fails. The skeleton's never does.
    let may_exit_badly = reported.is_empty();
    if reported.is_empty() {
        reported = written_reports(built, &before)?;
    }
    if reported.is_empty() {
        reported = test_output::of_junit(&printed);
    }
    let mut said = Said::of(reported);
    said.succeeded = outcome.succeeded();
    said.complaint = text::printable(&outcome.stderr[..outcome.stderr.len().min(COMPLAINT_BYTES)]);
    let has_died = match outcome.ending {
        Ending::Exited(0) => false,
        // A shell reports a signal as a status above 128.
        Ending::Exited(status) => !may_exit_badly || status > 128,
        Ending::Signalled(_) | Ending::Exceeded(_) => true,
    };
    // A runner that is killed even when it has the machine to itself has killed itself.
    ensure!(
        has_died || !outcome.was_disturbed(),
        "the machine ran short of memory, processes or disk space during `{command}`: run again \
         with a smaller --jobs"
    );
    let ending = format!("`{command}` {}", outcome.ending);
    said.run.trouble = match said.run.sections.is_empty() {
        true => Some(format!(
            "{ending}, with no section of tests in its output and no JUnit report"
        )),
        false => has_died.then_some(ending),
    };
    Ok(said)
}

/// The sections in the XML files that are new or changed since `before`.
fn written_reports(built: &Built, before: &Stamps) -> Result<Vec<Reported>> {
    let (mut reported, mut room) = (Vec::new(), MAX_REPORT_BYTES);
    for (path, stamp @ (_, size)) in xml_files(built) {
        if before.get(&path) != Some(&stamp) && size <= room {
            room -= size;
            let report = built.work.read(&path)?.unwrap_or_default();
            reported.extend(test_output::of_junit(&text::decode(&report)));
        }
    }
    Ok(reported)
}

/// The time and the size of each file.
type Stamps = BTreeMap<PathBuf, (SystemTime, u64)>;

fn xml_files(built: &Built) -> Stamps {
    let files = built.work.files().into_iter();
    let stamped = files
        .filter(|path| has_extension(path, "xml"))
        .filter_map(|path| {
            let found = built.work.path().join(&path).metadata().ok()?;
            Some((path, (found.modified().ok()?, found.len())))
        });
    stamped.collect()
}

impl Said {
    /// Sections with one name are one.
    fn of(reported: Vec<Reported>) -> Self {
        let mut said = Self::default();
        let mut places = BTreeMap::new();
        for Reported {
            name,
            suite,
            earned,
            points,
        } in reported
        {
            let Some(earned) = earned else {
                said.hidden.push(name);
                continue;
            };
            let sections = &mut said.run.sections;
            let place = *places
                .entry((name.clone(), suite.clone()))
                .or_insert(sections.len());
            match sections.get_mut(place) {
                Some(it) => (it.earned, it.points) = (it.earned + earned, it.points + points),
                None => sections.push(Section {
                    name,
                    suite,
                    earned,
                    points,
                }),
            }
        }
        said
    }

    fn find(&self, section: &Section) -> Option<&Section> {
        self.run
            .sections
            .iter()
            .find(|it| it.is_the_same_as(section))
    }

    /// Whether it has all that the groups of `command` pay for.
    fn is_whole(&self, command: &str, course: &Course) -> bool {
        groups_of(command, course).all(|group| match group.sections.is_empty() {
            true => self.run.trouble.is_none(),
            false => self.run.lacks(&group.sections).is_none(),
        })
    }

    /// The run as it stands, for a course with no solution.
    fn on_its_own(self, command: &str, course: &Course) -> Result<TestRun> {
        ensure!(
            self.is_whole(command, course) || groups_of(command, course).all(Group::is_comparison),
            "{}. Without the solution, nothing says what is missing or what it is worth: name \
             it as `solution` under [build]",
            self.run
                .trouble
                .unwrap_or(format!("`{command}` leaves out a section"))
        );
        Ok(self.run)
    }

    /// Names the first of the `expected` sections that counts and was not reported on.
    fn gap(&self, expected: &TestRun, command: &str, course: &Course) -> Result<Option<String>> {
        let mut gap = None;
        for section in expected
            .sections
            .iter()
            .filter(|it| self.find(it).is_none())
        {
            let name = &section.name;
            for group in groups_of(command, course).filter(|it| section.is_among(&it.sections)) {
                ensure!(
                    group.is_comparison() || !self.hidden.contains(name),
                    "`{command}` has the tests of `{name}` in the solution, but not here: put \
                     staff's test files into the overlay"
                );
                gap.get_or_insert(format!("`{command}` does not report on `{name}`"));
            }
        }
        Ok(gap)
    }

    /// The `expected` sections, each with what was earned of it here.
    fn earnings_in(self, mut expected: TestRun) -> TestRun {
        for section in &mut expected.sections {
            let scaled =
                |own: &Section| own.earned * section.points / own.points.max(section.points);
            let earned = self.find(section).map(scaled);
            section.earned = earned.filter(|it| it.is_finite()).unwrap_or_default();
        }
        TestRun {
            trouble: self.run.trouble,
            ..expected
        }
    }
}
