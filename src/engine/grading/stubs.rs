//! Tells what the student has not written yet from what the student has written wrongly.

use crate::model::course::Course;
use crate::model::result::{Failure, Stage};

/// The message of the handout's stub that the compiler stopped at, if it did.
pub(super) fn reached<'a>(failure: &Failure, course: &'a Course) -> Option<&'a str> {
    let is_the_compilers = !matches!(failure.stage, Stage::Link | Stage::Run);
    let said = failure.messages.as_ref().filter(|_| is_the_compilers)?;
    let said = String::from_utf8_lossy(&said.text);
    let stubs = course.stubs().filter(|stub| said.contains(stub));
    stubs.max_by_key(|stub| stub.len())
}
