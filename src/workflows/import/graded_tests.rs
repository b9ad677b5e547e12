//! The tests of a course's `gradedtests.ml`.
//!
//! A triple `("dir/x.oat", "args", "expected")` is a program to run. What a bare file name asks for
//! is told by the function that its list is given to, or failing that by the list's name. The backend
//! homework lists `("x.ll", 42L)` for an exit code, and `("x.ll", ["arg"], "text")` for an output.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use walkdir::{DirEntry, WalkDir};

use super::ocaml::{self, Definition, Token};
use super::{Claim, Entry, Test};
use crate::base::text;
use crate::model::case::Expect;

/// How many lists may stand between a file's own and the function that is applied to it.
const ALIAS_DEPTH: usize = 4;

/// The constructors that give lists their points, and are not tests themselves.
const GROUPINGS: [&str; 2] = ["GradedTest", "Test"];

const BACKEND_EXTENSION: &[u8] = b".ll";

const FILE_NAME: &str = "gradedtests.ml";

/// How far below a directory its list of tests is looked for.
const SEARCH_DEPTH: usize = 4;

/// The list of tests that is nearest to the top of `directory`.
pub fn find(directory: &Path) -> Result<PathBuf> {
    let is_list =
        |it: &DirEntry| it.file_name().eq_ignore_ascii_case(FILE_NAME) && it.path().is_file();
    let mut lists: Vec<_> = walk(directory, SEARCH_DEPTH).filter(is_list).collect();
    let nearest = lists.iter().map(DirEntry::depth).min();
    lists.retain(|list| Some(list.depth()) == nearest);
    let usual = directory.join("test").join(FILE_NAME);
    match &lists[..] {
        [only] => Ok(only.path().to_owned()),
        [] => bail!(
            "{} holds no {FILE_NAME}, and no directory such as exec or typing/bad",
            directory.display()
        ),
        _ if usual.is_file() => Ok(usual),
        _ => {
            let paths: Vec<_> = lists.iter().map(|it| it.path().to_string_lossy()).collect();
            let (directory, paths) = (directory.display(), paths.join(", "));
            bail!("{directory} holds several lists of tests, so name one of them: {paths}")
        }
    }
}

/// Leaves out hidden folders, and those in which OCaml's tools keep copies, such as `_build`.
fn walk(directory: &Path, depth: usize) -> impl Iterator<Item = DirEntry> {
    let is_own = |it: &DirEntry| {
        let name = it.file_name().to_string_lossy();
        it.depth() == 0 || !(name.starts_with('.') || name == "_build" || name == "_opam")
    };
    let walker = WalkDir::new(directory).max_depth(depth).sort_by_file_name();
    walker.into_iter().filter_entry(is_own).flatten()
}

/// The lists' paths start at `root`. Without one, they may start at any folder from the file's own
/// up to `top`, and at the one above its own in any case.
pub fn read(path: &Path, root: Option<&Path>, top: Option<&Path>) -> Result<Vec<Entry>> {
    let definitions =
        ocaml::definitions(&text::read(path)?).with_context(|| path.display().to_string())?;
    let folder = std::path::absolute(path)?
        .parent()
        .map(Path::to_owned)
        .unwrap_or_default();
    let below_top = top.and_then(|top| path.strip_prefix(top).ok());
    let levels = below_top.map_or(0, |it| it.components().count());
    let file = File {
        lists: definitions
            .iter()
            .filter(|it| !it.is_function)
            .map(|it| it.name.as_str())
            .collect(),
        definitions: &definitions,
        searched: root.or(top).map_or(folder.clone(), Path::to_owned),
        roots: root.map_or_else(
            || {
                folder
                    .ancestors()
                    .take(levels.max(2))
                    .map(Path::to_owned)
                    .collect()
            },
            |root| vec![root.to_owned()],
        ),
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut entries = Vec::new();
    for definition in &definitions {
        for element in elements(&definition.body) {
            let tokens = &definition.body[element.clone()];
            let Some(first) = tokens.iter().find(|token| token.text().is_some()) else {
                continue;
            };
            let program = tokens
                .iter()
                .position(|token| token.text().is_some_and(is_program));
            let is_grouping = tokens
                .iter()
                .any(|token| token.word().is_some_and(|word| GROUPINGS.contains(&word)));
            let is_c_file = |token: &Token| token.text().is_some_and(|it| it.ends_with(b".c"));
            let (shown, test) = match program {
                Some(at) if tokens[..at].iter().any(is_c_file) => (
                    &tokens[at],
                    Err("it is linked with a C file of its own".into()),
                ),
                Some(at) => (
                    &tokens[at],
                    file.test(definition, element.start + at, &tokens[at..]),
                ),
                None if definition.is_function || is_grouping => continue,
                None => (
                    first,
                    Err("it names no program that can be imported".into()),
                ),
            };
            let origin = format!(
                "{name}:{}: {}",
                shown.line,
                String::from_utf8_lossy(shown.text().unwrap_or_default())
            );
            entries.push(Entry { origin, test });
        }
    }
    Ok(entries)
}

fn is_program(text: &[u8]) -> bool {
    let stems = [&b".oat"[..], BACKEND_EXTENSION].map(|it| text.strip_suffix(it));
    stems.iter().flatten().any(|stem| !stem.is_empty())
}

/// The runs of tokens between brackets and semicolons that lie in a list or name a program. A list
/// inside an element, or a semicolon inside parentheses, starts no new run unless programs follow.
fn elements(body: &[Token]) -> Vec<std::ops::Range<usize>> {
    let names_program = |tokens: &[Token]| {
        tokens
            .iter()
            .any(|token| token.text().is_some_and(is_program))
    };
    let (mut runs, mut open, mut start) = (Vec::new(), Vec::new(), 0);
    let mut last_bracket = 0;
    for (at, token) in body.iter().enumerate() {
        let is_in_list = open.last() == Some(&b'[');
        let mark = b"[]();".iter().copied().find(|&mark| token.is_mark(mark));
        let ends_run = match mark {
            Some(b'[') => !open.contains(&b'[') || names_program(&body[at..body.len().min(at + 4)]),
            Some(b']' | b';') => {
                is_in_list
                    && (open.iter().filter(|&&it| it == b'[').count() == 1
                        || names_program(&body[start.max(last_bracket)..at]))
            }
            // Each program gets a run of its own, whatever is around it.
            _ => token.text().is_some_and(is_program) && names_program(&body[start..at]),
        };
        if ends_run {
            if open.contains(&b'[') || names_program(&body[start..at]) {
                runs.push(start..at);
            }
            start = at;
        }
        if mark == Some(b'[') {
            last_bracket = at;
        }
        match mark {
            Some(opening @ (b'[' | b'(')) => open.push(opening),
            Some(b']' | b')') => drop(open.pop()),
            _ => {}
        }
    }
    runs.extend(names_program(&body[start..]).then_some(start..body.len()));
    runs
}

struct File<'a> {
    definitions: &'a [Definition],
    /// The names of the definitions that are not functions.
    lists: HashSet<&'a str>,
    roots: Vec<PathBuf>,
    /// Where to look for a program that is under none of the roots.
    searched: PathBuf,
}

impl File<'_> {
    /// The test whose `tokens` start with its program's name, at position `at` of `definition`.
    fn test(&self, definition: &Definition, at: usize, tokens: &[Token]) -> Result<Test, String> {
        let tuple: Vec<_> = tokens
            .iter()
            .filter(|t| !t.is_mark(b')') && !t.is_mark(b'('))
            .collect();
        let fields: Vec<_> = tuple.split(|token| token.is_mark(b',')).collect();
        let lone_text = |field: &[&Token]| {
            field
                .first()
                .filter(|_| field.len() == 1)
                .and_then(|t| t.text())
                .map(<[u8]>::to_vec)
        };
        let name = tokens[0].text().unwrap_or_default();
        let claim = match fields.as_slice() {
            [_, rest @ ..] if name.ends_with(BACKEND_EXTENSION) => backend_claim(rest)?,
            [_, args, expected] => {
                let (args, expected) = lone_text(args)
                    .zip(lone_text(expected))
                    .ok_or("its arguments and output are not plain strings")?;
                let args =
                    shlex::bytes::split(&args).ok_or("its arguments have an unclosed quote")?;
                Claim::Transcript {
                    args: args.into_iter().map(Into::into).collect(),
                    expected,
                }
            }
            [_] | [_, _] => match Vec::from_iter(self.demands(definition, at, ALIAS_DEPTH))[..] {
                [expect] => Claim::Verdict(expect),
                [] => return Err("nothing says whether it must type-check".into()),
                _ => return Err("its list is used to ask for different things".into()),
            },
            _ => return Err("it is neither a file name nor a triple".into()),
        };
        let name = String::from_utf8_lossy(name);
        Ok(Test {
            topic: definition.name.clone(),
            file: self.locate(&name)?,
            claim,
        })
    }

    /// What is asked of the file or list at position `at` of `definition`.
    fn demands(&self, definition: &Definition, at: usize, depth: usize) -> BTreeSet<Expect> {
        let words = definition.body[..at].iter().rev().filter_map(Token::word);
        let applied = words.into_iter().find(|word| !self.lists.contains(word));
        if let Some(expect) = applied.and_then(demand_in_name) {
            return [expect].into();
        }
        let mut demands = BTreeSet::new();
        for user in self.definitions.iter().filter(|_| depth > 0) {
            let uses = (0..user.body.len()).filter(|&at| user.body[at].is_word(&definition.name));
            demands.extend(uses.flat_map(|at| self.demands(user, at, depth - 1)));
        }
        if demands.is_empty() {
            demands.extend(demand_in_name(&definition.name));
        }
        demands
    }

    /// A list may leave its folder to a `List.map`, so a name that is in one folder only will do.
    fn locate(&self, name: &str) -> Result<PathBuf, String> {
        if let Some(found) = self
            .roots
            .iter()
            .map(|root| root.join(name))
            .find(|path| path.is_file())
        {
            return Ok(found);
        }
        for top in [&self.roots[0], &self.searched] {
            let paths = walk(top, 2).map(|folder| folder.path().join(name));
            if let [only] = &paths.filter(|path| path.is_file()).collect::<Vec<_>>()[..] {
                return Ok(only.clone());
            }
        }
        Err("there is no such file (--root says where the paths start)".into())
    }
}

/// What the `fields` after the name of an LLVMlite program say of it.
fn backend_claim(fields: &[&[&Token]]) -> Result<Claim, String> {
    const UNKNOWN: &str = "it gives neither an exit code nor an output";
    let (words, result) = match fields {
        [[result]] => (&[][..], result),
        [words, [result]] => (*words, result),
        _ => return Err(UNKNOWN.into()),
    };
    if words.iter().any(|token| token.word().is_some()) {
        return Err("its arguments are not plain strings".into());
    }
    // The course's runner joins the words and gives them to a shell.
    let words: Vec<_> = words.iter().filter_map(|token| token.text()).collect();
    let args = shlex::bytes::split(&words.join(&b' '));
    let args = args.ok_or("its arguments have an unclosed quote")?;
    let args = args.into_iter().map(Into::into).collect();
    if let Some(expected) = result.text() {
        let expected = expected.to_vec();
        return Ok(Claim::Output { args, expected });
    }
    let exit = result
        .word()
        .and_then(|it| it.strip_suffix('L')?.parse().ok());
    Ok(Claim::Exit {
        args,
        expected: exit.ok_or(UNKNOWN)?,
    })
}

fn demand_in_name(name: &str) -> Option<Expect> {
    let has = |words: &[&str]| name.split('_').any(|word| words.contains(&word));
    let is_negative = has(&[
        "err",
        "error",
        "errors",
        "bad",
        "fail",
        "ill",
        "reject",
        "incorrect",
        "invalid",
    ]);
    match (has(&["parse", "syntax"]), is_negative) {
        (true, true) => Some(Expect::SyntaxError),
        (true, false) => Some(Expect::Parse),
        (false, true) => Some(Expect::TypeError),
        (false, false) => {
            has(&["ok", "correct", "good", "accept", "valid"]).then_some(Expect::Accept)
        }
    }
}
