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
mod mixes;
mod parts;
mod plan;
mod quality;
mod reuse;
mod run;
mod schedule;
mod score;
mod stubs;
mod tasks;
mod view;

pub use self::merge::merge;
pub(crate) use self::plan::Marker;
pub use self::plan::{Plan, Selection};
pub(crate) use self::reuse::Ledger;
pub use self::run::grade;
pub(crate) use self::run::{Draft, NothingGraded};
pub use self::view::{student_view, within_budget};
pub use crate::engine::scoring::round;
