//! Text, bytes and files. This layer knows nothing of grading.

pub mod bytes;
pub mod output;
pub mod text;
