//! The zip that Gradescope builds an autograder from.

use std::fs;
use std::io::{Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};
use toml::{Table, Value};
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::base::text;
use crate::model::case::{BUILT_IN, Suite};
use crate::model::course::{Course, FILE_NAME};
use crate::model::profile::Profile;

/// Gradescope allows 10 minutes by default, and gives nothing to a run that takes longer.
const DEFAULT_DEADLINE_SECONDS: i64 = 540;

/// The zip, with this executable, the course's files, and a course file that points at them.
pub fn bundle(course: &Course, packages: &[String]) -> Result<Vec<u8>> {
    let mut zip = Bundle(ZipWriter::new(Cursor::new(Vec::new())));
    zip.add("setup.sh", include_bytes!("setup.sh"), true)?;
    zip.add("run_autograder", include_bytes!("run_autograder"), true)?;
    zip.add(
        "packages.txt",
        packages
            .iter()
            .flat_map(|name| [name, "\n"])
            .collect::<String>()
            .as_bytes(),
        false,
    )?;
    zip.copy("oat-grade", &std::env::current_exe()?)?;

    let mut settings: Table = match &course.file {
        Some(file) => text::from_toml(&text::read(file)?)?,
        None => Table::new(),
    };
    settings.remove("lang");
    settings.insert("language".into(), course.language.name().into());
    settings.insert("suites".into(), zip.add_suites(course)?);
    if let Some(profile) = settings.get_mut("profile")
        && let Some(name) = profile
            .as_str()
            .filter(|name| Profile::built_in(name).is_err())
    {
        let base = course
            .file
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""));
        let file = format!(
            "profile/{}",
            Path::new(name).file_name().unwrap_or_default().display()
        );
        zip.copy(&file, &base.join(name))?;
        *profile = file.into();
    }
    for (key, folder) in [
        ("skeleton", &course.build.skeleton),
        ("overlay", &course.build.overlay),
    ] {
        if let Some(folder) = folder {
            zip.copy(key, folder)?;
            section(&mut settings, "build")?.insert(key.into(), key.into());
        }
    }
    section(&mut settings, "limits")?
        .entry("deadline")
        .or_insert(DEFAULT_DEADLINE_SECONDS.into());
    zip.add(FILE_NAME, settings.to_string().as_bytes(), false)?;
    Ok(zip.0.finish()?.into_inner())
}

fn section<'a>(settings: &'a mut Table, name: &str) -> Result<&'a mut Table> {
    let section = settings.entry(name).or_insert(Table::new().into());
    section
        .as_table_mut()
        .with_context(|| format!("`{name}` is not a table"))
}

struct Bundle(ZipWriter<Cursor<Vec<u8>>>);

impl Bundle {
    fn add(&mut self, name: &str, contents: &[u8], is_executable: bool) -> Result<()> {
        let mode = if is_executable { 0o755 } else { 0o644 };
        self.0
            .start_file(name, SimpleFileOptions::default().unix_permissions(mode))?;
        Ok(self.0.write_all(contents)?)
    }

    /// Adds the file at `path` as `name`, or the files of that directory under `name`.
    fn copy(&mut self, name: &str, path: &Path) -> Result<()> {
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            let entry = entry?;
            let inside = Path::new(name).join(entry.path().strip_prefix(path)?);
            let inside = inside.to_string_lossy();
            if entry.file_type().is_dir() {
                self.0.add_directory(inside, SimpleFileOptions::default())?;
            } else {
                let contents = fs::read(entry.path())
                    .with_context(|| format!("cannot read {}", entry.path().display()))?;
                let is_executable = fs::metadata(entry.path())?.permissions().mode() & 0o100 != 0;
                self.add(inside.trim_end_matches('/'), &contents, is_executable)?;
            }
        }
        Ok(())
    }

    /// Adds staff's own cases as one suite, and gives the course file's list of suites.
    fn add_suites(&mut self, course: &Course) -> Result<Value> {
        const OWN: &str = "suite";
        let (built_in, own): (Vec<_>, Vec<_>) =
            course.suites.iter().cloned().partition(|it| it == BUILT_IN);
        let mut names =
            Vec::from_iter((own.is_empty() || !built_in.is_empty()).then_some(BUILT_IN));
        for language in course.languages() {
            let mut own = course.in_language(language)?.suites;
            own.retain(|it| it != BUILT_IN);
            if own.is_empty() {
                continue;
            }
            for case in Suite::load(language, &own)?.cases {
                let name = format!("{OWN}/{}.{}", case.id, language.extension());
                self.add(&name, case.file_text(language).as_bytes(), false)?;
            }
        }
        names.extend((!own.is_empty()).then_some(OWN));
        Ok(names.into())
    }
}
