//! The messages are as OCaml 4.13, Java 17, Python 3.11, Node 20, GHC 9.0, Go 1.19, Rust and GCC 12
//! print them.

use super::start_of_crash;

const CRASHES: &str = r#"
Fatal error: exception Match_failure("c.ml", 5, 14)
Fatal error: exception File "p.ml", line 6, characters 14-19: Pattern matching failed
Fatal error: exception File "p.ml", line 7, characters 15-21: Assertion failed
Fatal error: exception Stack overflow
Fatal error: exception Out of memory
Fatal error: exception Division_by_zero
Fatal error: exception Failure("hd")
Fatal error: exception Stdlib.Stack.Empty
Fatal error: exception Sys_error("table: No such file or directory")
Internal error: Not_found
anomaly: Failure("no such field")
java.lang.NegativeArraySizeException: -1
java.nio.file.NoSuchFileException: table
java.lang.IllegalArgumentException: No enum constant Kind.x
java.util.IllegalFormatConversionException: d != java.lang.String
NameError: name 'tpye' is not defined
TypeError: unsupported operand type(s) for +: 'int' and 'str'
TypeError: visit() missing 1 required positional argument: 'n'
Error: 'int' object is not subscriptable
ValueError: not enough values to unpack (expected 2, got 1)
AssertionError
StopIteration
TypeError: Cannot read properties of undefined (reading 'x')
TypeError: node.accept is not a function
ReferenceError: tpye is not defined
RangeError: Maximum call stack size exceeded
AssertionError [ERR_ASSERTION]: false == true
FATAL ERROR: Reached heap limit Allocation failed - JavaScript heap out of memory
oatc: Prelude.head: empty list
oatc: Prelude.!!: index too large
oatc: Prelude.read: no parse
oatc: Prelude.undefined
oatc: Maybe.fromJust: Nothing
oatc: Map.!: given key is not an element in the map
oatc: C.hs:12:86-99: Non-exhaustive patterns in lambda
oatc: C.hs:(11,11)-(16,38): Non-exhaustive patterns in case
oatc: C.hs:15:135-138: Missing field in record construction f
oatc: user error (Pattern match failure in do expression at C.hs:10:3-5)
oatc: No match in record selector f
oatc: Ix{Int}.index: Index (5) out of range ((0,1))
oatc: divide by zero
oatc: <<loop>>
oatc: out of memory
panic: runtime error: index out of range [9] with length 2
panic: interface conversion: interface {} is int, not string
goroutine 1 [running]:
fatal error: all goroutines are asleep - deadlock!
Error: runtime error: invalid memory address or nil pointer dereference
thread 'main' (12728) panicked at r.rs:2:120:
memory allocation of 1125899906842624 bytes failed
Error: Os { code: 2, kind: NotFound, message: "No such file or directory" }
terminate called after throwing an instance of 'std::out_of_range'
Segmentation fault
./oatc: line 2: 12172 Segmentation fault      ./compiler program.oat
oatc: c.cpp:11: void go(std::string): Assertion `0' failed.
free(): double free detected in tcache 2
==12531==ERROR: AddressSanitizer: SEGV on unknown address 0x000000000000
Error: vector::_M_range_check: __n (which is 1) >= this->size() (which is 0)
Error: map::at
Error: stoi
Error: bad optional access
"#;

const REJECTIONS: &str = r#"
Fatal error: exception Typing.Error("x")
Fatal error: exception Failure("lexing: empty token")
Fatal error: exception Typechecker.TypeError("Not_found x")
Exception in thread "main" java.lang.RuntimeException: Variable V_x not declared
TypeError: expected int, not bool
NameError: undeclared variable x
SyntaxError: unexpected token
oatc: type error: x
  error, called at C.hs:14:14 in main:Main
program.c:3:1: fatal error: x is not a function
Error: "type error"
Type error: cannot divide by zero here
"#;

fn is_crash(said: &str) -> bool {
    start_of_crash(said.as_bytes()).is_some()
}

#[test]
fn each_runtime_s_crashes_are_told_from_its_rejections() {
    for (lines, expected) in [(CRASHES, true), (REJECTIONS, false)] {
        for line in lines.trim().lines() {
            assert_eq!(is_crash(&format!("café\n{line}\n")), expected, "{line}");
        }
    }
}

#[test]
fn python_s_own_errors_reject_only_where_they_are_raised() {
    let trace = |source, error| {
        format!(
            "Traceback (most recent call last):\n  File \"c.py\", line 1, in f\n    {source}\n{error}\n"
        )
    };
    let undefined = "NameError: name 'x' is not defined";
    assert!(is_crash(&trace("max([])", "ValueError: an empty sequence")));
    assert!(is_crash(&trace("return x", undefined)));
    assert!(!is_crash(&trace("raise NameError(message)", undefined)));

    let handled = |first| {
        let link = "During handling of the above exception, another exception occurred:";
        let second = trace("raise Unbound(name)", "Unbound: x");
        format!("{}\n{link}\n\n{second}", trace("scope[name]", first))
    };
    assert!(!is_crash(&handled("KeyError: 'x'")));
    assert!(is_crash(&handled("AttributeError: x")));
}

#[test]
fn node_s_own_errors_reject_only_where_they_are_thrown() {
    let trace =
        |source, error| format!("c.js:1\n  {source}\n  ^\n\n{error}\n    at f (c.js:1:3)\n");
    let undefined = "ReferenceError: x is not defined";
    assert!(is_crash(&trace(
        "a = 2",
        "TypeError: Assignment to constant"
    )));
    assert!(is_crash(&trace("throw e", "TypeError [ERR_INVALID_URL]")));
    assert!(is_crash(&trace("return x", undefined)));
    assert!(!is_crash(&trace("throw new ReferenceError(m)", undefined)));
}
