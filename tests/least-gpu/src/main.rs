//! Prints the layer's environment for a script, with `NAME=value` on each line.

fn main() -> std::io::Result<()> {
    for (name, value) in least_gpu::environment()? {
        println!("{name}={}", value.to_string_lossy());
    }
    Ok(())
}
