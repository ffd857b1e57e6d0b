//! The edits that need no types, each with the exact text that it gives.

use crate::scratch::API;
use port_from_ash::rewrite::{Survey, by_name, survey};

/// Ports the first of a crate's files.
fn port(key: &str, texts: &[&str]) -> String {
    let empty = Survey::new(key, if key == "ash" { "vulkan-rust" } else { key }, &[]);
    let survey = survey(&API, empty, texts);
    by_name(&API, &survey, texts[0]).unwrap()
}

#[track_caller]
fn file(before: &str, after: &str) {
    assert_eq!(port("ash", &[before]), after);
}

/// For code in a function, where `vk` is imported.
#[track_caller]
fn body(before: &str, after: &str) {
    let whole = |root, code| format!("use {root}::vk;\nfn f() {{\n{code}\n}}");
    file(&whole("ash", before), &whole("vulkan_rust", after));
}

#[test]
fn imports() {
    file("use ash::{ext, khr, vk};", "use vulkan_rust::vk;");
    file("use ash::{vk, Device, khr};", "use vulkan_rust::{vk, Device};");
    file("use ash::khr;\nuse a::b;\n", "use a::b;\n");
    file("use ash::prelude::*;", "use vulkan_rust::VkResult;");
    file("use {a::b, ash::vk::{self}};", "use {a::b, vulkan_rust::vk::{self}};");
    file("extern crate ash as a;", "extern crate vulkan_rust as a;");
    file(
        "use ash::{\n    khr, // Gone.\n    vk,\n    ext,\n    Entry,\n};",
        "use vulkan_rust::{\n    // Gone.\n    vk,\n    Entry,\n};",
    );
    file(
        "#[cfg(unix)]\npub use ash::{util::read_spv, vk};",
        "#[cfg(unix)]\npub use vulkan_rust::read_spirv as read_spv;\n#[cfg(unix)]\npub use vulkan_rust::vk;",
    );
    file(
        "use ash::khr::surface::{Instance as Surfaces, NAME};\nconst N: &CStr = NAME;",
        "use vulkan_rust::{Instance as Surfaces, vk::extension_names::KHR_SURFACE_EXTENSION_NAME as NAME};\nconst N: &CStr = NAME;",
    );
}

#[test]
fn extensions() {
    body("ash::khr::maintenance4::NAME", "vk::extension_names::KHR_MAINTENANCE_4_EXTENSION_NAME");
    body("vk::KHR_16BIT_STORAGE_NAME", "vk::extension_names::KHR_16BIT_STORAGE_EXTENSION_NAME");
    body("ash::khr::swapchain::SPEC_VERSION", "vk::KHR_SWAPCHAIN_SPEC_VERSION");
    body("ash::nv::mesh_shader::Device::new(&i, &d)", "vulkan_rust::Device::clone(&d)");
    body("ash::nv::mesh_shader::Device::new(i(), d)", "vulkan_rust::Device::clone((i(), d).1)");
}

#[test]
fn a_method_is_not_known_by_its_name() {
    let calls =
        "x.cmd_draw_mesh_tasks_indirect(a, b, c, d, e); x.fp().cmd_draw; x.layer_name_as_c_str()";
    body(
        &format!("let x: ash::nv::mesh_shader::Device; {calls}"),
        &format!("let x: vulkan_rust::Device; {calls}"),
    );
}

#[test]
fn what_only_looks_like_ash_stays() {
    for text in [
        "mod vk { pub struct SubmitInfo; } fn f(_: vk::SubmitInfo) { \"ash::vk\"; } // ash::vk",
        "use other::khr; fn f() { khr::swapchain::NAME; db::amd::VENDOR; x.ty; }",
        "fn f(ash: u32) { ash; session.create_swapchain(a, b); }",
    ] {
        assert_eq!(port("ash", &[text, "use ash::{amd, khr, vk};"]), text);
    }
    let text = "fn f() { session.create_swapchain(a, b); }";
    assert_eq!(port("ash", &[text]), text);
}

#[test]
fn names_from_another_file_a_glob_or_a_renamed_dependency() {
    let ported = port("ash", &["fn f() { crate::vk::ImageType::TYPE_3D; }", "pub use ash::vk;"]);
    assert_eq!(ported, "fn f() { crate::vk::ImageType::_3D; }");
    file(
        "use ash::vk::*; fn f(_: HWND) -> SubmitInfo<'static> { SubmitInfo::default() }",
        "use vulkan_rust::vk::*; fn f(_: vulkan_rust::vk::platform::HWND) -> SubmitInfoBuilder<'static> { SubmitInfo::builder() }",
    );
    let ported = port("gpu", &["fn f() { gpu::khr::swapchain::Device::new(i, d); }"]);
    assert_eq!(ported, "fn f() { gpu::Device::clone(d); }");
}

#[test]
fn what_can_borrow_is_held_as_a_builder() {
    body("let x: Vec<vk::SubmitInfo<'a>>;", "let x: Vec<vk::SubmitInfoBuilder<'a>>;");
    body("let x: *const vk::SubmitInfo<'a>;", "let x: *const vk::SubmitInfo;");
    body("p.cast::<vk::SubmitInfo<'_>>()", "p.cast::<vk::SubmitInfo>()");
    body(
        "let x: vk::PhysicalDeviceIDProperties<'static>;",
        "let x: vk::PhysicalDeviceIDProperties;",
    );
    body(
        "fn g<'a>(a: &vk::SubmitInfo<'_>, b: &vk::SubmitInfo<'a>) -> &vk::SubmitInfo<'_> {}",
        "fn g<'a>(a: &vk::SubmitInfo, b: &vk::SubmitInfoBuilder<'a>) -> &vk::SubmitInfoBuilder<'_> {}",
    );
    body(
        "vk::SubmitInfo { p_next, _marker: PhantomData, ..vk::SubmitInfo::default() }",
        "vk::SubmitInfo { p_next, ..vk::SubmitInfo::default() }",
    );
    body(
        "vk::Win32SurfaceCreateInfoKHR::default().hwnd(a + b).hinstance(c as isize)",
        "vk::Win32SurfaceCreateInfoKHR::builder().hwnd((a + b) as _).hinstance(c as _)",
    );
}

#[test]
fn setters_of_a_plain_struct_become_a_literal() {
    body("vk::Extent2D::default().width(width).height(2)", "vk::Extent2D { width, height: 2 }");
    body(
        "match vk::Offset2D::default().x(/* é */ 1) { _ => {} }",
        "match (vk::Offset2D { /* é */ x: 1, ..Default::default() }) { _ => {} }",
    );
    body(
        "  vk::PhysicalDeviceFeatures::default()\n    .logic_op(true) // Why.\n    .wide_lines(a || b)",
        "  vk::PhysicalDeviceFeatures {\n    logic_op: vk::TRUE, // Why.\n    wide_lines: u32::from(a || b),\n    ..Default::default()\n  }",
    );
    body(
        "vk::Rect2D::default().extent(vk::Extent2D::default().width(1).height(2))",
        "vk::Rect2D { extent: vk::Extent2D { width: 1, height: 2 }, ..Default::default() }",
    );
    body(
        "let vk::DescriptorPoolSize { ty, .. } = x;",
        "let vk::DescriptorPoolSize { r#type: ty, .. } = x;",
    );
}

#[test]
fn doc_comments() {
    let docs = |root: &str, new: &str| {
        format!(
            "/// See [`{root}::Device::handle()`].\r\n/// ```no_run\r\n/// # use {root}::vk;\r\n/// #\r\n\
             /// let é = vk::SubmitInfo::{new}();\r\n/// ```\r\nfn f() {{}}"
        )
    };
    file(&docs("ash", "default"), &docs("vulkan_rust", "builder"));
    for kept in [
        "//! ```text\n//! use ash::vk;\n//! ```\n",
        "//! ```\n//! use ash::khr;\n//! ```\n",
        "//! ```\n//! use ash::vk; {\n",
        "//! [`ash::Device`], [`ash::khr::surface`]\n//!\n//! [`ash::Device`]: elsewhere\n",
    ] {
        file(kept, kept);
    }
}

#[test]
fn macros() {
    body("matches!(x, vk::ImageType::TYPE_1D if y)", "matches!(x, vk::ImageType::_1D if y)");
    body(
        "macro_rules! m { ($x:expr) => { let _: vk::SubmitInfo<'_> = ash::vk::SubmitInfo::default().a($x); } }",
        "macro_rules! m { ($x:expr) => { let _: vk::SubmitInfoBuilder<'_> = vulkan_rust::vk::SubmitInfo::builder().a($x); } }",
    );
}

#[test]
fn loading() {
    body(
        "ash::Entry::linked()",
        "unsafe { vulkan_rust::Entry::load() }.expect(\"Vulkan is linked\")",
    );
    body(
        "ash::Instance::load(e.static_fn(), raw)",
        "vulkan_rust::Instance::from_raw_parts(raw, e.get_instance_proc_addr())",
    );
    body(
        "unsafe impl vk::TaggedStructure for A { const STRUCTURE_TYPE: vk::StructureType = B; }",
        "unsafe impl vk::support::Tagged for A {}",
    );
    file("#!/usr/bin/env é\nuse ash::vk;", "#!/usr/bin/env é\nuse vulkan_rust::vk;");
}
