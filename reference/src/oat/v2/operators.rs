//! Operators: their types, `⊢ op : t`, and the expressions that apply them.

use super::Checker;
use super::rules::*;
use crate::common::derivation::{Derives, Judged};
use crate::oat::ast::{BinOp, Expr, Type, UnOp};

/// The type of an operator's operands, and the type of its result.
type OperatorType = (Type, Type);

impl Checker {
    /// `H;G;L ⊢ left op right : t`
    pub(super) fn binary(&mut self, op: BinOp, left: &Expr, right: &Expr) -> Judged<Type> {
        use BinOp::*;
        let operator = match op {
            Add | Sub | Mul | Shl | Shr | Sar | BitAnd | BitOr => Self::typ_intops,
            Lt | Le | Gt | Ge => Self::typ_cmpops,
            And | Or => Self::typ_boolops,
            Eq => return self.typ_eq(left, right),
            Ne => return self.typ_neq(left, right),
        };
        self.typ_bop(operator, left, right)
    }

    /// ```text
    /// ───────────────────────────────────────────────
    /// ⊢ + * - << >> >>> [&] [|] : (int, int) -> int
    /// ```
    fn typ_intops(&mut self) -> Judged<OperatorType> {
        self.rule(Rule::TYP_INTOPS);
        Ok((Type::Int, Type::Int))
    }

    /// ```text
    /// ────────────────────────────────
    /// ⊢ < <= > >= : (int, int) -> bool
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
    /// ⊢ bop : (t1, t2) -> t    H;G;L ⊢ e1 : t1    H;G;L ⊢ e2 : t2
    /// ───────────────────────────────────────────────────────────
    /// H;G;L ⊢ e1 bop e2 : t
    /// ```
    fn typ_bop(
        &mut self,
        operator: fn(&mut Self) -> Judged<OperatorType>,
        left: &Expr,
        right: &Expr,
    ) -> Judged<Type> {
        self.rule(Rule::TYP_BOP);
        let (operand, result) = self.premise(TYP_BOP.operator, operator)?;
        self.require_type(TYP_BOP.left, left, &operand)?;
        self.require_type(TYP_BOP.right, right, &operand)?;
        Ok(result)
    }

    /// ```text
    /// H;G;L ⊢ e1 : t1    H;G;L ⊢ e2 : t2    H ⊢ t1 ≤ t2    H ⊢ t2 ≤ t1
    /// ────────────────────────────────────────────────────────────────
    /// H;G;L ⊢ e1 == e2 : bool
    /// ```
    fn typ_eq(&mut self, left: &Expr, right: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_EQ);
        let t1 = self.infer(TYP_EQ.left, left)?;
        let t2 = self.infer(TYP_EQ.right, right)?;
        let both = left.span.to(right.span);
        self.require_subtype(TYP_EQ.left_subtype, &t1, &t2, both)?;
        self.require_subtype(TYP_EQ.right_subtype, &t2, &t1, both)?;
        Ok(Type::Bool)
    }

    /// ```text
    /// H;G;L ⊢ e1 : t1    H;G;L ⊢ e2 : t2    H ⊢ t1 ≤ t2    H ⊢ t2 ≤ t1
    /// ────────────────────────────────────────────────────────────────
    /// H;G;L ⊢ e1 != e2 : bool
    /// ```
    fn typ_neq(&mut self, left: &Expr, right: &Expr) -> Judged<Type> {
        self.rule(Rule::TYP_NEQ);
        let t1 = self.infer(TYP_NEQ.left, left)?;
        let t2 = self.infer(TYP_NEQ.right, right)?;
        let both = left.span.to(right.span);
        self.require_subtype(TYP_NEQ.left_subtype, &t1, &t2, both)?;
        self.require_subtype(TYP_NEQ.right_subtype, &t2, &t1, both)?;
        Ok(Type::Bool)
    }

    /// ```text
    /// ⊢ uop : (t) -> t    H;G;L ⊢ e : t
    /// ─────────────────────────────────
    /// H;G;L ⊢ uop e : t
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
