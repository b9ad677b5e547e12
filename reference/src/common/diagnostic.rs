//! Why the reference refuses a program, and how that is shown.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::rules::PremiseId;

/// A range of bytes in the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Offsets fit, because sources are limited to far less than 4 GiB.
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    /// The line, counted from 1, on which the span starts. Lines end in LF, CRLF or CR.
    pub fn line(self, source: &[u8]) -> usize {
        let ends_line = |i: &usize| match source[*i] {
            b'\r' => source.get(i + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let start = source.len().min(self.start as usize);
        1 + (0..start).filter(ends_line).count()
    }
}

/// A reason to refuse a program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("error[{}]: {message}", self.code())]
pub struct Diagnostic {
    pub kind: DiagnosticKind,
    pub span: Span,
    pub message: String,
    /// The type that was expected, and the type that was found.
    pub mismatch: Option<Box<(String, String)>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DiagnosticKind {
    Syntax,
    Type {
        /// The premise to blame.
        premise: PremiseId,
        /// Every premise that failed with it, from the innermost to the root of the derivation.
        trail: Vec<PremiseId>,
    },
    /// The program may be fine, but it is past one of the reference's [limits](crate::limits).
    Limit,
    /// The program is not rejected, but cannot be built or run: it has no entry point, say.
    Unsupported,
}

/// How much of a long line is shown on each side of the fault.
const EXCERPT_BYTES: usize = 200;

/// How many enclosing premises are named.
const CONTEXT_PREMISES: usize = 3;

impl Diagnostic {
    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(DiagnosticKind::Syntax, span, message.into())
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>) -> Self {
        Self::new(DiagnosticKind::Limit, span, message.into())
    }

    pub(crate) fn unsupported(span: Span, message: impl Into<String>) -> Self {
        Self::new(DiagnosticKind::Unsupported, span, message.into())
    }

    fn new(kind: DiagnosticKind, span: Span, message: String) -> Self {
        Self {
            kind,
            span,
            message,
            mismatch: None,
        }
    }

    /// Whether the specification rules the program out, as opposed to the reference giving up.
    pub fn is_rejection(&self) -> bool {
        matches!(
            self.kind,
            DiagnosticKind::Syntax | DiagnosticKind::Type { .. }
        )
    }

    /// The premise to blame for a type error.
    pub fn premise(&self) -> Option<PremiseId> {
        match self.kind {
            DiagnosticKind::Type { premise, .. } => Some(premise),
            _ => None,
        }
    }

    /// Every premise that failed, innermost first. Empty unless this is a type error.
    pub fn trail(&self) -> &[PremiseId] {
        match &self.kind {
            DiagnosticKind::Type { trail, .. } => trail,
            _ => &[],
        }
    }

    /// What stands between the brackets of `error[...]`.
    pub fn code(&self) -> &'static str {
        match self.kind {
            DiagnosticKind::Syntax => "syntax",
            DiagnosticKind::Type { premise, .. } => premise.rule().as_str(),
            DiagnosticKind::Limit => "limit",
            DiagnosticKind::Unsupported => "unsupported",
        }
    }

    /// The message with its source line, as `oat-ref` prints it. It has no final newline.
    pub fn render(&self, path: &str, source: &[u8], colour: bool) -> String {
        let title = Level::ERROR.primary_title(&self.message).id(self.code());
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        if !self.is_rejection() && self.span == Span::default() {
            let note = Level::NOTE.message(format!("in {path}"));
            return renderer.render(&[title.element(note)]);
        }

        let (span, excerpt, marked) = self.excerpt(source);
        let label = self
            .mismatch
            .as_deref()
            .map(|(expected, found)| format!("expected {expected}, found {found}"));
        let snippet = Snippet::source(excerpt)
            .path(path)
            .line_start(span.line(source))
            .annotation(AnnotationKind::Primary.span(marked).label(label));
        let notes = self.notes().into_iter().map(|n| Level::NOTE.message(n));
        renderer.render(&[title.element(snippet).elements(notes)])
    }

    /// Where the fault is shown, the first line of it as text, and the part of that text to mark.
    fn excerpt(&self, source: &[u8]) -> (Span, String, std::ops::Range<usize>) {
        // A fault at the end of the file is shown after the last token, not on an empty line.
        let start = (self.span.start as usize).min(source.trim_ascii_end().len());
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let before = source[..start].rsplit(is_line_end).next().unwrap_or(&[]);
        let before = &before[before.len().saturating_sub(EXCERPT_BYTES)..];
        let rest = source[start..].split(is_line_end).next().unwrap_or(&[]);
        let rest = &rest[..rest.len().min(EXCERPT_BYTES)];
        let width = self.span.end.saturating_sub(self.span.start) as usize;
        let (fault, after) = rest.split_at(width.min(rest.len()));

        let [before, fault, after] = [before, fault, after].map(String::from_utf8_lossy);
        let marked = before.len()..before.len() + fault.len();
        let excerpt = format!("{before}{fault}{after}");
        (Span::new(start, start), excerpt, marked)
    }

    fn notes(&self) -> Vec<String> {
        let Some(premise) = self.premise() else {
            return Vec::new();
        };
        let mut notes = vec![format!("the premise {premise} does not hold")];
        let enclosing = self.trail().iter().skip_while(|p| **p != premise).skip(1);
        let context: Vec<_> = enclosing
            .take(CONTEXT_PREMISES)
            .map(|p| p.as_str())
            .collect();
        if !context.is_empty() {
            notes.push(format!("needed by {}", context.join(", for ")));
        }
        notes
    }
}
