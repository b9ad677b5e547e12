use oat_reference::Phase;

use super::*;

const MINIMAL: &str = "[commands]\ncompile = ['{impl}', '{input}']\n";

fn answer(profile: &Profile, exit: u8, messages: &str) -> Answer {
    profile
        .answer
        .read(exit, &without_colour(messages.as_bytes()))
}

#[test]
fn every_built_in_profile_is_valid() {
    for name in load::built_in_names() {
        assert!(Profile::built_in(name).unwrap().about.is_some(), "{name}");
    }
}

#[test]
fn the_skeleton_s_exceptions_are_told_apart() {
    let profile = Profile::built_in("skeleton-llvm").unwrap();
    let (syntax, types) = (Some(Phase::Parse), Some(Phase::Types));
    for (exception, expected) in [
        ("Typechecker.TypeError(\"x\")", Answer::Rejected(types)),
        (
            "Oat.Typechecker.TypeError(\"Parse error at\")",
            Answer::Rejected(types),
        ),
        ("Failure(\"Parse error at: 1\")", Answer::Rejected(syntax)),
        ("Oat.Lexer.Lexer_error(_, \"x\")", Answer::Rejected(syntax)),
        ("Failure(\"Lexer error at: 1\")", Answer::Rejected(syntax)),
        ("Platform.PlatformError(\"clang\")", Answer::BadCode),
        ("Not_found", Answer::Crashed),
        ("Failure(\"TypeError\")", Answer::Crashed),
    ] {
        let message = format!("debug\nFatal error: exception {exception}\n");
        assert_eq!(answer(&profile, 2, &message), expected, "{exception}");
    }
}

#[test]
fn a_stack_trace_from_a_crash_is_no_rejection() {
    let plain = Profile::built_in("plain").unwrap();
    let java = |class| format!("Exception in thread \"main\" java.lang.{class}: x\n\tat Main\n");
    let python = |class| format!("Traceback (most recent call last):\n  File\n{class}: x\n");
    for (message, expected) in [
        (java("NullPointerException"), Answer::Crashed),
        (java("Error"), Answer::Rejected(None)),
        (python("AttributeError"), Answer::Crashed),
        (python("OatTypeError"), Answer::Rejected(None)),
    ] {
        assert_eq!(answer(&plain, 1, &message), expected, "{message}");
    }
    assert_eq!(answer(&plain, 2, ""), Answer::Crashed);
}

#[test]
fn every_profile_calls_the_same_things_a_crash() {
    let trace = "Exception in thread \"main\" java.lang.NumberFormatException: Error: x\n";
    for name in load::built_in_names() {
        let profile = Profile::built_in(name).unwrap();
        assert_eq!(answer(&profile, 1, trace), Answer::Crashed, "{name}");
    }
}

#[test]
fn a_coloured_message_can_reject_with_exit_zero() {
    let rules = "[answer]\nrejected = '(?m)^Error:$'\naccepted = 'DONE'";
    let profile = Profile::parse("p", &format!("{MINIMAL}{rules}")).unwrap();
    let coloured = "\x1b[1;31mError\x1b[0m:\r\nDONE";
    assert_eq!(answer(&profile, 0, coloured), Answer::Rejected(None));
    assert_eq!(answer(&profile, 0, "DONE"), Answer::Accepted);
    assert_eq!(answer(&profile, 0, ""), Answer::Crashed);
}

#[test]
fn mistakes_in_a_profile_are_named() {
    for (text, message) in [
        (MINIMAL.replace("input", "file"), "{file} is not one of"),
        (MINIMAL.replace("input", "output"), "needs an [output]"),
        (MINIMAL.replace("compile", "build"), "unknown field `build`"),
        (
            format!("input = '../x'\n{MINIMAL}"),
            "within the working directory",
        ),
        (
            format!("{MINIMAL}[answer]\ncrashed = '('"),
            "unclosed group",
        ),
        (
            "extends = 'plane'".to_owned(),
            "there is no profile `plane`",
        ),
        ("[commands]\ncheck = []".to_owned(), "is empty"),
    ] {
        let error = format!("{:#}", Profile::parse("p", &text).unwrap_err());
        assert!(error.contains(message), "{error}");
    }
}
