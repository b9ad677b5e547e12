//! Text as people save it, and bytes as people can read them.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::de::DeserializeOwned;

/// Reads a file that a person wrote. See [`decode`].
pub fn read(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(decode(&bytes))
}

/// Decodes UTF-8, UTF-16 or Latin-1, drops byte-order marks, and ends every line in LF.
pub fn decode(bytes: &[u8]) -> String {
    // A file that went through two converters can have CR CR LF.
    decode_with_line_ends(bytes)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// Like [`decode`], but the lines end as they did.
pub(crate) fn decode_with_line_ends(bytes: &[u8]) -> String {
    let text = decode_mixed(&narrow(bytes));
    // A converter may add a second byte-order mark, or a DOS end-of-file mark.
    let text = text.trim_start_matches('\u{feff}');
    text.trim_end_matches('\u{1a}').into()
}

/// What to tell the author of a file that is in a code page, since nothing says which.
pub(crate) fn doubt_about_encoding(path: &Path, bytes: &[u8]) -> Option<String> {
    let bytes = narrow(bytes);
    let at = str::from_utf8(&bytes).err()?.valid_up_to();
    let (before, after) = bytes.split_at(at);
    let line = 1 + decode(before).matches('\n').count();
    let ends_value = |byte: &u8| b"\r\n\t,;=\"".contains(byte);
    let value = [
        before.rsplit(ends_value).next()?,
        after.split(ends_value).next()?,
    ]
    .concat();
    Some(format!(
        "{} is not in the encoding UTF-8, so it was read as Windows-1252, which gives `{:.40}` on \
         line {line}. If that is wrong, it is in another code page: save it as UTF-8.",
        path.display(),
        decode_mixed(&value).trim()
    ))
}

/// Drops a byte-order mark and turns UTF-16 into UTF-8. Any other bytes stay as they are.
pub fn narrow(bytes: &[u8]) -> Cow<'_, [u8]> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding == UTF_8 {
        return bytes.into();
    }
    let (text, _) = encoding.decode_without_bom_handling(bytes);
    text.into_owned().into_bytes().into()
}

/// Every file that we read starts with ASCII, which UTF-16 pairs with zeros.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// Reads as Latin-1 only what is not UTF-8, since one file may have been through two editors.
fn decode_mixed(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// Parses TOML, and points out what a word processor put there if that is why it fails.
pub fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    toml::from_str(text).map_err(|error| {
        let start = error.span().map_or(text.len(), |span| span.start);
        let rest = text.get(start..).and_then(|rest| rest.lines().next());
        let culprit = rest.into_iter().flat_map(str::chars).find_map(|c| match c {
            '\u{a0}' => Some("a no-break space"),
            '“' | '”' | '‘' | '’' => Some("a curly quote"),
            _ => None,
        });
        match culprit {
            Some(what) => anyhow!("{error}The line has {what}: type it again as plain text."),
            None => error.into(),
        }
    })
}

/// GitHub Actions takes this for the start of a command, anywhere in a line of the log.
pub const WORKFLOW_COMMAND: &str = "##[";

/// Untrusted bytes as text that cannot act on a terminal or a CI log. Only LF and tab stay as they are.
pub fn printable(bytes: impl AsRef<[u8]>) -> String {
    escape(bytes.as_ref(), |c| matches!(c, '\n' | '\t'))
}

/// Like [`printable`], but on one line: LF and tab are escaped too.
pub fn one_line(bytes: impl AsRef<[u8]>) -> String {
    escape(bytes.as_ref(), |_| false)
}

fn escape(bytes: &[u8], keep: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                c if keep(c) || !is_invisible(c) => text.push(c),
                '\n' | '\r' | '\t' => text.extend(c.escape_default()),
                '\0'..='\x7f' => _ = write!(text, "\\x{:02x}", u32::from(c)),
                _ => text.extend(c.escape_unicode()),
            }
        }
        for byte in chunk.invalid() {
            _ = write!(text, "\\x{byte:02x}");
        }
    }
    text.replace(WORKFLOW_COMMAND, "##\\x5b")
}

/// Controls, unusual spaces, marks that reorder or hide text, and what XML forbids.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// The first 128 bits of a digest, in hexadecimal.
pub fn hex(digest: &[u8]) -> String {
    digest.iter().take(16).map(|b| format!("{b:02x}")).collect()
}

/// A command line that a shell reads back as these words.
pub fn shell_line<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let quoter = shlex::Quoter::new().allow_nul(true);
    quoter.join(words).unwrap_or_default()
}

/// "1 case", "2 cases".
pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// "; did you mean `X`?" if one of `names` is close to `wrong`, or else nothing.
pub fn suggestion<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let wrong = wrong.to_lowercase();
    let likeness = |name: &str| strsim::jaro_winkler(&wrong, &name.to_lowercase());
    let closest = names
        .into_iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    match closest {
        Some(name) if likeness(name) > 0.8 => format!("; did you mean `{name}`?"),
        _ => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "/* café */\nint x;\n";
        let utf16 = |to_bytes: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
            let marked = format!("{mark}{text}");
            marked.encode_utf16().flat_map(to_bytes).collect()
        };
        for saved in [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            b"/* caf\xe9 */\nint x;\n".to_vec(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
            utf16(u16::to_be_bytes, ""),
        ] {
            assert_eq!(decode(&saved), text, "{saved:?}");
        }
    }

    #[test]
    fn only_a_code_page_is_doubted() {
        let doubt = |bytes: &[u8]| doubt_about_encoding(Path::new("r.csv"), bytes);
        let polish = doubt(b"id,name\r\n1,Pawe\xb3 X,2\r\n").unwrap();
        assert!(polish.contains("`Pawe³ X` on line 2"), "{polish}");
        assert_eq!(doubt("Paweł".as_bytes()), None);
        assert_eq!(doubt(b"\xff\xfeP\0\x42\x01"), None);
    }

    #[test]
    fn invisible_bytes_are_spelled_out() {
        assert_eq!(printable(b"\x1b[1m\xff\r\n"), "\\x1b[1m\\xff\\r\n");
        assert_eq!(one_line("é\u{202e}\n"), "é\\u{202e}\\n");
    }
}
