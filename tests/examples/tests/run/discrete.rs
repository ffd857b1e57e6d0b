//! What each example must do on a GPU with memory of its own and three queue families.

use crate::harness::Run;
use std::collections::BTreeSet;

/// Checks the queues and the memory of a run of two frames or more, with the quirk `discrete`.
pub fn check_discrete(name: &str, run: &Run) {
    const MESH: &str = "TRANSFER_DST|INDEX_BUFFER:device TRANSFER_DST|VERTEX_BUFFER:device";
    const UNIFORMS: &str = "UNIFORM_BUFFER:host";
    let teapot = "TRANSFER_DST|INDEX_BUFFER:device TRANSFER_DST|STORAGE_BUFFER:device";
    let expected = match name {
        "vertex_buffers" => MESH.to_owned(),
        "uniform_buffers" | "textures" | "cubes" | "model" => format!("{MESH} {UNIFORMS}"),
        "teapot" => format!("{teapot} {UNIFORMS}"),
        "double_buffering" => "VERTEX_BUFFER:host".to_owned(),
        _ => String::new(),
    };
    assert_eq!(run.calls("device", "families"), ["2,1"], "{name}");
    assert_eq!(run.calls("swapchain", "shared")[0], "2,1", "{name}");
    assert_eq!(BTreeSet::from_iter(run.calls("present", "family")), ["1".into()].into(), "{name}");
    // Attachments that are never stored are lazy, and both frames share all images.
    let images = match name {
        "textures" => "device",
        "cubes" | "model" => "device lazy lazy",
        "teapot" => "lazy lazy",
        "compute_blur" => "device device device",
        _ => "",
    };
    assert_eq!(run.calls("bind", "image").join(" "), images, "{name}");

    // But for the staging buffers and the screenshot's.
    let mut buffers = BTreeSet::from_iter(run.calls("bind", "buffer"));
    buffers.retain(|buffer| !["TRANSFER_SRC:host", "TRANSFER_DST:host"].contains(&&**buffer));
    assert_eq!(Vec::from_iter(buffers).join(" "), expected, "{name}");
}
