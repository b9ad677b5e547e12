//! What a backend may get wrong beyond the rules: each kind of operand in each place, and families
//! of instructions. One walk finds these ingredients and takes one out.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::edits::{operands, operands_of};
use crate::llvmlite::code::IN_REGISTERS;
use crate::llvmlite::rules::Rule::{self, *};
use crate::llvmlite::syntax::ast::{
    Function, Instruction, Module, Name, Operand, Operation, Operator, Terminator, Ty, Type, Value,
};
use crate::{Ingredient, Role};

/// Where an operand stands, from the general to the particular.
type Places = &'static [&'static str];

const ARITHMETIC: &str = "in arithmetic";
const COMPARISON: &str = "in `icmp`";
const ARGUMENT: &str = "as an argument";
const LOADED: &str = "as the address of `load`";
const STORED_TO: &str = "as the address of `store`";

/// The detail of what matters only to a register allocator.
const INCIDENTAL: u8 = 4;

/// In ascending order.
pub fn find(mut module: Module) -> Vec<Ingredient> {
    let mut walk = Walk::new(&module, None);
    module.functions.iter_mut().for_each(|it| walk.function(it));
    walk.found.into_iter().collect()
}

/// The same program with a local for each constant that is the ingredient, if it is one of those.
pub fn without(mut module: Module, unwanted: Ingredient) -> Option<String> {
    let mut walk = Walk::new(&module, Some(unwanted));
    module.functions.iter_mut().for_each(|it| walk.function(it));
    (walk.new_locals > 0).then(|| module.to_string())
}

struct Walk {
    types: Vec<(Name, Ty)>,
    functions: Vec<Rc<str>>,
    found: BTreeSet<Ingredient>,
    unwanted: Option<Ingredient>,
    new_locals: usize,
    /// What has to go before the current instruction.
    pending: Vec<Instruction>,
}

impl Walk {
    fn new(module: &Module, unwanted: Option<Ingredient>) -> Self {
        Self {
            types: module.types.clone(),
            functions: Vec::from_iter(module.functions.iter().map(|it| it.name.text.clone())),
            found: BTreeSet::new(),
            unwanted,
            new_locals: 0,
            pending: Vec::new(),
        }
    }

    /// Records an ingredient, and tells whether it is the one to take out.
    fn note(
        &mut self,
        rule: Rule,
        construct: &'static str,
        context: &'static str,
        detail: u8,
    ) -> bool {
        let ingredient = Ingredient {
            construct,
            context,
            rule: Some(rule.id()),
            blames_context: false,
            aspect: "",
            role: Role::Construct,
            detail,
        };
        self.found.insert(ingredient);
        self.unwanted == Some(ingredient)
    }

    fn note_if(&mut self, holds: bool, rule: Rule, construct: &'static str) {
        if holds {
            self.note(rule, construct, "", 2);
        }
    }

    fn function(&mut self, function: &mut Function) {
        let read: Vec<_> = operands(function).map(|it| it.value.clone()).collect();
        let is_idle = |name: &Name| !read.contains(&Value::Local(name.text.clone()));
        let parameters: Vec<_> = function.parameters.iter().map(|it| it.1.clone()).collect();
        let has_idle = &*function.name.text != "main" && parameters.iter().any(is_idle);
        if has_idle {
            self.note(
                PARAMS_REGISTERS,
                "a parameter that is never read",
                "",
                INCIDENTAL,
            );
        }
        for block in &mut function.blocks {
            if block.instructions.is_empty() && !block.terminator.targets().is_empty() {
                self.note(BR, "a block with nothing but a `br`", "", INCIDENTAL);
                if block.label.is_none() {
                    self.note(BR, "a function that starts with a `br`", "", INCIDENTAL);
                }
            }
            for mut instruction in std::mem::take(&mut block.instructions) {
                if instruction.result.as_ref().is_some_and(is_idle) {
                    self.note(OPERAND_LOCAL, "a result that is never read", "", INCIDENTAL);
                }
                self.operation(&mut instruction.operation, &parameters);
                block.instructions.append(&mut self.pending);
                block.instructions.push(instruction);
            }
            match &mut block.terminator {
                Terminator::Return(Some(value)) => self.operand(value, &["as the value of `ret`"]),
                Terminator::Return(None) | Terminator::Jump(_) | Terminator::Branch(..) => {}
            }
            block.instructions.append(&mut self.pending);
        }
    }

    fn operation(&mut self, operation: &mut Operation, parameters: &[Name]) {
        for operand in operands_of(operation) {
            let is_simple = matches!(*self.resolved(&operand.ty), Type::I1 | Type::I64);
            let is_named = matches!(*operand.ty, Type::Named(_));
            self.note_if(
                is_named && is_simple,
                NAMED_TYPE,
                "a name for `i64` or `i1`",
            );
        }
        match operation {
            Operation::Binary(operator, a, b) => {
                self.note_if(operator.is_shift(), SHL, "a shift");
                self.note_if(
                    operator.is_shift() && is_local(b),
                    SHL,
                    "a shift by a local",
                );
                self.operand(a, &[ARITHMETIC, "as the first operand of arithmetic"]);
                self.operand(b, &[ARITHMETIC, "as the second operand of arithmetic"]);
            }
            Operation::Compare(condition, a, b) => {
                self.note(ICMP_RESULT, "`icmp`", "", 0);
                let is_reversed = condition.orders() && !is_local(a) && is_local(b);
                self.note_if(
                    condition.orders(),
                    ICMP_SLT,
                    "`icmp` with `slt`, `sle`, `sgt` or `sge`",
                );
                self.note_if(
                    is_reversed,
                    ICMP_SLT,
                    "comparing a constant on the left with a local",
                );
                self.operand(a, &[COMPARISON, "as the first operand of `icmp`"]);
                self.operand(b, &[COMPARISON, "as the second operand of `icmp`"]);
            }
            Operation::Alloca(_) => {}
            Operation::Load(_, address) => self.operand(address, &[LOADED]),
            Operation::Store(value, address) => {
                self.operand(value, &["as the value of `store`"]);
                self.operand(address, &[STORED_TO]);
            }
            Operation::Call(_, _, arguments) => self.arguments(arguments, parameters),
            Operation::Bitcast(pointer, _) => self.operand(pointer, &["in `bitcast`"]),
            Operation::Gep(pointee, base, path) => {
                let end = path
                    .iter()
                    .skip(1)
                    .try_fold(pointee.clone(), |ty, it| self.part(&ty, it));
                let end = end.map(|it| self.resolved(&it));
                let is_whole =
                    end.is_some_and(|it| matches!(*it, Type::Struct(_) | Type::Array(..)));
                self.note_if(
                    is_whole,
                    GEP_ELEMENT,
                    "a `getelementptr` that ends at an array or struct",
                );
                self.operand(base, &["as the base of `getelementptr`"]);
            }
        }
    }

    fn arguments(&mut self, arguments: &mut [Operand], parameters: &[Name]) {
        let on_stack = arguments.len().saturating_sub(IN_REGISTERS);
        self.note_if(
            on_stack % 2 == 1,
            ARGS_STACK,
            "passing an odd number of arguments on the stack",
        );
        self.note_if(
            on_stack > 1,
            ARGS_STACK,
            "passing several arguments on the stack",
        );
        for (position, argument) in arguments.iter_mut().enumerate() {
            let is_it = |name: &Name| argument.value == Value::Local(name.text.clone());
            let has_moved = parameters
                .iter()
                .position(is_it)
                .is_some_and(|it| it != position);
            self.note_if(
                has_moved,
                ARGS_REGISTERS,
                "passing a parameter on in another position",
            );
            match position {
                ..IN_REGISTERS => {
                    self.operand(argument, &[ARGUMENT, "as one of the first six arguments"])
                }
                _ => self.operand(argument, &[ARGUMENT, "as an argument after the sixth"]),
            }
        }
    }

    fn operand(&mut self, operand: &mut Operand, places: Places) {
        const GLOBAL: (Rule, &str) = (OPERAND_GLOBAL, "the name of a global");
        let kinds: &[_] = match &operand.value {
            Value::Local(_) => &[],
            Value::Null => &[(OPERAND_NULL, "`null`")],
            Value::Integer(value) if i32::try_from(*value).is_err() => {
                &[(OPERAND_WIDE, "a literal of more than 32 bits")]
            }
            Value::Integer(_) => &[(OPERAND_LITERAL, "a literal")],
            Value::Global(name) if self.functions.contains(name) => {
                &[GLOBAL, (OPERAND_FUNCTION, "the name of a function")]
            }
            Value::Global(_) => &[GLOBAL],
        };
        let mut is_unwanted = false;
        for &(rule, kind) in kinds {
            for (&place, detail) in places.iter().zip(2..) {
                let rule = match place {
                    LOADED => LOAD,
                    STORED_TO => STORE,
                    _ => rule,
                };
                is_unwanted |= self.note(rule, kind, place, detail);
            }
        }
        if is_unwanted {
            self.put_in_local(operand);
        }
    }

    fn put_in_local(&mut self, operand: &mut Operand) {
        let (ty, span) = (operand.ty.clone(), operand.span);
        let operation = match *self.resolved(&ty) {
            Type::Pointer(_) => Operation::Bitcast(operand.clone(), ty),
            Type::I64 => {
                let value = Value::Integer(0);
                Operation::Binary(Operator::Or, operand.clone(), Operand { ty, value, span })
            }
            _ => return,
        };
        self.new_locals += 1;
        let text: Rc<str> = format!("constant{}", self.new_locals).into();
        operand.value = Value::Local(text.clone());
        self.pending.push(Instruction {
            result: Some(Name { text, span }),
            operation,
            span,
        });
    }

    /// The type that an index picks from `ty`.
    fn part(&self, ty: &Ty, index: &Operand) -> Option<Ty> {
        match (&*self.resolved(ty), &index.value) {
            (Type::Array(_, element), _) => Some(element.clone()),
            (Type::Struct(fields), Value::Integer(n)) => {
                fields.get(usize::try_from(*n).ok()?).cloned()
            }
            _ => None,
        }
    }

    /// A name that is undefined, or stands for itself, stays a name.
    fn resolved(&self, ty: &Ty) -> Ty {
        let definition = |ty: &Ty| match &**ty {
            Type::Named(name) => Some(self.types.iter().find(|it| it.0.text == *name)?.1.clone()),
            _ => None,
        };
        let chain = std::iter::successors(Some(ty.clone()), definition);
        chain
            .take(self.types.len() + 1)
            .last()
            .unwrap_or_else(|| ty.clone())
    }
}

fn is_local(operand: &Operand) -> bool {
    matches!(operand.value, Value::Local(_))
}
