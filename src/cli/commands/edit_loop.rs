//! `--failed` and `--watch`: grading again and again while a compiler is being mended.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use super::Status;
use super::grade::Job;
use super::report_args::read_with_bugs;
use crate::base::{output, text};
use crate::engine::grading::Selection;
use crate::engine::implementation::Target;
use crate::model::profile::Profile;
use crate::model::result::{CaseResult, Changes, Grade, Verdict};
use crate::render::report::{self, Format, terminal};
use crate::system::process;

/// How often the executable is looked at. It has to be the same twice before it is run.
const POLL: Duration = Duration::from_millis(200);

/// Runs what failed in the result at `path`.
pub(super) fn failed(job: &Job, path: &Path) -> Result<Status> {
    ensure!(
        matches!(job.reports.format, Format::Text | Format::Json),
        "--failed gives no grade, so it has only the formats text and json"
    );
    let (file, earlier) = read_with_bugs(path)?;
    if job.reports.out.is_some() {
        output::note("note: --out is left as it is, since a part of a run is not a result");
    }
    rerun(job, &earlier).with_context(|| format!("with --failed {file}"))
}

/// Grades whenever the compiler changes, until it is interrupted.
pub(super) fn watch(job: &Job, earlier: Option<&Path>) -> Result<Status> {
    let Target::File(compiler) = &job.target else {
        bail!("--watch needs --impl with the path of a compiler");
    };
    let mut earlier = match earlier {
        Some(path) => Some(read_with_bugs(path)?.1),
        None => job.reports.earlier_result(),
    };
    let mut graded = None;
    loop {
        let Some(stamp) = next_change(compiler, graded) else {
            return Ok(Status::Failed);
        };
        graded = Some(stamp);
        let is_current = || Stamp::of(compiler) == graded;
        match round(job, earlier.as_ref(), &is_current) {
            Ok(Some(grade)) => earlier = Some(grade),
            Ok(None) => continue,
            Err(_) if process::interruption().is_some() => return Ok(Status::Failed),
            // The next build may well mend it.
            Err(error) => output::note(&text::printable(format!("error: {error:#}"))),
        }
        let name = text::one_line(job.target.name());
        output::note(&format!(
            "\nWatching {name}. Build it again, or press Ctrl-C to stop.\n"
        ));
    }
}

/// What failed first, for a quick answer, and then everything. `None` if the compiler changed
/// meanwhile, since verdicts on two builds make no grade.
fn round(
    job: &Job,
    earlier: Option<&Grade>,
    is_current: &dyn Fn() -> bool,
) -> Result<Option<Grade>> {
    let earlier = earlier.filter(|it| it.language == job.course.language.name());
    if let Some(earlier) = earlier.filter(|it| it.failures().next().is_some()) {
        // If it matters, the whole run meets the same error and reports it.
        if rerun(job, earlier).is_ok() {
            output::note("\nGoing on to the rest.\n");
        }
    }
    let whole = is_current().then(|| job.grade(job.course.clone(), &job.selection));
    let Some(grade) = whole.filter(|_| is_current()).transpose()? else {
        return Ok(None);
    };
    job.reports.deliver_since(earlier, grade.clone())?;
    Ok(Some(grade))
}

fn rerun(job: &Job, earlier: &Grade) -> Result<Status> {
    let mut course = job.course.clone();
    ensure!(
        earlier.language == course.language.name(),
        "the result is for --lang {}",
        earlier.language
    );
    let earlier = &job.reports.view(earlier.clone());
    let mut ids: Vec<_> = earlier.failures().map(|case| case.id.clone()).collect();
    if ids.is_empty() {
        let hidden = if earlier.all_passed() {
            ""
        } else {
            " but hidden cases"
        };
        output::note(&format!(
            "Nothing{hidden} failed in that result, so nothing was run."
        ));
        return Ok(Status::passed_if(earlier.all_passed()));
    }
    ids.retain(|id| job.selection.case.is_empty() || job.selection.case.contains(id));
    ensure!(
        !ids.is_empty(),
        "no case that --case names failed in that result"
    );

    // None of this changes a verdict, and each would take longer than the cases themselves.
    if !course.has_parts() {
        course.rubric.clear();
    }
    course.optimiser.quality.clear();
    course.limits.experiments = Some(0);
    let was_borne_out = |it: &CaseResult| it.verdict == Verdict::Pass && it.expect.runs();
    if course.profile.is_none() && earlier.cases.iter().any(was_borne_out) {
        course.profile = Profile::built_in(&earlier.implementation.profile).ok();
    }
    let selection = Selection {
        case: ids,
        ..job.selection.clone()
    };
    let rerun = job.grade(course, &selection)?;
    let changes = Changes::between(earlier, &rerun);
    output::print(&match job.reports.format {
        Format::Text => terminal::changes::of_rerun(earlier, &rerun, job.reports.detail()),
        _ => report::json(&serde_json::json!({
            "partial": true,
            "mended": changes.mended,
            "remaining": changes.remaining,
        }))?,
    })?;
    Ok(Status::passed_if(changes.remaining.is_empty()))
}

/// Tells one build from the next. It follows links, as builds often leave one.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    inode: u64,
    size: u64,
    changed: (i64, i64),
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let found = || process::find_program(path.to_str()?);
        let file = fs::metadata(path)
            .ok()
            .or_else(|| fs::metadata(found()?).ok())?;
        Some(Self {
            inode: file.ino(),
            size: file.size(),
            changed: (file.ctime(), file.ctime_nsec()),
        })
    }
}

/// Waits until the file is there, is not as it was when `graded`, and is no longer being written.
/// `None` after Ctrl-C.
fn next_change(path: &Path, graded: Option<Stamp>) -> Option<Stamp> {
    let mut last = Stamp::of(path);
    if last.is_none() && graded.is_none() {
        output::note(&format!(
            "Waiting for {} to be built.",
            text::one_line(path.display().to_string())
        ));
    }
    while process::interruption().is_none() {
        sleep(POLL);
        let now = Stamp::of(path);
        if now.is_some() && now == last && now != graded {
            return now;
        }
        last = now;
    }
    None
}
