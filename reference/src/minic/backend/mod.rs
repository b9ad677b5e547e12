//! Translates Mini C to x86-64. Every value is one 64-bit word: a pointer, or an int that is kept
//! sign-extended. The code needs `putchar` and the allocator, from our runtime or the C library.

mod expressions;

use super::resolved::{Callee, Expr, Program, Stmt};
use crate::Span;
use crate::common::x86::{self, Assembly, Function, Operand, emit};

pub fn runtime() -> &'static str {
    x86::runtime!(include_str!("runtime.s"))
}

/// `source` is what `program` was parsed from. Its expressions are quoted in comments.
pub fn compile(program: &Program, allocator: &str, source: &[u8]) -> String {
    // The dot keeps a function apart from every name of the C library and of the assembler.
    let symbols: Vec<_> = (program.functions.iter().enumerate())
        .map(|(index, function)| format!("{}.{index}", function.name))
        .collect();
    let mut file = Assembly::default();
    for (function, symbol) in program.functions.iter().zip(&symbols) {
        let (code, variables) = Function::begin(&mut file, function.params as usize);
        let mut generator = Generator {
            code,
            source,
            allocator,
            symbols: &symbols,
            variables,
        };
        generator.stmt(&function.body);
        if !ends_in_return(&function.body) {
            generator.ret(&Expr::Constant(0));
        }
        generator.code.end(symbol);
    }
    if let Some(main) = program.main {
        file.export("main", &symbols[main as usize]);
    }
    file.finish()
}

fn ends_in_return(stmt: &Stmt) -> bool {
    match stmt {
        Stmt::Block(_, stmts) => stmts.last().is_some_and(ends_in_return),
        _ => matches!(stmt, Stmt::Return(..)),
    }
}

/// Generates the code of one function.
struct Generator<'a> {
    code: Function<'a>,
    source: &'a [u8],
    allocator: &'a str,
    symbols: &'a [String],
    /// The place of each variable that is in scope, by its slot.
    variables: Vec<Operand>,
}

impl<'a> Generator<'a> {
    fn stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Eval(expr, span) => {
                self.quote(*span);
                self.expr(expr);
            }
            Stmt::If(condition, span, then, otherwise) => {
                self.quote(*span);
                self.if_stmt(condition, then, otherwise);
            }
            Stmt::While(condition, span, body) => self.while_stmt(condition, *span, body),
            Stmt::Block(locals, stmts) => self.block(locals.len(), stmts),
            Stmt::Return(value, span) => {
                self.quote(*span);
                self.ret(value);
            }
        }
    }

    fn if_stmt(&mut self, condition: &Expr, then: &Stmt, otherwise: &Stmt) {
        let end = self.code.file.fresh_label("endif");
        if otherwise.is_empty() {
            self.jump_if(condition, false, end);
            self.stmt(then);
        } else {
            let other = self.code.file.fresh_label("else");
            self.jump_if(condition, false, other);
            self.stmt(then);
            emit!(self.code, "jmp {end}");
            self.code.label(other);
            self.stmt(otherwise);
        }
        self.code.label(end);
    }

    fn while_stmt(&mut self, condition: &Expr, span: Span, body: &Stmt) {
        let [top, test] = ["loop", "while"].map(|purpose| self.code.file.fresh_label(purpose));
        emit!(self.code, "jmp {test}");
        self.code.label(top);
        self.stmt(body);
        self.code.label(test);
        self.quote(span);
        self.jump_if(condition, true, top);
    }

    /// Locals start as 0, as they do in the interpreter.
    fn block(&mut self, locals: usize, stmts: &[Stmt]) {
        let (variables, slots) = (self.variables.len(), self.code.slots_in_use());
        (self.variables).extend((0..locals).map(|_| self.code.save("$0")));
        stmts.iter().for_each(|stmt| self.stmt(stmt));
        self.variables.truncate(variables);
        self.code.release_to(slots);
    }

    fn ret(&mut self, value: &Expr) {
        self.expr(value);
        self.code.ret();
    }

    fn quote(&mut self, span: Span) {
        (self.code).comment(&self.source[span.start as usize..span.end as usize]);
    }

    fn symbol(&self, callee: Callee) -> &'a str {
        match callee {
            Callee::Putchar => "putchar",
            Callee::Allocator => self.allocator,
            Callee::Defined(index) => &self.symbols[index as usize],
        }
    }
}
