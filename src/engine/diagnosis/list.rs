//! The list of bugs: every failure in exactly one, each bug once, the worst first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use oat_reference::Language;

use super::evidence::{Evidence, Vocabulary};
use super::rank::rank;
use super::sort::Sort;
use super::wording::title_of_leniency;
use super::{leftovers, naming};
use crate::engine::reduce::Shown;
use crate::model::catalogue::Faults;
use crate::model::result::{Bug, CaseResult, Grade, Part, Severity, Verdict, split_variant};

type Cases<'a> = HashMap<&'a str, &'a CaseResult>;

/// `earlier` are the bugs of the results that `cases` come from. What experiments found in them is
/// kept, as far as its cases still fail and count. Their points are left to the caller.
pub(crate) fn bugs(language: &dyn Language, cases: &[CaseResult], earlier: Vec<Bug>) -> Vec<Bug> {
    let cases: Vec<_> = cases.iter().filter(|it| it.is_evidence()).collect();
    let mut bugs = each_once(language, found(language, &cases, &earlier), &cases);
    put_in_order(&mut bugs);
    bugs
}

/// Like [`bugs`], for a result that may have parts. The failures of each language and each set of
/// flags are explained apart, and their bugs say so.
pub(crate) fn bugs_of_grade(grade: &Grade, language: &dyn Language, earlier: Vec<Bug>) -> Vec<Bug> {
    if grade.parts.is_empty() {
        return bugs(language, &grade.cases, earlier);
    }
    let mut failures = BTreeMap::<_, Vec<_>>::new();
    let evidence = grade.cases.iter().filter(|it| it.is_evidence());
    for case in evidence.filter(|it| it.verdict.is_failure()) {
        let further = grade.further_language_of(case).map(|it| it.name());
        let flags = case.failure.as_ref().map_or(&[][..], |it| &it.flags);
        failures.entry((further, flags)).or_default().push(case);
    }
    let mut bugs = Vec::new();
    for ((further, flags), failures) in failures {
        let further = further.and_then(oat_reference::language);
        let (language, cases) = (further.unwrap_or(language), with_passes(grade, failures));
        let mut own = found(language, &cases, &earlier);
        own.iter_mut().for_each(|bug| bug.place_in(further, flags));
        bugs.extend(each_once(language, own, &cases));
    }
    fold_unexplained(&mut bugs, grade);
    put_in_order(&mut bugs);
    bugs
}

/// The failures, and once each program that passes in the parts where they occur.
fn with_passes<'a>(grade: &'a Grade, failures: Vec<&'a CaseResult>) -> Vec<&'a CaseResult> {
    let has_failure = |part: &&Part| failures.iter().any(|case| part.holds(case));
    let parts: Vec<_> = grade.parts.iter().filter(has_failure).collect();
    let mut programs: BTreeSet<_> = failures.iter().map(|it| split_variant(&it.id).0).collect();
    let passes = grade.cases.iter().filter(|case| {
        case.verdict == Verdict::Pass
            && case.is_evidence()
            && parts.iter().any(|part| part.holds(case))
            && programs.insert(split_variant(&case.id).0)
    });
    passes.chain(failures.iter().copied()).collect()
}

/// The bugs that experiments have named, and those that the verdicts show in the other failures.
fn found(language: &dyn Language, cases: &[&CaseResult], earlier: &[Bug]) -> Vec<Bug> {
    let by_id: Cases = cases.iter().map(|&case| (&*case.id, case)).collect();
    let failures = cases.iter().filter(|case| case.loses_credit());
    let mut open: BTreeMap<_, _> = failures.map(|&case| (&*case.id, case)).collect();
    let (mut bugs, mut shrunk) = (Vec::new(), HashMap::new());
    for bug in earlier {
        // A program that was made from a withheld case goes with that case.
        let source = |id: &str| by_id.get(id).is_some_and(|it| it.verdict.is_failure());
        match bug.experiment.as_ref().filter(|it| source(&it.source)) {
            Some(experiment) if experiment.found_cause => {
                let mut bug = bug.clone();
                bug.cases.retain(|id| open.remove(&**id).is_some());
                bugs.extend((!bug.cases.is_empty()).then_some(bug));
            }
            Some(experiment) => drop(shrunk.insert(&*experiment.source, experiment)),
            None => {}
        }
    }

    let graded: Vec<_> = cases.iter().copied().filter(|case| case.graded).collect();
    let mut by_sort = BTreeMap::<_, Vec<_>>::new();
    for case in open.into_values() {
        by_sort.entry(Sort::of_case(case)).or_default().push(case);
    }
    let mut rest = Vec::new();
    for (sort, failures) in by_sort {
        match sort.map(|sort| (sort, leftovers::wholesale(sort, &graded))) {
            None => bugs.extend(leftovers::not_run(&failures)),
            Some((sort, Some(counts))) => {
                bugs.extend(leftovers::wholesale_bug(language, sort, counts, failures));
            }
            Some((sort, None)) => rest.push((sort, failures)),
        }
    }
    let mut evidence = Evidence::new(language, Vocabulary::default());
    let sorts: Vec<_> = rest.iter().map(|it| it.0).collect();
    evidence.add_passes(&graded, &sorts, &|_, _| Vec::new());
    for (sort, failures) in rest {
        for (case, failure) in failures
            .iter()
            .filter_map(|it| Some((it, it.failure.as_ref()?)))
        {
            evidence.add_failure(
                case,
                sort,
                Shown::new(case.verdict, failure, &failure.program),
            );
        }
    }
    let mut fresh = naming::bugs(&evidence, rank(&evidence), &|_| None);
    for bug in &mut fresh {
        let lenders = bug.cases.iter().filter_map(|id| shrunk.get(&**id));
        let lender = lenders.min_by_key(|it| (by_id[&*it.source].hidden, it.failure.program.len()));
        if let Some(&lender) = lender {
            bug.program.clone_from(&lender.failure.program);
            bug.experiment = Some(lender.clone());
        }
    }
    [bugs, fresh].concat()
}

/// By harm, then by reach. Only a few small miscompilations must not bury the fault that breaks
/// the most valid programs, which then leads.
fn put_in_order(bugs: &mut [Bug]) {
    const PROMINENT: usize = 3;
    bugs.sort_by_cached_key(|bug| (bug.severity, Reverse(bug.cases.len()), bug.id.clone()));
    let on_valid = bugs.partition_point(|bug| bug.severity <= Severity::CrashesOnValid);
    let widest = (0..on_valid).min_by_key(|&index| Reverse(bugs[index].cases.len()));
    if let Some(widest) = widest.filter(|&index| index >= PROMINENT) {
        bugs[..=widest].rotate_right(1);
    }
}

fn is_secret(bug: &Bug, case: impl Fn(&str) -> Option<bool>) -> bool {
    let source = bug.experiment.as_ref().map(|it| &it.source);
    source.or(bug.cases.first()).and_then(|id| case(id)) == Some(true)
}

/// One mistake can show in several ways, and be found in several shards.
fn each_once(language: &dyn Language, mut bugs: Vec<Bug>, cases: &[&CaseResult]) -> Vec<Bug> {
    let cases: Cases = cases.iter().map(|&case| (&*case.id, case)).collect();
    let is_secret = |bug: &Bug| is_secret(bug, |id| Some(cases.get(id)?.hidden));
    // The first of each kind speaks for the others.
    bugs.sort_by_cached_key(|bug| {
        let is_guess = !bug.experiment.as_ref().is_some_and(|it| it.found_cause);
        let is_vague = (is_secret(bug), !bug.sure, is_guess, bug.rules.is_empty());
        (
            is_vague,
            bug.severity,
            Reverse(bug.cases.len()),
            bug.id.clone(),
        )
    });
    let faults = Faults::of(language);
    let own_words = |bug: &Bug| {
        let first = cases.get(&**bug.cases.first()?)?;
        own_words(first).filter(|_| faults.crashes_are_own)
    };
    let mut distinct: Vec<Bug> = Vec::new();
    for bug in bugs {
        let joint = faults
            .together
            .iter()
            .find(|it| it.premises.contains(&bug.id));
        let is_same = |other: &&mut Bug| {
            other.id == bug.id
                || (bug.sure && other.title == bug.title)
                || own_words(&bug).is_some_and(|it| own_words(other) == Some(it))
                || joint.is_some_and(|it| it.premises.contains(&other.id))
        };
        let Some(first) = distinct.iter_mut().find(is_same) else {
            distinct.push(bug);
            continue;
        };
        // Students may see the first, so nothing but its list of cases may stem from a hidden one.
        if bug.sure && (!is_secret(&bug) || is_secret(first)) {
            let are_lenient = [first.severity, bug.severity].iter().all(is_lenient);
            first.severity = first.severity.min(bug.severity);
            match joint.filter(|_| are_lenient && first.id != bug.id) {
                Some(joint) => first.title = title_of_leniency(&joint.fault, first.severity),
                None => first.mention(&bug),
            }
            for rule in bug.rules {
                first
                    .rules
                    .extend((!first.rules.contains(&rule)).then_some(rule));
            }
        }
        first.cases.extend(bug.cases);
    }
    distinct
}

/// If some flags bring just one bug that is well understood, their other failures of that harm are
/// listed with it, and it says so. An optimiser is better understood from the code that it works on
/// than from a front end's programs.
fn fold_unexplained(bugs: &mut Vec<Bug>, grade: &Grade) {
    const NOTE: &str = " Other programs that fail with these flags are listed here too, although \
                        nothing shows that they have the same cause.";
    let is_secret = |bug: &Bug| is_secret(bug, |id| Some(grade.case(id)?.hidden));
    let clarity = |bug: &Bug| {
        let language = oat_reference::language(bug.language.as_ref().unwrap_or(&grade.language));
        (
            bug.sure,
            bug.sure && language.is_some_and(|it| !it.grades_invalid_programs()),
        )
    };
    for position in 0..bugs.len() {
        let own = &bugs[position];
        let is_host = |it: &Bug| {
            (&it.flags, it.severity) == (&own.flags, own.severity)
                && clarity(it) > clarity(own)
                && !it.cases.is_empty()
                && !is_secret(it)
        };
        let best = bugs.iter().filter(|it| is_host(it)).map(clarity).max();
        let mut hosts =
            (0..bugs.len()).filter(|&it| is_host(&bugs[it]) && Some(clarity(&bugs[it])) == best);
        if let (Some(host), None) = (hosts.next(), hosts.next())
            && !own.flags.is_empty()
        {
            if !is_secret(own) && !bugs[host].explanation.contains(NOTE) {
                bugs[host].explanation += NOTE;
            }
            let cases = std::mem::take(&mut bugs[position].cases);
            bugs[host].cases.extend(cases);
        }
    }
    bugs.retain(|bug| !bug.cases.is_empty());
}

/// The message of a crash on a valid program, if it stands for one place in the compiler.
fn own_words(case: &CaseResult) -> Option<&str> {
    const WORDS: usize = 6;
    let is_crash = case.verdict == Verdict::CompilerCrash && Sort::of_case(case)?.is_of_valid();
    let message = &*case.failure.as_ref().filter(|_| is_crash)?.cause;
    let words = message.split(' ').filter(|word| !word.contains('#'));
    (words.count() >= WORDS).then_some(message)
}

fn is_lenient(severity: &Severity) -> bool {
    use Severity::{AcceptsUnsafe, CrashesOnInvalid, HarmlessLeniency};
    matches!(
        severity,
        AcceptsUnsafe | CrashesOnInvalid | HarmlessLeniency
    )
}

impl Bug {
    /// Says that `other` is another face of this bug.
    fn mention(&mut self, other: &Bug) {
        if self.title != other.title && !self.explanation.contains(&other.title) {
            self.explanation += &format!(" It also shows as: {}.", other.title);
        }
    }

    /// Gives a new bug the flags and the further language of its cases. One that is kept has them.
    fn place_in(&mut self, further: Option<&dyn Language>, flags: &[String]) {
        if self.flags.is_empty() && !flags.is_empty() {
            self.flags = flags.to_vec();
            self.id += &format!(" with {}", flags.join(" "));
            self.title += &format!(", with `{}`", flags.join(" "));
        }
        if let Some(language) = further.filter(|_| self.language.is_none()) {
            self.language = Some(language.name().into());
            self.id += &format!(" in {}", language.name());
            self.title += &format!(" ({})", language.title());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_widest_fault_on_valid_programs_is_among_the_first_three() {
        let order = |miscompilations: usize| {
            let bug = |severity, reach| Bug {
                severity,
                cases: vec![String::new(); reach],
                ..Bug::default()
            };
            let mut bugs = vec![
                bug(Severity::AcceptsUnsafe, 90),
                bug(Severity::CrashesOnValid, 40),
            ];
            bugs.extend((1..=miscompilations).map(|reach| bug(Severity::Miscompiles, reach)));
            put_in_order(&mut bugs);
            Vec::from_iter(bugs.iter().map(|bug| bug.cases.len()))
        };
        assert_eq!(order(2), [2, 1, 40, 90]);
        assert_eq!(order(3), [40, 3, 2, 1, 90]);
    }
}
