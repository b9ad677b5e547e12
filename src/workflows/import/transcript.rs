//! What a course's runner records of a run: stdout and stderr as they reached one file, less one
//! final newline, and then the exit code in decimal.

use oat_reference::Ending;

/// The C library writes stdout to a file in multiples of this, and stderr at once. So a message
/// lands after the last full block, and an abort loses what follows that block.
const BLOCK_BYTES: usize = 1024;

/// A shell reports a signal as an exit code above this.
const SIGNALS: u8 = 128;

/// A runtime's message about a failed check has one of these, whoever worded it.
const MESSAGE_WORDS: [&str; 9] = [
    "bound", "index", "length", "null", "array", "abort", "assert", "error", "fault",
];

/// The record of the run, if nothing were written to stderr.
pub fn plain(stdout: &[u8], ending: &Ending) -> Vec<u8> {
    let output = stdout.strip_suffix(b"\n").unwrap_or(stdout);
    [output, exit_code(ending).to_string().as_bytes()].concat()
}

/// Whether `expected` may be the record of this run.
pub fn fits(expected: &[u8], stdout: &[u8], ending: &Ending) -> bool {
    if expected == plain(stdout, ending) {
        return true;
    }
    let Ending::RuntimeError { message, exit } = ending else {
        return false;
    };
    let Some(recorded) = expected.strip_suffix(exit.to_string().as_bytes()) else {
        return false;
    };
    let outputs = [recorded.to_vec(), [recorded, b"\n"].concat()];
    let mut cuts = (0..stdout.len()).step_by(BLOCK_BYTES).chain([stdout.len()]);
    cuts.any(|cut| {
        let (flushed, buffered) = stdout.split_at(cut);
        let mut rests = outputs.iter().filter_map(|it| it.strip_prefix(flushed));
        rests.any(|rest| {
            let is_cut_short = *exit > SIGNALS && (rest.is_empty() || tells_of(rest, message));
            is_cut_short || (rest.strip_suffix(buffered)).is_some_and(|it| tells_of(it, message))
        })
    })
}

fn exit_code(ending: &Ending) -> u8 {
    match ending {
        Ending::Exit(exit) | Ending::RuntimeError { exit, .. } => *exit,
        Ending::Exhausted(_) | Ending::OutputRefused => u8::MAX,
    }
}

/// Whether `text` is one line that reports the error which we call `ours`. The wording is the
/// course's own, but a number that ours lacks may be the program's output, and so a disagreement.
fn tells_of(text: &[u8], ours: &str) -> bool {
    let text = String::from_utf8_lossy(text).to_lowercase();
    let line = text.strip_suffix('\n').unwrap_or(&text);
    let known: Vec<_> = numbers(ours).collect();
    !line.contains('\n')
        && line.starts_with(char::is_alphabetic)
        && MESSAGE_WORDS.iter().any(|word| line.contains(word))
        && numbers(line).count() <= known.len()
        && numbers(line).all(|number| known.contains(&number))
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    (text.split(|c: char| !c.is_ascii_digit())).filter(|number| !number.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stopped(message: &str, exit: u8) -> Ending {
        let message = message.into();
        Ending::RuntimeError { message, exit }
    }

    #[test]
    fn a_message_may_come_before_or_after_the_output_in_any_wording() {
        let ending = stopped("Out of bounds index 5 for array length 3", 1);
        for (expected, fitting) in [
            ("71", true),
            ("Out of bounds index 5 for array length 371", true),
            ("Out of bounds index 5 for array length 3\n71", true),
            ("7Out of bounds index 5 for array length 31", true),
            ("Fatal: bad index 5\n71", true),
            ("Array index out of range71", true),
            ("Out of bounds index 5 for array length 381", false),
            ("Out of bounds index 5 for array length 3771", false),
            ("Out of bounds index 4 for array length 371", false),
            ("Out of bounds index 5 for array length 370", false),
            ("Out of bounds index 5 for array length 31", false),
            ("hello71", false),
            ("871", false),
        ] {
            assert_eq!(
                fits(expected.as_bytes(), b"7", &ending),
                fitting,
                "{expected}"
            );
        }
    }

    #[test]
    fn a_message_may_land_between_two_blocks_of_output() {
        let (first, second) = ("a".repeat(4096), "bb\n");
        let expected = format!("{first}Attempted to dereference null pointerbb1");
        let ending = stopped("Use of a null reference", 1);
        let stdout = first + second;
        assert!(fits(expected.as_bytes(), stdout.as_bytes(), &ending));
    }

    #[test]
    fn only_an_abort_loses_output() {
        let aborted = stopped("Negative array length", 134);
        assert!(fits(b"134", b"lost", &aborted));
        assert!(fits(b"Aborted (core dumped)134", b"lost", &aborted));
        assert!(!fits(b"1", b"lost", &stopped("Use of a null reference", 1)));
        assert!(!fits(b"error0", b"", &Ending::Exit(0)));
    }
}
