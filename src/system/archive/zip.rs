//! Lists zip files, and reads their members one at a time.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::fs::FileExt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

use super::content::{Content, Source};
use super::{Entry, MAX_ENTRIES, TOO_LARGE, damaged, unsupported};

// How the records of a zip file start.
pub const ENTRY: &[u8] = b"PK\x03\x04";
pub const END: &[u8] = b"PK\x05\x06";
pub const FIRST_PART: &[u8] = b"PK\x07\x08";
const LISTED: &[u8] = b"PK\x01\x02";

const END_BYTES: usize = 22;

/// How far from the end of the file the last record is looked for, as `unzip` does.
const TAIL_BYTES: u64 = 66_000;

const MAX_LINK_BYTES: u64 = 4096;

const METHODS: [(CompressionMethod, &str); 8] = [
    (CompressionMethod::BZIP2, "bzip2"),
    (CompressionMethod::DEFLATE64, "Deflate64"),
    (CompressionMethod::IMPLODE, "Implode"),
    (CompressionMethod::LZMA, "LZMA"),
    (CompressionMethod::PPMD, "PPMd"),
    (CompressionMethod::SHRINK, "Shrink"),
    (CompressionMethod::XZ, "xz"),
    (CompressionMethod::ZSTD, "Zstandard"),
];

#[derive(Clone)]
pub struct Member {
    archive: Arc<Mutex<ZipArchive<File>>>,
    index: usize,
}

pub fn has_end(content: &Content) -> Result<bool> {
    Ok(last_part(&content.seekable()?)?.is_some())
}

pub fn entries(content: &Content, is_limited: bool) -> Result<Vec<(String, Entry)>> {
    let (file, head) = (content.seekable()?, content.head(ENTRY.len())?);
    // The highest number means that the real one is in the record for zip64.
    let is_split = last_part(&file)?.map_or(head == FIRST_PART, |it| ![0, u16::MAX].contains(&it));
    ensure!(!is_split, unsupported("a zip file split into parts"));
    let zip = ZipArchive::new(file.try_clone()?).map_err(unreadable)?;
    ensure!(!is_limited || zip.len() <= MAX_ENTRIES, TOO_LARGE);
    let (mut first, mut last_listed) = (u64::MAX, None);
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index).map_err(unreadable)?;
        first = first.min(entry.header_start());
        last_listed = last_listed.max(Some(entry.central_header_start()));
    }
    // Otherwise a part of the file would be taken for the whole.
    ensure!(
        head != ENTRY || first == 0 || zip.offset() == 0,
        "it is several zip files joined into one, which is not supported, or is cut short after \
         one that it holds"
    );
    ensure!(
        !last_listed.is_some_and(|start| is_followed(&file, start)),
        unsupported("more entries than it states, as with over 65,535 and no zip64")
    );
    let (count, archive) = (zip.len(), Arc::new(Mutex::new(zip)));
    let entries = (0..count).map(|index| {
        let archive = Arc::clone(&archive);
        Member { archive, index }.describe()
    });
    entries.collect()
}

/// The number of the part that the file's last record is in, if it has that record.
fn last_part(file: &File) -> Result<Option<u16>> {
    let length = file.metadata()?.len();
    let mut tail = vec![0; length.min(TAIL_BYTES) as usize];
    file.read_exact_at(&mut tail, length.saturating_sub(TAIL_BYTES))?;
    let record = tail.windows(END_BYTES).rfind(|it| it.starts_with(END));
    Ok(record.map(|it| u16::from_le_bytes([it[4], it[5]])))
}

/// Whether another record of the directory follows the one at `start`.
fn is_followed(file: &File, start: u64) -> bool {
    let (mut record, mut next) = ([0; 46], [0; LISTED.len()]);
    _ = file.read_exact_at(&mut record, start);
    let lengths = [28, 30, 32].map(|at| u16::from_le_bytes([record[at], record[at + 1]]));
    let length = record.len() as u64 + lengths.map(u64::from).iter().sum::<u64>();
    file.read_exact_at(&mut next, start + length).is_ok() && next == LISTED
}

impl Member {
    fn describe(self) -> Result<(String, Entry)> {
        let archive = self.lock();
        let entry = archive.by_index_data(self.index).map_err(unreadable)?;
        // Many archivers write UTF-8 without saying so, and Windows separates with backslashes.
        let name = match str::from_utf8(entry.name_raw()) {
            Ok(name) => name.into(),
            Err(_) => entry
                .name()
                .unwrap_or_else(|_| String::from_utf8_lossy(entry.name_raw())),
        };
        let name = name.replace('\\', "/").replace('\0', "_");
        let (size, is_link, is_locked) = (entry.size(), entry.is_symlink(), entry.encrypted());
        let method = entry.compression();
        let is_folder = entry
            .unix_mode()
            .is_some_and(|it| it & libc::S_IFMT == libc::S_IFDIR);
        drop(archive);

        let entry = if name.ends_with('/') || (is_folder && size == 0) {
            Entry::Directory
        } else if is_locked {
            Entry::Refused("it is encrypted, and needs a password".into())
        } else if !zip::SUPPORTED_COMPRESSION_METHODS.contains(&method) {
            let known = METHODS.iter().find(|(known, _)| *known == method);
            let method = known.map_or(format!("the method {method}"), |(_, it)| (*it).into());
            Entry::Refused(format!(
                "{name} is compressed with {method}, which is not supported"
            ))
        } else if is_link {
            let mut target = Vec::new();
            match self.copy_to(size.min(MAX_LINK_BYTES), u64::MAX, &mut target) {
                Ok(()) => Entry::Link(super::decode_name(&target)),
                Err(_) => Entry::Refused(format!("its link {name} is damaged")),
            }
        } else {
            let source = Source::Zip(self);
            Entry::File(Content { size, source })
        };
        Ok((name, entry))
    }

    /// Copies at most `wanted` bytes of an entry that states this `size`.
    pub fn copy_to(&self, size: u64, wanted: u64, sink: &mut dyn Write) -> Result<()> {
        let mut archive = self.lock();
        let entry = archive.by_index(self.index).map_err(unreadable);
        let mut entry = entry.context(UNREADABLE)?.take(wanted);
        let (mut left, mut buffer) = (size, [0; 1 << 14]);
        loop {
            let length = entry.read(&mut buffer).map_err(super::unreadable);
            let length = length.context(UNREADABLE)?;
            match left.checked_sub(length as u64) {
                None => bail!(damaged("an entry is larger than it states").context(UNREADABLE)),
                Some(_) if length == 0 => return Ok(()),
                Some(rest) => left = rest,
            }
            let written = sink.write_all(&buffer[..length]);
            written.context("cannot write an unpacked file")?;
        }
    }

    fn lock(&self) -> MutexGuard<'_, ZipArchive<File>> {
        self.archive.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

const UNREADABLE: &str = "a zip file must be unpacked by hand, or handed in again";

fn unreadable(error: ZipError) -> anyhow::Error {
    match error {
        ZipError::Io(error) => super::unreadable(error),
        ZipError::UnsupportedArchive(what) => unsupported(what),
        error => damaged(error),
    }
}
