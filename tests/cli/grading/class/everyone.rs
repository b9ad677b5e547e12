//! Whatever shape a class comes in, each person gets their own score or none.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use unicode_normalization::UnicodeNormalization;

use super::{compressed, tar, zip};
use crate::support::Workspace;

/// Given and family names. Two are namesakes, and one is another's with the names swapped.
const PEOPLE: [(&str, &str); 6] = [
    ("Élève", "Un"),
    ("Second", "O'Student"),
    ("Third Middle", "Double-Barrel"),
    ("Same", "Name"),
    ("Same", "Name"),
    ("Name", "Same"),
];
const FIRST_NAMESAKE: usize = 3;

/// The compiler of `level` gets that many of these type errors right, and is out of 100.
const ERRORS: usize = 9;
const COURSE: &str =
    "suites = ['suite']\nprofile = 'profile.toml'\nstage = 'types'\nedition = 'full'
type_checker = true\nbuild.skeleton = 'skeleton'";

/// With a prescribed way to reject, no time goes into finding out each compiler's.
const PROFILE: &str = "extends = 'exit-status'\nanswer.convention = 'required'";

/// A compiler that rejects the programs with a line like one of these patterns. It is started
/// many thousand times, so it starts nothing itself.
fn checker(patterns: &str) -> Vec<u8> {
    let each_line = format!("case $line in {patterns}) exit 1; esac");
    format!("#!/bin/sh\nwhile read -r line; do {each_line}; done < \"$1\"\n").into()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    ByLogin,
    ByNumber,
    ByName,
    Canvas,
    CanvasGroups,
    Moodle,
    MoodlePrefixes,
    MoodleGroups,
    Gradescope,
    GradescopeGroups,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Plain,
    /// With semicolons, capitals, and ids without their zeros.
    Resaved,
    Canvas,
    CanvasSplitNames,
    Worksheet,
    FrenchWorksheet,
}

const LAYOUTS: [Layout; 10] = {
    use Layout::*;
    [
        ByLogin,
        ByNumber,
        ByName,
        Canvas,
        CanvasGroups,
        Moodle,
        MoodlePrefixes,
        MoodleGroups,
        Gradescope,
        GradescopeGroups,
    ]
};
const FORMS: [Form; 6] = {
    use Form::*;
    [
        Plain,
        Resaved,
        Canvas,
        CanvasSplitNames,
        Worksheet,
        FrenchWorksheet,
    ]
};
const PACKINGS: [&str; 6] = ["loose", "zip", "tar", "gzip", "bzip2", "xz"];
const FILE_NAMES: [&str; 6] = [
    "checker.sh",
    "Checker.sh",
    "checker (1).sh",
    "checker-2.sh",
    "checker copy.sh",
    "checker.sh.txt",
];
const ARCHIVE_NAMES: [&str; 4] = [
    "hw.zip",
    "5_hw.tar-1.gz",
    "2025_10_final (2).tgz",
    "homework",
];

/// How one submission is handed in.
#[derive(Clone, Debug)]
struct Habit {
    packing: &'static str,
    file_name: &'static str,
    archive_name: &'static str,
    is_late: bool,
    has_report: bool,
    is_from_macos: bool,
}

#[derive(Debug)]
struct Class {
    layout: Layout,
    form: Form,
    /// The level of each person's, or each group's, compiler. No two are equal.
    levels: Vec<usize>,
    habits: Vec<Habit>,
    packing: &'static str,
}

fn classes(layout: Layout, form: Form) -> impl Strategy<Value = Class> {
    let names = (
        select(&PACKINGS[..]),
        select(&FILE_NAMES[..]),
        select(&ARCHIVE_NAMES[..]),
    );
    let habit =
        (names, any::<[bool; 3]>()).prop_map(|(names, [is_late, has_report, is_from_macos])| {
            let (packing, file_name, archive_name) = names;
            Habit {
                packing,
                file_name,
                archive_name,
                is_late,
                has_report,
                is_from_macos,
            }
        });
    let levels = Just(Vec::from_iter(1..=ERRORS)).prop_shuffle();
    let habits = prop::collection::vec(habit, PEOPLE.len());
    (levels, habits, select(&PACKINGS[..])).prop_map(move |(levels, habits, packing)| Class {
        layout,
        form,
        levels,
        habits,
        packing,
    })
}

fn packed(packing: &str, files: &[(&str, &[u8])]) -> Vec<u8> {
    match packing {
        "zip" => zip(files),
        "tar" => tar(files),
        program => compressed(program, &tar(files)),
    }
}

fn name(person: usize) -> String {
    format!("{} {}", PEOPLE[person].0, PEOPLE[person].1)
}

/// The people of one group are next to each other. A group's number is also a person's Canvas id,
/// and its Moodle id is another person's.
fn group(person: usize) -> String {
    format!("Team {}", canvas_id(5 - person / 2))
}

fn canvas_id(person: usize) -> usize {
    401 + person
}

impl Class {
    fn has_groups(&self) -> bool {
        use Layout::*;
        matches!(self.layout, CanvasGroups | MoodleGroups | GradescopeGroups)
    }

    /// The people who hand in, each for their group if they have one.
    fn senders(&self) -> impl Iterator<Item = usize> {
        (0..PEOPLE.len()).step_by(1 + usize::from(self.has_groups()))
    }

    fn percentage(&self, person: usize) -> f64 {
        let sender = person - if self.has_groups() { person % 2 } else { 0 };
        10.0 * (1 + self.levels[sender]) as f64
    }

    fn download(&self) -> BTreeMap<String, Vec<u8>> {
        let (mut download, mut metadata) = (BTreeMap::new(), String::new());
        for sender in self.senders() {
            let habit = &self.habits[sender];
            let level = self.levels[sender];
            let script = checker(&format!("*wrong[1-{level}]* | *'return true'*"));
            let mut files = vec![match habit.packing {
                "loose" => (habit.file_name, script),
                packing => {
                    let path = format!("hw/{}", habit.file_name);
                    (habit.archive_name, packed(packing, &[(&path, &script)]))
                }
            }];
            files.extend(habit.has_report.then(|| ("1_report.pdf", b"%PDF".to_vec())));
            for (number, (file, bytes)) in files.into_iter().enumerate() {
                let path = self.prefix(sender, 90_000 + 10 * sender + number) + file;
                let decomposed = habit.is_from_macos.then(|| path.nfd().collect());
                download.insert(decomposed.unwrap_or(path), bytes);
            }
            metadata += &format!("submission_{sender}:\n  :submitters:\n");
            for person in sender..=sender + usize::from(self.has_groups()) {
                let (name, email) = (name(person), format!("p{person}@example.edu"));
                metadata +=
                    &format!("  - :name: {name}\n    :sid: '0070{person}'\n    :email: {email}\n");
            }
        }
        if matches!(self.layout, Layout::Gradescope | Layout::GradescopeGroups) {
            download.insert("submission_metadata.yml".into(), metadata.into());
        }
        download
    }

    /// What the platform puts before the name of a file.
    fn prefix(&self, sender: usize, attachment: usize) -> String {
        let late = if self.habits[sender].is_late {
            "_LATE"
        } else {
            ""
        };
        let canvas = |name: String| {
            let name = name.to_lowercase().replace([' ', '\'', '-'], "");
            format!("{name}{late}_{}_{attachment}_", canvas_id(sender))
        };
        let moodle = |name, number| format!("{name}_{number}_assignsubmission_file");
        match self.layout {
            Layout::ByLogin => format!("P{sender}/"),
            Layout::ByNumber => format!("0070{sender}/"),
            Layout::ByName => format!("{}{}/", name(sender), if sender == 4 { " (1)" } else { "" }),
            Layout::Canvas => canvas(format!("{}{}", PEOPLE[sender].1, PEOPLE[sender].0)),
            Layout::CanvasGroups => canvas(group(sender).replace(' ', "_")),
            Layout::Moodle => moodle(name(sender), sender + 1) + "/",
            Layout::MoodlePrefixes => moodle(name(sender), sender + 1) + "_",
            Layout::MoodleGroups => moodle(group(sender), PEOPLE.len() - sender) + "/",
            Layout::Gradescope | Layout::GradescopeGroups => format!("submission_{sender}/"),
        }
    }

    fn roster(&self) -> String {
        let (header, row) = match self.form {
            Form::Plain => (
                "Login,Name,Student ID,Email,Group",
                "p#,NAME,0070#,p#@example.edu,GROUP",
            ),
            Form::Resaved => (
                "\u{feff}Surname;First name;SID;E-mail;Team",
                "LAST;FIRST;70#;P#@EXAMPLE.EDU;GROUP\r",
            ),
            Form::Canvas => (
                "Student,ID,SIS User ID,SIS Login ID,Section,Compiler (1),Group\nPoints Possible,,,,,50,",
                "\"LAST, FIRST\",CANVAS,0070#,p#@example.edu,A,,GROUP",
            ),
            Form::CanvasSplitNames => (
                "LastName,FirstName,ID,SIS Login ID,Section,Compiler (1),Group\nPoints Possible,,,,,50,",
                "LAST,FIRST,CANVAS,p#,A,,GROUP",
            ),
            Form::Worksheet => (
                "Identifier,Full name,Email address,Group,Grade,Maximum Grade,Last modified (grade)",
                "Participant MOODLE,NAME,p#@example.edu,GROUP,,50.00,-",
            ),
            Form::FrenchWorksheet => (
                "Identifiant,Nom complet,Adresse de courriel,Groupe,Note,Note maximale,Dernière modification (note)",
                "ParticipantMOODLE,NAME,p#@example.edu,GROUP,,\"50,00\",-",
            ),
        };
        let rows = PEOPLE
            .iter()
            .enumerate()
            .rev()
            .map(|(person, (first, last))| {
                let fields = [
                    ("#", person.to_string()),
                    ("NAME", name(person)),
                    ("FIRST", first.to_string()),
                    ("LAST", last.to_string()),
                    ("CANVAS", canvas_id(person).to_string()),
                    ("MOODLE", (person + 1).to_string()),
                    (
                        "GROUP",
                        if self.has_groups() {
                            group(person)
                        } else {
                            String::new()
                        },
                    ),
                ];
                (fields.iter()).fold(format!("{row}\n"), |row, (field, value)| {
                    row.replace(field, value)
                })
            });
        format!("{header}\n{}", String::from_iter(rows))
    }

    /// Whether the download and the roster share something that only this person has.
    fn identifies(&self, person: usize) -> bool {
        use {Form::*, Layout::*};
        let by_name = person < FIRST_NAMESAKE;
        match (self.layout, self.form) {
            (ByNumber, form) => matches!(form, Plain | Resaved | Form::Canvas),
            (ByName, _) => by_name,
            (Layout::Canvas, form) => by_name || matches!(form, Form::Canvas | CanvasSplitNames),
            (Moodle | MoodlePrefixes, form) => {
                by_name || matches!(form, Worksheet | FrenchWorksheet)
            }
            _ => true,
        }
    }

    /// The percentage that the file to import gives each person.
    fn imported(&self, workspace: &Workspace) -> BTreeMap<usize, f64> {
        let (file, login, grade, maximum) = match self.form {
            Form::Plain | Form::Resaved => ("moodle", 2, 5, 100.0),
            Form::Canvas | Form::CanvasSplitNames => ("canvas", 3, 5, 50.0),
            Form::Worksheet | Form::FrenchWorksheet => ("moodle", 2, 4, 50.0),
        };
        let rows = csv::Reader::from_path(workspace.path(&format!("out/{file}.csv")));
        let rows = rows.unwrap().into_records().map(Result::unwrap);
        let people = rows.filter(|row| &row[0] != "Points Possible").map(|row| {
            let grade: f64 = row[grade].parse().unwrap();
            (row[login][1..2].parse().unwrap(), grade * 100.0 / maximum)
        });
        people.collect()
    }
}

fn with_homework() -> Workspace {
    let workspace = Workspace::new();
    let case = |expect, body: &str| {
        format!(
            "/*---\nexpect = '{expect}'\n---*/\nint program(int argc, string[] argv) {{ {body} }}\n"
        )
    };
    workspace.write("suite/right.oat", case("accept", "return 0;"));
    for number in 1..=ERRORS {
        let body = format!("return wrong{number};");
        workspace.write(
            &format!("suite/wrong{number}.oat"),
            case("type-error", &body),
        );
    }
    workspace.write("oat-grade.toml", COURSE);
    workspace.write("profile.toml", PROFILE);
    workspace.write("skeleton/src/checker.sh", "#!/bin/sh\n");
    workspace.write("skeleton/Makefile", "oatc:\n\tcp src/checker.sh oatc\n");
    workspace
}

fn check(class: &Class, workspace: &Workspace) -> Result<(), TestCaseError> {
    let download = class.download();
    _ = std::fs::remove_dir_all(workspace.path("class"));
    if class.packing == "loose" {
        download
            .iter()
            .for_each(|(path, bytes)| workspace.write(&format!("class/it/{path}"), bytes));
    } else {
        let files: Vec<_> = download
            .iter()
            .map(|(path, it)| (&path[..], &it[..]))
            .collect();
        workspace.write("class/it", packed(class.packing, &files));
    }
    workspace.write("roster.csv", class.roster());
    let run = workspace.run("class class/it --roster roster.csv --out out");
    let imported = class.imported(workspace);
    for person in 0..PEOPLE.len() {
        let own = Some(class.percentage(person));
        let given = imported.get(&person).copied();
        let is_right = given == own || (given.is_none() && !class.identifies(person));
        prop_assert!(is_right, "{person} got {given:?}, not {own:?}: {run:#?}");
    }
    Ok(())
}

#[test(needs = program("gzip").and(program("bzip2")).and(program("xz")))]
fn each_person_gets_their_own_score_or_none() {
    for (seed, layout) in LAYOUTS.into_iter().enumerate() {
        let mut runner = TestRunner::new(Config {
            rng_seed: RngSeed::Fixed(seed as u64),
            ..Config::default()
        });
        let (workspace, mut levels) = (with_homework(), None);
        for form in FORMS {
            let mut class = classes(layout, form)
                .new_tree(&mut runner)
                .unwrap()
                .current();
            // With the same compilers under each roster, most results are reused.
            class
                .levels
                .clone_from(levels.get_or_insert(class.levels.clone()));
            check(&class, &workspace).unwrap_or_else(|error| panic!("{error}\n{class:#?}"));
        }
    }
}

#[test]
fn a_class_of_300_stays_under_300_mb() {
    let workspace = with_homework();
    let archive = zip(&[("checker.sh", &checker("*true*")), ("data", &[0; 1 << 20])]);
    for person in 0..300 {
        workspace.write(&format!("class/{person}.zip"), &archive);
    }
    let mut command =
        workspace.command("class class --out out --case right --jobs 4 --experiments 0");
    let mut run = command.stdout(std::process::Stdio::null()).spawn().unwrap();
    let mut peak_kb = 0;
    while run.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", run.id())).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        peak_kb = line.map_or(peak_kb, |it| {
            it.trim_end_matches("kB").trim().parse().unwrap()
        });
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert_eq!(workspace.rows().len(), 300);
    assert!((1..300_000).contains(&peak_kb), "{peak_kb} kB");
}
