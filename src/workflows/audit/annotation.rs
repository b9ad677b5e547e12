//! Whether one case's header tells the truth.

use oat_reference::{Budget, Diagnostic, Phase, PremiseId};

use super::{Finding, Kind};
use crate::engine::survey::{Examined, Miss, Reference, Standing};
use crate::model::case::{Case, SYNTAX};
use crate::model::result::{Subject, Verdict};

/// What is wrong with a case, in the first edition in which anything is.
pub fn check(reference: &Reference, examined: &Examined, budget: Budget) -> Vec<Finding> {
    let findings = check_in_edition(&reference.suited_to(examined.case), examined, budget);
    if !findings.is_empty() {
        return findings;
    }
    let others = reference.language.editions().iter().skip(1);
    for edition in others.filter(|it| examined.standing(Some(it)) != Standing::Lacked) {
        let reference = reference.clone().in_edition(Some(edition));
        let examined = Examined::new(&reference, examined.case);
        let mut findings = check_in_edition(&reference, &examined, budget);
        for finding in &mut findings {
            finding.message += &format!(" (in the edition {})", edition.name);
        }
        if !findings.is_empty() {
            return findings;
        }
    }
    Vec::new()
}

fn check_in_edition(reference: &Reference, examined: &Examined, budget: Budget) -> Vec<Finding> {
    let case = examined.case;
    let finding = |kind, message| Finding::new(kind, &case.id, message);
    let outcome = reference.try_front_end(case);
    let unspecified = match outcome.and_then(|()| reference.try_run(case, budget, true)) {
        Ok(unspecified) => unspecified,
        Err(miss) => return vec![finding(Kind::UntrueHeader, describe(&miss))],
    };
    let mut findings: Vec<_> = (unspecified.iter())
        .map(|what| finding(Kind::Unspecified, format!("depends on {what}")))
        .collect();
    if let Some(rejection) = &examined.program.rejection {
        let wrong_blame = wrong_blame(case, rejection);
        findings.extend(wrong_blame.map(|message| finding(Kind::UntrueHeader, message)));
        // Only a header that names a premise claims that there is no other fault.
        let kind = match case.header.violates {
            Some(_) => Kind::UntrueHeader,
            None => Kind::SeveralFaults,
        };
        let second_fault = second_fault(reference, &case.source(), rejection);
        findings.extend(second_fault.map(|message| finding(kind, message)));
    }
    findings
}

fn describe(miss: &Miss) -> String {
    let subject = match miss.subject {
        Subject::Program => "program",
        Subject::Twin => "twin",
    };
    let advice = match miss.verdict {
        Verdict::Timeout => "; if it only needs longer, raise --max-steps",
        _ => "",
    };
    format!("the {subject} {}{advice}", miss.what)
}

fn wrong_blame(case: &Case, rejection: &Diagnostic) -> Option<String> {
    let claimed = case.header.violates.as_ref()?;
    let blamed = rejection.premise().map_or(SYNTAX, PremiseId::as_str);
    let (line, message) = (rejection.span.line(&case.source()), &rejection.message);
    (claimed != blamed).then(|| {
        format!(
            "`violates` is {claimed}, but the reference blames {blamed} at line {line}: {message}"
        )
    })
}

fn second_fault(reference: &Reference, source: &[u8], first: &Diagnostic) -> Option<String> {
    let blamed = first
        .premise()
        .filter(|_| !reference.has_one_fault(source))?;
    let rules = reference.language.rules().iter();
    let siblings = rules.filter(|rule| rule.id == blamed.rule());
    let siblings = siblings.flat_map(|rule| rule.premises);
    let lenient = siblings.fold(reference.clone(), |it, &premise| it.waiving(premise));
    let Some(next) = lenient.analyse(source, Phase::Types).rejection else {
        return Some(format!("the program has another fault besides {blamed}"));
    };
    let other = next.premise().map_or(next.code(), PremiseId::as_str);
    let (line, message) = (next.span.line(source), &next.message);
    Some(format!(
        "besides {blamed}, the program breaks {other} at line {line}: {message}"
    ))
}
