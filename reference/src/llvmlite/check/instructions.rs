//! The instructions, each with its form above it. S stands for a simple type.

use super::functions::Body;
use super::{Checker, TYPES_AGREE, Valid, invalid};
use crate::Span;
use crate::llvmlite::code::{self, Kind, Signature};
use crate::llvmlite::points;
use crate::llvmlite::rules::Rule;
use crate::llvmlite::syntax::ast::{
    Condition, Instruction, Operand, Operation, Operator, Ty, Type, pointer_to,
};

type Lowered = Valid<code::Operation>;

impl Checker {
    /// The type of the local that an instruction sets. What is written in the instruction decides it.
    pub(super) fn result_type(&self, instruction: &Instruction) -> Valid<Ty> {
        let ty = match &instruction.operation {
            Operation::Binary(_, left, _) => left.ty.clone(),
            Operation::Compare(..) => Type::I1.into(),
            Operation::Alloca(ty) => pointer_to(ty),
            Operation::Load(ty, _) | Operation::Call(ty, ..) | Operation::Bitcast(_, ty) => {
                ty.clone()
            }
            Operation::Store(..) => Type::Void.into(),
            Operation::Gep(ty, _, path) => {
                self.types.well_formed(ty, instruction.span)?;
                let mut inner = path.iter().skip(1);
                pointer_to(&inner.try_fold(ty.clone(), |ty, index| self.part(&ty, index))?)
            }
        };
        self.types.simple(&ty, instruction.span)?;
        Ok(ty)
    }
}

impl Body<'_> {
    pub fn operation(&mut self, instruction: &Instruction) -> Lowered {
        let span = instruction.span;
        match &instruction.operation {
            Operation::Binary(operator, left, right) => self.binary(*operator, left, right),
            Operation::Compare(condition, left, right) => self.icmp(*condition, left, right),
            Operation::Alloca(ty) => self.alloca(ty, span),
            Operation::Load(ty, address) => self.load(ty, address),
            Operation::Store(value, address) => self.store(value, address),
            Operation::Call(result, callee, arguments) => self.call(result, callee, arguments),
            Operation::Bitcast(pointer, ty) => self.bitcast(pointer, ty, span),
            Operation::Gep(ty, base, path) => self.gep(ty, base, path),
        }
    }

    /// %x = add i64 v1, v2
    fn binary(&mut self, operator: Operator, left: &Operand, right: &Operand) -> Lowered {
        self.checker.rule(match operator {
            Operator::Add => Rule::ADD,
            Operator::Sub => Rule::SUB,
            Operator::Mul => Rule::MUL,
            Operator::Shl => Rule::SHL,
            Operator::Lshr => Rule::LSHR,
            Operator::Ashr => Rule::ASHR,
            Operator::And => Rule::AND,
            Operator::Or => Rule::OR,
            Operator::Xor => Rule::XOR,
        });
        let ((kind, a), (_, b)) = (self.operand(left)?, self.operand(right)?);
        if let (Kind::Boolean, Operator::And | Operator::Or | Operator::Xor) = (kind, operator) {
            self.checker.touch(points::BOOLEAN_OPERATORS);
        } else {
            let types = &self.checker.types;
            types.agree(&Type::I64.into(), &left.ty, left.span)?;
        }
        Ok(code::Operation::Binary(operator, a, b))
    }

    /// %x = icmp eq S v1, v2
    fn icmp(&mut self, condition: Condition, left: &Operand, right: &Operand) -> Lowered {
        self.checker.rule(match condition {
            Condition::Eq => Rule::ICMP_EQ,
            Condition::Ne => Rule::ICMP_NE,
            Condition::Slt => Rule::ICMP_SLT,
            Condition::Sle => Rule::ICMP_SLE,
            Condition::Sgt => Rule::ICMP_SGT,
            Condition::Sge => Rule::ICMP_SGE,
        });
        let ((kind, a), (_, b)) = (self.operand(left)?, self.operand(right)?);
        Ok(code::Operation::Compare(condition, kind, a, b))
    }

    /// %x = alloca S
    fn alloca(&mut self, ty: &Ty, span: Span) -> Lowered {
        self.checker.rule(Rule::ALLOCA);
        let bytes = self.checker.types.object_size(ty, span)?;
        if self.checker.kind_of(ty, span).is_err() {
            self.checker.touch(points::AGGREGATE_ALLOCA);
        }
        Ok(code::Operation::Alloca(bytes.max(code::WORD)))
    }

    /// %x = load S, S* v
    fn load(&mut self, ty: &Ty, address: &Operand) -> Lowered {
        self.checker.rule(Rule::LOAD);
        if let Type::Named(_) = *address.ty {
            self.checker.touch(points::NAMED_POINTER);
        }
        let kind = self.checker.kind_of(ty, address.span)?;
        Ok(code::Operation::Load(kind, self.pointer(ty, address)?))
    }

    /// store S v1, S* v2
    fn store(&mut self, value: &Operand, address: &Operand) -> Lowered {
        self.checker.rule(Rule::STORE);
        let (kind, stored) = self.operand(value)?;
        let address = self.pointer(&value.ty, address)?;
        Ok(code::Operation::Store(kind, stored, address))
    }

    /// %x = call S v(S1 v1, .., Sn vn), or call void v(..), where v points to such a function
    fn call(&mut self, result: &Ty, callee: &Operand, arguments: &[Operand]) -> Lowered {
        let result = self.checker.types.result(result, callee.span)?;
        let arguments = arguments.iter().map(|argument| self.operand(argument));
        let (parameters, arguments) = arguments.collect::<Valid<(Vec<_>, Vec<_>)>>()?;
        let callee = self.typed(callee)?;
        self.note_null(callee);
        self.checker.rule(match result {
            Some(_) => Rule::CALL,
            None => Rule::CALL_VOID,
        });
        if let code::Operand::Local(_) = callee {
            self.checker.rule(Rule::CALL_INDIRECT);
        }
        Ok(code::Operation::Call(code::Call {
            callee,
            arguments,
            signature: Signature { parameters, result },
        }))
    }

    /// %x = bitcast T1* v to T2*
    fn bitcast(&mut self, pointer: &Operand, ty: &Ty, span: Span) -> Lowered {
        self.checker.rule(Rule::BITCAST);
        match (self.operand(pointer)?, self.checker.kind_of(ty, span)?) {
            ((Kind::Pointer, pointer), Kind::Pointer) => Ok(code::Operation::Bitcast(pointer)),
            _ => Err(invalid(TYPES_AGREE, span, "only pointers can be cast")),
        }
    }

    /// An operand that must point to a `target`.
    pub fn pointer(&mut self, target: &Ty, pointer: &Operand) -> Valid<code::Operand> {
        let (_, lowered) = self.operand(pointer)?;
        self.note_null(lowered);
        let types = &self.checker.types;
        types.agree(&pointer_to(target), &pointer.ty, pointer.span)?;
        Ok(lowered)
    }

    /// The skeleton says that `null` is no valid pointer, so a backend may refuse it as an address.
    fn note_null(&mut self, address: code::Operand) {
        if address == code::Operand::Null {
            self.checker.touch(points::NULL_ADDRESS);
        }
    }
}
