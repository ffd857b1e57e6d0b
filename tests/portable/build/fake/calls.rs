//! Writes the function that calls one method, with the arguments that a `Probe` holds.

use super::shapes::{Form, Kind, Len, Meaning, Shape, primitive};
use heck::ToSnakeCase;
use test_xml::{Registry, Variable};

/// What a `_strided` method is given. No element has this size.
pub const STRIDE: u64 = 100;

pub fn rust_type(c_type: &str) -> String {
    match (primitive(c_type), c_type.strip_prefix("Vk")) {
        (Some(primitive), _) => primitive,
        (_, Some(name)) => format!("vk::{name}"),
        _ if c_type == "void" => "u8".into(),
        _ => format!("vk::platform::{c_type}"),
    }
}

/// What an array holds, or what an output points at.
pub fn element(param: &Variable) -> String {
    match param.pointers {
        2 => "*mut std::ffi::c_void".into(),
        _ => rust_type(param.ty),
    }
}

/// The plain type that a value has in C's calling convention.
pub fn abi_type(registry: &Registry, ty: &str) -> String {
    match (registry.category(ty), registry.basis(ty)) {
        ("handle", "VK_DEFINE_HANDLE") | ("funcpointer", _) => "usize".into(),
        ("handle", _) => "u64".into(),
        ("enum", _) if ty.contains("FlagBits2") => "u64".into(),
        ("enum", _) => "i32".into(),
        ("bitmask" | "basetype", basis) => abi_type(registry, basis),
        _ => rust_type(ty),
    }
}

/// A number for a parameter, which no other gets. It fills 64 bits where the type has them.
pub fn number(registry: &Registry, position: usize, param: &Variable) -> u64 {
    let high = if abi_type(registry, param.ty) == "u64" { 0xA5 << 56 } else { 0 };
    high + 10 + position as u64
}

pub fn method_name(symbol: &str, form: Form) -> String {
    let name = symbol["vk".len()..].to_snake_case();
    match form {
        Form::Plain => name,
        _ => format!("{name}_{}", format!("{form:?}").to_snake_case()),
    }
}

pub struct Caller<'a> {
    pub registry: &'a Registry<'a>,
    pub symbol: &'a str,
    pub shape: &'a Shape<'a>,
    pub form: Form,
    pub kinds: &'a [Kind],
}

impl Caller<'_> {
    /// Whether the method takes an `Option` here.
    pub fn is_optional(&self, position: usize) -> bool {
        let param = &self.shape.params[position];
        match self.kinds[position] {
            Kind::Text | Kind::Reference | Kind::Slice(Len::Unknown | Len::Member(_)) => {
                param.optional
            }
            // An array on its own is left out by being empty.
            Kind::Slice(len) => {
                param.optional && self.kinds.iter().filter(|k| **k == Kind::Slice(len)).count() > 1
            }
            Kind::Nested(_) => self.symbol == "vkCmdBuildAccelerationStructuresKHR",
            _ => false,
        }
    }

    fn argument(&self, position: usize) -> Option<String> {
        let param = &self.shape.params[position];
        let (ty, at) = (rust_type(param.ty), format!("probe.memory({position})"));
        let (borrow, suffix) = if param.is_const { ("&", "") } else { ("&mut ", "_mut") };
        let len = format!("probe.len({position})");
        let slice = format!("slice::from_raw_parts{suffix}({at} as *mut {ty}, {len})");
        let argument = match self.kinds[position] {
            Kind::Value => {
                let number = number(self.registry, position, param);
                match self.registry.category(param.ty) {
                    "handle" | "enum" | "bitmask" => format!("{ty}::from_raw({number})"),
                    _ => format!("{number}u64 as {ty}"),
                }
            }
            Kind::Bool => format!("probe.flag({position})"),
            Kind::Opaque => format!("{at} as *mut std::ffi::c_void"),
            Kind::Text => format!("probe.text({position})"),
            Kind::Reference => match param.suffix.trim_matches(['[', ']']) {
                "" if param.ty == "VkBaseOutStructure" => {
                    format!("&mut *({at} as *mut vk::MemoryRequirements2)")
                }
                "" => format!("{borrow}*({at} as *mut {ty})"),
                len => format!("&*({at} as *const [{ty}; {len}])"),
            },
            Kind::AnyHandle => {
                format!("vk::Fence::from_raw({})", number(self.registry, position, param))
            }
            Kind::Slice(_) if self.form == Form::Strided && param.node.has_attribute("stride") => {
                format!(
                    "Strided::<{ty}>::from_bytes(slice::from_raw_parts({at}, 8192), {len}, {STRIDE})"
                )
            }
            Kind::Slice(_) => slice,
            Kind::List if self.form.is_into() => slice,
            Kind::Nested(_) if self.shape.is_deferrable => {
                format!("&BuildRanges::new(&vec![&[][..]; {len}])")
            }
            Kind::Nested(_) => format!("&const {{ &[&[] as &[{ty}]; 32] }}[..{len}]"),
            _ => return None,
        };
        Some(match self.is_optional(position) {
            true => format!("if probe.sparse {{ None }} else {{ Some({argument}) }}"),
            false => argument,
        })
    }

    /// The type of what is returned for a parameter, and the code that reports the value `name`.
    fn output(&self, position: usize, name: &str) -> Option<(String, String)> {
        let param = &self.shape.params[position];
        let ty = element(param);
        let report =
            |at: &str, len: &str| format!("probe.output({position}, {at} as *const u8, {len});");
        Some(match (self.kinds[position], self.form) {
            (Kind::Output, _) if param.ty == "VkBool32" => {
                ("bool".into(), format!("probe.outcome.answer = Some({name});"))
            }
            (Kind::Output, _) if matches!(param.ty, "VkInstance" | "VkDevice") => {
                let handle = format!("let {name} = {name}.handle();");
                (
                    param.ty["Vk".len()..].into(),
                    handle + &report(&format!("&raw const {name}"), "1"),
                )
            }
            (Kind::Output, _) => (ty, report(&format!("&raw const {name}"), "1")),
            (Kind::Outputs(_), _) | (Kind::List, Form::Plain | Form::WithStatus) => (
                format!("Vec<{ty}>"),
                report(&format!("{name}.as_ptr()"), &format!("{name}.len()")),
            ),
            (Kind::ListCount, Form::Len | Form::Into | Form::IntoWithStatus) => {
                ("usize".into(), format!("probe.outcome.number = Some({name} as u64);"))
            }
            _ => return None,
        })
    }

    /// The same for the C return value, if it is not a code.
    fn returned(&self) -> Option<(String, String)> {
        let answer = || ("bool".into(), "probe.outcome.answer = Some(value);".into());
        let number = |ty, value| (ty, format!("probe.outcome.number = Some({value} as u64);"));
        match self.shape.returns {
            "VkResult" => self.shape.has(Meaning::Yes).then(answer),
            "void" => None,
            "VkBool32" => Some(answer()),
            "PFN_vkVoidFunction" => {
                Some(number("vk::PFN_vkVoidFunction".into(), "value.map_or(0, |f| f as usize)"))
            }
            ty => Some(number(rust_type(ty), "value")),
        }
    }

    /// Stores the lengths that are members of other arguments.
    fn set_members(&self) -> String {
        let set = |(position, kind): (usize, &Kind)| {
            let (Kind::Slice(Len::Member(outer)) | Kind::Outputs(Len::Member(outer))) = *kind
            else {
                return None;
            };
            let member = self.shape.params[position].len?.split_once("->")?.1.to_snake_case();
            let ty = rust_type(self.shape.params[outer].ty);
            Some(format!("(*(probe.memory({outer}) as *mut {ty})).{member} = MEMBER_LEN as _;\n"))
        };
        self.kinds.iter().enumerate().filter_map(set).collect()
    }

    pub fn write(&self) -> String {
        let Self { shape, form, .. } = *self;
        let positions = || 0..self.kinds.len();
        let mut results = Vec::from_iter(self.returned().map(|r| ("value".to_owned(), r)));
        for position in positions() {
            let name = format!("output{position}");
            results.extend(self.output(position, &name).map(|output| (name, output)));
        }
        if form.has_status() || shape.has(Meaning::Reported) {
            let report = "probe.outcome.status = Some(status);";
            results.push(("status".into(), ("vk::Result".into(), report.into())));
        }

        let name = method_name(self.symbol, form);
        let arguments = Vec::from_iter(positions().filter_map(|p| self.argument(p))).join(", ");
        let mut call = format!("probe.fake.{}.{name}({arguments})", shape.level.to_lowercase());
        if shape.returns == "VkResult" && !(shape.is_batch && form == Form::WithStatus) {
            call = format!("match {call} {{ Ok(ok) => ok, Err(code) => return probe.fail(code) }}");
        }
        let names = Vec::from_iter(results.iter().map(|r| &*r.0)).join(", ");
        let types = Vec::from_iter(results.iter().map(|r| &*r.1.0)).join(", ");
        let reports = Vec::from_iter(results.iter().map(|r| &*r.1.1)).join("\n");
        let members = self.set_members();
        format!(
            "unsafe fn {name}(probe: &mut Probe) {{\n\
             {members}let ({names}): ({types}) = {call};\n{reports}\n}}\n"
        )
    }
}
