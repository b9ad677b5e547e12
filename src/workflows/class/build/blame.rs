//! Reads from a failed build's output whose fault the failure is.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::{Regex, RegexSet};

use super::messages::{Message, POSITION, QUOTED, Severity, messages};
use super::precedent::Precedent;
use super::site::{Site, anonymous};
use crate::base::text;
use crate::system::process::{Ending, Limit, Outcome};
use crate::workflows::class::project::{Project, mentions, unmarked_names};
use crate::workflows::class::record::{Problem, Status};
use crate::workflows::class::spelling::pattern;

/// How much of the end of each of stdout and stderr a report shows.
const SHOWN_BYTES: usize = 4000;

/// What may be wrong with the machine.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fault {
    Lacking,
    TooOld,
    Offline,
    Refused,
}

/// Each fault, what staff can do about it, and the lines of output that may show it.
const FAULTS: [(Fault, &str, &[&str]); 4] = [
    (
        Fault::Lacking,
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
        Fault::TooOld,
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
        Fault::Offline,
        "the build needs the network, so install what it fetches or give --allow-network",
        &[
            r"(?i)could not resolve|network is unreachable|failure in name resolution",
            r"(?i)failed to (download|fetch)|UnknownHostException|EAI_AGAIN|ENOTFOUND|offline mode",
        ],
    ),
    (
        Fault::Refused,
        "containment refused the build something, so see --allow-read and --allow-write",
        &[r"(?i)permission denied|operation not permitted|read-only file system|AccessDenied"],
    ),
];

static FAULT_PATTERNS: LazyLock<[RegexSet; 4]> = LazyLock::new(|| {
    FAULTS.map(|(.., patterns)| RegexSet::new(patterns).expect("the patterns are valid"))
});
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
    streams: [String; 2],
    outcome: &'a Outcome,
}

impl<'a> Log<'a> {
    pub fn new(line: &str, outcome: &'a Outcome, site: &Site) -> Self {
        Self {
            ending: format!("`{line}` {}", outcome.ending),
            streams: [&outcome.stdout, &outcome.stderr].map(|bytes| {
                let plain = anstream::adapter::strip_bytes(bytes).into_vec();
                anonymous(&site.work, &text::printable(plain))
            }),
            outcome,
        }
    }

    pub fn text(&self) -> String {
        self.streams.join("\n")
    }

    pub fn points_at_source(&self) -> bool {
        self.text().lines().any(|line| POSITION.is_match(line))
    }

    /// The failure scores zero only if nothing suggests that it is not the student's.
    /// `precedent` takes a build or two, so it is asked for only when something does.
    pub fn blame<'p>(
        self,
        project: &Project,
        private: &[PathBuf],
        precedent: impl FnOnce() -> &'p Precedent,
    ) -> anyhow::Error {
        let shown = String::from_iter(self.streams.iter().map(|it| excerpt(it)));
        let detail = first_error(&shown).map_or(String::new(), |it| format!(": {it:.160}"));
        let failure = format!("{}{detail}", self.ending);
        let excuse = |precedent: &Precedent| {
            let of_the_machine = self.of_the_machine(private, precedent);
            of_the_machine.or_else(|| self.of_a_file(project, precedent))
        };
        let excuse = self.of_a_limit().or_else(|| {
            excuse(&Precedent::default())?;
            excuse(precedent())
        });
        let hint = excuse.as_ref().and(self.outcome.denial_hint());
        let problem = match (excuse, project.doubts.first()) {
            (Some(excuse), _) => Problem::new(Status::Ungraded, excuse),
            (None, Some(doubt)) => Problem::new(
                Status::Ungraded,
                format!("{failure}. That may not be the student's fault, so check this: {doubt}"),
            ),
            (None, None) => Problem::new(Status::BuildFailed, failure),
        };
        anyhow::Error::new(Problem {
            build_log: Some(shown + hint.unwrap_or_default()),
            ..problem
        })
    }

    fn of_a_limit(&self) -> Option<String> {
        if self.outcome.was_disturbed() {
            let why = "the machine ran short of memory, processes or disk space during the build";
            return Some(format!("{why}: run again with a smaller --jobs"));
        }
        let advice = match self.outcome.ending {
            Ending::Exceeded(Limit::CpuTime | Limit::WallTime) => "raise --build-timeout",
            Ending::Exceeded(_) => "raise that limit",
            Ending::Exited(_) | Ending::Signalled(_) => return None,
        };
        Some(format!("{}: if the build is sound, {advice}", self.ending))
    }

    fn of_the_machine(&self, private: &[PathBuf], precedent: &Precedent) -> Option<String> {
        let private: Vec<_> = private.iter().flat_map(|it| it.canonicalize()).collect();
        let private: Vec<_> = private.iter().map(|it| it.to_string_lossy()).collect();
        let is_prying = |line: &str| private.iter().any(|it| line.contains(&**it));
        let said: Vec<_> = self.streams.iter().flat_map(|it| messages(it)).collect();
        let errors: Vec<_> = said.iter().filter(|it| it.is_error()).collect();
        let mut errors_lines = errors.iter().flat_map(|it| &it.lines);
        let misses_something = errors_lines.any(|line| MISSING.is_match(line));
        let can_show = |message: &Message, fault| match message.severity {
            // It was an error that stopped the build, though a warning may say what that misses.
            Some(Severity::Warning) if !errors.is_empty() => {
                fault == Fault::Lacking && misses_something
            }
            _ => fault != Fault::TooOld || !precedent.vouches_for(message),
        };
        let text = self.text();
        let sign_in = |message: &Message, line: &str| {
            let faults = FAULTS.iter().zip(&*FAULT_PATTERNS);
            let mut faults = faults.filter(|((fault, ..), _)| can_show(message, *fault));
            let header = MISSING_HEADER.captures(line);
            let ((_, advice, _), _) = faults.find(|((fault, ..), signs)| match &header {
                Some(it) => *fault == Fault::Lacking && text.contains(&format!("<{}>", &it[1])),
                None => signs.is_match(line),
            })?;
            let is_harmless = QUOTED.is_match(line) || precedent.has_printed(line);
            (!is_harmless && !is_prying(line)).then(|| format!("{advice}: {:.160}", line.trim()))
        };
        said.iter()
            .find_map(|message| message.lines.iter().find_map(|it| sign_in(message, it)))
    }

    /// The build may miss a file that we left out, or one that is there under another name.
    fn of_a_file(&self, project: &Project, precedent: &Precedent) -> Option<String> {
        let lines = self.streams.iter().flat_map(|it| it.lines());
        let missed = lines.filter(|line| MISSING.is_match(line) && !precedent.has_printed(line));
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

/// The end of a stream, after its first error if later warnings would push that out.
fn excerpt(stream: &str) -> String {
    let mut starts = stream.len().saturating_sub(SHOWN_BYTES)..;
    let end = starts.find_map(|it| stream.get(it..)).unwrap_or_default();
    let error = messages(stream).into_iter().find(Message::is_error);
    match error.map(|it| it.lines.join("\n")) {
        Some(error) if !end.contains(&error) => format!("{error:.SHOWN_BYTES$}\n[...]\n{end}"),
        _ => end.into(),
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
