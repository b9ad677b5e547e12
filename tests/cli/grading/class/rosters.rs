//! Staff's own files: what kind each is, and what is written back into it.

use super::super::with_suite;
use super::{PERFECT, lenient};
use crate::support::Workspace;

fn filled_in(workspace: &Workspace, roster: &str, flags: &str, file: &str) -> String {
    workspace.write("roster.csv", roster);
    let run = workspace.run_class(&format!("--roster roster.csv {flags}"));
    assert_eq!(run.exit, Some(1), "{run:#?}");
    workspace.read(&format!("out/{file}"))
}

#[test]
fn a_worksheet_is_scaled_and_keeps_every_other_cell() {
    let workspace = with_suite();
    workspace.write("class/One Student_7_assignsubmission_file/oatc", lenient());
    workspace.write("class/Two Student_8_assignsubmission_file/oatc", PERFECT);
    let worksheet =
        "Identifier,Full name,Grade,Maximum Grade,Grade can be changed,Feedback comments
Participant 7,One Student,GRADE,20.00,Yes,\"- tidy\r\n\t=good \"
";
    let locked = "Participant 8,Two Student,3,20.00,No,\n";
    let roster = worksheet.replace("GRADE", "") + locked;
    let filled = filled_in(&workspace, &roster, "", "moodle.csv");
    assert_eq!(filled, worksheet.replace("GRADE", "13.33"));
    let warnings = workspace.json("out/class.json")["warnings"].to_string();
    assert!(
        warnings.contains("to out of 20") && warnings.contains("locked"),
        "{warnings}"
    );

    let german = "ID,Vollständiger Name,Status,Bewertung,Bestwertung,Zuletzt geändert (Abgabe),\
        Zuletzt geändert (Bewertung)\nTeilnehmer/in7,One Student,Abgegeben,GRADE,\"6,00\",-,-\n";
    let filled = filled_in(&workspace, &german.replace("GRADE", ""), "", "moodle.csv");
    assert_eq!(filled, german.replace("GRADE", "4"));

    workspace.write("roster.csv", roster.replace("20.00", "Good"));
    workspace
        .run_class("--roster roster.csv")
        .assert_refused("not a number");
}

#[test]
fn every_form_of_canvass_export_is_scaled_and_keeps_every_other_cell() {
    let workspace = with_suite();
    workspace.write("class/studentone_11_900_oatc", lenient());
    for export in [
        "Student,ID,Section,HW5 (7)\n    Points Possible,,,30.00\n\"Student, One\",11,A,GRADE\n",
        "LastName,FirstName,ID,SIS User ID,Integration ID,Root Account,Section,HW4 (6),HW5 (7),Final Score
,,,,,,,,Manual Posting,
    Points Possible,,,,,,,10,30,(read only)
Student,One,11,007,,x,A and B,EX,GRADE,-1
",
        "Student;ID;SIS Login ID;Section;HW5 (7)\n\u{a0}Points\u{a0}Possible;;;;30,00\nStudent, One;11.0;one;A;GRADE\n",
    ] {
        let roster = export.replace("GRADE", "1");
        let filled = filled_in(&workspace, &roster, "--assignment hw5", "canvas.csv");
        assert_eq!(filled, export.replace("GRADE", "20"));
    }

    let export = "Student,ID,Section,HW (7),HW (8)\nOne Student,11,A,1,2\n";
    let expected = "Student,ID,Section,HW (7),HW (8),Compiler
Points Possible,,,,,100
One Student,11,A,1,2,66.67
";
    assert_eq!(filled_in(&workspace, export, "", "canvas.csv"), expected);
    let twice = workspace.run_class("--roster roster.csv --assignment HW");
    twice.assert_refused("both `HW (7)` and `HW (8)`");
}

#[test]
fn the_look_of_a_value_does_not_make_a_worksheet() {
    let workspace = with_suite();
    workspace.write("class/aa123/oatc", lenient());
    for roster in [
        "NetID,Name,Grade\naa123,One Student,A\n",
        "Identifier,Name,Last seen (UTC)\naa123,One Student,\n",
        "Class list\n\nLogin\tName\tPhone (home)\tPhone (work)\naa123\tOne Student\t\t\n",
    ] {
        let table = filled_in(&workspace, roster, "", "moodle.csv");
        assert!(
            table.contains("\n,One Student,") && table.contains(",66.67,100,"),
            "{table}"
        );
    }
    workspace.write("roster.csv", "Name,Login\nStudent, One,aa123\n");
    workspace
        .run_class("--roster roster.csv")
        .assert_refused("more cells than the header");
}

#[test]
fn a_file_in_a_code_page_is_said_to_be() {
    let workspace = with_suite();
    workspace.write("class/Élève Un/oatc", PERFECT);
    workspace.write("roster.csv", b"Name,Login\n\xc9l\xe8ve Un,un\n");
    workspace.write("oat-grade.toml", b"# \xc1\xf3\xea\xe7\xf3\xe7\n");
    let run = workspace.run_class("--roster roster.csv");
    assert!(workspace.read("out/canvas.csv").contains("Élève Un"));
    let doubt = "is not in the encoding UTF-8, so it was read as Windows-1252";
    assert!(
        run.stdout.contains(&format!("roster.csv {doubt}")),
        "{run:#?}"
    );
    assert!(run.stderr.contains(&format!("oat-grade.toml {doubt}")));

    workspace.write("roster.csv", b"\xd0\xd5\xc3\xfb\n\xd1\xa7\xc9\xfa\n");
    let headless = workspace.run_class("--roster roster.csv");
    headless.assert_refused(&format!("roster.csv {doubt}"));
}
