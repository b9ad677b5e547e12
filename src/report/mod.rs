//! Renders a [`Grade`](crate::result::Grade) for people and for other programs.

pub mod diff;
mod format;
pub mod html;
pub mod terminal;

pub use self::format::{FILES, Format, RESULT_FILE};
