//! The state of one program under construction, and its top-level declarations.
//!
//! Programs are fair by construction, and the interpreter confirms it:
//!
//! - a statement evaluates at most one call with an effect, so the order never matters;
//! - every array that can be reached has at least two elements, and indices are 0 or 1;
//! - loops count up to a small bound, and a function calls only those finished before it.

use std::mem;
use std::rc::Rc;

use super::steering::{Form, Steering};
use crate::PointId;
use crate::Span;
use crate::common::dice::Dice;
use crate::oat::ast::{
    BinOp, Block, Call, Decl, Expr, ExprKind, Function, Name, Program, ReturnType, Signature,
    Struct, Type, TypedName, Version,
};
use crate::oat::nodes::{self, binary, ident, int, var, written};
use crate::oat::points;

/// The part of the language that one program uses. Leaving features out lets the others show in a
/// compiler that gets one of them always wrong.
#[derive(Clone, Copy)]
pub struct Features {
    pub version: Version,
    pub structs: bool,
    pub function_values: bool,
    pub nullables: bool,
    pub arrays: bool,
    pub default_arrays: bool,
    pub indexed_expressions: bool,
    pub strings: bool,
    pub wide_integers: bool,
    pub shadowing: bool,
}

impl Features {
    pub fn draw(dice: &mut Dice, version: Version, lacks: &[PointId]) -> Self {
        let is_v2 = version == Version::V2;
        Self {
            version,
            structs: is_v2 && dice.percent(75),
            function_values: is_v2 && dice.percent(55),
            nullables: is_v2 && dice.percent(70),
            arrays: dice.percent(75),
            default_arrays: !lacks.contains(&points::DEFAULT_ARRAY) && dice.percent(70),
            indexed_expressions: !lacks.contains(&points::INDEXED_EXPRESSION),
            strings: dice.percent(60),
            wide_integers: dice.percent(50),
            shadowing: dice.percent(50),
        }
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    /// Loop counters and globals that hold a function are never assigned to.
    pub is_assignable: bool,
}

#[derive(Clone)]
pub struct Callable {
    pub name: Name,
    pub signature: Rc<Signature>,
    pub has_effects: bool,
}

/// The function whose body is being generated.
pub struct Frame {
    pub locals: Vec<Variable>,
    pub result: ReturnType,
    /// Without effects, a function prints nothing and assigns only to its own variables.
    pub has_effects: bool,
}

pub struct Builder<'a> {
    pub dice: &'a mut Dice,
    pub steering: &'a mut Steering,
    pub features: Features,
    pub structs: Vec<Struct>,
    pub globals: Vec<Variable>,
    pub callables: Vec<Callable>,
    /// The declarations made since they were last taken.
    pub decls: Vec<Decl>,
    pub frame: Frame,
    /// The construct around the one being generated.
    pub parent: Form,
    /// The type asked of each expression. An expression's span starts at its place here, plus one.
    asked: Vec<Type>,
    names: usize,
}

impl<'a> Builder<'a> {
    pub fn new(dice: &'a mut Dice, steering: &'a mut Steering, features: Features) -> Self {
        Self {
            dice,
            steering,
            features,
            structs: Vec::new(),
            globals: Vec::new(),
            callables: Vec::new(),
            decls: Vec::new(),
            frame: Frame {
                locals: Vec::new(),
                result: ReturnType::Void,
                has_effects: false,
            },
            parent: Form::Function,
            asked: Vec::new(),
            names: 0,
        }
    }

    pub fn program(&mut self) -> Program {
        if self.features.structs {
            self.declare_structs();
        }
        for _ in 0..self.dice.below(4) {
            self.declare_global();
        }
        for _ in 0..self.dice.below(4) {
            let signature = self.function_signature();
            let has_effects = signature.result == ReturnType::Void || self.dice.percent(30);
            let size = self.dice.between(0, 3);
            self.declare_function(Rc::new(signature), has_effects, size);
        }
        self.declare_entry_point();
        let mut decls = mem::take(&mut self.decls);
        if self.dice.percent(60) {
            self.dice.shuffle(&mut decls);
        }
        Program { decls }
    }

    fn declare_global(&mut self) {
        let ty = self.any_type(2);
        let value = self.constant(&ty, 2);
        let name = self.fresh_name("g");
        let is_assignable = !matches!(value.kind, ExprKind::Var(_));
        self.decls
            .push(Decl::Global(nodes::binding(name.clone(), value)));
        self.globals.push(Variable {
            name,
            ty,
            is_assignable,
        });
    }

    fn function_signature(&mut self) -> Signature {
        let is_wide = self.dice.percent(15);
        let count = if is_wide {
            self.dice.between(7, 10)
        } else {
            self.dice.below(4)
        };
        let params = (0..count)
            .map(|_| self.any_type(usize::from(!is_wide)))
            .collect();
        let result = if self.dice.percent(35) {
            ReturnType::Void
        } else {
            ReturnType::Value(self.any_type(1))
        };
        Signature { params, result }
    }

    /// Declares a function with about `size` statements, wherever the generator is at the time.
    pub fn declare_function(
        &mut self,
        signature: Rc<Signature>,
        has_effects: bool,
        size: usize,
    ) -> Callable {
        let callable = Callable {
            name: self.fresh_name("f"),
            signature,
            has_effects,
        };
        let result = callable.signature.result.clone();
        let outer = mem::replace(
            &mut self.frame,
            Frame {
                locals: Vec::new(),
                result,
                has_effects,
            },
        );
        let outer_parent = mem::replace(&mut self.parent, Form::Function);

        let types = callable.signature.params.iter();
        let params: Vec<_> = types
            .map(|ty| nodes::typed_name(ty.clone(), self.bind_local(ty.clone(), true)))
            .collect();
        let mut body = if size > 0 {
            self.recursion(&callable, &params)
        } else {
            Block::new()
        };
        body.extend(self.function_body(size));
        let result = written(callable.signature.result.clone());
        self.decls.push(Decl::Function(Function {
            result,
            name: ident(callable.name.clone()),
            params,
            body,
        }));

        (self.frame, self.parent) = (outer, outer_parent);
        self.callables.push(callable.clone());
        callable
    }

    /// Sometimes, a guarded call of the function to itself that counts its first parameter down.
    fn recursion(&mut self, own: &Callable, params: &[TypedName]) -> Block {
        let Some(counter) = params
            .first()
            .filter(|p| p.ty.ty == Type::Int && self.dice.percent(50))
        else {
            return Block::new();
        };
        let n = || var(counter.name.name.clone());
        let in_range = binary(
            binary(n(), BinOp::Gt, int(0)),
            BinOp::And,
            binary(n(), BinOp::Lt, int(6)),
        );
        let mut args = self.arguments(&own.signature, 1);
        args[0] = binary(n(), BinOp::Sub, int(1));
        let call = self.call_of(&own.name, args);
        let then = self.scoped(|b| {
            let mut then = vec![b.call_as_statement(call, &own.signature.result)];
            then.extend(b.ending(0));
            then
        });
        vec![nodes::if_else(in_range, then, Block::new())]
    }

    fn declare_entry_point(&mut self) {
        let argc = Variable {
            name: "argc".into(),
            ty: Type::Int,
            is_assignable: true,
        };
        self.frame = Frame {
            locals: vec![argc],
            result: ReturnType::Value(Type::Int),
            has_effects: true,
        };
        let body = self.entry_body();
        self.decls.push(Decl::Function(Function {
            result: written(ReturnType::Value(Type::Int)),
            name: ident("program"),
            params: vec![
                nodes::typed_name(Type::Int, "argc"),
                nodes::typed_name(Type::array(Type::STRING), "argv"),
            ],
            body,
        }));
    }

    pub fn is_v2(&self) -> bool {
        self.features.version == Version::V2
    }

    pub fn fresh_name(&mut self, stem: &str) -> Name {
        self.names += 1;
        format!("{stem}{}", self.names).into()
    }

    pub fn is_local(&self, name: &str) -> bool {
        self.frame.locals.iter().any(|local| &*local.name == name)
    }

    /// Binds a new local, which may shadow a global or reuse the name of one that has left scope.
    pub fn bind_local(&mut self, ty: Type, is_assignable: bool) -> Name {
        let mut shadowed = None;
        if self.features.shadowing && self.dice.percent(20) {
            // A v1 call ignores locals, which makes a local with a function's name contested.
            let functions = self
                .callables
                .iter()
                .filter(|_| self.is_v2())
                .map(|f| &f.name);
            let names = self.globals.iter().map(|g| &g.name).chain(functions);
            let names: Vec<_> = names.filter(|name| !self.is_local(name)).cloned().collect();
            shadowed = self.dice.take(names);
        }
        let name = shadowed.unwrap_or_else(|| format!("v{}", self.frame.locals.len()).into());
        self.frame.locals.push(Variable {
            name: name.clone(),
            ty,
            is_assignable,
        });
        name
    }

    /// The variables that their names reach from here.
    pub fn visible(&self) -> impl Iterator<Item = &Variable> {
        let locals = &self.frame.locals;
        let unshadowed = locals.iter().enumerate().filter_map(|(i, local)| {
            locals[i + 1..]
                .iter()
                .all(|later| later.name != local.name)
                .then_some(local)
        });
        unshadowed.chain(
            self.globals
                .iter()
                .filter(|global| !self.is_local(&global.name)),
        )
    }

    /// A function that its name reaches from here, and for which `wanted` holds.
    pub fn pick_callable(&mut self, wanted: impl Fn(&Callable) -> bool) -> Option<Callable> {
        let found = self
            .callables
            .iter()
            .filter(|f| wanted(f) && !self.is_local(&f.name));
        let found: Vec<_> = found.collect();
        self.dice.take(found).cloned()
    }

    pub fn call_of(&self, function: &str, args: Vec<Expr>) -> Call {
        let callee = match self.features.version {
            Version::V2 => var(function),
            Version::V1 => ExprKind::FunctionName(function.into()).into(),
        };
        nodes::call(callee, args)
    }

    pub fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.locals.len();
        let built = build(self);
        self.frame.locals.truncate(outer);
        built
    }

    /// Picks a form for the current place, and builds it.
    pub fn one_form<T>(
        &mut self,
        options: &[(usize, Form)],
        build: impl FnOnce(&mut Self, Form) -> T,
    ) -> T {
        let form = self.steering.choose(self.dice, self.parent, options);
        let outer = mem::replace(&mut self.parent, form);
        let built = build(self, form);
        self.parent = outer;
        built
    }

    /// Notes that the place of `expr` asks for `ty`, so that a fault can narrowly miss it later.
    pub fn asking(&mut self, ty: &Type, expr: Expr) -> Expr {
        self.asked.push(ty.clone());
        Expr {
            span: Span::new(self.asked.len(), 0),
            ..expr
        }
    }

    pub fn asked_of(&self, expr: &Expr) -> Option<&Type> {
        self.asked.get((expr.span.start as usize).checked_sub(1)?)
    }
}
