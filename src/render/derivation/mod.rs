//! Shows why a program is well typed, or where it stops being so, as a tree of the rules used.

pub mod html;
pub mod terminal;

use oat_reference::{Analysis, Claim, Diagnostic, Inference, Span, Validity};

use crate::base::text;
use crate::model::catalogue::{Catalogue, Premise, Rule};

/// The most characters of source that a node quotes, and of types that it adds.
const QUOTE_WIDTH: usize = 44;
const TYPES_WIDTH: usize = 80;

/// A derivation in words, ready for either form.
pub struct Derivation<'a> {
    path: &'a str,
    source: &'a [u8],
    catalogue: &'static Catalogue,
    /// Each before its premises.
    nodes: Vec<Node>,
    rejection: Option<&'a Diagnostic>,
}

struct Node {
    depth: usize,
    rule: Option<&'static Rule>,
    premise: Option<&'static Premise>,
    /// What it says of this program, such as `x + 1 : int`, if more than the catalogue does.
    claim: Option<String>,
    /// The line of the source that the claim quotes.
    line: Option<usize>,
    validity: Validity,
    /// Its premises, as indices.
    parts: Vec<usize>,
}

impl<'a> Derivation<'a> {
    pub fn new(
        path: &'a str,
        source: &'a [u8],
        analysis: &'a Analysis,
        catalogue: &'static Catalogue,
    ) -> Self {
        let starts = line_starts(source);
        let line = |span: Span| starts.partition_point(|&start| start <= span.start as usize);
        let node = |it: &Inference| Node {
            depth: it.depth,
            rule: it.rule.and_then(|rule| catalogue.rule(rule.as_str())),
            premise: it.premise.and_then(|id| catalogue.premise(id.as_str())),
            claim: it.claim.as_ref().map(|claim| worded(claim, source)),
            line: it.claim.as_ref().and_then(|claim| claim.code).map(line),
            validity: it.validity,
            parts: Vec::new(),
        };
        let mut nodes = Vec::from_iter(analysis.tree.iter().map(node));
        let mut ancestors: Vec<usize> = Vec::new();
        for index in 0..nodes.len() {
            ancestors.truncate(nodes[index].depth);
            if let Some(&parent) = ancestors.last() {
                nodes[parent].parts.push(index);
            }
            ancestors.push(index);
        }
        Derivation {
            path,
            source,
            catalogue,
            nodes,
            rejection: analysis.rejection.as_ref(),
        }
    }

    /// The node at which the derivation stops, and why it does.
    fn stop(&self) -> Option<(usize, String)> {
        let rejection = self.rejection?;
        let fails = |node: &Node| node.validity == Validity::Fails;
        let why = match rejection.mismatch.as_deref() {
            Some((expected, found)) => {
                format!("{}: expected {expected}, found {found}", rejection.message)
            }
            None => rejection.message.clone(),
        };
        Some((self.nodes.iter().rposition(fails)?, text::one_line(why)))
    }

    fn verdict(&self) -> String {
        let path = text::one_line(self.path);
        let Some(rejection) = self.rejection else {
            let uses = self.nodes.iter().filter(|node| node.rule.is_some()).count();
            let is_assumed = |node: &Node| node.validity == Validity::Assumed;
            let is = match self.nodes.iter().any(is_assumed) {
                true => "is accepted by the mutant",
                false => "is well typed",
            };
            return format!("{path} {is}, in {}.", text::count(uses, "step"));
        };
        let line = rejection.span.line(self.source);
        let premise = rejection.premise().map_or("", |premise| premise.as_str());
        format!("{path} is not well typed: the premise {premise} fails on line {line}.")
    }
}

impl Node {
    /// What the catalogue says in general.
    fn schema(&self) -> &'static str {
        let conclusion = self.rule.map(|rule| rule.conclusion.as_str());
        let judgement = self.premise.map(|premise| premise.judgement.as_str());
        conclusion.or(judgement).unwrap_or_default()
    }
}

/// Lines end in LF, CRLF or CR, as they do for a diagnostic.
fn line_starts(source: &[u8]) -> Vec<usize> {
    let ends_line = |at: usize| match source[at] {
        b'\r' => source.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    let starts = (0..=source.len()).filter(|&at| at == 0 || ends_line(at - 1));
    starts.collect()
}

fn worded(claim: &Claim, source: &[u8]) -> String {
    let code = claim
        .code
        .and_then(|it| source.get(it.start as usize..it.end as usize));
    let mut lines = code
        .unwrap_or_default()
        .split(|byte| b"\r\n".contains(byte));
    let first = lines.next().unwrap_or_default().trim_ascii_end();
    let mut quote = shortened(
        &text::one_line(&first[..first.len().min(4 * QUOTE_WIDTH + 4)]),
        QUOTE_WIDTH,
    );
    if lines.next().is_some() && !quote.ends_with('…') {
        quote += " …";
    }
    let [before, after] = [&claim.before, &claim.after].map(|it| shortened(it, TYPES_WIDTH));
    before + &quote + &after
}

fn shortened(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
