//! The layers under the fake loader.

use crate::app::owner;
use crate::fake_loader::{CALLS, LACKS, NEWER, address, erased, find, object, other};
use crate::harness::{child, fake, negotiate, run};
use std::collections::HashSet;
use std::ffi::{CStr, CString};
use std::mem::transmute;
use std::os::unix::process::ExitStatusExt;
use std::ptr::{null, null_mut};
use std::thread;
use vulkan_rust::layer::commands::NAMES;
use vulkan_rust::layer::support::NEGOTIATION;
use vulkan_rust::vk::Handle;
use vulkan_rust::vk::commands::{DeviceCommands, Enabled, InstanceCommands};
use vulkan_rust::{Device, ExtensionInfo, vk};

const FAILED: vk::Result = vk::Result::ERROR_INITIALIZATION_FAILED;

fn is_drivers(pointer: vk::PFN_vkVoidFunction) -> bool {
    address(pointer) == address(erased(other as _))
}

#[test]
fn the_negotiation_settles_on_version_2() {
    let version =
        |s_type, offered| unsafe { negotiate("frame_rate", s_type, offered) }.map(|it| it.version);
    assert_eq!([2, 3, 99].map(|offered| version(NEGOTIATION, offered)), [Ok(2); 3]);
    assert_eq!([version(NEGOTIATION, 1), version(0, 2)], [Err(FAILED); 2]);
}

#[test]
fn a_hook_for_all_commands_is_handed_out_for_every_name_and_alias() {
    unsafe {
        let all = Vec::from_iter(ExtensionInfo::all().iter().map(|extension| extension.name));
        let chain = fake("count_calls", vk::HEADER_VERSION_COMPLETE, &all);
        let device = chain.device(object(0), &all);
        let mut hooked = HashSet::new();
        let mut check = |name: &CStr, pointer: vk::PFN_vkVoidFunction| {
            assert!(pointer.is_some() && !is_drivers(pointer), "{name:?}");
            hooked.insert(name.to_owned());
            None
        };
        InstanceCommands::load(&Enabled::ALL, |name| check(name, chain.of_instance(name)));
        DeviceCommands::load(&Enabled::ALL, |name| check(name, chain.of_device(device, name)));
        let rest = NAMES.iter().filter(|name| !hooked.contains(&CString::new(**name).unwrap()));
        assert!(rest.clone().count() == 4 && rest.clone().all(|name| name.contains("Instance")));
    }
}

#[test]
fn a_command_that_is_not_hooked_or_not_enabled_gets_the_next_layers_pointer() {
    unsafe {
        let one_hook = fake("frame_rate", vk::API_VERSION_1_0, &[]);
        let device = one_hook.device(object(0), &[c"VK_KHR_swapchain"]);
        assert!(!is_drivers(one_hook.of_device(device, c"vkQueuePresentKHR")));
        assert!(is_drivers(one_hook.of_device(device, c"vkQueueSubmit")));
        let allocate = c"vkAllocateCommandBuffers";
        let drivers = find(device, allocate.as_ptr());
        assert_eq!(address(one_hook.of_device(device, allocate)), address(drivers));
        assert!(is_drivers(one_hook.of_instance(c"vkEnumeratePhysicalDevices")));

        let all_hooks = fake("count_calls", vk::API_VERSION_1_0, &[]);
        let device = all_hooks.device(object(0), &[c"VK_KHR_maintenance1"]);
        assert!(!is_drivers(all_hooks.of_device(device, c"vkTrimCommandPoolKHR")));
        for name in [
            c"vkTrimCommandPool",
            c"vkQueuePresentKHR",
            c"vkEnumeratePhysicalDevices",
            c"vkUnheardOf",
        ] {
            assert!(is_drivers(all_hooks.of_device(device, name)), "{name:?}");
        }
        for name in [c"vkDestroySurfaceKHR", c"vkCmdInsertDebugUtilsLabelEXT", c"vkUnheardOf"] {
            assert!(is_drivers(all_hooks.of_instance(name)), "{name:?}");
        }
    }
}

#[test]
fn physical_device_commands_are_told_apart_and_forwarded_by_their_own_name() {
    unsafe {
        let chain = fake("count_calls", vk::API_VERSION_1_0, &[]);
        for name in [c"vkCmdDraw", c"vkEnumeratePhysicalDevices", c"vkDestroyInstance"] {
            assert!(chain.of_gpu(name).is_none(), "{name:?}");
        }
        assert!(is_drivers(chain.of_gpu(c"vkUnheardOf")));
        assert_eq!(
            address(chain.of_gpu(c"vkCreateDevice")),
            address(chain.of_instance(c"vkCreateDevice"))
        );
        assert_eq!(
            address(chain.of_instance(c"vk_layerGetPhysicalDeviceProcAddr")),
            chain.layer.get_physical_device_proc_addr.unwrap() as usize
        );
        // The driver has another function under each name.
        let codes = [NEWER, c"vkGetPhysicalDeviceCalibrateableTimeDomainsEXT"].map(|name| {
            let command: vk::PFN_vkGetPhysicalDeviceCalibrateableTimeDomainsKHR =
                transmute(chain.of_gpu(name));
            command.unwrap()(chain.gpu, &mut 0, null_mut())
        });
        assert_eq!(codes, [vk::Result::SUCCESS, vk::Result::INCOMPLETE]);
    }
}

#[test]
fn arguments_in_registers_and_on_the_stack_arrive_unchanged() {
    unsafe {
        let (chain, key) = (fake("count_calls", vk::API_VERSION_1_0, &[]), object(0));
        let handle = chain.device(key, &[c"VK_NV_ray_tracing"]);
        let device = Device::from_raw_parts(handle, chain.layer.get_device_proc_addr);
        let (commands, buffer) = (Handle::from_raw(object(key)), vk::Buffer::from_raw);
        device.cmd_set_depth_bias(commands, 0.5, -1.5, 2.5);
        let [a, b, c, d] = [1, 3, 6, 9].map(buffer);
        device.cmd_trace_rays_nv(commands, a, 2, b, 4, 5, c, 7, 8, d, 10, 11 << 40, 12, 13, 14);
        let rays = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12094627905536] [12, 13, 14]";
        assert_eq!(CALLS.take(), ["0.5 -1.5 2.5", rays]);
    }
}

/// The keys all hash alike, and each is used again at once.
#[test]
fn many_devices_come_and_go_on_many_threads() {
    let outcome = run(child(&[], || {
        let work = |thread: usize| unsafe {
            let chain = fake("probe_layer", vk::API_VERSION_1_0, &[]);
            let keys = (1..=80).map(|number| (thread * 80 + number) << (usize::BITS / 2));
            let mut devices = Vec::from_iter(keys.map(|key| (key, chain.device(key, &[]))));
            let line: vk::PFN_vkCmdSetLineWidth =
                transmute(chain.of_instance(c"vkCmdSetLineWidth"));
            let destroy: vk::PFN_vkDestroyDevice = transmute(chain.of_instance(c"vkDestroyDevice"));
            for (position, (key, device)) in devices.iter_mut().enumerate() {
                let buffer = Handle::from_raw(object(*key));
                (0..=thread * 80 + position).for_each(|_| line.unwrap()(buffer, 1.0));
                destroy.unwrap()(*device, null());
                *device = chain.device(*key, &[]);
            }
            devices.iter().for_each(|(_, device)| destroy.unwrap()(*device, null()));
        };
        thread::scope(|scope| (0..4).for_each(|thread| drop(scope.spawn(move || work(thread)))));
    }))
    .passed();
    let lines = |line: &str| line.split(' ').nth_back(1).unwrap().parse().unwrap();
    let mut counts: Vec<usize> = outcome.probe().into_iter().map(lines).collect();
    counts.sort_unstable();
    assert_eq!(counts, Vec::from_iter([0; 320].into_iter().chain(1..=320)));
}

#[test]
fn a_device_that_was_never_destroyed_gives_way_to_one_with_its_key() {
    let outcome = run(child(&[], || unsafe {
        let (chain, key) = (fake("probe_layer", vk::API_VERSION_1_0, &[]), object(0));
        let line: vk::PFN_vkCmdSetLineWidth = transmute(chain.of_instance(c"vkCmdSetLineWidth"));
        let destroy: vk::PFN_vkDestroyDevice = transmute(chain.of_instance(c"vkDestroyDevice"));
        chain.device(key, &[]);
        let second = chain.device(key, &[]);
        line.unwrap()(Handle::from_raw(object(key)), 1.0);
        destroy.unwrap()(vk::Device::null(), null());
        destroy.unwrap()(second, null());
    }))
    .passed();
    assert_eq!(
        outcome.probe(),
        [0, 1].map(|lines| format!("device of  dropped after {lines} lines"))
    );
}

#[test]
fn what_did_not_come_through_the_loader_is_refused_with_its_cause() {
    let outcome = run(child(&[], || unsafe {
        let chain = fake("count_calls", vk::API_VERSION_1_0, &[]);
        let create: vk::PFN_vkCreateInstance = transmute(chain.of_instance(c"vkCreateInstance"));
        assert_eq!(create.unwrap()(&Default::default(), null(), &mut Handle::null()), FAILED);
        let create: vk::PFN_vkCreateDevice = transmute(chain.of_instance(c"vkCreateDevice"));
        assert_eq!(
            create.unwrap()(chain.gpu, &Default::default(), null(), &mut Handle::null()),
            FAILED
        );
        assert!(chain.of_device(vk::Device::null(), c"vkCmdDraw").is_none());
        let line: vk::PFN_vkCmdSetLineWidth = transmute(chain.of_instance(c"vkCmdSetLineWidth"));
        line.unwrap()(Handle::from_raw(object(0x01CD_C0DE)), 1.0);
    }));
    outcome.says("VK_LAYER_EXAMPLE_count_calls: vkCreateInstance lacks the loader's link");
    outcome.says("VK_LAYER_EXAMPLE_count_calls: vkCreateDevice lacks the loader's link");
    outcome.says(
        "vkCmdSetLineWidth got a handle that is null, destroyed or without the loader's data",
    );
    assert_eq!(outcome.status.signal(), Some(6));
}

#[test]
fn the_hook_of_an_own_extension_needs_no_command_below() {
    let name = c"vkGetPhysicalDeviceCalibrateableTimeDomainsEXT";
    LACKS.set(name);
    let [own, not_own] = ["probe_layer", "count_calls"].map(|layer| unsafe {
        let chain = fake(layer, vk::API_VERSION_1_0, &[]);
        [chain.of_instance(name), chain.of_gpu(name)].map(|command| command.is_some())
    });
    assert_eq!([own, not_own], [[true; 2], [false; 2]]);
}

#[test]
fn a_look_up_without_an_instance_gets_the_next_layers_answer_while_that_is_loaded() {
    run(child(&[], || unsafe {
        let chain = fake("frame_rate", vk::API_VERSION_1_0, &[]);
        let find = chain.layer.get_instance_proc_addr.unwrap();
        let answers = || {
            let names = ["Version", "LayerProperties", "ExtensionProperties"];
            let names = names.map(|it| CString::new(format!("vkEnumerateInstance{it}")).unwrap());
            names.map(|name| find(vk::Instance::null(), name.as_ptr()))
        };
        assert_eq!(answers().map(is_drivers), [true; 3]);
        assert!(find(vk::Instance::null(), c"vkEnumeratePhysicalDevices".as_ptr()).is_none());
        let destroy: vk::PFN_vkDestroyInstance = transmute(chain.of_instance(c"vkDestroyInstance"));
        destroy.unwrap()(chain.instance, null());
        assert_eq!(answers().map(|it| owner(it).unwrap()), ["libvulkan.so.1"; 3]);
    }))
    .passed();
}
