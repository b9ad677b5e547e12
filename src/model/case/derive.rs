//! Headers that are worked out from a program, rather than written by a person.

use oat_reference::Ending;

use super::{Expect, Fix, Header};

impl Header {
    /// What a program that ran like this must do. `None` if it never ended.
    ///
    /// The status of a run-time error is left open, as the specifications leave it.
    pub fn of_run(ending: &Ending, stdout: Vec<u8>) -> Option<Self> {
        let (expect, exit) = match ending {
            Ending::Exit(exit) => (Expect::Run, Some(*exit)),
            Ending::RuntimeError { .. } => (Expect::RuntimeError, None),
            Ending::Exhausted(_) | Ending::OutputRefused => return None,
        };
        Some(Self {
            stdout: Some(stdout.into()),
            exit,
            ..Self::new(expect)
        })
    }
}

impl Fix {
    /// The edit that turns `program` into `twin`: the whole lines that differ, with as many lines
    /// around them as it takes to occur once. `None` if the two are equal or `program` is empty.
    pub fn between(program: &str, twin: &str) -> Option<Self> {
        let [old, new] = [program, twin].map(|text| Vec::from_iter(text.split_inclusive('\n')));
        let mut above = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let from_the_end = old[above..].iter().rev().zip(new[above..].iter().rev());
        let mut below = from_the_end.take_while(|(a, b)| a == b).count();
        loop {
            let [replace, with] =
                [&old, &new].map(|lines| lines[above..lines.len() - below].concat());
            let is_unique =
                !replace.is_empty() && program.find(&replace) == program.rfind(&replace);
            match (above, below) {
                _ if replace == with => return None,
                _ if is_unique => return Some(Self { replace, with }),
                (0, 0) => return None,
                (0, _) => below -= 1,
                _ => above -= 1,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_fix_applies_in_one_place_and_gives_the_twin(program in "[ab\n]{1,12}", twin in "[ab\n]{0,12}") {
            prop_assume!(program != twin);
            let Fix { replace, with } = Fix::between(&program, &twin).unwrap();
            prop_assert_eq!(program.matches(&replace).count(), 1);
            prop_assert_eq!(program.replace(&replace, &with), twin);
        }
    }
}
