//! Operators: their types, `⊢ op : t`, and the expressions that apply them.

use super::Checker;
use super::rules::*;
use crate::common::derivation::{Derives, Judged};
use crate::oat::ast::{BinOp, Expr, Type, UnOp};

/// The type of an operator's operands, and the type of its result.
type OperatorType = (Type, Type);

impl Checker {
    /// ```text
    /// ───────────────────────────────────────────────
    /// ⊢ + * - << >> >>> [&] [|] : (int, int) -> int
    /// ```
    fn typ_intops(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_INTOPS);
        Ok((Type::Int, Type::Int))
    }

    /// ```text
    /// ──────────────────────────────────────
    /// ⊢ == != < <= > >= : (int, int) -> bool
    /// ```
    fn typ_cmpops(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_CMPOPS);
        Ok((Type::Int, Type::Bool))
    }

    /// ```text
    /// ────────────────────────────
    /// ⊢ & | : (bool, bool) -> bool
    /// ```
    fn typ_boolops(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_BOOLOPS);
        Ok((Type::Bool, Type::Bool))
    }

    /// ```text
    /// ────────────────────
    /// ⊢ ! : (bool) -> bool
    /// ```
    fn typ_lognot(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_LOGNOT);
        Ok((Type::Bool, Type::Bool))
    }

    /// ```text
    /// ──────────────────
    /// ⊢ ~ : (int) -> int
    /// ```
    fn typ_bitneg(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_BITNEG);
        Ok((Type::Int, Type::Int))
    }

    /// ```text
    /// ──────────────────
    /// ⊢ - : (int) -> int
    /// ```
    fn typ_neg(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_NEG);
        Ok((Type::Int, Type::Int))
    }

    /// ```text
    /// ⊢ bop : (t1, t2) -> t    G;L ⊢ e1 : t1    G;L ⊢ e2 : t2
    /// ───────────────────────────────────────────────────────────
    /// G;L ⊢ e1 bop e2 : t
    /// ```
    pub(super) fn typ_bop(&mut self, op: BinOp, left: &Expr, right: &Expr) -> Judged<Type> {
        use BinOp::*;
        self.rule(Rule::TYP_BOP);
        let (operand, result) = self.premise(TYP_BOP.operator, |c| match op {
            Add | Sub | Mul | Shl | Shr | Sar | BitAnd | BitOr => c.typ_intops(),
            Eq | Ne | Lt | Le | Gt | Ge => c.typ_cmpops(),
            And | Or => c.typ_boolops(),
        })?;
        self.require_type(TYP_BOP.left, left, &operand)?;
        self.require_type(TYP_BOP.right, right, &operand)?;
        Ok(result)
    }

    /// ```text
    /// ⊢ uop : (t) -> t    G;L ⊢ e : t
    /// ─────────────────────────────────
    /// G;L ⊢ uop e : t
    /// ```
    pub(super) fn typ_uop(&mut self, op: UnOp, operand: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_UOP);
        let (expected, result) = self.premise(TYP_UOP.operator, |c| match op {
            UnOp::Not => c.typ_lognot(),
            UnOp::BitNot => c.typ_bitneg(),
            UnOp::Neg => c.typ_neg(),
        })?;
        self.require_type(TYP_UOP.operand, operand, &expected)?;
        Ok(result)
    }
}
