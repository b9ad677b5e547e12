//! What a test can ask of the machine, as in `#[test(needs = program("clang").and(root()))]`.
//! Any other expression of the type [`Need`] will do too.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use oat_grade::process::{Means, Protection, Sandbox, Settings, find_program};

/// The error says what the machine lacks.
pub type Need = Result<(), String>;

/// `what` completes "needs".
pub fn that(holds: bool, what: impl ToString) -> Need {
    holds.then_some(()).ok_or_else(|| what.to_string())
}

pub fn program(name: &str) -> Need {
    that(find_program(name).is_some(), format!("`{name}`"))
}

pub fn protection(protection: Protection) -> Need {
    that(means().provide(protection), protection)
}

/// The right to run submissions as another user.
pub fn root() -> Need {
    that(means().user.is_some(), "to be run by root")
}

/// A file or folder of [`shared_path`].
pub fn shared(relative: &str) -> Need {
    let what = format!("../shared/{relative}");
    that(shared_path(relative).exists(), what)
}

/// Public programs that are not ours to ship may lie beside the checkout.
pub fn shared_path(relative: &str) -> PathBuf {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    checkout.join("../shared").join(relative)
}

pub fn means() -> Means {
    static MEANS: LazyLock<Means> =
        LazyLock::new(|| Sandbox::new(&Settings::default(), &[]).unwrap().means());
    *MEANS
}
