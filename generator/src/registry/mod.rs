//! The registry as it is written, less what is marked for another API. Knows XML and no Rust.

pub mod cdecl;
mod definitions;
pub mod depends;
mod formats;
pub mod input;
mod kept;
pub mod length;
mod providers;
pub mod release;
mod schema;
mod tokens;
mod xml;

use crate::error::{Error, Location, Result};
use cdecl::Declaration;
use depends::Depends;
use input::Source;
use xml::Element;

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
    pub values: Option<String>,
    pub stride: Option<String>,
    pub extern_sync: Option<String>,
    pub deprecated: bool,
    pub comment: Option<String>,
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
    /// `Some("")` if deprecated with no replacement.
    pub deprecated_by: Option<String>,
    pub obsoleted_by: Option<String>,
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

impl Registry {
    pub fn parse(source: &Source) -> Result<Self> {
        let document = xml::Document::parse(source)?;
        let root = document.root();
        if root.tag() != "registry" {
            return Err(root.error(format!(
                "the root element is <{}>, not <registry>: this is not a Vulkan registry",
                root.tag()
            )));
        }
        let warnings = schema::check(root)?;
        let within = |section, tag| root.children(section).flat_map(move |s| s.children(tag));
        let enabled = |extension: &Element| extension.lists_vulkan("supported");
        Ok(Self {
            at: root.at(),
            tags: within("tags", "tag").map(Element::name).collect::<Result<_>>()?,
            types: within("types", "type").map(definitions::parse_type).collect::<Result<_>>()?,
            groups: root.children("enums").map(definitions::parse_group).collect::<Result<_>>()?,
            commands: within("commands", "command")
                .map(definitions::parse_command)
                .collect::<Result<_>>()?,
            providers: (root.children("feature").map(providers::parse_feature))
                .chain(
                    within("extensions", "extension")
                        .filter(enabled)
                        .map(providers::parse_extension),
                )
                .collect::<Result<_>>()?,
            formats: within("formats", "format").map(formats::parse).collect::<Result<_>>()?,
            video_values: (within("videocodecs", "videocodec"))
                .flat_map(|codec| codec.children("videoprofiles"))
                .flat_map(|profiles| profiles.children("videoprofilemember"))
                .flat_map(|member| member.children("videoprofile"))
                .filter_map(|e| Some(Reference { at: e.at(), name: e.string("value")? }))
                .filter(|value| value.name.starts_with("STD_VIDEO_"))
                .collect(),
            warnings,
        })
    }
}

/// Whether `text` can go into Rust code as a name, just as it is.
pub fn is_identifier(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
