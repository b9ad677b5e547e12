//! The types of the operators, and the premises about their operands.

use super::{Checker, Type};
use crate::PremiseId;
use crate::common::derivation::Judged;
use crate::recspl::ast::{BinOp, Binary, UnOp, Unary};
use crate::recspl::rules::Rule;

impl Checker<'_> {
    /// `type(UNOP)`, with one rule to an arm.
    pub(super) fn unop(&mut self, op: UnOp) -> Type {
        match op {
            UnOp::Not => self.axiom(Rule::UNOP_NOT, Type::Bool),
            UnOp::Sqrt => self.axiom(Rule::UNOP_SQRT, Type::Num),
        }
    }

    /// `type(BINOP)`, with one rule to an arm.
    pub(super) fn binop(&mut self, op: BinOp) -> Type {
        match op {
            BinOp::Or => self.axiom(Rule::BINOP_OR, Type::Bool),
            BinOp::And => self.axiom(Rule::BINOP_AND, Type::Bool),
            BinOp::Eq => self.axiom(Rule::BINOP_EQ, Type::Comparison),
            BinOp::Grt => self.axiom(Rule::BINOP_GRT, Type::Comparison),
            BinOp::Add => self.axiom(Rule::BINOP_ADD, Type::Num),
            BinOp::Sub => self.axiom(Rule::BINOP_SUB, Type::Num),
            BinOp::Mul => self.axiom(Rule::BINOP_MUL, Type::Num),
            BinOp::Div => self.axiom(Rule::BINOP_DIV, Type::Num),
        }
    }

    /// The premise that the operand of `it` has the type `expected`.
    pub(super) fn require_operand<T>(
        &mut self,
        id: PremiseId,
        expected: Type,
        it: &Unary<T>,
        infer: fn(&mut Self, &T) -> Judged<Type>,
    ) -> Judged<Type> {
        let fault = (it.span, "the operand has the wrong type");
        self.require_type(id, expected, fault, |c| infer(c, &it.operand))
    }

    /// The premises that both operands of `it` have the type `expected`. Either failure is placed
    /// at the whole operation, since `and(1, 2)` is one fault and not two.
    pub(super) fn require_operands<T>(
        &mut self,
        [left, right]: [PremiseId; 2],
        expected: Type,
        it: &Binary<T>,
        infer: fn(&mut Self, &T) -> Judged<Type>,
    ) -> Judged<[Type; 2]> {
        let fault = (it.span, "the first operand has the wrong type");
        let first = self.require_type(left, expected, fault, |c| infer(c, &it.left))?;
        let fault = (it.span, "the second operand has the wrong type");
        let second = self.require_type(right, expected, fault, |c| infer(c, &it.right))?;
        Ok([first, second])
    }
}
