//! Rust's own `#[test]` cannot skip a test because of the machine that runs it. This one, which
//! `tests/cli/` uses in its place, can.

use proc_macro::{TokenStream, TokenTree};

/// Registers a function with `tests/cli/runner.rs`. `#[test(needs = program("clang"))]` has it
/// skipped where the need is not met; `tests/cli/needs.rs` lists the needs.
#[proc_macro_attribute]
pub fn test(arguments: TokenStream, mut function: TokenStream) -> TokenStream {
    let is = |token: &TokenTree, word| token.to_string() == word;
    let mut words = function.clone().into_iter().skip_while(|it| !is(it, "fn"));
    let name = words.nth(1).expect("`#[test]` goes on a function");
    let needs = match &Vec::from_iter(arguments)[..] {
        [] => "Ok(())".to_owned(),
        [key, equals, need @ ..] if is(key, "needs") && is(equals, "=") => {
            let need = TokenStream::from_iter(need.iter().cloned());
            format!("{{ #[allow(unused_imports)] use crate::needs::*; {need} }}")
        }
        _ => panic!("write `#[test]` or `#[test(needs = ...)]`"),
    };
    let entry = format!(
        "inventory::submit!(crate::runner::Test {{
            path: concat!(module_path!(), \"::{name}\"),
            needs: || {needs},
            run: {name},
        }});"
    );
    function.extend(entry.parse::<TokenStream>().expect("the entry is Rust"));
    function
}
