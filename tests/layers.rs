//! Holds the shape of `src/`: each module uses only the modules listed before it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use regex::Regex;
use walkdir::WalkDir;

/// From the bottom up. The modules of one layer are ordered only by having no cycle.
const LAYERS: [&str; 7] = [
    "base",
    "system",
    "model",
    "engine",
    "render",
    "workflows",
    "cli",
];

/// A layer, and a module in it.
type Module = (String, String);

/// Each pair of modules of which the first names the second.
fn uses() -> BTreeSet<(Module, Module)> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let path = Regex::new(r"\bcrate::(\w*)(?:::)?(\{[^}]*\}|\w*)").unwrap();
    let mut uses = BTreeSet::new();
    for layer in LAYERS {
        let folder = source.join(layer);
        for entry in WalkDir::new(&folder) {
            let file = entry.unwrap().into_path();
            if file.extension().is_none_or(|extension| extension != "rs") {
                continue;
            }
            let top = file.strip_prefix(&folder).unwrap().iter().next().unwrap();
            let name = top.to_str().unwrap().trim_end_matches(".rs");
            for found in path.captures_iter(&fs::read_to_string(&file).unwrap()) {
                for item in found[2].trim_matches(['{', '}']).split(',') {
                    let used = item.trim().split("::").next().unwrap();
                    uses.insert(((layer.into(), name.into()), (found[1].into(), used.into())));
                }
            }
        }
    }
    uses.retain(|(user, used)| user != used);
    uses
}

#[test]
fn the_layers_are_all_that_src_holds() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(source).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_known =
            LAYERS.contains(&&*name) || ["bin", "lib.rs", "released.rs"].contains(&&*name);
        assert!(is_known, "src/{name} belongs in a layer");
    }
}

#[test]
fn a_layer_uses_only_those_below() {
    let height = |layer: &str| LAYERS.iter().position(|known| *known == layer);
    for (user, used) in uses() {
        assert!(
            height(&used.0).is_some(),
            "{user:?} must name {used:?} by its layer"
        );
        assert!(height(&used.0) <= height(&user.0), "{user:?} uses {used:?}");
    }
}

#[test]
fn no_modules_use_each_other() {
    let mut uses = uses();
    assert!(!uses.is_empty());
    // Peel off the modules that use nothing more. What cannot be peeled holds a cycle.
    loop {
        let users: BTreeSet<_> = uses.iter().map(|(user, _)| user.clone()).collect();
        let before = uses.len();
        uses.retain(|(_, used)| users.contains(used));
        if uses.len() == before {
            break;
        }
    }
    assert!(uses.is_empty(), "there is a cycle among {uses:#?}");
}
