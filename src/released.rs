//! The public paths. They stay as they are, wherever the code behind them moves.
//!
//! Each name here is a promise to users, so each is listed: no `*`, and no whole module.

/// Checks that a suite tells the truth and covers its language.
pub mod audit {
    pub use crate::workflows::audit::{Audit, Completeness, Finding, Kind, Settings, audit};
}

/// Writes the header of a case from what the reference does.
pub mod bless {
    pub use crate::workflows::bless::{Blessing, bless, rewrite};
}

/// What programs print, which need not be text.
pub mod bytes {
    pub use crate::base::bytes::Bytes;
}

/// Cases, their headers, and suites of them.
pub mod case {
    pub use crate::model::case::{
        BUILT_IN, Case, Expect, Fix, Header, LineEnds, SYNTAX, Suite, files_under, split, topic_of,
        write_new,
    };
}

/// The rules, premises and contested points of a language, in words.
pub mod catalogue {
    pub use crate::model::catalogue::{Catalogue, ContestedPoint, Premise, Rule};
}

/// Grades a whole class.
pub mod class {
    pub use crate::workflows::class::{
        Class, Gradebook, GradebookArgs, Status, Store, Summary, grade_alone, is_class, merge,
        publish, terminal,
    };
}

/// The `oat-grade` command.
pub mod commands {
    pub use crate::cli::commands::main;
}

/// What staff decide about grading.
pub mod course {
    pub use crate::model::course::{
        Build, Choices, Course, FILE_NAME, Group, Handout, LastStage, LeaveOut, LimitChoices,
        Optimiser, QualityGroup, RuleSelector, Seconds, Variant, edition_named,
    };
    pub use crate::system::process::rebased;
}

/// Which rules, premises and contested points a suite reaches.
pub mod coverage {
    pub use crate::workflows::coverage::{Coverage, Item, Markup, Status, Tally, with_status};

    /// Where in a program each rule is used and broken.
    pub mod contexts {
        pub use crate::workflows::coverage::contexts::{Cell, Matrix, measure};
    }
}

/// What a compiler's failures say about its bugs.
pub mod diagnosis {
    pub use crate::engine::diagnosis::{Diagnosis, diagnose};
    pub use crate::engine::survey::StepCodec;
}

/// Shows a rule or a contested point, with examples.
pub mod explain {
    pub use crate::workflows::explain::{index, one};
}

/// Tries a compiler on generated programs.
pub mod fuzz {
    pub use crate::workflows::fuzz::{Bounds, Finding, Group, Only, Search, cases, save, shrink};
}

/// Writes the autograder's zip for Gradescope.
pub mod gradescope {
    pub use crate::workflows::gradescope::bundle;
}

/// Grades an implementation: plan the cases, run them, score them.
pub mod grading {
    pub use crate::engine::grading::{Plan, Selection, grade, merge, student_view, within_budget};
    pub use crate::engine::implementation::Grader;
    pub use crate::engine::scoring::round;
}

/// A compiler under test, and the judging of one case.
pub mod implementation {
    pub use crate::engine::implementation::{
        AS_REFERENCE, Grader, Implementation, Judgement, Target, Twins, is_past_deadline,
    };
}

/// Turns a course's own tests into cases.
pub mod import {
    pub use crate::workflows::import::{Entry, Outcome, Status, best_reference, entries, import};
}

/// The `oat-ref` command.
pub mod oat_ref {
    pub use crate::cli::oat_ref::run;
}

/// Writes to the terminal and to files.
pub mod output {
    pub use crate::base::output::{note, print, write_file};
}

/// Runs a command contained. It is an internal, kept for the programs that already use it.
#[doc(hidden)]
pub mod process {
    pub use crate::system::process::{
        Access, Command, Ending, Error, Limit, Limits, Means, Outcome, Paths, Protection, Sandbox,
        Settings, WorkDir, find_program, interruption, rebased, stop_on_signals,
    };
}

/// How to call a compiler and read its answer.
pub mod profile {
    pub use crate::model::profile::{
        Answer, AnswerRules, Commands, Output, OutputKind, Pattern, Profile, Request, probes,
        without_colour,
    };
}

/// Shrinks a failing program.
pub mod reduce {
    pub use crate::engine::reduce::{Failing, Symptom, check_fairness, reduce};
}

/// A result in each format.
pub mod report {
    pub use crate::render::report::{FILES, Format, RESULT_FILE, json};

    /// Expected output beside actual output.
    pub mod diff {
        pub use crate::render::report::diff::{Line, Side, of};
    }

    /// The log and the summary of a job in GitHub Actions.
    pub mod github {
        pub use crate::render::report::github::{log, summary};
    }

    /// Gradescope's `results.json`.
    pub mod gradescope {
        pub use crate::render::report::gradescope::{render, without_grade};
    }

    /// A page that needs no other file.
    pub mod html {
        pub use crate::render::report::html::{page, render};
    }

    /// Text for a terminal.
    pub mod terminal {
        pub use crate::render::report::terminal::{Detail, render, render_case};
    }
}

/// The result of grading, which every report renders.
pub mod result {
    pub use crate::model::result::{
        Blanket, Bug, BuildFailure, CaseResult, CourseTests, Credit, Excerpt, Experiment, Failure,
        FaultKind, Frame, Grade, GroupScore, ManualMark, Part, Quality, RuleResult, RuleStatus,
        SCHEMA, Scoring, Setup, Severity, Shard, Stage, Subject, Suspect, Task, Verdict, Working,
    };
}

/// What the reference makes of a case.
pub mod survey {
    pub use crate::engine::survey::{
        Examined, Miss, Observation, Reference, Standing, StepCodec, in_parallel, of,
    };
}

/// Decodes what people save, and escapes what programs print.
pub mod text {
    pub use crate::base::text::{
        WORKFLOW_COMMAND, count, decode, from_toml, hex, narrow, one_line, printable, read,
        shell_line, suggestion,
    };
}

/// Turns generated code into an executable. It is an internal, like `process`.
#[doc(hidden)]
pub mod toolchain {
    pub use crate::system::toolchain::{Built, Code, Error, Tool, Toolchain, build_trusted};
}
