//! The program, and its declarations of variables and functions.

use super::{Checker, Type};
use crate::Claim;
use crate::common::derivation::{Derives, Failure, Judged};
use crate::recspl::ast::{Function, FunctionType, Name, Variable, VariableType};
use crate::recspl::points::MISSING_RETURN;
use crate::recspl::rules::*;

impl Checker<'_> {
    /// ```text
    /// PROG ::= main GLOBVARS ALGO FUNCTIONS
    /// ok(PROG) = ok(GLOBVARS) ∧ ok(ALGO) ∧ ok(FUNCTIONS)
    /// ```
    /// The sheet links a function to its type on reaching its header, which stands below its
    /// callers. No call could be typed that way, so all functions are linked first.
    pub(super) fn prog(&mut self) -> Judged {
        self.rule(Rule::PROG);
        let program = self.program;
        for function in program.all_functions() {
            let t = self.ftyp(function.result);
            self.link(&function.name, t);
        }
        self.premise(PROG.globals, |c| c.globvars(&program.globals))?;
        self.premise(PROG.algo, |c| c.algo(&program.algo))?;
        self.premise(PROG.functions, |c| c.functions(&program.functions))
    }

    /// ```text
    /// GLOBVARS ::=
    /// ok(GLOBVARS) = true
    /// ```
    fn globvars_empty(&mut self) -> Judged {
        self.rule(Rule::GLOBVARS_EMPTY);
        Ok(())
    }

    /// ```text
    /// GLOBVARS1 ::= VTYP VNAME , GLOBVARS2
    /// link VNAME to type(VTYP);  ok(GLOBVARS1) = ok(GLOBVARS2)
    /// ```
    fn globvars(&mut self, globals: &[Variable]) -> Judged {
        for global in globals {
            self.rule(Rule::GLOBVARS);
            self.link_variable(global);
        }
        self.globvars_empty()
    }

    fn link_variable(&mut self, variable: &Variable) {
        let t = match variable.ty {
            VariableType::Num => self.vtyp_num(),
            VariableType::Text => self.vtyp_text(),
        };
        self.link(&variable.name, t);
    }

    /// `VTYP ::= num` has the type `num`.
    fn vtyp_num(&mut self) -> Type {
        self.axiom(Rule::VTYP_NUM, Type::Num)
    }

    /// `VTYP ::= text` has the type `text`.
    fn vtyp_text(&mut self) -> Type {
        self.axiom(Rule::VTYP_TEXT, Type::Text)
    }

    /// `VNAME` has the type that is linked to its declaration.
    pub(super) fn vname(&mut self, name: &Name) -> Type {
        self.name(Rule::VNAME, name)
    }

    /// `FNAME` has the type that is linked to its declaration.
    pub(super) fn fname(&mut self, name: &Name) -> Type {
        self.name(Rule::FNAME, name)
    }

    fn name(&mut self, rule: Rule, name: &Name) -> Type {
        let t = self.linked(name);
        self.judge(|c| c.rule(rule), |()| t.claim(name.span));
        t
    }

    /// ```text
    /// FUNCTIONS ::=
    /// ok(FUNCTIONS) = true
    /// ```
    fn functions_empty(&mut self) {
        self.rule(Rule::FUNCTIONS_EMPTY);
    }

    /// ```text
    /// FUNCTIONS1 ::= DECL FUNCTIONS2
    /// ok(FUNCTIONS1) = ok(DECL) ∧ ok(FUNCTIONS2)
    /// ```
    fn functions(&mut self, functions: &[Function]) -> Judged {
        let premises = [FUNCTIONS.decl, FUNCTIONS.rest];
        let decl = |c: &mut Self, it: &Function| {
            c.judge(
                |c| c.decl(it),
                |_| Claim::quoting("function ", it.name.span, ""),
            )
        };
        self.require_each(premises, functions, decl, Self::functions_empty)
    }

    /// ```text
    /// DECL ::= HEADER BODY
    /// ok(DECL) = ok(HEADER) ∧ ok(BODY)
    /// ```
    /// A header cannot fail, so this hands on the body's answer. The edition `return-required` adds
    /// that a `num` function has a `return`.
    fn decl(&mut self, function: &Function) -> Judged {
        self.rule(Rule::DECL);
        self.judge(|c| c.header(function), |_| None)?;

        self.function_types.push(self.linked(&function.name));
        let body = self.body(function);
        self.function_types.pop();
        body?;

        let Function { name, result, .. } = function;
        let lacks_return = *result == FunctionType::Num && function.return_count() == 0;
        let is_refused = lacks_return && self.return_is_required;
        if is_refused {
            self.derivation.touch(MISSING_RETURN);
        }
        self.require(DECL.returns, !is_refused, || {
            Failure::new(name.span, format!("{name} is `num` but has no `return`"))
        })
    }

    /// ```text
    /// HEADER ::= FTYP FNAME ( VNAME1 , VNAME2 , VNAME3 )
    /// link FNAME to type(FTYP);  ok(HEADER) = type(VNAMEi) = num
    /// ```
    /// Nothing else gives a parameter a type, so the header itself declares it `num`.
    fn header(&mut self, function: &Function) -> Judged {
        self.rule(Rule::HEADER);
        for param in &function.params {
            self.link(param, Type::Num);
            let fault = (param.span, "a parameter must be a number");
            self.require_type(HEADER.numeric, Type::Num, fault, |c| Ok(c.vname(param)))?;
        }
        Ok(())
    }

    fn ftyp(&mut self, result: FunctionType) -> Type {
        match result {
            FunctionType::Num => self.ftyp_num(),
            FunctionType::Void => self.ftyp_void(),
        }
    }

    /// `FTYP ::= num` has the type `num`.
    fn ftyp_num(&mut self) -> Type {
        self.axiom(Rule::FTYP_NUM, Type::Num)
    }

    /// `FTYP ::= void` has the type `void`.
    fn ftyp_void(&mut self) -> Type {
        self.axiom(Rule::FTYP_VOID, Type::Void)
    }

    /// ```text
    /// BODY ::= PROLOG LOCVARS ALGO EPILOG SUBFUNCS end
    /// ok(BODY) = ok(PROLOG) ∧ ok(LOCVARS) ∧ ok(ALGO) ∧ ok(EPILOG) ∧ ok(SUBFUNCS)
    /// ```
    fn body(&mut self, function: &Function) -> Judged {
        self.rule(Rule::BODY);
        self.prolog();
        self.premise(BODY.locals, |c| c.locvars(&function.locals))?;
        self.premise(BODY.algo, |c| c.algo(&function.algo))?;
        self.epilog();
        self.premise(BODY.subfunctions, |c| c.subfuncs(&function.subfunctions))
    }

    /// `PROLOG ::= {` is always well typed.
    fn prolog(&mut self) {
        self.rule(Rule::PROLOG);
    }

    /// `EPILOG ::= }` is always well typed.
    fn epilog(&mut self) {
        self.rule(Rule::EPILOG);
    }

    /// ```text
    /// LOCVARS ::= VTYP1 VNAME1 , VTYP2 VNAME2 , VTYP3 VNAME3 ,
    /// link VNAMEi to type(VTYPi);  ok(LOCVARS) = true
    /// ```
    fn locvars(&mut self, locals: &[Variable; 3]) -> Judged {
        self.rule(Rule::LOCVARS);
        locals.iter().for_each(|local| self.link_variable(local));
        Ok(())
    }

    /// ```text
    /// SUBFUNCS ::= FUNCTIONS
    /// ok(SUBFUNCS) = ok(FUNCTIONS)
    /// ```
    fn subfuncs(&mut self, functions: &[Function]) -> Judged {
        self.rule(Rule::SUBFUNCS);
        self.functions(functions)
    }
}
