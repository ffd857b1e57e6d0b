//! Rust types.

pub use crate::registry::cdecl::Dimension;

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Void,
    Primitive(&'static str),
    /// At the root of the sys crate.
    Named(String),
    /// In the sys crate's `platform` module.
    Platform(String),
    Pointer {
        mutable: bool,
        to: Box<Ty>,
    },
    Array {
        of: Box<Ty>,
        len: Dimension,
    },
    /// A fixed string.
    Text(Dimension),
}

impl Ty {
    /// What a pointer points at or an array holds, where `void` stands for bytes.
    pub fn element(&self) -> Ty {
        match self {
            Ty::Pointer { to, .. } if **to == Ty::Void => Ty::Primitive("u8"),
            Ty::Pointer { to: inner, .. } | Ty::Array { of: inner, .. } => (**inner).clone(),
            _ => self.clone(),
        }
    }

    pub fn is_mut_pointer(&self) -> bool {
        matches!(self, Ty::Pointer { mutable: true, .. })
    }

    pub fn is_void_pointer(&self) -> bool {
        matches!(self, Ty::Pointer { to, .. } if **to == Ty::Void)
    }
}

/// A C function's type.
pub struct Prototype {
    pub params: Vec<(String, Ty)>,
    pub returns: Ty,
}
