//! The bytes of one file, wherever they are.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};

use super::has_extension;
use super::zip::Member;
use crate::base::text;

/// No source file or build file is larger.
const MAX_TEXT_BYTES: u64 = 4 << 20;

/// How the programs of Linux, of macOS and of Windows start.
const NATIVE: [&[u8]; 3] = [b"\x7fELF", b"\xcf\xfa\xed\xfe", b"MZ\x90\0"];

#[derive(Clone)]
pub struct Content {
    pub(super) size: u64,
    pub(super) source: Source,
}

#[derive(Clone)]
pub(super) enum Source {
    Disk(PathBuf),
    Zip(Member),
    /// The position of an entry in a tar file.
    Unloaded(usize),
    /// From an offset in a temporary file.
    Spool(Arc<File>, u64),
}

impl Content {
    pub fn on_disk(path: &Path) -> Result<Self> {
        let found = (path.metadata()).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Self {
            size: found.len(),
            source: Source::Disk(path.to_owned()),
        })
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn location(&self) -> Option<&Path> {
        match &self.source {
            Source::Disk(path) => Some(path),
            _ => None,
        }
    }

    pub fn copy_to(&self, sink: &mut dyn Write) -> Result<()> {
        self.copy_start(u64::MAX, sink)
    }

    /// The first bytes, or all of a shorter file.
    pub fn head(&self, length: usize) -> Result<Vec<u8>> {
        let mut head = Vec::new();
        self.copy_start(length as u64, &mut head)?;
        Ok(head)
    }

    /// All the bytes, if the file is as small as one that a person wrote.
    pub fn written(&self) -> Option<Vec<u8>> {
        (self.size <= MAX_TEXT_BYTES).then(|| self.head(MAX_TEXT_BYTES as usize).ok())?
    }

    /// Whether both are small and have the same bytes, but for their line ends.
    pub fn says_the_same_as(&self, other: &Self) -> bool {
        let lines = |content: &Self| {
            let mut bytes = content.written()?;
            bytes.retain(|byte| *byte != b'\r');
            Some(bytes)
        };
        lines(self).is_some_and(|own| Some(own) == lines(other))
    }

    /// Whether it is machine code, for any system.
    pub fn is_native(&self) -> bool {
        self.head(4).is_ok_and(|head| NATIVE.contains(&&head[..]))
    }

    /// Whether the file called `name` is a Linux executable, a script or a `.jar`.
    pub fn is_program(&self, name: &Path) -> bool {
        let head = self.head(8).unwrap_or_default();
        let is_executable = head.starts_with(NATIVE[0]) || text::narrow(&head).starts_with(b"#!");
        has_extension(name, "jar") || (is_executable && !has_extension(name, "a cmxs o so"))
    }

    /// An archive inside an archive goes to a file that has no name, so nobody else can open it.
    pub(super) fn seekable(&self) -> Result<File> {
        if let Source::Disk(path) = &self.source {
            return File::open(path).with_context(|| format!("cannot read {}", path.display()));
        }
        let mut file = tempfile::tempfile().context("cannot make a temporary file")?;
        self.copy_to(&mut file)?;
        Ok(file)
    }

    fn copy_start(&self, length: u64, sink: &mut dyn Write) -> Result<()> {
        match &self.source {
            Source::Zip(member) => member.copy_to(self.size, length, sink),
            Source::Unloaded(_) => bail!("a file of an archive was read before it was loaded"),
            Source::Disk(path) => {
                let copied = File::open(path).and_then(|it| io::copy(&mut it.take(length), sink));
                (copied.map(drop)).with_context(|| format!("cannot copy {}", path.display()))
            }
            Source::Spool(file, offset) => {
                let end = offset + length.min(self.size);
                let mut buffer = [0; 1 << 14];
                for start in (*offset..end).step_by(buffer.len()) {
                    let length = buffer.len().min((end - start) as usize);
                    (file.read_exact_at(&mut buffer[..length], start))
                        .and_then(|()| sink.write_all(&buffer[..length]))
                        .context("cannot copy an unpacked file")?;
                }
                Ok(())
            }
        }
    }
}
