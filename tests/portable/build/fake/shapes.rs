//! The documented rules by which a command becomes methods, stated a second time.

use test_xml::{Command, Registry, Variable};

/// Pointers that the command reads before it writes, as the specification's text has it.
const IN_OUT: &[(&str, &str)] = &[
    ("vkGetShaderInstrumentationValuesARM", "pMetricBlockCount"),
    ("vkRegisterCustomBorderColorEXT", "pIndex"),
];

/// A `const void*` without a length that points at bytes, and not at something opaque.
const BYTES: &[(&str, &str)] = &[
    ("vkCmdPushDescriptorSetWithTemplate", "pData"),
    ("vkUpdateDescriptorSetWithTemplate", "pData"),
];

/// What a parameter is in one method. A `usize` is the position of another.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Receiver,
    Value,
    Bool,
    /// A pointer to what Vulkan does not define.
    Opaque,
    Text,
    Reference,
    Slice(Len),
    /// A slice of slices.
    Nested(Len),
    /// The length of slices.
    Count,
    Stride(usize),
    /// A handle of any type, and that type.
    AnyHandle,
    HandleType,
    Output,
    Outputs(Len),
    ListCount,
    List,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Len {
    Unknown,
    Param(usize),
    /// A member of that parameter.
    Member(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Done,
    Tolerated,
    Reported,
    Failed,
    Yes,
    No,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    WithStatus,
    Len,
    Into,
    IntoWithStatus,
    Strided,
    ForHandle,
}

impl Form {
    pub fn is_into(self) -> bool {
        matches!(self, Self::Into | Self::IntoWithStatus)
    }

    pub fn has_status(self) -> bool {
        matches!(self, Self::WithStatus | Self::IntoWithStatus)
    }
}

pub struct Shape<'x> {
    pub level: &'static str,
    pub params: Vec<Variable<'x>>,
    pub returns: &'x str,
    /// The codes that it lists.
    pub codes: Vec<(i32, Meaning)>,
    pub is_batch: bool,
    pub is_deferrable: bool,
    pub methods: Vec<(Form, Vec<Kind>)>,
}

impl Shape<'_> {
    pub fn has(&self, meaning: Meaning) -> bool {
        self.codes.iter().any(|code| code.1 == meaning)
    }
}

pub fn of<'x>(registry: &Registry<'x>, command: &Command<'x>) -> Shape<'x> {
    let (proto, params) = (command.proto(), command.params());
    let success = command.codes("successcodes");
    let lists = |code: &str| success.iter().any(|listed| listed.starts_with(code));
    let mut kinds = kinds(registry, proto.name, &params);
    let is_list = kinds.contains(&Kind::List);
    let errors = command.codes("errorcodes").into_iter().map(|code| (code, Meaning::Failed));
    let codes = success.iter().map(|&code| (code, meaning(proto.name, code, is_list)));
    let mut shape = Shape {
        level: match params[0].ty {
            "VkInstance" | "VkPhysicalDevice" => "Instance",
            ty if registry.basis(ty) == "VK_DEFINE_HANDLE" => "Device",
            _ => "Entry",
        },
        returns: proto.ty,
        codes: codes.chain(errors).filter_map(|(c, m)| Some((registry.number(c)?, m))).collect(),
        is_batch: lists("VK_PIPELINE_COMPILE_REQUIRED") || lists("VK_INCOMPATIBLE_SHADER_BINARY"),
        is_deferrable: lists("VK_OPERATION_DEFERRED"),
        methods: Vec::new(),
        params,
    };

    if is_list {
        shape.methods.extend([(Form::Len, kinds.clone()), (Form::Into, kinds.clone())]);
        if lists("VK_INCOMPLETE") {
            shape.methods.push((Form::IntoWithStatus, kinds.clone()));
        }
    } else if let Some(into) = with_callers_buffer(&shape.params, &kinds) {
        // Query results can be wanted after `NOT_READY`, which a returned `Vec` would not survive.
        match lists("VK_NOT_READY") {
            true => {
                kinds = into;
                shape.methods.push((Form::WithStatus, kinds.clone()));
            }
            false => shape.methods.push((Form::Into, into)),
        }
    }
    if shape.is_batch || shape.has(Meaning::Tolerated) {
        shape.methods.push((Form::WithStatus, kinds.clone()));
    }
    if kinds.iter().any(|kind| matches!(kind, Kind::Stride(_))) {
        shape.methods.push((Form::Strided, kinds.clone()));
    }
    for (handle, param) in shape.params.iter().enumerate() {
        let Some(name) = param.node.attribute("objecttype") else { continue };
        let object_type = shape.params.iter().position(|other| other.name == name).unwrap();
        let mut kinds = kinds.clone();
        (kinds[handle], kinds[object_type]) = (Kind::AnyHandle, Kind::HandleType);
        shape.methods.push((Form::ForHandle, kinds));
    }
    shape.methods.insert(0, (Form::Plain, kinds));
    shape
}

fn meaning(command: &str, code: &str, is_list: bool) -> Meaning {
    match (command, code) {
        ("vkGetFenceStatus", "VK_SUCCESS") | (_, "VK_EVENT_SET") => Meaning::Yes,
        ("vkGetFenceStatus", "VK_NOT_READY") | (_, "VK_EVENT_RESET") => Meaning::No,
        (_, "VK_SUCCESS") => Meaning::Done,
        (_, "VK_SUBOPTIMAL_KHR") => Meaning::Tolerated,
        (_, "VK_INCOMPLETE") if is_list => Meaning::Failed,
        ("vkConvertCooperativeVectorMatrixNV", "VK_INCOMPLETE")
        | (_, "VK_TIMEOUT" | "VK_NOT_READY" | "VK_PIPELINE_BINARY_MISSING_KHR")
        | (_, "VK_PIPELINE_COMPILE_REQUIRED" | "VK_PIPELINE_COMPILE_REQUIRED_EXT")
        | (_, "VK_INCOMPATIBLE_SHADER_BINARY_EXT") => Meaning::Failed,
        _ => Meaning::Reported,
    }
}

fn kinds(registry: &Registry, command: &str, params: &[Variable]) -> Vec<Kind> {
    let position = |name: &str| params.iter().position(|param| param.name == name);
    let mut kinds: Vec<Kind> = params.iter().map(|p| kind(registry, command, p, params)).collect();
    if matches!(params[0].ty, "VkInstance" | "VkDevice") {
        kinds[0] = Kind::Receiver;
    }
    for (array, param) in params.iter().enumerate() {
        match (kinds[array], param.len.and_then(position)) {
            (Kind::Slice(_), Some(count)) => kinds[count] = Kind::Count,
            (Kind::List, Some(count)) => kinds[count] = Kind::ListCount,
            _ => {}
        }
        if let Some(stride) = param.node.attribute("stride").and_then(position) {
            kinds[stride] = Kind::Stride(array);
        }
    }
    kinds
}

fn kind(registry: &Registry, command: &str, param: &Variable, params: &[Variable]) -> Kind {
    let position = |name: &str| params.iter().position(|param| param.name == name);
    let is_listed = |list: &[(&str, &str)]| list.contains(&(command, param.name));
    let members = registry.members(param.ty);
    let holds_arrays = members.iter().any(|m| m.pointers == 1 && !m.is_const && m.len.is_some());
    let len = param.len.map(|len| match len.split_once("->") {
        Some((outer, _)) => position(outer).map_or(Len::Unknown, Len::Member),
        None => position(len).map_or(Len::Unknown, Len::Param),
    });
    match (param.pointers, len) {
        (0, _) if !param.suffix.is_empty() => Kind::Reference,
        (0, _) if param.ty == "VkBool32" => Kind::Bool,
        (0, _) => Kind::Value,
        (1, _) if param.ty == "char" => Kind::Text,
        (2, Some(len)) => Kind::Nested(len),
        (2, None) => Kind::Output,
        (_, Some(Len::Param(count))) if params[count].pointers == 1 => Kind::List,
        (_, Some(len)) if param.is_const || holds_arrays => Kind::Slice(len),
        (_, Some(len)) => Kind::Outputs(len),
        _ if param.ty == "void" && (!param.is_const || is_listed(BYTES)) => {
            Kind::Slice(Len::Unknown)
        }
        _ if is_opaque(param.ty) => Kind::Opaque,
        _ if param.is_const || holds_arrays || is_listed(IN_OUT) => Kind::Reference,
        _ if members.first().is_some_and(|first| first.name == "sType") => Kind::Reference,
        _ => Kind::Output,
    }
}

/// Whether a type that is pointed at is neither Vulkan's, a number, nor a platform's handle.
fn is_opaque(ty: &str) -> bool {
    !ty.starts_with("Vk") && primitive(ty).is_none() && !matches!(ty, "HANDLE" | "zx_handle_t")
}

pub fn primitive(ty: &str) -> Option<String> {
    let bits = |prefix| ty.strip_prefix(prefix)?.strip_suffix("_t");
    match ty {
        "int" => Some("std::ffi::c_int".into()),
        "float" => Some("f32".into()),
        "size_t" => Some("usize".into()),
        _ => bits("uint").map(|bits| format!("u{bits}")).or(bits("int").map(|b| format!("i{b}"))),
    }
}

/// The kinds with which the caller supplies a byte output whose size is a parameter.
fn with_callers_buffer(params: &[Variable], kinds: &[Kind]) -> Option<Vec<Kind>> {
    let data = params.iter().position(|param| param.ty == "void" && param.len.is_some())?;
    let Kind::Outputs(len @ Len::Param(size)) = kinds[data] else { return None };
    let mut kinds = kinds.to_vec();
    (kinds[data], kinds[size]) = (Kind::Slice(len), Kind::Count);
    Some(kinds)
}
