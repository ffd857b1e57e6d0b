//! What a registry file holds.

use super::cdecl::Declaration;
use super::depends::Depends;
use super::summaries::Summaries;
use crate::error::{Error, Location};

/// One XML file.
#[derive(Debug)]
pub struct Registry {
    /// The root element.
    pub at: Location,
    pub tags: Vec<String>,
    pub types: Vec<Type>,
    pub groups: Vec<EnumGroup>,
    pub commands: Vec<Command>,
    pub providers: Vec<Provider>,
    pub formats: Vec<Format>,
    /// The values of `video.xml` that the video profiles name.
    pub video_values: Vec<Reference>,
    /// The project's own, which the XML does not hold.
    pub summaries: Summaries,
    pub warnings: Vec<Error>,
}

#[derive(Debug)]
pub struct Type {
    pub at: Location,
    pub name: String,
    /// The `requires` or `bitvalues` attribute.
    pub requires: Option<String>,
    pub deprecated: bool,
    pub kind: TypeKind,
}

#[derive(Debug)]
pub enum TypeKind {
    Alias(String),
    /// Defined by a C header that the registry only names.
    External,
    Include,
    /// The C text of a macro.
    Define(String),
    /// The C text of a `typedef` or a forward declaration.
    Base(String),
    Bitmask {
        base: String,
    },
    Handle {
        dispatchable: bool,
        parent: Option<String>,
        object_type: String,
    },
    Enum,
    Callback {
        returns: Declaration,
        params: Vec<Variable>,
    },
    Struct {
        is_union: bool,
        returned_only: bool,
        extends: Vec<String>,
        members: Vec<Variable>,
    },
    /// A category from a later schema: an error only if something needs the type.
    Unknown(String),
}

/// A member or a parameter.
#[derive(Debug)]
pub struct Variable {
    pub at: Location,
    pub decl: Declaration,
    /// `altlen` if there is one, else `len`.
    pub len: Option<String>,
    /// The first entry of `optional`: whether the outermost pointer may be null.
    pub optional: bool,
    pub no_auto_validity: bool,
    /// For a union: the sibling that says which of its members is in use.
    pub selector: Option<String>,
    /// For a member of a union: the selector's values that stand for it.
    pub selection: Vec<String>,
    pub values: Option<String>,
    pub stride: Option<String>,
    /// The sibling that says what type of handle this number is.
    pub object_type: Option<String>,
    pub extern_sync: Option<String>,
    pub deprecated: bool,
    pub comment: Option<String>,
}

impl Variable {
    /// Neither a pointer, nor an array, nor a bitfield.
    pub fn is_single(&self) -> bool {
        let decl = &self.decl;
        decl.pointers.is_empty() && decl.dimensions.is_empty() && decl.bits.is_none()
    }
}

#[derive(Debug)]
pub struct EnumGroup {
    pub at: Location,
    pub name: String,
    pub kind: GroupKind,
    pub values: Vec<Enumerant>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GroupKind {
    Constants,
    Enum,
    Bitmask { bits: u32 },
}

#[derive(Debug)]
pub struct Enumerant {
    pub at: Location,
    pub name: String,
    pub extends: Option<String>,
    pub c_type: Option<String>,
    pub value: EnumValue,
    pub deprecated: bool,
    pub comment: Option<String>,
}

#[derive(Debug, PartialEq)]
pub enum EnumValue {
    /// Only names a value that is defined elsewhere.
    Reference,
    Alias(String),
    /// C text.
    Literal(String),
    /// From `bitpos`, or from `offset` and an extension's number.
    Number(i128),
}

#[derive(Debug)]
pub struct Command {
    pub at: Location,
    pub name: String,
    pub kind: CommandKind,
}

#[derive(Debug)]
pub enum CommandKind {
    Alias(String),
    Defined(Box<Signature>),
}

#[derive(Debug)]
pub struct Signature {
    pub returns: Declaration,
    pub params: Vec<Variable>,
    pub success_codes: Vec<String>,
    pub error_codes: Vec<String>,
    pub queues: Vec<String>,
    pub buffer_levels: Vec<String>,
    pub render_pass: Option<String>,
    pub video_coding: Option<String>,
    /// Prose about objects that need external synchronization and are not parameters.
    pub implicit_sync: Vec<String>,
}

/// A `<feature>` or an enabled `<extension>`.
#[derive(Debug)]
pub struct Provider {
    pub at: Location,
    pub name: String,
    pub kind: ProviderKind,
    pub requires: Vec<Require>,
    pub deprecations: Vec<Deprecation>,
}

#[derive(Debug)]
pub enum ProviderKind {
    Version { major: u32, minor: u32 },
    Extension(Extension),
}

#[derive(Debug)]
pub struct Extension {
    /// `instance` or `device`; absent in `video.xml`.
    pub level: Option<String>,
    pub depends: Option<Depends>,
    pub platform: Option<String>,
    pub provisional: bool,
    pub promoted_to: Option<String>,
    /// From `deprecatedby`, or else `obsoletedby`.
    pub deprecated: Option<Deprecated<String>>,
}

/// What takes the place of an extension that is deprecated.
#[derive(Clone, Debug)]
pub enum Deprecated<T> {
    Outright,
    For(T),
}

impl<T> Deprecated<T> {
    pub fn successor(&self) -> Option<&T> {
        match self {
            Self::Outright => None,
            Self::For(successor) => Some(successor),
        }
    }
}

#[derive(Debug)]
pub struct Require {
    pub at: Location,
    pub depends: Option<Depends>,
    pub types: Vec<Reference>,
    pub commands: Vec<Reference>,
    pub enums: Vec<Enumerant>,
}

#[derive(Debug)]
pub struct Reference {
    pub at: Location,
    pub name: String,
}

#[derive(Debug)]
pub struct Deprecation {
    pub name: String,
    /// The struct, if `name` is that of a feature in one.
    pub owner: Option<String>,
    pub superseded_by: Option<String>,
    /// An anchor in the specification.
    pub explanation: Option<String>,
}

#[derive(Debug)]
pub struct Format {
    pub at: Location,
    pub name: String,
    pub block_size: u32,
    pub block_extent: [u32; 3],
    pub packed: Option<u32>,
    pub compression: Option<String>,
    pub components: Vec<Component>,
    pub planes: Vec<Plane>,
}

#[derive(Debug)]
pub struct Component {
    pub name: String,
    /// `None` in a compressed format.
    pub bits: Option<u32>,
    pub numeric_format: String,
    pub plane: Option<u32>,
}

#[derive(Debug)]
pub struct Plane {
    pub width_divisor: u32,
    pub height_divisor: u32,
    pub compatible: String,
}
