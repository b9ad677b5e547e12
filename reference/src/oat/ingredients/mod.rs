//! Finds the [`Ingredient`]s of a program, which need not be well typed, and takes one out.
//!
//! One walk does both, so that they cannot disagree on where an ingredient is.

pub mod constructs;
mod declarations;
mod expressions;
mod faults;
mod mending;
mod scopes;
mod statements;

use rustc_hash::{FxHashMap, FxHashSet};

use self::constructs::{ANYWHERE, Construct, Context, IN_FUNCTION, IN_GLOBAL, IN_ITS_KIND};
use self::constructs::{FOR_WITHOUT_CONDITION, FORWARD_REFERENCE, PERMUTED_FIELDS};
use self::constructs::{IN_LOOP, IN_TARGET, TWICE};
pub use self::faults::transplants;
use self::scopes::Scopes;
use super::ast::{Name, Program, ReturnType, Type, TypedName, Version};
use super::v1::rules as v1;
use super::v2::rules::Rule;
use crate::{Diagnostic, Ingredient, RuleId, Span};

/// Each ingredient once, in order. `fault` is the reference's objection to the program, if any.
pub fn find(mut program: Program, version: Version, fault: Option<&Diagnostic>) -> Vec<Ingredient> {
    let mut walk = Walk::new(&program, version);
    walk.fault = fault.map(|fault| fault.span);
    walk.program(&mut program);
    if let Some(fault) = fault {
        walk.kinds_of(fault, &program);
    }
    let mut found: Vec<_> = walk.found.into_iter().collect();
    found.sort_unstable();
    found
}

/// Whether the program has a construct, either [`ANYWHERE`] or [`IN_GLOBAL`]. It is quicker than [`find`].
pub fn constructs_in(
    mut program: Program,
    version: Version,
) -> impl Fn(Construct, Context) -> bool {
    let mut walk = Walk::new(&program, version);
    walk.ignores_contexts = true;
    walk.program(&mut program);
    move |construct, context| {
        walk.found
            .contains(&ingredient(construct, context, version))
    }
}

pub fn construct_of(rule: &str, version: Version) -> Option<&'static str> {
    let mut all = constructs::of_whole_rules().map(|it| ingredient(it, ANYWHERE, version));
    let found = all.find(|it| it.rule.is_some_and(|it| it.as_str() == rule));
    found.map(|it| it.construct)
}

/// Well-typed programs like `program` that should lack `unwanted`, the least changed first.
pub fn without(program: &Program, version: Version, unwanted: Ingredient) -> Vec<String> {
    let remove = |manner| {
        let mut copy = program.clone();
        let mut walk = Walk::new(program, version);
        walk.removal = Some((unwanted, manner));
        walk.scopes.renames = manner == Manner::Gentle && scopes::is_about_names(unwanted);
        walk.program(&mut copy);
        mending::well_typed(copy, version)
    };
    let mut programs: Vec<_> = [Manner::Gentle, Manner::Harsh]
        .into_iter()
        .filter_map(remove)
        .collect();
    programs.dedup();
    programs
}

/// For each ingredient that is a matter of names or of order, the program without it.
pub fn straightened(program: &Program, version: Version) -> Vec<String> {
    let orders = [FORWARD_REFERENCE, PERMUTED_FIELDS, FOR_WITHOUT_CONDITION].map(|it| it.phrase);
    let mut ingredients = find(program.clone(), version, None);
    ingredients.retain(|it| scopes::is_about_names(*it) || orders.contains(&it.construct));
    let gently = |ingredient| without(program, version, ingredient).into_iter().next();
    ingredients.into_iter().filter_map(gently).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    /// Changes the construct, or puts a plain value in its place.
    Gentle,
    /// Deletes the statement or declaration that has it.
    Harsh,
}

struct Walk {
    version: Version,
    structs: FxHashMap<Name, Vec<TypedName>>,
    /// The globals, functions and structs whose declarations are still to come.
    below: FxHashSet<Name>,
    scopes: Scopes,
    function: Option<(Name, ReturnType)>,
    in_loop: bool,
    in_target: bool,
    /// The constructs around the current one, and those so far in the current function.
    open: Vec<&'static str>,
    earlier: FxHashSet<&'static str>,
    fault: Option<Span>,

    found: FxHashSet<Ingredient>,
    ignores_contexts: bool,
    removal: Option<(Ingredient, Manner)>,
    /// Whether the current statement or declaration is to be deleted.
    is_doomed: bool,
}

impl Walk {
    fn new(program: &Program, version: Version) -> Self {
        let structs = program.structs();
        Self {
            version,
            structs: structs
                .map(|it| (it.name.name.clone(), it.fields.clone()))
                .collect(),
            below: program
                .decls
                .iter()
                .map(|it| it.name().name.clone())
                .collect(),
            scopes: Scopes::of(program),
            function: None,
            in_loop: false,
            in_target: false,
            open: Vec::new(),
            earlier: FxHashSet::default(),
            fault: None,
            found: FxHashSet::default(),
            ignores_contexts: false,
            removal: None,
            is_doomed: false,
        }
    }

    /// Records an ingredient, and tells whether it is the one to take out.
    fn note(&mut self, construct: Construct, context: Context) -> bool {
        if self.ignores_contexts && context != ANYWHERE && context != IN_GLOBAL {
            return false;
        }
        let ingredient = ingredient(construct, context, self.version);
        self.found.insert(ingredient);
        self.removal
            .is_some_and(|(unwanted, _)| unwanted == ingredient)
    }

    /// Records a construct, by itself and in each of `contexts`.
    fn note_in(&mut self, construct: Construct, contexts: &[Context]) -> bool {
        let contexts = [&ANYWHERE].into_iter().chain(contexts);
        contexts.fold(false, |is_hit, &it| self.note(construct, it) | is_hit)
    }

    /// Like [`Self::note_in`], and also in the contexts of the place where the walk is.
    fn note_here(&mut self, construct: Construct, contexts: &[Context]) -> bool {
        let is_nested = self.open.contains(&construct.phrase);
        let is_repeated = self.function.is_some() && !self.earlier.insert(construct.phrase);
        let places = [
            (self.function.is_some(), IN_FUNCTION),
            (self.function.is_none(), IN_GLOBAL),
            (self.in_loop, IN_LOOP),
            (self.in_target, IN_TARGET),
            (is_nested, IN_ITS_KIND),
            (is_repeated, TWICE),
        ];
        let places = places.into_iter().filter(|(holds, _)| *holds);
        let is_hit = self.note_in(construct, contexts);
        places.fold(is_hit, |is_hit, (_, place)| {
            self.note(construct, place) | is_hit
        })
    }

    /// Records a construct that can only be taken out together with its statement.
    fn note_fixed(&mut self, construct: Construct, contexts: &[Context]) {
        self.is_doomed |= self.note_in(construct, contexts);
    }

    fn is_gentle(&self) -> bool {
        matches!(self.removal, Some((_, Manner::Gentle)))
    }

    fn field_type(&self, of: &Name, field: &Name) -> Type {
        let mut fields = self.structs.get(of).into_iter().flatten();
        let field = fields.find(|it| it.name.name == *field);
        field.map(|it| it.ty.ty.clone()).unwrap_or_default()
    }
}

fn ingredient(construct: Construct, context: Context, version: Version) -> Ingredient {
    Ingredient {
        construct: construct.phrase,
        context: context.0,
        rule: (context.owner().or(construct.rule)).and_then(|rule| rule_in(version, rule)),
        blames_context: context.owner().is_some(),
        aspect: context.owner().map_or(construct.aspect, |_| ""),
        role: construct.role,
        detail: construct.detail + context.1,
    }
}

fn rule_in(version: Version, rule: Rule) -> Option<RuleId> {
    if version == Version::V2 {
        return Some(rule.id());
    }
    let renamed = match rule {
        Rule::TYP_NULL => v1::Rule::TYP_NULLARR,
        Rule::TYP_BOOL_TRUE => v1::Rule::TYP_TRUE,
        Rule::TYP_CARR => v1::Rule::TYP_ARRLIT,
        Rule::TYP_NEWARRAY => v1::Rule::TYP_ARRZEROINT,
        Rule::TYP_EQ | Rule::TYP_NEQ => v1::Rule::TYP_CMPOPS,
        Rule::TYP_GGDECL => v1::Rule::TYP_VDECL,
        Rule::TYP_FDECLOK | Rule::TYP_FTYP => v1::Rule::TYP_GFUN,
        _ => return v1::RULES.iter().map(|it| it.id).find(|id| *id == rule.id()),
    };
    Some(renamed.id())
}
