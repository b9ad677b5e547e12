//! Renders a [`Grade`](crate::result::Grade) for people and for other programs.

pub mod diff;
