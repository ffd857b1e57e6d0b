//! `generator trim`.

mod command_line;
mod contents;
mod declarations;
mod usage;

use crate::support::trimming::*;
use crate::support::*;

/// A workspace with the small registry, the two crates' manifests, and a module that needs an extension.
fn workspace() -> Scratch {
    let scratch = Scratch::with_registry(SMALL);
    scratch.write("Cargo.toml", read_text("Cargo.toml"));
    for name in ["vulkan-rust", "vulkan-rust-sys"] {
        for file in ["Cargo.toml", "LICENSE-APACHE", "LICENSE-MIT", "NOTICE", "README.md"] {
            scratch.write(format!("{name}/{file}"), read_text(&format!("{name}/{file}")));
        }
    }
    scratch.write("vulkan-rust/src/lib.rs", GLOSS);
    let gloss = "mod wax; pub struct Gloss(vk::GlossInfoEXT); impl Device { pub fn polish() {} }";
    scratch.write("vulkan-rust/src/gloss/mod.rs", gloss);
    scratch.write("vulkan-rust/src/gloss/wax.rs", "");
    scratch
}

const GLOSS: &str = "// trim: needs VK_EXT_gloss\nmod gloss;\n";

fn trim(workspace: &Scratch, out: &Scratch, arguments: &str) -> Output {
    let mut command = generator();
    command.arg("trim").arg("--root").arg(&workspace.0).current_dir(&out.0);
    run(command.args(arguments.split(' ')))
}
