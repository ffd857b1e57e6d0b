//! Runs that follow each other, and workspaces.

use crate::scratch::{ASH, Scratch, assert_has_code};

const PORT: &[&str] = &["--allow-dirty", "."];

#[test]
fn work_that_git_could_not_bring_back_is_refused() {
    let scratch = Scratch::new("dirty", ASH);
    scratch.write("src/lib.rs", "pub use ash::vk;\n");
    scratch.refuses(&["."], "is not in git; commit it, or pass --allow-dirty");
    scratch.commit();
    scratch.write("src/new.rs", "");
    scratch.refuses(&["."], "?? src/new.rs");
    scratch.write("src/lib.rs", "");
    scratch.refuses(&["Cargo.toml"], "has uncommitted changes");
    scratch.refuses(&[".", "--allow-dirty", "--", "--no-such-flag"], "so nothing was changed");
}

#[test]
fn what_is_mended_is_ported_and_what_is_put_back_stays() {
    let scratch = Scratch::new("mended", "[dependencies]\nash = '>=0.37, <0.39'\n");
    let code = "pub const A: ash::vk::ImageType = ash::vk::ImageType::TYPE_2D;";
    scratch.write("src/lib.rs", format!("{code} fn f("));
    scratch.write("src/later.rs", format!("{code} fn f("));
    let before = scratch.files();
    let report = scratch.port(PORT);
    assert!(
        report.contains("src/lib.rs:1: it does not parse") && scratch.files() == before,
        "{report}"
    );

    for name in ["src/lib.rs", "src/later.rs"] {
        scratch.write(name, code);
        scratch.port(PORT);
        assert_has_code(&scratch.read(name), "vulkan_rust::vk::ImageType::_2D");
    }

    // Two extensions have this method. The objects are gone, but the name of one is not.
    let call = "const _: &std::ffi::CStr = vulkan_rust::vk::extension_names::NV_MESH_SHADER_EXTENSION_NAME;
        unsafe fn f(d: vulkan_rust::Device) { d.cmd_draw_mesh_tasks_indirect(<_>::default(), <_>::default(), 0, 1, 0) }";
    scratch.write("src/lib.rs", call);
    scratch.port(PORT);
    assert_has_code(&scratch.read("src/lib.rs"), "d.cmd_draw_mesh_tasks_indirect_nv(");

    scratch.write("Cargo.toml", scratch.read("Cargo.toml") + "ash = '0.38'\n");
    scratch.write("src/lib.rs", code);
    let before = scratch.files();
    assert!(scratch.port(PORT).contains("with errors: 0.") && scratch.files() == before);
}

#[test]
fn a_workspace_is_ported_in_one_run_whatever_came_before() {
    let scratch = Scratch::new("members", "");
    scratch.write("Cargo.toml", "[workspace]\nmembers = ['a', 'b']\ndependencies.ash = '0.38'");
    for (name, rest) in [("a", ""), ("b", "a.path = '../a'")] {
        let head = format!("package = {{ name = '{name}', edition = '2024' }}");
        scratch.write(
            format!("{name}/Cargo.toml"),
            format!("{head}\n[dependencies]\nash.workspace = true\n{rest}"),
        );
    }
    scratch.write("a/src/lib.rs", "pub fn free(_: &ash::Device) {}");
    scratch.write("b/src/lib.rs", "pub fn f(device: (ash::Device,)) { a::free(&device.0) }");
    let report = scratch.port(&["--allow-dirty", "b"]);
    assert!(
        report.contains("src/lib.rs:1: `to_ash`") && report.contains("workspace: a."),
        "{report}"
    );

    let report = scratch.port(PORT);
    assert!(report.contains("with errors: 0. Lines to look at: 0."), "{report}");
    assert_has_code(&scratch.read("a/src/lib.rs"), "&vulkan_rust::Device");
    assert_has_code(&scratch.read("b/src/lib.rs"), "a::free(&device.0)");
}
