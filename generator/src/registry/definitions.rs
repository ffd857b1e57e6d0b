//! Reads `<type>`, `<enums>` and `<command>`.

use super::cdecl;
use super::data::{
    Command, CommandKind, EnumGroup, EnumValue, Enumerant, GroupKind, Signature, Type, TypeKind,
    Variable,
};
use super::xml::Element;
use crate::error::Result;

/// The most members of a struct or parameters of a function. The registry's most is 106.
const MAX_VARIABLES: usize = 1024;

pub fn parse_type(element: Element) -> Result<Type> {
    let category = element.get("category");
    let name = match category {
        Some("include") => element.required("name")?.to_owned(),
        Some("funcpointer") if element.get("alias").is_none() => callback_proto(element)?.name()?,
        _ => element.name()?,
    };
    let kind = match (element.string("alias"), category) {
        (Some(target), _) => TypeKind::Alias(target),
        (_, None) => TypeKind::External,
        (_, Some("include")) => TypeKind::Include,
        (_, Some("define")) => TypeKind::Define(element.text()),
        (_, Some("basetype")) => TypeKind::Base(element.text()),
        (_, Some("bitmask")) => TypeKind::Bitmask { base: element.child("type")?.text() },
        (_, Some("enum")) => TypeKind::Enum,
        (_, Some("handle")) => TypeKind::Handle {
            dispatchable: match element.child("type")?.text().as_str() {
                "VK_DEFINE_HANDLE" => true,
                "VK_DEFINE_NON_DISPATCHABLE_HANDLE" => false,
                other => return Err(element.error(format!("{name}: unknown handle kind {other}"))),
            },
            parent: element.string("parent"),
            object_type: element.required("objtypeenum")?.to_owned(),
        },
        (_, Some("funcpointer")) => TypeKind::Callback {
            returns: declaration(callback_proto(element)?, &name)?,
            params: variables(element, "param", &name)?,
        },
        (_, Some(category @ ("struct" | "union"))) => TypeKind::Struct {
            is_union: category == "union",
            returned_only: element.flag("returnedonly"),
            extends: element.list("structextends"),
            members: variables(element, "member", &name)?,
        },
        (_, Some(other)) => TypeKind::Unknown(other.to_owned()),
    };
    let requires = element.string("bitvalues").or_else(|| element.string("requires"));
    let deprecated = element.get("deprecated").is_some();
    Ok(Type { at: element.at(), name, requires, deprecated, kind })
}

fn callback_proto(element: Element) -> Result<Element> {
    element.child("proto").map_err(|_| {
        element.error(
            "the registry's schema is too old: this function pointer type has no <proto>. \
             Use release 1.4.343 or later",
        )
    })
}

fn declaration(element: Element, owner: &str) -> Result<cdecl::Declaration> {
    let text = element.text();
    cdecl::parse(&text).map_err(|cause| {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        element.error(format!("{owner}: cannot read the C declaration `{text}`: {cause}"))
    })
}

fn variables(parent: Element, tag: &'static str, owner: &str) -> Result<Vec<Variable>> {
    let variable = |element: Element| {
        Ok(Variable {
            at: element.at(),
            decl: declaration(element, owner)?,
            len: element.string("altlen").or_else(|| element.string("len")),
            optional: element.flag("optional"),
            no_auto_validity: element.flag("noautovalidity"),
            selector: element.string("selector"),
            selection: element.list("selection"),
            values: element.string("values"),
            stride: element.string("stride"),
            object_type: element.string("objecttype"),
            extern_sync: element.string("externsync"),
            deprecated: element.get("deprecated").is_some(),
            comment: element.children("comment").next().map(Element::text),
        })
    };
    if let Some(extra) = parent.children(tag).nth(MAX_VARIABLES) {
        return Err(extra.error(format!("{owner}: over the limit of {MAX_VARIABLES} <{tag}>s")));
    }
    parent.children(tag).map(variable).collect()
}

pub fn parse_group(element: Element) -> Result<EnumGroup> {
    let name = element.required("name")?.to_owned();
    let kind = match (element.get("type"), element.optional_number("bitwidth")?) {
        (Some("constants") | None, None) => GroupKind::Constants,
        (Some("enum"), None | Some(32)) => GroupKind::Enum,
        (Some("bitmask"), None) => GroupKind::Bitmask { bits: 32 },
        (Some("bitmask"), Some(bits @ (32 | 64))) => GroupKind::Bitmask { bits },
        _ => return Err(element.error(format!("{name}: unknown `type` or `bitwidth`"))),
    };
    let values =
        element.children("enum").map(|e| parse_enumerant(e, None)).collect::<Result<_>>()?;
    Ok(EnumGroup { at: element.at(), name, kind, values })
}

/// `extension` is the number of the extension that the element stands in.
pub fn parse_enumerant(element: Element, extension: Option<u32>) -> Result<Enumerant> {
    let name = element.name()?;
    let value = if let Some(target) = element.string("alias") {
        EnumValue::Alias(target)
    } else if let Some(text) = element.string("value") {
        EnumValue::Literal(text)
    } else if let Some(position) = element.optional_number("bitpos")? {
        if position >= 64 {
            return Err(element.error(format!("{name}: bit {position} fits no flag type")));
        }
        EnumValue::Number(1 << position)
    } else if let Some(offset) = element.optional_number("offset")? {
        let number = (element.optional_number("extnumber")?.or(extension))
            .ok_or_else(|| element.error(format!("{name}: `offset` needs an `extnumber`")))?;
        let value = 1_000_000_000 + (i128::from(number) - 1) * 1000 + i128::from(offset);
        EnumValue::Number(match element.get("dir") {
            None => value,
            Some("-") => -value,
            Some(other) => return Err(element.error(format!("{name}: unknown `dir=\"{other}\"`"))),
        })
    } else {
        EnumValue::Reference
    };
    Ok(Enumerant {
        at: element.at(),
        name,
        extends: element.string("extends"),
        c_type: element.string("type"),
        value,
        deprecated: element.get("deprecated").is_some(),
        comment: element.string("comment"),
    })
}

pub fn parse_command(element: Element) -> Result<Command> {
    let at = element.at();
    if let Some(target) = element.string("alias") {
        return Ok(Command { at, name: element.name()?, kind: CommandKind::Alias(target) });
    }
    let proto = element.child("proto")?;
    let name = proto.name()?;
    let implicit = element.children("implicitexternsyncparams");
    let signature = Signature {
        returns: declaration(proto, &name)?,
        params: variables(element, "param", &name)?,
        success_codes: element.list("successcodes"),
        error_codes: element.list("errorcodes"),
        queues: element.list("queues"),
        buffer_levels: element.list("cmdbufferlevel"),
        render_pass: element.string("renderpass"),
        video_coding: element.string("videocoding"),
        implicit_sync: implicit.flat_map(|e| e.children("param")).map(prose).collect(),
    };
    Ok(Command { at, name, kind: CommandKind::Defined(Box::new(signature)) })
}

/// An element's text without AsciiDoc's conditionals, whose content holds with all extensions.
fn prose(element: Element) -> String {
    let is_directive =
        |line: &str| ["ifdef::", "endif::"].iter().any(|d| line.trim().starts_with(d));
    element.text().lines().filter(|line| !is_directive(line)).collect::<Vec<_>>().join("\n")
}
