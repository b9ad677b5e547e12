//! Oat's part in `fuzz` and `reduce`.

use std::collections::BTreeSet;

use super::ast::Program;
use super::generate::Programs;
use super::{Oat, front_end, shrink};
use crate::common::limits::with_stack;
use crate::{Generated, Language, Options, Phase, Request, Synthesis};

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
}

impl Oat {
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
