//! Recognises a compiler that cannot start, because the machine lacks something.

use std::sync::LazyLock;

use regex::bytes::Regex;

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
