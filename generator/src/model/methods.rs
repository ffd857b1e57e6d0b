//! Decides which methods a command becomes, and what each does with every parameter.

use super::context::{Class, Context, object_type_of};
use super::names;
use super::outcomes::Codes;
use super::overrides::Fix;
use crate::error::Result;
use crate::registry::{Command, Signature, Type, TypeKind};

pub struct Method {
    pub form: Form,
    /// For each C parameter.
    pub roles: Vec<Role>,
    pub finish: Finish,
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
    pub fn suffix(self) -> &'static str {
        match self {
            Form::Plain => "",
            Form::WithStatus => "_with_status",
            Form::Len => "_len",
            Form::Into => "_into",
            Form::IntoWithStatus => "_into_with_status",
            Form::Strided => "_strided",
            Form::ForHandle => "_for_handle",
        }
    }
}

/// What a method does with one C parameter. A `usize` is the position of another.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// The instance or device, which is `self`.
    Receiver,
    /// Passed on as it is. For a pointer, that means that it is opaque.
    Value,
    Bool,
    Ref {
        mutable: bool,
        optional: bool,
    },
    /// An output that may be any struct with an `sType`.
    AnyStruct,
    CStr {
        optional: bool,
    },
    FixedArray,
    Slice {
        mutable: bool,
        optional: bool,
        check: Check,
    },
    /// One slice for each build info. If the driver has `kept` them, the caller owns the pointers.
    PerGeometry {
        infos: usize,
        optional: bool,
        kept: bool,
    },
    /// An array, with its length and its stride.
    Strided,
    /// The number of a handle of any type.
    AnyHandle,
    LenOf(usize),
    StrideOf(usize),
    /// The type of that handle. If `converted`, as another enum than `ObjectType`.
    TypeOfHandle {
        converted: bool,
    },
    Output,
    OutputBool,
    OutputVec(Size),
    /// The count of a count-then-fill.
    FillCount,
    /// An array of a count-then-fill.
    Fill,
    /// A count that is returned. It starts as the length of that slice, or as 0.
    ReturnedLen(Option<usize>),
    Null,
}

/// What a slice's length is checked against.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    None,
    Equals(Size),
    /// At least one bit for each that this flag parameter's number stands for, in words this wide.
    Bits(usize, u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Size {
    Param(usize),
    Slice(usize),
    Member(usize, String),
}

/// How the C return value and the outputs become the method's result.
#[derive(Clone, Debug, PartialEq)]
pub enum Finish {
    /// The command returns nothing.
    Outputs,
    Value,
    Bool,
    /// `Ok(outputs)` for `SUCCESS` and these codes.
    Check(Vec<String>),
    /// `Ok((outputs, code))` for `SUCCESS` and these codes.
    Report(Vec<String>),
    /// `Ok(true)` and `Ok(false)` for these codes.
    Answer([String; 2]),
    /// `(outputs, code)` for any code.
    Always,
    /// Calls the twin, and this method on each survivor unless the code is `SUCCESS` or reported.
    Batch {
        destroy: String,
        allocator: usize,
        reported: Vec<String>,
    },
    /// Hands the new handle, and the parameters that describe it, to a hand-written method.
    Wrap {
        wrapper: &'static str,
        method: &'static str,
    },
}

impl Method {
    /// Whether the result code is returned beside the outputs.
    pub fn reports(&self) -> bool {
        match &self.finish {
            Finish::Report(_) | Finish::Always => true,
            Finish::Batch { reported, .. } => !reported.is_empty(),
            _ => false,
        }
    }

    pub fn positions(&self, wanted: impl Fn(&Role) -> bool) -> Vec<usize> {
        (0..self.roles.len()).filter(|&position| wanted(&self.roles[position])).collect()
    }
}

pub(super) fn build(
    cx: &Context,
    command: &Command,
    signature: &Signature,
    roles: Vec<Role>,
    codes: &Codes,
) -> Result<Vec<Method>> {
    let unknown = |why| Err(command.at.error(format!("{}: cannot bind it: {why}", command.name)));
    let fix = cx.overrides.of(&command.name);
    let is_bytes = |position: usize| signature.params[position].decl.base == "void";
    let mut plain = Method { form: Form::Plain, roles, finish: Finish::Outputs };
    let fills = plain.positions(|role| *role == Role::Fill);

    // In a count-then-fill, `INCOMPLETE` is retried and then an error.
    let is_reported = |code: &&String| fills.is_empty() || *code != "INCOMPLETE";
    let reported: Vec<String> = codes.reported.iter().filter(is_reported).cloned().collect();
    let all_ok = [&codes.tolerated[..], &reported].concat();
    plain.finish = match (&*signature.returns.base, &signature.returns.pointers[..], fix) {
        ("VkResult", [], Some(Fix::Wraps { wrapper, method })) if all_ok.is_empty() => {
            Finish::Wrap { wrapper, method }
        }
        (_, _, Some(Fix::Wraps { .. })) => return unknown("it has a new success code"),
        ("VkResult", [], _) => match &codes.answers {
            Some(_) if !plain.positions(is_output).is_empty() => {
                return unknown("it answers a question and has outputs");
            }
            Some(answers) => Finish::Answer(answers.clone()),
            None if reported.is_empty() => Finish::Check(all_ok.clone()),
            None => Finish::Report(all_ok.clone()),
        },
        ("void", [], _) => Finish::Outputs,
        _ if !fills.is_empty() => return unknown("it is a count-then-fill that returns a value"),
        ("VkBool32", [], _) => Finish::Bool,
        _ => Finish::Value,
    };

    let mut others = Vec::new();
    let variant = |form, roles| Method { form, roles, finish: plain.finish.clone() };
    if let Some(&first) = fills.first() {
        let counts = plain.positions(|role| *role == Role::FillCount).len();
        if counts > 1
            || fills.len() > 2
            || fills.len() == 2 && (fills.iter().any(|&i| is_bytes(i)) || fix.is_some())
        {
            return unknown("it fills more arrays than the helpers can");
        }
        others.push(variant(Form::Len, len_roles(&plain.roles)));
        others.push(variant(Form::Into, into_roles(&plain.roles, first)));
        if codes.success.iter().any(|code| code == "INCOMPLETE") {
            let finish = Finish::Report([&all_ok[..], &["INCOMPLETE".to_owned()]].concat());
            let roles = into_roles(&plain.roles, first);
            others.push(Method { form: Form::IntoWithStatus, roles, finish });
        }
    } else if let Some(roles) = caller_buffer_roles(&plain.roles, is_bytes) {
        if codes.failed.is_empty() {
            others.push(variant(Form::Into, roles));
        } else {
            // What the driver wrote before `NOT_READY` would be lost with a `Vec`.
            let finish = Finish::Report([&all_ok[..], &codes.failed].concat());
            others.push(Method { form: Form::WithStatus, roles: roles.clone(), finish });
            plain.roles = roles;
        }
    }
    others.extend(strided_roles(&plain.roles).map(|roles| variant(Form::Strided, roles)));
    for (number, param) in signature.params.iter().enumerate() {
        if let Some(ty) = object_type_of(param, &signature.params, &command.name)? {
            let converted = signature.params[ty].decl.base != "VkObjectType";
            let mut roles = plain.roles.clone();
            (roles[number], roles[ty]) = (Role::AnyHandle, Role::TypeOfHandle { converted });
            others.push(variant(Form::ForHandle, roles));
        }
    }

    let twin = |finish| Method { form: Form::WithStatus, roles: plain.roles.clone(), finish };
    if codes.partial_batch {
        let Some((destroy, allocator)) = destroyer(cx, signature, &plain) else {
            return unknown(
                "it can fail in part, and is not a batch of handles that can be destroyed",
            );
        };
        others.push(twin(Finish::Always));
        plain.finish = Finish::Batch { destroy, allocator, reported: all_ok };
    } else if !codes.tolerated.is_empty() {
        others.push(twin(Finish::Report(all_ok)));
    }
    others.insert(0, plain);
    Ok(others)
}

fn is_output(role: &Role) -> bool {
    matches!(role, Role::OutputVec(_) | Role::Output | Role::OutputBool | Role::Fill)
}

fn len_roles(roles: &[Role]) -> Vec<Role> {
    let role = |role: &Role| match role {
        Role::FillCount => Role::ReturnedLen(None),
        Role::Fill => Role::Null,
        other => other.clone(),
    };
    roles.iter().map(role).collect()
}

fn into_roles(roles: &[Role], first: usize) -> Vec<Role> {
    let slice = |check| Role::Slice { mutable: true, optional: false, check };
    let role = |(position, role): (usize, &Role)| match role {
        Role::FillCount => Role::ReturnedLen(Some(first)),
        Role::Fill if position == first => slice(Check::None),
        Role::Fill => slice(Check::Equals(Size::Slice(first))),
        other => other.clone(),
    };
    roles.iter().enumerate().map(role).collect()
}

/// The roles with which the caller decides an array's stride.
fn strided_roles(roles: &[Role]) -> Option<Vec<Role>> {
    let array = roles.iter().find_map(|role| match *role {
        Role::StrideOf(array) => Some(array),
        _ => None,
    })?;
    let mut roles = roles.to_vec();
    let plain = Role::Slice { mutable: false, optional: false, check: Check::None };
    (std::mem::replace(&mut roles[array], Role::Strided) == plain).then_some(roles)
}

/// The roles with which the caller supplies a byte output whose size is a parameter.
fn caller_buffer_roles(roles: &[Role], is_bytes: impl Fn(usize) -> bool) -> Option<Vec<Role>> {
    let (data, size) = roles.iter().enumerate().find_map(|(position, role)| match role {
        Role::OutputVec(Size::Param(size)) if is_bytes(position) => Some((position, *size)),
        _ => None,
    })?;
    let mut roles = roles.to_vec();
    roles[data] = Role::Slice { mutable: true, optional: false, check: Check::None };
    roles[size] = Role::LenOf(data);
    for role in roles.iter_mut().filter(|role| **role == Role::OutputVec(Size::Param(size))) {
        *role = Role::OutputVec(Size::Slice(data));
    }
    Some(roles)
}

/// The method that destroys one handle of a batch, and the position of the allocator.
fn destroyer(cx: &Context, signature: &Signature, method: &Method) -> Option<(String, usize)> {
    let [output] = method.positions(is_output)[..] else { return None };
    let param = Some(&signature.params[output])
        .filter(|_| matches!(method.roles[output], Role::OutputVec(_)))?;
    let Ok(Class::Token(Type { name, kind: TypeKind::Handle { .. }, .. })) =
        cx.class(&param.decl.base, &param.at)
    else {
        return None;
    };
    let destroy = cx.selection.commands.get(&*format!("vkDestroy{}", names::of_type(name)))?;
    let allocator = signature.params.iter().position(|p| p.decl.base == "VkAllocationCallbacks")?;
    Some((names::of_command(&destroy.name), allocator))
}
