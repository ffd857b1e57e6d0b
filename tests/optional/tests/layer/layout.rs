//! The interface's types against `vk_layer.h`, as the C compiler lays that out.

use std::io::Write;
use std::mem::offset_of;
use std::process::{Command, Stdio};
use vulkan_rust::layer::support::*;

fn field_size<T, F>(_: fn(&T) -> &F) -> usize {
    size_of::<F>()
}

/// A C expression and the value that Rust has for it, for the offset and the size of each field.
macro_rules! fields {
    ($facts:ident, $Rust:ty, $c:literal, $($field:ident $member:literal),*) => {
        $facts.push((format!("_Alignof({})", $c), align_of::<$Rust>()));
        $(
            $facts.push((format!("offsetof({}, {})", $c, $member), offset_of!($Rust, $field)));
            $facts.push((format!("sizeof((({} *)0)->{})", $c, $member), field_size(|it: &$Rust| &it.$field)));
        )*
    };
}

#[test]
fn the_interface_has_the_layout_of_the_c_header() {
    let mut facts: Vec<(String, usize)> = [
        ("CURRENT_LOADER_LAYER_INTERFACE_VERSION", INTERFACE_VERSION as usize),
        ("LAYER_NEGOTIATE_INTERFACE_STRUCT", NEGOTIATION as usize),
        ("VK_LAYER_LINK_INFO", LINK_INFO as usize),
        ("VK_LOADER_DATA_CALLBACK", DATA_CALLBACK as usize),
        ("VK_LOADER_LAYER_CREATE_DEVICE_CALLBACK", CREATE_DEVICE_CALLBACK as usize),
        ("VK_LOADER_FEATURES", LOADER_FEATURES as usize),
        ("sizeof(VkLayerInstanceCreateInfo)", size_of::<LoaderInfo<[usize; 2]>>()),
        ("sizeof(VkNegotiateLayerInterface)", size_of::<Negotiation>()),
        ("sizeof(VkLayerInstanceLink)", size_of::<InstanceLink>()),
        ("sizeof(VkLayerDeviceLink)", size_of::<DeviceLink>()),
        ("sizeof(VkLayerDeviceCreateInfo)", size_of::<LoaderInfo<SetLoaderData>>()),
        ("sizeof(VkEnumerateInstanceVersionChain)", size_of::<PreInstanceChain>()),
    ]
    .map(|(expression, value)| (expression.to_owned(), value))
    .into();
    fields!(facts, Negotiation, "VkNegotiateLayerInterface", s_type "sType", p_next "pNext",
        version "loaderLayerInterfaceVersion", get_instance_proc_addr "pfnGetInstanceProcAddr",
        get_device_proc_addr "pfnGetDeviceProcAddr",
        get_physical_device_proc_addr "pfnGetPhysicalDeviceProcAddr");
    fields!(facts, InstanceLink, "VkLayerInstanceLink", p_next "pNext",
        get_instance_proc_addr "pfnNextGetInstanceProcAddr",
        get_physical_device_proc_addr "pfnNextGetPhysicalDeviceProcAddr");
    fields!(facts, DeviceLink, "VkLayerDeviceLink", p_next "pNext",
        get_instance_proc_addr "pfnNextGetInstanceProcAddr",
        get_device_proc_addr "pfnNextGetDeviceProcAddr");
    fields!(facts, LoaderInfo<*mut InstanceLink>, "VkLayerInstanceCreateInfo", s_type "sType",
        p_next "pNext", function "function", value "u.pLayerInfo");
    fields!(facts, LoaderInfo<*mut DeviceLink>, "VkLayerDeviceCreateInfo", s_type "sType",
        p_next "pNext", function "function", value "u.pLayerInfo");
    fields!(facts, LoaderInfo<SetLoaderData>, "VkLayerDeviceCreateInfo",
        value "u.pfnSetDeviceLoaderData");
    fields!(facts, PreInstanceChain, "VkEnumerateInstanceVersionChain", header "header",
        next "pfnNextLayer", next_link "pNextLink");
    fields!(facts, PreInstanceChain, "VkEnumerateInstanceLayerPropertiesChain", header "header",
        next "pfnNextLayer", next_link "pNextLink");
    fields!(facts, PreInstanceChain, "VkEnumerateInstanceExtensionPropertiesChain",
        header "header", next "pfnNextLayer", next_link "pNextLink");

    let mut source = "#include <stddef.h>\n#include <vulkan/vk_layer.h>\n".to_owned();
    for (expression, value) in facts {
        source += &format!(
            "_Static_assert({expression} == {value}, \"{expression} is {value} in Rust\");\n"
        );
    }
    let mut compiler = Command::new("gcc");
    compiler.args(["-fsyntax-only", "-xc", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut compiler = compiler.spawn().expect("this test needs gcc");
    compiler.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    let output = compiler.wait_with_output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "vk_layer.h, of libvulkan-dev, disagrees:\n{errors}");
}
