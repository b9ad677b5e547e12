//! The one definition of a crash, for every profile that does not give its own.
//!
//! Compilers often reject a program by raising an exception, and Java, Python, Node and Haskell exit
//! with 1 either way. So a crash is told by the errors that nobody raises on purpose.
//!
//! The patterns are of bytes, since a Unicode `\b` makes the search of any text that is not ASCII
//! a hundred times as slow.

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};

const UNINTENDED: &str = r#"(?mx-u)
  # Java and C#, whether the exception escapes or its name is printed
    \b( NullPointer | ClassCast | \w*IndexOutOfBounds | EmptyStack | ConcurrentModification
      | NumberFormat | NegativeArraySize | ArrayStore | ClassNotFound
      | NullReference | (Index|Argument)OutOfRange | KeyNotFound | InvalidCast | OutOfMemory
      )Exception\b
  | \b(StackOverflow|OutOfMemory|NoClassDefFound|UnsupportedClassVersion)Error\b
  | \bjava\.(lang|util|io|nio\.file)\.
        ( Arithmetic | NoSuch | UnsupportedOperation | FileNotFound | Assertion | AbstractMethod
        | ExceptionInInitializer | IllegalFormat | MissingFormat | UnknownFormat | MatchException
        | InputMismatch )
  | \b(kotlin|scala)\.(NotImplemented|Match|NoWhenBranch|UninitializedProperty)
  | ^Error:\ (Could\ not\ (find\ or\ load|create\ the\ Java)|LinkageError)
  | ^Error:\ Unable\ to\ (access\ jarfile|initialize\ main)
  | ^Error\ occurred\ during\ initialization\ of
  | ^\#\ A\ fatal\ error\ has\ been\ detected\ by\ the\ Java
  # Java and C#, where only the exception's message is printed
  | \bbecause\ .*\ is\ null$
  | \b(Index|Range)\ .*\ out\ of\ bounds\ for\ length\ \d
  | \bString\ index\ out\ of\ range
  | \bcannot\ be\ cast\ to\ class\b
  | \bNo\ enum\ constant\b
  | \bObject\ reference\ not\ set\ to\b
  # Python. The errors of the second kind follow the line of source that caused them.
  | ^( (Attribute | Index | Key | Recursion | UnboundLocal | ZeroDivision | Import | ModuleNotFound
       | Memory | NotImplemented | Assertion | FileNotFound | Overflow | Unicode\w+ )Error
     | StopIteration )\b
  | ^\ {4}.*\n(Name|Type|Value|Syntax|Indentation|Tab)Error\b
  | ^NameError:\ name\ '\w+'\ is\ not\ defined
  | ^TypeError:\ (unsupported\ operand\ type\(s\)|can\ only\ concatenate|unhashable\ type)
  | \b(not\ supported\ between\ instances|indices\ must\ be\ integers|has\ no\ len\(\))
  | 'NoneType'\ object
  | '\w+'\ object\ (is\ not\ (callable|iterable|subscriptable)|has\ no\ attribute)
  | \(\)\ (missing\ \d+\ required|takes\ \d+)\ positional\ argument
  | \b(list|string|tuple)\ index\ out\ of\ range
  | \bvalues\ to\ unpack\ \(expected
  | \binvalid\ literal\ for\ int\(\)
  | \bmaximum\ recursion\ depth\ exceeded
  # Node, which points at the source likewise
  | ^[\ \t]*\^+\n\n?(Type|Reference|Range|Syntax)Error\b
  | ^ReferenceError:\ \S+\ is\ not\ defined$
  | ^TypeError(:\ \S+\ is\ not\ (a\ function|a\ constructor|iterable)|\ \[ERR_)
  | \bCannot\ (read|set|destructure)\ propert(y|ies)\ .*\b(undefined|null)\b
  | \bMaximum\ call\ stack\ size\ exceeded
  | \bENOENT:\ no\ such\ file
  | \bJavaScript\ heap\ out\ of\ memory
  # OCaml, which words some exceptions once Printexc is linked, and a driver that catches them all
  | (^Fatal\ error:\ exception:?|(?i:error|exception|failed):)\s+(Stdlib\.)?
        ( (Not_found|Match_failure|Assert_failure|Invalid_argument|Stack_overflow|Out_of_memory
          |Division_by_zero|Sys_error|Undefined_recursive_module|(Stack|Queue)\.Empty
          |CamlinternalLazy\.Undefined)\b
        | Stack\ overflow | Out\ of\ memory
        | Failure\("(hd"|tl"|nth"|(?i:todo|unimplemented|not\ implemented)) )
  | \bcharacters\ \d+-\d+:\ (Pattern\ matching\ failed|Assertion\ failed|Undefined\ recursive)
  | ^Fatal\ error:\ (out\ of|not\ enough)\ memory
  | ^[Aa]nomaly:
  # Haskell
  | \bPrelude\.[\w.!]+(:\ \w|$)
  | \bMaybe\.fromJust:\ Nothing
  | \b(error|undefined|assert),\ called\ at\ (libraries/|.*\ in\ (base|containers|ghc-internal)\b)
  | \bMap\.!:\ given\ key
  | \d\)?:\ (Non-exhaustive\ (patterns|guards)|Irrefutable\ pattern|No\ instance\ nor\ default
            |Missing\ field\ in\ record)
  | \bPattern\ match\ failure\ in\b
  | ^\S+:\ ( No\ match\ in\ record\ selector | Ix\{\w+\}\.index | Error\ in\ array\ index
           | (divide\ by\ zero|<<loop>>|stack\ overflow|out\ of\ memory|Assertion\ failed)$
           | Heap\ exhausted | Stack\ space\ overflow | .*:\ openFile:\ does\ not\ exist )
  # Rust and Go, in which a panic is no way to report an error
  | ^thread\ '[^'\n]*'\ (\(\d+\)\ )?(panicked\ at|has\ overflowed)
  | ^memory\ allocation\ of\ \d+\ bytes\ failed
  | ^Error:\ Os\ \{\ code:
  | ^panic:\ (runtime\ error|interface\ conversion|assignment\ to\ entry)
  | ^goroutine\ \d+\ .*\[.*\]:$
  | ^fatal\ error:\ (stack\ overflow|all\ goroutines|runtime:|concurrent\ map|out\ of\ memory)
  | \bruntime\ error:\ (invalid\ memory\ address|index\ out\ of\ range|slice\ bounds)
  # C and C++, where a script hides the signal or a handler catches the exception
  | ^terminate\ called\b
  | \b(Segmentation\ fault|Illegal\ instruction|Bus\ error|Floating\ point\ exception)($|\ +[(./"$])
  | :\ Assertion\ [`'].*'\ failed\.$
  | ^(free|malloc|realloc|munmap_chunk)\(\):\  | ^double\ free\ or\ corruption
  | \bstack\ smashing\ detected
  | \bERROR:\ (Address|UndefinedBehavior)Sanitizer:
  | ::_M_range_check\b | \b(map|unordered_map|_Map_base)::at$ | \bsto(i|ll?|d)$ | \bbasic_string(::\w+)?:\ \w
  | \bstd::(bad_\w+|get:\ wrong\ index) | \bbad(\ optional\ access|_function_call|\ any_cast)$
"#;

/// What looks like a crash and is none.
const ON_PURPOSE: &str = r#"(?mx-u)
  # A failed look-up in Python, which a handler turns into the compiler's own error
    ^Traceback\ .*\n(\ .*\n)*(KeyError|IndexError|ValueError|StopIteration)\b.*\n
    \n(During\ handling\ of|The\ above\ exception\ was)
  # The names that suit a compiler's errors too, on a line that raises them
  | ^\ {4}(.*[\ :])?raise\b.*\n(\ {4}.*\n|\ \ File\ .*\d\n)*(Name|Type|Value|Syntax)Error\b.*
  | ^.*\b(throw\b|Error\(|super\().*\n[\ \t]*\^+\n\n?(Type|Reference|Range|Syntax)Error:.*
"#;

/// A line that names an error in the program. It is no line of a trace, which is indented, and no
/// heading for whatever went wrong, which ends in a colon.
pub(crate) const REPORTED_ERROR: &str = concat!(
    r"(?im-u)^(\S.*)?((type|syntax|scope|semantic|lexical|pars[a-z]+) ?error\b",
    r"|undeclared|not declared|exception: \w)(.*[^:\s])?$"
);

/// How a runtime that was told the memory limit says that it has reached it.
const HEAP_IS_FULL: &str = r"(?x-u)
    OutOfMemoryError:\ (Java\ heap\ space|GC\ overhead)
  | JavaScript\ heap\ out\ of\ memory
  | System\.OutOfMemoryException
";

pub(super) fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// Where the line starts that holds the first sign of a crash.
pub(super) fn start_of_crash(messages: &[u8]) -> Option<usize> {
    static CRASH: LazyLock<Regex> = LazyLock::new(|| compiled(UNINTENDED));
    static EXCUSED: LazyLock<Regex> = LazyLock::new(|| compiled(ON_PURPOSE));
    if messages.is_empty() || !CRASH.is_match(messages) {
        return None;
    }
    let blank = |excused: &Captures| vec![b'-'; excused[0].len()];
    let sign = CRASH.find(&EXCUSED.replace_all(messages, blank))?.start();
    Some(start_of_line(messages, sign))
}

pub(crate) fn shows_crash(messages: &[u8]) -> bool {
    start_of_crash(messages).is_some()
}

pub(crate) fn start_of_line(text: &[u8], within: usize) -> usize {
    memchr::memrchr(b'\n', &text[..within]).map_or(0, |end| end + 1)
}

/// Whether the `streams` name an error in the program, before any crash that they show.
pub(crate) fn reports_error(streams: &[&[u8]]) -> bool {
    static REPORT: LazyLock<Regex> = LazyLock::new(|| compiled(REPORTED_ERROR));
    is_preceded_by(&REPORT, streams, start_of_crash)
}

/// Whether one of the `streams` has the `error` ahead of its own first sign of a crash.
pub(super) fn is_preceded_by(
    error: &Regex,
    streams: &[&[u8]],
    start_of_crash: impl Fn(&[u8]) -> Option<usize>,
) -> bool {
    let has_error = |said: &&[u8]| {
        let (before, crash) = said.split_at(start_of_crash(said).unwrap_or(said.len()));
        // Java prints the cause of an exception after it.
        !crash.starts_with(b"Caused by: ") && error.is_match(before)
    };
    streams.iter().any(has_error)
}

/// Whether the messages have OCaml's `failwith`, or own up to a fault of the compiler. A profile may
/// take that for a rejection, but it never shows that one was meant.
pub(crate) fn admits_failure(messages: &[u8]) -> bool {
    const ADMISSION: &str = r"(?mx-u) ^Fatal\ error:\ exception:?\ (Stdlib\.)?\(?Failure
        | (?i: internal\ (compiler\ )?error | not\ (yet\ )?implemented | unimplemented )";
    static FAILURE: LazyLock<Regex> = LazyLock::new(|| compiled(ADMISSION));
    FAILURE.is_match(messages)
}

pub(crate) fn heap_is_full(messages: &[u8]) -> bool {
    static FULL: LazyLock<Regex> = LazyLock::new(|| compiled(HEAP_IS_FULL));
    FULL.is_match(messages)
}
