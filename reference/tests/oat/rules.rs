//! The type checkers can be read beside the specifications.

use std::fs;
use std::path::Path;

use oat_reference::Language;

use crate::{v1, v2};

fn assert_a_function_per_rule(language: &dyn Language, checker: &str) {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join(checker);
    let files = fs::read_dir(directory).unwrap().map(|f| f.unwrap().path());
    let text: String = files.filter_map(|f| fs::read_to_string(f).ok()).collect();

    for rule in language.rules() {
        let heading = format!("fn {}(", rule.id.as_str().to_lowercase());
        let (before, after) = text.split_once(&heading).expect(&heading);
        let body = after.split_once("\n    }\n").unwrap().0;
        let comment = before.rsplit_once("\n\n").unwrap().1;
        assert!(body.contains(&format!("Rule::{})", rule.id)), "{heading}");
        assert!(comment.contains("───"), "{} is not stated", rule.id);
    }
}

#[test]
fn each_rule_of_version_2_is_a_function_of_its_name() {
    assert_a_function_per_rule(v2(), "src/oat/v2");
}

#[test]
fn each_rule_of_version_1_is_a_function_of_its_name() {
    assert_a_function_per_rule(v1(), "src/oat/v1");
}
