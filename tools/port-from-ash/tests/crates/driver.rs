//! A ported program, on lavapipe.

use crate::scratch::{Scratch, assert_has_code};

const BROKEN: &str = "use ash::vk;\n\nfn broken( {\n";
const LATIN_1: &[u8] = b"use ash::vk; // Gr\xf6\xdfe\n";

fn comments(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| Some(line.split_once("//")?.1)).collect()
}

#[test]
fn a_program_compiles_at_once_and_runs_under_validation() {
    let app = Scratch::new("app", "\n[dependencies]\n# Vulkan.\nash = \"0.38\" # Thin.\n");
    app.add_fixture("app");
    // As an editor on Windows saves them.
    for name in ["Cargo.toml", "src/main.rs"] {
        app.write(name, format!("\u{feff}{}", app.read(name).replace('\n', "\r\n")));
    }
    app.write("src/broken.rs", BROKEN);
    app.write("src/latin_1.rs", LATIN_1);
    app.commit();
    let (before, main) = (app.files(), app.read("src/main.rs"));

    let preview = app.port(&["--dry-run", "."]);
    assert!(app.files() == before);
    assert!(preview.contains("+        .image_type(vk::ImageType::_2D)"), "{preview}");
    assert!(preview.contains("&[], &[], before.as_structs());"), "{preview}");

    let report = app.port(&["."]);
    assert!(report.contains("Files changed: 4.") && report.contains("with errors: 0."), "{report}");
    assert!(report.contains("src/broken.rs:3: it does not parse"), "{report}");
    assert!(report.contains("src/latin_1.rs:1: it is not UTF-8"), "{report}");
    let after = app.files();
    assert!(after.keys().eq(before.keys()));
    assert_eq!(app.read("src/broken.rs"), BROKEN);
    assert_eq!(after[std::path::Path::new("src/latin_1.rs")], LATIN_1);
    for text in ["Cargo.toml", "src/main.rs"].map(|name| app.read(name)) {
        assert!(text.starts_with('\u{feff}') && !text.replace("\r\n", "").contains('\n'), "{text}");
    }
    assert_eq!(comments(&app.read("src/main.rs")), comments(&main));
    assert_has_code(&app.read("src/present.rs"), "&[], None) }.map_err(|error| error.to_string())");
    assert_has_code(&app.read("src/present.rs"), "infos.as_structs(), None) } }");
    // Its type is not known until it is compiled for Windows.
    assert_has_code(&app.read("src/present.rs"), "surfaces.create_win32_surface(&info, None)");
    assert!(report.contains("`--target x86_64-pc-windows-msvc`"), "{report}");

    let again = app.port(&["--allow-dirty", "."]);
    assert!(app.files() == after);
    assert_eq!(again.split("\nFiles").next(), report.split("\nFiles").next());

    // With no messenger, the layer writes what it finds to standard output.
    let mut run = app.command(env!("CARGO"));
    run.args(["run", "--quiet"])
        .env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation")
        .env("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")
        .env("VK_LOADER_DEBUG", "layer");
    let output = run.output().unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let has_layer = log.contains("Inserted device layer \"VK_LAYER_KHRONOS_validation\"");
    assert!(has_layer, "this test needs the validation layer:\n{log}");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "[255, 0, 51, 255]\n");
}
