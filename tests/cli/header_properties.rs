//! Seeded properties of the case header's parser. `fuzz/` searches the same ground for longer.

use oat_grade::bytes::Bytes;
use oat_grade::case::{Case, Expect, Fix, Header};
use oat_grade::text;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Text that is dense in what TOML, a comment or a decoder might take for its own.
fn awkward_text() -> impl Strategy<Value = String> {
    let marks = [
        "/*", "*/", "---*/", "/*---", "\"", "'''", "\\", "\n", "\r", "\u{feff}", "\u{1a}", "é",
    ];
    let piece = prop_oneof![
        proptest::sample::select(marks.to_vec()).prop_map(String::from),
        any::<char>().prop_map(String::from),
    ];
    vec(piece, 0..8).prop_map(|pieces| pieces.concat())
}

fn bytes() -> impl Strategy<Value = Bytes> {
    prop_oneof![
        awkward_text().prop_map(Bytes::from),
        vec(any::<u8>(), 0..8).prop_map(Bytes::from),
    ]
}

fn header() -> impl Strategy<Value = Header> {
    let args = vec(
        bytes().prop_filter("no zero", |arg| !arg.contains(&0)),
        0..3,
    );
    let results = (option::of(bytes()), option::of(any::<u8>()));
    let run = (args, bytes(), results).prop_map(|(args, stdin, (stdout, exit))| Header {
        args,
        stdin,
        stdout,
        exit,
        ..Header::new(Expect::Run)
    });
    let rejection = (option::of(awkward_text()), awkward_text()).prop_map(|(violates, with)| {
        let replace = "true".into();
        Header {
            violates,
            fix: Some(Fix { replace, with }),
            ..Header::new(Expect::TypeError)
        }
    });
    (prop_oneof![run, rejection], option::of(awkward_text()))
        .prop_map(|(header, about)| Header { about, ..header })
}

fn case() -> impl Strategy<Value = Case> {
    header().prop_map(|header| Case::new("x", header, "int f() { return true; }\n").unwrap())
}

fn load(bytes: &[u8]) -> Option<Case> {
    Case::parse("x", &text::decode(bytes)).ok()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_case_reads_back_however_it_is_saved(case in case()) {
        let file = case.to_string();
        let windows = format!("\u{feff}{}", file.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [file.into_bytes(), windows.into_bytes(), utf16] {
            prop_assert_eq!(load(&saved), Some(case.clone()));
        }
    }

    #[test]
    fn a_written_header_is_one_comment(header in header()) {
        let written = header.to_string();
        let marks = ["/*", "*/"].map(|mark| written.matches(mark).count());
        prop_assert_eq!(marks, [1, 1]);
    }

    #[test]
    fn a_damaged_case_is_refused_or_keeps_its_line_numbers(
        case in case(),
        place in any::<proptest::sample::Index>(),
        cut in 0..4_usize,
        inserted in bytes(),
    ) {
        let mut file = case.to_string().into_bytes();
        let start = place.index(file.len());
        file.splice(start..file.len().min(start + cut), inserted.0);
        if let Some(damaged) = load(&file) {
            let lines = |text: &[u8]| text.split(|&byte| byte == b'\n').count();
            prop_assert_eq!(lines(&damaged.source()), lines(text::decode(&file).as_bytes()));
        }
    }
}
