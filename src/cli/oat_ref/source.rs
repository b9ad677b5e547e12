//! Reads the program that `oat-ref` is given.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result};
use oat_reference::limits::MAX_SOURCE_BYTES;

use crate::base::text;

/// The text of `path`. Of a file that is too large, only enough is read to show that it is.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut source = Vec::new();
    File::open(path)
        .and_then(|file| {
            file.take(MAX_SOURCE_BYTES as u64 + 1)
                .read_to_end(&mut source)
        })
        .with_context(|| format!("cannot read {}", path.display()))?;
    if source.len() <= MAX_SOURCE_BYTES {
        source = text::narrow(&source).into_owned();
        blank_header(&mut source);
    }
    Ok(source)
}

/// Turns the header of a case into spaces, so that it also runs in a language without comments.
/// In the other languages this changes nothing, as the header is exactly one comment.
fn blank_header(source: &mut [u8]) {
    let Some(inside) = source.trim_ascii_start().strip_prefix(b"/*---") else {
        return;
    };
    let delimiter = inside.windows(2).position(|w| w == b"*/" || w == b"/*");
    let Some(through_delimiter) = delimiter.map(|start| &inside[..start + 2]) else {
        return;
    };
    if through_delimiter.ends_with(b"---*/") {
        let end = source.len() - inside.len() + through_delimiter.len();
        let text = source[..end]
            .iter_mut()
            .filter(|b| !b.is_ascii_whitespace());
        text.for_each(|byte| *byte = b' ');
    }
}
