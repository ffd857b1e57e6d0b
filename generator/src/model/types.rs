//! The named types that are neither enums nor structs.

use super::context::{Context, typedef};
use super::enums::Values;
use super::index::misfit;
use super::item::Item;
use super::ty::{Prototype, Ty};
use super::{names, platform};
use crate::error::Result;
use crate::registry::TypeKind;

#[derive(Default)]
pub struct Types {
    /// `typedef`s of C types, and aliases of other Vulkan types.
    pub typedefs: Vec<(Item, Ty)>,
    pub aliases: Vec<(Item, String)>,
    pub platform: Vec<(Item, &'static str)>,
    pub handles: Vec<Handle>,
    pub callbacks: Vec<(Item, Prototype)>,
}

pub struct Handle {
    pub item: Item,
    pub dispatchable: bool,
    /// A constant of `ObjectType`.
    pub object_type: String,
}

pub(super) fn build(cx: &Context, values: &Values) -> Result<Types> {
    let mut types = Types::default();
    for ty in cx.selection.types.values() {
        let item = cx.item(&ty.at, &ty.name, names::of_type(&ty.name));
        match &ty.kind {
            TypeKind::Alias(_) => {
                let target = cx.index.resolve_type(&ty.name, &ty.at)?;
                if matches!(
                    target.kind,
                    TypeKind::External | TypeKind::Include | TypeKind::Define(_)
                ) {
                    return Err(ty.at.error(format!("{}: cannot alias {}", ty.name, target.name)));
                }
                types.aliases.push((item, names::of_type(&target.name)));
            }
            TypeKind::Base(text) if ty.name.starts_with("Vk") => {
                types.typedefs.push((item, cx.ty(&typedef(ty, text)?, &ty.at, &ty.name)?));
            }
            TypeKind::External if ty.name.starts_with("StdVideo") => {
                return Err(misfit(&ty.name, &ty.at, cx.index.video));
            }
            TypeKind::External if ty.name == "void" || platform::primitive(&ty.name).is_some() => {}
            TypeKind::Base(_) | TypeKind::External => {
                let item = Item { name: ty.name.clone(), ..item };
                types.platform.push((item, platform::value(&ty.name).unwrap_or("c_void")));
            }
            TypeKind::Handle { dispatchable, object_type, .. } => types.handles.push(Handle {
                item,
                dispatchable: *dispatchable,
                object_type: values.get("ObjectType", object_type, &ty.at)?.name.clone(),
            }),
            TypeKind::Callback { returns, params } => {
                types.callbacks.push((item, cx.prototype(returns, params, &ty.at)?));
            }
            _ => {}
        }
    }
    Ok(types)
}
