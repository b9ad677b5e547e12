//! Branches and their conditions.

use super::{Checker, Type, mutants};
use crate::Claim;
use crate::common::derivation::{Derives, Failure, Judged};
use crate::recspl::ast::{Binary, Branch, Cond, Simple, Unary};
use crate::recspl::rules::*;

impl Checker<'_> {
    /// ```text
    /// BRANCH ::= if COND then ALGO1 else ALGO2
    /// ok(BRANCH) = type(COND) = bool ∧ ok(ALGO1) ∧ ok(ALGO2)
    /// ```
    /// A condition that has a type at all has the type `bool`.
    pub(super) fn branch(&mut self, branch: &Branch) -> Judged {
        self.rule(Rule::BRANCH);
        self.premise(BRANCH.condition, |c| match &branch.cond {
            Cond::Simple(simple) => c.cond_simple(simple),
            Cond::Unary(it) => c.cond_composit(|c| c.composit_unop(it)),
            Cond::Binary(it) => c.cond_composit(|c| c.composit_binop(it)),
        })?;
        self.premise(BRANCH.then_algo, |c| c.algo(&branch.then))?;
        self.premise(BRANCH.else_algo, |c| c.algo(&branch.otherwise))
    }

    /// `COND ::= SIMPLE` has `type(SIMPLE)`.
    fn cond_simple(&mut self, simple: &Simple) -> Judged<Type> {
        self.rule(Rule::COND_SIMPLE);
        self.simple(simple)
    }

    /// `COND ::= COMPOSIT` has `type(COMPOSIT)`.
    fn cond_composit(&mut self, composit: impl FnOnce(&mut Self) -> Judged<Type>) -> Judged<Type> {
        self.rule(Rule::COND_COMPOSIT);
        composit(self)
    }

    fn simple(&mut self, it: &Simple) -> Judged<Type> {
        self.judge(|c| c.simple_binop(it), |t| Claim::typed(it.span, t))
    }

    /// ```text
    /// SIMPLE ::= BINOP ( ATOMIC1 , ATOMIC2 )
    /// type(SIMPLE) = bool  if type(BINOP) = type(ATOMIC1) = type(ATOMIC2) = bool
    /// type(SIMPLE) = bool  if type(BINOP) = comparison and type(ATOMIC1) = type(ATOMIC2) = num
    /// ```
    /// No atom is a `bool`, so the first line never applies.
    fn simple_binop(&mut self, it: &Simple) -> Judged<Type> {
        if mutants::accepts_simple(self, it) {
            return Ok(Type::Bool);
        }
        self.rule(Rule::SIMPLE);
        let takes = self.premise(SIMPLE.operator, |c| match c.binop(it.op) {
            Type::Bool => Ok(Type::Bool),
            Type::Comparison => Ok(Type::Num),
            t => Err(Failure::new(it.span, "arithmetic is no condition").mismatch(Type::Bool, t)),
        })?;
        let premises = [SIMPLE.left, SIMPLE.right];
        self.require_operands(premises, takes, it, |c, atomic| Ok(c.atomic(atomic)))?;
        Ok(Type::Bool)
    }

    /// ```text
    /// COMPOSIT ::= BINOP ( SIMPLE1 , SIMPLE2 )
    /// type(COMPOSIT) = bool  if type(BINOP) = type(SIMPLE1) = type(SIMPLE2) = bool
    /// ```
    fn composit_binop(&mut self, it: &Binary<Simple>) -> Judged<Type> {
        self.rule(Rule::COMPOSIT_BINOP);
        let fault = (it.span, "only `and` and `or` join two conditions");
        let operator = |c: &mut Self| Ok(c.binop(it.op));
        self.require_type(COMPOSIT_BINOP.operator, Type::Bool, fault, operator)?;
        let premises = [COMPOSIT_BINOP.left, COMPOSIT_BINOP.right];
        self.require_operands(premises, Type::Bool, it, Self::simple)?;
        Ok(Type::Bool)
    }

    /// ```text
    /// COMPOSIT ::= UNOP ( SIMPLE )
    /// type(COMPOSIT) = bool  if type(UNOP) = type(SIMPLE) = bool
    /// ```
    fn composit_unop(&mut self, it: &Unary<Simple>) -> Judged<Type> {
        self.rule(Rule::COMPOSIT_UNOP);
        let fault = (it.span, "only `not` applies to a condition");
        let operator = |c: &mut Self| Ok(c.unop(it.op));
        self.require_type(COMPOSIT_UNOP.operator, Type::Bool, fault, operator)?;
        self.require_operand(COMPOSIT_UNOP.operand, Type::Bool, it, Self::simple)?;
        Ok(Type::Bool)
    }
}
