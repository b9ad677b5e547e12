//! Any bytes get a verdict from the language that `FUZZ_TARGET` names, and a rejection renders.

#![no_main]

use std::sync::LazyLock;

use oat_reference::{Language, Options, Phase};

static LANGUAGE: LazyLock<&dyn Language> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET is set");
    oat_reference::language(&name).expect("FUZZ_TARGET names a language")
});

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let analysis = LANGUAGE.analyse(source, Phase::Types, &Options::default());
    if let Some(rejection) = analysis.rejection {
        let message = rejection.render("input", source, false);
        assert!(message.contains(rejection.code()), "{message}");
    }
});
