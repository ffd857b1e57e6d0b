//! Writes the stubs, and the table that describes each command to the tests.

mod calls;
mod shapes;

use calls::{Caller, STRIDE, abi_type, element, method_name, number, rust_type};
use heck::ToSnakeCase;
use shapes::{Form, Kind, Len, Shape};
use test_xml::{Registry, Variable};

pub fn commands(registry: &Registry) -> String {
    let (mut functions, mut rows) = (String::new(), String::new());
    for (index, (&symbol, command)) in registry.commands.iter().enumerate() {
        let shape = shapes::of(registry, command);
        functions += &stub(registry, index, symbol, &shape);
        let mut methods = Vec::new();
        for &(form, ref kinds) in &shape.methods {
            let caller = Caller { registry, symbol, shape: &shape, form, kinds };
            functions += &caller.write();
            let name = method_name(symbol, form);
            let args = list((0..kinds.len()).map(|position| arg(&caller, position)));
            methods.push(format!(
                "Method {{ name: {name:?}, form: Form::{form:?}, args: {args}, call: {name} }}"
            ));
        }
        let Shape { level, returns, is_batch, .. } = shape;
        let (target, providers) = (command.proto().name, &command.providers);
        let params = Vec::from_iter(shape.params.iter().map(|param| param.name));
        let types = Vec::from_iter(shape.params.iter().map(|param| param.ty));
        let codes = list(shape.codes.iter().map(|(code, m)| format!("({code}, Meaning::{m:?})")));
        rows += &format!(
            "Command {{ symbol: {symbol:?}, target: {target:?}, level: Level::{level}, \
             providers: &{providers:?}, params: &{params:?}, types: &{types:?}, \
             returns: {returns:?}, codes: {codes}, \
             is_batch: {is_batch}, stub: Stub({symbol} as *const ()), methods: {} }},\n",
            list(methods.into_iter())
        );
    }
    format!(
        "{functions}\npub static COMMANDS: &[Command] = &[\n{rows}];\n\
         pub static EXTENSIONS: &[(&str, bool)] = &{:?};\n",
        registry.extensions
    )
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("&[{}]", Vec::from_iter(items).join(", "))
}

/// A function with the C signature, which hands its arguments to the driver as numbers.
fn stub(registry: &Registry, index: usize, symbol: &str, shape: &Shape) -> String {
    let (mut params, mut words) = (String::new(), String::new());
    for (position, param) in shape.params.iter().enumerate() {
        let is_value = param.pointers == 0 && param.suffix.is_empty();
        let ty = if is_value { abi_type(registry, param.ty) } else { "*mut u8".into() };
        params += &format!("a{position}: {ty}, ");
        words += &format!("a{position} as u64, ");
    }
    let call = format!("called({index}, &[{words}])");
    match shape.returns {
        "void" => format!("extern \"system\" fn {symbol}({params}) {{ {call}; }}\n"),
        ty => {
            let ty = abi_type(registry, ty);
            format!("extern \"system\" fn {symbol}({params}) -> {ty} {{ {call} as {ty} }}\n")
        }
    }
}

fn arg(caller: &Caller, position: usize) -> String {
    let (registry, params) = (caller.registry, &caller.shape.params);
    let param = &params[position];
    let optional = caller.is_optional(position);
    let size = |param: &Variable| format!("size_of::<{}>()", rust_type(param.ty));
    let len = |len| match len {
        Len::Unknown => "Len::Unknown".to_owned(),
        Len::Param(count) => format!("Len::Param({count})"),
        Len::Member(outer) => format!("Len::Member({outer})"),
    };
    match caller.kinds[position] {
        Kind::Receiver => "Arg::Receiver".into(),
        Kind::Value | Kind::AnyHandle => {
            format!("Arg::Value({})", number(registry, position, param))
        }
        Kind::HandleType => {
            let fence = ["VK_OBJECT_TYPE_FENCE", "VK_DEBUG_REPORT_OBJECT_TYPE_FENCE_EXT"]
                [usize::from(param.ty != "VkObjectType")];
            format!("Arg::Value({})", registry.number(fence).unwrap())
        }
        Kind::Stride(_) if caller.form == Form::Strided => format!("Arg::Value({STRIDE})"),
        Kind::Stride(array) => format!("Arg::Value({} as u64)", size(&params[array])),
        Kind::Bool => "Arg::Bool".into(),
        Kind::Opaque | Kind::Text | Kind::Reference => {
            format!("Arg::Pointer {{ optional: {optional} }}")
        }
        Kind::Slice(of) => format!("Arg::Slice {{ optional: {optional}, len: {} }}", len(of)),
        Kind::Nested(of) => format!("Arg::Nested {{ optional: {optional}, len: {} }}", len(of)),
        Kind::Count => "Arg::Count".into(),
        Kind::Output => format!("Arg::Output({})", layout(registry, param)),
        Kind::Outputs(of) => format!("Arg::Outputs({}, {})", layout(registry, param), len(of)),
        Kind::ListCount => format!("Arg::ListCount {{ size: {} }}", size(param)),
        Kind::List if caller.form == Form::Len => "Arg::Null".into(),
        Kind::List => format!("Arg::List({})", layout(registry, param)),
    }
}

/// An output's size and `sType`, and a byte of each member that the driver can mark.
fn layout(registry: &Registry, param: &Variable) -> String {
    let (ty, s_type) = (element(param), registry.s_type(param.ty));
    let members = registry.members(param.ty);
    let is_markable = |member: &&Variable| {
        !matches!(member.name, "sType" | "pNext")
            && !member.suffix.starts_with(':')
            && registry.s_type(member.ty).is_none()
    };
    let offset = |m: &Variable| format!("offset_of!({ty}, r#{})", m.name.to_snake_case());
    let marks = match members.is_empty() {
        true => format!("&[0, size_of::<{ty}>() - 1]"),
        false => list(members.iter().filter(is_markable).map(offset)),
    };
    format!("&Element {{ size: size_of::<{ty}>(), s_type: {s_type:?}, marks: {marks} }}")
}
