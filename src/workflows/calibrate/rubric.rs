//! Writes a rubric for a course that has none: finds the tasks, and gives each its cases.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use oat_reference::Language;

use super::{PutBack, Tried};
use crate::engine::grading::{self, Plan};
use crate::engine::implementation::{Grader, Target};
use crate::model::case::Expect;
use crate::model::course::Course;
use crate::model::result::{CaseResult, Subject, Verdict, split_variant};
use crate::workflows::class::Built;

/// The optimiser's files change nothing unless its flags are given, so its rubric is a known one.
const OPTIMISER: &str = include_str!("../../../examples/optimiser.toml");

/// The kinds of case that test each stage of a compiler. The first of each shows the stage at work.
const STAGES: [&[Expect]; 3] = [
    &[Expect::SyntaxError, Expect::Parse],
    &[Expect::TypeError, Expect::Accept],
    &[Expect::Run, Expect::RuntimeError],
];

/// A task takes the cases of a stage before the last only if it decides this share of them.
const TELLING_SHARE: f64 = 0.1;

const FULL_HUNDREDTHS: usize = 10_000;

/// Files that are put back together, and the cases that the solution then no longer passes.
struct Found<'a> {
    files: BTreeSet<String>,
    lost: Vec<&'a CaseResult>,
    /// What it is given.
    takes: Vec<Block<'a>>,
}

/// The cases of one stage under one variant.
#[derive(Clone, Copy, PartialEq)]
struct Block<'a> {
    kinds: &'static [Expect],
    variant: Option<&'a str>,
}

impl PutBack<'_> {
    /// The variants and groups of the optimiser homework, if this is that.
    pub fn optimisers_rubric(&self) -> Result<Option<&'static str>> {
        let usual = Course::parse(OPTIMISER, Path::new(""), Default::default())?;
        let differences = self.differences();
        let differs = |name: &String| differences.iter().any(|it| Path::new(it).ends_with(name));
        let rubric = OPTIMISER
            .find("[[variant]]")
            .map(|start| &OPTIMISER[start..]);
        Ok(rubric.filter(|_| usual.tasks().concat().iter().all(differs)))
    }

    /// The `[[group]]` tables of the tasks. Empty if no file of the handout changes a verdict.
    pub fn rubric(&self, solution: &Tried, as_detected: &Course) -> Result<String> {
        let is_source = |path: &String| {
            let is_its = |it: &&dyn Language| path.ends_with(&format!(".{}", it.extension()));
            // A solution may well be written in C.
            path.ends_with(".c") || !oat_reference::languages().iter().any(is_its)
        };
        let candidates = Vec::from_iter(self.differences().into_iter().filter(is_source));
        let course = self.with_stubs(as_detected, &candidates)?;
        let grader = self.bench.grader.with_course(course);
        let mut tasks: Vec<Found> = Vec::new();
        for file in &candidates {
            let Some((files, built)) = self.with_partners(file, &candidates, &grader)? else {
                continue;
            };
            let mut found = Found {
                lost: self.lost_by(&built, solution, &grader)?,
                files: files.into_iter().collect(),
                takes: Vec::new(),
            };
            let partners = tasks.extract_if(.., |it| !it.files.is_disjoint(&found.files));
            Vec::from_iter(partners)
                .into_iter()
                .for_each(|it| found.join(it));
            tasks.push(found);
        }
        tasks.retain(|task| !task.lost.is_empty());
        Ok(self.tables(&with_blocks(tasks, &solution.grade.cases)))
    }

    /// Puts `file` back alone, or with one other that leans on it, or else with all the others.
    fn with_partners(
        &self,
        file: &String,
        candidates: &[String],
        grader: &Grader,
    ) -> Result<Option<(Vec<String>, Built)>> {
        let others = candidates.iter().filter(|other| *other != file);
        let pairs = others.map(|other| vec![file.clone(), other.clone()]);
        let all = (candidates.len() > 2).then(|| candidates.to_vec());
        for files in [vec![file.clone()]].into_iter().chain(pairs).chain(all) {
            if let Some(built) = self.build(&files, grader)? {
                return Ok(Some((files, built)));
            }
        }
        Ok(None)
    }

    fn lost_by<'s>(
        &self,
        built: &Built,
        solution: &'s Tried,
        grader: &Grader,
    ) -> Result<Vec<&'s CaseResult>> {
        let passes = solution.grade.cases.iter();
        let passes = passes.filter(|case| case.graded && case.verdict == Verdict::Pass);
        let digest = |built: &Built| Target::File(built.executable.clone()).digest();
        if built.is_native() && digest(built)? == digest(&self.solution.built)? {
            return Ok(Vec::new());
        }
        let plan = Plan::new(&grader.course, grader.course.suite()?, &Default::default())?;
        self.bench
            .progress
            .step("  and grading that", plan.case_count());
        let tick = || self.bench.progress.tick();
        let grade = grading::grade(&plan, &built.prepare(grader)?, &tick)?;
        // A twin is valid, so a crash on it comes from a stage after the one that its case tests.
        let fails_its_stage = |case: &CaseResult| {
            let is_twin = case
                .failure
                .as_ref()
                .is_some_and(|it| it.subject == Subject::Twin);
            case.loses_credit() && !(is_twin && case.verdict == Verdict::CompilerCrash)
        };
        let is_lost = |case: &&CaseResult| grade.case(&case.id).is_some_and(fails_its_stage);
        Ok(passes.filter(is_lost).collect())
    }

    fn tables(&self, tasks: &[Found]) -> String {
        let mut groups = Vec::new();
        for task in tasks {
            let files = Vec::from_iter(task.files.iter().map(|it| self.shortest_name(it)));
            for blocks in task.takes.chunk_by(|a, b| a.variant == b.variant) {
                groups.push((files.clone(), blocks));
            }
        }
        let table = |(index, (files, blocks)): (usize, &(Vec<&str>, &[Block]))| {
            let (mut name, mut last) = (files.join(" and "), String::new());
            if let Some(variant) = blocks[0].variant {
                name += &format!(", under {variant}");
                last = format!("variant = {}\n", toml::Value::from(variant));
            }
            let kinds = Vec::from_iter(blocks.iter().flat_map(|block| block.kinds));
            let kinds = toml::Value::try_from(kinds).unwrap_or(toml::Value::Array(Vec::new()));
            let points = (FULL_HUNDREDTHS - index).div_ceil(groups.len()) as f64 / 100.0;
            let (name, files) = (toml::Value::from(name), toml::Value::from(files.clone()));
            format!(
                "\n[[group]]\nname = {name}\npoints = {points}\nfiles = {files}\nexpect = {kinds}\n{last}"
            )
        };
        groups.iter().enumerate().map(table).collect()
    }

    /// Without its folder, the name also serves a skeleton that is laid out otherwise.
    fn shortest_name<'p>(&self, path: &'p str) -> &'p str {
        let name = path.rsplit('/').next().unwrap_or(path);
        match self.bench.workshop.place_of(name, self.solution) {
            Ok(place) if place == Path::new(path) => name,
            _ => path,
        }
    }
}

impl<'a> Found<'a> {
    fn join(&mut self, other: Self) {
        self.files.extend(other.files);
        self.lost.extend(other.lost);
        self.lost.sort_by_key(|case| &case.id);
        self.lost.dedup_by_key(|case| &case.id);
    }

    fn loses_in(&self, block: Block) -> usize {
        self.lost.iter().filter(|case| block.shows(case)).count()
    }
}

impl Block<'_> {
    fn shows(self, case: &CaseResult) -> bool {
        case.expect == self.kinds[0] && split_variant(&case.id).1 == self.variant
    }
}

/// Gives out the stages in their order. A stub in an early stage fails the cases of all later ones,
/// so a stage goes to a task that has none yet, if one has a say in it. Tasks that are left over
/// cannot be told by their cases from the task whose cases they fail, and are joined to it.
fn with_blocks<'a>(mut tasks: Vec<Found<'a>>, cases: &'a [CaseResult]) -> Vec<Found<'a>> {
    let variants = BTreeSet::from_iter(cases.iter().map(|case| split_variant(&case.id).1));
    for variant in variants {
        for kinds in STAGES {
            let block = Block { kinds, variant };
            let size = cases
                .iter()
                .filter(|it| it.graded && block.shows(it))
                .count();
            let least = if kinds[0].runs() {
                0.0
            } else {
                TELLING_SHARE * size as f64
            };
            let claimants = tasks
                .iter_mut()
                .filter(|it| it.loses_in(block) as f64 > least);
            if let Some(task) = claimants.max_by_key(|it| (it.takes.is_empty(), it.loses_in(block)))
            {
                task.takes.push(block);
            }
        }
    }
    let (left_over, mut tasks): (Vec<_>, Vec<_>) =
        tasks.into_iter().partition(|it| it.takes.is_empty());
    for other in left_over {
        let shared = |task: &&mut Found| {
            task.takes
                .iter()
                .map(|it| other.loses_in(*it))
                .sum::<usize>()
        };
        if let Some(task) = tasks.iter_mut().max_by_key(shared) {
            task.join(other);
        }
    }
    let first_stage = |task: &Found| {
        STAGES
            .iter()
            .position(|kinds| *kinds == task.takes[0].kinds)
    };
    tasks.sort_by_key(first_stage);
    tasks
}
