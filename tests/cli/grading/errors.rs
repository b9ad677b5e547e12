//! When no grade can be given, the exit status is 2 and the message says what to do.

use super::{RUN, with_suite};

#[test]
fn bad_usage_is_explained() {
    let workspace = with_suite();
    workspace.write("notes.txt", "");
    workspace.script("orphan", "#!/no/such/shell\n");
    workspace.write("bad/x.oat", RUN.replace("stdout", "stdot"));
    workspace.write("bare/x.oat", "int f() { return 0; }");
    workspace.write("empty/README", "");
    for (flags, message) in [
        ("--impl ./absent", "cannot find the implementation ./absent"),
        ("--impl notes.txt", "chmod +x"),
        ("--impl bare", "is not a file"),
        ("--impl ./orphan", "#! line"),
        (
            "--impl mutant:TYP_WHILE.conditon",
            "did you mean `TYP_WHILE.condition`",
        ),
        ("--suite bad", "bad/x.oat: the header is malformed"),
        ("--suite bare", "oat-grade bless"),
        ("--suite empty", "holds no .oat files"),
        ("--suite absent", "cannot read the suite"),
        ("--suite suite", "two cases have the id"),
        ("--filter nothing", "no case is selected"),
        ("--rule TYP_WILE", "did you mean `TYP_WHILE`"),
        ("--profile skeleton", "skeleton-llvm"),
        ("--edition new", "no-default-array"),
        ("--contested globl-alias", "did you mean `global-alias`"),
        ("--course absent.toml", "cannot read absent.toml"),
        ("--timeout 0", "number of seconds"),
        ("--timeout inf", "number of seconds"),
        ("--shard 0/2", "I from 1 to N"),
        ("--out notes.txt/reports", "cannot write to --out"),
    ] {
        workspace
            .run(&format!("--suite suite {flags}"))
            .assert_refused(message);
    }
}

#[test]
fn a_closed_stdout_keeps_the_exit_status() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let workspace = with_suite();
    let finished = crate::support::finish(workspace.command("--suite suite").stdout(writer));
    assert_eq!((finished.exit, finished.stderr.as_str()), (Some(0), ""));
}

#[test]
fn a_report_that_cannot_be_written_is_no_grade() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let workspace = with_suite();
    crate::support::finish(workspace.command("--suite suite").stdout(full))
        .assert_refused("No space");
}
