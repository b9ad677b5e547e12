//! Functions: their locals, their labels and their terminators.

use super::dominance::Dominance;
use super::{Checker, DEFINED, DOMINATED, Names, Valid, invalid};
use crate::Span;
use crate::llvmlite::code::{self, Kind, Signature, Slot};
use crate::llvmlite::points;
use crate::llvmlite::rules::Rule;
use crate::llvmlite::syntax::ast::{Function, Name, Operand, Terminator, Ty, Type, Value};

/// What a `%name` means within a function.
pub enum Local {
    Label(usize),
    Value { ty: Ty, slot: Slot, set_at: Place },
}

/// A block, and a position in it. The parameters are set at position 0, before any instruction.
pub type Place = (usize, usize);

/// Checks the body of one function.
pub struct Body<'a> {
    pub checker: &'a mut Checker,
    locals: Names<Local>,
    dominance: Dominance,
    /// The instruction that is being checked.
    place: Place,
}

impl Checker {
    /// define T @f(S1 %x1, .., Sn %xn) { blocks }
    pub(super) fn function(&mut self, function: &Function) -> Valid<code::Function> {
        let parameters = function.parameters.iter();
        let parameters = parameters.map(|(ty, name)| self.kind_of(ty, name.span));
        let signature = Signature {
            parameters: parameters.collect::<Valid<_>>()?,
            result: self.types.result(&function.result, function.name.span)?,
        };
        let (locals, slots) = self.locals(function)?;
        let successors = function.blocks.iter().map(|block| {
            let targets = block.terminator.targets().into_iter();
            targets.map(|target| label(&locals, target)).collect()
        });
        let dominance = Dominance::of(&successors.collect::<Valid<Vec<_>>>()?);
        let mut body = Body {
            checker: self,
            locals,
            dominance,
            place: (0, 0),
        };
        Ok(code::Function {
            name: function.name.text.clone(),
            parameters: (0..signature.parameters.len()).collect(),
            signature,
            slots,
            blocks: body.blocks(function)?,
        })
    }

    /// Parameters, results and labels share one namespace, in which each is defined once.
    fn locals(&mut self, function: &Function) -> Valid<(Names<Local>, usize)> {
        let (mut locals, mut slots) = (Names::new('%'), 0);
        let mut value = |ty, set_at| {
            slots += 1;
            let slot = slots - 1;
            Local::Value { ty, slot, set_at }
        };
        for (ty, name) in &function.parameters {
            locals.define(name, value(ty.clone(), (0, 0)))?;
        }
        for (number, block) in function.blocks.iter().enumerate() {
            if let Some(label) = &block.label {
                locals.define(label, Local::Label(number))?;
            }
            for (instruction, position) in block.instructions.iter().zip(1..) {
                if let Some(name) = &instruction.result {
                    let ty = self.result_type(instruction)?;
                    locals.define(name, value(ty, (number, position)))?;
                }
            }
        }
        if locals.differ_by_a_dot() {
            self.touch(points::NAME_CLASH);
        }
        Ok((locals, slots))
    }

    /// The kind of a simple type that is written in a function.
    pub(super) fn kind_of(&mut self, ty: &Ty, span: Span) -> Valid<Kind> {
        if let Type::Named(_) = **ty {
            self.rule(Rule::NAMED_TYPE);
        }
        self.types.simple(ty, span)
    }
}

impl Body<'_> {
    fn blocks(&mut self, function: &Function) -> Valid<Vec<code::Block>> {
        let mut blocks = Vec::new();
        for (number, block) in function.blocks.iter().enumerate() {
            self.place = (number, 1);
            let mut instructions = Vec::new();
            for instruction in &block.instructions {
                let result = instruction.result.as_ref();
                let result = result.map(|name| self.value(&name.text, name.span));
                instructions.push(code::Instruction {
                    result: result.transpose()?.map(|(_, slot, _)| slot),
                    operation: self.operation(instruction)?,
                    span: instruction.span,
                });
                self.place.1 += 1;
            }
            let span = block.terminator_span;
            blocks.push(code::Block {
                instructions,
                terminator: self.terminator(&block.terminator, &function.result, span)?,
                terminator_span: span,
            });
        }
        Ok(blocks)
    }

    fn terminator(&mut self, it: &Terminator, result: &Ty, span: Span) -> Valid<code::Terminator> {
        Ok(match it {
            // ret void, in a function whose result is void
            Terminator::Return(None) => {
                self.checker.rule(Rule::RET_VOID);
                self.checker.types.agree(result, &Type::Void.into(), span)?;
                code::Terminator::Return(None)
            }
            // ret S v, in a function whose result is S
            Terminator::Return(Some(value)) => {
                self.checker.rule(Rule::RET);
                let (_, operand) = self.operand(value)?;
                self.checker.types.agree(result, &value.ty, value.span)?;
                code::Terminator::Return(Some(operand))
            }
            // br label %l
            Terminator::Jump(target) => {
                self.checker.rule(Rule::BR);
                code::Terminator::Jump(label(&self.locals, target)?)
            }
            // br i1 v, label %l1, label %l2
            Terminator::Branch(condition, then, otherwise) => {
                self.checker.rule(Rule::CBR);
                let (_, condition) = self.operand(condition)?;
                let [then, otherwise] = [then, otherwise].map(|it| label(&self.locals, it));
                code::Terminator::Branch(condition, then?, otherwise?)
            }
        })
    }

    /// An operand whose value the instruction computes with.
    pub fn operand(&mut self, operand: &Operand) -> Valid<(Kind, code::Operand)> {
        let kind = self.checker.kind_of(&operand.ty, operand.span)?;
        let lowered = self.typed(operand)?;
        self.checker.rule(match lowered {
            code::Operand::Null => Rule::OPERAND_NULL,
            code::Operand::Integer(_) if lowered.is_wide() => Rule::OPERAND_WIDE,
            code::Operand::Integer(_) => Rule::OPERAND_LITERAL,
            code::Operand::Local(_) => Rule::OPERAND_LOCAL,
            code::Operand::Global(_) => Rule::OPERAND_GLOBAL,
            code::Operand::Function(_) | code::Operand::External(_) => Rule::OPERAND_FUNCTION,
        });
        Ok((kind, lowered))
    }

    /// An operand has the type that is written for it. A local is set on every path to its use.
    pub fn typed(&mut self, Operand { ty, value, span }: &Operand) -> Valid<code::Operand> {
        let Value::Local(name) = value else {
            return self.checker.constant(value, ty, *span);
        };
        let (found, slot, (block, position)) = self.value(name, *span)?;
        self.checker.types.agree(ty, found, *span)?;
        let is_set = if block == self.place.0 {
            position < self.place.1
        } else {
            self.dominance.holds(block, self.place.0)
        };
        if !is_set {
            let message = format!("`%{name}` is not set on every path to this use");
            return Err(invalid(DOMINATED, *span, message));
        }
        Ok(code::Operand::Local(slot))
    }

    fn value(&self, name: &str, span: Span) -> Valid<(&Ty, Slot, Place)> {
        match self.locals.get(name, span)? {
            Local::Value { ty, slot, set_at } => Ok((ty, *slot, *set_at)),
            Local::Label(_) => Err(invalid(DEFINED, span, format!("`%{name}` is a label"))),
        }
    }
}

/// The entry block has no label, so nothing can branch to it.
fn label(locals: &Names<Local>, name: &Name) -> Valid<usize> {
    match locals.entries.get(&name.text) {
        Some(Local::Label(block)) => Ok(*block),
        _ => {
            let message = format!("no block after the first is labelled `{}`", name.text);
            Err(invalid(DEFINED, name.span, message))
        }
    }
}
