//! Lists tar files and compressed files.
//!
//! They can only be read from start to end. So one pass lists the entries, and a second copies
//! those that are kept to a file that has no name, which nobody else can open.

use std::cell::Cell;
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use lzma_rust2::XzReader;
use tar::{Archive, Entry, EntryType, Header};

use super::archive::{Packer, damaged, entry_path};
use super::{Content, Files, MAX_BYTES, Node, Source, check_bytes, decode_name, is_clutter};

pub const BLOCK: usize = 512;

/// The most that is read of a student's archive, counting the folders that will be dropped.
const MAX_READ_BYTES: u64 = 4 << 30;
const MAX_ENTRIES: usize = 200_000;

/// The most that the headers of one entry may take, since they are read into memory.
const MAX_HEADER_BYTES: u64 = 64 << 10;

/// Enough memory for what `xz -9` writes.
const MAX_XZ_KIB: u32 = 80 << 10;

#[derive(Clone, Copy)]
pub enum Compression {
    None,
    Gzip,
    Bzip2,
    Xz,
}

/// Whether the block's checksum is right. Old tar files have no other signature.
pub fn is_header(block: &[u8]) -> bool {
    block.len() == BLOCK && {
        let stated = Header::from_byte_slice(block);
        let mut summed = stated.clone();
        summed.set_cksum();
        stated.cksum().is_ok() && stated.cksum().ok() == summed.cksum().ok()
    }
}

impl Files {
    pub(super) fn of_tar(
        content: &Content,
        name: &Path,
        compression: Compression,
        packer: Packer,
    ) -> Result<Self> {
        let file = content.seekable()?;
        let spool = Arc::new(tempfile::tempfile().context("cannot make a temporary file")?);
        let mut head = Vec::new();
        let mut start = compression.reader(&file)?.take(BLOCK as u64);
        start.read_to_end(&mut head).map_err(damaged)?;
        drop(start);
        if !is_header(&head) {
            let limit = match packer {
                Packer::Staff => u64::MAX,
                Packer::Student => MAX_BYTES + 1,
            };
            let only = append(&mut compression.reader(&file)?.take(limit), &spool)?;
            if packer == Packer::Student {
                check_bytes(only.size)?;
            }
            let name = name.file_stem().unwrap_or_default();
            return Ok(Self([(name.into(), Node::File(only))].into()));
        }

        let (mut files, mut positions) = (Self::default(), HashMap::new());
        for_each_entry(compression.reader(&file)?, packer, |position, entry| {
            if let Some((path, node)) = describe(entry, &spool) {
                positions.insert(path.clone(), position);
                files.0.insert(path, node);
            }
            Ok(())
        })?;
        if packer == Packer::Student {
            files = files.trimmed();
            files.check_size()?;
        }
        let mut kept: HashMap<_, _> = (files.0.iter_mut())
            .filter(|(_, node)| matches!(node, Node::File(_)))
            .map(|(path, node)| (positions[path], node))
            .collect();
        for_each_entry(compression.reader(&file)?, packer, |position, entry| {
            if let Some(node) = kept.remove(&position) {
                *node = Node::File(append(entry, &spool)?);
            }
            Ok(())
        })?;
        Ok(files)
    }
}

impl Compression {
    /// The decompressed bytes of the file, from its start.
    fn reader(self, mut file: &File) -> Result<Box<dyn Read + '_>> {
        file.rewind()?;
        let file = BufReader::new(file);
        Ok(match self {
            Self::None => Box::new(file),
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(file)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(file)),
            Self::Xz => Box::new(XzReader::new_mem_limit(file, true, MAX_XZ_KIB)),
        })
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
        let left = left.ok_or_else(|| io::Error::other("a header is too long"))?;
        self.allowed.set(left);
        Ok(length)
    }
}

fn for_each_entry(
    reader: Box<dyn Read + '_>,
    packer: Packer,
    mut visit: impl FnMut(usize, &mut Entry<Rationed>) -> Result<()>,
) -> Result<()> {
    let allowed = &Cell::new(MAX_HEADER_BYTES);
    let mut archive = Archive::new(Rationed { reader, allowed });
    let mut bytes = 0_u64;
    for (position, entry) in archive.entries().map_err(damaged)?.enumerate() {
        let mut entry = entry.map_err(damaged)?;
        let size = entry
            .size()
            .saturating_add(entry.path_bytes().len() as u64 * 64);
        bytes = bytes.saturating_add(size);
        ensure!(
            packer == Packer::Staff || (bytes <= MAX_READ_BYTES && position < MAX_ENTRIES),
            "it is too large to look through"
        );
        allowed.set(entry.size().saturating_add(MAX_HEADER_BYTES));
        visit(position, &mut entry)?;
    }
    // The checksum of a compressed file comes after the last entry.
    let mut rest = archive.into_inner().reader.take(MAX_BYTES);
    io::copy(&mut rest, &mut io::sink()).map_err(damaged)?;
    Ok(())
}

/// A file's bytes are not in the `spool` yet. Devices and pipes are left out.
fn describe(entry: &Entry<Rationed>, spool: &Arc<File>) -> Option<(PathBuf, Node)> {
    let name = decode_name(&entry.path_bytes());
    let path = match entry_path(&name) {
        Ok(path) => path,
        Err(refused) => return Some(refused),
    };
    if path == Path::new("") || path.iter().any(is_clutter) {
        return None;
    }
    let target = || decode_name(&entry.link_name_bytes().unwrap_or_default());
    let node = match entry.header().entry_type() {
        EntryType::Directory => Node::Directory,
        EntryType::Regular if name.ends_with('/') => Node::Directory,
        EntryType::Symlink => Node::Link(target().into()),
        // The target of a hard link is a path from the top of the archive.
        EntryType::Link => {
            Node::Link(Path::new(&"../".repeat(path.iter().count() - 1)).join(target()))
        }
        EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => Node::File(Content {
            size: entry.size(),
            source: Source::Spool(Arc::clone(spool), 0),
        }),
        _ => return None,
    };
    Some((path, node))
}

fn append(reader: &mut impl Read, spool: &Arc<File>) -> Result<Content> {
    let mut file = &**spool;
    let offset = file.stream_position()?;
    let size = io::copy(reader, &mut file).map_err(|error| match error.raw_os_error() {
        Some(_) => anyhow::Error::new(error).context("cannot write a temporary file"),
        None => damaged(error),
    })?;
    let source = Source::Spool(Arc::clone(spool), offset);
    Ok(Content { size, source })
}
