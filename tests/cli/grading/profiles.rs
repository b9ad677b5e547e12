//! Profiles that staff write, for compilers with conventions of their own.

use super::{verdicts, with_suite};
use crate::support::Workspace;

#[test]
fn a_fixed_file_name_and_a_coloured_verdict_with_exit_zero() {
    let workspace = with_suite();
    workspace.write("student/src/table", "");
    workspace.compiler(
        r#"test -r src/table || exit 9
        "$engine" --type-only src/input.txt 2> /dev/null && echo DONE || printf '\033[31mErr\033[0mor:'"#,
    );
    let profile = "input = 'src/input.txt'\n[commands]\ncheck = ['{impl}']\n\
        [answer]\nrejected = 'Error:'\naccepted = 'DONE'";
    workspace.write("fixed.toml", profile);
    let grade = workspace.grade_student("--profile fixed.toml");
    assert_eq!(verdicts(&grade), ["pass"; 3], "{grade:#?}");
}

#[test]
fn the_name_on_stdin_and_the_output_beside_the_source() {
    let workspace = with_suite();
    workspace.compiler(r#"read name; exec "$engine" -S "$name.oat" -o "$name.s""#);
    let profile = "stdin = \"{stem}\\n\"\n[commands]\ncompile = ['{impl}']\n\
        [output]\nfile = '{stem}.s'\nkind = 'assembly'";
    workspace.write("asks.toml", profile);
    assert_eq!(workspace.grade_student("--profile asks.toml").score, 100.0);
}

#[test]
fn a_run_command_gets_the_case_s_input_and_its_padding_can_be_ignored() {
    let workspace = Workspace::new();
    let header = "/*--- expect = 'run'\nargs = ['a']\nstdin = '7'\nstdout = 'a 7' ---*/";
    workspace.write("suite/echo.oat", header);
    workspace.write("student/oatc", r#"echo 'echo "?  $1 "; cat' > out.sh"#);
    let profile = "[commands]\ncompile = ['sh', '{impl}']\nrun = ['sh', '{output}']\n\
        [output]\nfile = 'out.sh'\n";
    workspace.write("exact.toml", profile);
    workspace.write(
        "loose.toml",
        format!("{profile}ignore = '\\? '\nignore_spacing = true"),
    );
    assert_eq!(
        verdicts(&workspace.grade_student("--profile exact.toml")),
        ["wrong output"]
    );
    assert_eq!(
        verdicts(&workspace.grade_student("--profile loose.toml")),
        ["pass"]
    );
}

#[test]
fn a_profile_can_grant_a_path_and_a_variable() {
    let workspace = with_suite();
    workspace.write("staff/library/table", "");
    workspace.compiler(r#"cat "$TABLE" && exec "$engine" "$@""#);
    let profile = "extends = 'plain'\n[sandbox]\nallow_read = ['library']\nallow_env = ['TABLE']";
    workspace.write("staff/own.toml", profile);
    let mut command =
        workspace.command("--impl student/oatc --suite suite --profile staff/own.toml");
    let finished =
        crate::support::finish(command.env("TABLE", workspace.path("staff/library/table")));
    assert_eq!(finished.exit, Some(0), "{finished:#?}");
}
