//! Holds a catalogue and a type checker to each other, in both directions.

use oat_reference::Language;

use super::Catalogue;

impl Catalogue {
    /// Every way in which this catalogue and the reference of `language` differ.
    pub fn disagreements(&self, language: &dyn Language) -> Vec<String> {
        let checked = language.rules();
        let rules = differences(
            "rule",
            self.rules.iter().map(|rule| rule.name.as_str()).collect(),
            checked.iter().map(|rule| rule.id.as_str()).collect(),
        );
        let checked_premises = checked.iter().flat_map(|rule| rule.premises);
        let premises = differences(
            "premise",
            self.premises().map(|premise| premise.id.as_str()).collect(),
            checked_premises.map(|premise| premise.as_str()).collect(),
        );
        let mut listed: Vec<_> = self.contested.iter().map(|p| p.id.as_str()).collect();
        let mut detected: Vec<_> = language.points().iter().map(|p| p.as_str()).collect();
        listed.sort_unstable();
        detected.sort_unstable();
        let points = differences("contested point", listed, detected);
        [rules, premises, points].concat()
    }
}

fn differences(kind: &str, listed: Vec<&str>, checked: Vec<&str>) -> Vec<String> {
    let unlisted = checked.iter().filter(|name| !listed.contains(name));
    let unchecked = listed.iter().filter(|name| !checked.contains(name));
    let mut differences: Vec<_> = unlisted
        .map(|name| format!("the catalogue lacks the {kind} {name}"))
        .chain(unchecked.map(|name| format!("the reference lacks the {kind} {name}")))
        .collect();
    let misplaced = (0..listed.len()).find(|&i| checked.get(i) != Some(&listed[i]));
    if let (true, Some(i)) = (differences.is_empty(), misplaced) {
        let name = listed[i];
        differences.push(format!("the {kind} {name} is repeated or out of order"));
    }
    differences
}

#[cfg(test)]
mod tests {
    use oat_reference::languages;

    use super::*;

    #[test]
    fn every_catalogue_agrees_with_its_checker() {
        for &language in languages() {
            let catalogue = Catalogue::of(language).unwrap();
            let none: [&str; 0] = [];
            assert_eq!(catalogue.disagreements(language), none);
            assert_eq!(catalogue.title, language.title());
        }
    }

    #[test]
    fn everything_is_explained() {
        for &language in languages() {
            for rule in &Catalogue::of(language).unwrap().rules {
                let premises = rule.premises.iter();
                let mut texts = premises
                    .flat_map(|premise| [&premise.judgement, &premise.explanation])
                    .chain([&rule.conclusion, &rule.explanation, &rule.group]);
                assert!(texts.all(|text| !text.trim().is_empty()), "{}", rule.name);
            }
        }
    }

    #[test]
    fn differences_are_found_in_both_directions() {
        assert_eq!(
            differences("rule", vec!["A", "B"], vec!["A", "C"]),
            [
                "the catalogue lacks the rule C",
                "the reference lacks the rule B"
            ]
        );
        for listed in [vec!["B", "A"], vec!["A", "B", "B"]] {
            assert_eq!(
                differences("rule", listed, vec!["A", "B"]),
                ["the rule B is repeated or out of order"]
            );
        }
    }
}
