//! A case needs little beyond its subject, so that one bug does not fail a whole topic.

use std::collections::BTreeMap;

use oat_grade::case::{Expect, Suite};
use oat_reference::Options;

/// What it takes to print a number in decimal, each with the topics that are about it.
const CONSTRUCTS: &[(&str, &[&str])] = &[
    ("`+`", &[]),
    ("binary `-`", &[]),
    ("unary `-`", &[]),
    ("`*`", &[]),
    ("`/`", &[]),
    ("a comparison", &[]),
    ("`if`", &[]),
    ("a recursive call", &[]),
    ("a call of one of the program's functions", &["calls"]),
];

#[test]
fn a_third_of_each_topic_runs_without_any_one_construct() {
    let minic = oat_reference::language("minic").unwrap();
    let suite = Suite::built_in(minic).unwrap();
    let mut topics = BTreeMap::<_, Vec<_>>::new();
    let runs = suite
        .cases
        .iter()
        .filter(|it| it.header.expect == Expect::Run);
    for case in runs.filter(|it| it.topic() != "programs") {
        let ingredients = minic.ingredients_in(&case.source(), &Options::default());
        let phrases: Vec<_> = ingredients.iter().map(ToString::to_string).collect();
        topics.entry(case.topic()).or_default().push(phrases);
    }
    // A topic with few runs is mostly of rejected programs, which print nothing.
    topics.retain(|_, cases| cases.len() >= 10);
    assert!(topics.contains_key("arithmetic"));
    for (topic, cases) in topics {
        for (construct, _) in CONSTRUCTS.iter().filter(|it| !it.1.contains(&topic)) {
            let users = cases
                .iter()
                .filter(|it| it.iter().any(|it| it == construct));
            let (users, all) = (users.count(), cases.len());
            assert!(
                3 * users <= 2 * all,
                "{topic}: {users} of {all} use {construct}"
            );
        }
    }
}
