//! Lists zip files, and reads their members one at a time.

use std::fmt::Display;
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use zip::ZipArchive;
use zip::result::ZipError;

use super::{Content, Files, MAX_PATH, Node, Source, check_bytes, check_count};
use super::{is_clutter, normalized};
use crate::workflows::class::record::{Problem, Status};

const OTHER_ARCHIVES: [&str; 7] = ["7z", "bz2", "gz", "rar", "tar", "tgz", "xz"];

/// Each is an open file for as long as the submission is being graded.
const MAX_ARCHIVES: usize = 16;

#[derive(Clone)]
pub(super) struct Member {
    archive: Arc<Mutex<ZipArchive<File>>>,
    index: usize,
}

pub fn is_zip(path: &Path) -> bool {
    has_extension(path, "zip")
}

pub fn is_archive(path: &Path) -> bool {
    is_zip(path) || (OTHER_ARCHIVES.iter()).any(|other| has_extension(path, other))
}

fn has_extension(path: &Path, extension: &str) -> bool {
    (path.extension()).is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

impl Files {
    pub fn of_zip(content: &Content) -> Result<Self> {
        let zip = ZipArchive::new(content.seekable()?).map_err(unreadable)?;
        let (count, archive) = (zip.len(), Arc::new(Mutex::new(zip)));
        let mut files = Self::default();
        for index in 0..count {
            let archive = Arc::clone(&archive);
            let (path, node) = Member { archive, index }.describe()?;
            if path != Path::new("") && !path.iter().any(is_clutter) {
                files.0.insert(path, node);
            }
        }
        Ok(files)
    }

    /// Replaces each zip file by its contents, and so on until `is_enough` or none is left.
    pub fn unzip(
        mut self,
        is_enough: impl Fn(&Self) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let (mut opened, mut bytes) = (0, 0_u64);
        while !is_enough(&self) && self.paths().any(is_zip) {
            let zips = self.contents().filter(|(path, _)| is_zip(path));
            let zips: Vec<_> = zips.map(|(p, zip)| (p.to_owned(), zip.clone())).collect();
            for (path, zip) in zips {
                (opened, bytes) = (opened + 1, bytes.saturating_add(zip.size));
                let why = || format!("it holds more than {MAX_ARCHIVES} zip files");
                ensure!(
                    opened <= MAX_ARCHIVES,
                    Problem::new(Status::TooLarge, why())
                );
                check_bytes(bytes)?;
                self.0.remove(&path);
                let inner = Self::of_zip(&zip)?.complete(notes)?;
                self.add(path.parent().unwrap_or(Path::new("")), inner);
                check_count(self.0.len())?;
            }
        }
        Ok(self)
    }
}

impl Content {
    /// A zip inside a zip goes to a file that has no name, so nobody else can open it.
    fn seekable(&self) -> Result<File> {
        if let Source::Disk(path) = &self.source {
            return File::open(path).with_context(|| format!("cannot read {}", path.display()));
        }
        let mut file = tempfile::tempfile().context("cannot make a temporary file")?;
        self.copy_to(&mut file)?;
        Ok(file)
    }
}

impl Member {
    fn describe(self) -> Result<(PathBuf, Node)> {
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = archive.by_index_raw(self.index).map_err(unreadable)?;
        // Many archivers write UTF-8 without saying so, and Windows separates with backslashes.
        let name = match str::from_utf8(entry.name_raw()) {
            Ok(name) => name.into(),
            Err(_) => (entry.name()).unwrap_or_else(|_| String::from_utf8_lossy(entry.name_raw())),
        };
        let name = name.replace('\\', "/").replace('\0', "_");
        let (size, is_link) = (entry.size(), entry.is_symlink());
        drop(entry);
        drop(archive);

        let climbs = name.split('/').any(|part| part == "..");
        let path = normalized(Path::new(&name)).filter(|_| !climbs);
        let Some(path) = path.or((name == "/").then(PathBuf::new)) else {
            // In a download of many submissions, this stays with the one whose folder it names.
            let path = name.replace("..", "__").trim_start_matches('/').into();
            let why = format!("the zip file's entry {name} leads out of its folder");
            return Ok((path, Node::Refused(why)));
        };
        let node = if name.ends_with('/') {
            Node::Directory
        } else if is_link {
            let mut target = Vec::new();
            match self.copy_to(size.min(MAX_PATH as u64), &mut target) {
                Ok(()) => Node::Link(String::from_utf8_lossy(&target).as_ref().into()),
                Err(_) => Node::Refused(format!("the zip file's link {name} is damaged")),
            }
        } else {
            let source = Source::Zip(self);
            Node::File(Content { size, source })
        };
        Ok((path, node))
    }

    /// A failure to read is the archive's fault, and a failure to write is ours.
    pub(super) fn copy_to(&self, size: u64, sink: &mut dyn Write) -> Result<()> {
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        let mut entry = archive.by_index(self.index).map_err(unreadable)?;
        let (mut left, mut buffer) = (size, [0; 1 << 14]);
        loop {
            let length = entry.read(&mut buffer).map_err(|e| unreadable(e.into()))?;
            match left.checked_sub(length as u64) {
                None => bail!(damaged("an entry is larger than it states")),
                Some(_) if length == 0 => return Ok(()),
                Some(rest) => left = rest,
            }
            (sink.write_all(&buffer[..length])).context("cannot write an unpacked file")?;
        }
    }
}

fn unreadable(error: ZipError) -> anyhow::Error {
    match error {
        // The machine's fault, unless a damaged offset made a seek fail.
        ZipError::Io(error) if error.raw_os_error().is_some_and(|e| e != libc::EINVAL) => {
            anyhow::Error::new(error).context("cannot read a zip file")
        }
        ZipError::CompressionMethodNotSupported(_) => {
            anyhow::anyhow!("the zip file is not compressed with deflate: unpack it by hand")
        }
        ZipError::Io(error) => damaged(error).into(),
        error => damaged(error).into(),
    }
}

fn damaged(why: impl Display) -> Problem {
    let reason = format!("the zip file cannot be read: {why}");
    Problem::new(Status::BadArchive, reason)
}
