//! A recursive-descent parser for RecSPL.
//!
//! Each production has a function of its name, with the production written above it. `x*` is
//! repetition.

use super::token::Symbol::{self, Comma, LParen, RParen};
use super::token::{Token, TokenKind};
use crate::common::tokens::{Cursor, Parsed, Parses};
use crate::recspl::ast::{
    Algo, Arg, Atomic, BinOp, Binary, Branch, Call, Command, Cond, Const, Function, FunctionType,
    Name, Op, Program, Simple, Term, UnOp, Unary, Variable, VariableType,
};

pub fn program<'a>(tokens: &[Token<'a>]) -> Parsed<Program<'a>> {
    let mut parser = Parser {
        cursor: Cursor::new(tokens),
        name_count: 0,
    };
    parser.prog()
}

struct Parser<'t, 'a> {
    cursor: Cursor<'t, TokenKind<'a>>,
    name_count: usize,
}

impl<'t, 'a> Parses<'t> for Parser<'t, 'a> {
    type Kind = TokenKind<'a>;

    fn cursor(&self) -> &Cursor<'t, Self::Kind> {
        &self.cursor
    }

    fn cursor_mut(&mut self) -> &mut Cursor<'t, Self::Kind> {
        &mut self.cursor
    }
}

impl<'a> Parser<'_, 'a> {
    /// `PROG ::= main variable* ALGO FUNCTIONS`
    fn prog(&mut self) -> Parsed<Program<'a>> {
        self.expect(Symbol::Main)?;
        let mut globals = Vec::new();
        while !self.at(Symbol::Begin) {
            globals.push(self.variable("`num`, `text` or `begin`")?);
        }
        let algo = self.algo()?;
        let functions = self.functions()?;
        if *self.peek() != TokenKind::EndOfFile {
            return Err(self.unexpected("a function or the end of the file"));
        }
        Ok(Program {
            globals,
            algo,
            functions,
            name_count: self.name_count,
        })
    }

    /// `variable ::= (num | text) VNAME ,`
    fn variable(&mut self, wanted: &str) -> Parsed<Variable<'a>> {
        let ty = match self.symbol(0) {
            Some(Symbol::Num) => VariableType::Num,
            Some(Symbol::Text) => VariableType::Text,
            _ => return Err(self.unexpected(wanted)),
        };
        self.advance();
        let name = self.vname()?;
        self.expect(Comma)?;
        Ok(Variable { ty, name })
    }

    /// `FUNCTIONS ::= DECL*`
    fn functions(&mut self) -> Parsed<Vec<Function<'a>>> {
        let mut functions = Vec::new();
        loop {
            let result = match self.symbol(0) {
                Some(Symbol::Num) => FunctionType::Num,
                Some(Symbol::Void) => FunctionType::Void,
                _ => return Ok(functions),
            };
            functions.push(self.nested(|p| p.decl(result))?);
        }
    }

    /// `DECL ::= (num | void) FNAME ( VNAME , VNAME , VNAME )`
    /// `{ variable variable variable ALGO } FUNCTIONS end`
    fn decl(&mut self, result: FunctionType) -> Parsed<Function<'a>> {
        self.advance();
        let name = self.fname()?;
        let params = self.triple(Self::vname)?;
        self.expect(Symbol::LBrace)?;
        let mut local = || self.variable("`num` or `text` (a function has three locals)");
        let locals = [local()?, local()?, local()?];
        let algo = self.algo()?;
        self.expect(Symbol::RBrace)?;
        let subfunctions = self.functions()?;
        self.expect(Symbol::End)?;
        Ok(Function {
            result,
            name,
            params,
            locals,
            algo,
            subfunctions,
        })
    }

    /// `ALGO ::= begin (COMMAND ;)* end`
    fn algo(&mut self) -> Parsed<Algo<'a>> {
        self.expect(Symbol::Begin)?;
        let mut commands = Vec::new();
        while !self.eat(Symbol::End) {
            commands.push(self.command()?);
            self.expect(Symbol::Semicolon)?;
        }
        Ok(commands)
    }

    /// `COMMAND ::= skip | halt | print ATOMIC | return ATOMIC | ASSIGN | CALL | BRANCH`
    fn command(&mut self) -> Parsed<Command<'a>> {
        let start = self.span();
        Ok(match self.peek() {
            TokenKind::Variable(_) => self.assign()?,
            TokenKind::Function(_) => Command::Call(self.call()?),
            _ if self.eat(Symbol::Skip) => Command::Skip,
            _ if self.eat(Symbol::Halt) => Command::Halt,
            _ if self.eat(Symbol::Print) => Command::Print(self.atomic()?),
            _ if self.eat(Symbol::Return) => Command::Return(self.atomic()?, self.span_from(start)),
            _ if self.at(Symbol::If) => Command::Branch(self.nested(Self::branch)?),
            _ => return Err(self.unexpected("a command or `end`")),
        })
    }

    /// `ASSIGN ::= VNAME < input | VNAME = TERM`
    fn assign(&mut self) -> Parsed<Command<'a>> {
        let target = self.vname()?;
        if self.eat(Symbol::Less) {
            self.expect(Symbol::Input)?;
            Ok(Command::Input(target))
        } else if self.eat(Symbol::Equals) {
            Ok(Command::Assign(target, self.term()?))
        } else {
            Err(self.unexpected("`=` or `< input`"))
        }
    }

    /// `TERM ::= ATOMIC | CALL | OP`
    fn term(&mut self) -> Parsed<Term<'a>> {
        if let TokenKind::Function(_) = self.peek() {
            return self.call().map(Term::Call);
        }
        Ok(match self.arg()? {
            Arg::Atomic(atomic) => Term::Atomic(atomic),
            Arg::Op(op) => Term::Op(op),
        })
    }

    /// `CALL ::= FNAME ( ATOMIC , ATOMIC , ATOMIC )`
    fn call(&mut self) -> Parsed<Box<Call<'a>>> {
        let callee = self.fname()?;
        let args = self.triple(Self::atomic)?;
        let span = self.span_from(callee.span);
        Ok(Box::new(Call { callee, args, span }))
    }

    /// `ARG ::= ATOMIC | OP`, where `OP ::= UNOP ( ARG ) | BINOP ( ARG , ARG )`
    fn arg(&mut self) -> Parsed<Arg<'a>> {
        let op = if let Some(op) = self.unop() {
            Op::Unary(self.nested(|p| p.unary(op, Self::arg))?)
        } else if let Some(op) = self.binop(0) {
            Op::Binary(self.nested(|p| p.binary(op, Self::arg))?)
        } else {
            return self.atomic().map(Arg::Atomic);
        };
        Ok(Arg::Op(Box::new(op)))
    }

    /// `BRANCH ::= if COND then ALGO else ALGO`
    fn branch(&mut self) -> Parsed<Box<Branch<'a>>> {
        self.expect(Symbol::If)?;
        let cond = self.cond()?;
        self.expect(Symbol::Then)?;
        let then = self.algo()?;
        self.expect(Symbol::Else)?;
        let otherwise = self.algo()?;
        Ok(Box::new(Branch {
            cond,
            then,
            otherwise,
        }))
    }

    /// `COND ::= SIMPLE | UNOP ( SIMPLE ) | BINOP ( SIMPLE , SIMPLE )`
    fn cond(&mut self) -> Parsed<Cond<'a>> {
        if let Some(op) = self.unop() {
            self.unary(op, Self::simple).map(Cond::Unary)
        } else if let (Some(op), Some(_)) = (self.binop(0), self.binop(2)) {
            self.binary(op, Self::simple).map(Cond::Binary)
        } else {
            self.simple().map(Cond::Simple)
        }
    }

    /// `SIMPLE ::= BINOP ( ATOMIC , ATOMIC )`
    fn simple(&mut self) -> Parsed<Simple<'a>> {
        match self.binop(0) {
            Some(op) => self.binary(op, Self::atomic),
            None => Err(self.unexpected("a binary operator such as `eq`")),
        }
    }

    /// `ATOMIC ::= VNAME | CONST`
    fn atomic(&mut self) -> Parsed<Atomic<'a>> {
        let constant = match *self.peek() {
            TokenKind::Variable(_) => return self.vname().map(Atomic::Variable),
            TokenKind::Number(value) => Const::Num(value),
            TokenKind::Text(text) => Const::Text(text),
            _ => return Err(self.unexpected("a variable, a number or a text")),
        };
        Ok(Atomic::Const(constant, self.advance()))
    }

    fn vname(&mut self) -> Parsed<Name<'a>> {
        match *self.peek() {
            TokenKind::Variable(text) => Ok(self.name(text)),
            _ => Err(self.unexpected("a variable's name")),
        }
    }

    fn fname(&mut self) -> Parsed<Name<'a>> {
        match *self.peek() {
            TokenKind::Function(text) => Ok(self.name(text)),
            _ => Err(self.unexpected("a function's name")),
        }
    }

    fn name(&mut self, text: &'a str) -> Name<'a> {
        let (index, span) = (self.name_count, self.advance());
        self.name_count += 1;
        Name { text, span, index }
    }

    /// The next token, if it is a `UNOP`.
    fn unop(&self) -> Option<UnOp> {
        match self.symbol(0)? {
            Symbol::Not => Some(UnOp::Not),
            Symbol::Sqrt => Some(UnOp::Sqrt),
            _ => None,
        }
    }

    /// The token `ahead` places on, if it is a `BINOP`.
    fn binop(&self, ahead: usize) -> Option<BinOp> {
        match self.symbol(ahead)? {
            Symbol::Or => Some(BinOp::Or),
            Symbol::And => Some(BinOp::And),
            Symbol::Eq => Some(BinOp::Eq),
            Symbol::Grt => Some(BinOp::Grt),
            Symbol::Add => Some(BinOp::Add),
            Symbol::Sub => Some(BinOp::Sub),
            Symbol::Mul => Some(BinOp::Mul),
            Symbol::Div => Some(BinOp::Div),
            _ => None,
        }
    }

    /// `op ( operand )`
    fn unary<T>(&mut self, op: UnOp, operand: fn(&mut Self) -> Parsed<T>) -> Parsed<Unary<T>> {
        let start = self.advance();
        self.expect(LParen)?;
        let operand = operand(self)?;
        self.expect(RParen)?;
        let span = self.span_from(start);
        Ok(Unary { op, operand, span })
    }

    /// `op ( operand , operand )`
    fn binary<T>(&mut self, op: BinOp, operand: fn(&mut Self) -> Parsed<T>) -> Parsed<Binary<T>> {
        let start = self.advance();
        self.expect(LParen)?;
        let left = operand(self)?;
        self.expect(Comma)?;
        let right = operand(self)?;
        self.expect(RParen)?;
        Ok(Binary {
            op,
            left,
            right,
            span: self.span_from(start),
        })
    }

    /// `( item , item , item )`
    fn triple<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<[T; 3]> {
        let mut after = |mark| self.expect(mark).and_then(|()| item(self));
        let items = [after(LParen)?, after(Comma)?, after(Comma)?];
        self.expect(RParen)?;
        Ok(items)
    }
}
