//! The manifest's text, and what the loader makes of it.

use crate::harness::{child, run};
use probe_layer::Probe;
use std::ffi::CStr;
use std::path::Path;
use std::process::Command;
use std::{array, fs};
use vulkan_rust::layer::support::{Declaration, Exported};
use vulkan_rust::layer::{Layer, NewDevice, NewInstance, manifest};
use vulkan_rust::{Entry, VkResult};

#[test]
fn any_path_stays_text_in_the_manifest() {
    let path = "C:\\a \"b\", \"name\": \"c\"\n\t\u{1}é😀.dll";
    let check = "import json, sys; layer = json.loads(sys.argv[1])['layer']\n\
                 assert (layer['library_path'], layer['name']) == (sys.argv[2], 'VK_LAYER_TEST_probe')\n\
                 commands = [it.get('entrypoints') for it in layer['device_extensions']]\n\
                 assert commands[1:3] == [None, ['vkSetDeviceMemoryPriorityEXT']], commands";
    let mut python = Command::new("python3");
    python.args(["-c", check, &manifest::<Probe>(path), path]);
    run(python).passed();
}

/// `start`, and as much of `filler` as makes `N` bytes.
const fn padded<const N: usize>(start: &str, filler: &str) -> [u8; N] {
    let (start, filler, mut bytes, mut at) = (start.as_bytes(), filler.as_bytes(), [0; N], 0);
    while at < N {
        bytes[at] = if at < start.len() { start[at] } else { filler[at % filler.len()] };
        at += 1;
    }
    bytes
}

const fn text(bytes: &[u8]) -> &str {
    let Ok(text) = std::str::from_utf8(bytes) else { panic!("a character is cut") };
    text
}

/// The manifest of a layer whose name and description are as long as they may be.
macro_rules! longest {
    ($name:literal, $filler:literal $(, $extension:expr)?) => {{
        struct Long;

        unsafe impl Layer for Long {
            const NAME: &str = text(&padded::<254>(concat!("VK_LAYER_TEST_", $name), "_"));
            const DESCRIPTION: &str = text(&padded::<255>("", $filler));
            const DEVICE_EXTENSIONS: &[(&CStr, u32)] = &[$(($extension, 1))?];
            type Device = ();

            fn new(_: &NewInstance) -> VkResult<Self> {
                Ok(Self)
            }

            fn new_device(&self, _: &NewDevice) -> VkResult<()> {
                Ok(())
            }
        }

        impl Exported for Long {
            fn declaration() -> &'static Declaration {
                Box::leak(Box::new(unsafe { Declaration::new::<Self>(array::from_fn(|_| None)) }))
            }
        }

        // It makes the checks of `export_layer!`.
        Long::declaration();
        (Long::NAME, manifest::<Long>("none.so"))
    }};
}

#[test]
fn the_longest_description_of_any_characters_loads() {
    let layers = [
        longest!("plain", "x"),
        longest!("quotes", "\""),
        longest!("backslashes", "\\"),
        longest!("controls", "\u{1}\n\t"),
        longest!("wide", "€"),
    ];
    let mut command = child(&[], || unsafe {
        let found = Entry::load().unwrap().enumerate_instance_layer_properties().unwrap();
        let lengths = layers.each_ref().map(|(name, _)| {
            let layer = found.iter().find(|layer| layer.layer_name.to_string() == *name);
            layer.expect(name).description.to_string().len()
        });
        assert_eq!([lengths[0], lengths[4]], [254, 252]);
    });
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("long-descriptions");
    fs::create_dir_all(&folder).unwrap();
    for (position, (_, text)) in layers.iter().enumerate() {
        fs::write(folder.join(format!("{position}.json")), text).unwrap();
    }
    command.env("VK_LAYER_PATH", folder);
    run(command).passed();
}

#[test]
fn an_extension_needs_a_name_that_a_loader_takes() {
    for text in [
        test_support::panic_text(|| longest!("prefix", "x", c"KHR_swapchain")),
        test_support::panic_text(|| longest!("quote", "x", c"VK_a\"b")),
    ] {
        test_support::assert_says(text, &["an extension's name must be VK_"]);
    }
}
