//! JUnit XML, in the shape that both GitLab and Jenkins read.

use anyhow::Result;
use quick_junit::{NonSuccessKind, Property, Report, TestCase, TestCaseStatus, TestSuite};

use super::quality_facts::{Row, Standing};
use super::terminal::{self, Detail};
use super::{bug_facts, headline, outcome, plain, task_facts};
use crate::base::text::{count, one_line};
use crate::model::case::topic_of;
use crate::model::result::{CaseResult, Grade, GroupScore, Quality, Verdict};

/// Every string goes through [`one_line`] or the terminal report, which leave nothing that XML forbids.
pub fn render(grade: &Grade) -> Result<String> {
    let mut suite = TestSuite::new(one_line(&grade.language));
    suite.add_properties([
        Property::new("score", grade.score.to_string()),
        Property::new("max_score", grade.max_score.to_string()),
        Property::new("withheld", grade.withheld.to_string()),
    ]);
    suite.add_test_cases(grade.cases.iter().map(|case| test_case(grade, case)));
    let withheld = grade
        .groups
        .iter()
        .filter(|group| group.hidden && grade.withheld > 0 && !grade.is_by_staff(&group.name));
    suite.add_test_cases(withheld.map(|group| hidden_group(grade, group)));
    let by_staff = grade.groups.iter().filter(|it| grade.is_by_staff(&it.name));
    suite.add_test_cases(by_staff.map(|group| staffs_group(grade, group)));
    let measured = grade.quality.iter().filter(|it| !it.programs.is_empty());
    suite.add_test_cases(measured.flat_map(|it| compared_programs(grade, it)));
    let bugs = (1..).zip(&grade.bugs).map(|(number, bug)| {
        let (harm, reach) = (bug.severity.label(), bug_facts::reach(bug));
        one_line(format!("{number}. {} ({harm}; {reach})", bug.title)) + "\n"
    });
    suite.set_system_out(bugs.collect::<String>() + &headline(grade));
    let mut report = Report::new("oat-grade");
    report.add_test_suite(suite);
    Ok(report.to_string()?)
}

fn test_case(grade: &Grade, case: &CaseResult) -> TestCase {
    let mut status = match case.verdict {
        _ if !case.graded => TestCaseStatus::skipped(),
        Verdict::Pass => TestCaseStatus::success(),
        _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    status.set_message(outcome(case));
    if case.loses_credit() {
        // GitLab shows only the body, and Jenkins the message too.
        let evidence = plain(&terminal::render_case(case, &[], Detail::BRIEF));
        status.set_type(case.verdict.label().replace(' ', "-"));
        let bug = grade.bugs.iter().find(|bug| bug.cases.contains(&case.id));
        let bug = bug.map_or(String::new(), |it| {
            format!("Bug: {}\n", one_line(&it.title))
        });
        status.set_description(format!("{}\n{bug}{evidence}", outcome(case)));
    }
    let mut test = TestCase::new(one_line(&case.id), status);
    test.set_classname(class_name(grade, topic_of(&case.id)));
    test
}

/// A program that falls short of full credit is a failure.
fn compared_programs(grade: &Grade, quality: &Quality) -> Vec<TestCase> {
    let test_case = |row: &Row| {
        let mut status = match row.credit {
            None => TestCaseStatus::skipped(),
            Some(1.0) => TestCaseStatus::success(),
            Some(_) => TestCaseStatus::non_success(NonSuccessKind::Failure),
        };
        let message = one_line(format!("{}: {}", row.credit_in_words, row.detail));
        status.set_message(&message).set_description(&message);
        let mut test = TestCase::new(one_line(row.program), status);
        test.set_classname(class_name(grade, &quality.group));
        test
    };
    Standing::of(quality).rows.iter().map(test_case).collect()
}

/// So that a student whose hidden cases fail does not see only passes.
fn hidden_group(grade: &Grade, group: &GroupScore) -> TestCase {
    let mut status = match group.passed == group.total {
        true => TestCaseStatus::success(),
        false => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    let tally = format!(
        "{} of {} passed; they are withheld",
        group.passed,
        count(group.total, "hidden case")
    );
    status.set_message(&tally).set_description(&tally);
    let mut test = TestCase::new(one_line(format!("{} (withheld)", group.name)), status);
    test.set_classname(class_name(grade, "hidden"));
    test
}

/// A group that the course's own tests or a person decide.
fn staffs_group(grade: &Grade, group: &GroupScore) -> TestCase {
    let mut status = match grade.marks.iter().find(|it| it.group == group.name) {
        Some(manual) if manual.mark.is_none() => TestCaseStatus::skipped(),
        _ if group.score >= group.max_score => TestCaseStatus::success(),
        _ => TestCaseStatus::non_success(NonSuccessKind::Failure),
    };
    let tally = task_facts::tally(grade, group);
    let tally = format!("{} of {} points: {tally}", group.score, group.max_score);
    status.set_message(&tally).set_description(&tally);
    let mut test = TestCase::new(one_line(&group.name), status);
    test.set_classname(class_name(grade, "course"));
    test
}

fn class_name(grade: &Grade, topic: &str) -> String {
    one_line(format!("{}.{topic}", grade.language).trim_end_matches('.'))
}
