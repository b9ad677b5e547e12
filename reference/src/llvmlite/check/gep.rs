//! `getelementptr`, which follows a path of indices through a type.

use super::functions::Body;
use super::types::{Extent, Part};
use super::{Checker, PATH, Valid, invalid};
use crate::llvmlite::code::{self, Index};
use crate::llvmlite::points;
use crate::llvmlite::rules::Rule;
use crate::llvmlite::syntax::ast::{Operand, Ty, Type, Value};

/// The rule for the size of each kind of type.
const SIZES: [(Part, Rule); 5] = [
    (Part::Boolean, Rule::SIZE_BOOLEAN),
    (Part::Pointer, Rule::SIZE_POINTER),
    (Part::Struct, Rule::SIZE_STRUCT),
    (Part::Array, Rule::SIZE_ARRAY),
    (Part::Name, Rule::SIZE_NAMED),
];

impl Body<'_> {
    /// %x = getelementptr T, T* v, i32 v0, .., i32 vn
    ///
    /// The first index steps over whole objects of the type T. Each later one picks a part of what
    /// the path has reached so far.
    pub fn gep(&mut self, ty: &Ty, base: &Operand, path: &[Operand]) -> Valid<code::Operation> {
        self.checker.rule(Rule::GEP_BASE);
        if let Type::Named(_) = *base.ty {
            self.checker.rule(Rule::GEP_NAMED_POINTER);
            self.checker.touch(points::NAMED_POINTER);
        }
        if path.len() > 2 {
            self.checker.rule(Rule::GEP_NESTED);
        }
        let base = self.pointer(ty, base)?;
        let (index, size) = self.step_over(ty, &path[0])?;
        if index != code::Operand::Integer(0) {
            self.checker.rule(Rule::GEP_FIRST);
        }
        let mut indices = vec![Index::First { index, size }];
        let mut reached = ty.clone();
        for index in &path[1..] {
            let part = self.checker.part(&reached, index)?;
            indices.push(self.step_into(&reached, index, &part)?);
            reached = part;
        }
        Ok(code::Operation::Gep(base, indices))
    }

    /// An index that picks `part` from a struct or an array.
    fn step_into(&mut self, whole: &Ty, index: &Operand, part: &Ty) -> Valid<Index> {
        if let Type::Named(_) = **whole {
            self.checker.rule(Rule::GEP_NAMED);
        }
        match (&*self.checker.types.resolve(whole), &index.value) {
            (Type::Struct(fields), &Value::Integer(number)) => {
                self.checker.rule(Rule::GEP_FIELD);
                let earlier = &fields[..number as usize];
                let earlier = self.checker.types.extent_of_all(earlier);
                self.checker.needs_size(earlier);
                let offset = earlier.bytes;
                Ok(Index::Field { number, offset })
            }
            (whole, _) => {
                self.checker.rule(Rule::GEP_ELEMENT);
                let (index, size) = self.step_over(part, index)?;
                let length = match whole {
                    Type::Array(length, _) => *length,
                    _ => 0,
                };
                Ok(Index::Element {
                    index,
                    size,
                    length,
                })
            }
        }
    }

    /// An index that counts objects of the type `ty`, and the size of each.
    fn step_over(&mut self, ty: &Ty, index: &Operand) -> Valid<(code::Operand, i64)> {
        let (index, extent) = (self.typed(index)?, self.checker.types.extent(ty));
        match index {
            code::Operand::Integer(0..=0x7fff_ffff) => {}
            code::Operand::Integer(_) => self.checker.touch(points::NEGATIVE_INDEX),
            _ => self.checker.rule(Rule::GEP_VARIABLE),
        }
        if index != code::Operand::Integer(0) {
            self.checker.needs_size(extent);
        }
        Ok((index, extent.bytes))
    }
}

impl Checker {
    /// The type of the part of `whole` that `index` picks. A struct's index is a constant.
    pub(super) fn part(&self, whole: &Ty, index: &Operand) -> Valid<Ty> {
        let message = match (&*self.types.resolve(whole), &index.value) {
            (Type::Array(_, element), _) => return Ok(element.clone()),
            (Type::Struct(fields), &Value::Integer(number)) => match fields.get(number as usize) {
                Some(field) => return Ok(field.clone()),
                None => format!("{whole} has no field {number}"),
            },
            (Type::Struct(_), _) => "the index of a field must be a constant".to_owned(),
            _ => format!("{whole} is neither a struct nor an array"),
        };
        Err(invalid(PATH, index.span, message))
    }

    fn needs_size(&mut self, extent: Extent) {
        for (_, rule) in SIZES.into_iter().filter(|(part, _)| extent.has(*part)) {
            self.rule(rule);
        }
        if extent.has(Part::Byte) {
            self.touch(points::STRING_LAYOUT);
        }
    }
}
