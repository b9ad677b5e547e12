//! The functions of `runtime.s`, as the interpreter has them.

use super::Ran;
use super::machine::{Machine, OnReturn, Site};
use super::memory::Cell;
use crate::Ending;
use crate::llvmlite::builtins::{Builtin, CALLEE_SAVED};
use crate::llvmlite::code::{Kind, Signature, WORD};

/// The course's `ll_ltoa` has a buffer of 20 bytes.
const LTOA_CHARACTERS: usize = 19;

const CALLBACK_ARGUMENTS: [i64; 2] = [19, 19];

/// What our helpers can see of the stack and the registers. Only a mutant disturbs either.
#[derive(Default)]
pub struct Observed {
    pub stack_growth: i64,
    pub lost_registers: [bool; CALLEE_SAVED.len()],
    /// Where `ll_stack_growth` last marked the stack, and its growth then.
    mark: Option<(Site, i64)>,
}

impl Machine<'_> {
    /// `arguments` fit the builtin's signature.
    pub fn call_builtin(&mut self, builtin: Builtin, arguments: &[i64], then: OnReturn) -> Ran {
        let result = match builtin {
            Builtin::Puts => {
                let line = [self.string(arguments[0])?, b"\n".into()].concat();
                self.print(&line)?
            }
            Builtin::Strcat => {
                let both = [self.string(arguments[0])?, self.string(arguments[1])?];
                self.memory.allocate_string(&both.concat())?
            }
            Builtin::Ltoa => {
                let mut text = arguments[0].to_string();
                text.truncate(LTOA_CHARACTERS);
                self.memory.allocate_string(text.as_bytes())?
            }
            Builtin::Malloc => {
                let bytes = (arguments[0] as u64).saturating_mul(arguments[1] as u64);
                self.spend((bytes / WORD as u64).min(u32::MAX.into()))?;
                self.memory.allocate(bytes, Cell::Zero)?
            }
            Builtin::Callback => return self.call_back(arguments[0], &CALLBACK_ARGUMENTS, then),
            Builtin::Printf => {
                let text = self.string(arguments[0])?;
                if text.contains(&b'%') {
                    self.memory
                        .note("a conversion of `printf` with no argument");
                }
                self.print(&text)?
            }
            Builtin::Show(_) => {
                let numbers: Vec<_> = arguments.iter().map(i64::to_string).collect();
                self.print((numbers.join(" ") + "\n").as_bytes())?
            }
            Builtin::CallWith(count) => {
                return self.call_back(arguments[0], &Vec::from_iter(1..=count as i64), then);
            }
            Builtin::CheckSaved => {
                self.observed.lost_registers.fill(false);
                let then = OnReturn {
                    checks_saved_registers: true,
                    ..then
                };
                return self.call_back(arguments[0], &CALLBACK_ARGUMENTS, then);
            }
            Builtin::Clobber => 0,
            Builtin::StackGrowth => self.stack_growth(arguments[0]),
            Builtin::Misalignment(_) => (-self.observed.stack_growth).rem_euclid(16),
        };
        self.deliver(then, result)
    }

    fn call_back(&mut self, function: i64, arguments: &[i64], then: OnReturn) -> Ran {
        let signature = Signature {
            parameters: vec![Kind::Integer; arguments.len()],
            result: Some(Kind::Integer),
        };
        self.call_pointer(function, &signature, arguments, then)
    }

    fn stack_growth(&mut self, round: i64) -> i64 {
        let (here, growth) = (self.site(), self.observed.stack_growth);
        if round <= 1 {
            self.observed.mark = Some((here, growth));
        }
        match self.observed.mark {
            Some((site, marked)) if site == here => growth - marked,
            _ => {
                self.memory
                    .note("how much stack a call or an `alloca` takes");
                0
            }
        }
    }

    pub fn report_lost_registers(&mut self) -> Ran {
        let lost = std::mem::take(&mut self.observed.lost_registers);
        for (register, _) in CALLEE_SAVED.iter().zip(lost).filter(|(_, lost)| *lost) {
            self.print(format!("{register} was not preserved\n").as_bytes())?;
        }
        Ok(())
    }

    fn string(&mut self, address: i64) -> Ran<Vec<u8>> {
        let bytes = self.memory.string(address)?;
        self.spend(bytes.len() as u64 / WORD as u64)?;
        Ok(bytes)
    }

    /// Gives 0, as the result of a function that has none.
    fn print(&mut self, bytes: &[u8]) -> Ran<i64> {
        let written = self.stdout.write_all(bytes);
        written.map(|()| 0).map_err(|_| Ending::OutputRefused)
    }
}
