//! What every format says about a bug, in the same words.

use serde::Serialize;

use crate::base::text::count;
use crate::model::catalogue::{Catalogue, Premise, Rule};
use crate::model::result::{Bug, Grade, Severity};

/// The part of the specification that a bug goes against.
#[derive(Serialize)]
pub struct Basis<'a> {
    pub name: Option<&'a str>,
    pub rule: Option<&'static Rule>,
    pub premise: Option<&'static Premise>,
    /// The rules that fit nearly as well.
    pub others: &'a [String],
    /// If not, the rule only says which construct is meant.
    pub is_about_typing: bool,
}

impl<'a> Basis<'a> {
    pub fn of(grade: &Grade, bug: &'a Bug) -> Self {
        let example = bug.cases.first().and_then(|id| grade.case(id));
        let further = example.and_then(|case| grade.further_language_of(case));
        let language = further.or(oat_reference::language(&grade.language));
        let catalogue = language.and_then(|language| Catalogue::of(language).ok());
        let name = bug.rules.first().map(String::as_str);
        Self {
            name,
            rule: catalogue.zip(name).and_then(|(it, name)| it.rule(name)),
            premise: (catalogue.zip(bug.premise.as_ref())).and_then(|(it, id)| it.premise(id)),
            others: bug.rules.get(1..).unwrap_or_default(),
            is_about_typing: bug.severity > Severity::CrashesOnValid,
        }
    }
}

/// "42 cases, +2.9 points".
pub fn reach(bug: &Bug) -> String {
    let cases = count(bug.cases.len(), "case");
    match bug.points {
        0.0 => cases,
        1.0 => format!("{cases}, +1 point"),
        points => format!("{cases}, +{points} points"),
    }
}

pub fn raised_at(bug: &Bug) -> Option<String> {
    let frame = bug.raised_at()?;
    let function = (frame.function.iter()).map(|name| format!(", in `{name}`"));
    let caveat = match frame.is_past_type_checker() {
        true => ". That is past the type checker, and may only be where an earlier mistake shows.",
        false => "",
    };
    let function: String = function.collect();
    Some(format!(
        "{}, line {}{function}{caveat}",
        frame.file, frame.line
    ))
}
