//! A balanced score in words, the same in every report.

use crate::base::text::count;
use crate::engine::scoring::{MISTAKE_PERCENT, MOST_MISTAKES};
use crate::model::result::{Blanket, Grade, Scoring, Working};

/// The three sentences that tell a student how the score is worked out. `None` if it is the plain
/// share of cases, or there is nothing to explain because nothing was lost.
pub(super) fn method(grade: &Grade) -> Option<String> {
    (grade.scoring == Scoring::Balanced && grade.score < grade.max_score).then(|| {
        format!(
            "Your score starts as the share of the work that is right, where each check counts \
             once however many cases test it, and a check that does not protect safety counts \
             little. Each serious mistake, one that mishandles a valid program or fails to reject \
             an unsafe one, then costs another {MISTAKE_PERCENT}% of full marks, up to \
             {MOST_MISTAKES} mistakes. Failures that share a premise or an uncommon construct \
             count as one mistake, and accepting or rejecting everything earns nothing."
        )
    })
}

/// A sentence for the total, or for each group that lost points.
pub(super) fn working(grade: &Grade) -> Vec<String> {
    let lost = (grade.working.iter()).filter(|it| it.right < 100.0 || it.mistakes > 0);
    lost.map(sentence).collect()
}

fn sentence(working: &Working) -> String {
    let Working {
        right, deduction, ..
    } = working;
    let group = (working.group.as_ref()).map_or(String::new(), |name| format!("{name}: "));
    let rest = match (working.blanket, working.mistakes) {
        (Some(Blanket::AcceptsEverything), _) => {
            ". The compiler rejects no invalid program, so accepting valid ones earns nothing"
                .into()
        }
        (Some(Blanket::RejectsEverything), _) => {
            ". The compiler accepts no valid program, so rejecting invalid ones earns nothing"
                .into()
        }
        (None, _) if *right == 0.0 => String::new(),
        (None, 0) => ", with no serious mistake".into(),
        (None, n) => {
            let more = if n == MOST_MISTAKES { " or more" } else { "" };
            let mistakes = count(n as usize, "serious mistake");
            let points = if *deduction == 1.0 { "point" } else { "points" };
            format!(", less {deduction} {points} for {mistakes}{more}")
        }
    };
    format!("{group}{right}% of the work is right{rest}.")
}
