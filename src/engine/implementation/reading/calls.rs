//! Further ways of handing a program to a compiler that follows no convention.

use std::sync::LazyLock;

use regex::Regex;
use toml::{Table, toml};

use super::sample::Sample;

/// How many of the files that a compiler names are tried as its input.
const MOST_NAMES: usize = 3;

/// The keys to change in `exit-status` for each way, given what the compiler `said` under it.
pub(super) fn others(said: &[Sample]) -> Vec<Table> {
    let adds_the_extension = toml! {
        stdin = "{stem}\n"
        [commands]
        compile = ["{impl}", "{stem}"]
    };
    let reads_standard_input = toml! {
        stdin = "{program}"
        [commands]
        compile = ["{impl}"]
    };
    let mut names = Vec::new();
    for line in said.iter().flat_map(|sample| &sample.lines) {
        let new = file_named_in(line).filter(|name| !names.contains(name));
        names.extend(new);
    }
    let opens = |name: &str| Table::from_iter([("input".into(), name.into())]);
    let fixed_names = names.into_iter().take(MOST_NAMES).map(opens);
    let mut ways = vec![adds_the_extension];
    ways.extend(fixed_names);
    ways.push(reads_standard_input);
    ways
}

/// The file that a line says is missing, in the words of Java, Python, Node, OCaml, Go or C.
fn file_named_in(line: &str) -> Option<&str> {
    const MISSING: &str = r#"(?xi)
        :\ ([^:]+)\ \(No\ such\ file
      | No\ such\ file\ or\ directory(?::|,\ open)\ '([^']+)'
      | ([\w./-]+\.\w+)['"]?:?\ (?:openFile:\ )?(?:No\ such\ file|does\ not\ exist|not\ found)
      | (?:NoSuchFileException|not\ found|(?:not|n't|to|error)\ (?:open|read|find)\w*(?:\ \w+){0,3})
            :?\ ['"]?([\w./-]+\.\w+)
    "#;
    static NAME: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(MISSING).expect("the pattern is valid"));
    let name = NAME.captures(line)?.iter().skip(1).flatten().next()?;
    Some(name.as_str().trim_start_matches("./"))
}
