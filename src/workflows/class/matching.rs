//! Decides whose each submission is.
//!
//! A name can be read in several ways: as a person's or a group's, as a login or a number. Every
//! reading is tried against the roster, and a match stands only if no reading gives other people,
//! and no other submission is that person's too.

use std::collections::{BTreeSet, HashMap};

use super::record::{Person, Sender};
use super::roster::{Entry, Roster, is_number};
use super::spelling::{Name, key, without_copy_mark};

const HOW_TO_SAY: &str = "To say whose it is, put its id in a roster column called Submission.";

/// Whose one submission is.
#[derive(Debug, Default)]
pub struct Match {
    pub owners: Vec<Owner>,
    /// Why somebody gets no row in the files to import, and what staff can do.
    pub unmatched: Option<String>,
    /// What staff should check about a match that stands.
    pub doubt: Option<String>,
}

#[derive(Debug)]
pub struct Owner {
    /// As the roster has them, with the ids that only the download has.
    pub person: Person,
    /// The person's place in the roster.
    pub entry: Option<usize>,
    /// Whether the score may be imported for this person.
    pub is_sure: bool,
}

/// Places in the roster.
type People = BTreeSet<usize>;

/// The one reading that fits.
struct Found {
    people: People,
    /// Whether the download's ids are this person's, and not a group's.
    is_individual: bool,
    doubt: Option<String>,
}

/// A match for each sender, in order.
pub fn match_all(senders: &[&Sender], roster: Option<&Roster>) -> Vec<Match> {
    let index = roster.map(Index::new);
    let match_of = |sender: &&Sender| match &index {
        Some(index) => index.match_of(sender),
        None => without_roster(sender),
    };
    let mut matches: Vec<_> = senders.iter().map(match_of).collect();

    let identity = |owner: &Owner| match owner.entry {
        Some(entry) => Ok(entry),
        None => Err(identity_in_download(&owner.person)),
    };
    let mut submissions = HashMap::<_, BTreeSet<&str>>::new();
    for (sender, found) in senders.iter().zip(&matches) {
        for owner in found.owners.iter().filter(|owner| owner.is_sure) {
            let ids = submissions.entry(identity(owner)).or_default();
            ids.insert(&sender.id);
        }
    }
    for found in &mut matches {
        for owner in found.owners.iter_mut().filter(|owner| owner.is_sure) {
            let ids = Vec::from_iter(submissions[&identity(owner)].iter().copied());
            if ids.len() > 1 {
                owner.is_sure = false;
                found.unmatched = Some(format!(
                    "{} has several submissions ({}). Remove those that do not count, or put the \
                     id of the one that does in a roster column called Submission.",
                    owner.person.name,
                    ids.join(", ")
                ));
            }
        }
    }
    matches
}

/// Equal for two entries of a download that are one person's.
fn identity_in_download(person: &Person) -> String {
    let ids = [
        &person.canvas_id,
        &person.email,
        &person.student_id,
        &person.login,
    ];
    match ids.into_iter().find(|id| !id.is_empty()) {
        Some(id) => key(id),
        None => format!("{} {}", person.name, person.moodle_id),
    }
}

/// The download's own word is all there is.
fn without_roster(sender: &Sender) -> Match {
    let is_nameless = |person: &Person| !person.has_id() && person.name.starts_with("anon_");
    let is_sure = !sender.people.is_empty() && !sender.people.iter().any(is_nameless);
    let owner = |person: &Person| Owner {
        person: person.clone(),
        entry: None,
        is_sure,
    };
    Match {
        owners: sender.people.iter().map(owner).collect(),
        unmatched: (!is_sure).then(|| format!("The download names nobody. {HOW_TO_SAY}")),
        doubt: None,
    }
}

/// The roster, with each id in the form in which it is compared.
struct Index<'a> {
    entries: &'a [Entry],
    keys: Vec<Person>,
    /// Who has each id and each form of a name, so that no search goes through everyone.
    places: HashMap<String, People>,
    has_canvas_ids: bool,
    has_moodle_ids: bool,
}

impl<'a> Index<'a> {
    fn new(roster: &'a Roster) -> Self {
        let entries = &roster.entries[..];
        let keys: Vec<_> = entries.iter().map(|entry| keys_of(&entry.person)).collect();
        let mut places = HashMap::<_, People>::new();
        for (place, (entry, keys)) in entries.iter().zip(&keys).enumerate() {
            let names = entry.groups.iter().chain([&entry.name]);
            let ids = [
                &keys.login,
                &keys.email,
                &keys.student_id,
                &keys.canvas_id,
                &keys.moodle_id,
            ];
            let terms = ids
                .into_iter()
                .chain(names.flat_map(Name::forms))
                .map(String::as_str);
            for term in terms
                .chain([&entry.submission, mailbox(keys)])
                .filter(|it| !it.is_empty())
            {
                places.entry(term.into()).or_default().insert(place);
            }
        }
        Self {
            has_canvas_ids: keys.iter().any(|it| !it.canvas_id.is_empty()),
            has_moodle_ids: keys.iter().any(|it| !it.moodle_id.is_empty()),
            entries,
            keys,
            places,
        }
    }

    fn match_of(&self, sender: &Sender) -> Match {
        let mut result = Match::default();
        let names = [key(&sender.id), key(&sender.name)];
        let claims = self.all(&names, |entry, _| {
            !entry.submission.is_empty() && names.contains(&entry.submission)
        });
        if !claims.is_empty() {
            result
                .owners
                .extend(claims.iter().map(|&i| self.owner(i, None)));
            return result;
        }
        let mut reasons = Vec::new();
        if sender.people.is_empty() {
            reasons.push("The download names nobody.".into());
        }
        for person in &sender.people {
            match self.find(person) {
                Ok(found) => {
                    result.doubt = result.doubt.or(found.doubt);
                    let known = found.is_individual.then_some(person);
                    for entry in found.people {
                        if !self.entries[entry].submission.is_empty() {
                            let title = self.entries[entry].title();
                            reasons
                                .push(format!("The roster names another submission for {title}."));
                        } else if result.owners.iter().all(|it| it.entry != Some(entry)) {
                            result.owners.push(self.owner(entry, known));
                        }
                    }
                }
                Err(reason) => {
                    reasons.push(reason);
                    result.owners.push(Owner {
                        person: person.clone(),
                        entry: None,
                        is_sure: false,
                    });
                }
            }
        }
        result.unmatched =
            (!reasons.is_empty()).then(|| format!("{} {HOW_TO_SAY}", reasons.join(" ")));
        result
    }

    fn owner(&self, entry: usize, in_download: Option<&Person>) -> Owner {
        let mut person = self.entries[entry].person.clone();
        if let Some(known) = in_download {
            for (own, known) in [
                (&mut person.name, &known.name),
                (&mut person.email, &known.email),
                (&mut person.student_id, &known.student_id),
                (&mut person.canvas_id, &known.canvas_id),
                (&mut person.moodle_id, &known.moodle_id),
            ] {
                if own.is_empty() {
                    own.clone_from(known);
                }
            }
        }
        Owner {
            person,
            entry: Some(entry),
            is_sure: true,
        }
    }

    fn find(&self, person: &Person) -> Result<Found, String> {
        let (name, ids) = (Name::new(&person.name), keys_of(person));
        if self.has_canvas_ids && !ids.canvas_id.is_empty() {
            self.of_canvas(person, &name, &ids)
        } else if self.has_moodle_ids && !ids.moodle_id.is_empty() {
            self.of_moodle(person, &name, &ids)
        } else if !ids.email.is_empty() || !ids.student_id.is_empty() {
            self.of_gradescope(person, &name, &ids)
        } else if person.login.is_empty() {
            self.only(person, self.by_name(&name))
        } else {
            let found = self.by_any_name(&person.name);
            // A second copy of someone's folder casts doubt on the first.
            let copied =
                without_copy_mark(&person.login).filter(|_| person.login.contains([' ', '(']));
            match copied {
                Some(stem) if found.is_empty() => self.only(person, self.by_any_name(stem)),
                _ => self.only(person, found),
            }
        }
    }

    /// The id is always a user's. The name is that user's, or else their group's.
    fn of_canvas(&self, person: &Person, name: &Name, ids: &Person) -> Result<Found, String> {
        let users = self.all([&ids.canvas_id], |_, keys| keys.canvas_id == ids.canvas_id);
        let Some(&user) = users.first().filter(|_| users.len() == 1) else {
            let mut unnumbered = self.called(name);
            unnumbered.retain(|&it| self.keys[it].canvas_id.is_empty());
            let readings = each(&users).chain(each(&unnumbered)).collect();
            return self.only(person, readings);
        };
        let entry = &self.entries[user];
        let own_groups = entry.groups.iter().filter(|it| it.has_the_letters_of(name));
        let mut readings: Vec<_> = own_groups.map(|group| self.members(group)).collect();
        if entry.name.agrees_with(name) {
            readings.push(Found::individual(user));
        }
        if !readings.is_empty() {
            return self.only(person, readings);
        }
        // The name may be someone else's, if the file only looks like one of Canvas's.
        let mut readings = match is_number(&person.name) {
            true => self.groups_called(name),
            false => self.by_any_name(&person.name),
        };
        let doubt = readings.is_empty().then(|| {
            format!(
                "Canvas calls it {}, but its user id is that of {}, who alone gets the score. If \
                 it is a group's, add a column called Group to the roster.",
                person.name,
                entry.title()
            )
        });
        readings.push(Found {
            doubt,
            ..Found::individual(user)
        });
        self.only(person, readings)
    }

    /// The number is a participant's or a group's, and only the name tells which.
    fn of_moodle(&self, person: &Person, name: &Name, ids: &Person) -> Result<Found, String> {
        // Older releases give each member a folder, with the group's name and a hyphen in front.
        let hyphens = person.name.match_indices('-');
        let endings = hyphens.map(|(at, _)| Name::new(&person.name[at..]));
        let names: Vec<_> = endings.chain([name.clone()]).collect();
        let participants = self.all([&ids.moodle_id], |entry, keys| {
            let is_own = |name: &Name| entry.name.agrees_with(name) || entry.alias.is(name);
            keys.moodle_id == ids.moodle_id && names.iter().any(is_own)
        });
        let readings = each(&participants).chain(self.groups_called(name));
        self.only(person, readings.collect())
    }

    /// A name counts only where neither the number nor the address can be compared.
    fn of_gradescope(&self, person: &Person, name: &Name, ids: &Person) -> Result<Found, String> {
        let mut people = self.all([&ids.student_id, &ids.email], |_, keys| {
            let is_known_as = |id: &String| {
                !id.is_empty() && [&keys.student_id, &keys.email, &keys.login].contains(&id)
            };
            is_known_as(&ids.student_id) || is_known_as(&ids.email)
        });
        if people.is_empty() {
            let both_have = |a: &str, b: &str| !a.is_empty() && !b.is_empty();
            let by_login = self.all([mailbox(ids)], |_, keys| keys.login == mailbox(ids));
            let by_name = self.called(name);
            people = &by_name | &by_login;
            people.retain(|&it| {
                !both_have(&self.keys[it].student_id, &ids.student_id)
                    && !both_have(&self.keys[it].email, &ids.email)
            });
            // The login tells namesakes apart.
            let by_both = &by_name & &by_login;
            if !by_both.is_empty() {
                people.retain(|it| by_both.contains(it));
            }
        }
        // A mistyped number can be another student's.
        let is_someone_else = |&found: &usize| {
            let (entry, keys) = (&self.entries[found], &self.keys[found]);
            let is_confirmed = entry.name.agrees_with(name)
                || (!ids.email.is_empty() && [&keys.email, &keys.login].contains(&&ids.email));
            !is_confirmed
        };
        if people.iter().any(is_someone_else) {
            people.extend(self.called(name));
        }
        self.only(person, each(&people).collect())
    }

    /// Every reading of a name that may be a login, a number, an address, a person's or a group's.
    fn by_any_name(&self, text: &str) -> Vec<Found> {
        let handle = key(text);
        let people = self.all([&handle], |_, keys| {
            let handles = [&keys.login, &keys.email, &keys.student_id, &keys.canvas_id];
            handles.contains(&&handle) || mailbox(keys) == handle
        });
        each(&people)
            .chain(self.by_name(&Name::new(text)))
            .collect()
    }

    /// A platform names people and groups, and never by a login or a number.
    fn by_name(&self, name: &Name) -> Vec<Found> {
        each(&self.called(name))
            .chain(self.groups_called(name))
            .collect()
    }

    fn called(&self, name: &Name) -> People {
        self.all(name.forms(), |entry, _| entry.name.is(name))
    }

    fn groups_called(&self, name: &Name) -> Vec<Found> {
        let candidates = self.all(name.forms(), |_, _| true);
        let groups = || candidates.iter().flat_map(|&it| &self.entries[it].groups);
        let mut called: Vec<_> = groups().filter(|it| it.has_the_words_of(name)).collect();
        if called.is_empty() {
            called.extend(groups().filter(|it| it.has_the_letters_of(name)));
        }
        called.dedup_by(|a, b| a.is_exactly(b));
        called.into_iter().map(|it| self.members(it)).collect()
    }

    fn members(&self, group: &Name) -> Found {
        Found {
            people: self.all(group.forms(), |entry, _| {
                entry.groups.iter().any(|it| it.is_exactly(group))
            }),
            is_individual: false,
            doubt: None,
        }
    }

    /// The reading, if all of them give the same people.
    fn only(&self, person: &Person, mut readings: Vec<Found>) -> Result<Found, String> {
        readings.sort_by(|a, b| (&a.people, a.is_individual).cmp(&(&b.people, b.is_individual)));
        readings.dedup_by(|a, b| a.people == b.people);
        if readings.len() > 1 {
            let titles = |found: &Found| {
                let titles = found.people.iter().map(|&i| self.entries[i].title());
                Vec::from_iter(titles).join(" & ")
            };
            let choices = Vec::from_iter(readings.iter().map(titles)).join(" or ");
            return Err(format!("{} could be {choices}.", person.name));
        }
        let nobody = || format!("{} is not found in the roster.", person.name);
        readings.pop().ok_or_else(nobody)
    }

    /// Those who pass the test, of the people who have one of the `terms`.
    fn all(
        &self,
        terms: impl IntoIterator<Item: AsRef<str>>,
        test: impl Fn(&Entry, &Person) -> bool,
    ) -> People {
        let found = terms
            .into_iter()
            .filter_map(|it| self.places.get(it.as_ref()));
        let places = found.flatten().copied();
        places
            .filter(|&i| test(&self.entries[i], &self.keys[i]))
            .collect()
    }
}

impl Found {
    fn individual(entry: usize) -> Self {
        Self {
            people: [entry].into(),
            is_individual: true,
            doubt: None,
        }
    }
}

/// A reading for each of the people.
fn each(people: &People) -> impl Iterator<Item = Found> {
    people.iter().copied().map(Found::individual)
}

fn keys_of(person: &Person) -> Person {
    Person {
        name: String::new(),
        email: key(&person.email),
        login: key(&person.login),
        student_id: key(&person.student_id),
        canvas_id: key(&person.canvas_id),
        moodle_id: key(&person.moodle_id),
    }
}

/// What stands before the `@` of the address. Canvas has addresses for logins.
fn mailbox(keys: &Person) -> &str {
    let split = keys.email.split_once('@').or(keys.login.split_once('@'));
    split.map_or("", |(mailbox, _)| mailbox)
}
