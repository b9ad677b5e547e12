//! The eight built-in functions.

use super::heap::{Text, Value};
use super::machine::Machine;
use super::stop::{Fault, Ran, Stop};
use crate::oat::builtins::Builtin;

/// How many bytes of a string cost as much as one array slot.
const BYTES_PER_STEP: usize = 8;

impl Machine<'_> {
    pub(super) fn call_builtin(&mut self, builtin: Builtin, arguments: &[Value]) -> Ran<Value> {
        match (builtin, arguments) {
            (Builtin::ArrayOfString, &[string]) => self.array_of_string(string),
            (Builtin::StringOfArray, &[array]) => self.string_of_array(array),
            (Builtin::LengthOfString, &[string]) => {
                Ok(Value::Int(self.text(string)?.length.into()))
            }
            (Builtin::StringOfInt, &[Value::Int(number)]) => {
                self.new_string(number.to_string().as_bytes())
            }
            (Builtin::StringCat, &[left, right]) => {
                let [left, right] = [self.text(left)?, self.text(right)?];
                (self.heap).check_room(left.length as usize + right.length as usize)?;
                self.new_string(&[self.heap.bytes(left), self.heap.bytes(right)].concat())
            }
            (Builtin::PrintString, &[string]) => {
                let text = self.text(string)?;
                let bytes = self.heap.bytes(text).to_vec();
                self.print(&bytes)
            }
            (Builtin::PrintInt, &[Value::Int(number)]) => self.print(number.to_string().as_bytes()),
            (Builtin::PrintBool, &[Value::Int(truth)]) => {
                self.print(if truth & 1 == 1 { b"true" } else { b"false" })
            }
            _ => Err(Fault::IllTyped.into()),
        }
    }

    /// Bytes are signed.
    fn array_of_string(&mut self, string: Value) -> Ran<Value> {
        let text = self.text(string)?;
        let array = self.new_array(text.length.into(), Value::Null)?;
        for (i, cell) in array.elements()?.enumerate() {
            let byte = self.heap.bytes(text)[i].cast_signed();
            self.heap.cells[cell as usize] = Value::Int(byte.into());
        }
        Ok(array)
    }

    /// Only the low byte of an element counts.
    fn string_of_array(&mut self, array: Value) -> Ran<Value> {
        let bytes = array
            .elements()?
            .map(|cell| match self.load(cell).int()? as u8 {
                0 => Err(Fault::ZeroByte.into()),
                byte => Ok(byte),
            });
        let bytes = bytes.collect::<Ran<Vec<u8>>>()?;
        self.new_string(&bytes)
    }

    /// A string whose contents are about to be used.
    fn text(&mut self, string: Value) -> Ran<Text> {
        let text = string.text()?;
        if let Some(watch) = &mut self.watch {
            watch.use_string(text);
        }
        Ok(text)
    }

    pub(super) fn new_string(&mut self, bytes: &[u8]) -> Ran<Value> {
        self.spend(bytes.len().div_ceil(BYTES_PER_STEP))?;
        self.heap.new_string(bytes).map(Value::String)
    }

    fn print(&mut self, bytes: &[u8]) -> Ran<Value> {
        self.spend(bytes.len() / BYTES_PER_STEP)?;
        if !bytes.is_empty() && self.watch.as_mut().is_none_or(|watch| watch.print()) {
            let written = self.stdout.write_all(bytes);
            written.map_err(|_| Stop::OutputRefused)?;
        }
        Ok(Value::Null)
    }
}
