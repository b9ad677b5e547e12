//! The points that no case gives: those of the course's own tests, and a person's marks.

use serde::{Deserialize, Serialize};

use super::Grade;

/// What the course's own test runner said, for one group of the rubric.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CourseTests {
    pub(crate) group: String,
    pub(crate) command: String,
    /// The group's `sections`. Empty if all count.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) chosen: Vec<String>,
    /// Whether the run earns nothing, and is only set beside our score.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) comparison: bool,
    #[serde(flatten)]
    pub(crate) run: TestRun,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct TestRun {
    pub sections: Vec<Section>,
    /// What went wrong with the runner itself, as a clause.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trouble: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub out_of_time: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Section {
    pub name: String,
    /// The JUnit suite that holds it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub suite: Option<String>,
    pub earned: f64,
    pub points: f64,
}

/// A group that a person marks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ManualMark {
    pub(crate) group: String,
    /// `None` until the sheet has it.
    pub(crate) mark: Option<f64>,
}

impl Section {
    fn answers_to(&self, name: &str) -> bool {
        self.name == name || self.suite.as_deref() == Some(name)
    }

    /// Whether it counts in a group whose `sections` are `chosen`. If none are, all count.
    pub fn is_among(&self, chosen: &[String]) -> bool {
        chosen.is_empty() || chosen.iter().any(|name| self.answers_to(name))
    }

    pub fn is_the_same_as(&self, other: &Self) -> bool {
        self.name == other.name && self.suite == other.suite
    }

    /// From 0 to 1.
    pub fn credit(&self) -> f64 {
        match self.earned >= self.points {
            true => 1.0,
            false => self.earned / self.points,
        }
    }
}

impl TestRun {
    /// The first of `names` that no section answers to.
    pub fn lacks<'a>(&self, names: &'a [String]) -> Option<&'a String> {
        let is_here = |name: &String| self.sections.iter().any(|it| it.answers_to(name));
        names.iter().find(|name| !is_here(name))
    }
}

impl CourseTests {
    pub(crate) fn sections(&self) -> impl Iterator<Item = &Section> + Clone {
        self.run
            .sections
            .iter()
            .filter(|it| it.is_among(&self.chosen))
    }

    /// The runner's points that are earned with this `credit` for each section, and all its points.
    pub(crate) fn points_with(&self, credit: impl Fn(&Section) -> f64) -> (f64, f64) {
        let earned = self.sections().map(|it| it.points * credit(it)).sum();
        (earned, self.sections().map(|it| it.points).sum())
    }

    /// From 0 to 1.
    pub(crate) fn share(&self) -> f64 {
        match self.points_with(Section::credit) {
            (_, 0.0) => 0.0,
            (earned, points) => earned / points,
        }
    }
}

impl Grade {
    /// Whether a group's points come from the course's own tests or from a person.
    pub(crate) fn is_by_staff(&self, group: &str) -> bool {
        self.course_tests.iter().any(|it| it.group == group)
            || self.marks.iter().any(|it| it.group == group)
    }

    /// The score and its maximum in the groups that our own cases and counts decide.
    pub(crate) fn own_points(&self) -> (f64, f64) {
        if self.groups.is_empty() {
            return (self.score, self.max_score);
        }
        let own = self.groups.iter().filter(|it| !self.is_by_staff(&it.name));
        own.fold((0.0, 0.0), |(score, most), group| {
            (score + group.score, most + group.max_score)
        })
    }
}
