//! Tells from a roster's header what kind of file it is, and what each column holds.

use crate::workflows::class::spelling::letters;

// Titles without case, accents or spaces. Of several that a header has, the first listed counts.
const NAME: &str = "fullname studentname name student sortablename displayname nomcomplet \
    vollstandigername nombrecompleto nomecompleto volledigenaam";
const FIRST_NAME: &str = "firstname givenname forename first vorname prenom";
const LAST_NAME: &str = "lastname surname familyname last nachname";
const EMAIL: &str = "email emailaddress studentemail mail emailadresse adressedecourriel \
    direcciondecorreo";
const LOGIN: &str = "sisloginid username login loginid netid uniqname";
const STUDENT_ID: &str = "sisuserid studentid idnumber sid studentnumber userid uid matrikelnummer";
const GROUP: &str = "group groupname team teamname gruppe groupe grupo gruppo groep";
const IDENTIFIER: &str =
    "identifier identifiant identificador identificativo identificatie kennung";

/// What a roster is, and so what can be written back into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// The export of Canvas's gradebook.
    Canvas,
    /// Moodle's offline grading worksheet, in any language.
    Worksheet,
}

pub struct Columns {
    pub kind: Kind,
    pub name: Option<usize>,
    pub first_name: Option<usize>,
    pub last_name: Option<usize>,
    pub email: Option<usize>,
    pub login: Option<usize>,
    pub student_id: Option<usize>,
    pub canvas_id: Option<usize>,
    pub group: Option<usize>,
    /// Staff's own word on which submission is whose.
    pub submission: Option<usize>,
    /// A worksheet's participant, grade and maximum.
    pub identifier: Option<usize>,
    pub grade: Option<usize>,
    pub maximum: Option<usize>,
}

impl Columns {
    /// `assignment` is the title that staff gave for the column of grades.
    pub fn of(header: &[String], assignment: Option<&str>) -> Self {
        let find = |titles| column(header, titles);
        let mut columns = Self {
            kind: Kind::Plain,
            name: find(NAME),
            first_name: find(FIRST_NAME),
            last_name: find(LAST_NAME),
            email: find(EMAIL),
            login: find(LOGIN),
            student_id: find(STUDENT_ID),
            canvas_id: find("canvasuserid canvasid"),
            group: find(GROUP),
            submission: find("submission"),
            identifier: None,
            grade: None,
            maximum: None,
        };
        let assigned = assignment.and_then(|title| column(header, &letters(title)));
        if is_canvas(header) {
            (columns.kind, columns.canvas_id) = (Kind::Canvas, find("id"));
            columns.name = find("student");
        } else if let Some(grade) = worksheet_grade(header, &columns, assigned) {
            columns.take_as_worksheet(header, grade);
        } else {
            columns.student_id = columns.student_id.or(find("id")).or(find(IDENTIFIER));
        }
        columns
    }

    /// How many columns say who a row is. The header is the row for which that is highest.
    pub fn identifying(&self) -> usize {
        let names = [self.name, self.last_name, self.email, self.login];
        let ids = [self.student_id, self.canvas_id, self.identifier];
        names.into_iter().chain(ids).flatten().count()
    }

    /// Where the titles are in a language that we do not know, Moodle's order tells.
    fn take_as_worksheet(&mut self, header: &[String], grade: Option<usize>) {
        self.kind = Kind::Worksheet;
        self.identifier = column(header, IDENTIFIER).or(Some(0));
        self.grade = grade;
        self.maximum = column(header, "maximumgrade scale");
        if let Some(grade) = grade.filter(|_| column(header, "identifier").is_none()) {
            self.name = self.name.or((grade > 1).then_some(1));
            self.group = self.group.or((grade > 2).then(|| grade - 1));
            let next = header.get(grade + 1);
            let is_maximum = next.is_some_and(|title| bracketed(title).is_none());
            self.maximum = self.maximum.or(is_maximum.then_some(grade + 1));
        }
    }
}

fn is_canvas(header: &[String]) -> bool {
    let has = |titles| column(header, titles).is_some();
    let has_name = has("student") || header.iter().any(|title| title.trim() == "LastName");
    let is_numbered = |title: &String| bracketed(title).is_some_and(|(_, id)| is_number(id));
    let has_more = has("sisuserid sisloginid section") || header.iter().any(is_numbered);
    has_name && has("id") && has_more
}

/// `None` unless the header is a worksheet's, and then its column of grades if that is known.
///
/// In any language, a worksheet has `Last modified (submission)` and `Last modified (grade)`,
/// and the second names the column of grades.
fn worksheet_grade(
    header: &[String],
    columns: &Columns,
    assigned: Option<usize>,
) -> Option<Option<usize>> {
    let dates: Vec<_> = header.iter().filter_map(|title| bracketed(title)).collect();
    let plain = [
        columns.name,
        columns.email,
        columns.login,
        columns.submission,
    ];
    let mut named = dates
        .iter()
        .filter_map(|(_, it)| column(header, &letters(it)));
    let named = named.rfind(|index| !plain.contains(&Some(*index)));
    let has_both_dates = dates.windows(2).any(|pair| pair[0].0 == pair[1].0);
    let has = |titles| column(header, titles).is_some();
    let starts_with_id = has(IDENTIFIER) || column(header, "id") == Some(0);
    let is_unknown = columns.identifying() == 0;
    let is_worksheet = (named.is_some() && (starts_with_id || has_both_dates))
        || (has_both_dates && (has(IDENTIFIER) || (assigned.is_some() && is_unknown)))
        || (has(IDENTIFIER) && assigned.is_some() && !dates.is_empty())
        || (has(IDENTIFIER) && (has("maximumgrade") || (has("fullname") && has("grade"))));
    is_worksheet.then(|| column(header, "grade").or(named).or(assigned))
}

/// The two parts of a title such as `HW5 (55)`.
pub fn bracketed(title: &str) -> Option<(&str, &str)> {
    let (stem, rest) = title.trim().rsplit_once(['(', '（'])?;
    Some((stem.trim_end(), rest.strip_suffix([')', '）'])?))
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The column with one of these `titles`, which have spaces between them.
pub fn column(header: &[String], titles: &str) -> Option<usize> {
    let header: Vec<_> = header.iter().map(|title| letters(title)).collect();
    (titles.split_whitespace()).find_map(|wanted| header.iter().position(|title| title == wanted))
}
