//! Reads what a course's own test runner reports: the OCaml skeleton's text, or JUnit XML.
//!
//! A student's code runs inside the runner, so any text may come, and it may end anywhere.

use std::sync::LazyLock;

use regex::Regex;
use roxmltree::{Document, Node};

/// The skeleton's runner prints whole points in its older editions.
const ROUNDING: f64 = 0.5;

/// Some tests that earn points together.
#[derive(Clone, Debug, PartialEq)]
pub struct Reported {
    pub name: String,
    /// The JUnit suite that holds it, by which it can be chosen too.
    pub suite: Option<String>,
    /// `None` if the runner has none of its tests, as in the copy that students get.
    pub earned: Option<f64>,
    pub points: f64,
}

/// The sections in the output of the skeleton's `--test`.
pub fn of_skeleton(output: &str) -> Vec<Reported> {
    static HEADING: LazyLock<Regex> = LazyLock::new(|| {
        let number = r"[0-9]{1,9}(?:\.[0-9]{0,9})?(?:e\+?0?[0-9])?";
        let tests = r"(?: = (?<passed>[0-9]{1,9})/(?<tests>[0-9]{1,9}) tests)?";
        let points = format!(r"\( *(?<earned>\?|{number})/(?<points>{number}) points{tests}\)");
        Regex::new(&format!(r"^(?<name>.*\S) +{points}:?$")).expect("the pattern is valid")
    });
    // Each section, with how many of its tests pass and how many it has.
    let mut sections: Vec<(Reported, [f64; 2])> = Vec::new();
    let mut is_listing = false;
    for line in output.lines().map(str::trim) {
        let passes = line.starts_with("passed - ");
        if passes || line.starts_with("FAILED - ") {
            if let Some((_, [passed, tests])) = sections.last_mut().filter(|_| is_listing) {
                *passed += f64::from(passes);
                *tests += 1.0;
            }
        } else if let Some(heading) = HEADING.captures(line) {
            let number = |name| heading.name(name)?.as_str().parse::<f64>().ok();
            let section = Reported {
                name: heading["name"].into(),
                suite: None,
                earned: number("earned"),
                points: number("points").unwrap_or_default(),
            };
            is_listing = number("tests").is_none() && !line.ends_with(':');
            let counts = ["passed", "tests"].map(|name| number(name).unwrap_or_default());
            sections.push((section, counts));
        }
    }
    sections.into_iter().map(unrounded).collect()
}

/// The runner may round a failure up to full marks. Its count of tests does not, but a listing
/// that disagrees with the points has been cut short or run into the next one.
fn unrounded((mut section, [passed, tests]): (Reported, [f64; 2])) -> Reported {
    let exact = section.points * passed / tests;
    section.earned = section.earned.map(|printed| {
        let agrees = (exact - printed).abs() <= ROUNDING;
        if agrees { exact } else { printed }.min(section.points)
    });
    section
}

/// A section for each class of tests, with a point for each test. Of a report that was cut short,
/// the suites that it finished.
pub fn of_junit(report: &str) -> Vec<Reported> {
    static SUITE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"<testsuite(?:\s[^<>]*[^/<>])?>|</testsuite\s*>").expect("the pattern is valid")
    });
    let mut sections = Vec::new();
    // Each innermost suite is parsed alone, since a runner's other output may stand between them.
    let mut start = None;
    for tag in SUITE.find_iter(report) {
        if !tag.as_str().starts_with("</") {
            start = Some(tag.start());
        } else if let Some(start) = start.take() {
            add_suite(&report[start..tag.end()], &mut sections);
        }
    }
    sections
}

fn add_suite(text: &str, sections: &mut Vec<Reported>) {
    /// Maven declares this prefix on the suite itself, and other writers above it.
    const AROUND: &str = r#"<all xmlns:xsi="xsi">"#;
    let text = format!("{AROUND}{text}</all>");
    let Ok(document) = Document::parse(&text) else {
        return;
    };
    let first = sections.len();
    for test in document.descendants() {
        if !test.has_tag_name("testcase") {
            continue;
        }
        let suite = test.parent().and_then(|suite| suite.attribute("name"));
        let class = test.attribute("classname").filter(|name| !name.is_empty());
        let name = class.or(suite).unwrap_or("tests");
        if sections[first..].last().is_none_or(|it| it.name != name) {
            sections.push(Reported {
                name: name.into(),
                suite: suite.filter(|suite| *suite != name).map(Into::into),
                earned: Some(0.0),
                points: 0.0,
            });
        }
        if let Some(section) = sections.last_mut() {
            section.points += 1.0;
            section.earned = section.earned.map(|it| it + f64::from(passes(test)));
        }
    }
}

/// A test that was skipped has not been passed, or a student could skip them all.
fn passes(test: Node) -> bool {
    let mut parts = test.children().map(|part| part.tag_name().name());
    !parts.any(|name| matches!(name, "failure" | "error" | "skipped"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(sections: Vec<Reported>) -> Vec<String> {
        let show = |it: Reported| {
            let earned = it.earned.map_or("?".into(), |earned| earned.to_string());
            format!("{} {earned}/{}", it.name, it.points)
        };
        sections.into_iter().map(show).collect()
    }

    #[test]
    fn every_edition_of_the_skeleton_is_read_among_other_output() {
        let output = "Running test a\nx = (1/2)\n\nsizes (5/5 points):\r\n  OK\n\
            calls (all of them) (2/2 points)\npassed - a\npassed - b\npassed - c\n\
            FAILED - d: expected (9/9 points)\n\
            ungraded\nFAILED - e: no\n\
            loops (9.5/10 points = 19/20 tests)\nFAILED - f: no\n\
            wide (1e+01/10 points = 4/4 tests):\n  OK\n\
            cut short (9/10 points)\npassed - g\nFAILED - h: no\n\
            secret (?/18 points):\n  Hidden\nScore: 26/37 (given)\n";
        let expected = [
            "sizes 5/5",
            "calls (all of them) 2/2",
            "loops 9.5/10",
            "wide 10/10",
            "cut short 9/10",
            "secret ?/18",
        ];
        assert_eq!(shown(of_skeleton(output)), expected);
    }

    #[test]
    fn a_failure_is_not_rounded_up_to_full_marks() {
        let output = "a (2/2 points)\npassed - a\npassed - b\npassed - c\nFAILED - d: no\n";
        assert_eq!(shown(of_skeleton(output)), ["a 1.5/2"]);
    }

    #[test]
    fn junit_keeps_the_suites_that_were_finished() {
        let report = r#"noise <?xml version="1.0"?><testsuites><testsuite name="empty"/>
            <testsuite name="all"><testsuite name="pytest" xsi:x="y">
            <testcase classname="lexer"/><testcase classname="lexer"><failure/></testcase>
            <testcase classname="parser"><skipped/></testcase></testsuite></testsuite>
            <testsuite name="types"><testcase name="a"><system-out>ok</system-out></testcase>
            </testsuite><testsuite name="cut"><testcase name="b"/><testc"#;
        let expected = ["lexer 1/2", "parser 0/1", "types 1/1"];
        assert_eq!(shown(of_junit(report)), expected);
    }
}
