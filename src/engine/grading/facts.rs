//! What the reference knows about a case before any implementation sees it.

use oat_reference::{Budget, PointId};

use crate::engine::survey::{Examined, Miss, Reference, StepCodec};
use crate::model::case::Case;
use crate::model::course::Course;
use crate::model::result::{CaseResult, Subject, Verdict};

/// A program that needs more steps than this counts as slow, and its header is taken on trust.
const BUDGET: Budget = Budget { steps: 200_000 };

#[derive(Clone)]
pub(super) struct Facts {
    /// The case's result before it is run.
    pub blank: CaseResult,
    pub points: Vec<PointId>,
    pub is_slow: bool,
    /// How the reference's view of the case differs from the header.
    pub disagreement: Option<String>,
}

impl Facts {
    pub fn of(case: &Case, course: &Course, codec: &StepCodec) -> Self {
        let reference = Reference::new(course.language);
        let facts = Self::by(&reference, case, codec);
        if facts.disagreement.is_none() || course.edition.is_none() {
            return facts;
        }
        // Staff write their own cases in the edition that they teach.
        let as_taught = Self::by(&reference.in_edition(course.edition), case, codec);
        match as_taught.disagreement {
            None => as_taught,
            Some(_) => facts,
        }
    }

    fn by(reference: &Reference, case: &Case, codec: &StepCodec) -> Self {
        let header = &case.header;
        let examined = Examined::new(reference, case);
        let miss = reference.try_case(case, BUDGET).err();
        let is_slow = (miss.as_ref()).is_some_and(|miss| miss.verdict == Verdict::Timeout);
        let wrong_blame = (examined.blamed().zip(header.violates.as_deref()))
            .filter(|(blamed, stated)| blamed != stated)
            .map(|(blamed, stated)| format!("the program breaks {blamed}, not {stated}"));
        Self {
            blank: examined.blank_result(codec),
            points: examined.points().into_iter().collect(),
            is_slow,
            disagreement: miss.filter(|_| !is_slow).map(describe).or(wrong_blame),
        }
    }
}

fn describe(miss: Miss) -> String {
    match miss.subject {
        Subject::Program => format!("the program {}", miss.what),
        Subject::Twin => format!("the twin {}", miss.what),
    }
}
