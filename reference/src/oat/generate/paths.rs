//! Expressions that start at a variable and go on through elements, fields and calls.

use std::rc::Rc;

use super::builder::Builder;
use crate::oat::ast::{Expr, ExprKind, Name, RefType, ReturnType, Signature, Type};
use crate::oat::nodes::{self, var};

const LONGEST_PATH: usize = 3;

/// A way from a value to a part of it.
pub enum Way {
    Element,
    Field(Name),
    Result(Rc<Signature>),
}

impl Builder<'_> {
    /// A path that ends at exactly `ty`.
    pub fn path(&mut self, ty: &Type, depth: usize) -> Option<Expr> {
        self.path_to(&|found| found == ty, depth)
            .map(|(path, _)| path)
    }

    /// A path that ends at a `wanted` type, and that type.
    pub fn path_to(
        &mut self,
        wanted: &dyn Fn(&Type) -> bool,
        depth: usize,
    ) -> Option<(Expr, Type)> {
        // A call has arguments, which need depth of their own.
        let may_call = depth > 0;
        let roots = self
            .visible()
            .filter(|v| self.leads_to(&v.ty, wanted, LONGEST_PATH, may_call));
        let roots: Vec<_> = roots.cloned().collect();
        let root = self.dice.take(roots)?;
        let (mut path, mut ty) = (var(root.name), root.ty);
        for left in (0..LONGEST_PATH).rev() {
            let mut onward = self.ways_from(&ty, may_call);
            onward.retain(|(_, next)| self.leads_to(next, wanted, left, may_call));
            if wanted(&ty) && self.dice.percent(60) {
                break;
            }
            let Some((way, next)) = self.dice.take(onward) else {
                break;
            };
            path = self.follow(path, &ty, way, depth);
            ty = next;
        }
        Some((path, ty))
    }

    pub fn follow(&mut self, path: Expr, ty: &Type, way: Way, depth: usize) -> Expr {
        let path = self.asking(ty, path);
        match way {
            Way::Element => nodes::index(path, self.safe_index(depth)),
            Way::Field(name) => nodes::field(path, name),
            Way::Result(f) => ExprKind::Call(nodes::call(
                path,
                self.arguments(&f, depth.saturating_sub(1)),
            ))
            .into(),
        }
    }

    pub fn ways_from(&self, ty: &Type, may_call: bool) -> Vec<(Way, Type)> {
        match ty {
            Type::Ref(RefType::Array(element)) => vec![(Way::Element, Type::clone(element))],
            Type::Ref(RefType::Struct(name)) => {
                let fields = self.fields_of(name).iter();
                fields
                    .map(|f| (Way::Field(f.name.name.clone()), f.ty.ty.clone()))
                    .collect()
            }
            Type::Ref(RefType::Function(f)) => match &f.result {
                ReturnType::Value(result) if may_call => {
                    vec![(Way::Result(f.clone()), result.clone())]
                }
                _ => vec![],
            },
            _ => vec![],
        }
    }

    fn leads_to(
        &self,
        ty: &Type,
        wanted: &dyn Fn(&Type) -> bool,
        steps: usize,
        may_call: bool,
    ) -> bool {
        let onward = |(_, next): &(Way, Type)| self.leads_to(next, wanted, steps - 1, may_call);
        wanted(ty) || steps > 0 && self.ways_from(ty, may_call).iter().any(onward)
    }
}
