//! The edits to `Cargo.toml`.

use port_from_ash::manifest::Manifest;

#[track_caller]
fn check(key: &str, before: &str, after: &str) {
    let root = Manifest::parse("workspace.dependencies.ash.features = ['linked']").unwrap();
    let mut manifest = Manifest::parse(before).unwrap();
    manifest.replace_ash(key, "/v".as_ref(), &root).unwrap();
    assert_eq!(manifest.to_string(), after);
}

#[test]
fn only_the_target_that_linked_ash_links() {
    let tables = |windows: &str, unix: &str| {
        format!(
            "[target.'cfg(windows)'.dependencies]\n{windows} }}\n[target.'cfg(unix)'.dependencies]\n{unix} }}\n"
        )
    };
    let ours = "vulkan-rust = { path = \"/v\", default-features = false";
    check(
        "ash",
        &tables("ash = { features = ['linked']", "ash = { features = ['loaded']"),
        &tables(&format!("{ours}, features = [\"linked\"]"), ours),
    );
}

#[test]
fn the_dependency_keeps_its_place_and_comments() {
    check(
        "ash",
        "[dependencies]\r\na.path = 'a'\n# Why.\r\nash = '0.38' # É.\r\nz = '1'\r\n",
        "[dependencies]\r\na.path = 'a'\n# Why.\r\nvulkan-rust = { path = \"/v\", default-features = false } # É.\r\nz = '1'\r\n",
    );
    check(
        "ash",
        "# Why.\n[target.'cfg(unix)'.dev-dependencies.ash]\nversion = '0.38'\nfeatures = ['linked']\n\n[lib]\n",
        "# Why.\n[target.'cfg(unix)'.dev-dependencies.vulkan-rust]\npath = \"/v\"\ndefault-features = false\nfeatures = [\"linked\"]\n\n[lib]\n",
    );
    check(
        "ash",
        "[dependencies]\n# Why.\nash.workspace = true\n",
        "[dependencies]\n# Why.\nvulkan-rust = { path = \"/v\", default-features = false, features = [\"linked\"] }\n",
    );
    check(
        "gpu",
        "[dependencies]\ngpu = { package = 'ash', version = '0.38' }\n",
        "[dependencies]\ngpu = { path = \"/v\", package = \"vulkan-rust\", default-features = false }\n",
    );
}

#[test]
fn the_crates_features_keep_their_names() {
    let old = "[dependencies]\nash = { version = '0.38', optional = true }\n[features]\n";
    let new = "[dependencies]\nvulkan-rust = { path = \"/v\", default-features = false, optional = true }\n[features]\n";
    check(
        "ash",
        &format!("{old}a = ['ash?/debug', 'dep:ash', 'ash/linked', 'ash-window/x']\n"),
        &format!("{new}a = [\"dep:vulkan-rust\", \"vulkan-rust/linked\", 'ash-window/x']\n"),
    );
    check(
        "ash",
        &format!("{old}a = ['ash']\nb = ['ash/std']\n"),
        &format!("{new}a = ['ash']\nb = [\"ash\"]\nash = [\"dep:vulkan-rust\"]\n"),
    );
}
