//! Finds the messages with which a handout says that something is not written yet.
//!
//! Running the handout reaches only its first stub, so they are read from its source.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

use crate::model::result::{Grade, Stage};

/// What languages print for a stub that has no message of its own, by how it is written.
const WORDLESS: [(&str, &str); 3] = [
    ("todo!", "not yet implemented"),
    ("unimplemented!", "not implemented"),
    ("NotImplementedError", "NotImplementedError"),
];

static QUOTED: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    [
        r#""([^"\\\n%{$]{4,})[^"\n]*""#,
        r"'([^'\\\n%{$]{4,})[^'\n]*'",
    ]
    .map(|pattern| Regex::new(pattern).expect("the pattern is valid"))
});

static SAYS_UNWRITTEN: LazyLock<Regex> = LazyLock::new(|| {
    let words = r"(?i)\btodo\b|\bfixme\b|\bstub\b|unimplemented|\bimplement\b|\bfill (me |this )?in\b|not (yet )?(implemented|written)";
    Regex::new(words).expect("the pattern is valid")
});

/// The texts in quotes that say so by their words, and those that the solution lacks and the
/// handout was `seen` to stop with.
pub(super) fn find([handout, solution]: &[String; 2], seen: Option<&Grade>) -> BTreeSet<String> {
    let failures = seen
        .iter()
        .flat_map(|it| &it.cases)
        .flat_map(|it| &it.failure);
    let of_compiler = failures.filter(|it| !matches!(it.stage, Stage::Link | Stage::Run));
    let causes = BTreeSet::from_iter(of_compiler.map(|failure| failure.cause.as_str()));
    let is_stub = |text: &&str| {
        let was_seen = causes.iter().any(|cause| cause.contains(text));
        SAYS_UNWRITTEN.is_match(text) || (was_seen && !solution.contains(text))
    };
    let quoted = QUOTED.iter().flat_map(|it| it.captures_iter(handout));
    let quoted = quoted.filter_map(|it| Some(it.get(1)?.as_str().trim()));
    let wordless = WORDLESS.iter().filter(|(stub, _)| handout.contains(stub));
    let stubs = quoted.filter(|text| text.len() >= 4).filter(is_stub);
    stubs
        .chain(wordless.map(|it| it.1))
        .map(Into::into)
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_stub_is_told_from_an_error_that_the_handout_means() {
        let handout = r#"let f (x : 'a) = failwith "todo: subtype"
            let g = failwith "Dce.run unimplemented" and h = failwith "no such field"
            let i = failwith (sprintf "not implemented: %s" name)"#;
        let found = super::find(&[handout.into(), String::new()], None);
        let expected = ["Dce.run unimplemented", "not implemented:", "todo: subtype"];
        assert_eq!(Vec::from_iter(found), expected);
    }
}
