//! Turns the model into Rust. Knows Rust and no XML, and makes no decision about the API.
//!
//! Each item has one `quote!` template. Names and text from the registry enter it only through
//! `syntax`, as identifiers and literals, and through `docs`. [`print`](mod@print) makes text of it.

mod ash_names;
mod builders;
mod calls;
mod catalog;
mod constants;
mod docs;
mod enums;
mod extensions;
mod features;
mod field_docs;
pub mod file;
mod formats;
mod layer;
mod layer_structs;
mod method_docs;
mod methods;
pub mod print;
mod struct_docs;
mod structs;
mod syntax;
mod tables;
mod type_docs;
mod types;
mod views;

use crate::model::Model;
use file::{File, Files};

/// Every generated file, with the path by which users name its public items.
pub fn outputs(model: &Model) -> Vec<File> {
    let mut root = vec![
        File::sys("aliases", "vk", types::aliases(model)),
        File::sys("enums", "vk", enums::enums(model)),
        File::sys("flags", "vk", enums::flags(model)),
        File::sys("function_pointers", "vk", types::function_pointers(model)),
        File::sys("handles", "vk", types::handles(model)),
    ];
    for (topic, code) in structs::by_topic(model) {
        root.push(File::sys(&format!("structs/{topic}"), "vk", code));
    }
    let mut methods = Vec::new();
    for (topic, code) in methods::by_topic(model) {
        methods.push(File::wrapper(&format!("methods/{topic}"), "", code));
    }
    // A hand-written module includes each of these.
    let mut files = vec![
        File::sys("root", "vk", file::includes(&root)),
        File::sys("ash", "vk", features::ash(model)),
        File::sys("bytemuck", "vk", features::bytemuck(model)),
        File::sys("constants", "vk", constants::numbers(model)),
        File::sys("extension_names", "vk::extension_names", constants::extension_names(model)),
        File::sys("flag_tags", "vk::support::flag_tags", enums::flag_tags(model)),
        File::sys("formats", "vk::formats", formats::table(model)),
        File::sys("platform", "vk::platform", types::platform(model)),
        File::sys("tables", "vk::commands", tables::tables(model)),
        File::wrapper("extensions", "", extensions::table(model)),
        File::wrapper("layer", "layer::commands", layer::commands(model)),
        File::wrapper("layer_structs", "layer", layer_structs::tables(model)),
        File::wrapper("methods", "", file::includes(&methods)),
    ];
    files.extend(root.into_iter().chain(methods));
    files
}

/// The text of each file, not yet formatted.
pub fn texts(files: Vec<File>) -> Files {
    files.into_iter().map(|file| (file.path(), file.text)).collect()
}
