//! What a file is, as far as its name tells.

use std::path::Path;

use crate::workflows::class::files::{Files, Node, has_extension};

/// The files that say how to build, each with its command. The first that is present decides.
pub const BUILD_FILES: [(&str, &str); 4] = [
    ("GNUmakefile", "make"),
    ("makefile", "make"),
    ("Makefile", "make"),
    ("dune-project", "dune build --root . --profile release"),
];

/// What a compiler is usually called, the likeliest first.
pub const COMPILER_NAMES: [&str; 4] = ["oatc", "main.native", "main.exe", "main.byte"];

const OBJECTS: &str = "class cma cmi cmo cmx cmxa o";
const DOCUMENTS: &str = "doc docx htm html jpeg jpg log md odt pages pdf png rtf tex txt";

/// Whether a build file or a compiler is at the top.
pub fn is_project(files: &Files) -> bool {
    let build_files = BUILD_FILES.into_iter().map(|(name, _)| name);
    (build_files.chain(COMPILER_NAMES)).any(|name| files.has(name))
}

pub fn has_compiler_name(path: &Path) -> bool {
    COMPILER_NAMES.iter().any(|name| path.ends_with(name))
}

pub fn is_makefile(path: &Path) -> bool {
    (BUILD_FILES.iter()).any(|(name, command)| *command == "make" && path.ends_with(name))
}

/// Whether it is for people to read.
pub fn is_document(path: &Path) -> bool {
    let is_readme = path
        .file_name()
        .is_some_and(|name| name.eq_ignore_ascii_case("readme"));
    is_readme || (has_extension(path, DOCUMENTS) && !path.ends_with("CMakeLists.txt"))
}

/// Whether an earlier build left this. It may be older than the source, so it is built anew.
/// Machine code counts only if it `may_be_the_compiler`, and is no library.
pub fn is_old_product(path: &Path, node: &Node, may_be_the_compiler: bool) -> bool {
    let Node::File(content) = node else {
        return false;
    };
    let is_library = path.to_string_lossy().contains(".so");
    has_extension(path, OBJECTS)
        || (has_compiler_name(path) && path.extension().is_some())
        || (may_be_the_compiler && !is_library && content.is_native())
}

/// Whether a text has the name of a file as a whole word.
pub fn mentions(text: &[u8], name: &str) -> bool {
    let text = String::from_utf8_lossy(text);
    let is_in_name = |c: char| c.is_alphanumeric() || "_-".contains(c);
    text.match_indices(name).any(|(at, _)| {
        let after = &text[at + name.len()..];
        let goes_on = after
            .strip_prefix('.')
            .unwrap_or(after)
            .starts_with(is_in_name);
        !goes_on && !text[..at].ends_with(is_in_name)
    })
}
