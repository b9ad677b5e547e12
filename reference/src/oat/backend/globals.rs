//! Top-level names, the layout of structs, and the data of global variables.

use std::fmt;

use rustc_hash::FxHashMap;

use crate::Span;
use crate::common::x86::Assembly;
use crate::oat::ast::{Binding, Expr, ExprKind, Ident, Program};
use crate::oat::builtins::Builtin;

/// The symbol of a function or global variable. The prefix keeps a name such as `main`, `exit` or
/// `oat_malloc` from meaning anything to the assembler, the linker or the runtime.
pub struct Symbol<'a>(pub &'a str);

impl fmt::Display for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "oat.{}", self.0)
    }
}

pub enum Global {
    Function { symbol: String },
    Variable { initial: String },
}

pub struct Globals<'a> {
    names: FxHashMap<&'a str, Global>,
    /// The declaration that counts. Only an ill-typed program has several of one name.
    last_declarations: FxHashMap<&'a str, Span>,
    /// For each struct, the position of each field.
    layouts: FxHashMap<&'a str, FxHashMap<&'a str, usize>>,
}

impl<'a> Globals<'a> {
    /// Writes the data of every global variable to `file`.
    pub fn lay_out(program: &'a Program, file: &mut Assembly) -> Self {
        let layouts = program.structs().map(|declared| {
            let fields = declared.fields.iter().map(|field| &*field.name.name);
            (&*declared.name.name, fields.zip(0..).collect())
        });
        let functions = || program.functions().map(|function| &function.name);
        let declarations = functions().chain(program.globals().map(|global| &global.name));
        let mut globals = Globals {
            names: FxHashMap::default(),
            last_declarations: declarations.map(|x| (&*x.name, x.span)).collect(),
            layouts: layouts.collect(),
        };

        let builtins = Builtin::ALL.map(|builtin| (builtin.name(), builtin.name().to_owned()));
        let functions = functions().map(|f| (&*f.name, Symbol(&f.name).to_string()));
        for (name, symbol) in builtins.into_iter().chain(functions) {
            globals.names.insert(name, Global::Function { symbol });
        }
        for Binding { name, value } in program.globals() {
            let initial = globals.constant(value, file);
            if globals.is_defined_by(name) {
                file.words(Symbol(&name.name), [&initial]);
            }
            (globals.names).insert(&name.name, Global::Variable { initial });
        }
        globals
    }

    pub fn get(&self, name: &str) -> Option<&Global> {
        self.names.get(name)
    }

    pub fn is_defined_by(&self, declared: &Ident) -> bool {
        self.last_declarations.get(&*declared.name) == Some(&declared.span)
    }

    /// How many words a struct takes. Fields lie in declared order, so that a struct starts with
    /// each of its supertypes.
    pub fn struct_words(&self, name: &Ident) -> usize {
        let layout = self.layouts.get(&*name.name);
        let last = layout.and_then(|fields| fields.values().max());
        last.map_or(0, |slot| slot + 1)
    }

    pub fn slot(&self, name: &Ident, field: &Ident) -> Option<usize> {
        self.layouts.get(&*name.name)?.get(&*field.name).copied()
    }

    /// The word that a global initializer stands for, as a number or a symbol.
    fn constant(&self, value: &Expr, file: &mut Assembly) -> String {
        let zero = || "0".to_owned();
        let (purpose, words) = match &value.kind {
            ExprKind::Bool(truth) => return u8::from(*truth).to_string(),
            ExprKind::Int(number) => return number.to_string(),
            ExprKind::String(bytes) => return file.string(bytes).to_string(),
            ExprKind::Var(name) => {
                return match self.get(name) {
                    Some(
                        Global::Function { symbol: word } | Global::Variable { initial: word },
                    ) => word.clone(),
                    None => zero(),
                };
            }
            ExprKind::ArrayLiteral { items, .. } => {
                let mut words = vec![items.len().to_string()];
                words.extend(items.iter().map(|item| self.constant(item, file)));
                ("array", words)
            }
            ExprKind::NewStruct { name, fields } => {
                // Even an empty struct needs an address of its own.
                let mut words = vec![zero(); self.struct_words(name).max(1)];
                for field in fields {
                    if let Some(slot) = self.slot(name, &field.name) {
                        words[slot] = self.constant(&field.value, file);
                    }
                }
                ("struct", words)
            }
            ExprKind::Null(_) => return zero(),
            // The grammar has none of these in a global.
            ExprKind::FunctionName(_)
            | ExprKind::ArrayDefault { .. }
            | ExprKind::ArrayInit(_)
            | ExprKind::Index { .. }
            | ExprKind::Length(_)
            | ExprKind::Field { .. }
            | ExprKind::Call(_)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..) => return zero(),
        };
        let label = file.fresh_label(purpose);
        file.words(label, words);
        label.to_string()
    }
}
