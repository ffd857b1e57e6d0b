//! The fields of structs and unions.

use super::ty::Ty;

pub struct Field {
    pub name: String,
    pub ty: Ty,
    pub kind: FieldKind,
    pub deprecated: bool,
    pub comment: Option<String>,
}

pub enum FieldKind {
    Plain,
    /// A struct, or an array of them, whose default is not all zeros.
    Tagged,
    /// An array of which only the first `count` elements are in use.
    Counted {
        count: String,
    },
    /// A pointer to a C string, and the name of its view.
    CString {
        view: String,
    },
    /// A pointer to an array that a callback receives, and the name of its view.
    Received {
        view: String,
        count: String,
    },
    /// 32 bits that hold C bitfields.
    Bitfields(Vec<Bitfield>),
}

#[derive(Clone)]
pub struct Bitfield {
    pub name: String,
    /// `u32` or a flag type.
    pub ty: Ty,
    pub offset: u32,
    pub width: u32,
    pub comment: Option<String>,
}
