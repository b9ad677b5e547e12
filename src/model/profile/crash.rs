//! The one definition of a crash, for every profile that does not give its own.
//!
//! Compilers often reject a program by raising an exception, and Java and Python exit with 1
//! either way. So a crash is told by the errors that nobody raises on purpose.

use std::sync::LazyLock;

use regex::bytes::Regex;

const UNINTENDED: &str = r"(?mx)
  # Java, whether the exception escapes or its name is printed
    \b(NullPointer|ClassCast|\w*IndexOutOfBounds|EmptyStack|ConcurrentModification|NumberFormat)
        Exception\b
  | \b(StackOverflow|OutOfMemory|NoClassDefFound|UnsupportedClassVersion)Error\b
  | \bjava\.(lang|util|io)\.
        ( Arithmetic | NoSuchElement | UnsupportedOperation | FileNotFound | Assertion
        | NoSuchMethod | NoSuchField | AbstractMethod | ExceptionInInitializer )
  | ^Error:\ (Could\ not\ (find\ or\ load|create\ the\ Java)|LinkageError)
  | ^Error:\ Unable\ to\ (access\ jarfile|initialize\ main)
  | ^Error\ occurred\ during\ initialization\ of
  # Java, where only the exception's message is printed
  | \bbecause\ .*\ is\ null$
  | \b(Index|Range)\ .*\ out\ of\ bounds\ for\ length\ \d
  | \bString\ index\ out\ of\ range
  | \bcannot\ be\ cast\ to\ class\b
  # Python
  | ^( Attribute | Index | Key | Recursion | UnboundLocal | ZeroDivision | Import | ModuleNotFound
     | Memory | NotImplemented )Error\b
  | 'NoneType'\ object
  | \blist\ index\ out\ of\ range
  # OCaml and Rust
  | ^Fatal\ error:\ exception:?\ (Stdlib\.)?
        (Not_found|Match_failure|Assert_failure|Invalid_argument|Stack_overflow|Out_of_memory)
  | ^thread\ '[^']*'\ (\(\d+\)\ )?(panicked\ at|has\ overflowed)
";

/// How loaders, shells and interpreters say that something is not installed. The one group that
/// takes part in a match names it.
const NOT_INSTALLED: &str = r#"(?mx)
    ^\S*env:\ \W*([^'’:\n]+)\W*:\ No\ such\ file
  | ^.*:\ (?:line\ )?\d+:\ (?:exec:\ )?([^:\n]+):\ (?:command\ )?not\ found$
  | ^.*:\ line\ \d+:\ (?:exec:\ )?([^:\n]+):\ No\ such\ file\ or\ directory$
  | :\ ([^:\n]+):\ bad\ interpreter
  | :\ error\ while\ loading\ shared\ libraries:\ ([^:\n]+):
  | :\ version\ `([^'\n]+)'\ not\ found\ \(required\ by
  | :\ symbol\ lookup\ error:\ .*undefined\ symbol:\ (\S+)
  | (?:^ModuleNotFoundError|^ImportError|python[\d.]*):\ No\ module\ named\ '?([\w.]+)
  | ^ImportError:\ cannot\ import\ name\ '(\w+)'
  | ^ImportError:\ (\S+):\ cannot\ open\ shared\ object
  | ^Error(?:\ \[\w+\])?:\ Cannot\ find\ (?:module|package)\ '([^'\n]+)'
  | ^Can't\ locate\ (\S+)\ in\ @INC
  | \bcannot\ load\ such\ file\ --\ (\S+)\ \(LoadError\)
  | \bNoClassDefFoundError:\ (\S+)
  | ^Error:\ Could\ not\ find\ or\ load\ main\ class\ (\S+)
  | \bcompiled\ by\ (a\ more\ recent\ version\ of\ the\ Java\ Runtime)
  | ^Fatal\ error:\ cannot\ load\ shared\ library\ (\S+)
"#;

static MISSING: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(NOT_INSTALLED).expect("the pattern is valid"));

pub(super) fn is_crash(messages: &[u8]) -> bool {
    static CRASH: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(UNINTENDED).expect("the pattern is valid"));
    !messages.is_empty() && CRASH.is_match(messages)
}

/// The interpreter, command, module or library that these messages say is not there.
pub(crate) fn missing_from_machine(messages: &[u8]) -> Option<String> {
    let name = MISSING
        .captures(messages)?
        .iter()
        .skip(1)
        .flatten()
        .next()?;
    Some(String::from_utf8_lossy(name.as_bytes()).into())
}
