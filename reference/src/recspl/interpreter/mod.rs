//! An interpreter for RecSPL.
//!
//! Recursion is the language's only loop, so calls live on a stack of our own and not on the
//! machine's. Each variable has one slot, which a call saves and its return restores. That is
//! static scoping here: a function is called only by itself or by its parent, so the variables in
//! sight always belong to the newest call of each function around it.

mod evaluate;
pub mod mutants;

use std::collections::BTreeSet;
use std::io::Write;
use std::slice;

use rustc_hash::{FxHashMap, FxHashSet};

use self::evaluate::Value;
use self::mutants::Bend;
use super::ast::{Call, Command, Function, Name, Program, Term, VariableType};
use super::scope::{Id, SymbolTable};
use crate::{Ending, Execution, RunInput};

/// The most calls and branches that may be unfinished at once.
const MAX_DEPTH: usize = 3_000_000;

/// Students' BASIC keeps its calls in an array whose size they choose.
const PORTABLE_CALL_DEPTH: usize = 10;

/// Differs from the statuses with which `oat-ref` refuses a program.
const RUNTIME_ERROR_STATUS: u8 = 3;

/// What happens, unless the program ends first.
type Ran<T = ()> = Result<T, Ending>;

pub fn run<'a>(
    program: &'a Program<'a>,
    table: &'a SymbolTable,
    input: &RunInput<'a>,
    stdout: &'a mut dyn Write,
    mistake: Option<&str>,
) -> Execution {
    let mut machine = Machine {
        table,
        functions: program.all_functions().map(|f| (f.name.index, f)).collect(),
        texts: text_variables(program),
        slots: vec![None; program.name_count],
        blocks: vec![program.algo.iter()],
        calls: Vec::new(),
        stdin: input.stdin,
        stdout,
        steps_left: input.budget.map_or(u64::MAX, |budget| budget.steps),
        unspecified: BTreeSet::new(),
        bend: mutants::bend(mistake),
    };
    let ending = loop {
        if let Err(ending) = machine.step() {
            break ending;
        }
    };
    Execution {
        ending,
        unspecified: machine.unspecified,
    }
}

fn text_variables(program: &Program) -> FxHashSet<Id> {
    let locals = program.all_functions().flat_map(|f| &f.locals);
    let variables = program.globals.iter().chain(locals);
    let texts = variables.filter(|variable| variable.ty == VariableType::Text);
    texts.map(|variable| variable.name.index).collect()
}

struct Machine<'a> {
    table: &'a SymbolTable,
    functions: FxHashMap<Id, &'a Function<'a>>,
    texts: FxHashSet<Id>,
    /// The value of each variable, by its id, once it has one.
    slots: Vec<Option<Value<'a>>>,
    /// The commands left in each unfinished block, innermost last.
    blocks: Vec<slice::Iter<'a, Command<'a>>>,
    calls: Vec<Frame<'a>>,
    stdin: &'a [u8],
    stdout: &'a mut dyn Write,
    steps_left: u64,
    unspecified: BTreeSet<&'static str>,
    bend: Option<Bend>,
}

/// An unfinished call.
struct Frame<'a> {
    function: &'a Function<'a>,
    /// What the function's variables held before the call.
    saved: [Option<Value<'a>>; 6],
    /// How many of the unfinished blocks are the callers'.
    outer_blocks: usize,
    target: Option<&'a Name<'a>>,
}

impl<'a> Machine<'a> {
    fn step(&mut self) -> Ran {
        let block = self.blocks.last_mut().ok_or(Ending::Exit(0))?;
        if let Some(command) = block.next() {
            let steps_left = self.steps_left.checked_sub(1);
            self.steps_left = steps_left.ok_or(Ending::Exhausted("steps"))?;
            return self.execute(command);
        }
        self.blocks.pop();
        match self.calls.last() {
            Some(frame) if frame.outer_blocks == self.blocks.len() => self.leave(None),
            _ => Ok(()),
        }
    }

    fn execute(&mut self, command: &'a Command<'a>) -> Ran {
        match command {
            Command::Skip => {}
            Command::Halt if matches!(self.bend, Some(Bend::HaltReturns)) => self.leave(None)?,
            Command::Halt => return Err(Ending::Exit(0)),
            Command::Print(atomic) => self.print(atomic)?,
            Command::Return(atomic, _) => {
                let result = self.atomic(atomic);
                self.leave(Some(result))?;
            }
            Command::Input(target) => *self.slot(target) = Some(self.input()?),
            Command::Assign(target, term) => match term {
                Term::Atomic(atomic) => *self.slot(target) = Some(self.atomic(atomic)),
                Term::Op(op) => *self.slot(target) = Some(self.op(op)?),
                Term::Call(call) => self.enter(call, Some(target))?,
            },
            Command::Call(call) => self.enter(call, None)?,
            Command::Branch(it) => {
                let holds = self.cond(&it.cond)?;
                self.begin(if holds { &it.then } else { &it.otherwise })?;
            }
        }
        Ok(())
    }

    fn begin(&mut self, commands: &'a [Command<'a>]) -> Ran {
        if self.blocks.len() + self.calls.len() >= MAX_DEPTH {
            return Err(Ending::Exhausted("stack"));
        }
        self.blocks.push(commands.iter());
        Ok(())
    }

    fn enter(&mut self, call: &'a Call<'a>, target: Option<&'a Name<'a>>) -> Ran {
        let Some(&function) = self.functions.get(&self.table.id(&call.callee)) else {
            return Err(self.fail("call of an undeclared function"));
        };
        let args = call.args.each_ref().map(|arg| self.atomic(arg));
        let saved = function.variables().map(|name| self.slot(&name).take());
        for (param, arg) in function.params.iter().zip(args) {
            *self.slot(param) = Some(arg);
        }
        self.calls.push(Frame {
            function,
            saved,
            outer_blocks: self.blocks.len(),
            target,
        });
        if self.calls.len() > PORTABLE_CALL_DEPTH {
            self.unspecified.insert("deep recursion");
        }
        self.begin(&function.algo)
    }

    /// Ends the newest call, or the program if there is none.
    fn leave(&mut self, result: Option<Value<'a>>) -> Ran {
        let frame = self.calls.pop().ok_or(Ending::Exit(0))?;
        self.blocks.truncate(frame.outer_blocks);
        if !matches!(self.bend, Some(Bend::VariablesNotRestored)) {
            for (name, value) in frame.function.variables().iter().zip(frame.saved) {
                *self.slot(name) = value;
            }
        }
        if let Some(target) = frame.target {
            if result.is_none() {
                self.unspecified
                    .insert("result of a function that did not return");
            }
            *self.slot(target) = Some(result.unwrap_or(Value::Num(0.0)));
        }
        Ok(())
    }

    fn slot(&mut self, name: &Name) -> &mut Option<Value<'a>> {
        &mut self.slots[self.table.id(name)]
    }

    /// What a variable holds in BASIC before it is assigned.
    fn initial_value(&self, name: &Name) -> Value<'a> {
        if self.texts.contains(&self.table.id(name)) {
            Value::Text("")
        } else {
            Value::Num(0.0)
        }
    }

    /// Stops the program. The course does not say that it should stop, so this is unspecified too.
    fn fail(&mut self, reason: &'static str) -> Ending {
        self.unspecified.insert(reason);
        Ending::RuntimeError {
            message: reason.to_owned(),
            exit: RUNTIME_ERROR_STATUS,
        }
    }
}
