//! The numbers that stand for rules, premises and usages in stored results.
//!
//! The files in `numbers/` list them as they were when results first stored them. A number is a
//! position there, so no line is ever added, moved or removed. Whatever a language has gained since
//! goes by its name. To rename or reword something, change its text in place; to drop it, write `-`.

use oat_reference::{Language, Usage};

/// A line for each rule, with its premises. Then an empty line, and a line for each usage.
fn table(language: &str) -> &'static str {
    match language {
        "oat2" => include_str!("numbers/oat2.txt"),
        "oat1" => include_str!("numbers/oat1.txt"),
        "llvmlite" => include_str!("numbers/llvmlite.txt"),
        "minic" => include_str!("numbers/minic.txt"),
        "recspl" => include_str!("numbers/recspl.txt"),
        _ => "",
    }
}

/// Names, in the order of their numbers.
pub struct Numbering {
    pub rules: Vec<&'static str>,
    /// The first is the empty name, for the root of a derivation.
    pub premises: Vec<String>,
    pub usages: Vec<&'static str>,
}

impl Numbering {
    pub fn of(language: &dyn Language) -> Self {
        let table = table(language.name());
        let (rules, usages) = table.split_once("\n\n").unwrap_or((table, ""));
        let mut numbering = Self {
            rules: Vec::new(),
            premises: vec![String::new()],
            usages: usages.lines().collect(),
        };
        for mut words in rules.lines().map(|line| line.split(' ')) {
            let rule = words.next().unwrap_or_default();
            numbering.rules.push(rule);
            let premises = words.map(|premise| format!("{rule}.{premise}"));
            numbering.premises.extend(premises);
        }
        numbering
    }
}

/// A usage as the files list it.
pub fn name_of(usage: Usage) -> String {
    format!("{} {}", usage.rule, usage.clause)
}
