//! Prints the probe's manifest.

fn main() {
    print!("{}", vulkan_rust::layer::manifest::<probe_layer::Probe>("./libprobe_layer.so"));
}
