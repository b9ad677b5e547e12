//! Whatever a course's test runner prints, no section earns less than nothing or more than its points.

#![no_main]

// The readers are not public.
#[allow(dead_code)]
#[path = "../../src/model/test_output.rs"]
mod test_output;

use std::sync::LazyLock;

use self::test_output::{Reported, of_junit, of_skeleton};

static READER: LazyLock<fn(&str) -> Vec<Reported>> =
    LazyLock::new(|| match std::env::var("FUZZ_TARGET").as_deref() {
        Ok("skeleton-output") => of_skeleton,
        Ok("junit") => of_junit,
        other => panic!("FUZZ_TARGET names no reader: {other:?}"),
    });

libfuzzer_sys::fuzz_target!(|output: &[u8]| {
    for section in READER(&String::from_utf8_lossy(output)) {
        let earned = section.earned.unwrap_or_default();
        assert!(section.points.is_finite(), "{section:?}");
        assert!((0.0..=section.points).contains(&earned), "{section:?}");
    }
});
