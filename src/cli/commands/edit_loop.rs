//! `--failed` and `--watch`: grading again and again while a compiler is being mended.

use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::Status;
use super::course_args::CourseArgs;
use super::grade::Job;
use super::report_args::read_with_bugs;
use super::watched::Watched;
use crate::base::{output, text};
use crate::engine::grading::Selection;
use crate::engine::implementation::Target;
use crate::model::profile::Profile;
use crate::model::result::{CaseResult, Changes, Grade, Verdict};
use crate::render::report::{self, Format, terminal};
use crate::system::process;

/// How often the files are looked at. They have to be the same twice before anything is run.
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

/// Grades whenever the compiler or the course changes, until it is interrupted.
pub(super) fn watch(mut job: Job, earlier: Option<&Path>, course: &CourseArgs) -> Result<Status> {
    ensure!(
        matches!(job.target, Target::File(_)),
        "--watch needs --impl with the path of a compiler"
    );
    let mut earlier = match earlier {
        Some(path) => Some(read_with_bugs(path)?.1),
        None => job.reports.earlier_result(),
    };
    let (name, mut graded) = (text::one_line(job.target.name()), None);
    if job.target.path().is_err() {
        output::note(&format!("Waiting for {name} to be built."));
    }
    let look = |job: &Job| Watched::now(job, &course.reload());
    while let Some(state) = next_change(&|| look(&job), graded.as_ref()) {
        let state = &*graded.insert(state);
        let ended = course.reload().and_then(|course| {
            job.course = course;
            round(&job, earlier.as_ref(), &|| {
                look(&job).as_ref() == Some(state)
            })
        });
        match ended {
            Ok(Some(grade)) => earlier = Some(grade),
            Ok(None) => {
                graded = None;
                continue;
            }
            Err(_) if process::interruption().is_some() => break,
            // The next change may well mend it.
            Err(error) => {
                output::note(&text::printable(format!("error: {error:#}")));
                job.reports.withdraw();
            }
        }
        output::note(&format!(
            "\nWatching {name}, the files that it uses and the course. Build it again, or press \
             Ctrl-C to stop.\n{}",
            String::from_iter(state.gaps())
        ));
    }
    Ok(Status::Failed)
}

/// What failed first, for a quick answer, and then everything. `None` if something changed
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

/// Waits until the compiler is there, something is not as it was when `graded`, and nothing is
/// being written. `None` after Ctrl-C.
fn next_change(look: &dyn Fn() -> Option<Watched>, graded: Option<&Watched>) -> Option<Watched> {
    let mut last = None;
    while process::interruption().is_none() {
        let start = Instant::now();
        let now = look();
        if now.is_some() && now == last && now.as_ref() != graded {
            return now;
        }
        last = now;
        // In a large project, looking must not take the processor from the build.
        sleep(start.elapsed().saturating_mul(10).clamp(POLL, POLL * 10));
    }
    None
}
