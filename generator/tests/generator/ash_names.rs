//! A search for a name from ash 0.38's source finds our item.

use crate::support::documented::{Documented, OURS};
use crate::support::*;

/// The names that stand for nothing here, each group with its reason.
const WITHOUT_COUNTERPART: [(&str, &str); 7] = [
    ("ash's own machinery", "_marker CStrTooLargeForStaticArray MissingEntryPoint Packed24_8"),
    ("tables are always loaded here", "from_parts_1_1 from_parts_1_3 load_checked"),
    ("a trait, a macro or a generic type has them here", "as_raw from_raw push_next"),
    (
        "ash splits `get_shader_info_amd` in three",
        "get_shader_info_binary get_shader_info_disassembly get_shader_info_statistics",
    ),
    ("ash has an object for each extension", "device instance new"),
    (
        "not in the registry",
        "AccelerationStructureReferenceKHR MirConnection MirSurface __IOSurface",
    ),
    ("Khronos removed them before our first release", "MESA_AGXV size"),
];

fn ash() -> Documented {
    let mut ash = Documented::default();
    for (path, bytes) in snapshot(&crate::ash_source::FOLDER) {
        let is_api = ["vk/", "extensions/", "entry.rs", "instance.rs", "device.rs"]
            .iter()
            .any(|part| path.starts_with(part));
        // That file is bindgen's, and has C's names for the video types.
        if is_api && !path.ends_with("native.rs") {
            ash.add(&String::from_utf8(bytes).unwrap());
        }
    }
    ash
}

fn resolve(name: &str) -> &str {
    let target = OURS.0[""].get(name).and_then(|docs| docs.target.as_deref());
    target.filter(|target| OURS.0[""].contains_key(*target)).map_or(name, resolve)
}

mod with_tools {
    use super::*;

    #[test]
    fn every_name_of_ash_is_ours_or_a_search_alias() {
        let (mut missing, mut by_alias) = (Vec::new(), 0);
        let is_excused = |name: &str| {
            // The registry disables `VK_ANDROID_native_buffer`.
            let is_disabled = name.contains("ANDROID") && !OURS.0[""].contains_key(name);
            is_disabled
                || WITHOUT_COUNTERPART.iter().any(|(_, names)| names.split(' ').any(|n| n == name))
        };
        for (owner, items) in ash().0.iter().filter(|(owner, _)| !is_excused(owner)) {
            let owners = match &**owner {
                "Entry" | "Instance" | "Device" => vec!["Entry", "Instance", "Device"],
                owner => vec![resolve(owner)],
            };
            let ours = || owners.iter().filter_map(|owner| OURS.0.get(*owner)).flatten();
            for name in items.keys() {
                let bare = name.trim_end_matches("()");
                // Reports have no setters here, so a setter of ash's may lead to the field.
                if is_excused(bare) || ours().any(|(own, _)| own == name || own == bare) {
                    continue;
                }
                match ours().any(|(_, docs)| docs.aliases.iter().any(|alias| alias == bare)) {
                    true => by_alias += 1,
                    false => missing.push(format!("{owner}::{name}")),
                }
            }
        }
        assert_eq!(missing, [""; 0]);
        assert_eq!(OURS.0["DescriptorPoolSize"]["type()"].aliases, ["ty"]);
        assert!(by_alias > 500, "{by_alias}");
    }
}
