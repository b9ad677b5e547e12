//! The points of a `[[quality]]` group: the mean credit of the programs that count.

use super::{Mark, rounded};
use crate::model::result::Quality;

pub(super) fn give_credit(quality: &mut Quality) {
    for index in 0..quality.programs.len() {
        quality.programs[index].credit = quality.credit_for(&quality.programs[index]);
    }
}

pub(super) fn mark(quality: &Quality, points: f64) -> Mark {
    let credits: Vec<_> = quality.programs.iter().filter_map(|it| it.credit).collect();
    let passed = credits.iter().filter(|&&credit| credit == 1.0).count();
    let total = credits.len();
    let score = match total {
        0 => 0.0,
        _ => rounded(
            points * credits.iter().sum::<f64>() / total as f64,
            points,
            passed == total,
        ),
    };
    Mark {
        score,
        passed,
        total,
        working: None,
    }
}
