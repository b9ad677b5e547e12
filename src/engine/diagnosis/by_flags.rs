//! Under variants, the failures of each language and set of flags are explained apart.

use std::collections::{BTreeMap, BTreeSet};

use oat_reference::Language;

use super::list::{Evidence, listed, put_in_order};
use crate::model::result::{Bug, CaseResult, Grade, Part, Verdict, split_variant};

/// The further language of a case, and the flags that bring its failure.
type Kind<'a> = (Option<&'static str>, &'a [String]);

/// Like [`super::bugs`], for a result that may have parts. Each bug names its flags.
pub(crate) fn bugs_by_flags(grade: &Grade, language: &dyn Language, earlier: Vec<Bug>) -> Vec<Bug> {
    if grade.parts.is_empty() {
        return super::bugs(language, &grade.cases, earlier);
    }
    let mut failures = BTreeMap::<_, Vec<_>>::new();
    for case in grade.cases.iter().filter(|it| it.verdict.is_failure()) {
        failures.entry(kind_of(grade, case)).or_default().push(case);
    }
    let mut bugs = Vec::new();
    for ((further, flags), failures) in failures {
        let language = further
            .and_then(oat_reference::language)
            .unwrap_or(language);
        let cases = with_passes(grade, failures);
        let earlier = earlier.iter().cloned().map(Bug::without_flags).collect();
        let evidence = match flags {
            [] => Evidence::Any,
            _ => Evidence::Firm,
        };
        let found = listed(language, &cases, earlier, evidence).into_iter();
        bugs.extend(found.map(|bug| bug.with_flags(further, flags)));
    }
    put_in_order(&mut bugs);
    bugs
}

fn kind_of<'a>(grade: &Grade, case: &'a CaseResult) -> Kind<'a> {
    let flags = case.failure.as_ref().map_or(&[][..], |it| &it.flags);
    (grade.further_language_of(case).map(|it| it.name()), flags)
}

/// The failures, and once each program that passes in the parts where they occur.
fn with_passes(grade: &Grade, failures: Vec<&CaseResult>) -> Vec<CaseResult> {
    let has_failure = |part: &&Part| failures.iter().any(|case| part.holds(case));
    let parts: Vec<_> = grade.parts.iter().filter(has_failure).collect();
    let mut programs: BTreeSet<_> = failures.iter().map(|it| split_variant(&it.id).0).collect();
    let passes = grade.cases.iter().filter(|case| {
        case.verdict == Verdict::Pass
            && parts.iter().any(|part| part.holds(case))
            && programs.insert(split_variant(&case.id).0)
    });
    let mut cases: Vec<_> = passes.chain(failures.iter().copied()).cloned().collect();
    cases.sort_by(|a, b| a.id.cmp(&b.id));
    cases
}

impl Bug {
    fn with_flags(mut self, further_language: Option<&str>, flags: &[String]) -> Self {
        self.flags = flags.to_vec();
        self.language = further_language.map(Into::into);
        let (to_id, to_title) = self.additions();
        self.id += &to_id;
        self.title += &to_title;
        self
    }

    fn without_flags(mut self) -> Self {
        let (to_id, to_title) = self.additions();
        self.id = self.id.trim_end_matches(&to_id).into();
        self.title = self.title.trim_end_matches(&to_title).into();
        (self.flags, self.language) = (Vec::new(), None);
        self
    }

    /// What the id and the title say of the language and the flags.
    fn additions(&self) -> (String, String) {
        let (mut to_id, mut to_title) = (String::new(), String::new());
        if !self.flags.is_empty() {
            to_id += &format!(" with {}", self.flags.join(" "));
            to_title += &format!(", with `{}`", self.flags.join(" "));
        }
        if let Some(language) = self.language.as_deref().and_then(oat_reference::language) {
            to_id += &format!(" in {}", language.name());
            to_title += &format!(" ({})", language.title());
        }
        (to_id, to_title)
    }
}
