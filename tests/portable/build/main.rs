//! Writes the tables by which a test of a rule covers every item of its kind.
//!
//! They come from the registry, and share no code with the generator. The fake driver's calls spell
//! out every type, so a method whose signature breaks the rules in `fake::shapes` does not compile.

mod api;
mod fake;
mod sources;

use std::path::Path;
use std::{env, fs};
use test_xml::Registry;

fn main() {
    println!("cargo::rustc-env=TESTED_RUSTC={}", env::var("RUSTC").unwrap());
    let out = env::var_os("OUT_DIR").unwrap();
    let write = |name: &str, code| fs::write(Path::new(&out).join(name), code).unwrap();

    let [vulkan, video] = ["../../vk.xml", "../../video.xml"].map(|path| {
        println!("cargo::rerun-if-changed={path}");
        Registry::load(path)
    });
    write("commands.rs", fake::commands(&vulkan));
    api::write_tables(&[vulkan, video], write);

    let methods = sources::read("../../vulkan-rust/src/generated/methods");
    let types = sources::read("../../vulkan-rust-sys/src/generated");
    let names = Vec::from_iter(sources::functions(&methods).map(|function| function.0));
    write("methods.rs", format!("&{names:?}"));
    let all = Vec::from_iter(methods.into_iter().chain(types));
    write("raw_pointers.rs", format!("&{:?}", sources::with_raw_pointers(&all)));
}
