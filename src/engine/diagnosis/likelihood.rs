//! How much better a trait explains the failures than chance does.
//!
//! Programs without the trait fail at a background rate, which is unknown but probably near
//! zero. Programs with it fail either nearly always or at any rate at all. The score is the log
//! of the Bayes factor of that account against one in which there is only the background.

/// How many of some trials failed, and how many passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub failed: usize,
    pub passed: usize,
}

/// The parameters of the Beta priors on each rate of failure.
const BACKGROUND: (f64, f64) = (0.1, 2.0);
const NEARLY_ALWAYS: (f64, f64) = (8.0, 0.2);
const ANY_RATE: (f64, f64) = (1.0, 1.0);

impl Counts {
    pub fn total(self) -> usize {
        self.failed + self.passed
    }

    /// A few passes are excused: a program may be let off by luck, or by another bug.
    pub fn is_nearly_all(self) -> bool {
        self.passed * 8 <= self.failed
    }

    /// Whether under one in six fails, even with the benefit of one more failure.
    pub fn is_rare(self) -> bool {
        self.passed > 5 * (self.failed + 1)
    }

    /// The evidence, in nats, that these trials, a part of `all`, fail for a reason of their own.
    pub fn evidence(self, all: Counts) -> f64 {
        let rest = Counts {
            failed: all.failed - self.failed,
            passed: all.passed - self.passed,
        };
        if self.failed * rest.total() < rest.failed * self.total() {
            return f64::NEG_INFINITY;
        }
        rest.ln_likelihood(BACKGROUND) - all.ln_likelihood(BACKGROUND) - self.surprise()
    }

    /// How unlikely these verdicts are, in nats, for programs that have a cause of failure.
    pub fn surprise(self) -> f64 {
        let [a, b] = [NEARLY_ALWAYS, ANY_RATE].map(|prior| self.ln_likelihood(prior));
        2f64.ln() - a.max(b) - (-(a - b).abs()).exp().ln_1p()
    }

    fn ln_likelihood(self, (a, b): (f64, f64)) -> f64 {
        ln_beta(a + self.failed as f64, b + self.passed as f64) - ln_beta(a, b)
    }
}

fn ln_beta(a: f64, b: f64) -> f64 {
    ln_gamma(a) + ln_gamma(b) - ln_gamma(a + b)
}

/// Stirling's series, after moving `x` up to where that is accurate.
fn ln_gamma(x: f64) -> f64 {
    if x < 7.0 {
        return ln_gamma(x + 1.0) - x.ln();
    }
    (x - 0.5) * x.ln() - x + std::f64::consts::TAU.ln() / 2.0 + 1.0 / (12.0 * x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ln_gamma_matches_factorials() {
        assert!((ln_gamma(1.0)).abs() < 1e-4);
        assert!((ln_gamma(11.0) - 3_628_800f64.ln()).abs() < 1e-4);
    }

    #[test]
    fn a_trait_scores_by_what_it_explains_and_by_what_it_wrongly_predicts() {
        let all = Counts {
            failed: 6,
            passed: 500,
        };
        let score = |failed, passed| Counts { failed, passed }.evidence(all);
        assert!(score(6, 0) > score(5, 0));
        assert!(score(6, 0) > score(6, 1));
        assert!(
            score(6, 500) < 0.0,
            "what every program has explains nothing"
        );
    }
}
