//! Makes a program smaller while it keeps some property.
//!
//! The edits know little of types. The caller's test, which asks the reference first, throws out
//! those that spoil the program.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::edits::{self, PASSES};
use crate::llvmlite::syntax::ast::{Function, Module, Terminator, Value};

pub fn shrink(mut module: Module, keep: &mut dyn FnMut(&str) -> bool) -> Option<String> {
    module.functions.iter_mut().for_each(name_numbered_locals);
    let mut text = module.to_string();
    keep(&text).then_some(())?;
    let mut tried = FxHashSet::default();
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for pass in PASSES {
            let mut site = 0;
            while let Some(variants) = pass(&module, site) {
                let variants = variants.into_iter().flat_map(tidied);
                let mut printed = variants.map(|it| (it.to_string(), it));
                let better = printed.find(|(new, _)| {
                    size(new) < size(&text) && tried.insert(new.clone()) && keep(new)
                });
                // After a success the same site holds something new, so it is tried again.
                match better {
                    Some(better) => ((text, module), has_shrunk) = (better, true),
                    None => site += 1,
                }
            }
        }
    }
    Some(text)
}

/// Fewer lines count first, then fewer names, and then fewer bytes.
fn size(text: &str) -> (usize, usize, usize) {
    let names = text.matches(['%', '@']).count();
    (text.lines().count(), names, text.len())
}

/// LLVM wants numbered locals in an unbroken series, which any removal would break.
fn name_numbered_locals(function: &mut Function) {
    let rename = |name: &mut Rc<str>| {
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            *name = format!("_{name}").into();
        }
    };
    let instructions = function
        .blocks
        .iter_mut()
        .flat_map(|it| &mut it.instructions);
    let results = instructions.filter_map(|it| it.result.as_mut());
    let parameters = function.parameters.iter_mut().map(|(_, name)| name);
    parameters
        .chain(results)
        .for_each(|it| rename(&mut it.text));
    for operand in edits::operands(function) {
        if let Value::Local(name) = &mut operand.value {
            rename(name);
        }
    }
}

/// The variant without the blocks that nothing branches to. It comes first without its unused
/// declarations too, and then with them, as they may be what has the property.
fn tidied(mut module: Module) -> [Module; 2] {
    module.functions.iter_mut().for_each(drop_unreached_blocks);
    [without_unused_declarations(module.clone()), module]
}

fn without_unused_declarations(mut module: Module) -> Module {
    loop {
        let text = module.to_string();
        let mut mentions = FxHashMap::<&str, usize>::default();
        let ends_name = |c: char| !c.is_ascii_alphanumeric() && !"%@_.".contains(c);
        for word in text.split(ends_name) {
            *mentions.entry(word).or_default() += 1;
        }
        let is_used = |sigil, name: &str| mentions.get(&*format!("{sigil}{name}")) != Some(&1);
        let before = edits::declarations(&module);
        module.types.retain(|(name, _)| is_used('%', &name.text));
        module.globals.retain(|(name, _)| is_used('@', &name.text));
        module
            .externals
            .retain(|(name, _)| is_used('@', &name.text));
        let functions = &mut module.functions;
        functions.retain(|it| &*it.name.text == "main" || is_used('@', &it.name.text));
        if edits::declarations(&module) == before {
            return module;
        }
    }
}

fn drop_unreached_blocks(function: &mut Function) {
    let targets = |it: &Terminator| Vec::from_iter(it.targets().iter().map(|it| it.text.clone()));
    let (mut reached, mut pending) = (
        FxHashSet::default(),
        targets(&function.blocks[0].terminator),
    );
    while let Some(label) = pending.pop() {
        if let Some(block) = edits::block_labelled(function, &label)
            && reached.insert(label)
        {
            pending.extend(targets(&function.blocks[block].terminator));
        }
    }
    let blocks = &mut function.blocks;
    blocks.retain(|block| {
        block
            .label
            .as_ref()
            .is_none_or(|it| reached.contains(&it.text))
    });
}
