//! Grades an implementation: plan the cases, run them, score them.
//!
//! ```text
//! let plan = Plan::new(&course, course.suite()?, &Selection::default())?;
//! let grader = Grader::new(course, &[])?;
//! let implementation = Implementation::prepare(&grader, &target)?;
//! let grade = grading::grade(&plan, &implementation, &|| ())?;
//! ```
//!
//! One plan and one grader serve any number of implementations. The work is done on the current
//! rayon pool.

mod bugs;
mod facts;
mod merge;
mod parts;
mod plan;
mod quality;
mod reuse;
mod run;
mod schedule;
mod score;
mod view;

pub use self::merge::merge;
pub use self::plan::{Plan, Selection};
pub(crate) use self::reuse::Ledger;
pub use self::run::grade;
pub(crate) use self::run::{NothingGraded, grade_rest};
pub use self::view::{student_view, within_budget};
pub use crate::engine::scoring::round;
