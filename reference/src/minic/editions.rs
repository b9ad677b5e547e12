//! The editions of Mini C. Each is named after its allocator.

use std::borrow::Cow;

use super::lexer::is_word_byte;
use super::points;
use crate::{Edition, Options, Phase};

const MALLOC: &str = "malloc";
const SBRK: &str = "sbrk";

pub const ALLOCATORS: [&str; 2] = [MALLOC, SBRK];

pub const EDITIONS: &[Edition] = &[
    Edition {
        name: MALLOC,
        about: "the allocator is called `malloc`, as in the handout and in the course since 2023",
        settles: &[points::GLOBAL_VARIABLE],
        lacks: &[],
        probe: Some((Phase::Types, "int main() {\n  malloc(8);\n  return 0;\n}\n")),
    },
    Edition {
        name: SBRK,
        about: "the allocator is called `sbrk`, as in the course up to 2022",
        settles: &[],
        lacks: &[],
        probe: None,
    },
];

pub fn allocator(options: &Options) -> &'static str {
    options.edition.map_or(MALLOC, |edition| edition.name)
}

/// Exchanges the two allocators' names, so that a program that uses both keeps its meaning.
/// One that never says `malloc` is taken to be written for the other edition already.
pub fn adapt<'a>(source: &'a [u8], edition: &Edition) -> Cow<'a, [u8]> {
    let words = source.chunk_by(|a, b| is_word_byte(*a) == is_word_byte(*b));
    if edition.name == MALLOC || words.clone().all(|word| word != MALLOC.as_bytes()) {
        return Cow::Borrowed(source);
    }
    let exchanged = words.flat_map(|word| match str::from_utf8(word) {
        Ok(MALLOC) => SBRK.as_bytes(),
        Ok(SBRK) => MALLOC.as_bytes(),
        _ => word,
    });
    exchanged.copied().collect()
}
