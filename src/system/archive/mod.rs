//! Reads archives, without writing a file under any name that they hold.
//!
//! What `tar` or `unzip` opens is read as they read it, or refused by naming what is not supported.

mod content;
mod stream;
mod tar;
mod zip;

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use encoding_rs::WINDOWS_1252;

pub use self::content::Content;
use self::stream::{BZIP2, Compression, GZIP};
use self::tar::Tar;

/// A file with one of these is meant to be an archive, whatever its bytes are.
const EXTENSIONS: &str =
    "7z bz2 gz lz lz4 lzma lzo rar tar taz tbz tbz2 tgz tlz txz tzst xz zip zst";

/// Zip files by their bytes that nobody means to be unpacked.
const PACKAGES: &str =
    "docx epub jar key numbers odg odp ods odt pages pptx pyz war whl xlsx xmind";

/// Under a limit, the most entries that are listed.
const MAX_ENTRIES: usize = 200_000;
const TOO_LARGE: &str = "it is too large to look through";

const SIGNATURES: [(&[u8], Format); 17] = [
    (zip::ENTRY, Format::Zip),
    (zip::END, Format::Zip),
    (zip::FIRST_PART, Format::Zip),
    (b"PK00PK", Format::Zip),
    (GZIP, Format::Tar(Compression::Gzip)),
    (BZIP2, Format::Tar(Compression::Bzip2)),
    (b"\xfd7zXZ\0", Format::Tar(Compression::Xz)),
    (b"7z\xbc\xaf\x27\x1c", Format::Other("7-Zip")),
    (b"Rar!\x1a\x07", Format::Other("RAR")),
    (b"\x28\xb5\x2f\xfd", Format::Other("Zstandard")),
    (b"\x50\x2a\x4d\x18", Format::Other("Zstandard")),
    (b"\x04\x22\x4d\x18", Format::Other("LZ4")),
    (b"\x1f\x9d", Format::Other("compress")),
    (b"LZIP\x01", Format::Other("lzip")),
    (b"\x89LZO\0", Format::Other("lzop")),
    (b"\x5d\0\0", Format::Other("LZMA")),
    (b"# v2 git bundle", Format::Other("Git bundle")),
];

#[derive(Clone, Copy)]
enum Format {
    Zip,
    /// Or a single compressed file.
    Tar(Compression),
    Other(&'static str),
}

pub struct Archive {
    /// Each with its name, in order. A later one replaces an earlier one of the same name.
    pub entries: Vec<(String, Entry)>,
    tar: Option<Tar>,
}

#[derive(Clone)]
pub enum Entry {
    /// Only its size is known until it has been through [`Archive::load`].
    File(Content),
    Directory,
    /// A symbolic link, with its target.
    Link(String),
    /// Why it cannot be unpacked.
    Refused(String),
}

impl Archive {
    /// Lists the archive called `name`. With a `limit`, the work is bounded, and of a single
    /// compressed file only enough is read to show that it has more bytes than that.
    pub fn open(content: &Content, name: &Path, limit: Option<u64>) -> Result<Self> {
        let entries = match format(content)? {
            Some(Format::Tar(compression)) => return tar::open(content, name, compression, limit),
            Some(Format::Other(it)) => bail!("its format is {it}, which is not supported"),
            Some(Format::Zip) => zip::entries(content, limit.is_some())?,
            // A zip file is read from its end, and may start with anything.
            None if zip::has_end(content)? => zip::entries(content, limit.is_some())?,
            None if tar::is_end(&content.head(tar::BLOCK)?) => Vec::new(),
            None => bail!("its bytes are not an archive's"),
        };
        Ok(Self { entries, tar: None })
    }

    /// Makes these files of the archive readable.
    pub fn load<'a>(&self, files: impl Iterator<Item = &'a mut Content>) -> Result<()> {
        self.tar.as_ref().map_or(Ok(()), |tar| tar.load(files))
    }
}

impl Content {
    /// Goes by the first bytes of the file, whatever it is called.
    pub fn is_archive(&self, name: &Path) -> bool {
        has_extension(name, EXTENSIONS)
            || (!has_extension(name, PACKAGES) && format(self).is_ok_and(|it| it.is_some()))
    }
}

fn format(content: &Content) -> Result<Option<Format>> {
    let head = content.head(tar::BLOCK)?;
    let signed = SIGNATURES.iter().find(|(start, _)| head.starts_with(start));
    let plain_tar = tar::is_header(&head).then_some(Format::Tar(Compression::None));
    Ok(plain_tar.or(signed.map(|(_, format)| *format)))
}

/// The name without the extensions of an archive: `ann` for `ann.tar.gz`.
pub fn archive_stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, _)) if has_extension(Path::new(name), EXTENSIONS) => archive_stem(stem),
        _ => name,
    }
}

/// Whether the extension is one of a list with spaces between, in either case.
pub fn has_extension(path: &Path, list: &str) -> bool {
    let found = path.extension().unwrap_or_default();
    list.split(' ').any(|it| found.eq_ignore_ascii_case(it))
}

/// A name is UTF-8, or else taken as Latin-1.
pub fn decode_name(name: &[u8]) -> String {
    let latin = |_| WINDOWS_1252.decode_without_bom_handling(name).0.into();
    str::from_utf8(name).map_or_else(latin, str::to_owned)
}

fn damaged(why: impl Display) -> anyhow::Error {
    anyhow!("it is damaged ({why})")
}

fn unsupported(what: impl Display) -> anyhow::Error {
    anyhow!("it uses something that is not supported: {what}")
}

fn unreadable(error: io::Error) -> anyhow::Error {
    match (error.kind(), error.raw_os_error()) {
        // The machine's fault, unless a damaged offset made a seek fail.
        (_, Some(code)) if code != libc::EINVAL => error.into(),
        (ErrorKind::OutOfMemory, _) => unsupported("a larger dictionary than that of `xz -9`"),
        (ErrorKind::Unsupported, _) => unsupported(error),
        _ => damaged(error),
    }
}
