//! Programs that students wrote, where they lie beside the checkout. They are not ours to ship.

use std::fs;
use std::path::Path;

use crate::verdict;

#[test]
fn each_is_accepted_or_rejected_in_the_listed_phase() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/recspl/programs");
    let Ok(table) = fs::read_to_string(folder.join("verdicts.tsv")) else {
        eprintln!("skipped: there is no {}", folder.display());
        return;
    };
    let rows: Vec<_> = table.lines().skip(1).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let columns: Vec<_> = row.split('\t').collect();
        let (file, phase) = (columns[0], columns[2]);
        let phases = match verdict(fs::read(folder.join(file)).unwrap()) {
            "accepted" => &["-"][..],
            "syntax" => &["lex", "syntax"],
            rule if rule.starts_with("SCOPE_") => &["scope"],
            _ => &["type"],
        };
        assert!(phases.contains(&phase), "{file}: {phases:?}, not {phase}");
    }
}
