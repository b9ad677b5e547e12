//! Faults in top-level declarations. Each adds a declaration that nothing else uses.

use super::{Fault, in_both, in_v2};
use crate::oat::ast::{
    Decl, Expr, ExprKind, Function, Name, Program, ReturnType, Struct, Type, TypedName,
};
use crate::oat::builtins::Builtin;
use crate::oat::generate::builder::Builder;
use crate::oat::generate::types::nullable;
use crate::oat::nodes::{self, binding, boolean, ident, int, returning, typed_name, var, written};

pub const FAULTS: &[Fault] = &[
    in_both(4, repeated_declaration),
    in_both(2, name_taken),
    in_both(1, faulty_global),
    in_v2(1, repeated_member),
    in_v2(4, ill_formed_declaration),
];

fn insert(b: &mut Builder, program: &mut Program, decl: Decl) -> Option<()> {
    program
        .decls
        .insert(b.dice.below(program.decls.len() + 1), decl);
    Some(())
}

fn function(
    name: impl Into<Name>,
    params: Vec<TypedName>,
    result: ReturnType,
    value: Option<Expr>,
) -> Decl {
    let (result, name, body) = (written(result), ident(name), vec![returning(value)]);
    Decl::Function(Function {
        result,
        name,
        params,
        body,
    })
}

fn structure(fields: Vec<TypedName>) -> Decl {
    Decl::Struct(Struct {
        name: ident("Extra"),
        fields,
    })
}

fn repeated_declaration(b: &mut Builder, program: &mut Program) -> Option<()> {
    let again = b.dice.pick(&program.decls)?.clone();
    insert(b, program, again)
}

fn name_taken(b: &mut Builder, program: &mut Program) -> Option<()> {
    let decl = match b.dice.percent(50) {
        true => Decl::Global(binding("program", int(0))),
        false => function(
            Builtin::PrintBool.name(),
            vec![typed_name(Type::Bool, "x")],
            ReturnType::Void,
            None,
        ),
    };
    insert(b, program, decl)
}

fn faulty_global(b: &mut Builder, program: &mut Program) -> Option<()> {
    let mixed = nodes::array(Type::Int, vec![int(1), boolean(true)]);
    let value = if b.is_v2() && b.dice.percent(50) {
        var("extra")
    } else {
        mixed
    };
    insert(b, program, Decl::Global(binding("extra", value)))
}

fn repeated_member(b: &mut Builder, program: &mut Program) -> Option<()> {
    let mut members = vec![
        typed_name(Type::Int, "x"),
        typed_name(Type::Bool, "y"),
        typed_name(b.any_type(0), "x"),
    ];
    b.dice.shuffle(&mut members);
    let decl = if b.dice.percent(50) {
        structure(members)
    } else {
        function("extra", members, ReturnType::Void, None)
    };
    insert(b, program, decl)
}

fn ill_formed_declaration(b: &mut Builder, program: &mut Program) -> Option<()> {
    let referent = b.ill_formed();
    let ty = b
        .dice
        .one_of([Type::Ref(referent.clone()), nullable(referent)]);
    let members = vec![typed_name(Type::Int, "x"), typed_name(ty.clone(), "y")];
    let decl = match b.dice.below(3) {
        0 => structure(members),
        1 => function("extra", members, ReturnType::Void, None),
        _ => {
            // Only the function itself can give a value of the type without naming it again.
            let own_result = ExprKind::Call(b.call_of("extra", vec![])).into();
            function("extra", vec![], ReturnType::Value(ty), Some(own_result))
        }
    };
    insert(b, program, decl)
}
