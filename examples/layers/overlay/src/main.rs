//! Prints the layer's manifest, for the folder that its library is in.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::MAIN_SEPARATOR;

fn main() {
    let library = format!(".{MAIN_SEPARATOR}{DLL_PREFIX}overlay{DLL_SUFFIX}");
    print!("{}", vulkan_rust::layer::manifest::<overlay::Overlay>(&library));
}
