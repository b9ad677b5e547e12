//! Which failures count against a variant, and which flag is named.

use oat_grade::result::{Grade, Verdict};

use super::{CORRECTNESS, VARIANTS, course, points, returning};

/// Each failure's id, with the flags that bring it.
fn blamed(grade: &Grade) -> Vec<String> {
    let blame = |case: &oat_grade::result::CaseResult| {
        let flags = case.failure.as_ref().unwrap().flags.join(" ");
        format!("{}: {flags}", case.id)
    };
    grade.failures().map(blame).collect()
}

#[test]
fn a_sound_optimiser_earns_everything_in_both_languages() {
    let grade = course(CORRECTNESS, "").grade_optimiser("");
    let ids: Vec<_> = grade.cases.iter().map(|case| case.id.as_str()).collect();
    let expected = "run/echo@O1 run/echo@best run/shifts@O1 run/shifts@best run/subtracts.ll@best";
    assert_eq!(ids.join(" "), expected);
    assert_eq!((grade.score, grade.max_score), (35.0, 35.0));
}

#[test]
fn the_flag_that_brings_a_fault_is_named() {
    let grade = course(CORRECTNESS, "bad-allocator").grade_optimiser("");
    assert_eq!(points(&grade), [10.0, 10.0, 0.0]);
    let expected = [
        "run/shifts@best: --regalloc better",
        "run/subtracts.ll@best: --regalloc better",
    ];
    assert_eq!(blamed(&grade), expected);
    let failure = grade.failures().next().unwrap().failure.as_ref().unwrap();
    assert_eq!(failure.needs_flags, ["--liveness dataflow"]);
    assert_eq!(grade.bugs.len(), 2);
    for bug in &grade.bugs {
        assert!(bug.title.contains("`--regalloc better`"), "{bug:#?}");
    }

    let grade = course(CORRECTNESS, "bad-folding").grade_optimiser("--case run/shifts");
    assert_eq!(
        blamed(&grade),
        ["run/shifts@O1: -O1", "run/shifts@best: -O1"]
    );
    assert_eq!(grade.bugs.len(), 1, "{:#?}", grade.bugs);

    let grade = course(CORRECTNESS, "no-solver").grade_optimiser("--case run/echo");
    assert_eq!(blamed(&grade), ["run/echo@best: --liveness dataflow"]);
}

#[test]
fn the_command_that_reproduces_a_failure_grades_that_case_alone() {
    let workspace = course(CORRECTNESS, "bad-allocator");
    for case in workspace.grade_optimiser("").failures() {
        let command = &case.failure.as_ref().unwrap().reproduce;
        let again = workspace.grade(command.strip_prefix("oat-grade ").unwrap());
        assert_eq!(again.cases, std::slice::from_ref(case));
    }
}

#[test]
fn faults_of_the_supplied_code_cost_nothing() {
    let workspace = course(CORRECTNESS, "");
    let supplied = returning("0 /* supplied_fault */", 0);
    workspace.write("suite/run/supplied.oat", supplied);
    workspace.write("suite/run/wide.oat", returning("1 << 40 >> 38", 4));
    let grade = workspace.grade_optimiser("");
    assert_eq!(grade.score, 35.0);
    for id in ["run/supplied@O1", "run/wide@O1"] {
        assert_eq!(grade.case(id).unwrap().verdict, Verdict::Skipped);
    }

    // Where the baseline takes wide constants, it is the optimiser that misplaces one.
    workspace.write("student/quirks", "sound-backend\n");
    let grade = workspace.grade_optimiser("--case run/wide@O1");
    assert_eq!(blamed(&grade), ["run/wide@O1: -O1"]);
}

#[test]
fn a_broken_baseline_gives_no_score() {
    let workspace = course(CORRECTNESS, "");
    for n in 0..20 {
        let case = returning(&format!("{n} /* supplied_fault */"), n);
        workspace.write(&format!("suite/run/supplied_{n}.oat"), case);
    }
    (workspace.run("--impl student/oatc --variant O1"))
        .assert_refused("fails 20 of 22 oat2 programs even with no further flags");
}

#[test]
fn a_variant_that_hangs_is_given_up_and_the_others_are_graded() {
    let workspace = course(CORRECTNESS, "endless-solver");
    for n in 0..4 {
        workspace.write(&format!("suite/more/{n}.oat"), returning(&n.to_string(), n));
    }
    let grade = workspace.grade_optimiser("--filter more/ --timeout 0.5 --wall-timeout 60");
    assert_eq!(points(&grade), [10.0, 0.0]);
    let not_run = grade
        .cases
        .iter()
        .filter(|it| it.verdict == Verdict::NotRun);
    assert_eq!(not_run.count(), 2);
}

#[test]
fn without_a_rubric_the_variants_share_the_points() {
    let grade = course("", "bad-allocator").grade_optimiser("");
    assert_eq!(grade.max_score, 100.0);
    assert_eq!(points(&grade), [33.34, 33.33, 16.67]);
}

#[test]
fn a_program_is_left_out_under_one_variant_or_all() {
    let left_out = |ids: &str| {
        let groups = format!("{CORRECTNESS}[[leave_out]]\ncases = [{ids}]");
        points(&course(&groups, "bad-folding").grade_optimiser("--filter shifts --filter echo"))
    };
    assert_eq!(left_out("'run/shifts@O1'"), [10.0, 10.0]);
    assert_eq!(left_out("'run/shifts'"), [10.0, 20.0]);
}

#[test]
fn fuzz_and_reduce_take_a_variant() {
    let workspace = course(CORRECTNESS, "bad-allocator");
    (workspace.run("reduce run/shifts --impl student/oatc")).assert_refused("does not fail");
    for case in [
        "run/shifts --variant best",
        "run/shifts@best",
        "run/subtracts.ll@best",
    ] {
        let reduced = workspace.run(&format!("reduce {case} --impl student/oatc --time 2"));
        let names_flag = reduced.stderr.contains("with `--regalloc better`");
        assert!(names_flag, "{reduced:#?}");
    }

    let fuzz = |quirks: &str| {
        workspace.write("student/quirks", format!("{quirks}\n"));
        workspace.run(
            "fuzz --impl student/oatc --variant best --seed 1 --count 2 --shrink-time 0.1 \
             --format json",
        )
    };
    assert_eq!(fuzz("broken-backend").exit, Some(0));
    let report: serde_json::Value = serde_json::from_str(&fuzz("no-solver").stdout).unwrap();
    let failure = &report["findings"][0]["failure"];
    assert_eq!(failure["flags"][0], "--liveness dataflow");
    let command = failure["reproduce"].as_str().unwrap();
    let again = workspace.grade(command.strip_prefix("oat-grade ").unwrap());
    assert_eq!(again.failures().count(), 1);
}

#[test]
fn a_profile_can_say_where_the_flags_go() {
    let workspace = course(CORRECTNESS, "bad-folding");
    let profile = "extends = 'skeleton-assembly'\n\
                   commands.compile = ['{impl}', '{flags}', '-S', '{input}']";
    workspace.write("first.toml", profile);
    let grade = workspace.grade_optimiser("--profile first.toml --case run/shifts@O1");
    let command = &grade.cases[0].failure.as_ref().unwrap().commands[0];
    assert!(command.ends_with("oatc -O1 -S program.oat"), "{command}");
}

#[test]
fn mistakes_in_the_course_file_are_named() {
    let workspace = course("", "");
    let group = "[[group]]\nname = 'g'\npoints = 1\n";
    let quality = "[[quality]]\nname = 'q'\npoints = 1\nvariant = 'best'\nmeasure = 'static'\n";
    for (tables, message) in [
        (
            format!("{group}variant = 'bets'"),
            "no [[variant]] named `bets`",
        ),
        (
            format!("{group}variant = 'O1'\nlanguage = 'll'"),
            "no language `ll`",
        ),
        (group.into(), "no group has a `variant` key"),
        (
            "[[variant]]\nname = 'O1'\nflags = ['-O2']".into(),
            "two variants",
        ),
        (
            "[[variant]]\nname = 'a@b'\nflags = ['-O2']".into(),
            "cannot name",
        ),
        (
            "[[variant]]\nname = 'O2'\nflags = []".into(),
            "has no flags",
        ),
        (
            "[[variant]]\nname = 'O2'\nflags = ['–O2']".into(),
            "typographic",
        ),
        (
            format!("{quality}topics = ['rum']"),
            "`rum` has no `run` case",
        ),
        (
            format!("{quality}topics = ['run']\nagainst = 'best'"),
            "with itself",
        ),
        (
            format!("{quality}topics = ['run']\nthresholds = [{{ below = 90, credit = 1 }}]"),
            "Both are fractions",
        ),
        (
            format!("{quality}topics = ['run']\n{group}variant = 'O1'\nhidden = true"),
            "the group `q` would show `run/echo`",
        ),
    ] {
        workspace.write("oat-grade.toml", format!("{VARIANTS}{tables}"));
        workspace.run("--impl student/oatc").assert_refused(message);
    }
}
