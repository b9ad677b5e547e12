//! The derivation as an outline: each conclusion, with its premises indented below it.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use oat_reference::Validity;

use super::{Derivation, Node};

const RULE: Style = AnsiColor::Blue.on_default().bold();
const FAILING: Style = AnsiColor::Red.on_default().bold();
const FAINT: Style = Style::new().dimmed();

/// Past this depth, a number stands for the outer levels, so that lines stay short.
const MOST_LEVELS: usize = 40;

pub fn render(derivation: &Derivation) -> String {
    let (nodes, stop) = (&derivation.nodes, derivation.stop());
    let last_line = nodes.iter().filter_map(|node| node.line).max();
    let gutter = last_line.unwrap_or(0).to_string().len();
    let mut out = String::new();
    // For each level below the root, how many of its nodes are still to come.
    let mut to_come: Vec<usize> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        to_come.truncate(node.depth);
        if let Some(siblings) = to_come.last_mut() {
            *siblings -= 1;
        }
        let line = node.line.map_or(String::new(), |line| line.to_string());
        _ = write!(
            out,
            "{FAINT}{line:>gutter$} {}{FAINT:#}",
            branches(&to_come)
        );
        describe(&mut out, node);
        if let Some((_, why)) = stop.as_ref().filter(|(at, _)| *at == index) {
            _ = write!(out, "  {FAILING}← {why}{FAILING:#}");
        }
        out.push('\n');
        to_come.push(node.parts.len());
    }
    _ = writeln!(out, "\n{}", derivation.verdict());
    out
}

fn branches(to_come: &[usize]) -> String {
    let Some((&own, outer)) = to_come.split_last() else {
        return String::new();
    };
    let hidden = outer.len() / MOST_LEVELS * MOST_LEVELS;
    let mut lines = match hidden {
        0 => String::new(),
        levels => format!("[+{levels}] "),
    };
    lines.extend(
        outer[hidden..]
            .iter()
            .map(|&n| if n > 0 { "│ " } else { "  " }),
    );
    lines + if own > 0 { "├ " } else { "└ " }
}

fn describe(out: &mut String, node: &Node) {
    let (mark, style) = match node.validity {
        Validity::Holds => ("", RULE),
        Validity::Fails => ("✗ ", FAILING),
        Validity::Assumed => ("(not checked) ", FAILING),
    };
    if !mark.is_empty() {
        _ = write!(out, "{style}{mark}{style:#}");
    }
    if let Some(premise) = node.premise {
        _ = write!(out, "{}: ", premise.name);
    }
    if let Some(rule) = node.rule {
        _ = write!(out, "{style}{}{style:#}  ", rule.name);
    }
    _ = match &node.claim {
        Some(claim) => write!(out, "{claim}"),
        None => write!(out, "{FAINT}{}{FAINT:#}", node.schema()),
    };
}
