//! The ingredients of expressions.

use super::Walk;
use super::constructs::*;
use super::mending::plain_value;
use crate::oat::ast::{
    BinOp, Binding, Call, Expr, ExprKind, Name, RefType, ReturnType, Type, UnOp, Version, no_place,
};
use crate::oat::builtins::Builtin;

const ARGUMENT_REGISTERS: usize = 6;

/// Where an expression stands.
pub struct Slot {
    context: Context,
    /// The type that it must fit, and the construct of fitting it with a subtype.
    expected: Option<(Type, Construct)>,
}

/// What an expression is.
struct Shape {
    ty: Type,
    /// The type that its code depends on, if that is not its own: an operand's or an element's.
    works_on: Option<Type>,
    constructs: Vec<Construct>,
    contexts: Vec<Context>,
}

impl Slot {
    pub fn new(phrase: &'static str) -> Self {
        Self {
            context: Context(phrase, 3),
            expected: None,
        }
    }

    pub fn of_global() -> Self {
        Self::new("as the whole initializer of a global")
    }

    pub fn expecting(mut self, ty: Type, site: Construct) -> Self {
        self.expected = Some((ty, site));
        self
    }
}

impl Shape {
    fn new(construct: Construct, ty: Type) -> Self {
        Self {
            ty,
            works_on: None,
            constructs: vec![construct],
            contexts: Vec::new(),
        }
    }

    fn on(mut self, ty: Type) -> Self {
        self.works_on = Some(ty);
        self
    }

    fn also(mut self, holds: bool, construct: Construct) -> Self {
        self.constructs.extend(holds.then_some(construct));
        self
    }

    fn with(mut self, holds: bool, context: Context) -> Self {
        self.contexts.extend(holds.then_some(context));
        self
    }
}

impl Walk {
    /// The type of `expr`, or [`Type::Unknown`] if it has none.
    pub(super) fn expr(&mut self, expr: &mut Expr, slot: Slot) -> Type {
        let calls = expr.children().into_iter().filter(|it| calls_something(it));
        let has_several_calls = !self.ignores_contexts && calls.count() > 1;
        let shape = self.shape(expr).with(has_several_calls, WITH_SEVERAL_CALLS);
        let ty = shape.ty.clone();
        let mut is_hit = self.note_shape(shape, slot.context);
        let mut wanted = &ty;
        if let Some((expected, site)) = &slot.expected {
            is_hit |= self.subsumption(&ty, expected, *site);
            wanted = expected;
        }
        if is_hit {
            match plain_value(wanted, &self.structs).filter(|it| self.is_gentle() && it != expr) {
                Some(value) => *expr = value,
                None => self.is_doomed = true,
            }
        }
        ty
    }

    fn note_shape(&mut self, mut shape: Shape, slot: Context) -> bool {
        let ty = shape.works_on.as_ref().unwrap_or(&shape.ty);
        let is_reference = matches!(ty, Type::Ref(_) | Type::Nullable(_));
        let is_not_int = is_reference || *ty == Type::Bool;
        shape.contexts.extend(of_type(ty));
        shape.contexts.extend(is_reference.then_some(OF_REFERENCES));
        shape.contexts.extend(is_not_int.then_some(NOT_OF_INTS));
        shape.contexts.push(slot);
        let mut is_hit = false;
        for construct in shape.constructs {
            is_hit |= self.note_here(construct, &shape.contexts);
        }
        is_hit
    }

    /// Walks the parts of the construct `outer`.
    pub(super) fn inside<T>(&mut self, outer: Construct, parts: impl FnOnce(&mut Self) -> T) -> T {
        self.open.push(outer.phrase);
        let outcome = parts(self);
        self.open.pop();
        outcome
    }

    fn part(&mut self, outer: Construct, part: &mut Expr, slot: Slot) -> Type {
        self.inside(outer, |walk| walk.expr(part, slot))
    }

    fn shape(&mut self, expr: &mut Expr) -> Shape {
        let length = || Slot::new(ARRAY_LENGTH);
        match &mut expr.kind {
            ExprKind::Null(referent) => {
                let ty = Type::Ref(referent.ty.clone());
                self.written(&ty);
                match self.version {
                    Version::V1 => Shape::new(NULL, ty),
                    Version::V2 => Shape::new(NULL, Type::Nullable(referent.ty.clone())).on(ty),
                }
            }
            ExprKind::Bool(_) => Shape::new(BOOL, Type::Bool),
            ExprKind::Int(value) => {
                Shape::new(INT, Type::Int).also(i32::try_from(*value).is_err(), WIDE_INT)
            }
            ExprKind::String(bytes) => {
                let is_odd = |byte: &u8| !(b' '..=b'~').contains(byte) || b"\\\"".contains(byte);
                (Shape::new(STRING, Type::STRING).also(bytes.iter().any(is_odd), ODD_STRING))
                    .with(bytes.is_empty(), EMPTY)
            }
            ExprKind::Var(name) | ExprKind::FunctionName(name) => self.variable(name),
            ExprKind::ArrayLiteral { element, items } => {
                let ty = Type::array(element.ty.clone());
                self.written(&ty);
                for item in items.iter_mut() {
                    let slot = Slot::new(ARRAY_ELEMENT);
                    self.part(
                        ARRAY_LITERAL,
                        item,
                        slot.expecting(element.ty.clone(), SUBTYPE_ELEMENT),
                    );
                }
                (Shape::new(ARRAY_LITERAL, ty).on(element.ty.clone()))
                    .with(items.is_empty(), EMPTY)
                    .with(items.len() > 1, WITH_SEVERAL_PARTS)
            }
            ExprKind::ArrayDefault {
                element,
                length: size,
            } => {
                let ty = Type::array(element.ty.clone());
                self.written(&ty);
                self.part(DEFAULT_ARRAY, size, length());
                Shape::new(DEFAULT_ARRAY, ty).on(element.ty.clone())
            }
            ExprKind::ArrayInit(init) => {
                let element = init.element.ty.clone();
                let ty = Type::array(element.clone());
                self.written(&ty);
                self.part(INITIALIZED_ARRAY, &mut init.length, length());
                self.scope(AFTER_INITIALIZER, |walk| {
                    if walk.scopes.globals.contains_key(&init.index.name) {
                        walk.note_name(INDEX_HIDES_GLOBAL);
                    }
                    walk.bind(&mut init.index.name, Type::Int, BOUND_BY_INITIALIZER);
                    let slot = Slot::new(ARRAY_INITIALIZER);
                    let slot = slot.expecting(element.clone(), SUBTYPE_INITIALIZER);
                    walk.part(INITIALIZED_ARRAY, &mut init.value, slot);
                });
                (Shape::new(INITIALIZED_ARRAY, ty).on(element))
                    .with(init.length.kind == ExprKind::Int(0), EMPTY)
            }
            ExprKind::Index { array, index } => {
                let element = self.element(array, index, CHECKED_READ);
                Shape::new(INDEX, element)
            }
            ExprKind::Length(array) => {
                let array = self.part(LENGTH, array, Slot::new("as the operand of `length`"));
                Shape::new(LENGTH, Type::Int).on(element_of(&array))
            }
            ExprKind::NewStruct { name, fields } => self.struct_literal(&name.name, fields),
            ExprKind::Field { record, field } => self.field(record, &field.name),
            ExprKind::Call(call) => self.call(call, CALL_FOR_VALUE, SUBTYPE_PASSED),
            ExprKind::Unary(op, operand) => {
                self.part(of_unary(*op), operand, Slot::new("as an operand"));
                let ty = if *op == UnOp::Not {
                    Type::Bool
                } else {
                    Type::Int
                };
                Shape::new(of_unary(*op), ty)
            }
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
        }
    }

    fn variable(&mut self, name: &mut Name) -> Shape {
        self.note_use_after_scope(name);
        if let Some(local) = self.scopes.local(name).cloned() {
            if self.scopes.globals.contains_key(name) {
                self.note_name(HIDING_LOCAL_USED);
            }
            *name = local.new_name;
            let is_widened = local.use_of_it == WIDENED_BY_IFQ;
            return Shape::new(local.use_of_it, local.ty).also(is_widened, BOUND_BY_IFQ);
        }
        let (is_function, in_global) = (self.scopes.is_function(name), self.function.is_none());
        let shape = Shape::new(
            if is_function { FUNCTION_VALUE } else { GLOBAL },
            self.global_type(name),
        );
        (shape.also(in_global && is_function, GLOBAL_NAMES_FUNCTION))
            .also(in_global && !is_function, GLOBAL_NAMES_GLOBAL)
            .also(builtin_named(name).is_some(), BUILTIN)
    }

    fn global_type(&mut self, name: &Name) -> Type {
        if self.below.contains(name) {
            self.note_forward(FORWARD_REFERENCE);
        }
        let global = self.scopes.globals.get(name);
        global.map(|it| it.ty.clone()).unwrap_or_default()
    }

    /// The type of `array[index]`. `check` is the construct of its going out of bounds.
    fn element(&mut self, array: &mut Expr, index: &mut Expr, check: Construct) -> Type {
        let ty = self.part(INDEX, array, Slot::new("as the array that is indexed"));
        self.part(INDEX, index, Slot::new(INDEX_OF_ARRAY));
        self.note(CHECKED_INDEX, ANYWHERE);
        self.note(check, ANYWHERE);
        element_of(&ty)
    }

    fn struct_literal(&mut self, name: &Name, fields: &mut [Binding]) -> Shape {
        let ty = Type::Ref(RefType::Struct(name.clone()));
        self.written(&ty);
        let mut shape = Shape::new(STRUCT_LITERAL, ty).on(Type::Unknown);
        for Binding { name: field, value } in fields.iter_mut() {
            let expected = self.field_type(name, &field.name);
            shape.contexts.extend(of_type(&expected));
            shape = shape.also(self.is_shared(name, &field.name), SHARED_FIELD);
            let slot = Slot::new(STRUCT_FIELD).expecting(expected, SUBTYPE_FIELD);
            self.part(STRUCT_LITERAL, value, slot);
        }
        let declared = self.structs.get(name).cloned().unwrap_or_default();
        let position = |it: &Binding| declared.iter().position(|d| d.name.name == it.name.name);
        let is_permuted = !fields.is_sorted_by_key(position);
        if is_permuted && self.note_here(PERMUTED_FIELDS, &[]) {
            fields.sort_by_key(position);
        }
        (shape.with(fields.is_empty(), EMPTY))
            .with(fields.len() > 1, WITH_SEVERAL_PARTS)
            .with(fields.len() > 3, WITH_MANY_PARTS)
    }

    fn field(&mut self, record: &mut Expr, field: &Name) -> Shape {
        let Type::Ref(RefType::Struct(name)) = self.part(FIELD, record, Slot::new("before a `.`"))
        else {
            return Shape::new(FIELD, Type::Unknown);
        };
        let first = self.structs.get(&name).and_then(|fields| fields.first());
        let is_first = first.is_some_and(|it| it.name.name == *field);
        (Shape::new(FIELD, self.field_type(&name, field)).with(!is_first, PAST_FIRST_FIELD))
            .also(self.is_shared(&name, field), SHARED_FIELD)
            .also(
                self.scopes.globals.contains_key(field),
                FIELD_NAMED_AS_VALUE,
            )
    }

    /// Whether another struct has a field of this name, at another position or with another type.
    fn is_shared(&self, of: &Name, field: &Name) -> bool {
        let place = |name: &Name| {
            let mut fields = self.structs.get(name)?.iter().enumerate();
            let (position, it) = fields.find(|(_, it)| it.name.name == *field)?;
            Some((position, &it.ty.ty))
        };
        let own = place(of);
        self.structs
            .keys()
            .filter_map(place)
            .any(|it| Some(it) != own)
    }

    fn call(&mut self, call: &mut Call, kind: Construct, site: Construct) -> Shape {
        let named = match &call.callee.kind {
            ExprKind::FunctionName(name) => Some(name.clone()),
            ExprKind::Var(name) if self.scopes.local(name).is_none() => Some(name.clone()),
            _ => None,
        };
        let named = named.filter(|name| self.scopes.is_function(name));
        let callee = match &named {
            Some(name) => {
                self.note_use_after_scope(name);
                self.global_type(name)
            }
            None => self.part(
                CALL,
                &mut call.callee,
                Slot::new("as the function that is called"),
            ),
        };
        let (params, result) = match callee {
            Type::Ref(RefType::Function(it)) => (it.params.clone(), it.result.clone()),
            _ => (Vec::new(), ReturnType::Void),
        };
        let result = match result {
            ReturnType::Value(ty) => ty,
            ReturnType::Void => Type::Unknown,
        };
        let is_recursive =
            named.is_some() && named.as_ref() == self.function.as_ref().map(|it| &it.0);
        let builtin = named.as_deref().and_then(builtin_named);
        let mut shape = (Shape::new(CALL, result).also(true, kind))
            .also(named.is_none(), INDIRECT_CALL)
            .also(is_recursive, RECURSIVE_CALL)
            .also(call.args.len() > ARGUMENT_REGISTERS, LONG_CALL)
            .also(builtin.is_some(), BUILTIN)
            .with(call.args.is_empty(), WITHOUT_ARGUMENTS)
            .with(call.args.len() > 1, WITH_SEVERAL_ARGUMENTS);
        shape.constructs.extend(builtin.map(of_builtin));
        for (position, arg) in call.args.iter_mut().enumerate() {
            let expected = params.get(position).cloned().unwrap_or_default();
            self.part(
                CALL,
                arg,
                Slot::new("as an argument").expecting(expected, site),
            );
        }
        shape
    }

    pub(super) fn call_statement(&mut self, call: &mut Call) {
        let shape = self.call(call, CALL_STATEMENT, SUBTYPE_PASSED_BY_STATEMENT);
        self.is_doomed |= self.note_shape(shape, ANYWHERE);
    }

    fn binary(&mut self, op: BinOp, left: &mut Expr, right: &mut Expr) -> Shape {
        let (construct, families) = of_binary(op);
        let binds_tighter = |operand: &Expr, margin| matches!(operand.kind, ExprKind::Binary(inner, ..) if inner.precedence() >= op.precedence() + margin);
        let is_chain = binds_tighter(left, 0) || binds_tighter(right, 1);
        let has_large = [&*left, right].into_iter().any(is_large);
        let has_negative = [&*left, right].into_iter().any(is_negative);
        let left = self.part(construct, left, Slot::new("as an operand"));
        let right = self.part(construct, right, Slot::new("as an operand"));
        let is_int = [ARITHMETIC, SHIFT, BITWISE].contains(&families[0]);
        let mut shape = (Shape::new(construct, if is_int { Type::Int } else { Type::Bool }))
            .also(is_chain, UNPARENTHESISED)
            .with(has_large, WITH_LARGE_NUMBERS)
            .with(has_negative, WITH_NEGATIVES);
        shape.constructs.extend(families);
        let are_known = left != Type::Unknown && right != Type::Unknown;
        shape
            .also(
                families[0] == EQUALITY && are_known && left != right,
                SUBTYPE_COMPARED,
            )
            .on(left)
    }

    /// Walks the left side of an assignment, and gives its type.
    pub(super) fn target(&mut self, target: &mut Expr) -> Type {
        let mut base = &*target;
        while let ExprKind::Index { array: inner, .. } | ExprKind::Field { record: inner, .. } =
            &base.kind
        {
            base = inner;
        }
        let is_temporary = !matches!(base.kind, ExprKind::Var(_));
        self.in_target = true;
        let shape = match &mut target.kind {
            ExprKind::Var(name) => {
                let hides = self.scopes.local(name).is_some() && self.scopes.is_function(name);
                if hides {
                    self.note_name(HIDING_LOCAL_ASSIGNED);
                }
                let read = self.variable(name);
                match read.constructs[0] {
                    it if it == PARAMETER => Shape::new(PARAMETER_ASSIGNED, read.ty),
                    it if it == GLOBAL => Shape::new(GLOBAL_ASSIGNED, read.ty),
                    it => Shape::new(LOCAL_ASSIGNED, read.ty).also(it != LOCAL, it),
                }
            }
            ExprKind::Index { array, index } => {
                Shape::new(INDEX, self.element(array, index, CHECKED_WRITE))
                    .also(true, ELEMENT_ASSIGNED)
            }
            ExprKind::Field { record, field } => {
                self.field(record, &field.name).also(true, FIELD_ASSIGNED)
            }
            ExprKind::FunctionName(_) | no_place!() => self.shape(target),
        };
        self.in_target = false;
        let ty = shape.ty.clone();
        let shape = shape
            .also(true, ASSIGNMENT)
            .also(is_temporary, TEMPORARY_ASSIGNED);
        self.is_doomed |= self.note_shape(shape, ANYWHERE);
        ty
    }
}

fn element_of(array: &Type) -> Type {
    match array {
        Type::Ref(RefType::Array(element)) => Type::clone(element),
        _ => Type::Unknown,
    }
}

fn builtin_named(name: &str) -> Option<Builtin> {
    Builtin::ALL.into_iter().find(|it| it.name() == name)
}

fn is_negative(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Unary(UnOp::Neg | UnOp::BitNot, _) | ExprKind::Int(..0)
    )
}

fn is_large(expr: &Expr) -> bool {
    let is_literal = |it: &Expr| matches!(it.kind, ExprKind::Int(n) if i16::try_from(n).is_err());
    is_literal(expr) || expr.children().into_iter().any(is_literal)
}

/// Looks only a little way down, so that the walk stays linear in a deep tree.
fn calls_something(expr: &Expr) -> bool {
    let is_call = |it: &Expr| matches!(it.kind, ExprKind::Call(_));
    is_call(expr) || expr.children().into_iter().any(is_call)
}
