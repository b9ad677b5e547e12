//! Variants: further ways of calling one compiler, each with more flags than its baseline.

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::base::text;

/// The name of the compiler as its profile calls it, with no further flags.
pub(crate) const BASELINE: &str = "baseline";

/// One `[[variant]]` of the course file.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "Stated")]
pub struct Variant {
    pub(crate) name: String,
    pub(crate) flags: Vec<Flag>,
}

/// A flag with its values, such as `--regalloc better`.
pub(crate) type Flag = Vec<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stated {
    name: String,
    flags: Vec<String>,
}

impl TryFrom<Stated> for Variant {
    type Error = anyhow::Error;

    /// However staff divide the words among the entries, a flag starts at each hyphen.
    fn try_from(
        Stated {
            name,
            flags: entries,
        }: Stated,
    ) -> Result<Self> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_+".contains(c);
        ensure!(
            name.starts_with(|c: char| c.is_ascii_alphanumeric()) && name.chars().all(is_plain),
            "`{name}` cannot name a variant: use letters, digits, `-`, `_` and `+`, and start \
             with a letter or digit"
        );
        ensure!(
            name != BASELINE,
            "`{BASELINE}` is the compiler with no further flags: give the variant another name"
        );
        let mut flags: Vec<Flag> = Vec::new();
        for entry in &entries {
            ensure!(
                !entry.contains(['\0', '–', '—']),
                "the flag {entry:?} has a typographic dash or a zero byte: type a plain `-`"
            );
            let words = shlex::split(entry);
            for word in words.with_context(|| format!("the flag {entry:?} has an open quote"))? {
                match flags.last_mut().filter(|_| !word.starts_with('-')) {
                    Some(flag) => flag.push(word),
                    None => flags.push(vec![word]),
                }
            }
        }
        ensure!(!flags.is_empty(), "the variant `{name}` has no flags");
        Ok(Self { name, flags })
    }
}

impl Variant {
    /// A sentence for a report.
    pub(crate) fn note(&self) -> String {
        let flags = spelled(&self.flags).join(" ");
        format!("Variant {} adds `{flags}`.", self.name)
    }
}

/// `None` for the baseline.
pub(crate) fn find<'a>(variants: &'a [Variant], name: &str) -> Result<Option<&'a Variant>> {
    let found = variants.iter().find(|variant| variant.name == name);
    let names = || variants.iter().map(|variant| variant.name.as_str());
    ensure!(
        found.is_some() || name == BASELINE,
        "the course file has no [[variant]] named `{name}`{}",
        text::suggestion(name, names())
    );
    Ok(found)
}

/// Each flag as it would be typed.
pub(crate) fn spelled<'a>(flags: impl IntoIterator<Item = &'a Flag>) -> Vec<String> {
    let spell = |flag: &Flag| text::shell_line(flag.iter().map(String::as_str));
    flags.into_iter().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::{Variant, spelled};

    #[test]
    fn a_flag_keeps_its_values_however_the_list_is_divided() {
        for flags in [
            r#"["-O1", "--regalloc better"]"#,
            r#"["-O1", "--regalloc", "better"]"#,
            r#"[" -O1  --regalloc better"]"#,
        ] {
            let variant: Variant = toml::from_str(&format!("name = 'v'\nflags = {flags}")).unwrap();
            assert_eq!(spelled(&variant.flags), ["-O1", "--regalloc better"]);
        }
    }
}
