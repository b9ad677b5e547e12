//! The code of expressions. It leaves the value in `%rax`.

use super::globals::{Global, Symbol};
use super::{BAD_INDEX, Generator};
use crate::common::x86::{Label, Operand, emit};
use crate::oat::ast::{ArrayInit, BinOp, Binding, Call, Expr, ExprKind, Ident, UnOp, Version};

/// How the processor applies an operator to `%rax` and `%rcx`.
enum Instruction {
    Arithmetic(&'static str),
    Shift(&'static str),
    /// The condition codes under which the comparison holds, and fails.
    Comparison(&'static str, &'static str),
}

fn instruction(op: BinOp) -> Instruction {
    use Instruction::{Arithmetic, Comparison, Shift};
    match op {
        BinOp::Mul => Arithmetic("imulq"),
        BinOp::Add => Arithmetic("addq"),
        BinOp::Sub => Arithmetic("subq"),
        BinOp::And | BinOp::BitAnd => Arithmetic("andq"),
        BinOp::Or | BinOp::BitOr => Arithmetic("orq"),
        BinOp::Shl => Shift("shlq"),
        BinOp::Shr => Shift("shrq"),
        BinOp::Sar => Shift("sarq"),
        BinOp::Lt => Comparison("l", "ge"),
        BinOp::Le => Comparison("le", "g"),
        BinOp::Gt => Comparison("g", "le"),
        BinOp::Ge => Comparison("ge", "l"),
        BinOp::Eq => Comparison("e", "ne"),
        BinOp::Ne => Comparison("ne", "e"),
    }
}

impl Generator<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) {
        if let Some(operand) = self.ready_operand(expr) {
            return emit!(self.code, "movq {operand}, %rax");
        }
        self.scoped(|g| g.compute(expr));
    }

    fn compute(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Null(_) => self.code.load_constant(0),
            ExprKind::Bool(truth) => self.code.load_constant((*truth).into()),
            ExprKind::Int(number) => self.code.load_constant(*number),
            ExprKind::String(bytes) => {
                let label = self.code.file.string(bytes);
                emit!(self.code, "leaq {label}(%rip), %rax");
            }
            ExprKind::Var(name) | ExprKind::FunctionName(name) => self.global(name),
            ExprKind::ArrayLiteral { items, .. } => self.array_literal(items),
            ExprKind::ArrayDefault { length, .. } => {
                let length = self.operand(length);
                self.code.call("oat_alloc_array", &[length]);
            }
            ExprKind::ArrayInit(init) => self.initialised_array(init),
            ExprKind::Index { array, index } => {
                let place = self.element(array, index);
                emit!(self.code, "movq {place}, %rax");
            }
            ExprKind::Length(array) => {
                self.expression(array);
                emit!(self.code, "movq (%rax), %rax");
            }
            ExprKind::NewStruct { name, fields } => self.new_struct(name, fields),
            ExprKind::Field { record, field } => {
                let place = self.field(record, field);
                emit!(self.code, "movq {place}, %rax");
            }
            ExprKind::Call(call) => self.call(call),
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
        }
    }

    /// An expression that needs no code. A local is one, as no expression can assign to it.
    fn ready_operand(&self, expr: &Expr) -> Option<Operand> {
        match &expr.kind {
            ExprKind::Int(number) => i32::try_from(*number).ok().map(Operand::Immediate),
            ExprKind::Var(name) => self.locals.get(name).copied(),
            _ => None,
        }
    }

    /// Evaluates `expr` now, to be used after other code has run.
    fn operand(&mut self, expr: &Expr) -> Operand {
        self.ready_operand(expr).unwrap_or_else(|| {
            self.expression(expr);
            self.code.save("%rax")
        })
    }

    /// Evaluates `left` into `%rax`, then `right` into `%rcx`.
    fn pair(&mut self, left: &Expr, right: &Expr) {
        if let Some(right) = self.ready_operand(right) {
            self.expression(left);
            return emit!(self.code, "movq {right}, %rcx");
        }
        self.scoped(|g| {
            let left = g.operand(left);
            g.expression(right);
            emit!(g.code, "movq %rax, %rcx");
            emit!(g.code, "movq {left}, %rax");
        });
    }

    fn global(&mut self, name: &str) {
        match self.globals.get(name) {
            Some(Global::Function { symbol }) => emit!(self.code, "leaq {symbol}(%rip), %rax"),
            Some(Global::Variable { .. }) => emit!(self.code, "movq {}(%rip), %rax", Symbol(name)),
            None => self.trap(),
        }
    }

    fn unary(&mut self, op: UnOp, operand: &Expr) {
        self.expression(operand);
        match op {
            UnOp::Neg => emit!(self.code, "negq %rax"),
            UnOp::Not => emit!(self.code, "xorq $1, %rax"),
            UnOp::BitNot => emit!(self.code, "notq %rax"),
        }
    }

    fn binary(&mut self, op: BinOp, left: &Expr, right: &Expr) {
        self.pair(left, right);
        match instruction(op) {
            Instruction::Arithmetic(name) => emit!(self.code, "{name} %rcx, %rax"),
            Instruction::Shift(name) => emit!(self.code, "{name} %cl, %rax"),
            Instruction::Comparison(holds, _) => {
                emit!(self.code, "cmpq %rcx, %rax");
                emit!(self.code, "set{holds} %al");
                emit!(self.code, "movzbl %al, %eax");
            }
        }
    }

    /// Jumps if `condition` is `false` or `null`. A reference is left in `%rax`.
    pub(super) fn jump_unless(&mut self, condition: &Expr, target: Label) {
        if let ExprKind::Binary(op, left, right) = &condition.kind
            && let Instruction::Comparison(_, fails) = instruction(*op)
        {
            self.pair(left, right);
            emit!(self.code, "cmpq %rcx, %rax");
            emit!(self.code, "j{fails} {target}");
        } else {
            self.expression(condition);
            emit!(self.code, "testq %rax, %rax");
            emit!(self.code, "jz {target}");
        }
    }

    /// Checks the index, and gives the memory operand of the element.
    pub(super) fn element(&mut self, array: &Expr, index: &Expr) -> String {
        self.pair(array, index);
        // In v1, `null` has every array type.
        if self.checked.version == Version::V1 {
            emit!(self.code, "testq %rax, %rax");
            emit!(self.code, "jz {BAD_INDEX}");
        }
        // The comparison is unsigned, so a negative index is too large.
        emit!(self.code, "cmpq (%rax), %rcx");
        emit!(self.code, "jae {BAD_INDEX}");
        "8(%rax,%rcx,8)".to_owned()
    }

    /// Gives the memory operand of the field.
    pub(super) fn field(&mut self, record: &Expr, field: &Ident) -> String {
        self.expression(record);
        let slot = self.checked.field_slots.get(&field.span).copied();
        if slot.is_none() {
            self.trap();
        }
        format!("{}(%rax)", 8 * slot.unwrap_or(0))
    }

    /// The callee is evaluated first, then the arguments from right to left.
    pub(super) fn call(&mut self, call: &Call) {
        let target = match self.named_function(&call.callee) {
            Some(symbol) => symbol.to_owned(),
            None => {
                self.expression(&call.callee);
                format!("*{}", self.code.save("%rax"))
            }
        };
        let mut arguments: Vec<_> = call.args.iter().rev().map(|a| self.operand(a)).collect();
        arguments.reverse();
        self.code.call(target, &arguments);
    }

    /// The symbol of a callee that is known before the program runs.
    fn named_function(&self, callee: &Expr) -> Option<&str> {
        let name = match &callee.kind {
            ExprKind::Var(name) if self.locals.get(name).is_none() => name,
            ExprKind::FunctionName(name) => name,
            _ => return None,
        };
        match self.globals.get(name)? {
            Global::Function { symbol } => Some(symbol),
            Global::Variable { .. } => None,
        }
    }

    fn array_literal(&mut self, items: &[Expr]) {
        let words = (1..).map(Some).zip(items);
        self.new_object("oat_alloc_array", items.len(), words);
    }

    fn new_struct(&mut self, name: &Ident, fields: &[Binding]) {
        let globals = self.globals;
        let words = fields
            .iter()
            .map(|f| (globals.slot(name, &f.name), &f.value));
        self.new_object("oat_malloc", 8 * globals.struct_words(name), words);
    }

    /// Calls `allocator`, then evaluates each value into its word of the new object.
    fn new_object<'e>(
        &mut self,
        allocator: &str,
        size: usize,
        words: impl Iterator<Item = (Option<usize>, &'e Expr)>,
    ) {
        // The limit on the size of the source keeps this in range.
        let size = Operand::Immediate(size as i32);
        self.code.call(allocator, &[size]);
        let object = self.code.save("%rax");
        for (word, value) in words {
            self.expression(value);
            if let Some(word) = word {
                emit!(self.code, "movq {object}, %rcx");
                emit!(self.code, "movq %rax, {}(%rcx)", 8 * word);
            }
        }
        emit!(self.code, "movq {object}, %rax");
    }

    fn initialised_array(&mut self, init: &ArrayInit) {
        let length = self.operand(&init.length);
        self.code.call("oat_alloc_array", &[length]);
        let array = self.code.save("%rax");
        let index = self.code.save("$0");
        self.locals.bind(init.index.name.clone(), index);

        let start = self.code.file.fresh_label("fill");
        let end = self.code.file.fresh_label("end_fill");
        self.code.label(start);
        emit!(self.code, "movq {index}, %rax");
        emit!(self.code, "cmpq {length}, %rax");
        emit!(self.code, "jge {end}");
        self.expression(&init.value);
        emit!(self.code, "movq {array}, %rdx");
        emit!(self.code, "movq {index}, %rcx");
        emit!(self.code, "movq %rax, 8(%rdx,%rcx,8)");
        emit!(self.code, "incq {index}");
        emit!(self.code, "jmp {start}");
        self.code.label(end);
        emit!(self.code, "movq {array}, %rax");
    }
}
