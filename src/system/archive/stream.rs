//! Decompresses a file as `gzip`, `bzip2` and `xz` do.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::os::unix::fs::FileExt;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;

pub const GZIP: &[u8] = b"\x1f\x8b";
pub const BZIP2: &[u8] = b"BZh";

/// Enough memory for what `xz -9` writes.
const MAX_XZ_KIB: u32 = 80 << 10;

#[derive(Clone, Copy)]
pub enum Compression {
    None,
    Gzip,
    Bzip2,
    Xz,
}

impl Compression {
    /// The decompressed bytes of the file, from its start.
    pub fn reader(self, mut file: &File) -> io::Result<Box<dyn Read + '_>> {
        file.rewind()?;
        let file = BufReader::new(file);
        Ok(match self {
            Self::None => Box::new(file),
            Self::Gzip => Box::new(Streams::Gzip(GzDecoder::new(file).into())),
            Self::Bzip2 => Box::new(Streams::Bzip2(BzDecoder::new(file))),
            Self::Xz => Box::new(XzReader::new_mem_limit(file, true, MAX_XZ_KIB)),
        })
    }
}

/// One compressed stream after another. The crates' own readers of several take the padding after
/// the last for a broken stream.
enum Streams<'a> {
    Gzip(Box<GzDecoder<BufReader<&'a File>>>),
    Bzip2(BzDecoder<BufReader<&'a File>>),
    Ended,
}

impl Read for Streams<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = match self {
                Self::Gzip(stream) => stream.read(buffer)?,
                Self::Bzip2(stream) => stream.read(buffer)?,
                Self::Ended => return Ok(0),
            };
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            *self = match std::mem::replace(self, Self::Ended) {
                Self::Gzip(stream) => Self::next_in(stream.into_inner())?,
                Self::Bzip2(stream) => Self::next_in(stream.into_inner())?,
                Self::Ended => Self::Ended,
            };
        }
    }
}

impl<'a> Streams<'a> {
    fn next_in(mut file: BufReader<&'a File>) -> io::Result<Self> {
        while file.fill_buf()?.first() == Some(&0) {
            file.consume(1);
        }
        let (mut head, position) = ([0; BZIP2.len()], file.stream_position()?);
        file.get_ref().read_at(&mut head, position)?;
        Ok(match &head[..] {
            BZIP2 => Self::Bzip2(BzDecoder::new(file)),
            head if head.starts_with(GZIP) => Self::Gzip(GzDecoder::new(file).into()),
            _ => Self::Ended,
        })
    }
}
