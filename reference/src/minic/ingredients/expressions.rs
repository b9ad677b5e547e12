//! The ingredients of expressions.

use super::constructs::*;
use super::{Walk, text};
use crate::minic::ast::{Arith, BinOp, Expr, ExprKind, Ident};
use crate::minic::editions::ALLOCATORS;

/// The arguments after this many go on the stack.
const IN_REGISTERS: usize = 6;

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Value,
    /// It only decides a jump.
    Condition,
    /// It goes into a variable or a field.
    Assigned,
    Dropped,
}

impl Walk<'_> {
    pub(super) fn expr(&mut self, expr: &Expr, usage: Use) {
        match &expr.kind {
            ExprKind::Constant(value) => self.literal(expr, *value),
            ExprKind::Var(x) => self.read(x),
            ExprKind::Arrow(pointer, field) => self.arrow(expr, pointer, field),
            ExprKind::SizeOf(_) => self.note_in(expr, (SIZEOF, ANYWHERE), None),
            ExprKind::Assign(target, value) => self.assignment(expr, target, value, usage),
            ExprKind::Neg(operand) => {
                self.note_in(expr, (NEGATION, ANYWHERE), Some("0 - $1"));
                self.expr(operand, Use::Value);
            }
            ExprKind::Not(operand) => self.not(expr, operand, usage),
            ExprKind::Binary(op, left, right) => self.binary(expr, *op, [left, right], usage),
            ExprKind::Call(callee, args) => self.call(expr, callee, args, usage),
        }
    }

    fn literal(&mut self, expr: &Expr, value: i32) {
        let notation = match text(self.source, expr.span) {
            [b'\'', b'\\', ..] => Some(ESCAPE),
            [b'\'', ..] => Some(CHARACTER),
            [b'0', b'x', ..] => Some(HEXADECIMAL),
            [b'0', _, ..] => Some(OCTAL),
            _ => None,
        };
        if let Some(notation) = notation
            && self.note(notation, ANYWHERE)
        {
            self.edits.push((expr.span, value.to_string()));
        }
        if u8::try_from(value).is_err() {
            self.note_in(expr, (LARGE_CONSTANT, ANYWHERE), None);
        }
    }

    fn read(&mut self, x: &Ident) {
        let Some(position) = self.mention(x) else {
            return;
        };
        let life = &mut self.variables[position];
        life.is_read = true;
        let (holds_null, has_met_call) = (life.holds_null, life.calls_when_set < self.calls);
        let is_parameter = position < self.function.params.len();
        let is_on_stack = is_parameter && position >= IN_REGISTERS;
        self.note(if is_parameter { PARAMETER } else { LOCAL }, ANYWHERE);
        self.note_if(is_on_stack, LATE_PARAMETER, ANYWHERE);
        self.note_if(has_met_call, LIVE_ACROSS_CALL, ANYWHERE);
        self.note_if(holds_null, NULL_READ, ANYWHERE);
    }

    /// The position of the variable that `x` names.
    fn mention(&mut self, x: &Ident) -> Option<usize> {
        let Some(&position) = self.visible.get(&x.name) else {
            self.note_if(self.declared.contains(&x.name), OUT_OF_SCOPE, ANYWHERE);
            return None;
        };
        self.variables[position].mentions.push(x.span);
        Some(position)
    }

    /// `whole` is the access, or the assignment whose target it is.
    fn arrow(&mut self, whole: &Expr, pointer: &Expr, field: &Ident) {
        let fields = self.declarations.fields.get(&field.name);
        let fields = fields.map_or(&[][..], Vec::as_slice);
        let contexts = [
            (true, ANYWHERE),
            (fields.iter().any(|it| it.0 > 0), LATER_FIELD),
            (fields.len() > 1, SHARED_FIELD),
            (matches!(pointer.kind, ExprKind::Arrow(..)), CHAINED),
            (is_effect(pointer), ON_COMPUTED),
            (self.is_crowded, SPILLED),
        ];
        self.note_each(whole, ARROW, &contexts);
        self.note(NULL_ARROW, ANYWHERE);
        self.expr(pointer, Use::Value);
    }

    fn assignment(&mut self, expr: &Expr, target: &Expr, value: &Expr, usage: Use) {
        let is_to_field = matches!(target.kind, ExprKind::Arrow(..));
        let contexts = [
            (true, ANYWHERE),
            (usage != Use::Dropped, AS_VALUE),
            (is_to_field, TO_FIELD),
        ];
        self.note_each(expr, ASSIGNMENT, &contexts);
        self.expr(value, Use::Assigned);
        if let ExprKind::Arrow(pointer, field) = &target.kind {
            self.arrow(expr, pointer, field);
        } else if let ExprKind::Var(x) = &target.kind
            && let Some(position) = self.mention(x)
        {
            let life = &mut self.variables[position];
            (life.is_assigned, life.calls_when_set) = (true, self.calls);
            life.holds_null |= life.is_pointer && constant(value) == Some(0);
            let is_parameter = position < self.function.params.len();
            self.note_each(expr, ASSIGNMENT, &[(is_parameter, TO_PARAMETER)]);
            if reads_late(value, x) {
                self.note_in(value, (SELF_ASSIGNMENT, ANYWHERE), Some("$same($0)"));
            }
        }
    }

    fn not(&mut self, expr: &Expr, operand: &Expr, usage: Use) {
        let contexts = [
            (true, ANYWHERE),
            (true, context_of(usage)),
            (self.is_pointer(operand), WITH_POINTER),
            (self.is_crowded, SPILLED),
        ];
        for (_, context) in contexts.into_iter().filter(|it| it.0) {
            self.note_in(expr, (NOT, context), Some("$1 == 0"));
        }
        if let ExprKind::Not(_) = operand.kind {
            self.note_in(expr, (DOUBLE_NOT, ANYWHERE), Some("$1 == 0"));
        }
        match usage {
            Use::Condition => self.expr(operand, Use::Condition),
            Use::Value | Use::Assigned | Use::Dropped => self.expr(operand, Use::Value),
        }
    }

    fn binary(&mut self, expr: &Expr, op: BinOp, operands: [&Expr; 2], usage: Use) {
        let (construct, respelled) = operator(op);
        self.note_in(expr, (construct, ANYWHERE), respelled);
        for &family in families(op) {
            self.note_in(expr, (family, ANYWHERE), None);
        }
        for context in self.contexts_of(op, operands, usage) {
            for &construct in [construct].iter().chain(families(op)) {
                self.binary_in(expr, op, operands, (construct, context));
            }
        }
        self.note_if(op == BinOp::Arith(Arith::Div), ZERO_DIVISOR, ANYWHERE);
        let operand_use = match op {
            BinOp::Logic(_) => Use::Condition,
            BinOp::Compare(_) | BinOp::Arith(_) => Use::Value,
        };
        operands.iter().for_each(|it| self.expr(it, operand_use));
    }

    fn contexts_of(&self, op: BinOp, operands: [&Expr; 2], usage: Use) -> Vec<Context> {
        let [left, right] = operands.map(constant);
        let has = |value| left == Some(value) || right == Some(value);
        let has_effect = operands.into_iter().any(has_effect);
        let only_left = left.is_some() && right.is_none();
        let is_mirrored = only_left && matches!(op, BinOp::Compare(op) if op.is_ordering());
        let (is_arithmetic, is_condition) =
            (matches!(op, BinOp::Arith(_)), usage == Use::Condition);
        let may_lose_parameter = op == BinOp::Arith(Arith::Div) && self.function.params.len() > 2;
        let contexts = [
            (!is_arithmetic, context_of(usage)),
            (only_left, CONSTANT_LEFT),
            (left.is_none() && right.is_some(), CONSTANT_RIGHT),
            (left.is_some() && right.is_some(), CONSTANTS),
            (is_mirrored && !is_condition, CONSTANT_LEFT_VALUE),
            (is_mirrored && is_condition, CONSTANT_LEFT_CONDITION),
            (has(0), WITH_ZERO),
            (is_arithmetic && (has(1) || has(-1)), WITH_ONE),
            (has_effect, WITH_EFFECT),
            (has_effect && has(0), ZERO_AND_EFFECT),
            (operands.iter().any(|it| self.is_pointer(it)), WITH_POINTER),
            (self.is_crowded, SPILLED),
            (may_lose_parameter, BESIDE_PARAMETERS),
        ];
        let present = contexts.into_iter().filter(|it| it.0);
        present.map(|it| it.1).collect()
    }

    /// Notes an operator in a context, with the edit that keeps the operator and loses the context.
    fn binary_in(
        &mut self,
        expr: &Expr,
        op: BinOp,
        operands: [&Expr; 2],
        it: (Construct, Context),
    ) {
        match it.1 {
            AS_VALUE if matches!(op, BinOp::Compare(_)) => {
                self.note_in(expr, it, Some("$holds($1, $2)"));
            }
            AS_CONDITION => self.note_in(expr, it, Some("$same($0)")),
            context if context.is_about_constants() => {
                for operand in operands.into_iter().filter(|it| constant(it).is_some()) {
                    self.note_in(operand, it, Some("$same($0)"));
                }
                self.note_in(expr, it, None);
            }
            _ => self.note_in(expr, it, None),
        }
    }

    fn call(&mut self, expr: &Expr, callee: &Ident, args: &[Expr], usage: Use) {
        let count = args.len();
        let is_on_stack = [
            (count > IN_REGISTERS, ANYWHERE),
            (count > IN_REGISTERS + 1, SEVERAL_ON_STACK),
        ];
        self.note_each(expr, LONG_CALL, &is_on_stack);
        if self.declarations.functions.contains_key(&callee.name) {
            let contexts = [
                (true, ANYWHERE),
                (count > 1, TWO_ARGUMENTS),
                (count > 2, THREE_ARGUMENTS),
                (count > 3, FOUR_ARGUMENTS),
                (count > 4, FIVE_ARGUMENTS),
                (count > 1 && args.iter().any(has_effect), CALL_IN_ARGUMENT),
            ];
            self.note_each(expr, CALL, &contexts);
            let is_recursive = callee.name == self.function.name.name;
            self.note_each(expr, RECURSION, &[(is_recursive, ANYWHERE)]);
        } else if ALLOCATORS.contains(&&*callee.name) {
            self.note_in(expr, (ALLOCATION, ANYWHERE), None);
            self.note_each(expr, LOOSE_ALLOCATION, &[(usage == Use::Value, ANYWHERE)]);
        } else {
            self.note_each(expr, PUTCHAR_RESULT, &[(usage != Use::Dropped, ANYWHERE)]);
        }
        args.iter().for_each(|arg| self.expr(arg, Use::Value));
        self.calls += 1;
    }

    /// Notes the construct in each context that holds. It can only go together with all of `expr`.
    fn note_each(&mut self, expr: &Expr, construct: Construct, contexts: &[(bool, Context)]) {
        for &(_, context) in contexts.iter().filter(|it| it.0) {
            self.note_in(expr, (construct, context), None);
        }
    }

    pub(super) fn is_pointer(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Var(x) => {
                let position = self.visible.get(&x.name);
                position.is_some_and(|&it| self.variables[it].is_pointer)
            }
            ExprKind::Arrow(_, field) => {
                let fields = self.declarations.fields.get(&field.name);
                fields.is_some_and(|it| it.iter().all(|field| field.1))
            }
            ExprKind::Assign(target, _) => self.is_pointer(target),
            ExprKind::Call(callee, _) => {
                let own = self.declarations.functions.get(&callee.name).copied();
                own.unwrap_or(ALLOCATORS.contains(&&*callee.name))
            }
            ExprKind::Constant(_)
            | ExprKind::SizeOf(_)
            | ExprKind::Neg(_)
            | ExprKind::Not(_)
            | ExprKind::Binary(..) => false,
        }
    }
}

fn context_of(usage: Use) -> Context {
    match usage {
        Use::Condition => AS_CONDITION,
        Use::Value | Use::Assigned | Use::Dropped => AS_VALUE,
    }
}

/// The value of a literal, perhaps with a minus sign.
pub fn constant(expr: &Expr) -> Option<i32> {
    if let ExprKind::Neg(operand) = &expr.kind {
        return constant(operand).map(i32::wrapping_neg);
    }
    let ExprKind::Constant(value) = expr.kind else {
        return None;
    };
    Some(value)
}

fn is_effect(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(..) | ExprKind::Assign(..))
}

pub fn has_effect(expr: &Expr) -> bool {
    is_effect(expr) || expr.operands().any(has_effect)
}

/// Whether code that builds `expr` in the place of `x`, first operand first, would read `x` after
/// it has written there. A negation starts by writing 0.
fn reads_late(expr: &Expr, x: &Ident) -> bool {
    fn reads(expr: &Expr, x: &Ident) -> bool {
        matches!(&expr.kind, ExprKind::Var(it) if it.name == x.name)
            || expr.operands().any(|it| reads(it, x))
    }
    match &expr.kind {
        ExprKind::Binary(_, left, right) => reads(right, x) || reads_late(left, x),
        ExprKind::Neg(operand) => reads(operand, x),
        ExprKind::Not(operand) => reads_late(operand, x),
        ExprKind::Constant(_)
        | ExprKind::Var(_)
        | ExprKind::Arrow(..)
        | ExprKind::SizeOf(_)
        | ExprKind::Assign(..)
        | ExprKind::Call(..) => false,
    }
}
