//! Reads a compiler's own stack trace, in OCaml's, Java's, Python's or Rust's format.

use std::sync::LazyLock;

use regex::Regex;

use crate::model::result::Frame;

const NAME_CHARS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
enum Runtime {
    OCaml,
    Java,
    Python,
    Rust,
}

const FRAMES: [(Runtime, &str); 4] = [
    (
        Runtime::OCaml,
        r#"(?m)^(?:Raised|Called|Re-raised) .*?(?:(?<function>\S+) in )?file "(?<file>[^"]+)"(?: \(inlined\))?, lines? (?<line>\d+)"#,
    ),
    (
        Runtime::Java,
        r"(?m)^\s+at (?<function>\S+)\((?<file>[^():]+):(?<line>\d+)\)",
    ),
    (
        Runtime::Python,
        r#"(?m)^\s+File "(?<file>[^"]+)", line (?<line>\d+), in (?<function>\S+)"#,
    ),
    (
        Runtime::Rust,
        r"(?m)(?:^\s+\d+: (?<function>.+)\n\s+at |panicked at )(?<file>\S+\.rs):(?<line>\d+)",
    ),
];

/// Frames of libraries, of the skeleton's typing context, and of the helper through which a
/// compiler raises all its errors.
const NOT_THE_PLACE: &str = r"(?x)
    function=(Stdlib|Camlinternal|java\.|jdk\.|sun\.|kotlin\.|scala\.|<?(core|std|alloc)::|rust_)
  | function=\S*\b(?i:(type_?|semantic_?|report_?|raise_?|throw_?)?(error|err)|fail(with)?|die|<?init>?)\ file=
  | file=(/rustc/|.*/\.cargo/|.*/lib/python|.*/site-packages/|<)
  | file=(stdlib|list|hashtbl|map|option|array|string|printf|camlinternal\w*)\.ml$
  | file=(\S*/)?tctxt\.ml$";

/// The innermost frame of the trace in `messages` that is in the compiler's own source.
pub fn raised_at(messages: &[u8]) -> Option<Frame> {
    static PATTERNS: LazyLock<[(Runtime, Regex); 4]> = LazyLock::new(|| {
        FRAMES.map(|(runtime, it)| (runtime, Regex::new(it).expect("the pattern is valid")))
    });
    static ELSEWHERE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(NOT_THE_PLACE).expect("the pattern is valid"));
    let messages = String::from_utf8_lossy(messages);
    PATTERNS.iter().find_map(|(runtime, pattern)| {
        // Java lists the first exception last.
        let trace = messages.rsplit("\nCaused by: ").next()?;
        let mut frames: Vec<_> = pattern.captures_iter(trace).filter_map(frame).collect();
        match runtime {
            Runtime::Python => frames.reverse(),
            Runtime::OCaml if !ends_at_top_level(&frames) => return None,
            _ => {}
        }
        frames.into_iter().find(|Frame { file, function, .. }| {
            let function = function.as_deref().unwrap_or_default();
            !ELSEWHERE.is_match(&format!("function={function} file={file}"))
        })
    })
}

fn frame(found: regex::Captures) -> Option<Frame> {
    let text = |name| {
        Some(
            found
                .name(name)?
                .as_str()
                .chars()
                .take(NAME_CHARS)
                .collect::<String>(),
        )
    };
    Some(Frame {
        file: text("file")?,
        line: text("line")?.parse().ok()?,
        function: text("function"),
    })
}

/// Code that was built without `-g` raises without recording, and OCaml then prints the trace of
/// some earlier exception. That one was caught, so its trace stops short of the main module.
fn ends_at_top_level(frames: &[Frame]) -> bool {
    frames.last().is_some_and(|last| match &last.function {
        Some(function) => !function.contains('.'),
        None => last.file.ends_with("main.ml"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn place(trace: &str) -> Option<String> {
        raised_at(trace.as_bytes()).map(|it| format!("{}:{}", it.file, it.line))
    }

    const TOP: &str =
        "Called from Dune__exe__Main in file \"bin/main.ml\", line 9, characters 4-24\n";

    #[test]
    fn ocaml_s_library_and_the_error_helper_are_passed_over() {
        let crash = "Fatal error: exception Not_found\n\
            Raised at Stdlib__List.assoc in file \"list.ml\", line 191, characters 10-25\n\
            Called from Check.exp in file \"bin/check.ml\" (inlined), line 40, characters 1-9\n";
        assert_eq!(place(&format!("{crash}{TOP}")).unwrap(), "bin/check.ml:40");
        let refusal = "Raised at Check.type_error in file \"check.ml\", line 3, characters 1-9\n\
            Called from Check.stmt in file \"check.ml\", lines 70-72, characters 1-9\n";
        assert_eq!(place(&format!("{refusal}{TOP}")).unwrap(), "check.ml:70");
    }

    #[test]
    fn the_trace_of_an_earlier_exception_is_not_believed() {
        let stale = "Fatal error: exception Check.TypeError(\"no\")\n\
            Raised at Stdlib__List.assoc in file \"list.ml\", line 191, characters 10-25\n\
            Called from Env.find_option in file \"env.ml\", line 24, characters 11-35\n";
        assert_eq!(place(stale), None);
    }

    #[test]
    fn java_s_first_cause_is_read() {
        let trace = "Exception in thread \"main\" java.lang.RuntimeException\n\
            \tat oat.Main.main(Main.java:9)\n\
            Caused by: java.lang.NullPointerException\n\
            \tat java.base/java.util.Objects.requireNonNull(Objects.java:209)\n\
            \tat oat.Checker.visitCall(Checker.java:88)\n";
        assert_eq!(place(trace).unwrap(), "Checker.java:88");
    }

    #[test]
    fn python_s_innermost_frame_is_its_last() {
        let trace = "Traceback (most recent call last):\n  \
            File \"oatc.py\", line 5, in <module>\n    main()\n  \
            File \"check.py\", line 31, in call\n    error()\n  \
            File \"check.py\", line 2, in error\n  \
            File \"/usr/lib/python3.11/enum.py\", line 7, in __call__\nKeyError: 'x'\n";
        assert_eq!(place(trace).unwrap(), "check.py:31");
    }

    #[test]
    fn a_rust_panic_inside_the_library_leads_to_its_caller() {
        let trace = "thread 'main' panicked at /rustc/abc/library/core/src/option.rs:2:5:\nnone\n\
            stack backtrace:\n   0: core::panicking::panic\n             at /rustc/abc/panicking.rs:1:1\n   \
            1: oatc::check::call\n             at ./src/check.rs:12:9\n";
        assert_eq!(place(trace).unwrap(), "./src/check.rs:12");
        assert_eq!(
            place("thread 'main' panicked at src/a.rs:3:1:\n").unwrap(),
            "src/a.rs:3"
        );
    }
}
