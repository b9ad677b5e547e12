//! The derivation typeset as on paper: premises above a line, and the conclusion below it.
//!
//! A whole program's tree is far wider than a page. So it is cut into figures that fit, and a
//! premise whose proof is in another figure links to it.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use oat_reference::Validity;
use serde::Serialize;

use super::{Derivation, Node, line_starts};
use crate::base::text;
use crate::model::catalogue::Rule;
use crate::render::report::html::page;

/// The width of a figure in characters, and its height in inference lines.
const WIDTH: usize = 150;
const HEIGHT: usize = 7;

/// The space between two premises, and for the link to another figure.
const GAP: usize = 4;

/// Each line of the listing takes some hundreds of bytes until the page is written.
const MAX_LINES: usize = 1_000_000;

#[derive(Serialize)]
struct Page<'a> {
    path: &'a str,
    language: &'a str,
    notation: &'a str,
    verdict: String,
    stop: Option<Stop>,
    source: Vec<Line>,
    figures: Vec<Tree>,
    rules: Vec<&'a Rule>,
}

#[derive(Serialize)]
struct Stop {
    figure: usize,
    why: String,
    /// The explanation of the premise to blame.
    needed: &'static str,
}

#[derive(Serialize)]
struct Line {
    number: usize,
    text: String,
    /// The first figure that quotes this line.
    figure: Option<usize>,
    is_at_fault: bool,
}

#[derive(Serialize)]
struct Tree {
    judgement: String,
    /// Whether it is the catalogue's general form, and not about this program.
    is_general: bool,
    rule: Option<&'static str>,
    tooltip: String,
    line: Option<usize>,
    fails: bool,
    is_assumed: bool,
    is_stop: bool,
    premises: Vec<Tree>,
    /// The figure that proves it, and whether that is another than the one being drawn.
    figure: usize,
    is_elsewhere: bool,
    /// For the root of a figure, the figure that it is a premise in.
    used_in: Option<usize>,
}

pub fn render(derivation: &Derivation) -> Result<String> {
    let Derivation {
        nodes, catalogue, ..
    } = derivation;
    ensure!(
        line_starts(derivation.source.trim_ascii_end()).len() <= MAX_LINES,
        "the program has more than {MAX_LINES} lines, too many for a page"
    );
    let stop = derivation.stop();
    let layout = Layout::of(nodes, stop.as_ref().map(|(index, _)| *index));
    let used = BTreeSet::from_iter(nodes.iter().filter_map(|node| Some(&node.rule?.name)));
    let blamed = derivation
        .rejection
        .and_then(|it| catalogue.premise(it.premise()?.as_str()));
    let roots = (0..nodes.len()).filter(|&index| layout.starts_figure[index]);
    let context = Page {
        path: derivation.path,
        language: &catalogue.title,
        notation: &catalogue.notation,
        verdict: derivation.verdict(),
        stop: stop.map(|(index, why)| Stop {
            figure: layout.figure[index],
            why,
            needed: blamed.map_or("", |premise| &premise.explanation),
        }),
        source: listing(derivation, &layout),
        figures: roots.map(|root| layout.tree(root, true)).collect(),
        rules: catalogue
            .rules
            .iter()
            .filter(|it| used.contains(&it.name))
            .collect(),
    };
    page("derivation.html", &context)
}

/// The program, less the blank lines at its ends.
fn listing(derivation: &Derivation, layout: &Layout) -> Vec<Line> {
    let source = derivation.source.trim_ascii_end();
    let fault = derivation.rejection.map(|it| it.span.line(source));
    let starts = line_starts(source);
    let ends = starts[1..].iter().copied().chain([source.len()]);
    let line = |((&start, end), number)| Line {
        number,
        text: text::printable(source[start..end].trim_ascii_end()),
        figure: None,
        is_at_fault: fault == Some(number),
    };
    let mut lines = Vec::from_iter(starts.iter().zip(ends).zip(1..).map(line));
    for (node, &figure) in derivation.nodes.iter().zip(&layout.figure) {
        if let Some(line) = node.line.and_then(|number| lines.get_mut(number - 1)) {
            line.figure.get_or_insert(figure);
        }
    }
    lines
        .into_iter()
        .skip_while(|it| it.text.is_empty())
        .collect()
}

/// Where the tree is cut. Each list has an entry for each node.
struct Layout<'a> {
    nodes: &'a [Node],
    stop: Option<usize>,
    starts_figure: Vec<bool>,
    /// The number of the figure that holds the node's premises, counted from 1.
    figure: Vec<usize>,
    /// The number of the figure in which it is a premise.
    used_in: Vec<Option<usize>>,
}

impl<'a> Layout<'a> {
    fn of(nodes: &'a [Node], stop: Option<usize>) -> Self {
        let starts_figure = cuts(nodes);
        let (mut figure, mut used_in) = (vec![0; nodes.len()], vec![None; nodes.len()]);
        let mut numbers = 1..;
        for (index, node) in nodes.iter().enumerate() {
            let is_new = starts_figure[index];
            let number = if is_new {
                numbers.next()
            } else {
                used_in[index]
            };
            figure[index] = number.unwrap_or_default();
            node.parts.iter().for_each(|&part| used_in[part] = number);
        }
        Layout {
            nodes,
            stop,
            starts_figure,
            figure,
            used_in,
        }
    }

    /// It recurs no deeper than a figure is high.
    fn tree(&self, index: usize, is_root: bool) -> Tree {
        let node = &self.nodes[index];
        let is_elsewhere = self.starts_figure[index] && !is_root;
        let parts = if is_elsewhere { &[][..] } else { &node.parts };
        let premise = node
            .premise
            .map(|it| format!("{}: {}", it.id, it.explanation));
        Tree {
            judgement: judgement(node),
            is_general: node.claim.is_none(),
            rule: node.rule.map(|rule| rule.name.as_str()),
            tooltip: premise.unwrap_or_default(),
            line: node.line,
            fails: node.validity == Validity::Fails,
            is_assumed: node.validity == Validity::Assumed,
            is_stop: self.stop == Some(index) && !is_elsewhere,
            premises: parts.iter().map(|&part| self.tree(part, false)).collect(),
            figure: self.figure[index],
            is_elsewhere,
            used_in: self.used_in[index].filter(|_| is_root),
        }
    }
}

/// Starting from the leaves, moves the widest premises of each rule out until the rule fits.
fn cuts(nodes: &[Node]) -> Vec<bool> {
    let mut is_cut = Vec::from_iter(nodes.iter().map(|node| node.depth == 0));
    let own = Vec::from_iter(
        nodes
            .iter()
            .map(|node| judgement(node).chars().count() + GAP),
    );
    let (mut width, mut height) = (own.clone(), vec![1; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().rev() {
        let label = node.rule.map_or(0, |rule| rule.name.len());
        let mut row: usize = node.parts.iter().map(|&part| width[part]).sum();
        let mut widest_first = node.parts.clone();
        widest_first.sort_by_key(|&part| std::cmp::Reverse(width[part]));
        for part in widest_first {
            // A figure of one small rule would cost the reader more than a second row does.
            let is_small = height[part] <= 2 && width[part] < WIDTH / 2 || height[part] == 1;
            if !is_small && row + label > WIDTH || height[part] == HEIGHT {
                row -= width[part] - own[part];
                (is_cut[part], height[part]) = (true, 1);
            }
        }
        width[index] = row.max(own[index]) + label;
        height[index] += node
            .parts
            .iter()
            .map(|&part| height[part])
            .max()
            .unwrap_or(0);
    }
    is_cut
}

/// The claim, after the contexts and the turnstile of its rule.
fn judgement(node: &Node) -> String {
    let schema = node.schema();
    let Some(claim) = &node.claim else {
        return schema.to_owned();
    };
    let turnstile = schema.find('⊢');
    let end = turnstile.and_then(|at| Some(at + schema[at..].find(' ')? + 1));
    format!("{}{claim}", &schema[..end.unwrap_or(0)])
}
