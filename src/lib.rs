//! The harness of oat-grade: it finds cases, runs an implementation on them, and reports.
