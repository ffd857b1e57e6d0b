//! Runs the example on a real driver, under the validation layer.

use std::process::Command;

#[test]
fn both_directions_work_and_break_no_rule() {
    // The layer is turned on from outside, since ash creates one of the instances. With no
    // messenger, it writes what it finds to stdout.
    let output = Command::new(env!("CARGO_BIN_EXE_interop"))
        .env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation")
        .env("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT")
        .env("VK_LOADER_DEBUG", "layer")
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let devices = log.matches("Inserted device layer \"VK_LAYER_KHRONOS_validation\"").count();
    assert_eq!(devices, 2, "this test needs the validation layer:\n{log}");
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "Our device filled memory from gpu-allocator with 0xC0FFEE01\n\
         A device adopted from ash filled memory with 0xC0FFEE02\n"
    );
}
