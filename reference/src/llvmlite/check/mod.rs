//! The validator. It holds a program to the specification, lowers it to [`code`], and notes which
//! rules and contested points the program needs of a backend.

mod dominance;
mod functions;
mod gep;
mod globals;
mod instructions;
mod types;

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::types::Types;
use super::builtins::Builtin;
use super::code::{self, Program};
use super::mutants::Fault;
use super::points;
use super::rules::Rule;
use super::syntax::ast::{Module, Name, Ty, Type, Value, pointer_to};
use crate::{Diagnostic, DiagnosticKind, PointId, PremiseId, RuleId, Span};

// What makes a program valid. No backend checks these, so the catalogue does not list them.
const DEFINED: PremiseId = PremiseId("VALID.defined");
const DISTINCT: PremiseId = PremiseId("VALID.distinct");
const WELL_FORMED: PremiseId = PremiseId("VALID.well_formed");
const TYPES_AGREE: PremiseId = PremiseId("VALID.types_agree");
const DOMINATED: PremiseId = PremiseId("VALID.dominated");
const PATH: PremiseId = PremiseId("VALID.path");

type Valid<T = ()> = Result<T, Diagnostic>;

#[derive(Default)]
pub struct Checked {
    pub program: Program,
    pub rules: BTreeSet<RuleId>,
    pub points: BTreeSet<PointId>,
}

struct Checker {
    types: Types,
    /// Each `@name`, with its type as an operand.
    globals: Names<(Ty, code::Operand)>,
    found: Checked,
}

pub fn check(module: &Module, fault: Option<Fault>) -> Valid<Checked> {
    let mut checker = Checker {
        types: Types::new(&module.types, fault)?,
        globals: Names::new('@'),
        found: Checked::default(),
    };
    checker.declare_globals(module)?;
    for (name, initializer) in &module.globals {
        let global = checker.global(name, initializer)?;
        checker.found.program.globals.push(global);
    }
    for function in &module.functions {
        let function = checker.function(function)?;
        checker.found.program.functions.push(function);
    }
    checker.note_names(module);
    Ok(checker.found)
}

impl Checker {
    /// Every global is in scope everywhere, and stands for a pointer to what it names.
    fn declare_globals(&mut self, module: &Module) -> Valid {
        for (i, (name, initializer)) in module.globals.iter().enumerate() {
            self.declare(name, &initializer.ty, code::Operand::Global(i))?;
        }
        for (i, function) in module.functions.iter().enumerate() {
            self.declare(&function.name, &function.ty(), code::Operand::Function(i))?;
        }
        for (i, (name, ty)) in module.externals.iter().enumerate() {
            self.declare(name, ty, code::Operand::External(i))?;
            self.found.program.externals.push(code::External {
                name: name.text.clone(),
                span: name.span,
                builtin: Builtin::named(&name.text),
            });
        }
        Ok(())
    }

    fn declare(&mut self, name: &Name, ty: &Ty, operand: code::Operand) -> Valid {
        let pointer = pointer_to(ty);
        self.types.well_formed(&pointer, name.span)?;
        self.globals.define(name, (pointer, operand))
    }

    /// null : T*      n : i64      0, 1 : i1      @g : T* if @g is declared as a T
    fn constant(&mut self, value: &Value, ty: &Ty, span: Span) -> Valid<code::Operand> {
        match (value, &*self.types.resolve(ty)) {
            (Value::Null, Type::Pointer(_)) => Ok(code::Operand::Null),
            (&Value::Integer(n), Type::I64) | (&Value::Integer(n @ (0 | 1)), Type::I1) => {
                Ok(code::Operand::Integer(n))
            }
            (Value::Global(name), _) => {
                let (found, operand) = self.globals.get(name, span)?.clone();
                self.types.agree(ty, &found, span)?;
                if let code::Operand::External(external) = operand {
                    self.note_external(external);
                }
                Ok(operand)
            }
            _ => Err(invalid(TYPES_AGREE, span, format!("this is no {ty}"))),
        }
    }

    /// Our runtime does not mind a misaligned stack, but the C library may.
    fn note_external(&mut self, external: usize) {
        let builtin = self.found.program.externals[external].builtin;
        if let None | Some(Builtin::Printf | Builtin::Misalignment(_)) = builtin {
            self.rule(Rule::STACK_ALIGNED);
            self.touch(points::STACK_ALIGNMENT);
        }
    }

    /// The skeleton writes `@f` as the symbol `f`, and its label `%l` as `f.l`.
    fn note_names(&mut self, module: &Module) {
        let mut owners = FxHashMap::default();
        for function in &module.functions {
            for label in function.blocks.iter().flat_map(|block| &block.label) {
                if owners.insert(&label.text, function).is_some() {
                    self.rule(Rule::LABELS);
                }
                let symbol = format!("{}.{}", function.name.text, label.text);
                if self.globals.entries.contains_key(&*symbol) || symbol.contains('-') {
                    self.touch(points::NAME_CLASH);
                }
            }
        }
        let mut symbols = self
            .globals
            .entries
            .keys()
            .map(|it| it.trim_start_matches('.'));
        if symbols.any(|it| it.starts_with(|c: char| c.is_ascii_digit()) || it.contains('-'))
            || self.globals.differ_by_a_dot()
            || self.types.differ_by_a_dot()
        {
            self.touch(points::NAME_CLASH);
        }
    }

    fn rule(&mut self, rule: Rule) {
        self.found.rules.insert(rule.id());
    }

    fn touch(&mut self, point: PointId) {
        self.found.points.insert(point);
    }
}

/// One namespace.
struct Names<T> {
    sigil: char,
    entries: FxHashMap<Rc<str>, T>,
}

impl<T> Names<T> {
    fn new(sigil: char) -> Self {
        let entries = FxHashMap::default();
        Self { sigil, entries }
    }

    fn define(&mut self, name: &Name, meaning: T) -> Valid {
        if self.entries.insert(name.text.clone(), meaning).is_none() {
            return Ok(());
        }
        let message = format!("`{}{}` is defined twice", self.sigil, name.text);
        Err(invalid(DISTINCT, name.span, message))
    }

    fn get(&self, name: &str, span: Span) -> Valid<&T> {
        let missing = || format!("`{}{name}` is not defined", self.sigil);
        let meaning = self.entries.get(name);
        meaning.ok_or_else(|| invalid(DEFINED, span, missing()))
    }

    /// The skeleton's lexer drops a leading dot, and so takes `%.a` and `%a` for one name.
    fn differ_by_a_dot(&self) -> bool {
        let mut undotted = self.entries.keys().filter_map(|it| it.strip_prefix('.'));
        undotted.any(|name| self.entries.contains_key(name))
    }
}

fn invalid(premise: PremiseId, span: Span, message: impl Into<String>) -> Diagnostic {
    let trail = vec![premise];
    Diagnostic {
        kind: DiagnosticKind::Type { premise, trail },
        span,
        message: message.into(),
        mismatch: None,
    }
}
