//! The abstract syntax of Oat. Version 1 uses a subset of it.

use std::fmt;
use std::rc::Rc;

use crate::{Claim, Span};

pub type Name = Rc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    V1,
    V2,
}

/// A name and where it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bool,
    Ref(RefType),
    Nullable(RefType),
    /// The type of an expression whose premise a mutant has switched off. It fits everywhere, and
    /// no program can write it.
    #[default]
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RefType {
    String,
    Struct(Name),
    Array(Rc<Type>),
    Function(Rc<Signature>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Signature {
    pub params: Vec<Type>,
    pub result: ReturnType,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ReturnType {
    Void,
    Value(Type),
}

/// A type and where it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Written<T> {
    pub ty: T,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    pub decls: Vec<Decl>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Decl {
    Global(Binding),
    Function(Function),
    Struct(Struct),
}

/// `name = value`, in a global, a local or a field of a new struct.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub name: Ident,
    pub value: Expr,
}

/// `ty name`: a parameter, or a field of a struct.
#[derive(Clone, Debug, PartialEq)]
pub struct TypedName {
    pub ty: Written<Type>,
    pub name: Ident,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub result: Written<ReturnType>,
    pub name: Ident,
    pub params: Vec<TypedName>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Struct {
    pub name: Ident,
    pub fields: Vec<TypedName>,
}

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A missing `else` is an empty block, and `else if` a block of one statement.
#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Assign { target: Expr, value: Expr },
    Declare(Binding),
    Return(Option<Expr>),
    Call(Call),
    If(If),
    IfNonNull(IfNonNull),
    While { condition: Expr, body: Block },
    For(For),
}

#[derive(Clone, Debug, PartialEq)]
pub struct If {
    pub condition: Expr,
    pub then: Block,
    pub otherwise: Block,
}

/// `if? (ty name = scrutinee) then else otherwise`
#[derive(Clone, Debug, PartialEq)]
pub struct IfNonNull {
    pub ty: Written<RefType>,
    pub name: Ident,
    pub scrutinee: Expr,
    pub then: Block,
    pub otherwise: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct For {
    pub decls: Vec<Binding>,
    pub condition: Option<Expr>,
    pub step: Option<Box<Stmt>>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Null(Written<RefType>),
    Bool(bool),
    Int(i64),
    String(Rc<[u8]>),
    Var(Name),
    /// The callee of a v1 call. It is looked up among the globals even if a local has its name.
    FunctionName(Name),
    /// `new element[]{items}`
    ArrayLiteral {
        element: Written<Type>,
        items: Vec<Expr>,
    },
    /// `new element[length]`
    ArrayDefault {
        element: Written<Type>,
        length: Box<Expr>,
    },
    ArrayInit(Box<ArrayInit>),
    Index {
        array: Box<Expr>,
        index: Box<Expr>,
    },
    Length(Box<Expr>),
    /// `new name{fields}`, with the fields in written order.
    NewStruct {
        name: Ident,
        fields: Vec<Binding>,
    },
    Field {
        record: Box<Expr>,
        field: Ident,
    },
    Call(Call),
    Unary(UnOp, Box<Expr>),
    Binary(BinOp, Box<Expr>, Box<Expr>),
}

/// A pattern for the expressions that name no place, so that nothing can be assigned to them.
macro_rules! no_place {
    () => {
        ExprKind::Null(_)
            | ExprKind::Bool(_)
            | ExprKind::Int(_)
            | ExprKind::String(_)
            | ExprKind::ArrayLiteral { .. }
            | ExprKind::ArrayDefault { .. }
            | ExprKind::ArrayInit(_)
            | ExprKind::Length(_)
            | ExprKind::NewStruct { .. }
            | ExprKind::Call(_)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
    };
}

pub(super) use no_place;

/// `new element[length]{index -> value}`
#[derive(Clone, Debug, PartialEq)]
pub struct ArrayInit {
    pub element: Written<Type>,
    pub length: Expr,
    pub index: Ident,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub callee: Box<Expr>,
    pub args: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnOp {
    Neg,
    Not,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinOp {
    Mul,
    Add,
    Sub,
    Shl,
    /// `>>`, the logical shift.
    Shr,
    /// `>>>`, the arithmetic shift.
    Sar,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    And,
    Or,
    BitAnd,
    BitOr,
}

impl UnOp {
    pub fn symbol(self) -> &'static str {
        match self {
            UnOp::Neg => "-",
            UnOp::Not => "!",
            UnOp::BitNot => "~",
        }
    }
}

impl BinOp {
    pub fn symbol(self) -> &'static str {
        match self {
            BinOp::Mul => "*",
            BinOp::Add => "+",
            BinOp::Sub => "-",
            BinOp::Shl => "<<",
            BinOp::Shr => ">>",
            BinOp::Sar => ">>>",
            BinOp::Lt => "<",
            BinOp::Le => "<=",
            BinOp::Gt => ">",
            BinOp::Ge => ">=",
            BinOp::Eq => "==",
            BinOp::Ne => "!=",
            BinOp::And => "&",
            BinOp::Or => "|",
            BinOp::BitAnd => "[&]",
            BinOp::BitOr => "[|]",
        }
    }

    /// Higher binds tighter. Every operator is left associative.
    pub fn precedence(self) -> u8 {
        match self {
            BinOp::Mul => 100,
            BinOp::Add | BinOp::Sub => 90,
            BinOp::Shl | BinOp::Shr | BinOp::Sar => 80,
            BinOp::Lt | BinOp::Le | BinOp::Gt | BinOp::Ge => 70,
            BinOp::Eq | BinOp::Ne => 60,
            BinOp::And => 50,
            BinOp::Or => 40,
            BinOp::BitAnd => 30,
            BinOp::BitOr => 20,
        }
    }
}

impl Type {
    pub const STRING: Type = Type::Ref(RefType::String);

    pub fn array(element: Type) -> Type {
        Type::Ref(RefType::Array(Rc::new(element)))
    }

    pub fn function(signature: Signature) -> Type {
        Type::Ref(RefType::Function(Rc::new(signature)))
    }
}

impl Decl {
    pub fn name(&self) -> &Ident {
        match self {
            Decl::Global(Binding { name, .. })
            | Decl::Function(Function { name, .. })
            | Decl::Struct(Struct { name, .. }) => name,
        }
    }
}

impl Function {
    pub fn signature(&self) -> Signature {
        Signature {
            params: self.params.iter().map(|p| p.ty.ty.clone()).collect(),
            result: self.result.ty.clone(),
        }
    }
}

impl Program {
    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.decls.iter().filter_map(|decl| match decl {
            Decl::Function(function) => Some(function),
            Decl::Global(_) | Decl::Struct(_) => None,
        })
    }

    pub fn globals(&self) -> impl Iterator<Item = &Binding> {
        self.decls.iter().filter_map(|decl| match decl {
            Decl::Global(global) => Some(global),
            Decl::Function(_) | Decl::Struct(_) => None,
        })
    }

    pub fn structs(&self) -> impl Iterator<Item = &Struct> {
        self.decls.iter().filter_map(|decl| match decl {
            Decl::Struct(declared) => Some(declared),
            Decl::Global(_) | Decl::Function(_) => None,
        })
    }
}

impl Binding {
    pub fn span(&self) -> Span {
        self.name.span.to(self.value.span)
    }
}

impl Decl {
    /// How a derivation names it.
    pub fn claim(&self) -> Option<Claim> {
        match self {
            Decl::Global(it) => Claim::quoting("global ", it.span(), ""),
            Decl::Function(it) => Claim::quoting("function ", it.name.span, ""),
            Decl::Struct(it) => Claim::quoting("struct ", it.name.span, ""),
        }
    }
}

/// Types are shown as source text.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Int => f.write_str("int"),
            Type::Bool => f.write_str("bool"),
            Type::Ref(referent) => write!(f, "{referent}"),
            Type::Nullable(function @ RefType::Function(_)) => write!(f, "({function})?"),
            Type::Nullable(referent) => write!(f, "{referent}?"),
            Type::Unknown => f.write_str("_"),
        }
    }
}

impl fmt::Display for RefType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            RefType::String => f.write_str("string"),
            RefType::Struct(name) => f.write_str(name),
            RefType::Array(element) => match &**element {
                Type::Ref(function @ RefType::Function(_)) => write!(f, "({function})[]"),
                element => write!(f, "{element}[]"),
            },
            RefType::Function(signature) => {
                f.write_str("(")?;
                for (i, param) in signature.params.iter().enumerate() {
                    let separator = if i == 0 { "" } else { ", " };
                    write!(f, "{separator}{param}")?;
                }
                write!(f, ") -> {}", signature.result)
            }
        }
    }
}

impl fmt::Display for ReturnType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            ReturnType::Void => f.write_str("void"),
            ReturnType::Value(ty) => write!(f, "{ty}"),
        }
    }
}
