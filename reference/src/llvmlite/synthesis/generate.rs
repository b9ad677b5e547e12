//! Writes random programs that are valid, end, and touch no contested point.
//!
//! A function calls only those before it, and each loop counts to a small bound. Memory holds only
//! the addresses of globals, so that no pointer outlives its slot.

use std::fmt::Write;

use crate::common::dice::Dice;

const DECLARATIONS: &str = "declare void @ll_puts(i8*)
declare i8* @ll_ltoa(i64)
declare void @ll_show8(i64, i64, i64, i64, i64, i64, i64, i64)
declare i64 @ll_check_saved(i64 (i64, i64)*)
@cell0 = global i64 7
@cell1 = global i64 -3
";

/// Numbers at which some encoding of a literal changes.
const EDGES: [i64; 8] = [
    0,
    1,
    -1,
    255,
    (1 << 31) - 1,
    1 << 31,
    -(1 << 31) - 1,
    1 << 32,
];

/// The simple types that programs compute with.
#[derive(Clone, Copy, PartialEq)]
enum Simple {
    Integer,
    Boolean,
    Pointer,
}

/// A type, as it is written and as `getelementptr` sees it.
#[derive(Clone)]
struct Shape {
    text: String,
    form: Form,
}

#[derive(Clone)]
enum Form {
    Simple(Simple),
    Struct(Vec<Shape>),
    Array(usize, Box<Shape>),
}

#[derive(Clone)]
struct Callee {
    name: String,
    parameters: Vec<Simple>,
    result: Option<Simple>,
}

struct Generator<'a> {
    dice: &'a mut Dice,
    text: String,
    /// For each number n, the type `%Tn` of the global `@gn`.
    shapes: Vec<Shape>,
    callees: Vec<Callee>,
    /// The blocks of the current function, of which the last is being written.
    blocks: Vec<String>,
    /// The locals that are set on every path to here.
    locals: Vec<(Simple, String)>,
    names_used: usize,
}

pub fn program(dice: &mut Dice) -> String {
    let mut generator = Generator {
        dice,
        text: DECLARATIONS.into(),
        shapes: Vec::new(),
        callees: Vec::new(),
        blocks: Vec::new(),
        locals: Vec::new(),
        names_used: 0,
    };
    for _ in 0..generator.dice.between(1, 3) {
        generator.global();
    }
    for _ in 0..generator.dice.between(1, 3) {
        generator.function();
    }
    generator.locals = vec![(Simple::Integer, "%argc".into())];
    generator.body("i64 @main(i64 %argc, i8** %argv)", Some(Simple::Integer));
    generator.text
}

impl Simple {
    fn text(self) -> &'static str {
        match self {
            Self::Integer => "i64",
            Self::Boolean => "i1",
            Self::Pointer => "i64*",
        }
    }
}

impl Generator<'_> {
    fn simple(&mut self) -> Simple {
        use Simple::{Boolean, Integer, Pointer};
        self.dice
            .one_of([Integer, Integer, Integer, Boolean, Pointer])
    }

    fn global(&mut self) {
        let (n, mut shape) = (self.shapes.len(), self.aggregate(2));
        let definition = std::mem::replace(&mut shape.text, format!("%T{n}"));
        let initializer = self.initializer(&shape);
        _ = writeln!(self.text, "%T{n} = type {definition}");
        _ = writeln!(self.text, "@g{n} = global {initializer}");
        self.shapes.push(shape);
    }

    fn aggregate(&mut self, depth: usize) -> Shape {
        let length = self.dice.between(1, 3);
        if self.dice.percent(50) {
            let element = self.part(depth);
            let text = format!("[{length} x {}]", element.text);
            let form = Form::Array(length, Box::new(element));
            return Shape { text, form };
        }
        let fields: Vec<_> = (0..=length).map(|_| self.part(depth)).collect();
        let texts: Vec<_> = fields.iter().map(|field| field.text.as_str()).collect();
        let text = format!("{{ {} }}", texts.join(", "));
        let form = Form::Struct(fields);
        Shape { text, form }
    }

    fn part(&mut self, depth: usize) -> Shape {
        match self.dice.below(6) {
            0 | 1 if depth > 1 => self.aggregate(depth - 1),
            2 if depth > 1 && !self.shapes.is_empty() => self.shapes[0].clone(),
            _ => {
                let simple = self.simple();
                let (text, form) = (simple.text().into(), Form::Simple(simple));
                Shape { text, form }
            }
        }
    }

    fn initializer(&mut self, shape: &Shape) -> String {
        let (open, parts, close) = match &shape.form {
            Form::Simple(simple) => return format!("{} {}", shape.text, self.constant(*simple)),
            Form::Struct(fields) => ('{', fields.iter().collect(), '}'),
            Form::Array(length, element) => ('[', vec![&**element; *length], ']'),
        };
        let parts: Vec<_> = parts.into_iter().map(|it| self.initializer(it)).collect();
        format!("{} {open} {} {close}", shape.text, parts.join(", "))
    }

    fn constant(&mut self, simple: Simple) -> String {
        match (simple, self.dice.below(8)) {
            (Simple::Boolean, roll) => (roll % 2).to_string(),
            (Simple::Pointer, roll) => format!("@cell{}", roll % 2),
            (Simple::Integer, 0) => self.dice.one_of(EDGES).to_string(),
            (Simple::Integer, 1) => (self.dice.bits() >> 2).to_string(),
            (Simple::Integer, _) => (self.dice.below(120) as i64 - 20).to_string(),
        }
    }

    fn value(&mut self, simple: Simple) -> String {
        let locals = self.locals.iter().filter(|(it, _)| *it == simple);
        let local = self.dice.take(locals.map(|(_, name)| name.clone()));
        let local = local.filter(|_| self.dice.percent(75));
        local.unwrap_or_else(|| self.constant(simple))
    }

    fn operand(&mut self, simple: Simple) -> String {
        format!("{} {}", simple.text(), self.value(simple))
    }

    fn operands(&mut self, simples: &[Simple]) -> String {
        let operands: Vec<_> = simples.iter().map(|&it| self.operand(it)).collect();
        operands.join(", ")
    }

    fn function(&mut self) {
        let name = format!("@f{}", self.callees.len());
        let (parameters, result) = if self.dice.percent(25) {
            (vec![Simple::Integer; 2], Some(Simple::Integer))
        } else {
            let parameters = (0..self.dice.between(1, 10)).map(|_| self.simple());
            let results = [Some(Simple::Integer), Some(Simple::Boolean), None];
            (parameters.collect(), self.dice.one_of(results))
        };
        let named = parameters.iter().enumerate();
        self.locals = named.map(|(i, &it)| (it, format!("%a{i}"))).collect();
        let list = self
            .locals
            .iter()
            .map(|(it, name)| format!("{} {name}", it.text()));
        let list = list.collect::<Vec<_>>().join(", ");
        self.body(&format!("{} {name}({list})", result_text(result)), result);
        self.callees.push(Callee {
            name,
            parameters,
            result,
        });
    }

    /// The blocks after the first are written in any order.
    fn body(&mut self, head: &str, result: Option<Simple>) {
        (self.blocks, self.names_used) = (vec![String::new()], 0);
        self.statements(2);
        self.call();
        let shown = self.operands(&[Simple::Integer; 8]);
        self.line(format!("call void @ll_show8({shown})"));
        let returned = result.map_or("void".into(), |it| self.operand(it));
        self.line(format!("ret {returned}"));
        self.dice.shuffle(&mut self.blocks[1..]);
        _ = write!(
            self.text,
            "\ndefine {head} {{\n{}}}\n",
            self.blocks.concat()
        );
    }

    fn statements(&mut self, depth: usize) {
        for _ in 0..self.dice.between(2, 3 + 3 * depth) {
            match self.dice.below(12) {
                0..=2 => self.arithmetic(),
                3 => self.comparison(),
                4 => self.alloca(),
                5 | 6 => self.access(),
                7 => self.call(),
                8 | 9 if depth > 0 => self.conditional(depth - 1),
                10 if depth > 0 => self.counted_loop(depth - 1),
                _ => self.print(),
            }
        }
    }

    fn arithmetic(&mut self) {
        let operators = [
            "add", "sub", "mul", "and", "or", "xor", "shl", "lshr", "ashr",
        ];
        let (operator, left) = (self.dice.one_of(operators), self.operand(Simple::Integer));
        let right = match operator.contains("sh") {
            true => self.up_to(63),
            false => self.value(Simple::Integer),
        };
        self.define(Simple::Integer, format!("{operator} {left}, {right}"));
    }

    /// A literal or a new local, from 0 to `most`.
    fn up_to(&mut self, most: usize) -> String {
        if self.dice.percent(60) {
            return self.dice.between(0, most).to_string();
        }
        let any = self.value(Simple::Integer);
        self.set(format!("and i64 {any}, {most}"))
    }

    fn comparison(&mut self) {
        let simple = self.simple();
        let condition = match simple {
            Simple::Integer => self.dice.one_of(["eq", "ne", "slt", "sle", "sgt", "sge"]),
            _ => self.dice.one_of(["eq", "ne"]),
        };
        let (left, right) = (self.operand(simple), self.value(simple));
        self.define(Simple::Boolean, format!("icmp {condition} {left}, {right}"));
    }

    fn alloca(&mut self) {
        let first = self.operand(Simple::Integer);
        let slot = self.define(Simple::Pointer, "alloca i64".into());
        self.line(format!("store {first}, i64* {slot}"));
    }

    /// Loads from or stores to a pointer that is at hand, or a part of a global.
    fn access(&mut self) {
        let (simple, address) = match self.dice.percent(40) {
            true => (Simple::Integer, self.value(Simple::Pointer)),
            false => self.part_of_global(),
        };
        let ty = simple.text();
        if self.dice.percent(60) {
            self.define(simple, format!("load {ty}, {ty}* {address}"));
            return;
        }
        let value = match simple {
            Simple::Pointer => self.constant(simple),
            _ => self.value(simple),
        };
        self.line(format!("store {ty} {value}, {ty}* {address}"));
    }

    fn part_of_global(&mut self) -> (Simple, String) {
        let n = self.dice.below(self.shapes.len());
        let mut shape = self.shapes[n].clone();
        let mut gep = format!("getelementptr %T{n}, %T{n}* @g{n}, i32 0");
        loop {
            shape = match shape.form {
                Form::Simple(simple) => return (simple, self.set(gep)),
                Form::Struct(mut fields) => {
                    let field = self.dice.below(fields.len());
                    _ = write!(gep, ", i32 {field}");
                    fields.swap_remove(field)
                }
                Form::Array(length, element) => {
                    let (index, ty) = (self.up_to(length - 1), &element.text);
                    // An element is also reached by a first index, from the start of its array.
                    gep = match self.dice.percent(30) {
                        true => {
                            let start = self.set(gep + ", i32 0");
                            format!("getelementptr {ty}, {ty}* {start}, i64 {index}")
                        }
                        false => format!("{gep}, i64 {index}"),
                    };
                    *element
                }
            };
        }
    }

    fn call(&mut self) {
        let Some(callee) = self.dice.pick(&self.callees).cloned() else {
            return;
        };
        let parameters: Vec<_> = callee.parameters.iter().map(|it| it.text()).collect();
        let (name, result) = (&callee.name, result_text(callee.result));
        let ty = format!("{result} ({})*", parameters.join(", "));
        let arguments = self.operands(&callee.parameters);
        let call = match self.dice.below(4) {
            0 | 1 if ty == "i64 (i64, i64)*" => format!("call i64 @ll_check_saved({ty} {name})"),
            0 => {
                let pointer = self.set(format!("bitcast {ty} {name} to {ty}"));
                format!("call {result} {pointer}({arguments})")
            }
            _ => format!("call {result} {name}({arguments})"),
        };
        match callee.result {
            Some(simple) => _ = self.define(simple, call),
            None => self.line(call),
        }
    }

    fn print(&mut self) {
        let number = self.operand(Simple::Integer);
        let text = self.set(format!("call i8* @ll_ltoa({number})"));
        self.line(format!("call void @ll_puts(i8* {text})"));
    }

    fn conditional(&mut self, depth: usize) {
        self.comparison();
        let condition = self.operand(Simple::Boolean);
        let [then, otherwise, end] = ["then", "else", "end"].map(|it| self.fresh(it));
        self.line(format!("br {condition}, label %{then}, label %{otherwise}"));
        for label in [then, otherwise] {
            let outer = self.locals.len();
            self.start_block(&label);
            self.statements(depth);
            self.line(format!("br label %{end}"));
            self.locals.truncate(outer);
        }
        self.start_block(&end);
    }

    fn counted_loop(&mut self, depth: usize) {
        let [top, end] = ["loop", "done"].map(|it| self.fresh(it));
        let counter = self.set("alloca i64".into());
        self.line(format!("store i64 0, i64* {counter}"));
        self.line(format!("br label %{top}"));
        self.start_block(&top);
        let round = self.define(Simple::Integer, format!("load i64, i64* {counter}"));
        self.statements(depth);
        let next = self.set(format!("add i64 {round}, 1"));
        self.line(format!("store i64 {next}, i64* {counter}"));
        let bound = self.dice.between(2, 3);
        let more = self.set(format!("icmp slt i64 {next}, {bound}"));
        self.line(format!("br i1 {more}, label %{top}, label %{end}"));
        self.start_block(&end);
    }

    /// Sets a new local that later instructions may use.
    fn define(&mut self, simple: Simple, operation: String) -> String {
        let name = self.set(operation);
        self.locals.push((simple, name.clone()));
        name
    }

    fn set(&mut self, operation: String) -> String {
        let name = self.fresh("%v");
        self.line(format!("{name} = {operation}"));
        name
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.names_used += 1;
        format!("{stem}{}", self.names_used)
    }

    fn start_block(&mut self, label: &str) {
        self.blocks.push(format!("{label}:\n"));
    }

    fn line(&mut self, instruction: String) {
        if let Some(block) = self.blocks.last_mut() {
            _ = writeln!(block, "  {instruction}");
        }
    }
}

fn result_text(result: Option<Simple>) -> &'static str {
    result.map_or("void", Simple::text)
}
