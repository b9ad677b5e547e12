//! Each built-in case and probe as a test of its own, against the interpreter and the backend.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use anyhow::{Result, bail, ensure};
use libtest_mimic::{Arguments, Trial};
use oat_grade::case::{Case, files_under};
use oat_grade::course::Course;
use oat_grade::grading::Grader;
use oat_grade::implementation::{Implementation, Judgement, Target};
use oat_grade::survey::Reference;
use oat_reference::{Budget, Language};

const BUDGET: Budget = Budget { steps: 50_000_000 };

/// Where cases are, and what their tests' names start with.
const ROOTS: [(&str, &str); 3] = [
    ("suites", ""),
    ("suites/benchmarks", "benchmarks::"),
    ("profiles/probes", "probes::"),
];

fn main() -> Result<()> {
    let arguments = Arguments::from_args();
    let mut trials = Vec::new();
    for &language in oat_reference::languages() {
        // One serves all of a language's tests, so that its runtime and its sandbox are made once.
        let compiler = Arc::new(OnceLock::new());
        for (directory, prefix) in ROOTS {
            let root = Path::new(env!("CARGO_MANIFEST_DIR"))
                .join(directory)
                .join(language.name());
            if prefix == "benchmarks::" && !root.exists() {
                continue;
            }
            // Only names are listed here, because nextest does this again for every test.
            for path in files_under(&root, language)? {
                let id = path.strip_prefix(&root)?.with_extension("");
                let id = id.to_string_lossy().replace('/', "::");
                let compiler = Arc::clone(&compiler);
                trials.push(Trial::test(
                    format!("{}::{prefix}{id}", language.name()),
                    move || {
                        let compiler = compiler.get_or_init(|| compiler_of(language));
                        let compiler = compiler.as_ref().map_err(|error| format!("{error:#}"))?;
                        Ok(check(&path, language, compiler)
                            .map_err(|error| format!("{error:#}"))?)
                    },
                ));
            }
        }
    }
    let conclusion = libtest_mimic::run(&arguments, trials);
    conclusion.exit()
}

fn compiler_of(language: &'static dyn Language) -> Result<Implementation<'static>> {
    let grader = Box::leak(Box::new(Grader::new(Course::new(language), &[])?));
    let target = Target::Reference {
        executable: env!("CARGO_BIN_EXE_oat-grade").into(),
        mutant: None,
    };
    Implementation::prepare(grader, &target)
}

fn check(path: &Path, language: &'static dyn Language, compiler: &Implementation) -> Result<()> {
    let text = oat_grade::text::read(path)?;
    let case = Case::read(path)?;
    let header = text.strip_suffix(&case.program).unwrap_or_default();
    let is_comment = match language.line_comment() {
        Some(mark) => header.lines().all(|line| line.starts_with(mark)),
        None => (header.matches("/*").count(), header.matches("*/").count()) == (1, 1),
    };
    ensure!(is_comment, "the header is not a comment");

    if let Err(miss) = Reference::new(language).try_case(&case, BUDGET) {
        bail!("interpreted: {miss:#?}");
    }
    match compiler.judge(&case)? {
        Judgement::Pass => Ok(()),
        Judgement::Skipped(_) if !case.header.is_for(language.editions().first()) => Ok(()),
        other => bail!("compiled: {other:#?}"),
    }
}
