//! Random types, struct declarations, and steps up and down the subtyping order.

use std::rc::Rc;

use super::builder::Builder;
use crate::oat::ast::{Decl, Name, RefType, ReturnType, Signature, Struct, Type, TypedName};
use crate::oat::nodes::{ident, typed_name};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Down,
    Up,
}

impl Direction {
    fn reversed(self) -> Self {
        match self {
            Direction::Down => Direction::Up,
            Direction::Up => Direction::Down,
        }
    }
}

/// `referent?`, unless that could only be written with contested parentheses.
pub fn nullable(referent: RefType) -> Type {
    if referent.result_takes_question_mark() {
        Type::Ref(referent)
    } else {
        Type::Nullable(referent)
    }
}

impl Builder<'_> {
    /// A field refers to its own or a later struct only through a `?`, so each can be built.
    pub fn declare_structs(&mut self) {
        let names: Vec<Name> = (0..self.dice.between(1, 4))
            .map(|_| self.fresh_name("S"))
            .collect();
        for name in &names {
            let base = self
                .dice
                .pick(&self.structs)
                .filter(|_| self.dice.percent(65));
            let mut fields = base.map(|base| base.fields.clone()).unwrap_or_default();
            for _ in 0..self.dice.between(usize::from(fields.is_empty()), 2) {
                let ty = match self.dice.pick(&names) {
                    Some(any) if self.features.nullables && self.dice.percent(25) => {
                        Type::Nullable(RefType::Struct(any.clone()))
                    }
                    _ => self.any_type(1),
                };
                fields.push(typed_name(ty, self.fresh_name("m")));
            }
            self.declare_struct(name.clone(), fields);
        }
    }

    pub fn declare_struct(&mut self, name: Name, fields: Vec<TypedName>) {
        let declared = Struct {
            name: ident(name),
            fields,
        };
        self.structs.push(declared.clone());
        self.decls.push(Decl::Struct(declared));
    }

    pub fn fields_of(&self, name: &str) -> &[TypedName] {
        let declared = self.structs.iter().find(|s| &*s.name.name == name);
        declared.map_or(&[], |s| &s.fields)
    }

    pub fn any_type(&mut self, depth: usize) -> Type {
        if self.dice.percent(if depth == 0 { 75 } else { 35 }) {
            return self
                .dice
                .one_of([Type::Int, Type::Int, Type::Int, Type::Bool]);
        }
        match self.any_reference(depth) {
            Some(referent) if self.features.nullables && self.dice.percent(30) => {
                nullable(referent)
            }
            Some(referent) => Type::Ref(referent),
            None => Type::Int,
        }
    }

    /// `None` if the program's features include no reference type of this depth.
    pub fn any_reference(&mut self, depth: usize) -> Option<RefType> {
        let weights = [
            usize::from(self.features.strings) * 2,
            usize::from(!self.structs.is_empty()) * 5,
            usize::from(self.features.arrays && depth > 0) * 4,
            usize::from(self.features.function_values && depth > 0) * 3,
        ];
        Some(match self.dice.weighted(weights.into_iter()) {
            0 => RefType::String,
            1 => RefType::Struct(self.dice.pick(&self.structs)?.name.name.clone()),
            2 => RefType::Array(Rc::new(self.any_type(depth - 1))),
            3 => {
                let params = (0..self.dice.below(3))
                    .map(|_| self.part_of_function_type(depth))
                    .collect();
                let result = match self.dice.percent(25) {
                    true => ReturnType::Void,
                    false => ReturnType::Value(self.part_of_function_type(depth)),
                };
                RefType::Function(Rc::new(Signature { params, result }))
            }
            _ => return None,
        })
    }

    /// Often a reference, because only those give function subtyping something to vary.
    fn part_of_function_type(&mut self, depth: usize) -> Type {
        match self.any_reference(depth - 1) {
            Some(referent) if self.dice.percent(40) => Type::Ref(referent),
            _ => self.any_type(depth - 1),
        }
    }

    /// A subtype or a supertype of `ty`, which may be `ty` itself.
    pub fn related(&mut self, ty: &Type, direction: Direction) -> Type {
        let (Type::Ref(referent) | Type::Nullable(referent)) = ty else {
            return ty.clone();
        };
        let is_nullable = match (ty, direction) {
            (Type::Nullable(_), Direction::Down) => self.dice.percent(35),
            (Type::Nullable(_), Direction::Up) => true,
            (_, Direction::Down) => false,
            (_, Direction::Up) => self.features.nullables && self.dice.percent(35),
        };
        match self.related_reference(referent, direction) {
            other if !is_nullable => Type::Ref(other),
            other if other.result_takes_question_mark() => ty.clone(),
            other => Type::Nullable(other),
        }
    }

    pub fn related_reference(&mut self, referent: &RefType, direction: Direction) -> RefType {
        match referent {
            RefType::Struct(name) => {
                let own = self.fields_of(name);
                let relatives = self.structs.iter().filter(|other| match direction {
                    Direction::Down => other.fields.starts_with(own),
                    Direction::Up => own.starts_with(&other.fields),
                });
                let names: Vec<_> = relatives.map(|other| other.name.name.clone()).collect();
                // A struct that is not declared yet has no fields to go by.
                let chosen = self
                    .dice
                    .take(names)
                    .filter(|_| !self.fields_of(name).is_empty());
                RefType::Struct(chosen.unwrap_or_else(|| name.clone()))
            }
            RefType::Function(f) => {
                let params = f
                    .params
                    .iter()
                    .map(|p| self.related(p, direction.reversed()))
                    .collect();
                let result = match &f.result {
                    ReturnType::Value(ty) => ReturnType::Value(self.related(ty, direction)),
                    ReturnType::Void => ReturnType::Void,
                };
                RefType::Function(Rc::new(Signature { params, result }))
            }
            RefType::String | RefType::Array(_) => referent.clone(),
        }
    }
}
