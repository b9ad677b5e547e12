//! The zip that Gradescope builds an autograder from.

pub(crate) mod container;
pub(crate) mod dune;

use std::fs;
use std::io::{Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Context, Result};
use toml::{Table, Value};
use walkdir::WalkDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use self::container::Memory;
use self::dune::Dune;
use crate::base::text;
use crate::model::case::{BUILT_IN, Suite};
use crate::model::course::{Course, FILE_NAME};
use crate::model::profile::Profile;
use crate::system::process::own_program;
use crate::workflows::class;

/// Gradescope allows 10 minutes by default, and gives nothing to a run that takes longer.
const DEFAULT_DEADLINE_SECONDS: i64 = 540;

/// Compressing the executable would take longer than uploading it.
const LARGEST_COMPRESSED: usize = 1 << 20;

/// The zip, with this executable, the course's files, and a course file that points at them.
pub fn bundle(course: &Course, packages: &[String]) -> Result<Vec<u8>> {
    let dune = Dune::asked_for(&course.build);
    bundle_for(course, packages, dune, Memory::DEFAULT)
}

/// The zip for a container that has this much memory, and is given this dune or a later one.
pub(crate) fn bundle_for(
    course: &Course,
    packages: &[String],
    dune: Option<Dune>,
    memory: Memory,
) -> Result<Vec<u8>> {
    let mut zip = Bundle(ZipWriter::new(Cursor::new(Vec::new())));
    let dune = dune.map(|it| it.to_string()).unwrap_or_default();
    let setup = include_str!("setup.sh").replace("@DUNE@", &dune);
    zip.add("setup.sh", setup.as_bytes(), true)?;
    let script = include_str!("run_autograder").replace("@JOBS@", &memory.jobs(course).to_string());
    zip.add("run_autograder", script.as_bytes(), true)?;
    zip.add(
        "packages.txt",
        packages
            .iter()
            .flat_map(|name| [name, "\n"])
            .collect::<String>()
            .as_bytes(),
        false,
    )?;
    zip.add_grader()?;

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
    // The solution should not lie where submissions run, unless their scores depend on it.
    section(&mut settings, "build")?.remove("solution");
    if let Some(path) =
        class::source_of_solution(&course.build)?.filter(|_| course.grades_with_solution())
    {
        let name = path
            .file_name()
            .filter(|_| path.is_file())
            .unwrap_or("project".as_ref());
        let name = format!("solution/{}", name.display());
        zip.copy(&name, path)?;
        section(&mut settings, "build")?.insert("solution".into(), name.into());
    }
    let limits = section(&mut settings, "limits")?;
    limits
        .entry("deadline")
        .or_insert(DEFAULT_DEADLINE_SECONDS.into());
    limits.insert("memory".into(), memory.for_each_run(course).get().into());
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
        let mut options = SimpleFileOptions::default().unix_permissions(mode);
        if contents.len() > LARGEST_COMPRESSED {
            options = options.compression_method(zip::CompressionMethod::Stored);
        }
        self.0.start_file(name, options)?;
        Ok(self.0.write_all(contents)?)
    }

    /// Adds the file at `path` as `name`, or the files of that directory under `name`.
    fn copy(&mut self, name: &str, path: &Path) -> Result<()> {
        let entries = WalkDir::new(path)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        for entry in entries.filter_entry(|it| it.depth() == 0 || it.file_name() != ".git") {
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

    /// Adds this executable, with its C library if it needs one: the image's may be older.
    fn add_grader(&mut self) -> Result<()> {
        self.add("grader", include_bytes!("grader"), true)?;
        self.copy("oat-grade", &std::env::current_exe()?)?;
        let libraries = own_program::libraries().context("cannot list our shared libraries")?;
        if let Some(libraries) = libraries {
            self.copy("lib/ld.so", &libraries.loader)?;
            for library in &libraries.shared {
                let name = library.file_name().unwrap_or_default().display();
                self.copy(&format!("lib/{name}"), library)?;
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
