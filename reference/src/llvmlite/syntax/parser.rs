//! The grammar of LLVMlite: a function for each production, with the production above it.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::ast::{
    Block, Condition, Constant, Function, Initializer, Instruction, Module, Name, Operand,
    Operation, Operator, Terminator, Ty, Type, Value, pointer_to,
};
use super::lexer;
use super::token::{Symbol, TokenKind};
use crate::common::tokens::{Cursor, Parsed, Parses};
use crate::llvmlite::points;
use crate::{Diagnostic, PointId};

/// Adds to `points` whatever the program has that not every skeleton's parser reads.
pub fn parse(source: &[u8], points: &mut BTreeSet<PointId>) -> Parsed<Module> {
    let tokens = lexer::tokens(source, points)?;
    let cursor = Cursor::new(&tokens);
    Parser { cursor, points }.module()
}

struct Parser<'a> {
    cursor: Cursor<'a, TokenKind>,
    points: &'a mut BTreeSet<PointId>,
}

impl<'a> Parses<'a> for Parser<'a> {
    type Kind = TokenKind;

    fn cursor(&self) -> &Cursor<'a, TokenKind> {
        &self.cursor
    }

    fn cursor_mut(&mut self) -> &mut Cursor<'a, TokenKind> {
        &mut self.cursor
    }
}

impl Parser<'_> {
    /// module ::= ( %name = type T | global | function | declaration | target )*
    fn module(&mut self) -> Parsed<Module> {
        let mut module = Module::default();
        loop {
            match self.peek() {
                TokenKind::End => return Ok(module),
                TokenKind::Local(_) => {
                    let name = self.local()?;
                    self.expect(Symbol::Equals)?;
                    self.expect(Symbol::Type)?;
                    module.types.push((name, self.ty()?));
                }
                TokenKind::Global(_) => self.global_variable(&mut module)?,
                TokenKind::Symbol(Symbol::Define) => module.functions.push(self.function()?),
                TokenKind::Symbol(Symbol::Declare) => module.externals.push(self.declaration()?),
                TokenKind::Symbol(Symbol::Target) => self.target()?,
                _ => return Err(self.unexpected("a type, a global, `define` or `declare`")),
            }
        }
    }

    /// global ::= @name = global initializer | @name = external global T
    fn global_variable(&mut self, module: &mut Module) -> Parsed<()> {
        let name = self.global()?;
        self.expect(Symbol::Equals)?;
        let is_external = self.eat(Symbol::External);
        self.expect(Symbol::Global)?;
        if is_external {
            module.externals.push((name, self.ty()?));
        } else {
            module.globals.push((name, self.initializer()?));
        }
        Ok(())
    }

    /// declaration ::= declare T @name ( T, .. )
    fn declaration(&mut self) -> Parsed<(Name, Ty)> {
        self.advance();
        let (result, name) = (self.ty()?, self.global()?);
        self.expect(Symbol::LParen)?;
        let parameters = self.list(Symbol::Comma, Symbol::RParen, Self::ty)?;
        Ok((name, Rc::new(Type::Function(parameters, result))))
    }

    /// target ::= target triple = "text"
    fn target(&mut self) -> Parsed<()> {
        self.points.insert(points::NEWER_SYNTAX);
        self.advance();
        self.expect(Symbol::Triple)?;
        self.expect(Symbol::Equals)?;
        let TokenKind::Text(_) = self.peek() else {
            return Err(self.unexpected("a string"));
        };
        self.advance();
        Ok(())
    }

    /// T ::= plain | T * | T ( T, .. )
    fn ty(&mut self) -> Parsed<Ty> {
        self.nested(|p| {
            let mut ty = Rc::new(p.plain_type()?);
            loop {
                ty = if p.eat(Symbol::Star) {
                    pointer_to(&ty)
                } else if p.eat(Symbol::LParen) {
                    Rc::new(Type::Function(p.types(Symbol::RParen)?, ty))
                } else {
                    return Ok(ty);
                };
                p.push_down()?;
            }
        })
    }

    /// plain ::= void | i1 | i8 | i64 | %name | { T, .. } | [ n x T ]
    fn plain_type(&mut self) -> Parsed<Type> {
        if self.eat(Symbol::LBrace) {
            return self.types(Symbol::RBrace).map(Type::Struct);
        }
        if self.eat(Symbol::LBracket) {
            let &TokenKind::Integer(length @ 0..) = self.peek() else {
                return Err(self.unexpected("the length of the array"));
            };
            self.advance();
            self.expect(Symbol::Cross)?;
            let element = self.ty()?;
            self.expect(Symbol::RBracket)?;
            return Ok(Type::Array(length, element));
        }
        let ty = match self.peek() {
            TokenKind::Symbol(Symbol::Void) => Type::Void,
            TokenKind::Symbol(Symbol::I1) => Type::I1,
            TokenKind::Symbol(Symbol::I8) => Type::I8,
            TokenKind::Symbol(Symbol::I64) => Type::I64,
            TokenKind::Local(name) => Type::Named(name.clone()),
            _ => return Err(self.unexpected("a type")),
        };
        self.advance();
        Ok(ty)
    }

    fn types(&mut self, close: Symbol) -> Parsed<Vec<Ty>> {
        let types = self.list(Symbol::Comma, close, Self::ty)?;
        if types.is_empty() {
            self.points.insert(points::NEWER_SYNTAX);
        }
        Ok(types)
    }

    /// initializer ::= T constant
    fn initializer(&mut self) -> Parsed<Initializer> {
        let start = self.span();
        let (ty, value) = (self.ty()?, self.nested(Self::constant)?);
        let span = self.span_from(start);
        Ok(Initializer { ty, value, span })
    }

    /// constant ::= null | n | @name | c"text" | [ initializer, .. ] | { initializer, .. }
    ///            | bitcast ( initializer to T )
    fn constant(&mut self) -> Parsed<Constant> {
        if self.eat(Symbol::LBracket) {
            let elements = self.list(Symbol::Comma, Symbol::RBracket, Self::initializer)?;
            return Ok(Constant::Array(elements));
        }
        if self.eat(Symbol::LBrace) {
            let fields = self.list(Symbol::Comma, Symbol::RBrace, Self::initializer)?;
            return Ok(Constant::Struct(fields));
        }
        if self.eat(Symbol::Bitcast) {
            self.points.insert(points::INITIALIZER_BITCAST);
            self.expect(Symbol::LParen)?;
            let pointer = self.initializer()?;
            self.expect(Symbol::To)?;
            let ty = self.ty()?;
            self.expect(Symbol::RParen)?;
            return Ok(Constant::Bitcast(Box::new(pointer), ty));
        }
        match self.peek() {
            TokenKind::Text(bytes) => {
                self.advance();
                Ok(Constant::Text(bytes.clone()))
            }
            TokenKind::Local(_) => Err(self.unexpected("a constant")),
            _ => self.value().map(Constant::Simple),
        }
    }

    /// function ::= define T @name ( T %name, .. ) { [entry :] block ( label : block )* }
    fn function(&mut self) -> Parsed<Function> {
        self.advance();
        let (result, name) = (self.ty()?, self.global()?);
        self.expect(Symbol::LParen)?;
        let parameters = self.list(Symbol::Comma, Symbol::RParen, |p| Ok((p.ty()?, p.local()?)))?;
        self.expect(Symbol::LBrace)?;
        if self.symbol(1) == Some(Symbol::Colon) {
            if !self.at(Symbol::Entry) {
                self.points.insert(points::LABEL_NAME);
            }
            self.advance();
            self.advance();
        }
        let mut blocks = vec![self.block(None)?];
        while !self.eat(Symbol::RBrace) {
            let label = self.label()?;
            blocks.push(self.block(Some(label))?);
        }
        Ok(Function {
            name,
            parameters,
            result,
            blocks,
        })
    }

    /// label ::= word :
    fn label(&mut self) -> Parsed<Name> {
        let text = match (self.peek(), self.symbol(1)) {
            (TokenKind::Label(text), _) => text.clone(),
            (TokenKind::Integer(number), Some(Symbol::Colon)) => number.to_string().into(),
            (TokenKind::Symbol(keyword), Some(Symbol::Colon)) => keyword.text().into(),
            _ => return Err(self.unexpected("a label or `}`")),
        };
        if !matches!(self.peek(), TokenKind::Label(_)) {
            self.points.insert(points::LABEL_NAME);
        }
        let span = self.advance();
        self.expect(Symbol::Colon)?;
        Ok(Name { text, span })
    }

    /// block ::= instruction* terminator
    fn block(&mut self, label: Option<Name>) -> Parsed<Block> {
        let mut instructions = Vec::new();
        while !self.at(Symbol::Ret) && !self.at(Symbol::Br) {
            instructions.push(self.instruction()?);
        }
        let start = self.span();
        let terminator = self.terminator()?;
        Ok(Block {
            label,
            instructions,
            terminator,
            terminator_span: self.span_from(start),
        })
    }

    /// terminator ::= ret void | ret T v | br label %l | br i1 v , label %l , label %l
    fn terminator(&mut self) -> Parsed<Terminator> {
        if self.eat(Symbol::Ret) {
            let (start, ty) = (self.span(), self.ty()?);
            if let Type::Void = *ty {
                return Ok(Terminator::Return(None));
            }
            let value = self.value()?;
            let span = self.span_from(start);
            return Ok(Terminator::Return(Some(Operand { ty, value, span })));
        }
        self.advance();
        if !self.eat(Symbol::I1) {
            return self.destination().map(Terminator::Jump);
        }
        let condition = self.operand_of(Rc::new(Type::I1))?;
        let then = self.after_comma(Self::destination)?;
        let otherwise = self.after_comma(Self::destination)?;
        Ok(Terminator::Branch(condition, then, otherwise))
    }

    fn destination(&mut self) -> Parsed<Name> {
        self.expect(Symbol::Label)?;
        self.local()
    }

    /// instruction ::= store T v , T v | call | %name = operation
    fn instruction(&mut self) -> Parsed<Instruction> {
        let start = self.span();
        let (result, operation) = if self.eat(Symbol::Store) {
            let (value, address) = (self.operand()?, self.after_comma(Self::operand)?);
            (None, Operation::Store(value, address))
        } else if self.eat(Symbol::Call) {
            (None, self.call()?)
        } else if let TokenKind::Local(_) = self.peek() {
            let name = self.local()?;
            self.expect(Symbol::Equals)?;
            (Some(name), self.operation()?)
        } else {
            return Err(self.unexpected("an instruction, `ret` or `br`"));
        };
        Ok(Instruction {
            result,
            operation,
            span: self.span_from(start),
        })
    }

    /// operation ::= operator T v , v | icmp condition T v , v | alloca T | load T , T v | call
    ///             | bitcast T v to T | getelementptr T , T v , index, ..
    fn operation(&mut self) -> Parsed<Operation> {
        if let Some(operator) = self.symbol(0).and_then(operator) {
            self.advance();
            let (left, right) = self.two_operands()?;
            Ok(Operation::Binary(operator, left, right))
        } else if self.eat(Symbol::Icmp) {
            let condition = self.symbol(0).and_then(condition);
            let condition = condition.ok_or_else(|| self.unexpected("a condition"))?;
            self.advance();
            let (left, right) = self.two_operands()?;
            Ok(Operation::Compare(condition, left, right))
        } else if self.eat(Symbol::Alloca) {
            self.ty().map(Operation::Alloca)
        } else if self.eat(Symbol::Load) {
            let (ty, address) = (self.ty()?, self.after_comma(Self::operand)?);
            Ok(Operation::Load(ty, address))
        } else if self.eat(Symbol::Call) {
            self.call()
        } else if self.eat(Symbol::Bitcast) {
            let pointer = self.operand()?;
            self.expect(Symbol::To)?;
            Ok(Operation::Bitcast(pointer, self.ty()?))
        } else if self.eat(Symbol::Gep) {
            let (ty, base) = (self.ty()?, self.after_comma(Self::operand)?);
            let mut path = vec![self.after_comma(Self::index)?];
            while self.eat(Symbol::Comma) {
                path.push(self.index()?);
            }
            Ok(Operation::Gep(ty, base, path))
        } else {
            Err(self.unexpected("an operation of LLVMlite"))
        }
    }

    /// call ::= call T v ( T v, .. )
    fn call(&mut self) -> Parsed<Operation> {
        let (result, span, value) = (self.ty()?, self.span(), self.value()?);
        self.expect(Symbol::LParen)?;
        let arguments = self.list(Symbol::Comma, Symbol::RParen, Self::operand)?;
        let parameters = arguments.iter().map(|it| it.ty.clone()).collect();
        let ty = pointer_to(&Rc::new(Type::Function(parameters, result.clone())));
        let callee = Operand { ty, value, span };
        Ok(Operation::Call(result, callee, arguments))
    }

    /// index ::= i32 v | i64 v
    fn index(&mut self) -> Parsed<Operand> {
        if self.at(Symbol::I32) && !matches!(self.token(1).kind, TokenKind::Integer(_)) {
            let message = "no local has the type i32: write `i64` before this index";
            return Err(Diagnostic::syntax(self.span(), message));
        }
        if !self.eat(Symbol::I32) && !self.eat(Symbol::I64) {
            return Err(self.unexpected("`i32` or `i64`"));
        }
        self.operand_of(Rc::new(Type::I64))
    }

    fn two_operands(&mut self) -> Parsed<(Operand, Operand)> {
        let left = self.operand()?;
        let right = self.after_comma(|p| p.operand_of(left.ty.clone()))?;
        Ok((left, right))
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let (start, ty) = (self.span(), self.ty()?);
        let operand = self.operand_of(ty)?;
        let span = self.span_from(start);
        Ok(Operand { span, ..operand })
    }

    fn operand_of(&mut self, ty: Ty) -> Parsed<Operand> {
        let (span, value) = (self.span(), self.value()?);
        Ok(Operand { ty, value, span })
    }

    /// v ::= null | n | @name | %name
    fn value(&mut self) -> Parsed<Value> {
        let value = match self.peek() {
            TokenKind::Symbol(Symbol::Null) => Value::Null,
            TokenKind::Integer(value) => Value::Integer(*value),
            TokenKind::Global(name) => Value::Global(name.clone()),
            TokenKind::Local(name) => Value::Local(name.clone()),
            _ => return Err(self.unexpected("a value")),
        };
        self.advance();
        Ok(value)
    }

    fn local(&mut self) -> Parsed<Name> {
        match self.peek() {
            TokenKind::Local(text) => Ok(self.take_name(text)),
            _ => Err(self.unexpected("a name that starts with `%`")),
        }
    }

    fn global(&mut self) -> Parsed<Name> {
        match self.peek() {
            TokenKind::Global(text) => Ok(self.take_name(text)),
            _ => Err(self.unexpected("a name that starts with `@`")),
        }
    }

    fn take_name(&mut self, text: &Rc<str>) -> Name {
        let (text, span) = (text.clone(), self.advance());
        Name { text, span }
    }

    fn after_comma<T>(&mut self, item: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(Symbol::Comma)?;
        item(self)
    }
}

fn operator(symbol: Symbol) -> Option<Operator> {
    Some(match symbol {
        Symbol::Add => Operator::Add,
        Symbol::Sub => Operator::Sub,
        Symbol::Mul => Operator::Mul,
        Symbol::Shl => Operator::Shl,
        Symbol::Lshr => Operator::Lshr,
        Symbol::Ashr => Operator::Ashr,
        Symbol::And => Operator::And,
        Symbol::Or => Operator::Or,
        Symbol::Xor => Operator::Xor,
        _ => return None,
    })
}

fn condition(symbol: Symbol) -> Option<Condition> {
    Some(match symbol {
        Symbol::Eq => Condition::Eq,
        Symbol::Ne => Condition::Ne,
        Symbol::Slt => Condition::Slt,
        Symbol::Sle => Condition::Sle,
        Symbol::Sgt => Condition::Sgt,
        Symbol::Sge => Condition::Sge,
        _ => return None,
    })
}
