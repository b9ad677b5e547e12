//! Picks the traits that explain the failures.
//!
//! To name a cause has a price, and so has each program that passes in spite of it. The cause that
//! costs the least for each failure that it explains is taken, and so on with the rest.

use std::collections::BTreeMap;

use super::evidence::{Evidence, Number, Observed};
use super::likelihood::Counts;
use super::sort::Sort;
use super::traits::Trait;
use crate::model::catalogue::Faults;

/// How far-fetched one more bug is, in nats. One more message of a bug costs half as much.
const PRICE_OF_BUG: f64 = 4.0;

/// What each degree of [`Trait::detail`] adds to that.
const PRICE_OF_DETAIL: f64 = 0.8;

/// How many other causes are kept that fit nearly as well as the best.
const RIVALS: usize = 2;

/// Some failures of one sort, and what they are put down to.
#[derive(Clone)]
pub struct Account {
    pub sort: Sort,
    /// `None` if the failures only look alike.
    pub cause: Option<Number>,
    /// Positions in [`Evidence::failures`].
    pub members: Vec<usize>,
    /// The programs with the cause, whichever account explains them.
    pub counts: Counts,
    pub rivals: Vec<Number>,
}

/// A trait, and the unexplained failures that it may have caused.
#[derive(Clone)]
struct Candidate {
    cause: Number,
    /// The message of all its members. Only a cause that nearly always fails can do without one.
    message: Option<usize>,
    members: Vec<usize>,
    counts: Counts,
    /// The programs with the trait that speak against it.
    exceptions: usize,
    /// Whether it is another face of a bug that has been paid for.
    is_named: bool,
}

/// The failures of one sort that the same flags bring.
struct Pool<'e, 'a> {
    evidence: &'e Evidence<'a>,
    sort: Sort,
    has_flags: bool,
    open: Vec<usize>,
}

/// Puts each failure into one account.
pub fn rank(evidence: &Evidence) -> Vec<Account> {
    let mut pools = BTreeMap::<_, Vec<_>>::new();
    for (position, failure) in evidence.failures.iter().enumerate() {
        let key = (failure.sort, failure.flags());
        pools.entry(key).or_default().push(position);
    }
    let mut named = evidence.settled.clone();
    let accounts = pools.into_iter().flat_map(|((sort, flags), open)| {
        let pool = Pool {
            evidence,
            sort,
            has_flags: !flags.is_empty(),
            open,
        };
        pool.explain(&mut named)
    });
    accounts.collect()
}

impl<'e, 'a> Pool<'e, 'a> {
    fn explain(mut self, named: &mut Vec<Trait<'a>>) -> Vec<Account> {
        let mut candidates = self.candidates();
        let (mut chosen, mut paid_for) = (Vec::new(), 0);
        loop {
            for it in &mut candidates {
                let own = self.trait_of(it);
                it.is_named |= named[paid_for..].iter().any(|it| own.is_face_of(*it));
            }
            paid_for = named.len();
            let Some((best, rivals)) = self.best(&candidates) else {
                break;
            };
            let mut is_explained = vec![false; self.evidence.failures.len()];
            best.members.iter().for_each(|&it| is_explained[it] = true);
            self.open.retain(|&it| !is_explained[it]);
            candidates.retain_mut(|it| {
                it.members.retain(|&it| !is_explained[it]);
                !it.members.is_empty()
            });
            named.push(self.trait_of(&best));
            chosen.push((best, rivals));
        }
        self.join(&mut chosen);

        let account = |cause, members, counts, rivals| Account {
            sort: self.sort,
            cause,
            members,
            counts,
            rivals,
        };
        let explained = chosen.into_iter();
        let explained =
            explained.map(|(it, rivals)| account(Some(it.cause), it.members, it.counts, rivals));
        let rest = self.by_message(&self.open).into_values();
        let rest = rest.map(|members| account(None, members, Counts::default(), Vec::new()));
        explained.chain(rest).collect()
    }

    /// In the order in which the failures list their suspects.
    fn candidates(&self) -> Vec<Candidate> {
        let known_traits = self.evidence.vocabulary.len();
        let (mut holders, mut order) = (vec![Vec::new(); known_traits], Vec::new());
        for &position in &self.open {
            for &cause in &self.evidence.failures[position].suspects {
                order.extend(holders[cause].is_empty().then_some(cause));
                holders[cause].push(position);
            }
        }
        // A compiler that crashes on a fault has at least looked at it.
        let mut noticed = vec![0; known_traits];
        for failure in &self.evidence.failures {
            if (self.sort, failure.sort) == (Sort::Leniency, Sort::CrashOnIllTyped) {
                failure.suspects.iter().for_each(|&it| noticed[it] += 1);
            }
        }
        let mut candidates = Vec::new();
        for cause in order {
            let counts = Counts {
                failed: holders[cause].len(),
                passed: self.evidence.passes(self.sort).having(cause),
            };
            let candidate = |message, members| Candidate {
                cause,
                message,
                members,
                counts,
                exceptions: counts.passed + noticed[cause],
                is_named: false,
            };
            let groups = self.by_message(&holders[cause]);
            if groups.len() > 1 && counts.is_nearly_all() {
                candidates.push(candidate(None, holders[cause].clone()));
            }
            let groups = groups.into_iter();
            candidates.extend(groups.map(|(message, members)| candidate(Some(message), members)));
        }
        candidates
    }

    /// With the causes that fit most of the same failures nearly as well.
    fn best(&self, candidates: &[Candidate]) -> Option<(Candidate, Vec<Number>)> {
        let each = |it: &Candidate| self.cost(it) / it.members.len() as f64;
        let mut ranked: Vec<_> = candidates.iter().map(|it| (each(it), it)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let first = ranked.iter().position(|it| self.is_credible(it.1))?;
        let (least, best) = ranked[first];
        let size = best.members.len();
        let close = ranked[first + 1..].iter();
        let close = close.take_while(|it| (it.0 - least) * (size as f64) < PRICE_OF_BUG / 2.0);
        let rivals = close.map(|it| it.1).filter(|it| {
            let shared = it.members.iter().filter(|it| best.members.contains(it));
            !self.trait_of(it).is_face_of(self.trait_of(best))
                && 2 * shared.count() > size
                && self.is_credible(it)
        });
        let rivals = rivals.map(|it| it.cause).take(RIVALS).collect();
        Some((best.clone(), rivals))
    }

    fn cost(&self, it: &Candidate) -> f64 {
        let messages = match it.message {
            Some(_) => 1,
            None => self.by_message(&it.members).len(),
        };
        let halves = messages + usize::from(!it.is_named);
        self.price(it, halves) + it.unexplained().surprise()
    }

    fn price(&self, it: &Candidate, halves_of_bug: usize) -> f64 {
        PRICE_OF_BUG / 2.0 * halves_of_bug as f64
            + PRICE_OF_DETAIL * f64::from(self.trait_of(it).detail())
    }

    /// Whether it says more than that some programs fail.
    fn is_credible(&self, it: &Candidate) -> bool {
        let (cause, counts) = (self.trait_of(it), it.unexplained());
        let faults = Faults::of(self.evidence.language);
        let is_certain = it.counts.is_nearly_all();
        let is_shrunk = self.members(it).any(|it| it.is_shrunk);
        let has_words = |rule| Faults::construct(self.evidence.language, rule).is_some();
        let can_be = match cause {
            Trait::WrittenFor(known) => {
                let Counts { failed, passed } = counts;
                return faults.known[known].is_shown(self.sort, self.has_flags, failed, passed);
            }
            _ if self.sort == Sort::Misread => false,
            Trait::Uses(rule) | Trait::StopsWith(rule) if !has_words(rule) => false,
            Trait::Proves(premise, rule)
                if !has_words(rule.as_str()) || !has_words(premise.rule().as_str()) =>
            {
                false
            }
            // A register allocator goes wrong by where values happen to lie, so constructs often
            // fit its failures by chance.
            _ if self.has_flags => is_certain && counts.failed > 1,
            // A program that breaks a premise and is accepted speaks against it, whatever the odds.
            Trait::Blamed(_) | Trait::Broken(_)
                if self.members(it).any(|own| own.suspects[0] == it.cause) =>
            {
                return true;
            }
            // Most premises that have no phrase only lead from a program down to its statements.
            Trait::Broken(premise) | Trait::BrokenWith(premise, _)
                if !faults.has_phrase(premise) =>
            {
                is_certain && matches!(cause, Trait::Broken(_))
            }
            // A compiler that does not look somewhere misses most of what is there.
            _ if self.sort.is_of_ill_typed() => {
                counts.failed >= counts.passed || (is_shrunk && (counts.failed > 1 || it.is_named))
            }
            _ => true,
        };
        let is_alike = |failure: &&usize| {
            let message = self.evidence.failures[**failure].message;
            it.message.is_none_or(|own| own == message)
        };
        let all = Counts {
            failed: self.open.iter().filter(is_alike).count(),
            passed: self.evidence.passes(self.sort).all + it.exceptions - it.counts.passed,
        };
        // Wrong code may show only on rare inputs, but a compiler that stumbles does so every time.
        let is_diffuse = counts.is_rare() && (self.sort != Sort::WrongRun || counts.failed > 2);
        let halves = match (is_diffuse, is_shrunk || it.is_named) {
            // It may only be what makes several bugs visible, as printing is.
            (true, _) if self.sort.is_of_valid() => 5,
            // Shrinking leaves too few suspects for one to fit by chance.
            (_, true) => 0,
            (_, false) => 2,
        };
        can_be && counts.passed < all.passed && counts.evidence(all) >= self.price(it, halves)
    }

    /// Gives up a cause whose failures all have another, if that costs less, if a failure of the
    /// other has proved not to need it, or if it is only one kind of the other.
    fn join(&self, chosen: &mut Vec<(Candidate, Vec<Number>)>) {
        for position in (0..chosen.len()).rev() {
            let own = &chosen[position].0;
            let joined = chosen.iter().enumerate().find_map(|(index, (other, _))| {
                let fits = |it: &Observed| {
                    it.suspects.contains(&other.cause)
                        && other.message.is_none_or(|message| message == it.message)
                };
                let is_known = matches!(self.trait_of(own), Trait::WrittenFor(_));
                let is_vaguer = is_known && !other.counts.is_nearly_all();
                if index == position || is_vaguer || !self.members(own).all(fits) {
                    return None;
                }
                let both = Candidate {
                    members: [&other.members[..], &own.members].concat(),
                    ..other.clone()
                };
                let is_refuted = !self.members(own).any(|it| it.is_shrunk)
                    && self
                        .members(other)
                        .any(|it| it.cleared.contains(&own.cause));
                let is_cheaper = self.cost(&both) < self.cost(own) + self.cost(other);
                let is_one_kind = matches!(self.trait_of(own), Trait::BrokenWith(..))
                    && self.trait_of(own).is_face_of(self.trait_of(other));
                (is_refuted || is_cheaper || is_one_kind).then_some((index, both))
            });
            if let Some((index, both)) = joined {
                chosen[index].0 = both;
                chosen.remove(position);
            }
        }
    }

    fn by_message(&self, failures: &[usize]) -> BTreeMap<usize, Vec<usize>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for &position in failures {
            let message = self.evidence.failures[position].message;
            groups.entry(message).or_default().push(position);
        }
        groups
    }

    fn members(&self, it: &Candidate) -> impl Iterator<Item = &'e Observed<'a>> {
        let failures = &self.evidence.failures;
        it.members.iter().map(move |&position| &failures[position])
    }

    fn trait_of(&self, it: &Candidate) -> Trait<'a> {
        self.evidence.vocabulary.get(it.cause)
    }
}

impl Account {
    /// Whether nearly every program with its cause fails.
    pub fn is_certain(&self) -> bool {
        self.cause.is_some() && self.counts.is_nearly_all()
    }
}

impl Candidate {
    fn unexplained(&self) -> Counts {
        Counts {
            failed: self.members.len(),
            passed: self.exceptions,
        }
    }
}
