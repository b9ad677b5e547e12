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
\"One, Student\",11,007,s1,,100
\"Two, Student\",12,008,s2,,66.67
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
    workspace
        .run_class("--roster sheet.csv")
        .assert_refused("--assignment");
    workspace.run_class("--roster sheet.csv --assignment Note");
    let expected = "Identifiant,Nom complet,Note,Dernière modification (note)
Participant 502,Élève Deux,66.67,-
Participant 501,Élève Un,100,-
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
