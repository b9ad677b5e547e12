//! The editions of RecSPL. They differ on a missing `return`, and on what declares a parameter.

use std::borrow::Cow;

use super::points::{MISSING_RETURN, PARAMETER_DECLARATION};
use super::syntax;
use crate::{Edition, Options, Phase};

/// The first three editions share this probe, so detection never chooses among them: what a missing
/// `return` means is for staff to say.
const HEADER_DECLARES: Option<(Phase, &str)> = Some((
    Phase::Types,
    "main\nbegin\n  F_f ( 1 , 2 , 3 ) ;\nend\n\
     void F_f ( V_a , V_b , V_c ) {\n  num V_x , num V_y , num V_z ,\n  \
     begin\n    print V_a ;\n  end\n}\nend\n",
));

const RETURN_REQUIRED: Edition = Edition {
    name: "return-required",
    about: "a `num` function with no `return` is an error",
    settles: &[MISSING_RETURN, PARAMETER_DECLARATION],
    lacks: &[],
    probe: HEADER_DECLARES,
};

const OUTER_PARAMETERS: Edition = Edition {
    name: "outer-parameters",
    about: "a header declares no parameter, so a scope around the function must",
    settles: &[],
    lacks: &[PARAMETER_DECLARATION],
    probe: Some((
        Phase::Types,
        "main num V_a , num V_b , num V_c ,\nbegin\n  F_f ( 1 , 2 , 3 ) ;\nend\n\
         void F_f ( V_a , V_b , V_c ) {\n  num V_x , num V_y , num V_z ,\n  \
         begin\n    print V_a ;\n  end\n}\nend\n",
    )),
};

pub const EDITIONS: &[Edition] = &[
    Edition {
        name: "return-open",
        about: "a `num` function with no `return` is legal, but refusing it costs nothing",
        settles: &[PARAMETER_DECLARATION],
        lacks: &[],
        probe: HEADER_DECLARES,
    },
    Edition {
        name: "return-optional",
        about: "a `num` function with no `return` must be accepted",
        settles: &[MISSING_RETURN, PARAMETER_DECLARATION],
        lacks: &[],
        probe: HEADER_DECLARES,
    },
    RETURN_REQUIRED,
    OUTER_PARAMETERS,
];

pub fn return_is_required(options: &Options) -> bool {
    options.edition == Some(&RETURN_REQUIRED)
}

pub fn parameters_are_outer(options: &Options) -> bool {
    options.edition == Some(&OUTER_PARAMETERS)
}

/// Where parameters need an outer declaration, makes each a global, on the line of `main`.
pub fn adapt<'a>(source: &'a [u8], edition: &Edition) -> Cow<'a, [u8]> {
    let undeclared = (*edition == OUTER_PARAMETERS).then(|| syntax::parameters_not_global(source));
    let Some((after_main, names)) = undeclared.flatten() else {
        return Cow::Borrowed(source);
    };
    let declarations: String = names.iter().map(|name| format!(" num {name} ,")).collect();
    let (before, after) = source.split_at(after_main);
    [before, declarations.as_bytes(), after].concat().into()
}
