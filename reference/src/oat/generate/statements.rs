//! Statements and function bodies.

use super::builder::{Builder, Variable};
use super::steering::Form;
use super::types::{Direction, nullable};
use crate::oat::ast::{
    BinOp, Block, Call, Expr, ExprKind, For, Name, RefType, ReturnType, Stmt, StmtKind, Type, UnOp,
};
use crate::oat::builtins::Builtin;
use crate::oat::nodes::{self, assign, binary, declare, int, var, written};

const EXPRESSION_DEPTH: usize = 2;

impl Builder<'_> {
    pub fn function_body(&mut self, size: usize) -> Block {
        let mut body = self.statements(size, 1);
        if self.frame.has_effects {
            body.extend(self.print_variables(self.frame.locals.clone(), 1));
        }
        body.extend(self.ending(size.min(2)));
        body
    }

    pub fn entry_body(&mut self) -> Block {
        // Sometimes more variables stay live to the end than there are registers.
        let count = if self.dice.percent(10) {
            self.dice.between(14, 20)
        } else {
            self.dice.between(1, 3)
        };
        let mut body: Block = (0..count)
            .flat_map(|_| self.declaration(usize::from(count < 4) * 2))
            .collect();
        let size = self.dice.between(2, 6);
        body.extend(self.statements(size, 2));
        let variables = self.visible().cloned().collect();
        body.extend(self.print_variables(variables, 2));
        if self.is_v2() && self.features.arrays && self.dice.percent(8) {
            body.extend(self.bad_index());
        } else {
            body.extend(self.ending(2));
        }
        body
    }

    /// Statements that definitely return.
    pub fn ending(&mut self, depth: usize) -> Block {
        let branches = usize::from(depth > 1);
        let forms = [
            (8, Form::Return),
            (branches, Form::If),
            (
                branches * usize::from(self.features.nullables),
                Form::IfNonNull,
            ),
        ];
        self.one_form(&forms, |b, form| {
            let branch = |b: &mut Self| b.scoped(|b| b.ending(depth - 1));
            match form {
                Form::If => vec![nodes::if_else(b.condition(), branch(b), branch(b))],
                Form::IfNonNull => b.if_non_null(branch),
                _ => {
                    let value = match b.frame.result.clone() {
                        ReturnType::Value(ty) => {
                            Some(b.value(&ty, depth.max(usize::from(ty == Type::Int))))
                        }
                        ReturnType::Void => None,
                    };
                    vec![nodes::returning(value)]
                }
            }
        })
    }

    fn statements(&mut self, count: usize, depth: usize) -> Block {
        (0..count).flat_map(|_| self.statement(depth)).collect()
    }

    /// A block that may not return.
    fn block(&mut self, depth: usize) -> Block {
        let count = self.dice.between(1, 2);
        self.scoped(|b| {
            let outer = b.frame.locals.len();
            let mut block = b.statements(count, depth);
            if b.frame.has_effects {
                block.extend(b.print_variables(b.frame.locals[outer..].to_vec(), 1));
            }
            block
        })
    }

    /// A block that sometimes returns from the function.
    fn leaving_block(&mut self, depth: usize) -> Block {
        let mut block = self.block(depth);
        // Leaving a function with effects early would skip the printing at its end.
        if self
            .dice
            .percent(if self.frame.has_effects { 6 } else { 30 })
        {
            // Its names are chosen as if the block had ended, so it must not see the block's own.
            block.clear();
            block.extend(self.scoped(|b| b.ending(1)));
        }
        block
    }

    /// One statement, with those that prepare it.
    fn statement(&mut self, depth: usize) -> Block {
        let (effects, nests) = (usize::from(self.frame.has_effects), usize::from(depth > 0));
        let forms = [
            (5, Form::Declare),
            (7, Form::Assign),
            (effects * 2, Form::Print),
            (effects * 5, Form::CallStatement),
            (nests * 3, Form::If),
            (
                nests * usize::from(self.features.nullables) * 3,
                Form::IfNonNull,
            ),
            (nests * 2, Form::While),
            (nests * 2, Form::For),
        ];
        self.one_form(&forms, |b, form| {
            let built = match form {
                Form::Assign => b.assignment().map(|stmt| vec![stmt]),
                Form::Print => {
                    let ty = b.dice.one_of([Type::Int, Type::Int, Type::Bool]);
                    let value = b.exact(&ty, EXPRESSION_DEPTH + 1);
                    Some(b.print(value, &ty, 0))
                }
                Form::CallStatement => b.call_statement().map(|stmt| vec![stmt]),
                Form::If => {
                    let condition = b.condition();
                    let condition = b.announced(condition, &Type::Bool);
                    let then = b.leaving_block(depth - 1);
                    let otherwise = if b.dice.percent(50) {
                        b.block(depth - 1)
                    } else {
                        Block::new()
                    };
                    Some(vec![nodes::if_else(condition, then, otherwise)])
                }
                Form::IfNonNull => Some(b.if_non_null(|b| b.block(depth - 1))),
                Form::While => Some(b.while_loop(depth - 1)),
                Form::For => Some(vec![b.scoped(|b| b.for_loop(depth - 1))]),
                _ => None,
            };
            built.unwrap_or_else(|| b.declaration(2))
        })
    }

    fn condition(&mut self) -> Expr {
        self.exact(&Type::Bool, EXPRESSION_DEPTH)
    }

    fn declaration(&mut self, type_depth: usize) -> Block {
        if let Some(stmt) = self.look_alike_of_global() {
            return vec![stmt];
        }
        let ty = self.any_type(type_depth);
        let mut value = self.exact(&ty, EXPRESSION_DEPTH);
        if let ExprKind::ArrayInit(init) = &mut value.kind {
            init.length = self.announced(init.length.clone(), &Type::Int);
        }
        match &ty {
            // A v1 null cannot be used, so it is overwritten at once. The value was made before the
            // name was bound, which is why the name must shadow nothing.
            Type::Ref(referent) if !self.is_v2() && self.dice.percent(15) => {
                let name = self.bind_unshadowing(ty.clone());
                vec![
                    declare(
                        name.clone(),
                        ExprKind::Null(written(referent.clone())).into(),
                    ),
                    assign(var(name), value),
                ]
            }
            _ => vec![declare(self.bind_local(ty, true), value)],
        }
    }

    /// Sometimes, a local with the name and the type of a global, which a compiler may take for it.
    fn look_alike_of_global(&mut self) -> Option<Stmt> {
        if !self.features.shadowing || !self.dice.percent(15) {
            return None;
        }
        let is_plain = |ty: &Type| [Type::Int, Type::Bool, Type::STRING].contains(ty);
        let globals = self.globals.iter();
        let globals = globals.filter(|it| is_plain(&it.ty) && !self.is_local(&it.name));
        let globals: Vec<_> = globals.cloned().collect();
        let global = self.dice.take(globals)?;
        let stmt = declare(global.name.clone(), self.constant(&global.ty, 0));
        self.frame.locals.push(global);
        Some(stmt)
    }

    fn bind_unshadowing(&mut self, ty: Type) -> Name {
        let name = self.fresh_name("t");
        self.frame.locals.push(Variable {
            name: name.clone(),
            ty,
            is_assignable: true,
        });
        name
    }

    fn assignment(&mut self) -> Option<Stmt> {
        let (target, ty) = self.element_or_field().or_else(|| {
            let may_change = |v: &&Variable| {
                v.is_assignable && (self.frame.has_effects || self.is_local(&v.name))
            };
            let variables: Vec<_> = self.visible().filter(may_change).cloned().collect();
            self.dice.take(variables).map(|v| (var(v.name), v.ty))
        })?;
        Some(assign(target, self.value(&ty, EXPRESSION_DEPTH)))
    }

    fn element_or_field(&mut self) -> Option<(Expr, Type)> {
        if !self.frame.has_effects || self.dice.percent(45) {
            return None;
        }
        let has_parts = |ty: &Type| matches!(ty, Type::Ref(RefType::Array(_) | RefType::Struct(_)));
        let (whole, ty) = self.path_to(&has_parts, 1)?;
        let (way, part) = self.dice.take(self.ways_from(&ty, false))?;
        Some((self.follow(whole, &ty, way, 1), part))
    }

    fn call_statement(&mut self) -> Option<Stmt> {
        let is_void = |ty: &Type| matches!(ty, Type::Ref(RefType::Function(f)) if f.result == ReturnType::Void);
        if self.dice.percent(50)
            && let Some((callee, ty)) = self.path_to(&is_void, 1)
            && let Type::Ref(RefType::Function(f)) = &ty
        {
            let call = nodes::call(self.asking(&ty, callee), self.arguments(f, 1));
            return Some(StmtKind::Call(call).into());
        }
        let callable = self.pick_callable(|_| true)?;
        let args = self.arguments(&callable.signature, 1);
        Some(self.call_as_statement(
            self.call_of(&callable.name, args),
            &callable.signature.result,
        ))
    }

    /// A call on its own, where it may have effects.
    pub fn call_as_statement(&mut self, call: Call, result: &ReturnType) -> Stmt {
        match result {
            ReturnType::Void => StmtKind::Call(call).into(),
            ReturnType::Value(ty) => declare(
                self.bind_local(ty.clone(), true),
                ExprKind::Call(call).into(),
            ),
        }
    }

    fn if_non_null(&mut self, branch: impl Fn(&mut Self) -> Block) -> Block {
        let mut stmts = Block::new();
        let existing = self.path_to(&|ty| matches!(ty, Type::Nullable(_)), 1);
        let (scrutinee, referent) = match existing {
            Some((path, Type::Nullable(referent))) if self.dice.percent(70) => (path, referent),
            _ => self.new_nullable(&mut stmts),
        };
        let scrutinee = self.announced(scrutinee, &Type::Nullable(referent.clone()));
        let bound = self.related_reference(&referent, Direction::Up);
        let scrutinee = self.asking(&nullable(bound.clone()), scrutinee);
        let (name, then) = self.scoped(|b| {
            let name = b.bind_local(Type::Ref(bound.clone()), true);
            (b.rebind_over_local(name), branch(b))
        });
        stmts.push(nodes::if_non_null(
            bound,
            name,
            scrutinee,
            then,
            branch(self),
        ));
        stmts
    }

    /// Declares a nullable variable that is usually not null.
    fn new_nullable(&mut self, stmts: &mut Block) -> (Expr, RefType) {
        let referent = self
            .any_reference(1)
            .filter(|r| !r.result_takes_question_mark());
        let referent = referent.unwrap_or(RefType::String);
        let ty = Type::Nullable(referent.clone());
        let (null, value) = (self.constant(&ty, 0), self.value(&ty, 1));
        let name = self.bind_unshadowing(ty);
        stmts.extend([
            declare(name.clone(), null),
            assign(var(name.clone()), value),
        ]);
        (var(name), referent)
    }

    /// Sometimes gives the newest local the name of an older one, which only `if?` may do.
    fn rebind_over_local(&mut self, name: Name) -> Name {
        let older = self
            .dice
            .pick(&self.frame.locals)
            .map(|local| local.name.clone());
        let name = older
            .filter(|_| self.features.shadowing && self.dice.percent(40))
            .unwrap_or(name);
        if let Some(newest) = self.frame.locals.last_mut() {
            newest.name = name.clone();
        }
        name
    }

    /// A counter that is declared, tested and stepped. Its name is not shadowed at the step.
    fn counter(&mut self) -> (Name, Expr, Stmt) {
        let name = self.fresh_name("i");
        self.frame.locals.push(Variable {
            name: name.clone(),
            ty: Type::Int,
            is_assignable: false,
        });
        let bound = int(self.dice.between(0, 3) as i64);
        let op = self.dice.one_of([BinOp::Lt, BinOp::Le, BinOp::Ne]);
        let mut test = binary(var(name.clone()), op, bound);
        if self.dice.percent(25) {
            test = binary(test, BinOp::And, self.condition());
        }
        let step = assign(
            var(name.clone()),
            binary(var(name.clone()), BinOp::Add, int(1)),
        );
        (name, self.asking(&Type::Bool, test), step)
    }

    fn while_loop(&mut self, depth: usize) -> Block {
        let (name, condition, step) = self.counter();
        let mut body = self.leaving_block(depth);
        body.insert(0, step);
        vec![
            declare(name, int(0)),
            StmtKind::While { condition, body }.into(),
        ]
    }

    fn for_loop(&mut self, depth: usize) -> Stmt {
        let mut decls = Vec::new();
        if self.dice.percent(30) {
            let ty = self.any_type(1);
            let value = self.exact(&ty, 1);
            decls.push(nodes::binding(self.bind_local(ty, true), value));
        }
        let (name, condition, step) = self.counter();
        decls.push(nodes::binding(name, self.asking(&Type::Int, int(0))));
        let mut body = self.leaving_block(depth);
        let mut step = Some(Box::new(step));
        if self.dice.percent(15) {
            body.splice(..0, step.take().map(|step| *step));
        }
        // Without a condition, only a `return` ends the loop.
        let condition = if self.dice.percent(6) {
            let leave = self.scoped(|b| b.ending(1));
            body.insert(0, nodes::if_else(condition, Block::new(), leave));
            None
        } else {
            Some(condition)
        };
        StmtKind::For(For {
            decls,
            condition,
            step,
            body,
        })
        .into()
    }

    /// An index just out of range, which must stop the program.
    fn bad_index(&mut self) -> Block {
        let ints = Type::array(Type::Int);
        let array = self.exact(&ints, 1);
        let name = self.bind_unshadowing(ints);
        let index = match self.dice.percent(60) {
            true => ExprKind::Length(var(name.clone()).into()),
            false => ExprKind::Unary(UnOp::Neg, int(1).into()),
        };
        let element = nodes::index(var(name.clone()), index.into());
        let access = match self.dice.percent(50) {
            true => assign(element, int(0)),
            false => self.print_with(Builtin::PrintInt, element),
        };
        vec![declare(name, array), access, nodes::returning(Some(int(0)))]
    }
}
