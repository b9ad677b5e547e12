//! The limits on source programs, and the stack that makes them safe.

use super::diagnostic::{Diagnostic, Span};

/// The largest source file, in bytes. Compiling can take 300 times as much, and must fit in 4 GB.
pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// The most nodes of a derivation that is recorded as a tree. Since each use of a large type
/// brings its own subtree, the size of the source does not bound them.
pub(crate) const MAX_TREE_NODES: usize = 1_000_000;

/// The deepest syntax tree. Each operator of a chain such as `a + b + c` is one level.
pub const MAX_NESTING: usize = 10_000;

/// Enough stack for any pass over a tree of depth [`MAX_NESTING`], in an unoptimised build too.
pub const STACK_BYTES: usize = 256 << 20;

/// Runs `pass` on a stack that is deep enough, whatever thread calls it.
pub(crate) fn with_stack<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, pass)
}

pub(crate) fn check_size(source: &[u8]) -> Result<(), Diagnostic> {
    if source.len() <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let message = format!("the file is larger than {} MiB", MAX_SOURCE_BYTES >> 20);
    Err(Diagnostic::limit(Span::default(), message))
}

pub(crate) fn check_nesting(depth: usize, span: Span) -> Result<(), Diagnostic> {
    if depth <= MAX_NESTING {
        return Ok(());
    }
    let message = format!("the program nests more than {MAX_NESTING} levels deep");
    Err(Diagnostic::limit(span, message))
}

pub(crate) fn tree_too_large() -> Diagnostic {
    let message = format!("the derivation has more than {MAX_TREE_NODES} steps, too many to show");
    Diagnostic::limit(Span::default(), message)
}
