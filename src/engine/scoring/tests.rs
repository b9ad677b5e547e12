use std::sync::LazyLock;

use oat_reference::Language;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;
use crate::engine::survey::{self, StepCodec};
use crate::model::case::{Expect, Suite};
use crate::model::result::Blanket;

fn oat2() -> &'static dyn Language {
    oat_reference::language("oat2").unwrap()
}

/// The built-in suite, all passed.
static PERFECT: LazyLock<Vec<CaseResult>> = LazyLock::new(|| {
    let (suite, codec) = (Suite::built_in(oat2()).unwrap(), StepCodec::new(oat2()));
    let examined = survey::in_parallel(|| survey::of(&suite)).unwrap();
    let passed = |it: &survey::Examined| CaseResult {
        verdict: Verdict::Pass,
        ..it.blank_result(&codec)
    };
    examined.iter().map(passed).collect()
});

fn cases_where(wanted: impl Fn(&CaseResult) -> bool) -> Vec<CaseResult> {
    PERFECT.iter().filter(|it| wanted(it)).cloned().collect()
}

fn scored(cases: Vec<CaseResult>, groups: Vec<GroupScore>) -> Grade {
    let mut grade = Grade {
        scoring: Scoring::Balanced,
        cases,
        groups,
        ..Grade::default()
    };
    score(&mut grade, oat2());
    grade
}

fn failing(
    mut cases: Vec<CaseResult>,
    verdict: Verdict,
    fails: impl Fn(&CaseResult) -> bool,
) -> Vec<CaseResult> {
    for case in cases.iter_mut().filter(|case| fails(case)) {
        case.verdict = verdict;
    }
    cases
}

/// Puts each case in the group of `points` that has its kind.
fn grouped(cases: &mut [CaseResult], points: [f64; 3]) -> Vec<GroupScore> {
    let names = ["syntax", "types", "running"];
    for case in cases {
        let position = match case.expect {
            Expect::SyntaxError | Expect::Parse => 0,
            Expect::TypeError | Expect::Accept => 1,
            Expect::Run | Expect::RuntimeError => 2,
        };
        case.group = Some(names[position].into());
    }
    let group = |(name, max_score): (&str, f64)| GroupScore {
        name: name.into(),
        score: 0.0,
        max_score,
        credit: Credit::Proportional,
        hidden: false,
        passed: 0,
        total: 0,
    };
    names.into_iter().zip(points).map(group).collect()
}

fn blames(case: &CaseResult, premises: &[&str]) -> bool {
    (case.violates.as_deref()).is_some_and(|premise| premises.contains(&premise))
}

#[test]
fn a_score_has_two_decimals_and_is_full_only_if_all_passed() {
    assert_eq!(rounded(10.0 / 3.0, 10.0, false), 3.33);
    assert_eq!(rounded(0.999, 1.0, false), 0.99);
    assert_eq!(rounded(1.0, 1.0, true), 1.0);
    assert_eq!(rounded(0.0, 0.0, false), 0.0);
    assert_eq!(scored(PERFECT.clone(), Vec::new()).score, 100.0);
}

#[test]
fn one_bug_is_one_mistake_whatever_else_its_programs_use() {
    let uses_rule = |case: &CaseResult| case.rules.iter().any(|it| it == "TYP_BITNEG");
    let cases = failing(PERFECT.clone(), Verdict::WronglyRejected, uses_rule);
    let grade = scored(cases, Vec::new());
    assert!(grade.failures().count() > 10);
    assert_eq!(grade.working[0].mistakes, 1);
}

#[test]
fn unrelated_bugs_are_charged_one_by_one() {
    let unchecked = ["TYP_FIELD.member", "TYP_WHILE.condition", "TYP_CALL.arity"];
    let cases = failing(PERFECT.clone(), Verdict::WronglyAccepted, |it| {
        blames(it, &unchecked)
    });
    let grade = scored(cases, Vec::new());
    assert_eq!(grade.working[0].mistakes, 3);
    let scorer = Scorer::new(&grade, oat2());
    for premise in unchecked {
        assert!(scorer.gain(|it| blames(it, &[premise])) >= 1.5, "{premise}");
    }
}

#[test]
fn in_a_rubric_a_mistake_is_charged_to_its_own_group_by_the_whole_total() {
    let is_wrong = |case: &CaseResult| case.id == "runtime-structs/permuted_fields";
    let mut cases = failing(PERFECT.clone(), Verdict::WrongOutput, is_wrong);
    let groups = grouped(&mut cases, [20.0, 140.0, 40.0]);
    let grade = scored(cases, groups);
    let scores: Vec<_> = grade.groups.iter().map(|group| group.score).collect();
    assert_eq!(scores[..2], [20.0, 140.0]);
    assert!((36.5..37.0).contains(&scores[2]), "{scores:?}");
}

#[test]
fn half_a_compiler_keeps_a_good_part_of_the_points() {
    let no_code = failing(PERFECT.clone(), Verdict::CompilerCrash, |it| {
        it.expect.runs()
    });
    let is_ill_typed = |case: &CaseResult| case.expect == Expect::TypeError;
    let no_checker = failing(PERFECT.clone(), Verdict::WronglyAccepted, is_ill_typed);
    for cases in [no_code, no_checker] {
        let score = scored(cases, Vec::new()).score;
        assert!((28.0..60.0).contains(&score), "{score}");
    }
}

#[test]
fn one_answer_for_everything_earns_nothing_on_a_suite_that_would_reward_it() {
    // As after an import: no twins, and valid programs that only have to be accepted.
    let mut imported = cases_where(|case| case.id.starts_with("subtyping/"));
    for case in &mut imported {
        match case.expect.is_rejection() {
            true => case.rules.clear(),
            false => case.expect = Expect::Accept,
        }
    }
    for (verdict, is_invalid, blanket) in [
        (Verdict::WronglyAccepted, true, Blanket::AcceptsEverything),
        (Verdict::WronglyRejected, false, Blanket::RejectsEverything),
    ] {
        let cases = failing(imported.clone(), verdict, |it| {
            it.expect.is_rejection() == is_invalid
        });
        let grade = scored(cases, Vec::new());
        assert_eq!(
            (grade.score, grade.working[0].blanket),
            (0.0, Some(blanket))
        );
    }
}

#[test]
fn good_code_earns_nothing_for_a_compiler_that_takes_any_text() {
    let cases = failing(PERFECT.clone(), Verdict::WronglyAccepted, |it| {
        it.expect.is_rejection()
    });
    assert_eq!(scored(cases, Vec::new()).score, 0.0);
}

#[test]
fn missing_the_only_invalid_program_of_a_suite_does_not_void_what_ran() {
    let mut cases = cases_where(|case| case.expect == Expect::Run);
    cases.extend(cases_where(|case| case.expect == Expect::SyntaxError).pop());
    let cases = failing(cases, Verdict::WronglyAccepted, |it| {
        it.expect.is_rejection()
    });
    assert!(scored(cases, Vec::new()).score > 99.0);
}

/// Some of the suite, with scattered failures and with those of a few bugs, and perhaps a rubric.
fn any_result() -> impl Strategy<Value = (Vec<CaseResult>, Vec<GroupScore>)> {
    let parts = (
        1..12usize,
        vec(any::<Index>(), 0..12),
        vec(any::<Index>(), 0..3),
    );
    (parts, any::<bool>()).prop_map(|((stride, scattered, bugs), has_rubric)| {
        let mut cases: Vec<_> = PERFECT.iter().step_by(stride).cloned().collect();
        for index in scattered {
            index.get_mut(&mut cases).verdict = Verdict::CompilerCrash;
        }
        for index in bugs {
            let rule = index.get(oat2().rules()).id.to_string();
            cases = failing(cases, Verdict::WronglyRejected, |it| {
                it.rules.contains(&rule)
            });
        }
        let groups = has_rubric.then(|| grouped(&mut cases, [5.0, 60.0, 35.0]));
        (cases, groups.unwrap_or_default())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn mending_never_lowers_a_score((cases, groups) in any_result(), order in any::<u64>()) {
        let grade = scored(cases, groups);
        let scorer = Scorer::new(&grade, oat2());
        let mut verdicts: Vec<_> = grade.cases.iter().map(|case| case.verdict).collect();
        let mut failures: Vec<_> = (0..verdicts.len()).filter(|&it| verdicts[it].is_failure()).collect();
        failures.sort_by_key(|&it| (it as u64).wrapping_mul(order | 1));
        let mut before = grade.score;
        for mended in failures.chunks(failures.len().div_ceil(16).max(1)) {
            mended.iter().for_each(|&it| verdicts[it] = Verdict::Pass);
            let after = scorer.score_with(&verdicts);
            prop_assert!(after >= before, "{before} fell to {after}");
            before = after;
        }
        prop_assert_eq!(before, 100.0);
    }

    #[test]
    fn copies_of_a_case_change_nothing((cases, groups) in any_result(), copied in any::<Index>()) {
        let grade = scored(cases.clone(), groups.clone());
        let originals = [copied.get(&cases)].into_iter().chain(grade.failures().take(1));
        let copies = originals.flat_map(|case| (0..10).map(|n| CaseResult {
            id: format!("elsewhere/copy_{n}"),
            about: None,
            ..case.clone()
        }));
        let padded = copies.chain(cases.iter().cloned()).collect();
        prop_assert_eq!(scored(padded, groups).score, grade.score);
    }
}
