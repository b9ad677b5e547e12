//! The walk that opens and closes scopes, and brings each name to its scope rule.

use std::mem;

use super::{Analyser, Scope};
use crate::common::derivation::Judged;
use crate::recspl::ast::{Algo, Arg, Atomic, Call, Command, Cond, Function, Op, Simple, Term};

impl<'a> Analyser<'a> {
    pub(super) fn main(&mut self) -> Judged {
        let program = self.program;
        self.scope_globals(&program.globals)?;
        self.contents(&program.algo, &program.functions)
    }

    fn function(&mut self, function: &'a Function<'a>) -> Judged {
        let scope = Scope {
            owner: Some(function),
            ..Scope::default()
        };
        self.enclosing.push(mem::replace(&mut self.scope, scope));
        let mark = self.variables.mark();

        self.scope_parameters(function)?;
        self.scope_locals(function)?;
        self.contents(&function.algo, &function.subfunctions)?;

        self.variables.restore(mark);
        self.scope = self.enclosing.pop().unwrap_or_default();
        Ok(())
    }

    /// Calls stand above the functions that they call, so those are declared first.
    fn contents(&mut self, algo: &Algo, functions: &'a [Function<'a>]) -> Judged {
        functions.iter().try_for_each(|f| self.scope_function(f))?;
        self.algo(algo)?;
        functions.iter().try_for_each(|f| self.function(f))
    }

    fn algo(&mut self, algo: &Algo) -> Judged {
        algo.iter().try_for_each(|command| self.command(command))
    }

    fn command(&mut self, command: &Command) -> Judged {
        match command {
            Command::Skip | Command::Halt => Ok(()),
            Command::Print(atomic) | Command::Return(atomic, _) => self.atomic(atomic),
            Command::Input(target) => self.scope_variable(target),
            Command::Assign(target, term) => {
                self.scope_variable(target)?;
                match term {
                    Term::Atomic(atomic) => self.atomic(atomic),
                    Term::Call(call) => self.call(call),
                    Term::Op(op) => self.op(op),
                }
            }
            Command::Call(call) => self.call(call),
            Command::Branch(branch) => {
                self.cond(&branch.cond)?;
                self.algo(&branch.then)?;
                self.algo(&branch.otherwise)
            }
        }
    }

    fn call(&mut self, call: &Call) -> Judged {
        self.scope_call(&call.callee)?;
        call.args.iter().try_for_each(|arg| self.atomic(arg))
    }

    fn op(&mut self, op: &Op) -> Judged {
        match op {
            Op::Unary(it) => self.arg(&it.operand),
            Op::Binary(it) => self.arg(&it.left).and_then(|()| self.arg(&it.right)),
        }
    }

    fn arg(&mut self, arg: &Arg) -> Judged {
        match arg {
            Arg::Atomic(atomic) => self.atomic(atomic),
            Arg::Op(op) => self.op(op),
        }
    }

    fn cond(&mut self, cond: &Cond) -> Judged {
        match cond {
            Cond::Simple(simple) => self.simple(simple),
            Cond::Unary(it) => self.simple(&it.operand),
            Cond::Binary(it) => self.simple(&it.left).and_then(|()| self.simple(&it.right)),
        }
    }

    fn simple(&mut self, simple: &Simple) -> Judged {
        self.atomic(&simple.left)?;
        self.atomic(&simple.right)
    }

    fn atomic(&mut self, atomic: &Atomic) -> Judged {
        match atomic {
            Atomic::Variable(name) => self.scope_variable(name),
            Atomic::Const(..) => Ok(()),
        }
    }
}
