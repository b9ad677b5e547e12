//! Any file is refused with a message, or is a case that reads back the same once written.

#![no_main]

use oat_grade::case::Case;
use oat_grade::text;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    match Case::parse("x", &text::decode(file)) {
        Ok(case) => {
            let again = Case::parse("x", &case.to_string()).expect("a written case parses");
            assert_eq!(
                (&again.header, &again.program),
                (&case.header, &case.program)
            );
            assert_eq!(case.twin_source().is_some(), case.header.fix.is_some());
        }
        Err(error) => assert!(!format!("{error:#}").is_empty()),
    }
});
