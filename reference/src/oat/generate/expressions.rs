//! Expressions of a given type. None has an effect, and none can fail.

use std::rc::Rc;

use super::builder::Builder;
use super::steering::Form;
use super::types::Direction;
use crate::oat::ast::{
    ArrayInit, BinOp, Expr, ExprKind, Name, RefType, ReturnType, Signature, Type, UnOp,
};
use crate::oat::builtins::Builtin;
use crate::oat::nodes::{self, binary, ident, int, string, var, written};

/// Once a program has this many functions, calls stop asking for new ones.
const ENOUGH_FUNCTIONS: usize = 6;

type Part<'a> = fn(&mut Builder<'a>, &Type, usize) -> Expr;

impl<'a> Builder<'a> {
    /// An expression whose type is `ty` or a subtype of it.
    pub fn value(&mut self, ty: &Type, depth: usize) -> Expr {
        self.below(ty, depth, Self::exact)
    }

    fn constant_value(&mut self, ty: &Type, depth: usize) -> Expr {
        self.below(ty, depth, Self::constant)
    }

    /// Picking a subtype costs no depth but needs some, which ends the values of recursive structs.
    fn below(&mut self, ty: &Type, depth: usize, of_type: Part<'a>) -> Expr {
        let subtype = if depth == 0 {
            ty.clone()
        } else {
            self.related(ty, Direction::Down)
        };
        let expr = of_type(self, &subtype, depth);
        self.asking(ty, expr)
    }

    /// An expression whose type is `ty` itself.
    pub fn exact(&mut self, ty: &Type, depth: usize) -> Expr {
        let expr = match depth {
            0 => self.path(ty, 0).unwrap_or_else(|| self.constant(ty, 0)),
            _ => self.one_form(&self.forms_of(ty), |b, form| {
                b.expression(form, ty, depth - 1)
            }),
        };
        self.asking(ty, expr)
    }

    fn forms_of(&self, ty: &Type) -> Vec<(usize, Form)> {
        let features = self.features;
        let v2 = usize::from(self.is_v2());
        let mut forms = vec![
            (3, Form::Constant),
            (10, Form::Path),
            (4, Form::Call),
            (
                usize::from(features.arrays && features.indexed_expressions),
                Form::FreshElement,
            ),
            (usize::from(features.structs), Form::FreshField),
        ];
        let builtin = (usize::from(features.strings) * 2, Form::Builtin);
        match ty {
            Type::Int => forms.extend([
                (14, Form::Arithmetic),
                (2, Form::Unary),
                (v2 * usize::from(features.arrays) * 2, Form::Length),
                builtin,
            ]),
            Type::Bool => {
                forms.extend([
                    (8, Form::Comparison),
                    (6, Form::Equality),
                    (4, Form::Logic),
                    (2, Form::Unary),
                ]);
            }
            Type::Ref(RefType::String) => forms.push((6, Form::Builtin)),
            Type::Ref(RefType::Struct(_)) => forms.push((10, Form::NewStruct)),
            Type::Ref(RefType::Array(element)) => {
                let has_default = features.default_arrays && !matches!(**element, Type::Ref(_));
                forms.extend([
                    (6, Form::ArrayLiteral),
                    (v2 * 6, Form::ArrayInit),
                    (usize::from(has_default) * 4, Form::ArrayDefault),
                ]);
                forms.extend((**element == Type::Int).then_some(builtin));
            }
            _ => {}
        }
        forms
    }

    fn expression(&mut self, form: Form, ty: &Type, depth: usize) -> Expr {
        use BinOp::*;
        let built = match (form, ty) {
            (Form::Path, _) => self.path(ty, depth),
            (Form::Call, _) => self.pure_call(ty, depth),
            (Form::Builtin, _) => Some(self.builtin_call(ty, depth)),
            (Form::FreshElement, _) => {
                let array = self.new_array(ty, depth, Self::value);
                Some(nodes::index(array, self.safe_index(depth)))
            }
            (Form::FreshField, _) => self.field_of_new_struct(ty, depth),
            (Form::Unary, _) => {
                let op = if *ty == Type::Bool {
                    UnOp::Not
                } else {
                    self.dice.one_of([UnOp::Neg, UnOp::BitNot])
                };
                Some(ExprKind::Unary(op, self.exact(ty, depth).into()).into())
            }
            (Form::Arithmetic, _) => Some(self.arithmetic(depth)),
            (Form::Comparison, _) => Some(self.operation([Lt, Le, Gt, Ge], &Type::Int, depth)),
            (Form::Logic, _) if self.dice.percent(40) => Some(self.chain([And, Or], &Type::Bool)),
            (Form::Logic, _) => Some(self.operation([And, Or], &Type::Bool, depth)),
            (Form::Equality, _) => Some(self.equality(depth)),
            (Form::Length, _) => {
                let array = Type::array(self.any_type(0));
                Some(ExprKind::Length(self.exact(&array, depth).into()).into())
            }
            (Form::NewStruct, Type::Ref(RefType::Struct(name))) => {
                Some(self.new_struct(name, depth, Self::value))
            }
            (Form::ArrayLiteral, Type::Ref(RefType::Array(t))) => {
                Some(self.new_array(t, depth, Self::value))
            }
            (Form::ArrayInit, Type::Ref(RefType::Array(t))) => Some(self.array_init(t, depth)),
            (Form::ArrayDefault, Type::Ref(RefType::Array(t))) => {
                let (element, length) = (written(Type::clone(t)), self.safe_length(depth).into());
                Some(ExprKind::ArrayDefault { element, length }.into())
            }
            _ => None,
        };
        built.unwrap_or_else(|| self.constant(ty, depth))
    }

    /// A `gexp` whose type is `ty` itself.
    pub fn constant(&mut self, ty: &Type, depth: usize) -> Expr {
        let inner = depth.saturating_sub(1);
        match ty {
            Type::Int | Type::Unknown => int(self.integer()),
            Type::Bool => nodes::boolean(self.dice.percent(50)),
            Type::Nullable(referent) => ExprKind::Null(written(referent.clone())).into(),
            Type::Ref(RefType::String) => {
                string(
                    self.dice
                        .one_of(["", "a", "oat", "two words", "\n", "50%d"]),
                )
            }
            Type::Ref(RefType::Array(element)) => {
                self.new_array(element, inner, Self::constant_value)
            }
            Type::Ref(RefType::Struct(name)) => self.new_struct(name, inner, Self::constant_value),
            Type::Ref(RefType::Function(signature)) => var(self.function_value(signature)),
        }
    }

    fn integer(&mut self) -> i64 {
        if !self.features.wide_integers || self.dice.percent(75) {
            let bound = self.dice.one_of([4, 10, 100]);
            return self.dice.below(bound) as i64;
        }
        let any = self.dice.bits();
        self.dice.one_of([
            255,
            256,
            (1 << 31) - 1,
            1 << 31,
            1 << 32,
            i64::MAX,
            i64::MIN,
            -1,
            any,
            any & i64::MAX,
        ])
    }

    /// A function value with a result is called inside expressions, so it must have no effects.
    fn function_value(&mut self, signature: &Rc<Signature>) -> Name {
        let is_void = signature.result == ReturnType::Void;
        let existing =
            self.pick_callable(|f| f.signature == *signature && (is_void || !f.has_effects));
        existing
            .unwrap_or_else(|| self.declare_function(signature.clone(), is_void, 0))
            .name
    }

    fn new_array(&mut self, element: &Type, depth: usize, item: Part<'a>) -> Expr {
        let length = if matches!(element, Type::Ref(_)) {
            2
        } else {
            self.dice.between(2, 4)
        };
        nodes::array(
            element.clone(),
            (0..length).map(|_| item(self, element, depth)).collect(),
        )
    }

    fn array_init(&mut self, element: &Type, depth: usize) -> Expr {
        let length = self.safe_length(depth);
        self.scoped(|b| {
            let index = ident(b.bind_local(Type::Int, false));
            let (element, value) = (written(element.clone()), b.value(element, depth));
            ExprKind::ArrayInit(Box::new(ArrayInit {
                element,
                length,
                index,
                value,
            }))
            .into()
        })
    }

    fn new_struct(&mut self, name: &Name, depth: usize, value: Part<'a>) -> Expr {
        let mut declared = self.fields_of(name).to_vec();
        if self.dice.percent(50) {
            self.dice.shuffle(&mut declared);
        }
        let fields = declared
            .into_iter()
            .map(|f| nodes::binding(f.name.name, value(self, &f.ty.ty, depth)));
        ExprKind::NewStruct {
            name: ident(name.clone()),
            fields: fields.collect(),
        }
        .into()
    }

    fn field_of_new_struct(&mut self, ty: &Type, depth: usize) -> Option<Expr> {
        let owners = self
            .structs
            .iter()
            .flat_map(|s| s.fields.iter().map(move |f| (&s.name.name, f)));
        let (owner, field) = self.dice.take(owners.filter(|(_, f)| f.ty.ty == *ty))?;
        let (owner, field) = (owner.clone(), field.name.name.clone());
        Some(nodes::field(
            self.new_struct(&owner, depth, Self::value),
            field,
        ))
    }

    fn operation<const N: usize>(&mut self, ops: [BinOp; N], operand: &Type, depth: usize) -> Expr {
        let op = self.dice.one_of(ops);
        let left = self.exact(operand, depth);
        // Equal operands are the only ones that tell `<` from `<=`.
        let right = if self.dice.percent(10) {
            left.clone()
        } else {
            self.exact(operand, depth)
        };
        binary(left, op, right)
    }

    /// `a op b op c` as it groups without parentheses. Ints `b` and `c` make a fair shift count.
    fn chain<const N: usize>(&mut self, ops: [BinOp; N], operand: &Type) -> Expr {
        let (first, second) = (self.dice.one_of(ops), self.dice.one_of(ops));
        let a = self.exact(operand, 0);
        let [b, c] = [7, 3].map(|mask| match operand {
            Type::Int => self.at_least(mask / 2, mask / 2, 0),
            _ => self.exact(operand, 0),
        });
        if second.precedence() > first.precedence() {
            binary(a, first, binary(b, second, c))
        } else {
            binary(binary(a, first, b), second, c)
        }
    }

    fn arithmetic(&mut self, depth: usize) -> Expr {
        use BinOp::*;
        if self.dice.percent(20) {
            return self.chain([Add, Sub, Mul, Shl, Shr, Sar, BitAnd, BitOr], &Type::Int);
        }
        if self.dice.percent(70) {
            return self.operation(
                [Add, Add, Sub, Sub, Mul, Mul, BitAnd, BitOr],
                &Type::Int,
                depth,
            );
        }
        let op = self.dice.one_of([Shl, Shr, Sar]);
        let mask = self.dice.one_of([3, 63]);
        binary(self.exact(&Type::Int, depth), op, self.masked(mask, depth))
    }

    /// Strings are left out, because whether equal literals are identical is unspecified.
    fn equality(&mut self, depth: usize) -> Expr {
        let left = match self.any_type(1) {
            Type::Ref(RefType::String) | Type::Nullable(RefType::String) => Type::Bool,
            any => any,
        };
        let left = if self.is_v2() { left } else { Type::Int };
        let Type::Ref(RefType::Struct(name)) = &left else {
            return self.operation([BinOp::Eq, BinOp::Ne], &left, depth);
        };
        let own = self.fields_of(name);
        let equivalent: Vec<_> = self.structs.iter().filter(|s| s.fields == own).collect();
        let right = self.dice.take(equivalent).map_or(name, |s| &s.name.name);
        let right = Type::Ref(RefType::Struct(right.clone()));
        let op = self.dice.one_of([BinOp::Eq, BinOp::Ne]);
        binary(self.exact(&left, depth), op, self.exact(&right, depth))
    }

    /// An int from 0 to `mask`, which is one less than a power of two.
    fn masked(&mut self, mask: i64, depth: usize) -> Expr {
        let expr = match depth == 0 || self.dice.percent(50) {
            true => int(self.dice.bits() & mask),
            false => binary(self.exact(&Type::Int, depth - 1), BinOp::BitAnd, int(mask)),
        };
        self.asking(&Type::Int, expr)
    }

    fn at_least(&mut self, least: i64, mask: i64, depth: usize) -> Expr {
        let expr = match self.masked(mask, depth) {
            Expr {
                kind: ExprKind::Int(extra),
                ..
            } => int(least + extra),
            extra => binary(int(least), BinOp::Add, extra),
        };
        self.asking(&Type::Int, expr)
    }

    pub fn safe_index(&mut self, depth: usize) -> Expr {
        self.masked(1, depth)
    }

    fn safe_length(&mut self, depth: usize) -> Expr {
        self.at_least(2, 1, depth)
    }

    pub fn arguments(&mut self, signature: &Signature, depth: usize) -> Vec<Expr> {
        signature
            .params
            .iter()
            .map(|param| self.value(param, depth))
            .collect()
    }

    fn pure_call(&mut self, ty: &Type, depth: usize) -> Option<Expr> {
        let result = ReturnType::Value(ty.clone());
        let callable = match self.pick_callable(|f| !f.has_effects && f.signature.result == result)
        {
            Some(existing) => existing,
            // A function still being built is not counted, so it must not ask for others.
            None if self.callables.len() < ENOUGH_FUNCTIONS && self.frame.has_effects => {
                let params = (0..self.dice.below(3)).map(|_| self.any_type(1)).collect();
                self.declare_function(Rc::new(Signature { params, result }), false, 1)
            }
            None => return None,
        };
        let args = self.arguments(&callable.signature, depth);
        Some(ExprKind::Call(self.call_of(&callable.name, args)).into())
    }

    fn builtin_call(&mut self, ty: &Type, depth: usize) -> Expr {
        let call = |b: &Self, builtin: Builtin, args| {
            ExprKind::Call(b.call_of(builtin.name(), args)).into()
        };
        let (builtin, args) = match (ty, self.dice.below(3)) {
            (Type::Int, _) => (
                Builtin::LengthOfString,
                vec![self.exact(&Type::STRING, depth)],
            ),
            (Type::Ref(RefType::Array(_)), _) => {
                let parts = vec![string("ab"), self.exact(&Type::STRING, depth)];
                (
                    Builtin::ArrayOfString,
                    vec![call(self, Builtin::StringCat, parts)],
                )
            }
            (_, 0) => {
                let letters = (0..2)
                    .map(|_| self.at_least(b'a'.into(), 15, depth))
                    .collect();
                (
                    Builtin::StringOfArray,
                    vec![nodes::array(Type::Int, letters)],
                )
            }
            (_, 1) => (Builtin::StringOfInt, vec![self.exact(&Type::Int, depth)]),
            _ => (
                Builtin::StringCat,
                self.arguments(&Builtin::StringCat.signature(), depth),
            ),
        };
        call(self, builtin, args)
    }
}
