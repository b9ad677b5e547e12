//! Splits assembly into statements, as the GNU assembler does.

/// These may stand as a statement of their own, and belong to the next instruction.
const PREFIXES: [&str; 7] = ["lock", "notrack", "rep", "repe", "repne", "repnz", "repz"];

pub(super) struct Statement {
    /// Its offset in the text.
    pub start: usize,
    pub kind: Kind,
    /// The label, or the directive or mnemonic in lower case.
    pub name: String,
    pub operands: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Label,
    Directive,
    Instruction,
}

pub(super) fn split(text: &[u8]) -> Vec<Statement> {
    let mut statements = Vec::new();
    // Where the statement starts, and its text so far without comments.
    let (mut start, mut words) = (0, Vec::new());
    let mut position = 0;
    while position <= text.len() {
        let rest = &text[position..];
        let piece = &rest[..piece_length(rest)];
        match piece {
            [b'#', ..] | [b'/', b'*', ..] => {}
            [b':'] if is_symbol(&words) => {
                statements.push(Statement::label(start, &words));
                words.clear();
            }
            [] | [b'\n' | b';'] => {
                let words_here = String::from_utf8_lossy(&words);
                if PREFIXES.contains(&words_here.trim()) {
                    words.push(b' ');
                } else {
                    statements.extend(Statement::other(start, &words_here));
                    words.clear();
                }
            }
            [space] if space.is_ascii_whitespace() && words.is_empty() => {}
            _ => {
                if words.is_empty() {
                    start = position;
                }
                words.extend(piece);
            }
        }
        position += piece.len().max(1);
    }
    statements
}

/// The length of the comment, string, character constant or single byte that `rest` starts with.
fn piece_length(rest: &[u8]) -> usize {
    let length = match rest {
        [b'#', ..] => rest.iter().position(|&byte| byte == b'\n'),
        [b'/', b'*', inside @ ..] => (inside.windows(2).position(|it| it == b"*/")).map(|n| n + 4),
        [b'"', ..] => {
            let mut end = 1;
            while let Some(&byte) = rest.get(end).filter(|&&byte| byte != b'"') {
                end += 1 + usize::from(byte == b'\\');
            }
            Some(end + 1)
        }
        [b'\'', b'\\', _, b'\'', ..] => Some(4),
        [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] => Some(3),
        [b'\'', ..] => Some(2),
        _ => Some(1),
    };
    length.unwrap_or(rest.len()).min(rest.len())
}

fn is_symbol(words: &[u8]) -> bool {
    let words = words.trim_ascii();
    let is_quoted = words.starts_with(b"\"");
    !words.is_empty() && (is_quoted || !words.iter().any(u8::is_ascii_whitespace))
}

impl Statement {
    fn label(start: usize, name: &[u8]) -> Self {
        Self {
            start,
            kind: Kind::Label,
            name: String::from_utf8_lossy(name.trim_ascii()).into(),
            operands: String::new(),
        }
    }

    /// `None` for an empty statement.
    fn other(start: usize, words: &str) -> Option<Self> {
        let mut rest = words.trim();
        let name = loop {
            let (word, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            rest = after.trim_start();
            if !PREFIXES.contains(&word) {
                break word.to_ascii_lowercase();
            }
        };
        let is_assignment = name.contains('=') || rest.starts_with('=');
        let kind = match name.chars().next()? {
            '.' => Kind::Directive,
            _ if is_assignment => Kind::Directive,
            _ => Kind::Instruction,
        };
        Some(Self {
            start,
            kind,
            name,
            operands: rest.into(),
        })
    }
}
