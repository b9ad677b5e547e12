use std::collections::BTreeSet;
use std::io::Write;
use std::{fs, iter};

use oat_reference::{
    Diagnostic, Execution, Mutant, Options, Phase, PointId, RuleInfo, RunInput, language, languages,
};

use super::*;
use crate::engine::survey::Reference;
use crate::model::case::Case;
use crate::model::result::Grade;

fn oat2() -> &'static dyn Language {
    language("oat2").unwrap()
}

/// Oat v2 with further rules and usages, ahead of its own. They are borrowed from RecSPL.
struct Grown(&'static [RuleInfo]);

impl Grown {
    fn new() -> Self {
        let rules = language("recspl").unwrap().rules().iter();
        let copy = |rule: &RuleInfo| RuleInfo { ..*rule };
        Self(Vec::from_iter(rules.chain(oat2().rules()).map(copy)).leak())
    }
}

impl Language for Grown {
    fn name(&self) -> &'static str {
        oat2().name()
    }
    fn title(&self) -> &'static str {
        oat2().title()
    }
    fn extension(&self) -> &'static str {
        oat2().extension()
    }
    fn rules(&self) -> &'static [RuleInfo] {
        self.0
    }
    fn points(&self) -> &'static [PointId] {
        oat2().points()
    }
    fn mistakes(&self) -> Vec<Mutant> {
        Vec::new()
    }
    fn analyse(&self, source: &[u8], phase: Phase, options: &Options) -> Analysis {
        oat2().analyse(source, phase, options)
    }
    fn usages(&self) -> Vec<Usage> {
        [language("recspl").unwrap().usages(), oat2().usages()].concat()
    }
    fn usages_in(&self, _: &[u8]) -> Vec<Usage> {
        self.usages()
    }
    fn interpret(
        &self,
        source: &[u8],
        options: &Options,
        input: &RunInput,
        stdout: &mut dyn Write,
    ) -> Result<Execution, Diagnostic> {
        oat2().interpret(source, options, input, stdout)
    }
    fn compile(&self, source: &[u8], options: &Options) -> Result<String, Diagnostic> {
        oat2().compile(source, options)
    }
    fn runtime(&self) -> Option<&'static str> {
        None
    }
}

#[test]
fn the_steps_of_each_release_keep_their_meaning_when_the_language_grows() {
    let mut usages = BTreeSet::new();
    for release in ["", "d936cb3"] {
        let folder = format!("{}/tests/released/{release}", env!("CARGO_MANIFEST_DIR"));
        let stored = fs::read_to_string(format!("{folder}/results/whole.json")).unwrap();
        let grade: Grade = serde_json::from_str(&stored).unwrap();
        for result in grade.cases.iter().filter(|case| !case.id.contains('@')) {
            let file = format!("{folder}/homework/suite/{}.oat", result.id);
            let case = Case::read(file.as_ref()).unwrap();
            let examined = Examined::new(&Reference::new(oat2()), &case);
            for language in [oat2(), &Grown::new()] {
                let codec = StepCodec::new(language);
                let accepted = codec.accepted(&result.steps);
                assert!(
                    accepted
                        .steps
                        .iter()
                        .eq(&examined.accepted().unwrap().steps)
                );
                if case.header.expect.is_rejection() {
                    let rejected = codec.rejected(&result.steps);
                    assert!(rejected.steps.iter().eq(&examined.program.steps));
                }
                usages.extend(accepted.usages.iter().map(|usage| usage.clause));
            }
        }
    }
    assert_eq!(usages, ["`+` is used", "`<` is used"].into());
}

#[test]
fn every_step_and_usage_is_read_back_whether_or_not_it_has_a_number() {
    let language = Grown::new();
    let rules = language.rules().iter();
    let premises = rules.clone().flat_map(|rule| rule.premises).copied();
    let steps = iter::once(None)
        .chain(premises.map(Some))
        .flat_map(|premise| {
            let ids = rules.clone().map(|rule| rule.id);
            ids.map(move |rule| Step { premise, rule })
        });
    let analysis = Analysis {
        steps: steps.collect(),
        ..Analysis::default()
    };
    let codec = StepCodec::new(&language);
    let text = codec.words(&analysis, b"");
    let read = codec.accepted(&text);
    assert!(read.steps.iter().eq(&analysis.steps));
    assert_eq!(read.usages, language.usages());

    // A release that lacks the new ones reads the rest, and takes no word for another.
    let older = StepCodec::new(oat2()).accepted(&text);
    assert_eq!(older.usages, oat2().usages());
    let premises: usize = oat2().rules().iter().map(|it| it.premises.len()).sum();
    assert_eq!(older.steps.len(), (premises + 1) * oat2().rules().len());
}

#[test]
fn whatever_has_a_number_is_still_in_its_language() {
    for &language in languages() {
        let codec = StepCodec::new(language);
        let usages = Vec::from_iter(language.usages().into_iter().map(name_of));
        let numbering = &codec.numbering;
        let premises = numbering.premises[1..].iter().map(String::as_str);
        let names = numbering.rules.iter().chain(&numbering.usages).copied();
        for name in names.chain(premises) {
            assert!(
                name.split('.').any(|part| part == "-")
                    || codec.rules.contains_key(name)
                    || codec.premises.contains_key(name)
                    || usages.iter().any(|usage| usage == name),
                "stored results refer to `{name}`: see `numbering.rs` on how to change it"
            );
        }
    }
}

/// These never change, not even with a new rule: one more line would alter every stored step.
#[test]
fn the_tables_of_numbers_keep_their_sizes() {
    for (name, sizes) in [
        ("oat2", [79, 128, 40]),
        ("oat1", [40, 53, 32]),
        ("llvmlite", [65, 1, 60]),
        ("minic", [27, 51, 17]),
        ("recspl", [64, 47, 9]),
    ] {
        let Numbering {
            rules,
            premises,
            usages,
        } = Numbering::of(language(name).unwrap());
        assert_eq!([rules.len(), premises.len(), usages.len()], sizes, "{name}");
    }
}
