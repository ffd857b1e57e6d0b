//! Every name of ash 0.38 against ours. The exceptions are spelled out, so none comes unnoticed.

use crate::scratch::API;
use port_from_ash::api::{Fate, is_object};

#[test]
fn every_extension_name_is_the_same_string() {
    let (mut found, mut lost) = (0, Vec::new());
    for (name, text) in &API.ash.strings {
        match API.fate(&["vk", name]) {
            Fate::Moved(path) => {
                let constant = path.strip_prefix("vk::extension_names::").unwrap();
                assert_eq!(&API.ours.strings[constant], text);
                found += 1;
            }
            _ => lost.push(name.as_str()),
        }
    }
    assert!(found > 350, "{found}");
    assert_eq!(lost, ["ANDROID_NATIVE_BUFFER_NAME"]);
}

#[test]
fn every_value_keeps_its_number() {
    let (mut found, mut lost) = (0, Vec::new());
    for (owner, values) in &API.ash.values {
        for (name, _) in values {
            let Some(number) = API.ash.number(owner, name) else { continue };
            match API.ours.number(owner, API.constant(owner, name).unwrap_or(name)) {
                Some(own) if own == number => found += 1,
                own => lost.push(format!("{owner}::{name} {own:?}")),
            }
        }
    }
    assert!(found > 3000, "{found}");
    // Android's private extension is not in Vulkan's headers.
    lost.retain(|name| !name.contains("ANDROID"));
    assert!(lost.is_empty(), "{lost:?}");
}

#[test]
fn every_struct_and_field_has_a_counterpart() {
    let mut lost = Vec::new();
    for (name, theirs) in API.ash.structs.iter().filter(|(name, _)| !name.contains("Fn")) {
        let fields = theirs.fields.iter().map(|(field, _)| field).filter(|f| !f.starts_with('_'));
        let mut fields = fields.map(|field| API.field(name, API.member(name, field)));
        if API.form(name).is_none() || fields.any(|field| field.is_none()) {
            lost.push(name.as_str());
        }
    }
    assert!(API.ash.structs.len() > 1000);
    lost.retain(|name| !name.ends_with("ANDROID"));
    let expected = [
        // These have bitfields, or are not Vulkan's.
        "AccelerationStructureInstanceKHR",
        "AccelerationStructureMatrixMotionInstanceNV",
        "AccelerationStructureReferenceKHR",
        "AccelerationStructureSRTMotionInstanceNV",
        "CStrTooLargeForStaticArray",
        // A provisional extension, which has changed.
        "ExecutionGraphPipelineScratchSizeAMDX",
    ];
    assert_eq!(lost, expected);
}

#[test]
fn every_command_has_a_method() {
    let (mut found, mut lost) = (0, Vec::new());
    for (object, methods) in API.ash.methods.iter().filter(|(object, _)| is_object(object)) {
        for name in methods.keys().filter(|name| !name.starts_with("fp_v1_")) {
            match API.commands(name).iter().find(|command| command.object == *object) {
                Some(_) => found += 1,
                None => lost.push(name.as_str()),
            }
        }
    }
    assert!(found > 550, "{found}");
    // The first two have rules of their own. The others are ash's views of one command.
    let expected = [
        "static_fn",
        "try_enumerate_instance_version",
        "get_shader_info_binary",
        "get_shader_info_disassembly",
        "get_shader_info_statistics",
    ];
    assert_eq!(lost, expected);
}
