//! The initializers of globals.

use super::{Checker, TYPES_AGREE, Valid, invalid};
use crate::llvmlite::code::{self, Datum, Kind};
use crate::llvmlite::rules::Rule;
use crate::llvmlite::syntax::ast::{Constant, Initializer, Name, Ty, Type, Value};

impl Checker {
    /// @g = global T G
    pub(super) fn global(&mut self, name: &Name, initializer: &Initializer) -> Valid<code::Global> {
        self.types.object_size(&initializer.ty, initializer.span)?;
        let mut data = Vec::new();
        self.initializer(initializer, &initializer.ty, &mut data)?;
        let name = name.text.clone();
        Ok(code::Global { name, data })
    }

    /// An initializer has the shape of its type, and its parts lie in memory in their order.
    fn initializer(&mut self, it: &Initializer, expected: &Ty, data: &mut Vec<Datum>) -> Valid {
        let Initializer { ty, value, span } = it;
        self.types.well_formed(ty, *span)?;
        self.types.agree(expected, ty, *span)?;
        match (value, &*self.types.resolve(ty)) {
            (Constant::Simple(value), _) => {
                self.rule(match value {
                    Value::Null => Rule::INIT_NULL,
                    Value::Integer(_) => Rule::INIT_INTEGER,
                    Value::Global(_) | Value::Local(_) => Rule::INIT_GLOBAL,
                });
                let operand = self.constant(value, ty, *span)?;
                data.push(Datum::Word(self.types.simple(ty, *span)?, operand));
            }
            (Constant::Text(bytes), Type::Array(length, element))
                if matches!(*self.types.resolve(element), Type::I8) =>
            {
                self.rule(Rule::INIT_STRING);
                has_parts(it, *length, bytes.len())?;
                data.push(Datum::Text(bytes.clone()));
            }
            (Constant::Array(elements), Type::Array(length, element)) => {
                self.rule(Rule::INIT_ARRAY);
                has_parts(it, *length, elements.len())?;
                for part in elements {
                    self.initializer(part, element, data)?;
                }
            }
            (Constant::Struct(values), Type::Struct(fields)) => {
                self.rule(Rule::INIT_STRUCT);
                has_parts(it, fields.len() as i64, values.len())?;
                for (part, field) in values.iter().zip(fields) {
                    self.initializer(part, field, data)?;
                }
            }
            (Constant::Bitcast(pointer, target), Type::Pointer(_))
                if self.types.simple(&pointer.ty, *span)? == Kind::Pointer =>
            {
                self.rule(Rule::INIT_BITCAST);
                self.types.agree(ty, target, *span)?;
                self.initializer(pointer, &pointer.ty, data)?;
            }
            _ => return Err(invalid(TYPES_AGREE, *span, format!("this is no {ty}"))),
        }
        Ok(())
    }
}

fn has_parts(it: &Initializer, expected: i64, found: usize) -> Valid {
    if expected == found as i64 {
        return Ok(());
    }
    let message = format!("{} has {expected} parts, and this has {found}", it.ty);
    Err(invalid(TYPES_AGREE, it.span, message))
}
