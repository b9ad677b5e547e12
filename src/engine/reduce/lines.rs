//! Shrinking by whole lines, for a program that has no syntax tree to shrink.

/// Every length up to this is tried, because a block can only go with both of its braces.
const SHORT_RUNS: usize = 12;

/// Removes runs of lines for as long as `keep` holds of what is left.
pub fn shrink(program: &str, keep: &mut dyn FnMut(&str) -> bool) {
    let mut lines: Vec<_> = program.split_inclusive('\n').collect();
    loop {
        let before = lines.len();
        let halves = std::iter::successors(Some(before / 2), |length| Some(length / 2));
        for length in halves
            .take_while(|&length| length > SHORT_RUNS)
            .chain((1..=SHORT_RUNS).rev())
        {
            let mut start = 0;
            while start + length <= lines.len() {
                let rest = [&lines[..start], &lines[start + length..]].concat();
                if keep(&rest.concat()) {
                    lines = rest;
                } else {
                    start += if length > SHORT_RUNS { length / 2 } else { 1 };
                }
            }
        }
        if lines.len() == before {
            return;
        }
    }
}
