//! Shrinking by runs of lines and then of tokens, for a program that has no syntax tree to shrink.

use std::collections::HashSet;
use std::sync::LazyLock;

use regex::Regex;

/// How many ever longer runs are tried from one place, until the reference finds one fair.
const LENGTHS: usize = 8;

/// What became of a smaller program.
#[derive(Clone, Copy, PartialEq)]
pub enum Attempt {
    Kept,
    /// It no longer fails in the same way.
    Lost,
    /// The compiler was not asked.
    Unfair,
}

/// Removes runs with balanced brackets, for as long as `attempt` keeps what is left.
pub fn shrink(program: &str, by_tokens: bool, attempt: &mut dyn FnMut(&str) -> Attempt) {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"\s*(?:\w+|'(?:\\.|[^'\\])*'|"[^"]*"|[-<>=!&|]+|\S)|\s+"#;
        Regex::new(pattern).expect("the pattern is valid")
    });
    let mut lost = HashSet::new();
    let mut attempt = |text: String| {
        if lost.contains(&text) {
            return Attempt::Lost;
        }
        let outcome = attempt(&text);
        lost.extend((outcome == Attempt::Lost).then_some(text));
        outcome
    };
    let mut lines: Vec<_> = program.split_inclusive('\n').collect();
    let halves = std::iter::successors(Some(lines.len() / 4), |length| Some(length / 2));
    for least in halves.take_while(|&length| length > 2) {
        remove_runs(&mut lines, least, &mut attempt);
    }
    while remove_runs(&mut lines, 1, &mut attempt) {}
    let program = lines.concat();
    let mut tokens: Vec<_> = TOKEN.find_iter(&program).map(|it| it.as_str()).collect();
    while by_tokens && remove_runs(&mut tokens, 1, &mut attempt) {}
}

/// From each place, asks about the shortest fair run of at least `least` pieces. It goes from the
/// end, since a declaration can only go once its uses have. False if nothing was removed.
fn remove_runs(
    pieces: &mut Vec<&str>,
    least: usize,
    attempt: &mut dyn FnMut(String) -> Attempt,
) -> bool {
    let before = pieces.len();
    for start in (0..before).step_by(least).rev() {
        let ends = balanced_ends(pieces, start).filter(|end| end - start >= least);
        let mut outcomes = ends.take(LENGTHS).map(|end| {
            let rest = [&pieces[..start], &pieces[end..]].concat();
            (end, attempt(rest.concat()))
        });
        let outcome = outcomes.find(|it| it.1 != Attempt::Unfair);
        drop(outcomes);
        if let Some((end, Attempt::Kept)) = outcome {
            pieces.drain(start..end);
        }
    }
    pieces.len() < before
}

/// Where a run from `start` can end, so that it closes as many brackets as it opens.
fn balanced_ends(pieces: &[&str], start: usize) -> impl Iterator<Item = usize> {
    let depths = pieces[start..].iter().scan(0, |depth, piece| {
        *depth += piece.matches(['(', '[', '{']).count() as isize;
        *depth -= piece.matches([')', ']', '}']).count() as isize;
        (*depth >= 0).then_some(*depth)
    });
    let ends = depths.zip(start + 1..);
    ends.filter_map(|(depth, end)| (depth == 0).then_some(end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_statements_and_operands_go_and_brackets_stay_balanced() {
        let program =
            "int f() {\n  g();\n}\nint main() {\n  a = 1;\n  b = (a + 2) * bad(a, 3);\n}\n";
        let mut best = String::new();
        shrink(program, true, &mut |text| {
            assert_eq!(text.matches('(').count(), text.matches(')').count());
            if !text.contains("int main() {") || !text.contains("bad(") {
                return Attempt::Lost;
            }
            best = text.into();
            Attempt::Kept
        });
        assert_eq!(
            best.split_whitespace().collect::<String>(),
            "intmain(){bad()}"
        );
    }
}
