//! What `kept.xml` holds on to after Khronos has removed or reworded it, and so may differ from C.

use crate::Paths;
use std::collections::BTreeSet;

pub struct Kept<'a> {
    c_names: BTreeSet<String>,
    /// The C names of each Rust path.
    items: &'a Paths,
}

/// Makes a command, its pointer type and its field in a table read alike.
fn folded(name: &str) -> String {
    name.trim_start_matches("PFN_").replace('_', "").to_lowercase()
}

impl<'a> Kept<'a> {
    pub fn new(xml: &str, items: &'a Paths) -> Self {
        let entries = xml.split("<!--").map(|part| part.rsplit("-->").next().unwrap());
        let after_name = entries
            .flat_map(|part| part.split(" name=\"").skip(1).chain(part.split("<name>").skip(1)));
        let c_names = after_name.map(|rest| folded(rest.split(['"', '<']).next().unwrap()));
        Self { c_names: c_names.collect(), items }
    }

    pub fn covers(&self, path: &str) -> bool {
        let is_kept = |name: &str| self.c_names.contains(&folded(name));
        if let Some(flags) = path.strip_suffix("all()") {
            return self.items.keys().any(|item| item.starts_with(flags) && self.covers(item));
        }
        match self.items.get(path.split('.').next().unwrap()) {
            Some(c_names) => c_names.iter().copied().any(is_kept),
            None => is_kept(&format!("vk{path}")),
        }
    }
}

#[test]
fn only_what_is_named_outside_comments_is_covered() {
    let xml = r#"<!-- <type name="VkRect2D"/> -->
        <type name="VkOld" alias="VkExtent2D"/> <proto><name>vkOldCall</name></proto>
        <enum extends="VkCullModeFlagBits" name="VK_CULL_MODE_OLD_BIT"/>"#;
    let items = [
        ("Rect2D", "VkRect2D"),
        ("Extent2D", "VkExtent2D"),
        ("Old", "VkOld"),
        ("PFN_vkOldCall", "PFN_vkOldCall"),
        ("CullModeFlags::OLD", "VK_CULL_MODE_OLD_BIT"),
        ("CullModeFlags::BACK", "VK_CULL_MODE_BACK_BIT"),
    ];
    let items = items.map(|(path, name)| (path, [name].into())).into();
    let kept = Kept::new(xml, &items);
    for path in ["Old", "Old.x", "PFN_vkOldCall", "old_call", "CullModeFlags::all()"] {
        assert!(kept.covers(path), "{path}");
    }
    for path in ["Rect2D", "Extent2D.width", "CullModeFlags::BACK", "QueueFlags::all()"] {
        assert!(!kept.covers(path), "{path}");
    }
}
