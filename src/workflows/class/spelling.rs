//! Compares names and ids as platforms, spreadsheets and file systems alter them.

use std::sync::LazyLock;

use regex::Regex;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What browsers, file managers and Canvas add to the stem of a name that is already taken.
static COPY_MARK: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)([ _+]?[(\[][0-9]{1,3}[)\]]|( -)? copy|_copy|[- ][0-9]{1,2})$"));
/// A whole number as a spreadsheet shows it: `0123`, `123.0`, `1,234`.
static NUMBER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^([0-9]{1,3}([,.'’\s][0-9]{3})+|[0-9]+)([.,]00?)?$"));
static ROUNDED: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$"));

pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

/// A person's or a group's name, without case, accents or punctuation.
#[derive(Clone, Default)]
pub struct Name {
    text: String,
    words: Vec<String>,
    /// The letters, starting from each word in turn: the family name may come first or last.
    turns: Vec<String>,
    /// The words without the letters that a wrong encoding garbles.
    ascii_words: Vec<String>,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let words = words(text);
        let turn = |start| [&words[start..], &words[..start]].concat().concat();
        Self {
            text: composed(text.trim()),
            turns: (0..words.len()).map(turn).collect(),
            ascii_words: self::words(&String::from_iter(text.nfc().filter(is_safe_ascii))),
            words,
        }
    }

    /// Whether the names are one person's, as far as names can tell.
    pub fn is(&self, other: &Self) -> bool {
        let turns_into = |a: &Self, b: &Self| b.turns.first().is_some_and(|b| a.turns.contains(b));
        turns_into(self, other) || turns_into(other, self)
    }

    /// Names that are one person's, or have the same words or letters, share one of these.
    pub fn forms(&self) -> impl Iterator<Item = &String> {
        let text = Some(&self.text).filter(|it| !it.is_empty());
        self.turns.iter().chain(text)
    }

    /// Whether the names are close enough to confirm an id: one may have a middle name more.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let within = |a: &[String], b: &[String]| a.len() > 1 && a.iter().all(|w| b.contains(w));
        let (own, others) = (&self.ascii_words, &other.ascii_words);
        self.is(other)
            || within(&self.words, &other.words)
            || within(&other.words, &self.words)
            || (own.concat().len() > 3 && own.concat() == others.concat())
    }

    pub fn is_exactly(&self, other: &Self) -> bool {
        self.text == other.text
    }

    /// Whether the words are the same and in the same order, as a group's must be.
    pub fn has_the_words_of(&self, other: &Self) -> bool {
        self.is_exactly(other) || (!self.words.is_empty() && self.words == other.words)
    }

    /// The same, where the spaces may be gone.
    pub fn has_the_letters_of(&self, other: &Self) -> bool {
        !self.turns.is_empty() && self.turns.first() == other.turns.first()
    }
}

/// An encoding that lacks a letter writes a question mark for it.
fn is_safe_ascii(c: &char) -> bool {
    c.is_ascii() && *c != '?'
}

fn words(text: &str) -> Vec<String> {
    let bare = text.nfkd().filter(|c| !is_accent(*c) && !"'’".contains(*c));
    let bare: String = bare.flat_map(char::to_lowercase).collect();
    let words = bare.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
    words.filter(|w| !w.is_empty()).map(Into::into).collect()
}

/// In other scripts than Latin, Greek and Cyrillic, a combining mark may be a vowel.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

pub fn letters(text: &str) -> String {
    words(text).concat()
}

/// The form that macOS and every other system agree on.
pub fn composed(text: &str) -> String {
    text.nfc().collect()
}

/// An id, login or address as it was before a spreadsheet showed it, leading zeros aside.
/// Empty if digits were lost, as in `1.23457E+11`.
pub fn restored(cell: &str) -> String {
    let is_padding = |c: char| c.is_whitespace() || "\u{200b}\u{feff}".contains(c);
    let cell = cell.trim_matches(is_padding);
    let formula = cell.strip_prefix("=\"").and_then(|c| c.strip_suffix('"'));
    let cell = formula.or(cell.strip_prefix('\'')).unwrap_or(cell);
    match NUMBER.captures(cell) {
        Some(number) => number[1].replace(|c: char| !c.is_ascii_digit(), ""),
        None if is_rounded(cell) => String::new(),
        None => cell.into(),
    }
}

pub fn is_rounded(cell: &str) -> bool {
    ROUNDED.is_match(cell.trim())
}

/// Equal for two spellings of one id, login or address.
pub fn key(id: &str) -> String {
    let id = composed(&restored(id)).to_lowercase();
    match id.parse::<u128>() {
        Ok(number) => number.to_string(),
        Err(_) => id,
    }
}

/// The stem without the last mark of a copy: `main` for `main (1)`, `main-2` or `main copy`.
pub fn without_copy_mark(stem: &str) -> Option<&str> {
    let start = COPY_MARK.find(stem)?.start();
    (start > 0).then(|| &stem[..start])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_id_survives_a_spreadsheet_unless_digits_are_lost() {
        for shown in [
            "0012345",
            "12345.0",
            "12,345",
            "12.345",
            "=\"12345\"",
            "'12345",
            " 12345\u{a0}",
        ] {
            assert_eq!(key(shown), "12345", "{shown}");
        }
        assert_eq!(key("1.23457E+11"), "");
        assert_eq!(key("AA123"), "aa123");
    }

    #[test]
    fn a_name_survives_platforms_and_file_systems() {
        let name = Name::new("Élève d'Un");
        for spelled in [
            "E\u{301}le\u{300}ve d'Un",
            "dUn, Eleve",
            "dunélève",
            "eleve_dun",
        ] {
            assert!(name.is(&Name::new(spelled)), "{spelled}");
        }
        for garbled in ["Ã‰lÃ¨ve d'Un", "?l?ve d'Un", "Élève Marie d'Un"] {
            let garbled = Name::new(garbled);
            assert!(name.agrees_with(&garbled) && !name.is(&garbled));
        }
        assert!(!name.agrees_with(&Name::new("Élève Deux")));
        assert!(!Name::new("").is(&Name::new("-")));
    }
}
