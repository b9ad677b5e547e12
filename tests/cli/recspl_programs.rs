//! RecSPL programs that students wrote, where they lie beside the checkout. They are not ours to ship.

use std::fs;

use oat_reference::{Options, Phase};

const PROGRAMS: &str = "recspl/programs";

#[test(needs = shared(PROGRAMS))]
fn each_is_accepted_or_rejected_in_the_listed_phase() {
    let recspl = oat_reference::language("recspl").unwrap();
    let folder = crate::needs::shared_path(PROGRAMS);
    let table = fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
    let rows: Vec<_> = table.lines().skip(1).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let columns: Vec<_> = row.split('\t').collect();
        let (file, phase) = (columns[0], columns[2]);
        let source = fs::read(folder.join(file)).unwrap();
        let analysis = recspl.analyse(&source, Phase::Types, &Options::default());
        let phases = match analysis.rejection.map_or("accepted", |it| it.code()) {
            "accepted" => &["-"][..],
            "syntax" => &["lex", "syntax"],
            rule if rule.starts_with("SCOPE_") => &["scope"],
            _ => &["type"],
        };
        assert!(phases.contains(&phase), "{file}: {phases:?}, not {phase}");
    }
}
