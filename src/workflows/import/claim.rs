//! What a course says of a program, and whether the reference agrees.

use anyhow::{Result, bail, ensure};
use oat_reference::Ending;

use super::transcript;
use crate::base::bytes::Bytes;
use crate::base::text;
use crate::engine::survey::Observation;
use crate::model::case::{Expect, Header};

/// How much of an output a message quotes.
const QUOTED_BYTES: usize = 120;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    Verdict(Expect),
    /// It prints this and exits 0.
    Prints(Vec<u8>),
    /// `expected` is its output less one final newline, and then its exit code in decimal.
    Transcript {
        args: Vec<Bytes>,
        expected: Vec<u8>,
    },
    /// `expected` is its output less one final newline. Its exit code is not stated.
    Output {
        args: Vec<Bytes>,
        expected: Vec<u8>,
    },
    /// Its output is not stated.
    Exit {
        args: Vec<Bytes>,
        expected: u8,
    },
}

impl Claim {
    /// A header that takes the reference as far as the claim goes.
    pub fn question(&self) -> Header {
        match self {
            Self::Verdict(Expect::SyntaxError) => Header::new(Expect::Parse),
            Self::Verdict(Expect::TypeError) => Header::new(Expect::Accept),
            Self::Verdict(expect) => Header::new(*expect),
            Self::Prints(_) => Header::new(Expect::Run),
            Self::Transcript { args, .. } | Self::Output { args, .. } | Self::Exit { args, .. } => {
                Header {
                    args: args.clone(),
                    ..Header::new(Expect::Run)
                }
            }
        }
    }

    /// Whether a program for which the front end gives `verdict` can be as claimed.
    pub fn allows(&self, verdict: Expect) -> bool {
        match self {
            Self::Verdict(expect) if expect.is_rejection() => verdict == *expect,
            Self::Verdict(Expect::Parse) => verdict != Expect::SyntaxError,
            _ => !verdict.is_rejection(),
        }
    }

    /// The header of the case, if what the reference saw bears the claim out.
    pub fn confirm(&self, seen: &Observation) -> Result<Header> {
        let header = seen.header.clone();
        let stdout = header.expected_stdout().unwrap_or_default();
        match (self, &seen.ending) {
            // Such a course ignores what a failing program prints.
            (Self::Verdict(expect), _) if *expect == header.expect => {
                return Ok(Header {
                    stdout: None,
                    ..header
                });
            }
            (Self::Prints(expected), Some(Ending::Exit(exit))) => {
                // A checkout on Windows may have changed the line ends of the expected output.
                let is_same = expected == stdout || text::decode(expected).as_bytes() == stdout;
                ensure!(
                    is_same,
                    "the course expects {}, and the reference prints {}",
                    quote(expected),
                    quote(stdout)
                );
                ensure!(
                    *exit == 0,
                    "the course expects exit code 0, and the reference gives {exit}"
                );
            }
            (Self::Output { expected, .. }, Some(Ending::Exit(_))) => ensure!(
                expected == stdout.strip_suffix(b"\n").unwrap_or(stdout),
                "the course expects {}, and the reference prints {}",
                quote(expected),
                quote(stdout)
            ),
            (Self::Exit { expected, .. }, Some(Ending::Exit(exit))) => ensure!(
                expected == exit,
                "the course expects exit code {expected}, and the reference gives {exit}"
            ),
            (Self::Transcript { expected, .. }, Some(ending)) => {
                let given = quote(&transcript::plain(stdout, ending));
                let error = match ending {
                    Ending::RuntimeError { message, .. } => {
                        format!(" and the error {}", quote(message.as_bytes()))
                    }
                    _ => String::new(),
                };
                ensure!(
                    transcript::fits(expected, stdout, ending),
                    "the course expects {}, and the reference gives {given}{error}",
                    quote(expected)
                );
            }
            (Self::Output { .. } | Self::Exit { .. }, None) if header.expect == Expect::Accept => {
                bail!(
                    "the reference cannot run it: it lacks `main`, or needs more than our runtime"
                )
            }
            _ => {
                let claimed = if let Self::Verdict(expect) = self {
                    *expect
                } else {
                    Expect::Run
                };
                let why = header
                    .violates
                    .iter()
                    .map(|premise| format!(" ({premise})"))
                    .collect::<String>();
                bail!(
                    "the course expects `{claimed}`, and the reference finds `{}`{why}",
                    header.expect
                );
            }
        }
        Ok(header)
    }
}

fn quote(bytes: &[u8]) -> String {
    let dots = if bytes.len() > QUOTED_BYTES {
        "..."
    } else {
        ""
    };
    format!(
        "\"{}\"{dots}",
        text::one_line(&bytes[..bytes.len().min(QUOTED_BYTES)])
    )
}
