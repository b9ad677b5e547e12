//! Reads tar files and compressed files.
//!
//! They can only be read from start to end. So one pass lists the entries, and a second copies
//! those that are wanted to a file that has no name, which nobody else can open.

use std::cell::Cell;
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use tar::Header;

use super::content::{Content, Source};
use super::stream::Compression;
use super::{Archive, Entry, MAX_ENTRIES, TOO_LARGE, decode_name, unreadable, unsupported};

pub const BLOCK: usize = 512;

/// Under a limit, the most that is looked through.
const MAX_READ_BYTES: u64 = 4 << 30;
/// A name stays in memory, so each of its bytes counts as this many.
const NAME_WEIGHT: u64 = 64;

/// The most that the headers of one entry may take, since they are read into memory.
const MAX_HEADER_BYTES: u64 = 1 << 20;

/// The most that is read after the last entry.
const MAX_TRAILING_BYTES: u64 = 256 << 20;

pub struct Tar {
    file: File,
    compression: Compression,
    is_limited: bool,
    /// Whether the first block is a volume label, which the `tar` crate cannot read.
    has_label: bool,
}

type Member<'a, 'b> = tar::Entry<'a, Rationed<'b>>;

/// Whether the block's checksum is right. Old tar files have no other signature.
pub fn is_header(block: &[u8]) -> bool {
    block.len() == BLOCK && {
        let stated = Header::from_byte_slice(block).cksum().ok().map(i64::from);
        let summed = || block[..148].iter().chain(b"        ").chain(&block[156..]);
        stated == Some(summed().map(|it| i64::from(*it)).sum())
            || stated == Some(summed().map(|it| i64::from(it.cast_signed())).sum())
    }
}

pub fn is_end(block: &[u8]) -> bool {
    block == [0; BLOCK]
}

pub fn open(
    content: &Content,
    name: &Path,
    compression: Compression,
    limit: Option<u64>,
) -> Result<Archive> {
    let file = content.seekable()?;
    let head = next_block(&mut compression.reader(&file)?)?;
    if !is_header(&head) && !is_end(&head) {
        let wanted = limit.map_or(u64::MAX, |it| it + 1);
        let only = append(&mut compression.reader(&file)?.take(wanted), &spool()?)?;
        let name = decode_name(name.file_stem().unwrap_or_default().as_encoded_bytes());
        let entries = vec![(name, Entry::File(only))];
        return Ok(Archive { entries, tar: None });
    }
    let tar = Tar {
        file,
        compression,
        is_limited: limit.is_some(),
        has_label: Header::from_byte_slice(&head).entry_type().as_byte() == b'V',
    };
    let (mut entries, mut by_path) = (Vec::new(), HashMap::new());
    tar.for_each(|position, member| {
        if let Some((name, entry)) = describe(position, member, &by_path) {
            by_path.insert(plain(&name), entry.clone());
            entries.push((name, entry));
        }
        Ok(())
    })?;
    let tar = Some(tar);
    Ok(Archive { entries, tar })
}

impl Tar {
    pub fn load<'a>(&self, files: impl Iterator<Item = &'a mut Content>) -> Result<()> {
        let (spool, mut wanted) = (spool()?, HashMap::<_, Vec<_>>::new());
        for file in files {
            if let Source::Unloaded(position) = file.source {
                wanted.entry(position).or_default().push(file);
            }
        }
        self.for_each(|position, member| {
            if let Some(files) = wanted.remove(&position) {
                let loaded = append(member, &spool)?;
                files.into_iter().for_each(|it| *it = loaded.clone());
            }
            Ok(())
        })
    }

    fn for_each(&self, mut visit: impl FnMut(usize, &mut Member) -> Result<()>) -> Result<()> {
        let mut reader = self.compression.reader(&self.file)?;
        if self.has_label {
            next_block(&mut reader)?;
        }
        let allowed = &Cell::new(MAX_HEADER_BYTES);
        let mut archive = tar::Archive::new(Rationed { reader, allowed });
        let mut bytes = 0_u64;
        for (position, member) in archive.entries().map_err(unreadable)?.enumerate() {
            let mut member = member.map_err(unreadable)?;
            let names =
                member.path_bytes().len() + member.link_name_bytes().map_or(0, |it| it.len());
            bytes = bytes.saturating_add(member.size().saturating_add(names as u64 * NAME_WEIGHT));
            ensure!(
                !self.is_limited || (bytes <= MAX_READ_BYTES && position < MAX_ENTRIES),
                TOO_LARGE
            );
            allowed.set(member.size().saturating_add(MAX_HEADER_BYTES));
            visit(position, &mut member)?;
        }
        let mut rest = archive.into_inner().reader.take(MAX_TRAILING_BYTES);
        let mut block = next_block(&mut rest)?;
        while is_end(&block) {
            block = next_block(&mut rest)?;
        }
        // `tar` would pass over the second in silence, though it may be the work that counts.
        if is_header(&block) {
            bail!(unsupported("several tar files joined into one"));
        }
        // The checksum of a compressed file comes last.
        io::copy(&mut rest, &mut io::sink()).map_err(unreadable)?;
        Ok(())
    }
}

/// Gives no more bytes than it has been allowed.
struct Rationed<'a> {
    reader: Box<dyn Read + 'a>,
    allowed: &'a Cell<u64>,
}

impl Read for Rationed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.reader.read(buffer)?;
        let left = self.allowed.get().checked_sub(length as u64);
        let too_long = || io::Error::new(ErrorKind::Unsupported, "a header of more than 1 MiB");
        self.allowed.set(left.ok_or_else(too_long)?);
        Ok(length)
    }
}

/// `None` for what holds no data of a file: devices, pipes and notes on the whole archive.
fn describe(
    position: usize,
    member: &mut Member,
    earlier: &HashMap<PathBuf, Entry>,
) -> Option<(String, Entry)> {
    let kind = member.header().entry_type().as_byte();
    if b"346gV".contains(&kind) {
        return None;
    }
    let mut name = decode_name(&member.path_bytes());
    let (mut is_sparse, mut is_out_of_step, mut is_misread) = (false, false, false);
    // Asking an extension's own header for extensions would read its data into memory.
    let records = (kind != b'x').then(|| member.pax_extensions().ok()?);
    for record in records.flatten().into_iter().flatten() {
        // The crate ends a record at any line break, so what follows may be a part of a value.
        let Ok(record) = record else {
            is_out_of_step = true;
            continue;
        };
        let key = record.key().unwrap_or_default();
        is_misread |= is_out_of_step && ["path", "linkpath", "size"].contains(&key);
        is_sparse |= key.starts_with("GNU.sparse.");
        if key == "GNU.sparse.name" {
            name = decode_name(record.value_bytes());
        }
    }
    let target = decode_name(&member.link_name_bytes().unwrap_or_default());
    let refused = |what: &str| Entry::Refused(format!("{name} is {what}, which is not supported"));
    let entry = match kind {
        _ if is_sparse => refused("a sparse file in the pax format"),
        _ if is_misread => refused("named after a line break in its pax header"),
        b'5' | b'D' => Entry::Directory,
        b'0' if name.ends_with('/') => Entry::Directory,
        b'0' | b'7' | b'S' => Entry::File(Content {
            size: member.size(),
            source: Source::Unloaded(position),
        }),
        b'1' => match earlier.get(&plain(&target)) {
            Some(entry) => entry.clone(),
            None => refused("a hard link to a file that is not before it in the archive"),
        },
        b'2' => Entry::Link(target),
        b'M' => refused("continued from another volume"),
        other => refused(&format!("an entry of type `{}`", other.escape_ascii())),
    };
    Some((name, entry))
}

/// Equal for `./a/b` and `a//b`.
fn plain(name: &str) -> PathBuf {
    let parts = Path::new(name).components();
    parts.filter(|part| *part != Component::CurDir).collect()
}

/// It is short at the end of the file.
fn next_block(reader: &mut impl Read) -> Result<Vec<u8>> {
    let mut block = Vec::with_capacity(BLOCK);
    let read = reader.take(BLOCK as u64).read_to_end(&mut block);
    read.map(|_| block).map_err(unreadable)
}

fn spool() -> Result<Arc<File>> {
    let file = tempfile::tempfile().context("cannot make a temporary file")?;
    Ok(Arc::new(file))
}

fn append(reader: &mut impl Read, spool: &Arc<File>) -> Result<Content> {
    let mut file = &**spool;
    let offset = file.stream_position()?;
    let size = io::copy(reader, &mut file).map_err(|error| match error.raw_os_error() {
        Some(_) => anyhow::Error::new(error).context("cannot write a temporary file"),
        None => unreadable(error),
    })?;
    let source = Source::Spool(Arc::clone(spool), offset);
    Ok(Content { size, source })
}
