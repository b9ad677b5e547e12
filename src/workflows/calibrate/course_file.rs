//! Changes a course file, and leaves the rest of it as staff wrote it.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use toml_edit::{Array, Decor, DocumentMut, Item, RawString, Table, Value};

use super::Excuse;
use crate::base::{output, text};
use crate::model::course::{Calibrated, Choices, Course, Handout, LeaveOut};

const LEAVE_OUT: &str = "leave_out";

const HANDOUT: &str = "handout";

const ABOVE_HANDOUT: &str =
    "# What each task starts from. `oat-grade calibrate` replaces these tables.";

const NEW_FILE: &str =
    "# The settings of one homework. `oat-grade calibrate` keeps what you add.\n";

pub(crate) struct CourseFile {
    path: PathBuf,
    document: DocumentMut,
    /// The groups, and after them the other tables, that go at the end.
    rubric: String,
    appendix: String,
    is_new: bool,
    has_crlf: bool,
}

impl CourseFile {
    /// The file need not exist yet.
    pub fn open(path: &Path) -> Result<Self> {
        let is_new = !path.exists();
        let bytes = match is_new {
            true => Vec::new(),
            false => {
                std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?
            }
        };
        let document: DocumentMut = (text::decode(&bytes).parse())
            .with_context(|| format!("the course file {} is malformed", path.display()))?;
        ensure!(
            document.get(LEAVE_OUT).is_none_or(Item::is_array_of_tables),
            "in {}, write each entry of `leave_out` as a [[leave_out]] table, so that more can be added",
            path.display()
        );
        Ok(Self {
            path: path.to_owned(),
            has_crlf: text::narrow(&bytes).contains(&b'\r'),
            rubric: String::new(),
            appendix: String::new(),
            document,
            is_new,
        })
    }

    pub fn has(&self, key: &str) -> bool {
        self.document.contains_key(key)
    }

    /// Whether staff have written a group that earns points.
    pub fn has_rubric(&self, course: &Course) -> bool {
        let stated = self.document.get("group").map_or(0, |groups| match groups {
            Item::ArrayOfTables(tables) => tables.len(),
            other => other.as_array().map_or(0, Array::len),
        });
        let comparisons = course.rubric.iter().filter(|group| group.is_comparison());
        self.has("quality") || stated > comparisons.count()
    }

    /// Sets a key at the top, or in `table`. A comment beside the old value stays.
    pub fn set(&mut self, table: Option<&str>, key: &str, value: impl Into<Value>) {
        let parent = match table {
            Some(name) => self.document.entry(name).or_insert(toml_edit::table()),
            None => self.document.as_item_mut(),
        };
        let mut value = value.into();
        if let Some(old) = parent.get(key).and_then(Item::as_value) {
            *value.decor_mut() = old.decor().clone();
        }
        parent[key] = Item::Value(value);
    }

    /// Adds to a list what it does not hold yet.
    pub fn add(&mut self, table: &str, key: &str, items: impl IntoIterator<Item = String>) {
        let old = self
            .document
            .get(table)
            .and_then(|it| it.get(key)?.as_array());
        let mut list: Array = old.cloned().unwrap_or_default();
        for item in items {
            if !list.iter().any(|it| it.as_str() == Some(&item)) {
                list.push(item);
            }
        }
        if !list.is_empty() {
            self.set(Some(table), key, list);
        }
    }

    /// How this file names a path of the working directory.
    pub fn naming(&self, path: &Path) -> Result<String> {
        let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path));
        let (folder, target) = (real(&self.path.with_file_name("."))?, real(path)?);
        let pairs = folder.components().zip(target.components());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        // With only the root in common, the two will not be moved together.
        if shared <= 1 {
            return Ok(target.display().to_string());
        }
        let up = folder
            .components()
            .skip(shared)
            .map(|_| Component::ParentDir);
        let relative: PathBuf = up.chain(target.components().skip(shared)).collect();
        Ok(match relative.as_os_str().is_empty() {
            true => ".".into(),
            false => relative.display().to_string(),
        })
    }

    /// Replaces what an earlier calibration left out for the same `source`. Comments in such a
    /// table move to the new one with the same reason, or else stay above them all.
    pub fn leave_out(&mut self, source: Calibrated, excuses: &[Excuse]) {
        let mut comments = Vec::new();
        if let Some(tables) =
            (self.document.get_mut(LEAVE_OUT)).and_then(Item::as_array_of_tables_mut)
        {
            tables.retain(|table| {
                let text = |key| table.get(key).and_then(Item::as_str);
                let is_replaced = text("calibrated") == Some(source.as_str());
                if is_replaced {
                    comments.push((text("reason").map(String::from), comments_in(table)));
                }
                !is_replaced
            });
        }
        let mut tables = String::new();
        for Excuse {
            reason,
            cases,
            group,
        } in excuses
        {
            let own = comments.extract_if(.., |(old, _)| old.as_ref() == Some(reason));
            let own: String = own.map(|(_, comments)| comments).collect();
            let cases: Vec<_> = cases.iter().map(String::as_str).collect();
            let table = LeaveOut::text_for(&cases, reason);
            let group = group
                .iter()
                .map(|it| format!("group = {}\n", Value::from(it)));
            let group = String::from_iter(group);
            tables += &format!(
                "\n{own}{table}{group}calibrated = \"{}\"\n",
                source.as_str()
            );
        }
        (self.appendix).extend(comments.into_iter().map(|(_, comments)| comments));
        self.appendix += &tables;
    }

    pub fn add_rubric(&mut self, tables: &str) {
        self.rubric = format!("\n{}\n", tables.trim());
    }

    /// Replaces what an earlier calibration found the handout to earn.
    pub fn set_handouts(&mut self, handouts: &[Handout]) -> Result<()> {
        self.document.remove(HANDOUT);
        if !handouts.is_empty() {
            let tables = toml::to_string_pretty(&BTreeMap::from([(HANDOUT, handouts)]))?;
            self.appendix += &format!("\n{ABOVE_HANDOUT}\n{tables}");
        }
        Ok(())
    }

    /// The settings that the file would give if it were written now, with `flags` over them.
    pub fn course(&self, flags: Choices) -> Result<Course> {
        Course::parse(&self.text(), &self.path, flags)
    }

    fn text(&self) -> String {
        let heading = if self.is_new { NEW_FILE } else { "" };
        let body = self.document.to_string();
        format!(
            "{heading}{}\n{}{}",
            body.trim_end(),
            self.rubric,
            self.appendix
        )
    }

    pub fn write(&self) -> Result<()> {
        let mut text = self.text();
        if self.has_crlf {
            text = text.replace('\n', "\r\n");
        }
        // A link to the course file stays a link.
        let path = self.path.canonicalize().unwrap_or(self.path.clone());
        output::write_file(&path, text)
    }
}

/// Each comment above or within `table`, on a line of its own.
fn comments_in(table: &Table) -> String {
    fn around(decor: &Decor) -> impl Iterator<Item = &RawString> {
        decor.prefix().into_iter().chain(decor.suffix())
    }
    let mut gaps: Vec<_> = around(table.decor()).collect();
    for (keys, value) in table.get_values() {
        gaps.extend(keys.into_iter().flat_map(|key| around(key.leaf_decor())));
        if let Some(list) = value.as_array() {
            gaps.extend(list.iter().flat_map(|item| around(item.decor())));
            gaps.push(list.trailing());
        }
        gaps.extend(around(value.decor()));
    }
    let lines = gaps
        .into_iter()
        .filter_map(RawString::as_str)
        .flat_map(str::lines);
    let comments = lines.map(str::trim).filter(|line| line.starts_with('#'));
    comments.flat_map(|line| [line, "\n"]).collect()
}
