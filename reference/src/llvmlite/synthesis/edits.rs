//! The edits that the shrinker tries.

use std::rc::Rc;

use crate::llvmlite::syntax::ast::{
    Function, Instruction, Module, Operand, Operation, Terminator, Ty, Type, Value,
};

/// Offers the variants that a kind of edit gives at the `site`th place where it could apply.
/// `None` once `site` is past the last such place.
type Pass = fn(&Module, usize) -> Option<Vec<Module>>;

/// The passes that remove the most come first.
pub const PASSES: &[Pass] = &[
    remove_declaration,
    simplify_terminator,
    remove_instructions,
    return_early,
    replace_result,
    join_blocks,
    become_main,
    remove_parameter,
    simplify_operand,
];

/// What may stand for a value: the plainest, and then the kinds that backends get wrong.
const PLAIN_VALUES: [Value; 5] = [
    Value::Integer(0),
    Value::Integer(1),
    Value::Null,
    Value::Integer(-1),
    Value::Integer(5_000_000_000),
];

pub fn declarations(module: &Module) -> usize {
    module.types.len() + module.globals.len() + module.externals.len() + module.functions.len()
}

fn remove_declaration(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (mut copy, mut passed) = (module.clone(), 0);
    let mut stays = || {
        passed += 1;
        passed != site + 1
    };
    copy.types.retain(|_| stays());
    copy.globals.retain(|_| stays());
    copy.externals.retain(|_| stays());
    copy.functions.retain(|_| stays());
    (site < declarations(module)).then(|| vec![copy])
}

/// Makes a branch return, or go one way only.
fn simplify_terminator(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (function, block) = block_at(module, site)?;
    let Function { result, blocks, .. } = &module.functions[function];
    let (old, span) = (&blocks[block].terminator, blocks[block].terminator_span);
    let value = match **result {
        Type::Void => None,
        Type::Pointer(_) => Some(Value::Null),
        _ => Some(Value::Integer(0)),
    };
    let ty = result.clone();
    let leave = Terminator::Return(value.map(|value| Operand { ty, value, span }));
    let jumps = old.targets().into_iter().cloned().map(Terminator::Jump);
    let variant = |new| edited(module, function, |it| it.blocks[block].terminator = new);
    Some([leave].into_iter().chain(jumps).map(variant).collect())
}

/// Removes a run of instructions that ends with this one, and gives 0 or `null` to their users.
fn remove_instructions(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (function, block, last) = instruction_at(module, site)?;
    let variant = |first: usize| {
        edited(module, function, |it| {
            let removed: Vec<_> = it.blocks[block].instructions.drain(first..=last).collect();
            for name in removed.iter().filter_map(|it| it.result.as_ref()) {
                substitute(it, &name.text, |ty| match **ty {
                    Type::Pointer(_) => Value::Null,
                    _ => Value::Integer(0),
                });
            }
        })
    };
    let starts = [
        0,
        last / 2,
        last.saturating_sub(3),
        last.saturating_sub(1),
        last,
    ];
    Some(starts.map(variant).into())
}

/// Returns this instruction's result at once, so that nothing has to print it.
fn return_early(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (function, block, position) = instruction_at(module, site)?;
    let Instruction { result, span, .. } =
        &module.functions[function].blocks[block].instructions[position];
    let variant = |value| {
        edited(module, function, |it| {
            let (ty, span) = (it.result.clone(), *span);
            it.blocks[block].instructions.truncate(position + 1);
            it.blocks[block].terminator = Terminator::Return(Some(Operand { ty, value, span }));
        })
    };
    let local = result.iter().map(|name| Value::Local(name.text.clone()));
    Some(local.map(variant).collect())
}

/// Removes an instruction, and gives one of its operands or a plain value to its users.
fn replace_result(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (function, block, position) = instruction_at(module, site)?;
    let mut removed = module.functions[function].blocks[block].instructions[position].clone();
    let Some(name) = &removed.result else {
        return Some(Vec::new());
    };
    let variant = |value: Value| {
        edited(module, function, |it| {
            it.blocks[block].instructions.remove(position);
            substitute(it, &name.text, |_| value.clone());
        })
    };
    let own = operands_of(&mut removed.operation).into_iter();
    let own = own.map(|operand| operand.value.clone());
    Some(own.chain(PLAIN_VALUES).map(variant).collect())
}

/// Moves a block to the end of one that jumps to it.
fn join_blocks(module: &Module, site: usize) -> Option<Vec<Module>> {
    let (function, block) = block_at(module, site)?;
    let old = &module.functions[function];
    let next = match &old.blocks[block].terminator {
        Terminator::Jump(target) => block_labelled(old, &target.text),
        _ => None,
    };
    let variant = |next: usize| {
        edited(module, function, |it| {
            let moved = &old.blocks[next];
            it.blocks[block]
                .instructions
                .extend_from_slice(&moved.instructions);
            it.blocks[block].terminator = moved.terminator.clone();
            it.blocks.remove(next);
        })
    };
    Some(next.into_iter().map(variant).collect())
}

/// Makes a function's body that of `main`, with 1 for each parameter.
fn become_main(module: &Module, site: usize) -> Option<Vec<Module>> {
    let mut function = module.functions.get(site)?.clone();
    for (_, name) in std::mem::take(&mut function.parameters) {
        substitute(&mut function, &name.text, |_| Value::Integer(1));
    }
    if let Type::Void = *function.result {
        for block in &mut function.blocks {
            let (ty, value, span) = (Type::I64.into(), Value::Integer(0), block.terminator_span);
            if let Terminator::Return(result) = &mut block.terminator {
                *result = Some(Operand { ty, value, span });
            }
        }
    }
    let main = module
        .functions
        .iter()
        .position(|it| &*it.name.text == "main");
    let variant = |main| edited(module, main, |it| it.blocks = function.blocks);
    Some(Vec::from_iter(main.map(variant)))
}

/// Removes a parameter, and its argument from each call by name. `main` keeps the course's two.
fn remove_parameter(module: &Module, site: usize) -> Option<Vec<Module>> {
    let functions = module.functions.iter().enumerate();
    let functions = functions.filter(|(_, it)| &*it.name.text != "main");
    let mut places = functions.flat_map(|(i, it)| (0..it.parameters.len()).map(move |j| (i, j)));
    let (function, position) = places.nth(site)?;
    let mut copy = edited(module, function, |it| {
        let (_, name) = it.parameters.remove(position);
        substitute(it, &name.text, |_| Value::Integer(1));
    });
    let callee = Value::Global(module.functions[function].name.text.clone());
    let blocks = copy.functions.iter_mut().flat_map(|it| &mut it.blocks);
    for instruction in blocks.flat_map(|block| &mut block.instructions) {
        if let Operation::Call(_, called, arguments) = &mut instruction.operation
            && called.value == callee
            && position < arguments.len()
        {
            arguments.remove(position);
        }
    }
    Some(vec![copy])
}

fn simplify_operand(module: &Module, site: usize) -> Option<Vec<Module>> {
    let variant = |value| {
        let mut copy = module.clone();
        copy.functions
            .iter_mut()
            .flat_map(operands)
            .nth(site)?
            .value = value;
        Some(copy)
    };
    PLAIN_VALUES.into_iter().map(variant).collect()
}

/// A copy of `module` after an edit to one of its functions.
fn edited(module: &Module, function: usize, edit: impl FnOnce(&mut Function)) -> Module {
    let mut copy = module.clone();
    edit(&mut copy.functions[function]);
    copy
}

/// The positions of a function, and of the `site`th block of the program in it.
fn block_at(module: &Module, site: usize) -> Option<(usize, usize)> {
    let functions = module.functions.iter().enumerate();
    let mut blocks = functions.flat_map(|(i, it)| (0..it.blocks.len()).map(move |j| (i, j)));
    blocks.nth(site)
}

/// Instructions are counted from the end, since a result can only go once its users have.
fn instruction_at(module: &Module, site: usize) -> Option<(usize, usize, usize)> {
    let places = module
        .functions
        .iter()
        .enumerate()
        .flat_map(|(i, function)| {
            let blocks = function.blocks.iter().enumerate();
            blocks.flat_map(move |(j, it)| (0..it.instructions.len()).map(move |k| (i, j, k)))
        });
    places.rev().nth(site)
}

pub fn block_labelled(function: &Function, label: &str) -> Option<usize> {
    let mut labels = function.blocks.iter().map(|block| block.label.as_ref());
    labels.position(|it| it.is_some_and(|it| &*it.text == label))
}

/// Replaces each use of a local by what `new` gives for the type that is written there.
fn substitute(function: &mut Function, local: &Rc<str>, new: impl Fn(&Ty) -> Value) {
    let old = Value::Local(local.clone());
    for operand in operands(function).filter(|it| it.value == old) {
        operand.value = new(&operand.ty);
    }
}

pub fn operands(function: &mut Function) -> impl Iterator<Item = &mut Operand> {
    function.blocks.iter_mut().flat_map(|block| {
        let last = match &mut block.terminator {
            Terminator::Return(value) => value.as_mut(),
            Terminator::Jump(_) => None,
            Terminator::Branch(condition, ..) => Some(condition),
        };
        let instructions = block.instructions.iter_mut();
        instructions
            .flat_map(|it| operands_of(&mut it.operation))
            .chain(last)
    })
}

pub fn operands_of(operation: &mut Operation) -> Vec<&mut Operand> {
    match operation {
        Operation::Binary(_, a, b) | Operation::Compare(_, a, b) | Operation::Store(a, b) => {
            vec![a, b]
        }
        Operation::Alloca(_) => Vec::new(),
        Operation::Load(_, a) | Operation::Bitcast(a, _) => vec![a],
        Operation::Call(_, first, rest) | Operation::Gep(_, first, rest) => {
            [first].into_iter().chain(rest).collect()
        }
    }
}
