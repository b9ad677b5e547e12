//! Oat's part in `fuzz`, `reduce` and the experiments of a diagnosis.

use std::collections::BTreeSet;

use super::ast::Program;
use super::generate::Programs;
use super::{Oat, front_end, ingredients, shrink};
use crate::common::limits::with_stack;
use crate::{Generated, Ingredient, Language, Options, Phase, Request, Synthesis};

impl Synthesis for Oat {
    fn programs(&self, request: Request) -> Box<dyn Iterator<Item = Generated> + Send> {
        Box::new(Programs::new(*self, request))
    }

    fn shrink(&self, source: &[u8], keep: &mut dyn FnMut(&str) -> bool) -> Option<String> {
        with_stack(|| shrink::shrink(self.tree(source)?, keep))
    }

    fn repair(&self, source: &[u8], options: &Options) -> Option<String> {
        let points = self.analyse(source, Phase::Types, options).points;
        let is_accepted = |twin: &str| {
            let analysis = self.analyse(twin.as_bytes(), Phase::Types, options);
            analysis.rejection.is_none() && analysis.points.is_subset(&points)
        };
        with_stack(|| shrink::repair(&self.tree(source)?, &is_accepted))
    }

    fn ingredients(&self, source: &[u8], options: &Options) -> Vec<Ingredient> {
        self.on_tree(source, |program| {
            let fault = front_end::check_types(&program, self.version, options)
                .1
                .err();
            ingredients::find(program, self.version, fault.as_ref())
        })
    }

    fn construct_of(&self, rule: &str) -> Option<&'static str> {
        ingredients::construct_of(rule, self.version)
    }

    fn without(&self, source: &[u8], ingredient: Ingredient) -> Vec<String> {
        self.on_tree(source, |program| {
            ingredients::without(&program, self.version, ingredient)
        })
    }

    fn variations(&self, source: &[u8]) -> Vec<String> {
        self.on_tree(source, |program| {
            let mut programs = ingredients::straightened(&program, self.version);
            programs.extend(shrink::variations(&program));
            programs
        })
    }

    fn transplants(&self, source: &[u8], options: &Options) -> Vec<String> {
        self.on_tree(source, |program| {
            let fault = front_end::check_types(&program, self.version, options)
                .1
                .err();
            let parse = |text: &str| self.tree(text.as_bytes());
            let found =
                fault.and_then(|it| ingredients::transplants(&program, source, &it, &parse));
            found.unwrap_or_default()
        })
    }
}

impl Oat {
    /// Nothing, if the source does not parse.
    fn on_tree<T>(&self, source: &[u8], work: impl FnOnce(Program) -> Vec<T>) -> Vec<T> {
        with_stack(|| self.tree(source).map_or(Vec::new(), work))
    }

    fn tree(&self, source: &[u8]) -> Option<Program> {
        front_end::parse(
            source,
            self.version,
            &Options::default(),
            &mut BTreeSet::new(),
        )
        .ok()
    }
}
