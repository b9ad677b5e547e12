//! What has changed since an earlier run, bug by bug.

use anstyle::Style;

use super::{BOLD, DIM, Detail, GREEN, Page, RED, YELLOW, paint};
use crate::base::text::{count, one_line};
use crate::model::result::{Changes, Grade};

/// The opening of a whole run's report, regressions first.
pub(crate) fn since(earlier: &Grade, now: &Grade, detail: Detail) -> String {
    let changes = Changes::between(earlier, now);
    let mut page = Page::new(detail);
    let scores = if earlier.fingerprint != now.fingerprint {
        "the cases or settings differ, so the scores do not compare".into()
    } else if earlier.score == now.score {
        "the same score".into()
    } else {
        format!("the score went from {} to {}", earlier.score, now.score)
    };
    page.line(0, paint(BOLD, format!("Since the last run: {scores}")));
    page.by_bug(RED, "Newly failing", &changes.broken, now);
    page.by_bug(GREEN, "Mended", &changes.mended, earlier);
    if changes.broken.is_empty() && changes.mended.is_empty() {
        page.line(2, "No case has changed between passing and failing.");
    }
    page.line(0, "");
    page.text
}

/// The report on a `rerun` of only what failed in `earlier`. It shows no score.
pub(crate) fn of_rerun(earlier: &Grade, rerun: &Grade, detail: Detail) -> String {
    let changes = Changes::between(earlier, rerun);
    let mut page = Page::new(detail);
    let tried = changes.mended.len() + changes.remaining.len();
    let heading = format!("Ran only what failed before: {}", count(tried, "case"));
    page.line(0, paint(BOLD, heading));
    page.by_bug(GREEN, "Mended", &changes.mended, earlier);
    page.by_bug(YELLOW, "Still failing", &changes.remaining, earlier);
    let untried = earlier.failures().count().saturating_sub(tried);
    if untried > 0 {
        let cases = count(untried, "case");
        page.line(
            2,
            format!("Not tried, being hidden, gone or no longer graded: {cases}"),
        );
    }

    let worst_first = earlier.bugs.iter().flat_map(|bug| &bug.cases);
    let failing = worst_first.filter_map(|id| rerun.case(id));
    let failing = failing.filter_map(|case| Some((case, case.failure.as_ref()?)));
    for (case, failure) in failing.take(if detail.every_case { usize::MAX } else { 1 }) {
        page.failure(case, failure);
    }
    page.line(0, "");
    page.line(
        0,
        "This is not a grade. Only a whole run shows that nothing else has broken.",
    );
    page.text
}

impl Page {
    /// Lists the bugs of `grade` that these cases belong to.
    fn by_bug(&mut self, style: Style, label: &str, ids: &[&str], grade: &Grade) {
        if ids.is_empty() {
            return;
        }
        let heading = format!("{label}: {}", count(ids.len(), "case"));
        self.line(2, paint(style, heading));
        let lines = grade.bugs.iter().filter_map(|bug| {
            let own: Vec<_> = (bug.cases.iter())
                .filter(|id| ids.contains(&id.as_str()))
                .collect();
            let share = match (own.as_slice(), count(bug.cases.len(), "case")) {
                ([], _) => return None,
                ([id], _) => one_line(id),
                (_, all) if own.len() == bug.cases.len() => all,
                (_, all) => format!("{} of its {all}", own.len()),
            };
            Some(format!(
                "{} {}",
                one_line(&bug.title),
                paint(DIM, format!("({share})"))
            ))
        });
        let lines: Vec<_> = lines.collect();
        self.some_of(&lines, self.detail.bugs, |page, line| page.line(4, line));
    }
}
