//! Types that a careless type checker would take for a subtype, and types that are ill formed.

use std::rc::Rc;

use crate::oat::ast::{RefType, ReturnType, Signature, Type, TypedName};
use crate::oat::generate::builder::Builder;
use crate::oat::generate::types::{Direction, nullable};
use crate::oat::nodes::{ident, typed_name};

/// No generated struct has this name.
pub const UNDECLARED: &str = "Missing";

impl Builder<'_> {
    pub fn near_miss(&mut self, ty: &Type) -> Type {
        let (Type::Ref(referent) | Type::Nullable(referent)) = ty else {
            return self.unrelated(ty);
        };
        match self.dice.below(10) {
            0 => self.unrelated(ty),
            1 | 2 if self.is_v2() => nullable(referent.clone()),
            // Only `==` and `!=` refuse a subtype.
            3 => self.related(ty, Direction::Down),
            _ => match self.near_miss_reference(referent) {
                other if matches!(ty, Type::Nullable(_)) && self.dice.percent(50) => {
                    nullable(other)
                }
                other => Type::Ref(other),
            },
        }
    }

    fn unrelated(&mut self, ty: &Type) -> Type {
        let simple = [
            Type::Int,
            Type::Bool,
            Type::Int,
            Type::Bool,
            Type::STRING,
            Type::array(Type::Int),
        ];
        self.dice
            .take(simple.into_iter().filter(|other| other != ty))
            .unwrap_or(Type::Int)
    }

    /// Another type that is above or below `ty` if there is one, or else merely like it.
    fn neighbour(&mut self, ty: &Type) -> Type {
        let direction = self.dice.one_of([Direction::Up, Direction::Down]);
        match (self.related(ty, direction), ty) {
            (other, _) if other != *ty => other,
            (_, Type::Ref(referent)) if self.is_v2() => nullable(referent.clone()),
            _ => self.unrelated(ty),
        }
    }

    pub fn near_miss_reference(&mut self, referent: &RefType) -> RefType {
        match referent {
            RefType::String => RefType::Array(Rc::new(Type::Int)),
            RefType::Array(_) if self.dice.percent(15) => RefType::String,
            RefType::Array(element) => RefType::Array(Rc::new(match &**element {
                Type::Ref(RefType::Struct(name)) if self.dice.percent(40) => {
                    let (copy, fields) = (self.fresh_name("S"), self.fields_of(name).to_vec());
                    self.declare_struct(copy.clone(), fields);
                    Type::Ref(RefType::Struct(copy))
                }
                element => self.neighbour(element),
            })),
            RefType::Struct(name) => self.lookalike(name),
            RefType::Function(f) => RefType::Function(Rc::new(self.near_miss_signature(f))),
        }
    }

    /// Declares a struct that differs from `name` in one respect.
    fn lookalike(&mut self, name: &str) -> RefType {
        let mut fields = self.fields_of(name).to_vec();
        // Only a reference has a subtype to put in its place, so those are picked more often.
        let weight = |field: &TypedName| {
            if matches!(field.ty.ty, Type::Int | Type::Bool) {
                1
            } else {
                3
            }
        };
        let any = self.dice.weighted(fields.iter().map(weight));
        match (self.dice.below(6), fields.get_mut(any)) {
            (0, Some(field)) => field.name = ident(self.fresh_name("m")),
            (1, Some(field)) => field.ty.ty = self.unrelated(&field.ty.ty),
            (2 | 3, Some(field)) => field.ty.ty = self.neighbour(&field.ty.ty),
            (4, _) => fields.insert(any, typed_name(Type::Int, self.fresh_name("m"))),
            _ => drop(fields.pop()),
        }
        let name = self.fresh_name("S");
        self.declare_struct(name.clone(), fields);
        RefType::Struct(name)
    }

    fn near_miss_signature(&mut self, original: &Signature) -> Signature {
        let Signature {
            mut params,
            mut result,
        } = original.clone();
        let any = self.dice.below(params.len());
        match (self.dice.below(7), params.get_mut(any), &result) {
            (0..=2, Some(param), _) => *param = self.neighbour(param),
            (0..=4, _, ReturnType::Value(ty)) => result = ReturnType::Value(self.neighbour(ty)),
            (0..=4, _, ReturnType::Void) => result = ReturnType::Value(Type::Int),
            (5, Some(_), _) => drop(params.pop()),
            _ => params.push(Type::Int),
        }
        Signature { params, result }
    }

    /// A reference type with an undeclared struct somewhere in it.
    pub fn ill_formed(&mut self) -> RefType {
        let mut referent = RefType::Struct(UNDECLARED.into());
        for _ in 0..self.dice.below(3) {
            let inner = if self.dice.percent(30) {
                nullable(referent)
            } else {
                Type::Ref(referent)
            };
            let function =
                |params, result| RefType::Function(Rc::new(Signature { params, result }));
            referent = match self.dice.below(4) {
                0 => function(vec![Type::Int, inner], ReturnType::Void),
                1 => function(vec![], ReturnType::Value(inner)),
                _ => RefType::Array(Rc::new(inner)),
            };
        }
        referent
    }
}
