//! From a platform's bulk download to the file that its gradebook imports.

use super::super::with_suite;
use super::{PERFECT, lenient, zip};

#[test]
fn canvas() {
    let workspace = with_suite();
    let (good, bad) = (
        zip(&[("oatc", PERFECT.as_bytes())]),
        zip(&[("oatc", lenient().as_bytes())]),
    );
    let download = zip(&[
        ("onestudent_11_900_hw.zip", &bad),
        ("onestudent_LATE_11_1000_hw-1.zip", &good),
        ("twostudent_12_901_my_hw.zip", &bad),
    ]);
    workspace.write("class/submissions.zip", download);
    let export = "Student,ID,SIS User ID,SIS Login ID,Section,HW5 (77)
    Points Possible,,,,,100
\"One, Student\",11,007,s1,A,
\"Two, Student\",12,008,s2,A,
\"Three, Student\",13,009,s3,A,
";
    workspace.write("export.csv", export);
    let run = workspace.run_class("--roster export.csv --assignment HW5");
    let expected = "Student,ID,SIS User ID,SIS Login ID,Section,HW5 (77)
    Points Possible,,,,,100
\"One, Student\",11,007,s1,A,100
\"Two, Student\",12,008,s2,A,66.67
";
    assert_eq!(workspace.read("out/canvas.csv"), expected);
    assert!(
        workspace
            .read("out/gradebook.csv")
            .contains(",late,graded,100,")
    );
    assert!(
        run.stdout.contains("no submission: Three, Student"),
        "{run:#?}"
    );
}

#[test]
fn moodle() {
    let workspace = with_suite();
    workspace.write("class/Élève Un_501_assignsubmission_file/oatc", PERFECT);
    workspace.write("class/Élève Deux_502_assignsubmission_file_oatc", lenient());
    let worksheet = "\u{feff}Identifiant,Nom complet,Note,Dernière modification (note)\r
Participant 501,Élève Un,,-\r
Participant 502,Élève Deux,,-\r
";
    workspace.write("sheet.csv", worksheet);
    workspace.run_class("--roster sheet.csv");
    let expected = "Identifiant,Nom complet,Note,Dernière modification (note)
Participant 501,Élève Un,100,-
Participant 502,Élève Deux,66.67,-
";
    assert_eq!(workspace.read("out/moodle.csv"), expected);
}

#[test]
fn gradescope() {
    let workspace = with_suite();
    let metadata = "submission_1:
  :submitters:
  - {':name': First, ':sid': '01', ':email': first@example.edu}
  - {':name': Second, ':sid': '02', ':email': second@example.edu}
...
submission_2:
  :submitters:
  - :name: Third
    :sid: '03'
    :email: third@example.edu
";
    workspace.write("class/export/submission_metadata.yml", metadata);
    workspace.write("class/export/submission_1/oatc", PERFECT);
    workspace.write("class/export/submission_2/oatc", lenient());
    workspace.run_class("");
    let expected = [
        "submission_1,First,01,first@example.edu,,graded,100,100,",
        "submission_1,Second,02,second@example.edu,,graded,100,100,",
        "submission_2,Third,03,third@example.edu,,graded,66.67,100,",
    ];
    assert_eq!(
        Vec::from_iter(workspace.read("out/gradebook.csv").lines().skip(1)),
        expected
    );
}

#[test]
fn names_stay_text_in_spreadsheets_and_on_the_page() {
    let workspace = with_suite();
    workspace.write("class/=SUM(A1)<img src=x>/oatc", PERFECT);
    workspace.run_class("");
    for file in ["gradebook.csv", "canvas.csv", "moodle.csv"] {
        let table = workspace.read(&format!("out/{file}"));
        assert!(
            table.contains("'=SUM") && !table.replace("'=", "").contains("=SUM"),
            "{table}"
        );
    }
    let page = workspace.read("out/class.html");
    assert!(page.contains("&lt;img src=x&gt;") && !page.contains("<img"));
}

const WORKSHEET: &str =
    "Identifier,Full name,Status,Group,Grade,Maximum Grade,Last modified (grade)
Participant 7,One Student,Submitted,Team 8,,100,-
Participant 8,Two Student,Submitted,R&D,,100,-
Participant 9,Three Student,Submitted,R&D,,100,-
Participant 10,Four Student,Submitted,Default group,,100,-
";

#[test]
fn the_number_of_a_moodle_group_is_not_a_participants() {
    let workspace = with_suite();
    workspace.write("class/RD_7_assignsubmission_file/oatc", PERFECT);
    workspace.write("class/Team 8_8_assignsubmission_file_/oatc", lenient());
    workspace.write("class/Default group_assignsubmission_file/oatc", PERFECT);
    workspace.write("class/Disbanded_9_assignsubmission_file/oatc", lenient());
    workspace.write("sheet.csv", WORKSHEET);
    workspace.run_class("--roster sheet.csv");
    let filled = WORKSHEET.replace("8,,", "8,66.67,").replace(",,", ",100,");
    assert_eq!(workspace.read("out/moodle.csv"), filled);
    assert!(workspace.concerns("Disbanded_9").starts_with("unmatched"));

    // Without the worksheet, nothing says what the numbers are.
    let run = workspace.run_class("");
    assert!(
        run.stdout.contains("Give the grading worksheet"),
        "{run:#?}"
    );
    assert!(!workspace.read("out/moodle.csv").contains("Participant"));
}

#[test]
fn a_number_in_a_canvas_name_is_not_taken_for_the_id() {
    let workspace = with_suite();
    workspace.write("class/team_7_4402_90002_oatc", PERFECT);
    let ids = || {
        Vec::from_iter(
            workspace
                .rows()
                .iter()
                .map(|it| it.replace(" graded 100.0", "")),
        )
    };
    workspace.run_class("");
    assert!(workspace.rows()[0].ends_with("ungraded null"));
    assert!(!workspace.read("out/canvas.csv").contains("team"));

    // The other names show what ids look like.
    workspace.write("class/onestudent_7_90001_oatc", PERFECT);
    let packed = zip(&[("oatc", PERFECT.as_bytes())]);
    workspace.write("class/twostudent_4403_90003_2025_hw.zip", packed);
    workspace.run_class("");
    assert_eq!(ids(), ["onestudent_7", "team_7_4402", "twostudent_4403"]);

    let export = "Student,ID,Section,Group,Compiler (1)
One Student,7,A,,
Three Student,4402,A,Team 7,
Four Student,4404,A,Team 7,
Five Student,4405,A,Team 77,
";
    workspace.write("export.csv", export);
    workspace.run_class("--roster export.csv");
    let expected = "Student,ID,Section,Compiler (1)
One Student,7,A,100
Three Student,4402,A,100
Four Student,4404,A,100
";
    assert_eq!(workspace.read("out/canvas.csv"), expected);
}

#[test]
fn a_name_that_fits_two_people_or_a_person_with_two_submissions_gets_no_row() {
    let workspace = with_suite();
    for folder in [
        "Same Name",
        "kim",
        "one",
        "one (1)",
        "0042",
        "E\u{301}le\u{300}ve Un",
    ] {
        workspace.write(&format!("class/{folder}/oatc"), PERFECT);
    }
    let roster = "Name,Login,Email,Student ID,Submission
Same Name,a,,1,
Same Name,b,,2,
Kim First,kim,,3,
Kim Second,c,kim@example.edu,4,
One Student,one,,5,
Lost Zeros,d,,42,
Élève Un,e,,6,
";
    let imported = |roster: &str| {
        workspace.write("roster.csv", roster);
        workspace.run_class("--roster roster.csv");
        let table = workspace.read("out/canvas.csv");
        let logins = table
            .lines()
            .skip(2)
            .filter_map(|row| row.split(',').nth(3));
        Vec::from_iter(logins).join(" ")
    };
    assert_eq!(imported(roster), "d e");
    assert!(
        workspace
            .concerns("kim")
            .contains("Kim First or Kim Second")
    );
    assert!(workspace.concerns("one").contains("several submissions"));
    let settled = roster
        .replace("b,,2,", "b,,2,Same_Name")
        .replace(",5,", ",5,one__1_");
    assert_eq!(imported(&settled), "d b one e");
}

#[test]
fn a_mistyped_number_on_gradescope_does_not_give_the_score_to_its_owner() {
    let workspace = with_suite();
    let metadata = "submission_1:
  :submitters:
  - {':name': One Student, ':sid': '2', ':email': one@example.edu}
";
    workspace.write("class/submission_metadata.yml", metadata);
    workspace.write("class/submission_1/oatc", PERFECT);
    workspace.write("class/submission_2/oatc", PERFECT);
    workspace.write("roster.csv", "Name,SID\nOne Student,1\nTwo Student,2\n");
    workspace.run_class("--roster roster.csv");
    workspace.assert_outcomes(&[
        ("submission_1 graded 100.0", "One Student or Two Student"),
        ("submission_2 graded 100.0", "names nobody"),
    ]);
    assert_eq!(workspace.read("out/canvas.csv").lines().count(), 2);
}
