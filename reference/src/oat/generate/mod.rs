//! Random programs, made from the typing rules and confirmed by the reference.

mod builder;
mod expressions;
mod faults;
mod paths;
mod printing;
mod statements;
mod steering;
#[cfg(test)]
mod tests;
mod types;

use std::collections::VecDeque;
use std::mem;

use self::builder::{Builder, Features};
use self::steering::Steering;
use super::ast::Program;
use super::printer::print;
use super::{Oat, front_end};
use crate::common::dice::Dice;
use crate::{
    Budget, Ending, Fate, Generated, Language, Options, Phase, PointId, PremiseId, Request,
    RunInput,
};

/// Far more than a typical program takes, and still instant in any compiled form.
const BUDGET: Budget = Budget { steps: 50_000 };

/// The few programs that come out longer would take a compiler as long as many others together.
const MOST_BYTES: usize = 12_000;

/// How many ill-typed programs are derived from each well-typed one.
const FAULTS_PER_PROGRAM: usize = 2;

/// How many faults are tried for each one that is kept. The least familiar wins.
const CANDIDATES_PER_FAULT: usize = 4;

pub struct Programs {
    oat: Oat,
    request: Request,
    dice: Dice,
    steering: Steering,
    ready: VecDeque<Generated>,
}

impl Programs {
    pub fn new(oat: Oat, request: Request) -> Self {
        Self {
            oat,
            request,
            dice: Dice::new(request.seed),
            steering: Steering::default(),
            ready: VecDeque::new(),
        }
    }

    /// Makes one program, which is dropped if it turns out not to be a fair test.
    fn generate(&mut self) {
        let edition = self.request.edition.or(self.oat.editions.first());
        let judge = Judge {
            oat: self.oat,
            options: Options {
                edition,
                ..Options::default()
            },
            settled: edition.map_or(&[], |edition| edition.settles),
        };
        let lacks = edition.map_or(&[][..], |edition| edition.lacks);
        let features = Features::draw(&mut self.dice, self.oat.version, lacks);
        self.steering.start_program();
        let mut builder = Builder::new(&mut self.dice, &mut self.steering, features);
        let program = builder.program();

        let Some(well_typed) = judge.run(print(&program)) else {
            return;
        };
        self.ready.push_back(well_typed);
        if self.request.ill_typed {
            let derived =
                (0..FAULTS_PER_PROGRAM).filter_map(|_| judge.derive_fault(&mut builder, &program));
            self.ready.extend(derived);
        }
    }
}

impl Iterator for Programs {
    type Item = Generated;

    fn next(&mut self) -> Option<Generated> {
        while self.ready.is_empty() {
            self.generate();
        }
        self.ready.pop_front()
    }
}

/// Asks the reference whether programs are fair tests.
struct Judge {
    oat: Oat,
    options: Options,
    settled: &'static [PointId],
}

/// An edited program that the type checker rejects.
struct Candidate {
    kind: usize,
    trail: Vec<PremiseId>,
    program: Program,
    /// Declarations that the edit needs, which are not at fault themselves.
    support: Program,
}

impl Judge {
    /// The blamed premise, if any, of a program that parses and touches no contested point.
    fn verdict(&self, source: &str) -> Option<Option<PremiseId>> {
        let analysis = self
            .oat
            .analyse(source.as_bytes(), Phase::Types, &self.options);
        if !analysis
            .points
            .iter()
            .all(|point| self.settled.contains(point))
        {
            return None;
        }
        analysis
            .rejection
            .map_or(Some(None), |rejection| rejection.premise().map(Some))
    }

    fn run(&self, source: String) -> Option<Generated> {
        if source.len() > MOST_BYTES {
            return None;
        }
        self.verdict(&source)?;
        let input = RunInput {
            budget: Some(BUDGET),
            watch_unspecified: true,
            ..RunInput::default()
        };
        let mut stdout = Vec::new();
        let run = self
            .oat
            .interpret(source.as_bytes(), &self.options, &input, &mut stdout)
            .ok()?;
        let has_ended = matches!(run.ending, Ending::Exit(_) | Ending::RuntimeError { .. });
        let fate = Fate::Runs {
            stdout,
            ending: run.ending,
        };
        (has_ended && run.unspecified.is_empty()).then_some(Generated { source, fate })
    }

    fn derive_fault(&self, builder: &mut Builder, original: &Program) -> Option<Generated> {
        let candidates: Vec<_> = (0..CANDIDATES_PER_FAULT)
            .filter_map(|_| self.candidate(builder, original))
            .collect();
        let chosen = candidates
            .into_iter()
            .min_by_key(|c| builder.steering.familiarity(c.kind, &c.trail))?;
        // Recorded even if it proves unfair below, or that kind would be chosen for ever.
        builder.steering.record_fault(chosen.kind, &chosen.trail);

        let source = print(&chosen.program);
        let twin = print(&Program {
            decls: [chosen.support.decls, original.decls.clone()].concat(),
        });
        let premise = self.verdict(&source)??;
        let is_fair = self.verdict(&twin) == Some(None)
            && self.oat.has_one_fault(source.as_bytes(), &self.options);
        is_fair.then_some(Generated {
            source,
            fate: Fate::Breaks { premise, twin },
        })
    }

    fn candidate(&self, builder: &mut Builder, original: &Program) -> Option<Candidate> {
        let mut program = original.clone();
        let declared = (builder.structs.len(), builder.callables.len());
        builder.frame.locals.clear();
        let kind = faults::inject(builder, &mut program);
        let support = Program {
            decls: mem::take(&mut builder.decls),
        };
        builder.structs.truncate(declared.0);
        builder.callables.truncate(declared.1);

        let kind = kind?;
        program.decls.splice(..0, support.decls.iter().cloned());
        let rejection = front_end::check_types(&program, self.oat.version, &self.options)
            .1
            .err()?;
        Some(Candidate {
            kind,
            trail: rejection.trail().to_vec(),
            program,
            support,
        })
    }
}
