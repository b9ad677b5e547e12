//! What was seen when a compiler was given a program. Nothing here says whether it was right.

use std::collections::HashMap;

use oat_reference::Phase;

use crate::model::profile::{self, Answer, Request, without_colour};
use crate::system::process::Ending;

/// Something that can be found out by running the compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// What does it make of this form of the program?
    Reply(Form, Request),
    /// What does the code do that it has just written?
    Product,
}

/// A program, or the program with a fault planted to see how far the compiler reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Itself,
    /// With the type error of this number, before everything else.
    IllTypedFirst(usize),
    IllTypedLast(usize),
    /// With a token after its end that no parser takes.
    IllFormedLast,
}

/// The answers so far. Asking for one that is not there yet gives the question.
#[derive(Default)]
pub(super) struct Observations {
    pub replies: HashMap<(Form, Request), Reply>,
    pub product: Option<Product>,
}

impl Observations {
    pub fn reply(&self, form: Form, request: Request) -> Result<&Reply, Question> {
        (self.replies.get(&(form, request))).ok_or(Question::Reply(form, request))
    }

    pub fn product(&self) -> Result<&Product, Question> {
        self.product.as_ref().ok_or(Question::Product)
    }
}

/// What the compiler did with a program.
#[derive(Clone, Debug)]
pub(super) struct Reply {
    /// A compiler that was killed or stopped at a limit has [`Answer::Crashed`].
    pub answer: Answer,
    /// Where the command that was used stops.
    pub reach: Request,
    /// Whether it left the file that shows that it had accepted the program.
    pub past_front_end: bool,
    pub trace: Trace,
}

impl Reply {
    /// The phase in which the program was rejected, as far as the message or the command shows.
    pub fn rejected_in(&self) -> Option<Phase> {
        match self.answer {
            Answer::Rejected(_) if self.reach == Request::Parse => Some(Phase::Parse),
            Answer::Rejected(phase) => phase,
            _ => None,
        }
    }

    pub fn is_rejection(&self) -> bool {
        matches!(self.answer, Answer::Rejected(_))
    }
}

/// What became of the compiler's output.
#[derive(Clone, Debug)]
pub(super) enum Product {
    Ran(Trace),
    /// The assembler, linker or clang would not have it.
    Refused(Trace),
    Unusable(Unusable),
}

#[derive(Clone, Debug)]
pub(super) enum Unusable {
    NotWritten { file: String },
    CannotStart { error: String },
}

/// How one process ended, and what it printed.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    /// How to allow what containment seems to have refused.
    pub denial_hint: Option<&'static str>,
    /// The commands that led here, as a shell would take them.
    pub commands: Vec<String>,
}

impl Trace {
    /// All that a compiler or tool said.
    pub fn messages(&self) -> Vec<u8> {
        self.with_streams(profile::joined)
    }

    /// Whether it named an error in the program, before any crash.
    pub fn reports_error(&self) -> bool {
        self.with_streams(profile::reports_error)
    }

    /// Gives `read` what it said on stderr and on stdout, without colours.
    pub fn with_streams<T>(&self, read: impl FnOnce(&[&[u8]]) -> T) -> T {
        read(&[&without_colour(&self.stderr), &without_colour(&self.stdout)])
    }

    pub fn hit_limit(&self) -> bool {
        matches!(self.ending, Ending::Exceeded(_))
    }
}
