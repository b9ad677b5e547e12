//! Where the rules of a group such as subtyping are used, and where they are broken.

use std::collections::BTreeMap;

use oat_reference::{Phase, PremiseId};
use rayon::prelude::*;
use serde::Serialize;

use crate::engine::survey::{Examined, Reference};
use crate::model::catalogue::Catalogue;

/// The rules of one group, against the premises of other rules that call on the group.
#[derive(Debug, Serialize)]
pub struct Matrix {
    pub group: String,
    pub rules: Vec<String>,
    /// For each context, a cell for each of `rules`.
    pub contexts: BTreeMap<&'static str, Vec<Cell>>,
}

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Cell {
    pub used: bool,
    pub broken: bool,
}

pub fn measure(reference: &Reference, catalogue: &Catalogue, cases: &[Examined]) -> Vec<Matrix> {
    let matrix = |group: &String| {
        let rules = catalogue.rules.iter().filter(|rule| rule.group == *group);
        let mut matrix = Matrix {
            group: group.clone(),
            rules: rules.map(|rule| rule.name.clone()).collect(),
            contexts: BTreeMap::new(),
        };
        matrix.mark_used(reference, cases);
        cases.iter().for_each(|it| matrix.mark_broken(it.trail()));
        matrix
    };
    catalogue.contextual_groups.iter().map(matrix).collect()
}

impl Matrix {
    fn mark_used(&mut self, reference: &Reference, cases: &[Examined]) {
        let premises = reference.language.rules().iter().flat_map(|it| it.premises);
        let inner = premises.copied().filter(|&it| self.has(it));
        let reference = reference.seeing_through(inner.collect());
        let accepted = cases.par_iter().filter(|it| it.accepted().is_some());
        let steps = accepted.map(|Examined { case, .. }| {
            let source = case.twin_source().unwrap_or_else(|| case.source());
            reference.analyse(&source, Phase::Types).steps
        });
        for step in steps.collect::<Vec<_>>().into_iter().flatten() {
            if let Some(cell) = step
                .premise
                .and_then(|it| self.cell(it, step.rule.as_str()))
            {
                cell.used = true;
            }
        }
    }

    fn mark_broken(&mut self, trail: &[PremiseId]) {
        let depth = trail.iter().take_while(|&&it| self.has(it)).count();
        let (inner, [context, ..]) = trail.split_at(depth) else {
            return;
        };
        for premise in inner {
            if let Some(cell) = self.cell(*context, premise.rule().as_str()) {
                cell.broken = true;
            }
        }
    }

    fn has(&self, premise: PremiseId) -> bool {
        self.rules.iter().any(|it| it == premise.rule().as_str())
    }

    fn cell(&mut self, context: PremiseId, rule: &str) -> Option<&mut Cell> {
        let column = self.rules.iter().position(|it| it == rule)?;
        let blank = || vec![Cell::default(); self.rules.len()];
        Some(&mut self.contexts.entry(context.as_str()).or_insert_with(blank)[column])
    }
}

impl Cell {
    pub fn mark(self) -> &'static str {
        match (self.used, self.broken) {
            (true, true) => "UB",
            (true, false) => "U",
            (false, true) => "B",
            (false, false) => "-",
        }
    }
}
