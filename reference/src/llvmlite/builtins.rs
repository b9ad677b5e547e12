//! The functions that a program may declare and call. `runtime.s` and the interpreter both have them.

use super::code::Kind::{Integer, Pointer};
use super::code::Signature;

/// The registers that a function must leave as it found them, in the order that `ll_check_saved`
/// reports them.
pub const CALLEE_SAVED: [&str; 6] = ["%rbx", "%rbp", "%r12", "%r13", "%r14", "%r15"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    // The course's own.
    Puts,
    Strcat,
    Ltoa,
    Malloc,
    Callback,
    /// The C library's, which the course's tests of alignment call with one plain string.
    Printf,
    // Ours, which observe the calling convention. A number is a count of arguments.
    Show(usize),
    CallWith(usize),
    CheckSaved,
    Clobber,
    StackGrowth,
    Misalignment(usize),
}

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "ll_puts" => Self::Puts,
            "ll_strcat" => Self::Strcat,
            "ll_ltoa" => Self::Ltoa,
            "ll_malloc" => Self::Malloc,
            "ll_callback" => Self::Callback,
            "printf" => Self::Printf,
            "ll_show6" => Self::Show(6),
            "ll_show7" => Self::Show(7),
            "ll_show8" => Self::Show(8),
            "ll_show9" => Self::Show(9),
            "ll_call6" => Self::CallWith(6),
            "ll_call7" => Self::CallWith(7),
            "ll_call8" => Self::CallWith(8),
            "ll_call9" => Self::CallWith(9),
            "ll_check_saved" => Self::CheckSaved,
            "ll_clobber" => Self::Clobber,
            "ll_stack_growth" => Self::StackGrowth,
            "ll_misalignment" => Self::Misalignment(0),
            "ll_misalignment7" => Self::Misalignment(7),
            "ll_misalignment8" => Self::Misalignment(8),
            _ => return None,
        })
    }

    pub fn signature(self) -> Signature {
        let (parameters, result) = match self {
            Self::Puts | Self::Printf => (vec![Pointer], None),
            Self::Strcat => (vec![Pointer, Pointer], Some(Pointer)),
            Self::Ltoa => (vec![Integer], Some(Pointer)),
            Self::Malloc => (vec![Integer, Integer], Some(Pointer)),
            Self::Callback | Self::CallWith(_) | Self::CheckSaved => (vec![Pointer], Some(Integer)),
            Self::Show(count) => (vec![Integer; count], None),
            Self::Clobber => (Vec::new(), None),
            Self::StackGrowth => (vec![Integer], Some(Integer)),
            Self::Misalignment(count) => (vec![Integer; count], Some(Integer)),
        };
        Signature { parameters, result }
    }
}
