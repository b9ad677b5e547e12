//! Atoms, calls and operations: what stands on the right of an assignment.

use super::{Checker, Type, mutants};
use crate::common::derivation::{Derives, Judged};
use crate::recspl::ast::{Arg, Atomic, Binary, Call, Const, Name, Op, Term, Unary};
use crate::recspl::rules::*;
use crate::{Claim, PremiseId};

impl Checker<'_> {
    /// The premise `type(ATOMIC) = num`.
    pub(super) fn require_num(&mut self, id: PremiseId, it: &Atomic, why: &str) -> Judged<Type> {
        self.require_type(id, Type::Num, (it.span(), why), |c| Ok(c.atomic(it)))
    }

    /// `type(ATOMIC)`
    pub(super) fn atomic(&mut self, atomic: &Atomic) -> Type {
        let derive = |c: &mut Self| {
            mutants::atomic(c, atomic).unwrap_or_else(|| match atomic {
                Atomic::Variable(name) => c.atomic_vname(name),
                Atomic::Const(constant, _) => c.atomic_const(constant),
            })
        };
        self.judge(derive, |t| t.claim(atomic.span()))
    }

    /// `ATOMIC ::= VNAME` has `type(VNAME)`.
    fn atomic_vname(&mut self, name: &Name) -> Type {
        self.rule(Rule::ATOMIC_VNAME);
        self.vname(name)
    }

    /// `ATOMIC ::= CONST` has `type(CONST)`.
    fn atomic_const(&mut self, constant: &Const) -> Type {
        self.rule(Rule::ATOMIC_CONST);
        match constant {
            Const::Num(_) => self.const_num(),
            Const::Text(_) => self.const_text(),
        }
    }

    /// `CONST ::= N` has the type `num`.
    fn const_num(&mut self) -> Type {
        self.axiom(Rule::CONST_NUM, Type::Num)
    }

    /// `CONST ::= T` has the type `text`.
    fn const_text(&mut self) -> Type {
        self.axiom(Rule::CONST_TEXT, Type::Text)
    }

    /// `type(TERM)`
    pub(super) fn term(&mut self, term: &Term) -> Judged<Type> {
        let derive = |c: &mut Self| match term {
            Term::Atomic(atomic) => Ok(c.term_atomic(atomic)),
            Term::Call(call) => c.term_call(call),
            Term::Op(op) => c.term_op(op),
        };
        self.judge(derive, |t| Claim::typed(term.span(), t))
    }

    /// `TERM ::= ATOMIC` has `type(ATOMIC)`.
    fn term_atomic(&mut self, atomic: &Atomic) -> Type {
        self.rule(Rule::TERM_ATOMIC);
        self.atomic(atomic)
    }

    /// `TERM ::= CALL` has `type(CALL)`.
    fn term_call(&mut self, call: &Call) -> Judged<Type> {
        self.rule(Rule::TERM_CALL);
        self.call(call)
    }

    /// `TERM ::= OP` has `type(OP)`.
    fn term_op(&mut self, op: &Op) -> Judged<Type> {
        self.rule(Rule::TERM_OP);
        self.op(op)
    }

    /// ```text
    /// CALL ::= FNAME ( ATOMIC1 , ATOMIC2 , ATOMIC3 )
    /// type(CALL) = type(FNAME)  if type(ATOMIC1) = type(ATOMIC2) = type(ATOMIC3) = num
    /// ```
    pub(super) fn call(&mut self, call: &Call) -> Judged<Type> {
        self.rule(Rule::CALL);
        let premises = [CALL.first, CALL.second, CALL.third];
        for (id, arg) in premises.into_iter().zip(&call.args) {
            self.require_num(id, arg, "an argument must be a number")?;
        }
        Ok(self.fname(&call.callee))
    }

    /// `type(OP)`
    fn op(&mut self, op: &Op) -> Judged<Type> {
        let derive = |c: &mut Self| {
            mutants::op(c, op).unwrap_or_else(|| match op {
                Op::Unary(it) => c.op_unop(it),
                Op::Binary(it) => c.op_binop(it),
            })
        };
        self.judge(derive, |t| match op {
            Op::Unary(it) => Claim::typed(it.span, t),
            Op::Binary(it) => Claim::typed(it.span, t),
        })
    }

    /// ```text
    /// OP ::= UNOP ( ARG )
    /// type(OP) = bool  if type(UNOP) = type(ARG) = bool
    /// type(OP) = num   if type(UNOP) = type(ARG) = num
    /// ```
    fn op_unop(&mut self, it: &Unary<Arg>) -> Judged<Type> {
        self.rule(Rule::OP_UNOP);
        let t = self.unop(it.op);
        let operand = self.require_operand(OP_UNOP.operand, t, it, Self::arg)?;
        Ok(t.given(&[operand]))
    }

    /// ```text
    /// OP ::= BINOP ( ARG1 , ARG2 )
    /// type(OP) = bool  if type(BINOP) = type(ARG1) = type(ARG2) = bool
    /// type(OP) = num   if type(BINOP) = type(ARG1) = type(ARG2) = num
    /// type(OP) = bool  if type(BINOP) = comparison and type(ARG1) = type(ARG2) = num
    /// ```
    fn op_binop(&mut self, it: &Binary<Arg>) -> Judged<Type> {
        self.rule(Rule::OP_BINOP);
        let (takes, yields) = match self.binop(it.op) {
            Type::Comparison => (Type::Num, Type::Bool),
            t => (t, t),
        };
        let premises = [OP_BINOP.left, OP_BINOP.right];
        let operands = self.require_operands(premises, takes, it, Self::arg)?;
        Ok(yields.given(&operands))
    }

    /// `type(ARG)`
    pub(super) fn arg(&mut self, arg: &Arg) -> Judged<Type> {
        match arg {
            Arg::Atomic(atomic) => Ok(self.arg_atomic(atomic)),
            Arg::Op(op) => self.arg_op(op),
        }
    }

    /// `ARG ::= ATOMIC` has `type(ATOMIC)`.
    fn arg_atomic(&mut self, atomic: &Atomic) -> Type {
        self.rule(Rule::ARG_ATOMIC);
        self.atomic(atomic)
    }

    /// `ARG ::= OP` has `type(OP)`.
    fn arg_op(&mut self, op: &Op) -> Judged<Type> {
        self.rule(Rule::ARG_OP);
        self.op(op)
    }
}
