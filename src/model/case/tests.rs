use super::*;

const REJECTED: &str = "/*---
expect = \"type-error\"
fix = { replace = \"true\", with = \"1\" }
---*/
int f() { return true; }
";

fn error_of(text: &str) -> String {
    format!("{:#}", Case::parse("x", text).unwrap_err())
}

#[test]
fn the_implementation_sees_blank_lines_for_the_header() {
    let case = Case::parse("x", REJECTED).unwrap();
    assert_eq!(case.source(), b"\n\n\n\nint f() { return true; }\n");
    assert_eq!(
        case.twin_source().unwrap(),
        b"\n\n\n\nint f() { return 1; }\n"
    );
}

#[test]
fn line_ends_are_those_of_the_header() {
    let text = "/*--- expect = 'parse'\nline_ends = 'crlf' ---*/\na\n";
    assert_eq!(Case::parse("x", text).unwrap().source(), b"\r\n\r\na\r\n");
}

#[test]
fn a_written_header_reads_back_and_stays_one_comment() {
    let header = Header {
        about: Some("a /* b */ c /*/ \"é\" \u{1} ---*/".into()),
        args: vec!["a\\b".into(), [255, 1].into()],
        stdout: Some("x\r\n".into()),
        exit: Some(7),
        ..Header::new(Expect::Run)
    };
    let case = Case::new("x", header, "program\n").unwrap();
    let text = case.to_string();
    assert_eq!(Case::parse("x", &text).unwrap(), case);
    assert_eq!(
        (text.matches("/*").count(), text.matches("*/").count()),
        (1, 1)
    );
}

#[test]
fn mistakes_in_a_header_are_named() {
    for (from, to, message) in [
        ("fix =", "fixx =", "unknown field `fixx`"),
        ("fix =", "fix", "line 3"),
        ("fix =", "fix\u{a0}=", "no-break space"),
        ("\"type-error\"", "“type-error”", "curly quote"),
        ("type-error", "run", "`fix` means nothing"),
        ("\"true\"", "\"false\"", "does not occur"),
        ("\"true\"", "\"t\"", "occurs 3 times"),
        ("---*/", "*/", "never closed"),
        ("/*---", "/*", "does not start with"),
    ] {
        let error = error_of(&REJECTED.replace(from, to));
        assert!(error.contains(message), "{error}");
    }
}

const IN_LINE_COMMENTS: &str = "
;---
; about = \"a ; b\"
;expect = \"run\"

; stdout = '''
;  x
; '''
; ---
; the program's own comment
ret
";

#[test]
fn a_header_may_be_in_line_comments() {
    let case = Case::parse("x", IN_LINE_COMMENTS).unwrap();
    assert_eq!(case.header.about.as_deref(), Some("a ; b"));
    assert_eq!(case.header.expected_stdout(), Some(&b" x\n"[..]));
    assert_eq!(
        case.source(),
        b"\n\n\n\n\n\n\n\n\n; the program's own comment\nret\n"
    );

    let written = case.file_text(oat_reference::language("llvmlite").unwrap());
    let read = Case::parse("x", &written).unwrap();
    assert!(
        written
            .lines()
            .take(read.first_line - 1)
            .all(|it| it.starts_with(';'))
    );
    assert_eq!((read.header, read.program), (case.header, case.program));
}

#[test]
fn mistakes_in_a_header_of_line_comments_are_named() {
    for (from, to, message) in [
        (";expect =", ";expect", "line 4"),
        (";expect", "expect", "start each of its lines with `;`"),
        ("; ---\n", "", "never closed"),
        (";---", ";------", "does not start with"),
    ] {
        let error = error_of(&IN_LINE_COMMENTS.replace(from, to));
        assert!(error.contains(message), "{error}");
    }
}
