//! What every format says about the quality of a variant's code, in the same words.

use serde::Serialize;

use crate::model::result::{Comparison, Measure, Quality, split_variant};

/// One `[[quality]]` group.
#[derive(Serialize)]
pub struct Standing<'a> {
    pub quality: &'a Quality,
    /// A sentence on what is compared, and one on how credit is earned.
    pub terms: String,
    /// The geometric mean of the rows' percentages.
    pub typical: Option<String>,
    pub rows: Vec<Row<'a>>,
}

#[derive(Serialize)]
pub struct Row<'a> {
    pub program: &'a str,
    /// The variant's count, if the yardstick's is 1.
    pub ratio: Option<f64>,
    pub percent: Option<String>,
    /// The two counts, or why there are none.
    pub detail: String,
    pub credit: Option<f64>,
    pub credit_in_words: String,
}

impl<'a> Standing<'a> {
    pub fn of(quality: &'a Quality) -> Self {
        let rows = quality.programs.iter().map(|it| Row::of(quality, it));
        let rows: Vec<_> = rows.collect();
        let logarithms = rows.iter().filter_map(|row| Some(row.ratio?.ln()));
        let logarithms: Vec<_> = logarithms.filter(|it| it.is_finite()).collect();
        let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
        Self {
            quality,
            terms: terms(quality),
            typical: mean.is_finite().then(|| percent(mean.exp())),
            rows,
        }
    }
}

impl<'a> Row<'a> {
    fn of(quality: &Quality, program: &'a Comparison) -> Self {
        let contest = quality.contest(program);
        let ratio = (contest.as_ref().map(|it| it.ratio())).filter(|it| it.is_finite());
        let counts = contest.map(|it| {
            format!(
                "{} against {} {}",
                grouped(it.own),
                grouped(it.other),
                it.unit
            )
        });
        Self {
            program: split_variant(&program.id).0,
            ratio,
            percent: ratio.map(percent),
            detail: counts
                .or_else(|| quality.remark_on(program))
                .unwrap_or_default(),
            credit: program.credit,
            credit_in_words: program.credit.map_or("not counted".into(), credit_in_words),
        }
    }
}

fn terms(quality: &Quality) -> String {
    let Quality {
        variant, against, ..
    } = quality;
    let counted = match quality.measure {
        Measure::Executed => "Instructions executed",
        Measure::Static => {
            "Memory operands or instructions in the assembly, whichever does better,"
        }
    };
    let mut thresholds = quality.thresholds.clone();
    thresholds.sort_by(|a, b| a.below.total_cmp(&b.below));
    let steps = (thresholds.iter()).map(|it| {
        format!(
            "{} below {}%",
            credit_in_words(it.credit),
            hundredths(it.below)
        )
    });
    let steps = Vec::from_iter(steps).join(", ");
    format!("{counted} with `{variant}`, as a share of `{against}`. A program earns {steps}.")
}

fn credit_in_words(credit: f64) -> String {
    match credit {
        0.0 => "no credit".into(),
        1.0 => "full credit".into(),
        _ => format!("{}% credit", hundredths(credit)),
    }
}

fn hundredths(share: f64) -> f64 {
    (share * 1e4).round() / 100.0
}

/// Rounded down, so that a share which is below a threshold is shown below it.
fn percent(ratio: f64) -> String {
    format!("{:.1}%", (ratio * 1000.0 + 1e-9).floor() / 10.0)
}

/// 1234567 as "1,234,567".
fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
