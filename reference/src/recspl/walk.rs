//! Finds the names that a block uses.

use super::ast::{Algo, Arg, Atomic, Call, Command, Cond, Name, Op, Simple, Term};

/// A use of a name. A call's arguments are mentions of their own.
pub enum Mention<'a> {
    Variable(&'a Name<'a>),
    Call(&'a Call<'a>),
}

/// Every use of a name in `algo`, in the order of the source.
pub fn mentions<'a>(algo: &'a Algo<'a>) -> Vec<Mention<'a>> {
    let mut found = Mentions(Vec::new());
    found.algo(algo);
    found.0
}

struct Mentions<'a>(Vec<Mention<'a>>);

impl<'a> Mentions<'a> {
    fn algo(&mut self, algo: &'a Algo<'a>) {
        algo.iter().for_each(|command| self.command(command));
    }

    fn command(&mut self, command: &'a Command<'a>) {
        match command {
            Command::Skip | Command::Halt => {}
            Command::Print(atomic) | Command::Return(atomic, _) => self.atomic(atomic),
            Command::Input(target) => self.0.push(Mention::Variable(target)),
            Command::Assign(target, term) => {
                self.0.push(Mention::Variable(target));
                match term {
                    Term::Atomic(atomic) => self.atomic(atomic),
                    Term::Call(call) => self.call(call),
                    Term::Op(op) => self.op(op),
                }
            }
            Command::Call(call) => self.call(call),
            Command::Branch(branch) => {
                self.cond(&branch.cond);
                self.algo(&branch.then);
                self.algo(&branch.otherwise);
            }
        }
    }

    fn call(&mut self, call: &'a Call<'a>) {
        self.0.push(Mention::Call(call));
        call.args.iter().for_each(|arg| self.atomic(arg));
    }

    fn op(&mut self, op: &'a Op<'a>) {
        match op {
            Op::Unary(it) => self.arg(&it.operand),
            Op::Binary(it) => {
                self.arg(&it.left);
                self.arg(&it.right);
            }
        }
    }

    fn arg(&mut self, arg: &'a Arg<'a>) {
        match arg {
            Arg::Atomic(atomic) => self.atomic(atomic),
            Arg::Op(op) => self.op(op),
        }
    }

    fn cond(&mut self, cond: &'a Cond<'a>) {
        match cond {
            Cond::Simple(simple) => self.simple(simple),
            Cond::Unary(it) => self.simple(&it.operand),
            Cond::Binary(it) => {
                self.simple(&it.left);
                self.simple(&it.right);
            }
        }
    }

    fn simple(&mut self, simple: &'a Simple<'a>) {
        self.atomic(&simple.left);
        self.atomic(&simple.right);
    }

    fn atomic(&mut self, atomic: &'a Atomic<'a>) {
        if let Atomic::Variable(name) = atomic {
            self.0.push(Mention::Variable(name));
        }
    }
}
