//! Writes a syntax tree as text that LLVM and every skeleton read.

use std::fmt::{self, Display, Formatter};

use super::ast::{
    Block, Commas, Constant, Function, Initializer, Instruction, Module, Operand, Operation,
    Terminator, Type, Value,
};

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for (name, ty) in &self.types {
            writeln!(f, "%{} = type {ty}", name.text)?;
        }
        for (name, ty) in &self.externals {
            let name = &name.text;
            match &**ty {
                Type::Function(parameters, result) => {
                    writeln!(f, "declare {result} @{name}({})", Commas(parameters))?;
                }
                _ => writeln!(f, "@{name} = external global {ty}")?,
            }
        }
        for (name, initializer) in &self.globals {
            writeln!(f, "@{} = global {initializer}", name.text)?;
        }
        self.functions.iter().try_for_each(|it| it.fmt(f))
    }
}

impl Display for Initializer {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} ", self.ty)?;
        match &self.value {
            Constant::Simple(value) => value.fmt(f),
            Constant::Array(elements) => write!(f, "[ {} ]", Commas(elements)),
            Constant::Struct(fields) => write!(f, "{{ {} }}", Commas(fields)),
            Constant::Bitcast(pointer, ty) => write!(f, "bitcast ({pointer} to {ty})"),
            Constant::Text(bytes) => {
                f.write_str("c\"")?;
                for &byte in bytes {
                    match byte {
                        b' '..=b'~' if !b"\"\\".contains(&byte) => char::from(byte).fmt(f)?,
                        _ => write!(f, "\\{byte:02X}")?,
                    }
                }
                f.write_str("\"")
            }
        }
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let parameters = self.parameters.iter();
        let parameters = parameters.map(|(ty, name)| format!("{ty} %{}", name.text));
        let parameters: Vec<_> = parameters.collect();
        let (result, name) = (&self.result, &self.name.text);
        writeln!(f, "define {result} @{name}({}) {{", Commas(&parameters))?;
        self.blocks.iter().try_for_each(|block| block.fmt(f))?;
        writeln!(f, "}}")
    }
}

impl Display for Block {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(label) = &self.label {
            writeln!(f, "{}:", label.text)?;
        }
        for instruction in &self.instructions {
            writeln!(f, "  {instruction}")?;
        }
        match &self.terminator {
            Terminator::Return(None) => writeln!(f, "  ret void"),
            Terminator::Return(Some(value)) => writeln!(f, "  ret {value}"),
            Terminator::Jump(target) => writeln!(f, "  br label %{}", target.text),
            Terminator::Branch(condition, then, otherwise) => {
                let (then, otherwise) = (&then.text, &otherwise.text);
                writeln!(f, "  br {condition}, label %{then}, label %{otherwise}")
            }
        }
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(result) = &self.result {
            write!(f, "%{} = ", result.text)?;
        }
        // Operators and conditions are named as they are written.
        let keyword = |it: &dyn fmt::Debug| format!("{it:?}").to_lowercase();
        match &self.operation {
            Operation::Binary(operator, a, b) => {
                write!(f, "{} {a}, {}", keyword(operator), b.value)
            }
            Operation::Compare(condition, a, b) => {
                write!(f, "icmp {} {a}, {}", keyword(condition), b.value)
            }
            Operation::Alloca(ty) => write!(f, "alloca {ty}"),
            Operation::Load(ty, address) => write!(f, "load {ty}, {address}"),
            Operation::Store(value, address) => write!(f, "store {value}, {address}"),
            Operation::Call(result, callee, arguments) => {
                write!(f, "call {result} {}({})", callee.value, Commas(arguments))
            }
            Operation::Bitcast(pointer, ty) => write!(f, "bitcast {pointer} to {ty}"),
            Operation::Gep(ty, base, path) => {
                write!(f, "getelementptr {ty}, {base}")?;
                // LLVM wants the index of a field as an i32.
                path.iter().try_for_each(|index| match index.value {
                    Value::Integer(n) if i32::try_from(n).is_ok() => write!(f, ", i32 {n}"),
                    _ => write!(f, ", {index}"),
                })
            }
        }
    }
}

impl Display for Operand {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} {}", self.ty, self.value)
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Integer(value) => value.fmt(f),
            Self::Global(name) => write!(f, "@{name}"),
            Self::Local(name) => write!(f, "%{name}"),
        }
    }
}
