//! Splits assembly into statements, as the GNU assembler does.

/// These may stand as a statement of their own, and belong to the next instruction.
const PREFIXES: &str = "addr32 bnd cs data16 ds es fs gs lock notrack rep repe repne repnz repz rex \
    rex64 ss xacquire xrelease";

/// How the mnemonics of jumps and their like start.
const TRANSFERS: [&str; 8] = ["j", "call", "ret", "loop", "syscall", "int", "ud2", "hlt"];

pub(super) struct Statement {
    /// Its offset in the text.
    pub start: usize,
    pub kind: Kind,
    /// The label, or the directive or mnemonic in lower case. `a = b` counts as `.set a, b`.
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
    // Where a prefix starts that is still waiting for its instruction.
    let mut prefix = None;
    // Whether the line, or what follows its last `;` or label, has had only spaces.
    let mut is_fresh = true;
    let mut position = 0;
    while position <= text.len() {
        let rest = &text[position..];
        let piece = &rest[..piece_length(rest, is_fresh)];
        let is_comment =
            matches!(piece, [b'#', ..] | [b'/', b'*', ..]) || (is_fresh && piece.starts_with(b"/"));
        is_fresh &= piece.trim_ascii().is_empty();
        match piece {
            _ if is_comment && !piece.contains(&b'\n') => {}
            [b':'] if is_symbol(&words) => {
                statements.push(Statement::label(start, &words));
                words.clear();
                (is_fresh, prefix) = (true, None);
            }
            // A comment of several lines ends a statement too.
            [] | [b'\n' | b';' | 0] | [b'/', b'*', ..] => {
                let words_here = String::from_utf8_lossy(&words);
                if is_prefix(words_here.trim()) {
                    prefix = prefix.or(Some(start));
                } else if let Some(statement) = Statement::other(start, &words_here) {
                    if statement.name == ".end" {
                        break;
                    }
                    let start = prefix.take().unwrap_or(start);
                    statements.push(Statement { start, ..statement });
                }
                words.clear();
                is_fresh = !is_comment;
            }
            [space] if space.is_ascii_whitespace() && words.is_empty() => {}
            _ => {
                if words.is_empty() {
                    start = position;
                }
                // The character in a constant such as `'(` is no part of an address.
                words.extend(if piece[0] == b'\'' { b"0" } else { piece });
            }
        }
        position += piece.len().max(1);
    }
    statements
}

/// The length of the comment, string, character constant or single byte that `rest` starts with.
fn piece_length(rest: &[u8], is_fresh: bool) -> usize {
    let end_of_line = || rest.iter().position(|&byte| byte == b'\n');
    let length = match rest {
        [b'/', b'*', inside @ ..] => inside.windows(2).position(|it| it == b"*/").map(|n| n + 4),
        [b'#', ..] => end_of_line(),
        // Anywhere else it divides.
        [b'/', ..] if is_fresh => end_of_line(),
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

/// `{disp32}` and its like choose an encoding.
fn is_prefix(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let is_one = |word: &str| {
        let is_listed = PREFIXES.split(' ').any(|it| it == word);
        is_listed || word.starts_with("rex.") || word.starts_with('{')
    };
    !word.is_empty() && word.split_whitespace().all(is_one)
}

impl Statement {
    fn label(start: usize, name: &[u8]) -> Self {
        Self {
            start,
            kind: Kind::Label,
            name: String::from_utf8_lossy(name.trim_ascii()).replace('"', ""),
            operands: String::new(),
        }
    }

    /// `None` for an empty statement.
    fn other(start: usize, words: &str) -> Option<Self> {
        let assignment = words
            .split_once('=')
            .filter(|(it, _)| is_symbol(it.as_bytes()));
        let (name, operands) = match assignment.filter(|(it, _)| !it.contains('"')) {
            Some((symbol, value)) => (".set".into(), format!("{symbol},{value}")),
            None => {
                let mut rest = words.trim();
                loop {
                    let ends_word = |c: char| c.is_whitespace() || c == '/';
                    let (word, after) = rest.split_once(ends_word).unwrap_or((rest, ""));
                    rest = after.trim_start();
                    if !is_prefix(word) {
                        break (word.to_ascii_lowercase(), rest.into());
                    }
                }
            }
        };
        let kind = match name.chars().next()? {
            '.' => Kind::Directive,
            _ => Kind::Instruction,
        };
        Some(Self {
            start,
            kind,
            name,
            operands,
        })
    }

    /// Whether the next instruction may not be the one to run after it.
    pub fn is_transfer(&self) -> bool {
        self.kind == Kind::Instruction && TRANSFERS.iter().any(|it| self.name.starts_with(it))
    }
}
