//! A derivation as a tree, for people to read. It is recorded only on request.

use std::fmt::{self, Display, Write};

use super::diagnostic::Span;
use super::limits::MAX_TREE_NODES;
use super::rules::{PremiseId, RuleId};

/// Each text of a claim is cut after this many bytes, since a type can be as long as the program.
const CLAIM_BYTES: usize = 256;

/// One node of a derivation: a use of a rule, or a premise that no rule proves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inference {
    /// The nodes that follow it and are one deeper are its premises.
    pub depth: usize,
    /// The premise that it stands for.
    pub premise: Option<PremiseId>,
    pub rule: Option<RuleId>,
    /// `None` if it says no more than the rule's conclusion, or the premise, says in general.
    pub claim: Option<Claim>,
    pub validity: Validity,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Validity {
    #[default]
    Holds,
    Fails,
    /// It fails, but a mutant has switched it off.
    Assumed,
}

/// What is said of a part of the program, such as `x + 1 : int`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Claim {
    pub before: String,
    /// The source to quote between the two texts.
    pub code: Option<Span>,
    pub after: String,
}

impl Claim {
    pub(crate) fn text(text: impl Display) -> Option<Self> {
        Some(Claim {
            before: shortened(text),
            ..Claim::default()
        })
    }

    pub(crate) fn quoting(before: &str, code: Span, after: impl Display) -> Option<Self> {
        Some(Claim {
            before: before.into(),
            code: Some(code),
            after: shortened(after),
        })
    }

    /// `code : t`, if a type was found.
    pub(crate) fn typed<E>(code: Span, found: &Result<impl Display, E>) -> Option<Self> {
        match found {
            Ok(t) => Claim::quoting("", code, format_args!(" : {t}")),
            Err(_) => Claim::quoting("", code, " : ?"),
        }
    }
}

fn shortened(text: impl Display) -> String {
    struct Start(String);
    impl Write for Start {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            more.chars()
                .try_for_each(|c| match self.0.len() < CLAIM_BYTES {
                    true => self.0.write_char(c),
                    false => Err(fmt::Error),
                })
        }
    }
    let mut start = Start(String::new());
    if write!(start, "{text}").is_err() {
        start.0.push('…');
    }
    start.0
}

#[derive(Default)]
struct Node {
    inference: Inference,
    parts: Vec<Node>,
}

/// Why a node is open.
#[derive(Clone, Copy, PartialEq)]
enum Opened {
    Premise,
    Judgement,
    /// A rule that was used with no judgement of its own. It ends with what encloses it.
    Rule,
}

/// Builds the tree from the calls that a type checker makes to its derivation.
#[derive(Default)]
pub(crate) struct Recorder {
    roots: Vec<Node>,
    open: Vec<(Opened, Node)>,
    /// How many nodes are complete.
    size: usize,
}

impl Recorder {
    pub fn is_too_large(&self) -> bool {
        self.size > MAX_TREE_NODES
    }

    pub fn rule(&mut self, rule: RuleId) {
        // A rule that is used again is the next item of a list, which is shown flat.
        if self.top_rule() == Some(rule) {
            self.close_rule();
        }
        match self.open.last_mut() {
            Some((Opened::Judgement, node)) if node.inference.rule.is_none() => {
                node.inference.rule = Some(rule);
            }
            _ => self.push(Opened::Rule).rule = Some(rule),
        }
    }

    pub fn open_premise(&mut self, premise: PremiseId) {
        while self.top_rule().is_some_and(|rule| rule != premise.rule()) {
            self.close_rule();
        }
        self.push(Opened::Premise).premise = Some(premise);
    }

    /// What proves a premise takes its place, unless the premise fails for a reason of its own.
    pub fn close_premise(&mut self, validity: Validity) {
        let mut node = self.pop();
        let is_underived =
            |part: &Node| part.inference.rule.is_none() && part.inference.premise.is_none();
        if let Some(underived) = node.parts.pop_if(|last| is_underived(last)) {
            node.inference.claim = underived.inference.claim;
            self.size -= 1;
        }
        if node.parts.is_empty() || validity != node.validity_of_parts() {
            node.inference.validity = validity;
            self.size += 1;
            return self.siblings().push(node);
        }
        for mut part in node.parts {
            part.inference.premise = part.inference.premise.or(node.inference.premise);
            self.siblings().push(part);
        }
    }

    pub fn open_judgement(&mut self) {
        self.push(Opened::Judgement);
    }

    pub fn close_judgement(&mut self, claim: Option<Claim>) {
        let mut node = self.pop();
        if node.inference.rule.is_none() && !node.parts.is_empty() {
            return self.siblings().extend(node.parts);
        }
        node.inference.claim = claim;
        self.conclude(node);
    }

    /// Each node before its premises. A list, unlike a deep tree, is safe on any stack.
    pub fn finish(mut self) -> Vec<Inference> {
        while self.top_rule().is_some() {
            self.close_rule();
        }
        let mut pending = Vec::from_iter(self.roots.into_iter().rev().map(|root| (0, root)));
        let mut inferences = Vec::new();
        while let Some((depth, Node { inference, parts })) = pending.pop() {
            inferences.push(Inference { depth, ..inference });
            pending.extend(parts.into_iter().rev().map(|part| (depth + 1, part)));
        }
        inferences
    }

    fn push(&mut self, why: Opened) -> &mut Inference {
        self.open.push((why, Node::default()));
        let last = self.open.len() - 1;
        &mut self.open[last].1.inference
    }

    /// The innermost premise or judgement.
    fn pop(&mut self) -> Node {
        while self.top_rule().is_some() {
            self.close_rule();
        }
        self.open.pop().map(|(_, node)| node).unwrap_or_default()
    }

    fn top_rule(&self) -> Option<RuleId> {
        let (why, node) = self.open.last()?;
        node.inference.rule.filter(|_| *why == Opened::Rule)
    }

    fn close_rule(&mut self) {
        if let Some((_, node)) = self.open.pop() {
            self.conclude(node);
        }
    }

    fn conclude(&mut self, mut node: Node) {
        node.inference.validity = node.validity_of_parts();
        self.size += 1;
        self.siblings().push(node);
    }

    fn siblings(&mut self) -> &mut Vec<Node> {
        match self.open.last_mut() {
            Some((_, parent)) => &mut parent.parts,
            None => &mut self.roots,
        }
    }
}

impl Node {
    fn validity_of_parts(&self) -> Validity {
        let fails = |part: &Node| part.inference.validity == Validity::Fails;
        match self.parts.iter().any(fails) {
            true => Validity::Fails,
            false => Validity::Holds,
        }
    }
}
