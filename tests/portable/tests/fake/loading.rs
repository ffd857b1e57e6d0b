//! Which pointers are asked for, through which handle, and which one a method then calls.

use crate::{commands, gpu, handle};
use fake_driver::commands::{COMMANDS, Command, EXTENSIONS, Level};
use fake_driver::driver::{self, Setup};
use fake_driver::{Fake, panic_of};
use std::collections::BTreeSet;
use std::ffi::CStr;
use std::iter::Peekable;
use vulkan_rust::vk::{self, Handle};
use vulkan_rust::{Device, Instance, Version};

fn version(minor: u32) -> Option<u32> {
    Some(vk::make_api_version(0, 1, minor, 0))
}

fn minor_of(term: &str) -> Option<u32> {
    term.strip_prefix("VK_VERSION_1_")?.parse().ok()
}

fn newest_minor() -> u32 {
    COMMANDS.iter().flat_map(|c| c.providers).filter_map(|p| minor_of(p.0)).max().unwrap()
}

/// Evaluates a `depends`, in which `+` is and, `,` is or, and both bind equally from the left.
fn holds(text: &mut Peekable<std::str::Chars>, has: &dyn Fn(&str) -> bool) -> bool {
    let operand = |text: &mut Peekable<_>| match text.next_if_eq(&'(') {
        Some(_) => holds(text, has),
        None => {
            has(&String::from_iter(std::iter::from_fn(|| text.next_if(|c| !"+,)".contains(*c)))))
        }
    };
    let mut value = operand(text);
    loop {
        match text.next() {
            Some('+') => value &= operand(text),
            Some(',') => value |= operand(text),
            _ => return value,
        }
    }
}

/// The requests for one level, with Vulkan 1.`minor` and the extensions that `is_enabled` accepts.
fn provided(
    level: Level,
    minor: u32,
    is_enabled: &dyn Fn(&str) -> bool,
) -> Vec<(Level, &'static str)> {
    let has =
        |term: &str| minor_of(term).map_or_else(|| is_enabled(term), |needed| needed <= minor);
    let is_provided = |command: &&Command| {
        command.providers.iter().any(|&(provider, depends)| {
            has(provider) && (depends.is_empty() || holds(&mut depends.chars().peekable(), &has))
        })
    };
    let commands = COMMANDS.iter().filter(|command| command.level == level).filter(is_provided);
    commands.map(|command| (level, command.symbol)).collect()
}

fn for_instance(minor: u32, extensions: &[&str]) -> Vec<(Level, &'static str)> {
    // The physical-device commands of a device extension are called before it can be enabled.
    let is_enabled = |name: &str| extensions.contains(&name) || EXTENSIONS.contains(&(name, true));
    let mut requests = provided(Level::Instance, minor, &is_enabled);
    requests.push((Level::Instance, "vkGetDeviceProcAddr"));
    requests
}

fn for_device(minor: u32, extensions: &[&str]) -> Vec<(Level, &'static str)> {
    provided(Level::Device, minor, &|name| extensions.contains(&name))
}

/// Checks that each of `expected` was asked for once at this level, and nothing else.
#[track_caller]
fn check(requests: &[(Level, &str)], level: Level, mut expected: Vec<(Level, &str)>, case: &str) {
    let mut asked = Vec::from_iter(requests.iter().copied().filter(|request| request.0 == level));
    asked.sort();
    expected.sort();
    if asked != expected {
        let extra = Vec::from_iter(asked.iter().filter(|request| !expected.contains(request)));
        let missing = Vec::from_iter(expected.iter().filter(|request| !asked.contains(request)));
        panic!("{case}: asked for {extra:?}, not for {missing:?}, or for one twice");
    }
}

#[track_caller]
fn check_creation(minor: u32, extensions: &[&str]) {
    Fake::new(Setup::default(), version(minor), extensions);
    let (requests, case) = (driver::take_requests(), format!("1.{minor} with {extensions:?}"));
    check(&requests, Level::Entry, provided(Level::Entry, u32::MAX, &|_| true), &case);
    check(&requests, Level::Instance, for_instance(minor, extensions), &case);
    check(&requests, Level::Device, for_device(minor, extensions), &case);
}

#[test]
fn each_version_loads_its_commands_and_no_others() {
    let all = Vec::from_iter(EXTENSIONS.iter().map(|extension| extension.0));
    for minor in 0..=newest_minor() + 1 {
        check_creation(minor, &[]);
        check_creation(minor, &all);
    }
}

#[test]
fn each_extension_loads_its_commands_and_no_others() {
    let providers = COMMANDS.iter().flat_map(|command| command.providers).map(|p| p.0);
    for extension in BTreeSet::from_iter(providers.filter(|name| minor_of(name).is_none())) {
        check_creation(0, &[extension]);
    }
}

#[test]
fn a_command_with_a_condition_is_loaded_just_when_it_holds() {
    let providers = COMMANDS.iter().flat_map(|command| command.providers);
    let conditions = BTreeSet::from_iter(providers.filter(|provider| !provider.1.is_empty()));
    assert!(conditions.len() > 10);
    for (provider, depends) in conditions {
        let terms = Vec::from_iter(depends.split(['+', ',', '(', ')']).filter(|t| !t.is_empty()));
        for subset in 1..1 << terms.len() {
            let chosen =
                (0..terms.len()).filter(|bit| subset >> bit & 1 == 1).map(|bit| terms[bit]);
            let (versions, extensions): (Vec<_>, Vec<_>) =
                chosen.chain([*provider]).partition(|term| minor_of(term).is_some());
            check_creation(
                versions.into_iter().filter_map(minor_of).max().unwrap_or(0),
                &extensions,
            );
        }
    }
}

#[test]
fn an_extension_is_known_only_by_its_whole_name() {
    check_creation(
        0,
        &["VK_KHR_swapchai", "VK_KHR_swapchain2", "", "VK_VERSION_1_3", "VK_NEW_thing"],
    );
}

#[test]
fn the_versions_in_force_are_the_lower_ones() {
    let packed = |minor| vk::make_api_version(0, 1, minor, 77);
    // The application's version, the library's and the device's; then the two in force.
    for (application, library, device, on_instance, on_device) in [
        (version(1), 3, 3, 1, 1),
        (version(3), 3, 1, 3, 1),
        (version(3), 1, 3, 1, 3),
        (Some(packed(2)), 3, 3, 2, 2),
        (Some(0), 3, 3, 0, 0),
        (None, 3, 3, 0, 0),
    ] {
        let (library_version, device_version) = (packed(library), packed(device));
        Fake::new(Setup { library_version, device_version, ..Setup::default() }, application, &[]);
        let case = format!("{application:?}, 1.{library}, 1.{device}");
        let requests = driver::take_requests();
        check(&requests, Level::Instance, for_instance(on_instance, &[]), &case);
        check(&requests, Level::Device, for_device(on_device, &[]), &case);
    }
}

#[test]
fn a_promoted_command_is_called_by_the_name_that_is_enabled() {
    let called = |device: Device| {
        unsafe { device.cmd_end_rendering(commands()) };
        unsafe { device.cmd_end_rendering_khr(commands()) };
        driver::take_symbols()
    };
    // The driver has a pointer for both names in each case.
    let created =
        |minor, extensions| Fake::new(Setup::default(), version(minor), extensions).device;
    let extension = &["VK_KHR_dynamic_rendering"][..];
    assert_eq!(called(created(2, extension)), ["vkCmdEndRenderingKHR"; 2]);
    assert_eq!(called(created(3, &[])), ["vkCmdEndRendering"; 2]);
    assert_eq!(called(created(3, extension)), ["vkCmdEndRendering"; 2]);

    let device = created(2, &[]);
    assert!(device.commands().cmd_end_rendering.is_none());
    assert_eq!(
        panic_of(|| unsafe { device.cmd_end_rendering(commands()) }),
        "vkCmdEndRendering is not loaded: it needs VK_VERSION_1_3, or VK_KHR_dynamic_rendering \
         for vkCmdEndRenderingKHR"
    );
}

#[test]
fn every_alias_is_called_by_both_names_when_only_its_extension_is_enabled() {
    use fake_driver::probe::{Plan, Prober};
    let aliases = COMMANDS.iter().filter(|command| command.symbol != command.target);
    let providers = BTreeSet::from_iter(aliases.clone().map(|alias| alias.providers[0]));
    for provider @ (extension, depends) in providers {
        let needed = depends.split(['+', ',', '(', ')']).filter(|term| term.starts_with("VK_KHR"));
        let extensions = Vec::from_iter(needed.chain([extension]));
        let mut prober = Prober::new(Fake::new(Setup::default(), version(0), &extensions));
        let allowed = [for_instance(0, &extensions), for_device(0, &extensions)].concat();
        for alias in aliases.clone().filter(|alias| alias.providers[0] == provider) {
            let target = fake_driver::commands::command(alias.target).unwrap();
            let is_target_allowed = allowed.contains(&(target.level, target.symbol));
            let expected = if is_target_allowed { target.symbol } else { alias.symbol };
            for command in [alias, target] {
                let has_own_slot = is_target_allowed && target.types[0] == "VkPhysicalDevice";
                let expected = if has_own_slot { command.symbol } else { expected };
                prober.call(command, &command.methods[0], Plan::default());
                assert_eq!(driver::take_symbols()[0], expected, "with {extension}");
            }
        }
    }
}

/// The GPU may have an older version than the instance, and only one of the extensions.
#[test]
fn every_physical_device_command_is_called_by_the_name_that_was_written() {
    use fake_driver::probe::{Plan, Prober};
    let all = Vec::from_iter(EXTENSIONS.iter().map(|extension| extension.0));
    let mut prober = Prober::new(Fake::new(Setup::default(), version(newest_minor()), &all));
    let mut aliases = 0;
    for command in COMMANDS.iter().filter(|command| command.types[0] == "VkPhysicalDevice") {
        for method in command.methods {
            prober.call(command, method, Plan::default());
            assert_eq!(driver::take_symbols()[0], command.symbol, "{}", method.name);
        }
        aliases += usize::from(command.symbol != command.target);
    }
    assert!(aliases > 10, "{aliases}");
}

#[test]
fn a_physical_device_command_of_a_device_extension_needs_no_device() {
    let instance = Fake::new(Setup::default(), version(1), &["VK_KHR_surface"]).instance;
    unsafe { instance.get_physical_device_present_rectangles_khr(gpu(), handle(1)).unwrap() };
    assert_eq!(driver::take_symbols(), ["vkGetPhysicalDevicePresentRectanglesKHR"]);
}

#[test]
fn a_device_command_of_an_instance_extension_works() {
    let device = Fake::new(Setup::default(), version(0), &["VK_EXT_debug_utils"]).device;
    unsafe { device.cmd_begin_debug_utils_label_ext(commands(), &Default::default()) };
    assert_eq!(driver::take_symbols(), ["vkCmdBeginDebugUtilsLabelEXT"]);
}

#[test]
fn only_an_instance_extensions_device_commands_fall_back_to_the_instance() {
    let all = Vec::from_iter(EXTENSIONS.iter().map(|extension| extension.0));
    let setup = Setup::exporting(|command| command.level != Level::Device);
    let instance = Fake::new(setup, version(newest_minor()), &all).instance;
    let mut asked = Vec::new();
    let find = |call: &driver::Call| {
        let name = unsafe { CStr::from_ptr(call.pointer("pName")) }.to_str().unwrap();
        let command = fake_driver::commands::command(name).unwrap();
        asked.push((Level::Device, command.symbol));
        command.stub.0 as u64
    };
    let extensions = [c"VK_KHR_swapchain".as_ptr(), c"VK_KHR_device_group".as_ptr()];
    let info = vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions);
    let create = || unsafe { instance.create_device(gpu(), &info, None).unwrap() };
    let device = driver::answering("vkGetInstanceProcAddr", find, create);

    let of_instance = provided(Level::Device, 0, &|name| EXTENSIONS.contains(&(name, false)));
    let expected = of_instance.into_iter().filter(|it| !for_device(0, &[]).contains(it));
    check(&asked, Level::Device, expected.collect(), "without device commands");
    driver::take_calls();
    unsafe { device.cmd_begin_debug_utils_label_ext(commands(), &Default::default()) };
    assert_eq!(driver::take_symbols(), ["vkCmdBeginDebugUtilsLabelEXT"]);
}

#[test]
fn adopted_handles_take_the_first_name_that_exists() {
    for (hidden, expected) in
        [("", "vkCmdEndRendering"), ("vkCmdEndRendering", "vkCmdEndRenderingKHR")]
    {
        let device =
            Fake::adopted(Setup::exporting(move |command| command.symbol != hidden)).device;
        let requests = driver::take_requests();
        check(&requests, Level::Device, provided(Level::Device, u32::MAX, &|_| true), "adopted");
        unsafe { device.cmd_end_rendering(commands()) };
        assert_eq!(driver::take_symbols(), [expected]);
    }
}

#[test]
fn adopted_handles_can_be_told_what_is_enabled() {
    Setup::default().install();
    let names = [c"VK_EXT_debug_utils", c"VK_KHR_dynamic_rendering"];
    let version = Version::new(1, 2, 0);
    unsafe {
        let (instance, find) = (vk::Instance::from_raw(5), driver::get_instance_proc_addr());
        assert_eq!(
            Instance::from_raw_parts_with(instance, find, version, &names[..1]).handle(),
            instance
        );
        let (device, find) = (vk::Device::from_raw(6), driver::get_device_proc_addr());
        assert_eq!(Device::from_raw_parts_with(device, find, version, &names).handle(), device);
    }
    let (requests, names) = (driver::take_requests(), names.map(|name| name.to_str().unwrap()));
    check(&requests, Level::Instance, for_instance(2, &names[..1]), "adopted");
    check(&requests, Level::Device, for_device(2, &names), "adopted");
}
