//! The ingredients of declarations, of written types, and of subtyping.

use super::Walk;
use super::constructs::*;
use super::expressions::Slot;
use crate::oat::ast::{Binding, Decl, Function, Program, RefType, ReturnType, Struct, Type};
use crate::oat::entry::ENTRY_POINT;

impl Walk {
    pub(super) fn program(&mut self, program: &mut Program) {
        // A function may use a global that is declared below it.
        let mut preview = Walk::new(program, self.version);
        preview.ignores_contexts = true;
        program
            .globals()
            .for_each(|it| preview.global(&mut it.clone()));
        self.scopes.globals = preview.scopes.globals;

        program.decls.retain_mut(|decl| {
            self.note_if_reserved(&decl.name().name);
            match decl {
                Decl::Global(global) => self.global(global),
                Decl::Struct(declared) => self.structure(declared),
                Decl::Function(function) => self.function(function),
            }
            self.below.remove(&decl.name().name);
            !std::mem::take(&mut self.is_doomed) || &*decl.name().name == ENTRY_POINT
        });
        let forward = [FORWARD_REFERENCE, FORWARD_STRUCT].map(|it| it.phrase);
        if self.is_gentle()
            && self
                .removal
                .is_some_and(|(it, _)| forward.contains(&it.construct))
        {
            program.decls.sort_by_key(|decl| match decl {
                Decl::Struct(_) => 0,
                Decl::Global(_) => 1,
                Decl::Function(function) => 2 + usize::from(&*function.name.name == ENTRY_POINT),
            });
        }
    }

    fn global(&mut self, Binding { name, value }: &mut Binding) {
        let ty = self.expr(value, Slot::of_global());
        self.note_fixed(GLOBAL_DECLARATION, of_type(&ty).as_slice());
        if let Some(global) = self.scopes.globals.get_mut(&name.name) {
            global.ty = ty;
        }
    }

    fn structure(&mut self, Struct { name, fields }: &mut Struct) {
        self.note_fixed(STRUCT, fields.is_empty().then_some(EMPTY).as_slice());
        for field in fields {
            self.note_fixed(DECLARED_FIELD, of_type(&field.ty.ty).as_slice());
            if names_struct(&field.ty.ty, &|it| self.below.contains(it)) {
                self.note_fixed(FORWARD_FIELD, &[]);
            }
            let is_below = self.below.remove(&name.name);
            self.written(&field.ty.ty);
            self.below.extend(is_below.then(|| name.name.clone()));
        }
    }

    fn function(&mut self, function: &mut Function) {
        let Function {
            result,
            name,
            params,
            body,
        } = function;
        self.below.remove(&name.name);
        self.function = Some((name.name.clone(), result.ty.clone()));
        self.earlier.clear();
        if &*name.name != ENTRY_POINT {
            self.note_fixed(FUNCTION, &[]);
            for param in params.iter() {
                self.note_fixed(DECLARED_PARAMETER, of_type(&param.ty.ty).as_slice());
                self.written(&param.ty.ty);
            }
            match &result.ty {
                ReturnType::Void => self.note_fixed(VOID_FUNCTION, &[]),
                ReturnType::Value(ty) => {
                    self.note_fixed(DECLARED_RESULT, of_type(ty).as_slice());
                    self.written(ty);
                }
            }
        }
        self.scope(AFTER_FUNCTION, |walk| {
            for param in params {
                if walk.scopes.globals.contains_key(&param.name.name) {
                    walk.note_name(PARAMETER_HIDES_GLOBAL);
                }
                walk.bind(&mut param.name.name, param.ty.ty.clone(), PARAMETER);
            }
            walk.statements(body);
        });
        self.function = None;
    }

    /// A type that the program spells out.
    pub(super) fn written(&mut self, ty: &Type) {
        let (Type::Ref(referent) | Type::Nullable(referent)) = ty else {
            return;
        };
        if matches!(ty, Type::Nullable(_)) {
            self.note_fixed(NULLABLE_TYPE, &[]);
        }
        match referent {
            RefType::String => {}
            RefType::Struct(name) if self.below.contains(name) => {
                self.note_forward(FORWARD_REFERENCE);
                self.note_forward(FORWARD_STRUCT);
            }
            RefType::Struct(_) => {}
            RefType::Array(element) => {
                if matches!(**element, Type::Ref(RefType::Array(_))) {
                    self.note_fixed(NESTED_ARRAY_TYPE, &[]);
                }
                self.written(element);
            }
            RefType::Function(signature) => {
                self.note_fixed(FUNCTION_TYPE, &[]);
                signature
                    .params
                    .iter()
                    .for_each(|param| self.written(param));
                if let ReturnType::Value(result) = &signature.result {
                    self.written(result);
                }
            }
        }
    }

    /// Records a construct that the gentle way takes out by sorting the declarations.
    pub(super) fn note_forward(&mut self, construct: Construct) {
        self.is_doomed |= self.note(construct, ANYWHERE) && !self.is_gentle();
    }

    /// Records that `found` stands for `expected`, by the construct `site`, if they differ.
    pub(super) fn subsumption(&mut self, found: &Type, expected: &Type, site: Construct) -> bool {
        let mut ways = Vec::new();
        ways_of_fitting(found, expected, &mut ways);
        if ways.is_empty() {
            return false;
        }
        // A reference and its nullable form are the same in generated code.
        let changes_referent = ways.iter().any(|way| *way != AS_NULLABLE);
        let contexts = changes_referent.then_some(OF_OTHER_REFERENT);
        let place = if self.function.is_some() {
            IN_FUNCTION
        } else {
            IN_GLOBAL
        };
        let mut is_hit = self.note_in(site, contexts.as_slice());
        is_hit |= self.note(site, place);
        ways.push(SUBTYPE);
        for way in ways {
            is_hit |= self.note_in(way, &[place]);
        }
        is_hit
    }
}

fn ways_of_fitting(found: &Type, expected: &Type, ways: &mut Vec<Construct>) {
    let (sub, sup) = match (found, expected) {
        _ if found == expected => return,
        (Type::Ref(sub), Type::Ref(sup)) => (sub, sup),
        (Type::Ref(sub), Type::Nullable(sup)) => {
            ways.push(AS_NULLABLE);
            (sub, sup)
        }
        (Type::Nullable(sub), Type::Nullable(sup)) => {
            ways.push(NULLABLE_SUBTYPE);
            (sub, sup)
        }
        _ => return,
    };
    match (sub, sup) {
        (RefType::Struct(sub), RefType::Struct(sup)) if sub != sup => ways.push(WIDER_STRUCT),
        (RefType::Function(sub), RefType::Function(sup)) => {
            ways.extend((sub.params != sup.params).then_some(WIDER_PARAMETERS));
            ways.extend((sub.result != sup.result).then_some(NARROWER_RESULT));
            for (sub, sup) in sub.params.iter().zip(&sup.params) {
                ways_of_fitting(sup, sub, ways);
            }
            if let (ReturnType::Value(sub), ReturnType::Value(sup)) = (&sub.result, &sup.result) {
                ways_of_fitting(sub, sup, ways);
            }
        }
        _ => {}
    }
}

fn names_struct(ty: &Type, test: &dyn Fn(&str) -> bool) -> bool {
    let (Type::Ref(referent) | Type::Nullable(referent)) = ty else {
        return false;
    };
    match referent {
        RefType::String => false,
        RefType::Struct(name) => test(name),
        RefType::Array(element) => names_struct(element, test),
        RefType::Function(signature) => {
            signature.params.iter().any(|it| names_struct(it, test))
                || matches!(&signature.result, ReturnType::Value(it) if names_struct(it, test))
        }
    }
}
