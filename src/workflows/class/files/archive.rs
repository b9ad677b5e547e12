//! Recognises an archive by its first bytes, whatever it is called, and lists it.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};

use super::tar::{self, Compression};
use super::{Content, Files, Node, has_extension, normalized};

/// A file with one of these is meant to be an archive, whatever its bytes are.
const EXTENSIONS: &str = "7z bz2 gz lz lzma rar tar tbz tbz2 tgz txz xz zip zst";

/// Zip files by their bytes that nobody means to be unpacked.
const PACKAGES: &str =
    "docx epub jar key numbers odg odp ods odt pages pptx pyz war whl xlsx xmind";

const SIGNATURES: [(&[u8], Format); 12] = [
    (b"PK\x03\x04", Format::Zip),
    (b"PK\x05\x06", Format::Zip),
    (b"\x1f\x8b", Format::Tar(Compression::Gzip)),
    (b"BZh", Format::Tar(Compression::Bzip2)),
    (b"\xfd7zXZ\0", Format::Tar(Compression::Xz)),
    (b"7z\xbc\xaf\x27\x1c", Format::Other("7-Zip")),
    (b"Rar!\x1a\x07", Format::Other("RAR")),
    (b"\x28\xb5\x2f\xfd", Format::Other("Zstandard")),
    (b"\x04\x22\x4d\x18", Format::Other("LZ4")),
    (b"\x1f\x9d", Format::Other("compress")),
    (b"LZIP\x01", Format::Other("lzip")),
    (b"# v2 git bundle", Format::Other("Git bundle")),
];

#[derive(Clone, Copy)]
enum Format {
    Zip,
    /// Or a single compressed file.
    Tar(Compression),
    Other(&'static str),
}

/// Whose an archive is. Staff's download of a whole class is under no limit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packer {
    Staff,
    Student,
}

impl Content {
    pub fn is_archive(&self, name: &Path) -> bool {
        has_extension(name, EXTENSIONS)
            || (!has_extension(name, PACKAGES) && self.format().is_ok_and(|it| it.is_some()))
    }

    /// What the archive called `name` holds.
    pub fn unpacked(&self, name: &Path, packer: Packer) -> Result<Files> {
        match self.format()? {
            Some(Format::Zip) => Files::of_zip(self),
            Some(Format::Tar(compression)) => Files::of_tar(self, name, compression, packer),
            Some(Format::Other(format)) => bail!("its format is {format}"),
            // A zip file is read from its end, and may start with anything.
            None => Files::of_zip(self).map_err(|_| anyhow!("its bytes are not an archive's")),
        }
    }

    fn format(&self) -> Result<Option<Format>> {
        let head = self.head(tar::BLOCK)?;
        let signed = SIGNATURES.iter().find(|(start, _)| head.starts_with(start));
        let plain_tar = tar::is_header(&head).then_some(Format::Tar(Compression::None));
        Ok(plain_tar.or(signed.map(|(_, format)| *format)))
    }
}

/// The name without the extensions of an archive: `ann` for `ann.tar.gz`.
pub fn archive_stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, _)) if has_extension(Path::new(name), EXTENSIONS) => archive_stem(stem),
        _ => name,
    }
}

/// Where an entry called `name` goes, or the refusal of one that leads out of the archive.
pub(super) fn entry_path(name: &str) -> Result<PathBuf, (PathBuf, Node)> {
    let climbs = name.split('/').any(|part| part == "..");
    let path = normalized(Path::new(name)).filter(|_| !climbs);
    path.or((name == "/").then(PathBuf::new)).ok_or_else(|| {
        // In a download of many submissions, this stays with the one whose folder it names.
        let path = name.replace("..", "__").trim_start_matches('/').into();
        let why = format!("its entry {name} leads out of its folder");
        (path, Node::Refused(why))
    })
}

pub(super) fn damaged(why: impl Display) -> anyhow::Error {
    anyhow!("it is damaged ({why})")
}
