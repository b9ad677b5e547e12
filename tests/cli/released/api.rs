//! The public Rust items of every release, in both crates. This file has only to compile: if it
//! does not, a program written against a release is broken. Mend the code, not this list.
#![allow(dead_code, non_local_definitions, clippy::all)]

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::num::NonZeroU32;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use std::time::{Duration, Instant};

use anyhow::Result;
use oat_grade::*;
use oat_reference as reference;
use serde::Serialize;
use serde::de::DeserializeOwned;

trait Plain: Clone + Debug + Send + Sync {}
impl<T: Clone + Debug + Send + Sync> Plain for T {}

trait Stored: Serialize + DeserializeOwned {}
impl<T: Serialize + DeserializeOwned> Stored for T {}

/// Another crate's implementation of our traits, with only the methods that were required.
struct Theirs;

fn any<T>() -> T {
    unreachable!()
}

/// A constant or a function has this type.
macro_rules! is {
    ($item:path: $type:ty) => {
        let _: $type = $item;
    };
}

/// A generic function takes these arguments. Its type parameters stand in square brackets.
macro_rules! call {
    ($([$($generic:tt)*])? $($path:ident)::+ ($($name:ident: $type:ty),*) -> $result:ty) => {{
        fn caller<$($($generic)*)?>($($name: $type),*) -> $result {
            $($path)::+($($name),*)
        }
    }};
}

/// A type has these traits.
macro_rules! has {
    ($type:ty: $($traits:tt)*) => {{
        fn bounded<T: $($traits)*>() {}
        bounded::<$type>();
    }};
}

/// A struct has exactly these fields.
macro_rules! fields {
    ($($name:ident)::+ { $($field:tt: $type:ty),* }) => {
        let _ = $($name)::+ { $($field: any::<$type>()),* };
    };
}

/// A struct may gain public fields, because its users end a literal with `..` and a default.
macro_rules! open_fields {
    ($($name:ident)::+ { $($field:tt: $type:ty),* }) => {
        let _ = $($name)::+ { $($field: any::<$type>(),)* ..any() };
    };
}

/// These fields can be read, from a struct that has private ones too or that has no public name.
macro_rules! reads {
    ($value:expr => $($field:ident: $type:ty),*) => {
        $(let _: &$type = &$value.$field;)*
    };
}

/// An enum has exactly these variants.
macro_rules! variants {
    ($name:path { $($variant:ident $({ $($field:tt: $type:ty),* })?),* }) => {{
        type Enum = $name;
        match any::<Enum>() { $(Enum::$variant { .. } => {})* }
        $(let _ = Enum::$variant { $($($field: any::<$type>()),*)? };)*
    }};
}

/// A `#[non_exhaustive]` enum has at least these variants.
macro_rules! open_variants {
    ($name:path { $($variant:ident $({ $($field:tt: $type:ty),* })?),* }) => {{
        type Enum = $name;
        $(let _ = Enum::$variant { $($($field: any::<$type>()),*)? };)*
    }};
}

#[rustfmt::skip]
fn audit() {
    use oat_grade::audit::*;
    has!(Settings<'static>: Send + Sync);
    fields!(Settings { strict: bool, filters: &[String], budget: reference::Budget, diagnosis: bool });
    has!(Audit: Send + Sync + Display + Debug + Serialize);
    fields!(Audit { language: &'static str, passed: bool, cases: usize, completeness: Option<Completeness>, problems: Vec<Finding>, notes: Vec<Finding> });
    has!(Completeness: Send + Sync + Display + Debug + Serialize);
    fields!(Completeness { graded: usize, rules_used: coverage::Tally, premises_covered: coverage::Tally, premises_off_killed: coverage::Tally, mistakes_killed: coverage::Tally, diagnosis: Option<_>, mutants: Vec<_> });
    has!(Finding: Plain + Eq + Serialize);
    fields!(Finding { kind: Kind, subject: String, message: String });
    has!(Kind: Plain + Copy + Ord + Serialize);
    variants!(Kind { UntrueHeader, Unspecified, SeveralFaults, Contested, MissingKey, Duplicate, TooManyAccepts, Catalogue, UnusedRule, UncoveredPremise, UntouchedPoint, SurvivingMutant, Misdiagnosed, NotFirstSuspect, ContestedOnly });
    is!(audit: fn(&case::Suite, &Settings<'_>) -> Result<Audit>);
    reads!(any::<Completeness>().diagnosis.unwrap() => mutants: usize, first: usize, first_by_verdicts: usize, first_three: usize, misses: Vec<_>, mixtures: _);
    reads!(any::<Completeness>().mutants[0] => mutant: reference::Mutant, name: &'static str, status: coverage::Status, killed_by: Option<String>);
}

#[rustfmt::skip]
fn bless() {
    use oat_grade::bless::*;
    has!(Blessing: Send + Sync);
    fields!(Blessing { expect: case::Expect, warnings: Vec<String>, text: Option<String> });
    is!(bless: fn(&Path, &survey::Reference, reference::Budget) -> Result<Blessing>);
    is!(rewrite: fn(&Path, &str) -> Result<()>);
}

#[rustfmt::skip]
fn bytes() {
    use oat_grade::bytes::*;
    has!(Bytes: Plain + Default + Eq + Hash + From<T> + Deref + AsRef<[u8]> + Stored);
    fields!(Bytes { 0: Vec<u8> });
}

#[rustfmt::skip]
fn case() {
    use oat_grade::case::*;
    has!(Expect: Plain + Copy + Hash + Ord + Display + Stored);
    variants!(Expect { Run, RuntimeError, Accept, Parse, TypeError, SyntaxError });
    is!(Expect::as_str: fn(Expect) -> &'static str);
    is!(Expect::is_rejection: fn(Expect) -> bool);
    is!(Expect::runs: fn(Expect) -> bool);
    has!(Fix: Plain + Eq + DeserializeOwned);
    fields!(Fix { replace: String, with: String });
    is!(Fix::between: fn(&str, &str) -> Option<Fix>);
    has!(Header: Plain + Eq + DeserializeOwned + Display);
    fields!(Header { about: Option<String>, expect: Expect, args: Vec<bytes::Bytes>, stdin: bytes::Bytes, stdout: Option<bytes::Bytes>, exit: Option<u8>, violates: Option<String>, fix: Option<Fix>, line_ends: LineEnds, editions: Vec<String> });
    is!(Header::of_run: fn(&reference::Ending, Vec<u8>) -> Option<Header>);
    is!(Header::new: fn(Expect) -> Header);
    is!(Header::is_for: fn(&Header, Option<&reference::Edition>) -> bool);
    is!(Header::expected_stdout: fn(&Header) -> Option<&[u8]>);
    is!(Header::expected_exit: fn(&Header) -> Option<u8>);
    has!(LineEnds: Plain + Copy + Default + Eq + DeserializeOwned);
    variants!(LineEnds { Lf, Crlf, Cr });
    is!(SYNTAX: &str);
    is!(BUILT_IN: &str);
    has!(Suite: Send + Sync);
    fields!(Suite { language: &'static dyn reference::Language, cases: Vec<Case> });
    is!(Suite::built_in: fn(&'static dyn reference::Language) -> Result<Suite>);
    is!(Suite::load: fn(&'static dyn reference::Language, &[PathBuf]) -> Result<Suite>);
    is!(files_under: fn(&Path, &dyn reference::Language) -> Result<Vec<PathBuf>>);
    call!(['a] write_new(a: &Path, b: &dyn reference::Language, c: impl Iterator<Item = &'a Case> + Clone) -> Result<()>);
    has!(Case: Plain + Eq + Display);
    fields!(Case { id: String, header: Header, program: String, first_line: usize });
    call!(Case::new(a: impl Into<String>, b: Header, c: impl Into<String>) -> Result<Case>);
    is!(Case::read: fn(&Path) -> Result<Case>);
    call!(Case::parse(a: impl Into<String>, b: &str) -> Result<Case>);
    is!(Case::topic: fn(&Case) -> &str);
    is!(Case::file_text: fn(&Case, &dyn reference::Language) -> String);
    is!(Case::twin: fn(&Case) -> Option<String>);
    is!(Case::source: fn(&Case) -> Vec<u8>);
    is!(Case::twin_source: fn(&Case) -> Option<Vec<u8>>);
    is!(topic_of: fn(&str) -> &str);
    is!(split: fn(&str) -> Result<(Option<String>, &str)>);
}

#[rustfmt::skip]
fn catalogue() {
    use oat_grade::catalogue::*;
    has!(Catalogue: Send + Sync + Debug + DeserializeOwned);
    fields!(Catalogue { title: String, notation: String, contextual_groups: Vec<String>, rules: Vec<Rule>, contested: Vec<ContestedPoint> });
    is!(Catalogue::disagreements: fn(&Catalogue, &dyn reference::Language) -> Vec<String>);
    is!(Catalogue::cannot_fail: fn(&Catalogue, &str) -> bool);
    is!(Catalogue::of: fn(&dyn reference::Language) -> Result<&'static Catalogue>);
    call!(['s] Catalogue::rule(a: &'s Catalogue, b: &str) -> Option<&'s Rule>);
    call!(Catalogue::premises(a: &Catalogue) -> impl Iterator<Item = &Premise>);
    call!(['s] Catalogue::premise(a: &'s Catalogue, b: &str) -> Option<&'s Premise>);
    call!(['s] Catalogue::point(a: &'s Catalogue, b: &str) -> Option<&'s ContestedPoint>);
    is!(Catalogue::groups: fn(&Catalogue) -> Vec<(&str, Vec<&Rule>)>);
    has!(Rule: Send + Sync + Debug + Stored);
    fields!(Rule { name: String, group: String, conclusion: String, explanation: String, premises: Vec<Premise> });
    has!(Premise: Send + Sync + Debug + Stored);
    fields!(Premise { id: String, name: String, judgement: String, explanation: String, cannot_fail: Option<String> });
    has!(ContestedPoint: Send + Sync + Debug + Stored);
    fields!(ContestedPoint { id: String, title: String, specification: String, practice: String });
}

#[rustfmt::skip]
fn class() {
    use oat_grade::class::*;
    is!(is_class: fn(&Path) -> bool);
    is!(merge: fn(&[PathBuf], &Path) -> Result<(Summary, Store)>);
    has!(Status: Plain + Copy + Eq + Stored);
    variants!(Status { Graded, Empty, BadArchive, TooLarge, BuildFailed, NoCompiler, Ungraded });
    is!(Status::label: fn(Status) -> &'static str);
    has!(Gradebook: Send + Sync);
    has!(GradebookArgs: Send + Sync + clap::Args);
    reads!(any::<GradebookArgs>() => roster: Option<PathBuf>);
    is!(GradebookArgs::load: fn(&GradebookArgs) -> Result<Gradebook>);
    is!(publish: fn(&mut Summary, &Gradebook, &Store) -> Result<()>);
    is!(terminal: fn(&Summary, &Path) -> String);
    has!(Store: Send + Sync);
    reads!(any::<Store>() => folder: PathBuf);
    is!(Store::open: fn(&Path) -> Result<Store>);
    is!(Store::check_apart: fn(&Path, &Path) -> Result<()>);
    is!(grade_alone: fn(&Path, course::Course, Vec<PathBuf>) -> Result<_>);
    has!(Summary: Send + Sync + Debug + Serialize);
    fields!(Summary { heading: _, mean: Option<f64>, median: Option<f64>, warnings: Vec<String>, students: Vec<_>, rules: Vec<_>, cases: Vec<_> });
    is!(Summary::count: fn(&Summary, Status) -> usize);
    has!(Class: Send + Sync);
    reads!(any::<Class>() => store: Store, resumes: bool);
    is!(Class::open: fn(&Path, &Path, course::Course, &grading::Selection, Option<result::Shard>) -> Result<Class>);
    is!(Class::size: fn(&Class) -> usize);
    is!(Class::reused: fn(&Class) -> usize);
    is!(Class::grade: fn(&Class, &(dyn Fn() + Sync)) -> Result<Summary>);
    reads!(grade_alone(any(), any(), any()).unwrap() => sender: _, status: Status, reason: Option<String>, own_reason: Option<String>, build_log: Option<String>, doubts: Vec<String>, files: _, key: Option<String>, result: Option<result::Grade>);
    reads!(grade_alone(any(), any(), any()).unwrap().files => folder: String, used: Vec<String>, ignored: Vec<_>);
    reads!(grade_alone(any(), any(), any()).unwrap().files.ignored[0] => path: String, why: String);
    reads!(any::<Summary>().heading => schema: u32, language: String, max_score: f64, min_score: Option<f64>, fingerprint: String, shard: Option<result::Shard>, submissions: Vec<String>, ignored: Vec<String>, roster: Option<String>);
    reads!(any::<Summary>().students[0] => sender: _, status: Status, reason: Option<String>, score: Option<f64>, passed: bool, groups: Vec<result::GroupScore>, rules: BTreeMap<String, result::RuleStatus>, profile: Option<String>, doubts: Vec<String>, unmatched: Option<String>, bugs: Vec<result::Bug>);
    reads!(any::<Summary>().students[0].sender => id: String, name: String, late: bool, people: Vec<_>);
    reads!(any::<Summary>().students[0].sender.people[0] => name: String, email: String, login: String, student_id: String, canvas_id: String, moodle_id: String);
    reads!(any::<Summary>().rules[0] => rule: String, failed: usize, doubtful: usize, miscompiled: usize, passed: usize);
    reads!(any::<Summary>().cases[0] => id: String, about: Option<String>, failed: usize, graded: usize);
}

#[rustfmt::skip]
fn commands() {
    use oat_grade::commands::*;
    is!(main: fn() -> ExitCode);
}

#[rustfmt::skip]
fn course() {
    use oat_grade::course::*;
    has!(Build: Plain + Default + DeserializeOwned + clap::Args);
    open_fields!(Build { command: Option<String>, executable: Option<PathBuf>, subdir: Option<PathBuf>, skeleton: Option<PathBuf>, overlay: Option<PathBuf>, solution: Option<PathBuf>, timeout: Option<Seconds> });
    is!(Build::over: fn(Build, Build) -> Build);
    has!(Choices: Send + Sync + Default + DeserializeOwned);
    open_fields!(Choices { language: Option<String>, suites: Vec<PathBuf>, profile: Option<PathBuf>, profile_base: PathBuf, edition: Option<String>, contested: Vec<String>, stage: Option<LastStage>, type_checker: Option<bool>, min_score: Option<f64>, limits: LimitChoices, sandbox: process::Settings, build: Build, groups: Vec<Group>, scoring: Option<result::Scoring>, leave_out: Vec<LeaveOut>, variants: Vec<Variant>, quality: Vec<QualityGroup>, chosen_variant: Option<String> });
    is!(FILE_NAME: &str);
    has!(LimitChoices: Plain + Copy + Default + clap::Args + Stored);
    open_fields!(LimitChoices { timeout: Option<Seconds>, wall_timeout: Option<Seconds>, memory: Option<NonZeroU32>, processes: Option<NonZeroU32>, file_size: Option<NonZeroU32>, output_size: Option<NonZeroU32>, deadline: Option<Seconds>, experiments: Option<u32> });
    is!(LimitChoices::per_command: fn(&LimitChoices) -> process::Limits);
    has!(Seconds: Plain + Copy + PartialEq + TryFrom<f64> + FromStr + Stored);
    is!(Seconds::duration: fn(Seconds) -> Duration);
    has!(Group: Plain + DeserializeOwned);
    reads!(any::<Group>() => name: String, points: f64, topics: Vec<String>, credit: result::Credit, hidden: bool);
    is!(Group::takes: fn(&Group, &result::CaseResult) -> bool);
    is!(Group::hides_by_topic: fn(&Group, &result::CaseResult) -> bool);
    call!(['s] Group::empty_topic(a: &'s Group, b: &[&result::CaseResult]) -> Option<&'s String>);
    has!(RuleSelector: Plain + DeserializeOwned + From<String>);
    is!(RuleSelector::selects: fn(&RuleSelector, &result::CaseResult) -> bool);
    is!(RuleSelector::validate: fn(&RuleSelector, &dyn reference::Language) -> Result<()>);
    has!(Course: Send + Sync + Clone);
    // Its default is `Course::new`.
    open_fields!(Course { file: Option<PathBuf>, language: &'static dyn reference::Language, suites: Vec<PathBuf>, profile: Option<profile::Profile>, edition: Option<&'static reference::Edition>, contested: Vec<reference::PointId>, stage: LastStage, type_checker: Option<bool>, min_score: Option<f64>, limits: LimitChoices, sandbox: process::Settings, build: Build, rubric: Vec<Group>, flags: Vec<String>, scoring: result::Scoring, leave_out: Vec<LeaveOut>, optimiser: Optimiser });
    is!(Course::new: fn(&'static dyn reference::Language) -> Course);
    is!(Course::file_here: fn() -> Option<&'static Path>);
    is!(Course::load: fn(Option<&Path>, Choices) -> Result<Course>);
    is!(Course::suite: fn(&Course) -> Result<case::Suite>);
    is!(Course::grading_terms: fn(&Course) -> String);
    has!(LastStage: Plain + Copy + Default + Eq + DeserializeOwned + clap::ValueEnum);
    variants!(LastStage { Parse, Types, Run });
    is!(edition_named: fn(&dyn reference::Language, &str) -> Result<&'static reference::Edition>);
    is!(rebased: fn(process::Settings, &Path) -> process::Settings);
    has!(LeaveOut: Plain + Default + DeserializeOwned);
    has!(Optimiser: Plain + Default);
    has!(QualityGroup: Plain + DeserializeOwned);
    has!(Variant: Plain + PartialEq + DeserializeOwned);
}

#[rustfmt::skip]
fn coverage() {
    use oat_grade::coverage::*;
    has!(contexts::Matrix: Send + Sync + Debug + Serialize);
    fields!(contexts::Matrix { group: String, rules: Vec<String>, contexts: BTreeMap<&'static str, Vec<contexts::Cell>> });
    has!(contexts::Cell: Plain + Copy + Default + Serialize);
    open_fields!(contexts::Cell { used: bool, broken: bool });
    is!(contexts::Cell::mark: fn(contexts::Cell) -> &'static str);
    is!(contexts::measure: fn(&survey::Reference, &catalogue::Catalogue, &[survey::Examined<'_>]) -> Vec<contexts::Matrix>);
    has!(Markup: Send + Sync + Copy + Eq);
    variants!(Markup { Plain, Markdown });
    has!(Coverage: Send + Sync + Debug + Serialize);
    fields!(Coverage { language: &'static str, cases: usize, graded: usize, rules: Vec<Item>, premises: Vec<Item>, points: Vec<Item> });
    is!(Coverage::render: fn(&Coverage, &str, &[contexts::Matrix], Markup) -> String);
    is!(Coverage::measure: fn(&survey::Reference, &catalogue::Catalogue, &[survey::Examined<'_>]) -> Coverage);
    has!(Item: Send + Sync + Debug + Serialize);
    fields!(Item { name: String, status: Status, graded_cases: usize, contested_cases: usize, example: Option<String> });
    has!(Status: Plain + Copy + Eq + Serialize);
    variants!(Status { Covered, ContestedOnly, CannotFail, Hole });
    call!(with_status(a: &[Item], b: Status) -> impl Iterator<Item = &Item>);
    has!(Tally: Plain + Copy + Serialize + Display);
    fields!(Tally { reached: usize, contested_only: usize, total: usize });
    call!(Tally::of(a: impl IntoIterator<Item = Status>) -> Tally);
    is!(Tally::of_items: fn(&[Item]) -> Tally);
}

#[rustfmt::skip]
fn diagnosis() {
    use oat_grade::diagnosis::*;
    has!(StepCodec<'static>: Send + Sync);
    call!(['a] StepCodec::new(a: &'a dyn reference::Language) -> StepCodec<'a>);
    call!(['a] StepCodec::encode(a: &StepCodec<'a>, b: &survey::Examined<'_>) -> String);
    has!(Diagnosis: Send + Sync + Debug);
    fields!(Diagnosis { rules: Vec<result::RuleResult>, suspects: Vec<result::Suspect>, remarks: Vec<String> });
    is!(diagnose: fn(&dyn reference::Language, &[result::CaseResult]) -> Diagnosis);
}

#[rustfmt::skip]
fn explain() {
    use oat_grade::explain::*;
    is!(index: fn(&dyn reference::Language) -> Result<String>);
    is!(one: fn(&'static dyn reference::Language, &str) -> Result<String>);
}

#[rustfmt::skip]
fn fuzz() {
    use oat_grade::fuzz::*;
    has!(Only: Plain + Copy + Eq + clap::ValueEnum);
    variants!(Only { WellTyped, IllTyped });
    call!(cases(a: &dyn reference::Language, b: Option<&'static reference::Edition>, c: &str, d: Option<Only>) -> Result<impl Iterator<Item = Result<case::Case>> + Send>);
    has!(Bounds: Send + Sync + Copy);
    fields!(Bounds { until: Option<Instant>, programs: usize, symptoms: usize });
    has!(Group: Send + Sync);
    fields!(Group { witness: reduce::Failing, failures: usize });
    has!(Search: Send + Sync + Default);
    reads!(any::<Search>() => tried: usize);
    call!(Search::run(a: &implementation::Implementation<'_>, b: impl Iterator<Item = Result<case::Case>> + Send, c: Bounds, d: &(dyn Fn(&Search) + Sync)) -> Result<Search>);
    is!(Search::symptoms: fn(&Search) -> usize);
    is!(Search::into_groups: fn(Search) -> Vec<Group>);
    has!(Finding: Send + Sync + Serialize);
    fields!(Finding { failures: usize, file: PathBuf, result: result::CaseResult });
    is!(shrink: fn(&implementation::Implementation<'_>, Vec<Group>, Instant, &(dyn Fn() + Sync)) -> Result<Vec<Group>>);
    is!(save: fn(&implementation::Implementation<'_>, Group, &Path) -> Result<Finding>);
}

#[rustfmt::skip]
fn gradescope() {
    use oat_grade::gradescope::*;
    is!(bundle: fn(&course::Course, &[String]) -> Result<Vec<u8>>);
}

#[rustfmt::skip]
fn grading() {
    use oat_grade::grading::*;
    is!(merge: fn(Vec<(String, result::Grade)>) -> Result<result::Grade>);
    has!(Plan: Send + Sync);
    reads!(any::<Plan>() => fingerprint: String);
    is!(Plan::new: fn(&course::Course, case::Suite, &Selection) -> Result<Plan>);
    is!(Plan::sharded: fn(Plan, Option<result::Shard>) -> Plan);
    is!(Plan::case_count: fn(&Plan) -> usize);
    is!(Plan::max_score: fn(&Plan) -> f64);
    has!(Selection: Plain + Default + clap::Args);
    open_fields!(Selection { filter: Vec<String>, rule: Vec<course::RuleSelector>, case: Vec<String> });
    is!(grade: fn(&Plan, &implementation::Implementation<'_>, &(dyn Fn() + Sync)) -> Result<result::Grade>);
    is!(round: fn(f64) -> f64);
    is!(student_view: fn(result::Grade) -> result::Grade);
    is!(within_budget: fn(result::Grade) -> result::Grade);
    has!(Grader: Send + Sync);
    fields!(Grader { course: course::Course, sandbox: process::Sandbox, toolchain: Option<toolchain::Toolchain>, deadline: Option<Instant> });
    is!(Grader::new: fn(course::Course, &[PathBuf]) -> Result<Grader>);
    is!(Grader::for_target: fn(course::Course, &implementation::Target, &[PathBuf]) -> Result<Grader>);
}

#[rustfmt::skip]
fn implementation() {
    use oat_grade::implementation::*;
    is!(is_past_deadline: fn(&anyhow::Error) -> bool);
    has!(Judgement: Plain);
    variants!(Judgement { Pass, Skipped { 0: &'static str }, Failed { 0: result::Verdict, 1: Box<result::Failure> } });
    has!(Twins: Send + Sync + Default);
    let _: fn(grading::Grader) -> Grader = |same| same;
    is!(AS_REFERENCE: &str);
    has!(Target: Plain);
    variants!(Target { Reference { executable: PathBuf, mutant: Option<reference::Mutant> }, File { 0: PathBuf } });
    is!(Target::parse: fn(Option<&Path>, &dyn reference::Language) -> Result<Target>);
    is!(Target::flag: fn(&Target) -> Option<String>);
    is!(Target::name: fn(&Target) -> String);
    is!(Target::folder: fn(&Target) -> Result<PathBuf>);
    is!(Target::digest: fn(&Target) -> Result<String>);
    has!(Implementation<'static>: Send + Sync + Clone);
    reads!(any::<Implementation>() => grader: &grading::Grader, profile: profile::Profile, edition: Option<&'static reference::Edition>, checks_types: bool, notes: Vec<String>, warnings: Vec<String>);
    is!(Implementation::judge: fn(&Implementation<'static>, &case::Case) -> Result<Judgement>);
    is!(Implementation::judge_sharing: fn(&Implementation<'static>, &case::Case, &Twins) -> Result<Judgement>);
    is!(Implementation::reason_to_skip: fn(&Implementation<'static>, &case::Case) -> Option<&'static str>);
    call!(['g] Implementation::prepare(a: &'g grading::Grader, b: &Target) -> Result<Implementation<'g>>);
    call!(['g] Implementation::prepare_in(a: &'g grading::Grader, b: &Target, c: &Path) -> Result<Implementation<'g>>);
    call!(['s, 'g] Implementation::target(a: &'s Implementation<'g>) -> &'s Target);
    call!(['g] Implementation::command_line(a: &Implementation<'g>, b: [&str; 2]) -> String);
    call!(['g] Implementation::runs_programs(a: &Implementation<'g>) -> bool);
    call!(['g] Implementation::seems_to_hang_on(a: &Implementation<'g>, b: case::Expect) -> bool);
}

#[rustfmt::skip]
fn import() {
    use oat_grade::import::*;
    has!(Entry: Send + Sync);
    has!(Outcome: Send + Sync + Serialize);
    fields!(Outcome { origin: String, status: Status, notes: Vec<String>, case: Option<case::Case> });
    has!(Status: Plain + Copy + Eq + Serialize);
    variants!(Status { Imported, Repeated, Disagrees, NotUnderstood });
    is!(entries: fn(&Path, Option<&Path>) -> Result<Vec<Entry>>);
    is!(best_reference: fn(&[Entry], &[&'static dyn reference::Language]) -> Option<survey::Reference>);
    is!(import: fn(&[Entry], &survey::Reference, reference::Budget) -> Vec<Outcome>);
}

#[rustfmt::skip]
fn oat_ref() {
    use oat_grade::oat_ref::*;
    call!(run(a: impl IntoIterator<Item = OsString>, b: reference::Options) -> ExitCode);
}

#[rustfmt::skip]
fn output() {
    use oat_grade::output::*;
    is!(print: fn(&str) -> Result<()>);
    is!(note: fn(&str));
    call!(write_file(a: &Path, b: impl AsRef<[u8]>) -> Result<()>);
}

#[rustfmt::skip]
fn process() {
    use oat_grade::process::*;
    has!(Access: Plain);
    has!(Paths: Plain + Default);
    open_fields!(Paths { program: Option<PathBuf>, readable: Vec<PathBuf>, writable: Vec<PathBuf>, forbidden: Vec<PathBuf> });
    call!(find_program(a: impl AsRef<OsStr>) -> Option<PathBuf>);
    has!(Command: Plain + Display);
    call!(Command::new(a: impl AsRef<OsStr>, b: Limits) -> Command);
    call!(Command::args(a: Command, b: impl IntoIterator<Item: AsRef<OsStr>>) -> Command);
    is!(Command::stdin: fn(Command, &[u8]) -> Command);
    is!(Command::access: fn(Command, &Access) -> Command);
    call!(Command::current_dir(a: Command, b: impl Into<PathBuf>) -> Command);
    is!(Command::deadline: fn(Command, Option<Instant>) -> Command);
    has!(Limits: Plain + Copy + Eq + Default + Stored);
    open_fields!(Limits { cpu: Duration, wall: Duration, memory: u64, processes: u32, file_size: u64, output: u64 });
    has!(Error: Send + Sync + std::error::Error);
    variants!(Error { Interrupted, DeadlinePassed, CannotStart { program: PathBuf, source: io::Error }, DiskFull { directory: PathBuf }, WorkDir { path: PathBuf, source: io::Error }, Supervisor { 0: io::Error }, Setting { flag: &'static str, path: PathBuf, source: io::Error }, Exposed { allowed: PathBuf, forbidden: PathBuf }, Unprotected { 0: Vec<Protection> } });
    has!(toolchain::Error: From<Error>);
    is!(rebased: fn(Settings, &Path) -> Settings);
    is!(interruption: fn() -> Option<i32>);
    is!(stop_on_signals: fn());
    has!(Ending: Plain + Copy + Eq + Display + Stored);
    variants!(Ending { Exited { 0: u8 }, Signalled { 0: i32 }, Exceeded { 0: Limit } });
    has!(Limit: Plain + Copy + Eq + Display + Stored);
    variants!(Limit { CpuTime, WallTime, Memory, Processes, FileSize, Output });
    has!(Outcome: Plain + Stored);
    reads!(any::<Outcome>() => ending: Ending, stdout: Vec<u8>, stderr: Vec<u8>, cpu: Duration, wall: Duration);
    is!(Outcome::succeeded: fn(&Outcome) -> bool);
    is!(Outcome::deserves_retry: fn(&Outcome) -> bool);
    is!(Outcome::was_disturbed: fn(&Outcome) -> bool);
    is!(Outcome::denial_hint: fn(&Outcome) -> Option<&'static str>);
    is!(Outcome::mentions: fn(&Outcome, &[&str]) -> bool);
    has!(Means: Plain + Copy + Stored);
    fields!(Means { landlock: u32, seccomp: bool, seccomp_listener: bool, root: bool, user: Option<u32> });
    is!(Means::provide: fn(&Means, Protection) -> bool);
    has!(Protection: Plain + Copy + Ord + Display + Stored);
    variants!(Protection { Files, FileModes, Signals, Network, NoRoot });
    is!(Protection::ALL: [Protection; 5]);
    is!(Protection::promise: fn(Protection) -> &'static str);
    is!(Protection::needs: fn(Protection) -> &'static str);
    has!(Sandbox: Plain);
    is!(Sandbox::new: fn(&Settings, &[PathBuf]) -> Result<Sandbox, Error>);
    is!(Sandbox::means: fn(&Sandbox) -> Means);
    is!(Sandbox::missing_protections: fn(&Sandbox) -> Vec<Protection>);
    is!(Sandbox::require_protections: fn(&Sandbox) -> Result<(), Error>);
    is!(Sandbox::waives: fn(&Sandbox, Protection) -> bool);
    is!(Sandbox::access: fn(&Sandbox, &Paths) -> Access);
    is!(Sandbox::work_dir: fn(&Sandbox) -> Result<WorkDir, Error>);
    has!(Settings: Plain + Default + Eq + clap::Args + Stored);
    open_fields!(Settings { allow_read: Vec<PathBuf>, allow_write: Vec<PathBuf>, allow_env: Vec<String>, allow_network: bool, require_containment: bool });
    is!(Settings::merged: fn(Settings, Settings) -> Settings);
    has!(WorkDir: Send + Sync + Debug);
    is!(WorkDir::path: fn(&WorkDir) -> &Path);
    is!(WorkDir::run: fn(&WorkDir, &Command) -> Result<Outcome, Error>);
    call!(WorkDir::write(a: &WorkDir, b: impl AsRef<Path>, c: &[u8]) -> Result<(), Error>);
    call!(WorkDir::write_executable(a: &WorkDir, b: impl AsRef<Path>, c: &[u8]) -> Result<(), Error>);
    call!(WorkDir::read(a: &WorkDir, b: impl AsRef<Path>) -> Result<Option<Vec<u8>>, Error>);
    is!(WorkDir::files: fn(&WorkDir) -> Vec<PathBuf>);
    is!(WorkDir::remove: fn(&WorkDir, &str) -> Result<(), Error>);
    is!(WorkDir::clear: fn(&WorkDir) -> Result<(), Error>);
}

#[rustfmt::skip]
fn profile() {
    use oat_grade::profile::*;
    has!(Answer: Plain + Copy + Eq);
    variants!(Answer { Accepted, Rejected { 0: Option<reference::Phase> }, BadCode, Crashed });
    has!(AnswerRules: Plain + Default + DeserializeOwned);
    reads!(any::<AnswerRules>() => accepted_once_written: Option<String>);
    is!(AnswerRules::read: fn(&AnswerRules, u8, &[u8]) -> Answer);
    is!(AnswerRules::knows_rejections_by_message: fn(&AnswerRules) -> bool);
    is!(AnswerRules::names_phases: fn(&AnswerRules) -> bool);
    has!(Pattern: Plain + DeserializeOwned + TryFrom<String>);
    is!(without_colour: fn(&[u8]) -> Vec<u8>);
    is!(probes: fn(&dyn reference::Language) -> Result<Vec<case::Case>>);
    has!(Profile: Plain + DeserializeOwned);
    reads!(any::<Profile>() => name: String, about: Option<String>, stdin: String, own_folder: Option<bool>, commands: Commands, output: Option<Output>, answer: AnswerRules, sandbox: process::Settings);
    is!(Profile::find: fn(&Path, &Path) -> Result<Profile>);
    is!(Profile::built_in: fn(&str) -> Result<Profile>);
    is!(Profile::candidates: fn(&dyn reference::Language) -> Result<Vec<Profile>>);
    is!(Profile::command: fn(&Profile, Request) -> (Request, &[String]));
    is!(Profile::stops_at: fn(&Profile, Request) -> bool);
    is!(Profile::runs_programs: fn(&Profile, &dyn reference::Language) -> bool);
    is!(Profile::executes_implementation: fn(&Profile) -> bool);
    is!(Profile::input: fn(&Profile, &dyn reference::Language) -> String);
    has!(Commands: Plain + DeserializeOwned);
    reads!(any::<Commands>() => run: Option<Vec<String>>);
    has!(Output: Plain + DeserializeOwned);
    reads!(any::<Output>() => file: String, kind: OutputKind);
    is!(Output::comparable: fn(&Output, &[u8]) -> Vec<u8>);
    has!(OutputKind: Plain + Copy + Default + Eq + DeserializeOwned);
    variants!(OutputKind { Assembly, Llvm, Executable, Other });
    is!(OutputKind::code: fn(OutputKind) -> Option<toolchain::Code>);
    has!(Request: Plain + Copy + Hash + Ord);
    variants!(Request { Parse, Check, Compile });
}

#[rustfmt::skip]
fn reduce() {
    use oat_grade::reduce::*;
    has!(Failing: Send + Sync + Clone);
    fields!(Failing { case: case::Case, verdict: result::Verdict, failure: Box<result::Failure> });
    is!(Failing::of: fn(&implementation::Implementation<'_>, case::Case) -> Result<Option<Failing>>);
    is!(Failing::or_crash_on_twin: fn(Failing, &implementation::Implementation<'_>) -> Result<Failing>);
    is!(Failing::missed_premise: fn(&Failing) -> Option<&str>);
    is!(Failing::symptom: fn(&Failing) -> Symptom);
    has!(Symptom: Plain + Ord + Hash);
    is!(check_fairness: fn(&implementation::Implementation<'_>, &case::Case) -> Result<()>);
    is!(reduce: fn(&implementation::Implementation<'_>, Failing, Instant, &dyn Fn(&case::Case)) -> Result<Failing>);
}

#[rustfmt::skip]
fn report() {
    use oat_grade::report::*;
    has!(diff::Side: Plain + Copy + Eq + Serialize);
    variants!(diff::Side { Both, Expected, Actual, Gap });
    has!(diff::Line: Plain + Eq + Serialize);
    fields!(diff::Line { side: diff::Side, text: String });
    is!(diff::of: fn(&result::Failure) -> Vec<diff::Line>);
    is!(github::log: fn(&result::Grade) -> String);
    is!(github::summary: fn(&result::Grade) -> String);
    is!(gradescope::render: fn(&result::Grade) -> Result<String>);
    is!(gradescope::without_grade: fn(&str) -> Result<String>);
    is!(html::render: fn(&result::Grade) -> Result<String>);
    call!(html::page(a: &str, b: &impl Serialize) -> Result<String>);
    has!(terminal::Detail: Send + Sync + Copy);
    is!(terminal::Detail::BRIEF: terminal::Detail);
    is!(terminal::Detail::OVERVIEW: terminal::Detail);
    is!(terminal::Detail::FULL: terminal::Detail);
    is!(terminal::render: fn(&result::Grade, terminal::Detail) -> String);
    is!(terminal::render_case: fn(&result::CaseResult, &[(&str, &str)], terminal::Detail) -> String);
    is!(FILES: &[(Format, &str)]);
    has!(Format: Plain + Copy + Eq + clap::ValueEnum);
    variants!(Format { Text, Json, Html, Junit, Github, Gradescope });
    is!(Format::render: fn(Format, &result::Grade) -> Result<String>);
    is!(RESULT_FILE: &str);
    call!(json(a: &impl Serialize) -> Result<String>);
}

#[rustfmt::skip]
fn result() {
    use oat_grade::result::*;
    has!(CaseResult: Plain + PartialEq + Stored);
    fields!(CaseResult { id: String, verdict: Verdict, graded: bool, expect: case::Expect, about: Option<String>, violates: Option<String>, trail: Vec<String>, rules: Vec<String>, steps: String, contested: Vec<String>, group: Option<String>, hidden: bool, note: Option<String>, failure: Option<Box<Failure>> });
    is!(CaseResult::blamed_rule: fn(&CaseResult) -> Option<&str>);
    is!(CaseResult::involved_rules: fn(&CaseResult) -> BTreeSet<&str>);
    is!(CaseResult::loses_credit: fn(&CaseResult) -> bool);
    has!(Excerpt: Plain + Default + PartialEq + Stored);
    open_fields!(Excerpt { text: bytes::Bytes, omitted_before: usize, omitted_after: usize });
    is!(Excerpt::new: fn(&[u8], usize, usize) -> Excerpt);
    has!(Failure: Plain + Default + PartialEq + Stored);
    open_fields!(Failure { subject: Subject, stage: Stage, expected: String, actual: String, cause: String, program: String, first_line: usize, twin: Option<String>, expected_stdout: Option<Excerpt>, stdout: Option<Excerpt>, messages: Option<Excerpt>, commands: Vec<String>, reproduce: String, variant: Option<String>, flags: Vec<String>, needs_flags: Vec<String> });
    has!(Stage: Plain + Copy + Default + Eq + Hash + Stored);
    variants!(Stage { Parse, Types, Compile, Codegen, Link, Run });
    has!(Subject: Plain + Copy + Default + Eq + Hash + Stored);
    variants!(Subject { Program, Twin });
    has!(Verdict: Plain + Copy + Hash + Ord + Display + Stored);
    variants!(Verdict { Pass, Skipped, WronglyAccepted, WronglyRejected, WrongOutput, WrongExitCode, CompilerCrash, BadGeneratedCode, ProgramCrash, Timeout, OutputLimit, MemoryLimit, ProcessLimit, FileSizeLimit, NotRun });
    is!(Verdict::label: fn(Verdict) -> &'static str);
    is!(Verdict::is_failure: fn(Verdict) -> bool);
    has!(FaultKind: Plain + Copy + Hash + Ord + Stored);
    variants!(FaultKind { TooLenient, TooStrict, CodeGeneration });
    is!(FaultKind::label: fn(FaultKind) -> &'static str);
    has!(RuleResult: Plain + PartialEq + Stored);
    fields!(RuleResult { rule: String, status: RuleStatus, passed: usize, failed: usize });
    has!(RuleStatus: Plain + Copy + Ord + Stored);
    variants!(RuleStatus { Untested, Passed, Miscompiled, Doubtful, Failed });
    has!(Suspect: Plain + PartialEq + Stored);
    fields!(Suspect { rule: String, premise: Option<String>, kind: FaultKind, likely: bool, instead_of: Option<String>, explanation: String, cases: Vec<String> });
    has!(Shard: Plain + Copy + Eq + FromStr + Display + Stored);
    fields!(Shard { index: usize, count: usize });
    is!(Shard::takes: fn(Shard, usize) -> bool);
    call!(Shard::check_complete(a: impl IntoIterator<Item = (String, Shard)>) -> Result<()>);
    is!(SCHEMA: u32);
    has!(Grade: Plain + Default + PartialEq + Stored);
    open_fields!(Grade { schema: u32, language: String, score: f64, max_score: f64, min_score: Option<f64>, implementation: Setup, fingerprint: String, shard: Option<Shard>, withheld: usize, warnings: Vec<String>, groups: Vec<GroupScore>, cases: Vec<CaseResult>, rules: Vec<RuleResult>, suspects: Vec<Suspect>, remarks: Vec<String>, scoring: Scoring, working: Vec<Working>, left_out: usize, parts: Vec<Part>, quality: Vec<Quality>, bugs: Vec<Bug> });
    is!(Grade::diagnose: fn(&mut Grade, &dyn reference::Language));
    call!(Grade::failures(a: &Grade) -> impl Iterator<Item = &CaseResult>);
    is!(Grade::all_passed: fn(&Grade) -> bool);
    call!(['s] Grade::case(a: &'s Grade, b: &str) -> Option<&'s CaseResult>);
    has!(Setup: Plain + Default + PartialEq + Stored);
    open_fields!(Setup { name: String, digest: String, profile: String, edition: Option<String>, notes: Vec<String>, tools: BTreeMap<String, String>, build: String });
    has!(GroupScore: Plain + PartialEq + Stored);
    fields!(GroupScore { name: String, score: f64, max_score: f64, credit: Credit, hidden: bool, passed: usize, total: usize });
    has!(Credit: Plain + Copy + Default + Eq + Stored);
    variants!(Credit { Proportional, AllOrNothing });
    has!(Bug: Plain + Default + PartialEq + Stored);
    open_fields!(Bug { id: String, title: String, severity: Severity, sure: bool, points: f64, rules: Vec<String>, premise: Option<String>, flags: Vec<String>, language: Option<String>, explanation: String, cases: Vec<String>, program: String, experiment: Option<Experiment> });
    has!(Severity: Plain + Copy + Default + Ord + Stored);
    open_variants!(Severity { Miscompiles, CrashesOnValid, AcceptsUnsafe, RejectsValid, CrashesOnInvalid, HarmlessLeniency, NotRun });
    is!(Severity::label: fn(Severity) -> &'static str);
    has!(Experiment: Plain + PartialEq + Stored);
    reads!(any::<Experiment>() => source: String, found_cause: bool, certain: bool, header: String, verdict: Verdict, failure: Box<Failure>, raised_at: Option<Frame>);
    has!(Frame: Plain + Eq + Stored);
    reads!(any::<Frame>() => file: String, line: u32, function: Option<String>);
    has!(Part: Plain + PartialEq + Stored);
    has!(Quality: Plain + PartialEq + Stored);
    has!(Scoring: Plain + Copy + Default + Eq + Stored + clap::ValueEnum);
    open_variants!(Scoring { PerCase, Balanced });
    has!(Working: Plain + Default + PartialEq + Stored);
    open_fields!(Working { group: Option<String>, right: f64, mistakes: u32, deduction: f64, blanket: Option<Blanket> });
    has!(Blanket: Plain + Copy + Eq + Stored);
    variants!(Blanket { AcceptsEverything, RejectsEverything });
}

#[rustfmt::skip]
fn survey() {
    use oat_grade::survey::*;
    has!(Observation: Send + Sync);
    let _: fn(diagnosis::StepCodec<'static>) -> StepCodec<'static> = |same| same;
    fields!(Observation { header: case::Header, ending: Option<reference::Ending>, unspecified: BTreeSet<&'static str>, contested: Vec<reference::PointId> });
    is!(Observation::warnings: fn(&Observation) -> Vec<String>);
    has!(Miss: Send + Sync + Debug);
    fields!(Miss { verdict: result::Verdict, subject: result::Subject, stage: result::Stage, what: String });
    has!(Reference: Send + Sync + Clone);
    reads!(any::<Reference>() => language: &'static dyn reference::Language);
    is!(Reference::observe: fn(&Reference, &case::Case, reference::Budget) -> Result<Observation>);
    is!(Reference::new: fn(&'static dyn reference::Language) -> Reference);
    is!(Reference::in_edition: fn(Reference, Option<&'static reference::Edition>) -> Reference);
    is!(Reference::edition: fn(&Reference) -> Option<&'static reference::Edition>);
    is!(Reference::suited_to: fn(&Reference, &case::Case) -> Reference);
    is!(Reference::mutated: fn(&Reference, &reference::Mutant) -> Reference);
    is!(Reference::waiving: fn(&Reference, reference::PremiseId) -> Reference);
    is!(Reference::seeing_through: fn(&Reference, Vec<reference::PremiseId>) -> Reference);
    is!(Reference::analyse: fn(&Reference, &[u8], reference::Phase) -> reference::Analysis);
    is!(Reference::has_one_fault: fn(&Reference, &[u8]) -> bool);
    is!(Reference::interpret: fn(&Reference, &[u8], &reference::RunInput<'_>, &mut dyn io::Write) -> Result<reference::Execution, reference::Diagnostic>);
    is!(Reference::try_case: fn(&Reference, &case::Case, reference::Budget) -> Result<(), Miss>);
    is!(Reference::try_front_end: fn(&Reference, &case::Case) -> Result<(), Miss>);
    is!(Reference::try_run: fn(&Reference, &case::Case, reference::Budget, bool) -> Result<BTreeSet<&'static str>, Miss>);
    has!(Examined<'static>: Send + Sync);
    fields!(Examined { case: &case::Case, program: reference::Analysis, twin: Option<reference::Analysis> });
    call!(['a] Examined::new(a: &Reference, b: &'a case::Case) -> Examined<'a>);
    call!(['a] Examined::points(a: &Examined<'a>) -> BTreeSet<reference::PointId>);
    call!(['a] Examined::standing(a: &Examined<'a>, b: Option<&reference::Edition>) -> Standing);
    call!(['s, 'a] Examined::accepted(a: &'s Examined<'a>) -> Option<&'s reference::Analysis>);
    call!(['s, 'a] Examined::trail(a: &'s Examined<'a>) -> &'s [reference::PremiseId]);
    call!(['a] Examined::blank_result(a: &Examined<'a>, b: &diagnosis::StepCodec<'_>) -> result::CaseResult);
    call!(['a] Examined::blamed(a: &Examined<'a>) -> Option<&'static str>);
    call!(['a] Examined::covered(a: &Examined<'a>, b: &Reference) -> BTreeSet<reference::PremiseId>);
    has!(Standing: Plain + Copy + Eq);
    variants!(Standing { Graded, Contested, Lacked });
    is!(of: fn(&case::Suite) -> Vec<Examined<'_>>);
    call!([T: Send] in_parallel(a: impl FnOnce() -> T + Send) -> Result<T>);
}

#[rustfmt::skip]
fn text() {
    use oat_grade::text::*;
    is!(read: fn(&Path) -> Result<String>);
    is!(decode: fn(&[u8]) -> String);
    is!(narrow: fn(&[u8]) -> Cow<'_, [u8]>);
    call!([T: DeserializeOwned] from_toml(a: &str) -> Result<T>);
    is!(WORKFLOW_COMMAND: &str);
    call!(printable(a: impl AsRef<[u8]>) -> String);
    call!(one_line(a: impl AsRef<[u8]>) -> String);
    is!(hex: fn(&[u8]) -> String);
    call!(['a] shell_line(a: impl IntoIterator<Item = &'a str>) -> String);
    is!(count: fn(usize, &str) -> String);
    call!(['a] suggestion(a: &str, b: impl IntoIterator<Item = &'a str>) -> String);
}

#[rustfmt::skip]
fn toolchain() {
    use oat_grade::toolchain::*;
    has!(Tool: Plain + Copy + Ord + Display);
    variants!(Tool { Assembler, Linker, CCompiler, Clang });
    is!(Tool::ALL: [Tool; 4]);
    is!(Tool::name: fn(Tool) -> &'static str);
    is!(Tool::purpose: fn(Tool) -> &'static str);
    is!(Tool::advice: fn(Tool) -> &'static str);
    is!(build_trusted: fn(&str, &str, &Path) -> Result<()>);
    has!(Code: Plain + Copy + Eq);
    variants!(Code { Assembly, Llvm });
    has!(Built: Send + Sync + Debug);
    variants!(Built { Executable { 0: PathBuf }, Refused { command: String, outcome: process::Outcome } });
    has!(Error: Send + Sync + std::error::Error + From<process::Error>);
    variants!(Error { MissingTool { tool: Tool }, BrokenTool { command: String, ending: process::Ending, stderr: String }, Process { 0: process::Error } });
    has!(Toolchain: Send + Sync + Debug);
    is!(Toolchain::new: fn(&process::Sandbox, &'static str) -> Toolchain);
    is!(Toolchain::require: fn(&Toolchain, Code) -> Result<(), Error>);
    is!(Toolchain::build: fn(&Toolchain, &process::WorkDir, Code, &[u8], Option<Instant>) -> Result<Built, Error>);
    is!(Toolchain::prove: fn(&Toolchain, Tool) -> Result<PathBuf, Error>);
}

#[rustfmt::skip]
fn reference() {
    use oat_reference::*;
    has!(Diagnostic: Send + Sync + Clone + Eq + std::error::Error);
    fields!(Diagnostic { kind: DiagnosticKind, span: Span, message: String, mismatch: Option<Box<(String, String)>> });
    is!(Diagnostic::is_rejection: fn(&Diagnostic) -> bool);
    is!(Diagnostic::premise: fn(&Diagnostic) -> Option<PremiseId>);
    is!(Diagnostic::trail: fn(&Diagnostic) -> &[PremiseId]);
    is!(Diagnostic::code: fn(&Diagnostic) -> &'static str);
    is!(Diagnostic::render: fn(&Diagnostic, &str, &[u8], bool) -> String);
    has!(DiagnosticKind: Plain + Eq);
    variants!(DiagnosticKind { Syntax, Type { premise: PremiseId, trail: Vec<PremiseId> }, Limit, Unsupported });
    has!(Span: Plain + Copy + Default + Eq + Hash);
    open_fields!(Span { start: u32, end: u32 });
    is!(Span::new: fn(usize, usize) -> Span);
    is!(Span::to: fn(Span, Span) -> Span);
    is!(Span::line: fn(Span, &[u8]) -> usize);
    is!(limits::MAX_SOURCE_BYTES: usize);
    is!(limits::MAX_NESTING: usize);
    is!(limits::STACK_BYTES: usize);
    has!(PremiseId: Plain + Copy + Hash + Ord + Display);
    is!(PremiseId::as_str: fn(PremiseId) -> &'static str);
    is!(PremiseId::rule: fn(PremiseId) -> RuleId);
    has!(RuleId: Plain + Copy + Hash + Ord + Display);
    is!(RuleId::as_str: fn(RuleId) -> &'static str);
    has!(RuleInfo: Send + Sync + Debug);
    fields!(RuleInfo { id: RuleId, premises: &'static [PremiseId] });
    is!(OUT_OF_MEMORY_SIGNAL: i32);
    has!(Analysis: Plain + Default);
    open_fields!(Analysis { steps: BTreeSet<Step>, points: BTreeSet<PointId>, rejection: Option<Diagnostic>, tree: Vec<Inference> });
    is!(Analysis::rules: fn(&Analysis) -> BTreeSet<RuleId>);
    has!(Budget: Plain + Copy);
    fields!(Budget { steps: u64 });
    has!(Edition: Send + Sync + Debug + Eq);
    fields!(Edition { name: &'static str, about: &'static str, settles: &'static [PointId], lacks: &'static [PointId], probe: Option<(Phase, &'static str)> });
    is!(Edition::named: fn(&dyn Language, &str) -> Option<&'static Edition>);
    is!(Edition::without: fn(&dyn Language, &[PointId]) -> Option<&'static Edition>);
    is!(Edition::listed_name: fn(&Edition) -> &'static str);
    is!(Edition::names: fn(&dyn Language) -> Vec<&'static str>);
    has!(Feature: Send + Sync + Debug);
    fields!(Feature { point: PointId, without: &'static str, probe: &'static str, control: &'static str });
    has!(Planted: Plain);
    fields!(Planted { first: Vec<u8>, last: Vec<u8> });
    has!(Inference: Plain + Default);
    reads!(any::<Inference>() => depth: usize, premise: Option<PremiseId>, rule: Option<RuleId>, claim: Option<Claim>, validity: Validity);
    has!(Validity: Plain + Copy + Default + Eq);
    variants!(Validity { Holds, Fails, Assumed });
    has!(Claim: Plain + Default);
    reads!(any::<Claim>() => before: String, code: Option<Span>, after: String);
    has!(Ingredient: Plain + Copy + Hash + Ord + Display);
    reads!(any::<Ingredient>() => construct: &'static str, context: &'static str, rule: Option<RuleId>, blames_context: bool, aspect: &'static str, role: Role, detail: u8);
    is!(Ingredient::whole_rule: fn(&Ingredient) -> Option<RuleId>);
    is!(Ingredient::in_brief: fn(&Ingredient) -> String);
    is!(Ingredient::family: fn(&Ingredient) -> String);
    is!(Ingredient::in_derivation: fn(&dyn Language, &[u8], &Options) -> Vec<Ingredient>);
    has!(Role: Plain + Copy + Hash + Ord);
    open_variants!(Role { Construct, Misleading { 0: &'static str }, PlaceOfFault { 0: &'static str }, KindOfFault, Guarded { 0: &'static str } });
    has!(Ending: Plain + Eq);
    variants!(Ending { Exit { 0: u8 }, RuntimeError { message: String, exit: u8 }, Exhausted { 0: &'static str }, OutputRefused });
    has!(Execution: Plain + Eq);
    fields!(Execution { ending: Ending, unspecified: BTreeSet<&'static str> });
    call!([T: Language] T::name(a: &T) -> &'static str);
    call!([T: Language] T::title(a: &T) -> &'static str);
    call!([T: Language] T::extension(a: &T) -> &'static str);
    call!([T: Language] T::rules(a: &T) -> &'static [RuleInfo]);
    call!([T: Language] T::points(a: &T) -> &'static [PointId]);
    call!([T: Language] T::editions(a: &T) -> &'static [Edition]);
    call!(['a, T: Language] T::adapt(a: &T, b: &'a [u8], c: &Edition) -> Cow<'a, [u8]>);
    call!([T: Language] T::type_checker_is_optional(a: &T) -> bool);
    call!([T: Language] T::mistakes(a: &T) -> Vec<Mutant>);
    call!([T: Language] T::analyse(a: &T, b: &[u8], c: Phase, d: &Options) -> Analysis);
    call!([T: Language] T::usages(a: &T) -> Vec<Usage>);
    call!([T: Language] T::usages_in(a: &T, b: &[u8]) -> Vec<Usage>);
    call!([T: Language] T::interpret(a: &T, b: &[u8], c: &Options, d: &RunInput<'_>, e: &mut dyn io::Write) -> Result<Execution, Diagnostic>);
    call!([T: Language] T::reads_stdin(a: &T, b: &[u8]) -> bool);
    call!([T: Language] T::compile(a: &T, b: &[u8], c: &Options) -> Result<String, Diagnostic>);
    call!([T: Language] T::runtime(a: &T) -> Option<&'static str>);
    call!([T: Language] T::synthesis(a: &T) -> Option<&dyn Synthesis>);
    call!([T: Language] T::has_one_fault(a: &T, b: &[u8], c: &Options) -> bool);
    call!([T: Language] T::mutants(a: &T) -> Vec<Mutant>);
    call!([T: Language] T::line_comment(a: &T) -> Option<&'static str>);
    call!([T: Language] T::grades_invalid_programs(a: &T) -> bool);
    call!([T: Language] T::features(a: &T) -> &'static [Feature]);
    call!([T: Language] T::type_errors_to_plant(a: &T) -> &'static [&'static str]);
    call!([T: Language] T::plant(a: &T, b: &str, c: &[u8]) -> Planted);
    impl Language for Theirs {
        fn name(&self) -> &'static str { unreachable!() }
        fn title(&self) -> &'static str { unreachable!() }
        fn extension(&self) -> &'static str { unreachable!() }
        fn rules(&self) -> &'static [RuleInfo] { unreachable!() }
        fn points(&self) -> &'static [PointId] { unreachable!() }
        fn mistakes(&self) -> Vec<Mutant> { unreachable!() }
        fn analyse(&self, _: &[u8], _: Phase, _: &Options) -> Analysis { unreachable!() }
        fn interpret(&self, _: &[u8], _: &Options, _: &RunInput<'_>, _: &mut dyn io::Write) -> Result<Execution, Diagnostic> { unreachable!() }
        fn compile(&self, _: &[u8], _: &Options) -> Result<String, Diagnostic> { unreachable!() }
        fn runtime(&self) -> Option<&'static str> { unreachable!() }
    }
    has!(Mutant: Plain + Copy + Eq);
    fields!(Mutant { name: &'static str, about: &'static str, rule: Option<RuleId>, kind: MutantKind });
    is!(Mutant::applied_to: fn(&Mutant, Options) -> Options);
    has!(MutantKind: Plain + Copy + Eq);
    variants!(MutantKind { PremiseOff { 0: PremiseId }, Syntax, Typing, Behaviour });
    has!(Options: Plain + Default);
    open_fields!(Options { edition: Option<&'static Edition>, waived: Vec<PremiseId>, mistake: Option<&'static str>, unchecked: bool, entry_point_is_optional: bool, transparent: Vec<PremiseId>, record_tree: bool });
    has!(Phase: Plain + Copy + Ord);
    variants!(Phase { Parse, Types });
    has!(PointId: Plain + Copy + Hash + Ord + Display);
    is!(PointId::as_str: fn(PointId) -> &'static str);
    has!(RunInput<'static>: Plain + Copy + Default);
    open_fields!(RunInput { args: &[Vec<u8>], stdin: &[u8], budget: Option<Budget>, watch_unspecified: bool });
    has!(Step: Plain + Copy + Hash + Ord);
    fields!(Step { premise: Option<PremiseId>, rule: RuleId });
    has!(Usage: Plain + Copy + Hash + Ord);
    fields!(Usage { rule: RuleId, clause: &'static str });
    has!(Fate: Plain + Eq);
    variants!(Fate { Runs { stdout: Vec<u8>, ending: Ending }, Breaks { premise: PremiseId, twin: String } });
    has!(Generated: Plain + Eq);
    fields!(Generated { source: String, fate: Fate });
    has!(Request: Plain + Copy);
    fields!(Request { seed: [u8; 32], edition: Option<&'static Edition>, ill_typed: bool });
    call!([T: Synthesis] T::programs(a: &T, b: Request) -> Box<dyn Iterator<Item = Generated> + Send>);
    call!([T: Synthesis] T::shrink(a: &T, b: &[u8], c: &mut dyn FnMut(&str) -> bool) -> Option<String>);
    call!([T: Synthesis] T::repair(a: &T, b: &[u8], c: &Options) -> Option<String>);
    call!([T: Synthesis] T::ingredients(a: &T, b: &[u8], c: &Options) -> Vec<Ingredient>);
    call!([T: Synthesis] T::without(a: &T, b: &[u8], c: Ingredient) -> Vec<String>);
    call!([T: Synthesis] T::variations(a: &T, b: &[u8]) -> Vec<String>);
    call!([T: Synthesis] T::transplants(a: &T, b: &[u8], c: &Options) -> Vec<String>);
    impl Synthesis for Theirs {
        fn programs(&self, _: Request) -> Box<dyn Iterator<Item = Generated> + Send> { unreachable!() }
        fn shrink(&self, _: &[u8], _: &mut dyn FnMut(&str) -> bool) -> Option<String> { unreachable!() }
        fn repair(&self, _: &[u8], _: &Options) -> Option<String> { unreachable!() }
    }
    is!(languages: fn() -> &'static [&'static dyn Language]);
    is!(language: fn(&str) -> Option<&'static dyn Language>);
}
