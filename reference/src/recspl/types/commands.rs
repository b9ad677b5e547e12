//! Blocks and commands.

use super::{Checker, Type, mutants};
use crate::common::derivation::{Derives, Failure, Judged};
use crate::recspl::ast::{Algo, Atomic, Branch, Call, Command, Name, Term};
use crate::recspl::rules::*;
use crate::{Claim, Span};

impl Checker<'_> {
    /// ```text
    /// ALGO ::= begin INSTRUC end
    /// ok(ALGO) = ok(INSTRUC)
    /// ```
    pub(super) fn algo(&mut self, algo: &Algo) -> Judged {
        self.rule(Rule::ALGO);
        self.instruc(algo)
    }

    /// ```text
    /// INSTRUC ::=
    /// ok(INSTRUC) = true
    /// ```
    fn instruc_empty(&mut self) {
        self.rule(Rule::INSTRUC_EMPTY);
    }

    /// ```text
    /// INSTRUC1 ::= COMMAND ; INSTRUC2
    /// ok(INSTRUC1) = ok(COMMAND) ∧ ok(INSTRUC2)
    /// ```
    fn instruc(&mut self, commands: &[Command]) -> Judged {
        let premises = [INSTRUC.command, INSTRUC.rest];
        self.require_each(premises, commands, Self::command, Self::instruc_empty)
    }

    /// `ok(COMMAND)`
    fn command(&mut self, command: &Command) -> Judged {
        self.judge(|c| c.command_by_form(command), |_| claim(command))
    }

    fn command_by_form(&mut self, command: &Command) -> Judged {
        if let Some(bent) = mutants::command(self, command) {
            return bent;
        }
        match command {
            Command::Skip => self.command_skip(),
            Command::Halt => self.command_halt(),
            Command::Print(value) => self.command_print(value),
            Command::Return(value, span) => self.command_return(value, *span),
            Command::Input(target) => self.command_assign(target, None),
            Command::Assign(target, term) => self.command_assign(target, Some(term)),
            Command::Call(call) => self.command_call(call),
            Command::Branch(branch) => self.command_branch(branch),
        }
    }

    /// `COMMAND ::= skip` is always well typed.
    fn command_skip(&mut self) -> Judged {
        self.rule(Rule::COMMAND_SKIP);
        Ok(())
    }

    /// `COMMAND ::= halt` is always well typed.
    fn command_halt(&mut self) -> Judged {
        self.rule(Rule::COMMAND_HALT);
        Ok(())
    }

    /// ```text
    /// COMMAND ::= print ATOMIC
    /// ok(COMMAND) = type(ATOMIC) ∈ {num, text}
    /// ```
    fn command_print(&mut self, value: &Atomic) -> Judged {
        self.rule(Rule::COMMAND_PRINT);
        self.premise(COMMAND_PRINT.printable, |c| match c.atomic(value) {
            t if t.is(Type::Num) || t.is(Type::Text) => Ok(()),
            _ => Err(Failure::new(value.span(), "this cannot be printed")),
        })
    }

    /// ```text
    /// COMMAND ::= return ATOMIC
    /// ok(COMMAND) = it stands in a function ∧ type(that function's FTYP) = type(ATOMIC) = num
    /// ```
    pub(super) fn command_return(&mut self, value: &Atomic, span: Span) -> Judged {
        self.rule(Rule::COMMAND_RETURN);
        let result = self.premise(COMMAND_RETURN.in_function, |c| {
            let closest = c.function_types.last().copied();
            closest.ok_or_else(|| Failure::new(span, "`main` cannot return"))
        })?;
        let fault = (span, "only a `num` function can return");
        self.require_type(COMMAND_RETURN.num_function, Type::Num, fault, |_| {
            Ok(result)
        })?;
        let message = "a function can return only a number";
        self.require_num(COMMAND_RETURN.num_value, value, message)
            .map(drop)
    }

    /// ```text
    /// COMMAND ::= ASSIGN
    /// ok(COMMAND) = ok(ASSIGN)
    /// ```
    fn command_assign(&mut self, target: &Name, term: Option<&Term>) -> Judged {
        self.rule(Rule::COMMAND_ASSIGN);
        match term {
            None => self.assign_input(target),
            Some(term) => self.assign_term(target, term),
        }
    }

    /// ```text
    /// COMMAND ::= CALL
    /// ok(COMMAND) = type(CALL) = void
    /// ```
    fn command_call(&mut self, call: &Call) -> Judged {
        self.rule(Rule::COMMAND_CALL);
        let t = self.premise(COMMAND_CALL.defined, |c| c.call(call))?;
        let fault = (call.span, "only a `void` function is called as a command");
        self.require_type(COMMAND_CALL.void, Type::Void, fault, |_| Ok(t))
            .map(drop)
    }

    /// ```text
    /// COMMAND ::= BRANCH
    /// ok(COMMAND) = ok(BRANCH)
    /// ```
    fn command_branch(&mut self, branch: &Branch) -> Judged {
        self.rule(Rule::COMMAND_BRANCH);
        self.branch(branch)
    }

    /// ```text
    /// ASSIGN ::= VNAME < input
    /// ok(ASSIGN) = type(VNAME) = num
    /// ```
    fn assign_input(&mut self, target: &Name) -> Judged {
        self.rule(Rule::ASSIGN_INPUT);
        let t = self.vname(target);
        let fault = (target.span, "only a number can be read from the input");
        self.require_type(ASSIGN_INPUT.numeric, Type::Num, fault, |_| Ok(t))
            .map(drop)
    }

    /// ```text
    /// ASSIGN ::= VNAME = TERM
    /// ok(ASSIGN) = type(VNAME) = type(TERM)
    /// ```
    fn assign_term(&mut self, target: &Name, term: &Term) -> Judged {
        self.rule(Rule::ASSIGN_TERM);
        let expected = self.vname(target);
        let t = self.premise(ASSIGN_TERM.defined, |c| c.term(term))?;
        let fault = (term.span(), "this does not have the type of the variable");
        self.require_type(ASSIGN_TERM.same_type, expected, fault, |_| Ok(t))
            .map(drop)
    }
}

fn claim(command: &Command) -> Option<Claim> {
    match command {
        Command::Skip | Command::Halt | Command::Branch(_) => None,
        Command::Print(value) => Claim::quoting("print ", value.span(), ""),
        Command::Return(value, _) => Claim::quoting("return ", value.span(), ""),
        Command::Input(target) => Claim::quoting("", target.span, " < input"),
        Command::Assign(target, term) => Claim::quoting("", target.span.to(term.span()), ""),
        Command::Call(call) => Claim::quoting("", call.span, ""),
    }
}
