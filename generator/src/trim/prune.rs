//! Takes from a model what a baseline lacks. Every decision was made on the whole registry, so what
//! stays is what the full crates have.

use super::baseline::Baseline;
use crate::model::commands::Command;
use crate::model::condition::Term;
use crate::model::enums::{Enum, bits_name};
use crate::model::fields::FieldKind;
use crate::model::loading::Loading;
use crate::model::prose::Prose;
use crate::model::ty::{Dimension, Prototype, Ty};
use crate::model::{Item, Model, ash};
use std::collections::{HashMap, HashSet};

/// Values, each as the name of its type and its own.
pub type Values = HashSet<(String, String)>;

/// The one enum that stays whole: which methods a command has depends on all its codes.
pub const WHOLE: &str = "Result";

/// `also` has the values that stay with their type, whatever provides them.
pub fn prune(model: &mut Model, baseline: &Baseline, mut also: Values) {
    model.commands.retain_mut(|command| prune_names(command, baseline, &mut model.prose));
    let (baseline, names) = &names(model, baseline);
    let is_included = |item: &Item| names.contains(&item.name);

    // Each field is named here, so that a new one cannot be forgotten.
    let Model {
        constants,
        types,
        enums,
        structs,
        loading,
        extensions,
        formats,
        commands: _,
        version: _,
        prose: _,
        rules: _,
        unused_overrides: _,
    } = model;
    constants.retain(|constant| is_included(&constant.item));
    types.typedefs.retain(|(item, _)| is_included(item));
    types.aliases.retain(|(item, _)| is_included(item));
    types.platform.retain(|(item, _)| is_included(item));
    types.callbacks.retain(|(item, _)| is_included(item));
    types.handles.retain(|handle| is_included(&handle.item));
    structs.retain(|s| is_included(&s.item));
    for s in structs.iter_mut() {
        s.extends.retain(|name| names.contains(name));
        s.extended_by.retain(|name| names.contains(name));
    }

    let of = |ty: &'static str| move |value: &String| (ty.to_owned(), value.clone());
    also.extend(structs.iter().flat_map(|s| &s.s_type).map(of("StructureType")));
    also.extend(types.handles.iter().map(|handle| &handle.object_type).map(of("ObjectType")));
    let all_formats = enums.iter().filter(|e| e.item.name == "Format");
    let included_formats =
        HashSet::<String>::from_iter(all_formats.flat_map(|e| values(e, baseline, &also)));
    formats.retain(|format| included_formats.contains(&format.name));
    also.extend(formats.iter().flat_map(|f| &f.aspects).map(of("ImageAspectFlags")));
    also.extend(
        formats.iter().flat_map(|f| &f.planes).map(|plane| &plane.format).map(of("Format")),
    );
    enums.retain(|e| is_included(&e.item));
    for e in enums {
        let included = values(e, baseline, &also);
        e.values.retain(|value| included.contains(&value.item.name));
    }

    prune_slots(loading, baseline);
    extensions.retain(|e| baseline.extensions.contains(&e.name));
    for e in extensions {
        let is_known = |term: &Term| term.is_version() || baseline.has(term);
        e.depends.alternatives.retain(|all| all.terms.iter().all(is_known));
    }
}

/// Whether a command has a name left. If its own is gone, an alias takes that place.
fn prune_names(command: &mut Command, baseline: &Baseline, prose: &mut Prose) -> bool {
    let is_included = |item: &mut Item| {
        item.origin.provided_by.alternatives.retain(|all| baseline.has_all(all));
        !item.origin.provided_by.alternatives.is_empty()
    };
    command.aliases.retain_mut(is_included);
    if is_included(&mut command.item) {
        return true;
    }
    if command.aliases.is_empty() {
        return false;
    }
    let alias = command.aliases.remove(0);
    prose.hand_over(&command.item.c_name, &alias.c_name);
    command.item = alias;
    true
}

/// The types and constants that the baseline provides, and all that they and the commands are made
/// of. The baseline comes back with the headers of `video.xml` that those reach into.
fn names(model: &Model, baseline: &Baseline) -> (Baseline, HashSet<String>) {
    let parts = parts(model);
    let items = Vec::from_iter(model.named_types().chain(model.constants.iter().map(|c| &c.item)));
    let (mut baseline, mut names) = (baseline.clone(), HashSet::new());
    let mut pending =
        Vec::from_iter(model.commands.iter().flat_map(|c| of_prototype(&c.prototype)));
    let array_params = model.commands.iter().flat_map(|command| &command.params);
    pending.extend(array_params.flat_map(|param| of_type(&param.ty)));
    loop {
        let provided = items.iter().filter(|item| baseline.meets(&item.origin.provided_by));
        pending.extend(provided.map(|item| item.name.clone()).filter(|name| !names.contains(name)));
        if pending.is_empty() {
            break;
        }
        while let Some(name) = pending.pop() {
            if !names.contains(&name) {
                pending.extend(parts.get(&name).into_iter().flatten().cloned());
                names.insert(name);
            }
        }
        let video =
            items.iter().filter(|it| it.origin.topic == "video" && names.contains(&it.name));
        let headers = video.filter_map(|item| item.origin.provided_by.providers().next());
        baseline.extensions.extend(headers.map(Term::to_string));
    }
    // ash may know a type by an older name, through which its conversion is found.
    for conversion in ash::conversions(model) {
        if names.contains(conversion.ours) {
            names.insert(conversion.theirs.to_owned());
        }
    }
    (baseline, names)
}

/// The names that the definition of each type uses.
fn parts(model: &Model) -> HashMap<String, Vec<String>> {
    let (types, mut parts) = (&model.types, HashMap::new());
    let name = |item: &Item| item.name.clone();
    parts.extend(model.flags().map(|e| (bits_name(&e.item.name), vec![name(&e.item)])));
    parts.extend(types.typedefs.iter().map(|(item, ty)| (name(item), of_type(ty))));
    parts.extend(types.aliases.iter().map(|(item, target)| (name(item), vec![target.clone()])));
    parts.extend(types.callbacks.iter().map(|(item, ty)| (name(item), of_prototype(ty))));
    for s in &model.structs {
        let bitfields = s.fields.iter().flat_map(|field| match &field.kind {
            FieldKind::Bitfields(all) => &all[..],
            _ => &[],
        });
        let all = s.fields.iter().map(|field| &field.ty).chain(bitfields.map(|b| &b.ty));
        parts.insert(name(&s.item), all.flat_map(of_type).collect());
    }
    parts
}

fn of_prototype(Prototype { params, returns }: &Prototype) -> Vec<String> {
    params.iter().map(|(_, ty)| ty).chain([returns]).flat_map(of_type).collect()
}

fn of_type(ty: &Ty) -> Vec<String> {
    let of_length = |len: &Dimension| match len {
        Dimension::Constant(name) => vec![name.clone()],
        Dimension::Number(_) => Vec::new(),
    };
    match ty {
        Ty::Void | Ty::Primitive(_) => Vec::new(),
        Ty::Named(name) | Ty::Platform(name) => vec![name.clone()],
        Ty::Pointer { to, .. } => of_type(to),
        Ty::Array { of, len } => [of_type(of), of_length(len)].concat(),
        Ty::Text(len) => of_length(len),
    }
}

/// The names of the values that stay. An alias brings its original, by which `Debug` shows it.
fn values(e: &Enum, baseline: &Baseline, also: &Values) -> HashSet<String> {
    let mut included = HashSet::new();
    for value in &e.values {
        if !value.is_added
            || e.item.name == WHOLE
            || baseline.meets(&value.item.origin.provided_by)
            || also.contains(&(e.item.name.clone(), value.item.name.clone()))
        {
            included.extend([&value.item.name].into_iter().chain(&value.alias_of).cloned());
        }
    }
    included
}

fn prune_slots(loading: &mut Loading, baseline: &Baseline) {
    for table in &mut loading.tables {
        for group in &mut table.groups {
            group.condition.alternatives.retain(|all| baseline.has_all(all));
        }
        table.groups.retain(|group| !group.condition.alternatives.is_empty());
    }
    for terms in
        [&mut loading.versions, &mut loading.instance_extensions, &mut loading.device_extensions]
    {
        terms.retain(|term| baseline.has(term));
    }
}
