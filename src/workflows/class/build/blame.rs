//! Reads from a failed build's output whose fault the failure is.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::{Regex, RegexSet};

use super::site::{Site, anonymous};
use crate::base::text;
use crate::system::process::{Ending, Limit, Outcome};
use crate::workflows::class::project::{Project, mentions, unmarked_names};
use crate::workflows::class::record::{Problem, Status};
use crate::workflows::class::spelling::pattern;

/// How much of the end of each of stdout and stderr a report shows.
const SHOWN_BYTES: usize = 4000;

/// What a line of the output may show to be wrong with the machine, and what staff can do.
const FAULTS: [(&str, &[&str]); 4] = [
    (
        "the build needs something that this machine lacks, so install it and run again",
        &[
            // A program that is looked for on `PATH`, as make, sh, bash and env report it.
            r"(^|: )[^\s/:]+: ((C|c)ommand )?not found",
            r"^(g?make(\[\d+\])?|(/usr/bin/)?env): [^\s/:]+: No such file",
            r"(^|[\s'`‘])(/|\.\./\.|~/)[^\s:]+['’]?: (No such file|not found|bad interpreter)",
            r"(?i)(cannot|can't|unable to) open '?(/|\.\./\.)\S+.*No such file",
            r"(?i)\b(package|library|program|executable|command|compiler|toolchain)\b.* not (be )?found",
            r"(?i)not installed|not (been )?initiali[sz]ed|no switch is currently set|please install",
            r"(?i)(cannot|could not|unable to) (find|locate) (-l|(a )?(module|package)|crt)",
            r"Could NOT find|No module named|Can't locate \S+\.pm|cannot load such file",
            r"error while loading shared libraries|package \S+ does not exist|JAVA_HOME",
            r"no matching package named|could not choose a version of|not a git repository",
        ],
    ),
    (
        "a tool on this machine may be too old for the build, so update it and run again",
        &[
            r"(?i)\b(version|release|edition|dune|standard)\b.*\b(not supported|unsupported|too old)",
            r"(?i)\b(unsupported|invalid|unknown|wrong)\b.*\b(version|release|edition)\b",
            r"(?i)\b(requires?|required|needs?|at least)\b.*\b\d+\.\d+|\d\.\d+.*\b(is required|too old)",
            r"(?i)(unrecognized|unknown|invalid) (command.line )?(option|argument|flag)",
            r"(?i)(only available|available only) (since|in)|feature `\S+` is required|unstable library",
            r"UnsupportedClassVersionError|class file has wrong version|version `GLIBC|lock file version",
            r"invalid value '\S+' in '-std|not supported in -source",
            // What later versions of OCaml added to its library.
            r"Unbound value (Stdlib\.)?(Array|Bool|Buffer|Bytes|Char|Either|Filename|Float|Format|Fun|Hashtbl|Int|Int32|Int64|List|Option|Queue|Result|Seq|Stack|String|Sys)\.",
            r"Unbound module (Atomic|Domain|Dynarray|Effect|Either|Iarray|In_channel|Out_channel|Pair|Pqueue)\b",
            r"Unbound module (Num|Big_int|Pervasives|Stream|Genlex)\b",
        ],
    ),
    (
        "the build needs the network, so install what it fetches or give --allow-network",
        &[
            r"(?i)could not resolve|network is unreachable|failure in name resolution",
            r"(?i)failed to (download|fetch)|UnknownHostException|EAI_AGAIN|ENOTFOUND|offline mode",
        ],
    ),
    (
        "containment refused the build something, so see --allow-read and --allow-write",
        &[r"(?i)permission denied|operation not permitted|read-only file system|AccessDenied"],
    ),
];

static FAULT_PATTERNS: LazyLock<[RegexSet; 4]> = LazyLock::new(|| {
    FAULTS.map(|(_, patterns)| RegexSet::new(patterns).expect("the patterns are valid"))
});
/// A line of the student's source, as compilers quote it.
static QUOTED: LazyLock<Regex> = LazyLock::new(|| pattern(r"^\s*\d+ \|"));
static POSITION: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"^\s*(File "[^"]+", line|(--> )?[^\s:]+\.\w+:\d+(:\d+)?:?)"#));
static MISSING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?i)No rule to make|No such file|not found|(cannot|can't) (open|access|stat|find)|Unbound module|ENOENT",
    )
});
static MISSING_HEADER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"fatal error: '?([^\s':]+)'?(: No such file| file not found)"#));

pub struct Log<'a> {
    /// How the command ended, as a clause.
    pub ending: String,
    pub text: String,
    shown: String,
    outcome: &'a Outcome,
}

impl<'a> Log<'a> {
    pub fn new(line: &str, outcome: &'a Outcome, site: &Site) -> Self {
        let streams = [&outcome.stdout, &outcome.stderr].map(|bytes| {
            let plain = anstream::adapter::strip_bytes(bytes).into_vec();
            anonymous(&site.work, &text::printable(plain))
        });
        let end_of = |text: &String| {
            let mut starts = text.len().saturating_sub(SHOWN_BYTES)..;
            text[starts
                .find(|&i| text.is_char_boundary(i))
                .unwrap_or_default()..]
                .to_owned()
        };
        Self {
            ending: format!("`{line}` {}", outcome.ending),
            shown: streams.iter().map(end_of).collect(),
            text: streams.join("\n"),
            outcome,
        }
    }

    pub fn points_at_source(&self) -> bool {
        self.text.lines().any(|line| POSITION.is_match(line))
    }

    /// The failure scores zero only if nothing suggests that it is not the student's.
    pub fn blame(self, project: &Project, private: &[PathBuf]) -> anyhow::Error {
        let detail = first_error(&self.shown).map_or(String::new(), |it| format!(": {it:.160}"));
        let failure = format!("{}{detail}", self.ending);
        let excuse = self
            .of_the_machine(private)
            .or_else(|| self.of_a_file(project));
        let problem = match (excuse, project.doubts.first()) {
            (Some(excuse), _) => Problem::new(Status::Ungraded, excuse),
            (None, Some(doubt)) => Problem::new(
                Status::Ungraded,
                format!("{failure}. That may not be the student's fault, so check this: {doubt}"),
            ),
            (None, None) => Problem::new(Status::BuildFailed, failure),
        };
        let hint = self.outcome.denial_hint().unwrap_or_default();
        anyhow::Error::new(Problem {
            build_log: Some(self.shown + hint),
            ..problem
        })
    }

    fn of_the_machine(&self, private: &[PathBuf]) -> Option<String> {
        if self.outcome.was_disturbed() {
            let why = "the machine ran short of memory, processes or disk space during the build";
            return Some(format!("{why}: run again with a smaller --jobs"));
        }
        if let Ending::Exceeded(limit) = self.outcome.ending {
            let advice = match limit {
                Limit::CpuTime | Limit::WallTime => "raise --build-timeout",
                _ => "raise that limit",
            };
            return Some(format!("{}: if the build is sound, {advice}", self.ending));
        }
        let private: Vec<_> = private.iter().flat_map(|it| it.canonicalize()).collect();
        let is_prying = |line: &str| {
            private
                .iter()
                .any(|it| line.contains(&*it.to_string_lossy()))
        };
        let lines = self.text.lines();
        let mut lines = lines.filter(|line| !QUOTED.is_match(line) && !is_prying(line));
        lines.find_map(|line| {
            let header = MISSING_HEADER
                .captures(line)
                .map(|it| format!("<{}>", &it[1]));
            let fault = match header {
                Some(header) => self.text.contains(&header).then_some(0)?,
                None => FAULT_PATTERNS.iter().position(|it| it.is_match(line))?,
            };
            Some(format!("{}: {:.160}", FAULTS[fault].0, line.trim()))
        })
    }

    /// The build may miss a file that we left out, or one that is there under another name.
    fn of_a_file(&self, project: &Project) -> Option<String> {
        let missed = self.text.lines().filter(|line| MISSING.is_match(line));
        let missed = Vec::from_iter(missed.take(20)).join("\n");
        let mut ignored = project.listing.ignored.iter();
        if let Some(ignored) = ignored.find(|it| names_as_missing(&missed, it.path.as_ref())) {
            let (path, why) = (&ignored.path, &ignored.why);
            return Some(format!(
                "the build needs {path}, which was left out ({why}): build it by hand, and put \
                 the compiler alone in the submission's place"
            ));
        }
        let missed = missed.to_lowercase();
        let is_missed = |path: &&String| {
            let name = path.rsplit('/').next().unwrap_or_default().to_lowercase();
            let names = unmarked_names(&name);
            name != "makefile"
                && names
                    .iter()
                    .any(|it| names_as_missing(&missed, it.as_ref()))
        };
        if let Some(path) = project.listing.used.iter().find(is_missed) {
            return Some(format!(
                "the build looks for {path} in another folder or under another spelling, which \
                 an upload or another system may have changed: put it where the build looks"
            ));
        }
        let mut renamed = project.renamed.iter();
        let (given, _) = renamed.find(|(given, _)| {
            names_as_missing(&missed, given.to_lowercase().as_ref()) || missed.contains("*.")
        })?;
        Some(format!(
            "the build misses a file, perhaps because {given} was renamed: give the files the \
             names that the build expects"
        ))
    }
}

/// Whether the output says that a file is missing, and not merely that something else needs it.
pub fn names_as_missing(log: &str, path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let complaints = log.lines().filter(|line| MISSING.is_match(line));
    let mut complaints = complaints.map(|line| POSITION.replace(line, ""));
    complaints.any(|it| {
        mentions(
            it.split(", needed by").next().unwrap_or(&it).as_bytes(),
            &name,
        )
    })
}

/// The line that says best what went wrong. `make`'s own last words say the least.
fn first_error(log: &str) -> Option<&str> {
    let lines = || {
        log.lines()
            .map(str::trim)
            .filter(|it| !it.is_empty() && !QUOTED.is_match(it))
    };
    let is_makes = |line: &str| line.contains("*** [") || line.contains("Leaving directory");
    let is_error = |line: &&str| {
        let mut words = line.split(|c: char| !c.is_alphanumeric() && !"-_./".contains(c));
        words.any(|word| word.eq_ignore_ascii_case("error")) && !is_makes(line)
    };
    let error = lines().find(is_error);
    error
        .or(lines().rfind(|line| !is_makes(line)))
        .or(lines().next_back())
}

/// Equal for two builds that fail with the same message, wherever in the source.
pub fn signature(log: &str) -> Option<String> {
    let error = first_error(log)?;
    let message = POSITION.replace(error, "");
    // Students make these mistakes by themselves, each at a place of their own.
    let is_common = ["syntax error", "this expression has type", "expected"];
    let is_common = is_common
        .iter()
        .any(|it| message.to_lowercase().contains(it));
    let before = log[..log.find(error)?].lines().rev();
    let mut lines = [error].into_iter().chain(before);
    let place = lines.find(|line| is_common && POSITION.is_match(line));
    Some(format!("{}{}", place.unwrap_or_default(), message.trim()))
}
