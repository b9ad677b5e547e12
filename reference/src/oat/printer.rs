//! Writes a syntax tree as source text that parses back to the same tree.
//!
//! Where the tree can be written in several ways, the printer picks one that is not contested.

use std::fmt::Write;

use super::ast::{
    Binding, Block, Call, Decl, Expr, ExprKind, For, Program, RefType, ReturnType, Stmt, StmtKind,
    Type, TypedName,
};

pub fn print(program: &Program) -> String {
    let mut printer = Printer::default();
    let mut previous: Option<&Decl> = None;
    for decl in &program.decls {
        let is_function = |decl: &Decl| matches!(decl, Decl::Function(_));
        if previous.is_some_and(|previous| is_function(previous) || is_function(decl)) {
            printer.text("\n");
        }
        printer.decl(decl);
        previous = Some(decl);
    }
    printer.out
}

#[derive(Default)]
struct Printer {
    out: String,
    depth: usize,
}

/// Deeper blocks are not indented further, so that the text stays linear in the tree.
const DEEPEST_INDENT: usize = 40;

impl Printer {
    fn text(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn list<T>(
        &mut self,
        items: &[T],
        separator: &str,
        item: for<'a> fn(&'a mut Self, &T) -> &'a mut Self,
    ) -> &mut Self {
        for (i, each) in items.iter().enumerate() {
            item(self.text(if i == 0 { "" } else { separator }), each);
        }
        self
    }

    fn new_line(&mut self) -> &mut Self {
        self.out.push('\n');
        self.out
            .extend(std::iter::repeat_n("  ", self.depth.min(DEEPEST_INDENT)));
        self
    }

    fn decl(&mut self, decl: &Decl) {
        match decl {
            Decl::Global(global) => self.text("global ").binding(global).text(";"),
            Decl::Struct(it) => {
                let padding = if it.fields.is_empty() { "" } else { " " };
                self.text("struct ")
                    .text(&it.name.name)
                    .text(" {")
                    .text(padding);
                self.list(&it.fields, "; ", Self::typed_name)
                    .text(padding)
                    .text("}")
            }
            Decl::Function(it) => {
                self.return_type(&it.result.ty)
                    .text(" ")
                    .text(&it.name.name)
                    .text("(");
                self.list(&it.params, ", ", Self::typed_name)
                    .text(") ")
                    .block(&it.body)
            }
        }
        .text("\n");
    }

    fn typed_name(&mut self, TypedName { ty, name }: &TypedName) -> &mut Self {
        self.ty(&ty.ty).text(" ").text(&name.name)
    }

    fn binding(&mut self, Binding { name, value }: &Binding) -> &mut Self {
        self.text(&name.name).text(" = ").expr(value)
    }

    fn local(&mut self, local: &Binding) -> &mut Self {
        self.text("var ").binding(local)
    }

    fn ty(&mut self, ty: &Type) -> &mut Self {
        match ty {
            Type::Int => self.text("int"),
            Type::Bool => self.text("bool"),
            Type::Ref(referent) => self.reference(referent),
            Type::Nullable(referent) if referent.result_takes_question_mark() => {
                self.text("(").reference(referent).text(")?")
            }
            Type::Nullable(referent) => self.reference(referent).text("?"),
            Type::Unknown => self.text("_"),
        }
    }

    /// A type that brackets follow.
    fn element(&mut self, ty: &Type) -> &mut Self {
        match ty {
            Type::Ref(RefType::Function(_)) => self.text("(").ty(ty).text(")"),
            _ => self.ty(ty),
        }
    }

    fn reference(&mut self, referent: &RefType) -> &mut Self {
        match referent {
            RefType::String => self.text("string"),
            RefType::Struct(name) => self.text(name),
            RefType::Array(element) => self.element(element).text("[]"),
            RefType::Function(f) => self
                .text("(")
                .list(&f.params, ", ", Self::ty)
                .text(") -> ")
                .return_type(&f.result),
        }
    }

    fn return_type(&mut self, result: &ReturnType) -> &mut Self {
        match result {
            ReturnType::Void => self.text("void"),
            ReturnType::Value(ty) => self.ty(ty),
        }
    }

    fn block(&mut self, block: &Block) -> &mut Self {
        if block.is_empty() {
            return self.text("{}");
        }
        self.text("{").depth += 1;
        for stmt in block {
            self.new_line().stmt(stmt);
        }
        self.depth -= 1;
        self.new_line().text("}")
    }

    fn stmt(&mut self, stmt: &Stmt) -> &mut Self {
        match &stmt.kind {
            StmtKind::Assign { target, value } => {
                self.expr(target).text(" = ").expr(value).text(";")
            }
            StmtKind::Declare(local) => self.local(local).text(";"),
            StmtKind::Return(None) => self.text("return;"),
            StmtKind::Return(Some(value)) => self.text("return ").expr(value).text(";"),
            StmtKind::Call(call) => self.call(call).text(";"),
            StmtKind::If(it) => {
                self.text("if (").expr(&it.condition).text(") ");
                self.block(&it.then).otherwise(&it.otherwise)
            }
            StmtKind::IfNonNull(it) => {
                self.text("if? (")
                    .reference(&it.ty.ty)
                    .text(" ")
                    .text(&it.name.name);
                self.text(" = ").expr(&it.scrutinee).text(") ");
                self.block(&it.then).otherwise(&it.otherwise)
            }
            StmtKind::While { condition, body } => {
                self.text("while (").expr(condition).text(") ").block(body)
            }
            StmtKind::For(it) => self.for_head(it).block(&it.body),
        }
    }

    fn for_head(&mut self, it: &For) -> &mut Self {
        self.text("for (")
            .list(&it.decls, ", ", Self::local)
            .text(";");
        if let Some(condition) = &it.condition {
            self.text(" ").expr(condition);
        }
        self.text(";");
        if let Some(step) = &it.step {
            self.text(" ").stmt(step);
        }
        self.text(") ")
    }

    fn otherwise(&mut self, block: &Block) -> &mut Self {
        match block.as_slice() {
            [] => self,
            [only] if matches!(only.kind, StmtKind::If(_) | StmtKind::IfNonNull(_)) => {
                self.text(" else ").stmt(only)
            }
            _ => self.text(" else ").block(block),
        }
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        match &expr.kind {
            ExprKind::Null(referent) => self.reference(&referent.ty).text(" null"),
            ExprKind::Bool(value) => self.text(if *value { "true" } else { "false" }),
            ExprKind::Int(value) => self.integer(*value),
            ExprKind::String(bytes) => self.string(bytes),
            ExprKind::Var(name) | ExprKind::FunctionName(name) => self.text(name),
            ExprKind::ArrayLiteral { element, items } => {
                self.text("new ").element(&element.ty).text("[]{");
                self.list(items, ", ", Self::expr).text("}")
            }
            ExprKind::ArrayDefault { element, length } => self
                .text("new ")
                .element(&element.ty)
                .text("[")
                .expr(length)
                .text("]"),
            ExprKind::ArrayInit(it) => {
                self.text("new ")
                    .element(&it.element.ty)
                    .text("[")
                    .expr(&it.length)
                    .text("]{");
                self.text(&it.index.name)
                    .text(" -> ")
                    .expr(&it.value)
                    .text("}")
            }
            ExprKind::Index { array, index } => self.subject(array).text("[").expr(index).text("]"),
            ExprKind::Length(array) => self.text("length(").expr(array).text(")"),
            ExprKind::NewStruct { name, fields } => self
                .text("new ")
                .text(&name.name)
                .text("{")
                .list(fields, "; ", Self::binding)
                .text("}"),
            ExprKind::Field { record, field } => self.subject(record).text(".").text(&field.name),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Unary(op, operand) => {
                use ExprKind::{Bool, Int, Var};
                let is_atom = matches!(operand.kind, Int(_) | Bool(_) | Var(_));
                self.text(op.symbol()).operand(operand, !is_atom)
            }
            ExprKind::Binary(op, left, right) => {
                let binds_below = |operand: &Expr, level: u8| matches!(operand.kind, ExprKind::Binary(inner, ..) if inner.precedence() < level);
                self.operand(left, binds_below(left, op.precedence()));
                self.text(" ").text(op.symbol()).text(" ");
                self.operand(right, binds_below(right, op.precedence() + 1))
            }
        }
    }

    fn call(&mut self, Call { callee, args }: &Call) -> &mut Self {
        self.subject(callee)
            .text("(")
            .list(args, ", ", Self::expr)
            .text(")")
    }

    /// What is indexed, projected or called.
    fn subject(&mut self, expr: &Expr) -> &mut Self {
        use ExprKind::{Call, Field, FunctionName, Index, Var};
        let is_postfix = matches!(
            expr.kind,
            Var(_) | FunctionName(_) | Index { .. } | Field { .. } | Call(_)
        );
        self.operand(expr, !is_postfix)
    }

    fn operand(&mut self, expr: &Expr, in_parentheses: bool) -> &mut Self {
        if in_parentheses {
            self.text("(").expr(expr).text(")")
        } else {
            self.expr(expr)
        }
    }

    /// There are no negative literals, but a hexadecimal one can set the top bit.
    fn integer(&mut self, value: i64) -> &mut Self {
        let _ = if value < 0 {
            write!(self.out, "{value:#x}")
        } else {
            write!(self.out, "{value}")
        };
        self
    }

    fn string(&mut self, bytes: &[u8]) -> &mut Self {
        self.text("\"");
        for &byte in bytes {
            match byte {
                b'\n' => self.out.push_str("\\n"),
                b'\t' => self.out.push_str("\\t"),
                b'"' | b'\\' => self.out.extend(['\\', char::from(byte)]),
                b' '..=b'~' => self.out.push(char::from(byte)),
                _ => self.out.push_str(&format!("\\{byte:03}")),
            }
        }
        self.text("\"")
    }
}

impl RefType {
    /// Whether this is a function type whose result would claim a `?` written after it, so that
    /// its nullable form needs parentheses.
    pub fn result_takes_question_mark(&self) -> bool {
        matches!(self, RefType::Function(f) if matches!(f.result, ReturnType::Value(Type::Ref(_))))
    }
}
