//! Lists zip files, and reads their members one at a time.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow, bail};
use zip::ZipArchive;
use zip::result::ZipError;

use super::archive::{damaged, entry_path};
use super::{Content, Files, MAX_PATH, Node, Source, is_clutter};

#[derive(Clone)]
pub(super) struct Member {
    archive: Arc<Mutex<ZipArchive<File>>>,
    index: usize,
}

impl Files {
    pub(super) fn of_zip(content: &Content) -> Result<Self> {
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
        let (size, is_link, is_locked) = (entry.size(), entry.is_symlink(), entry.encrypted());
        drop(entry);
        drop(archive);

        let path = match entry_path(&name) {
            Ok(path) => path,
            Err(refused) => return Ok(refused),
        };
        let node = if name.ends_with('/') {
            Node::Directory
        } else if is_locked {
            Node::Refused("it needs a password".into())
        } else if is_link {
            let mut target = Vec::new();
            match self.copy_to(size.min(MAX_PATH as u64), u64::MAX, &mut target) {
                Ok(()) => Node::Link(String::from_utf8_lossy(&target).as_ref().into()),
                Err(_) => Node::Refused(format!("its link {name} is damaged")),
            }
        } else {
            let source = Source::Zip(self);
            Node::File(Content { size, source })
        };
        Ok((path, node))
    }

    /// Copies at most `wanted` bytes of an entry that states this `size`.
    pub(super) fn copy_to(&self, size: u64, wanted: u64, sink: &mut dyn Write) -> Result<()> {
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = archive.by_index(self.index).map_err(unreadable);
        let mut entry = entry.context(UNREADABLE)?.take(wanted);
        let (mut left, mut buffer) = (size, [0; 1 << 14]);
        loop {
            let length = entry.read(&mut buffer).map_err(|e| unreadable(e.into()));
            let length = length.context(UNREADABLE)?;
            match left.checked_sub(length as u64) {
                None => bail!(damaged("an entry is larger than it states").context(UNREADABLE)),
                Some(_) if length == 0 => return Ok(()),
                Some(rest) => left = rest,
            }
            (sink.write_all(&buffer[..length])).context("cannot write an unpacked file")?;
        }
    }
}

const UNREADABLE: &str = "a zip file must be unpacked by hand, or handed in again";

fn unreadable(error: ZipError) -> anyhow::Error {
    match error {
        // The machine's fault, unless a damaged offset made a seek fail.
        ZipError::Io(error) if error.raw_os_error().is_some_and(|e| e != libc::EINVAL) => {
            error.into()
        }
        ZipError::CompressionMethodNotSupported(_) => anyhow!("it is not compressed with deflate"),
        ZipError::Io(error) => damaged(error),
        error => damaged(error),
    }
}
