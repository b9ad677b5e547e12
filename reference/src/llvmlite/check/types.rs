//! Which types are well formed, when two are the same, and how large each is.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Names, TYPES_AGREE, Valid, WELL_FORMED, invalid};
use crate::common::limits;
use crate::llvmlite::code::{Kind, WORD};
use crate::llvmlite::mutants::{self, Fault};
use crate::llvmlite::syntax::ast::{Name, Ty, Type};
use crate::{Diagnostic, Span};

/// The largest global or `alloca`, in bytes.
const MAX_OBJECT_BYTES: i64 = 1 << 30;

pub struct Types {
    definitions: Names<Ty>,
    /// What each name stands for, with any further name at its head replaced too.
    meanings: FxHashMap<Rc<str>, (Ty, Extent)>,
    fault: Option<Fault>,
}

/// The size of a type, and the kinds of type whose sizes went into it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub bytes: i64,
    parts: u8,
}

#[derive(Clone, Copy)]
pub enum Part {
    Boolean,
    Byte,
    Integer,
    Pointer,
    Struct,
    Array,
    Name,
}

impl Types {
    pub fn new(declarations: &[(Name, Ty)], fault: Option<Fault>) -> Valid<Self> {
        let mut types = Self {
            definitions: Names::new('%'),
            meanings: FxHashMap::default(),
            fault,
        };
        for (name, ty) in declarations {
            types.definitions.define(name, ty.clone())?;
        }
        for (name, _) in declarations {
            let named = Type::Named(name.text.clone());
            types.learn(&named, name.span, &mut FxHashSet::default(), 0)?;
        }
        for (name, ty) in declarations {
            types.well_formed(ty, name.span)?;
        }
        Ok(types)
    }

    /// Works out the meaning of each name that `ty` holds other than behind a pointer. A name may
    /// not hold itself in that way.
    fn learn(&mut self, ty: &Type, at: Span, open: &mut FxHashSet<Rc<str>>, depth: usize) -> Valid {
        limits::check_nesting(depth, at)?;
        match ty {
            Type::Struct(fields) => {
                let mut fields = fields.iter();
                fields.try_for_each(|field| self.learn(field, at, open, depth + 1))
            }
            Type::Array(_, element) => self.learn(element, at, open, depth + 1),
            Type::Named(name) if !self.meanings.contains_key(name) => {
                if !open.insert(name.clone()) {
                    let message = format!("`%{name}` holds itself, and not through a pointer");
                    return Err(invalid(WELL_FORMED, at, message));
                }
                let definition = self.definitions.get(name, at)?.clone();
                self.learn(&definition, at, open, depth + 1)?;
                let meaning = (self.resolve(&definition), self.extent(&definition));
                self.meanings.insert(name.clone(), meaning);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// `ty`, or what it stands for if it is a name.
    pub fn resolve(&self, ty: &Ty) -> Ty {
        match &**ty {
            Type::Named(name) => self.meanings.get(name).map_or(ty, |it| &it.0).clone(),
            _ => ty.clone(),
        }
    }

    /// Every name is defined, `void` is only a result, `i8` is only in `i8*` and strings, and a
    /// function takes and gives simple values and is reached only through a pointer.
    pub fn well_formed(&self, ty: &Ty, span: Span) -> Valid {
        match &**ty {
            Type::Void | Type::I1 | Type::I8 | Type::I64 => Ok(()),
            Type::Named(name) => self.definitions.get(name, span).map(drop),
            Type::Pointer(target) => match *self.resolve(target) {
                Type::Void => Err(invalid(WELL_FORMED, span, "nothing can point to void")),
                _ => self.well_formed(target, span),
            },
            Type::Struct(fields) => fields.iter().try_for_each(|it| self.storable(it, span)),
            Type::Array(_, element) if matches!(*self.resolve(element), Type::I8) => Ok(()),
            Type::Array(_, element) => self.storable(element, span),
            Type::Function(parameters, result) => {
                for parameter in parameters {
                    self.simple(parameter, span)?;
                }
                self.result(result, span).map(drop)
            }
        }
    }

    /// S ::= i1 | i64 | T*
    pub fn simple(&self, ty: &Ty, span: Span) -> Valid<Kind> {
        self.well_formed(ty, span)?;
        match *self.resolve(ty) {
            Type::I1 => Ok(Kind::Boolean),
            Type::I64 => Ok(Kind::Integer),
            Type::Pointer(_) => Ok(Kind::Pointer),
            _ => {
                let message = format!("{ty} is not a simple type: i1, i64 or a pointer");
                Err(invalid(WELL_FORMED, span, message))
            }
        }
    }

    /// A simple type, or `void`.
    pub fn result(&self, ty: &Ty, span: Span) -> Valid<Option<Kind>> {
        match *self.resolve(ty) {
            Type::Void => Ok(None),
            _ => self.simple(ty, span).map(Some),
        }
    }

    /// A type that memory can hold: a simple one, a struct or an array.
    pub fn storable(&self, ty: &Ty, span: Span) -> Valid {
        match *self.resolve(ty) {
            Type::Struct(_) | Type::Array(..) => self.well_formed(ty, span),
            _ => self.simple(ty, span).map(drop),
        }
    }

    pub fn agree(&self, expected: &Ty, found: &Ty, span: Span) -> Valid {
        if self.are_same(expected, found) {
            return Ok(());
        }
        Err(Diagnostic {
            mismatch: Some(Box::new((expected.to_string(), found.to_string()))),
            ..invalid(TYPES_AGREE, span, "the types do not agree")
        })
    }

    /// A name only abbreviates. Two recursive types are the same if no unfolding tells them apart.
    fn are_same(&self, a: &Ty, b: &Ty) -> bool {
        let mut assumed = FxHashSet::default();
        let mut pending = vec![(a.clone(), b.clone())];
        let pairs = |a: &[Ty], b: &[Ty]| a.iter().cloned().zip(b.to_vec()).collect::<Vec<_>>();
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.resolve(&a), self.resolve(&b));
            if Rc::ptr_eq(&a, &b) || !assumed.insert((Rc::as_ptr(&a), Rc::as_ptr(&b))) {
                continue;
            }
            match (&*a, &*b) {
                (Type::Void, Type::Void)
                | (Type::I1, Type::I1)
                | (Type::I8, Type::I8)
                | (Type::I64, Type::I64) => {}
                (Type::Pointer(a), Type::Pointer(b)) => pending.push((a.clone(), b.clone())),
                (Type::Array(m, a), Type::Array(n, b)) if m == n => {
                    pending.push((a.clone(), b.clone()));
                }
                (Type::Struct(a), Type::Struct(b)) if a.len() == b.len() => {
                    pending.extend(pairs(a, b));
                }
                (Type::Function(a, r), Type::Function(b, s)) if a.len() == b.len() => {
                    pending.extend(pairs(a, b));
                    pending.push((r.clone(), s.clone()));
                }
                _ => return false,
            }
        }
        true
    }

    /// A simple value takes 8 bytes, and structs and arrays have no padding. The skeleton gives
    /// `i8` no size. Here it takes one byte, and a string is padded to a whole number of words.
    pub fn extent(&self, ty: &Type) -> Extent {
        let bytes = |bytes| Extent { bytes, parts: 0 };
        let mut extent = match ty {
            Type::I1 => bytes(WORD).with(Part::Boolean),
            Type::I64 => bytes(WORD).with(Part::Integer),
            Type::Pointer(_) => bytes(WORD).with(Part::Pointer),
            Type::I8 => bytes(1).with(Part::Byte),
            Type::Void | Type::Function(..) => bytes(0),
            Type::Struct(fields) => self.extent_of_all(fields).with(Part::Struct),
            Type::Array(length, element) => {
                let mut all = self.extent(element);
                all.bytes = all.bytes.saturating_mul(*length).saturating_add(WORD - 1) & -WORD;
                all.with(Part::Array)
            }
            Type::Named(name) => {
                let meaning = self.meanings.get(name);
                meaning.map_or(bytes(0), |it| it.1).with(Part::Name)
            }
        };
        extent.bytes = mutants::size(self.fault, ty, extent.bytes);
        extent
    }

    pub fn extent_of_all(&self, fields: &[Ty]) -> Extent {
        let extents = fields.iter().map(|field| self.extent(field));
        extents.fold(Extent::default(), |sum, field| Extent {
            bytes: sum.bytes.saturating_add(field.bytes),
            parts: sum.parts | field.parts,
        })
    }

    /// The size of an object that the program makes room for.
    pub fn object_size(&self, ty: &Ty, span: Span) -> Valid<i64> {
        self.storable(ty, span)?;
        match self.extent(ty).bytes {
            bytes @ ..=MAX_OBJECT_BYTES => Ok(bytes),
            _ => Err(Diagnostic::limit(span, "this object is larger than 1 GiB")),
        }
    }

    pub fn differ_by_a_dot(&self) -> bool {
        self.definitions.differ_by_a_dot()
    }
}

impl Extent {
    fn with(self, part: Part) -> Self {
        let parts = self.parts | 1 << part as u8;
        Self { parts, ..self }
    }

    pub fn has(self, part: Part) -> bool {
        self.with(part).parts == self.parts
    }
}
