//! The probe under the real loader.

use crate::app::{device, gpu, instance, life, owner, record};
use crate::harness::{COUNTER, FOLDERS, PROBE, VALIDATION, child, run};
use std::os::unix::process::ExitStatusExt;
use std::sync::Barrier;
use std::thread;
use vulkan_rust::{Entry, Version, vk};

#[test]
fn only_hooks_of_enabled_commands_are_handed_out() {
    run(child(&[PROBE], || unsafe {
        let instance = instance("", &[c"VK_KHR_surface"]).unwrap();
        let [plain, presenting] =
            [&[][..], &[c"VK_KHR_swapchain"]].map(|list| device(&instance, list).unwrap());
        let probe = Some("libprobe_layer.so".to_owned());
        assert_eq!(owner(plain.get_device_proc_addr(c"vkCmdSetLineWidth")), probe);
        let driver = owner(plain.get_device_proc_addr(c"vkCmdDraw")).unwrap();
        assert!(driver.contains("lvp"), "{driver}");
        assert_eq!(owner(plain.get_device_proc_addr(c"vkQueuePresentKHR")), None);
        assert_eq!(owner(presenting.get_device_proc_addr(c"vkQueuePresentKHR")), probe);
        assert_ne!(owner(plain.get_device_proc_addr(c"vkTrimCommandPool")), probe);
    }))
    .passed();
}

#[test]
fn each_instance_and_device_has_its_state_with_threads_at_once() {
    // The validation layer has global tables that it does not lock, so it stays out.
    let outcome = run(child(&[PROBE, COUNTER], || unsafe {
        let start = Barrier::new(4);
        let work = |length: usize| {
            start.wait();
            let instance = instance(&"x".repeat(length), &[]).unwrap();
            assert_eq!(
                instance.get_physical_device_properties(gpu(&instance)).device_id,
                length as u32
            );
            for round in 1..=3 {
                let device = device(&instance, &[]).unwrap();
                let lines = |_, buffer| {
                    (0..50 * length + round).for_each(|_| device.cmd_set_line_width(buffer, 1.0))
                };
                thread::scope(|scope| {
                    [(); 2].map(|()| drop(scope.spawn(|| record(&device, lines))))
                });
                device.destroy_device(None);
            }
            instance.destroy_instance(None);
        };
        // It keeps the libraries loaded, so that all instances share the layer's tables.
        let first = instance("first", &[]).unwrap();
        thread::scope(|scope| (1..=4).for_each(|length| drop(scope.spawn(move || work(length)))));
        first.destroy_instance(None);
    }))
    .passed();
    let mut total = 0;
    for length in 1..=4 {
        let name = "x".repeat(length);
        let lines = [1, 2, 3].map(|round| 2 * (50 * length + round));
        let mut expected =
            Vec::from(lines.map(|lines| format!("device of {name} dropped after {lines} lines")));
        expected.push(format!("instance of {name} dropped"));
        let own = outcome.probe().into_iter().filter(|line| line.contains(&format!(" {name} ")));
        assert_eq!(Vec::from_iter(own), expected);
        total += lines.iter().sum::<usize>();
    }
    assert_eq!(outcome.count("vkCmdSetLineWidth"), total as u64);
}

#[test]
fn a_layers_own_objects_work_in_the_layers_below() {
    let outcome =
        run(child(&[PROBE, COUNTER, VALIDATION], || unsafe { life("own objects").unwrap() }))
            .clean();
    let expected = [
        "own event is set: true",
        "device of own objects dropped after 0 lines",
        "instance of own objects dropped",
    ];
    assert_eq!(outcome.probe(), expected);
    for command in ["vkCmdSetLineWidth", "vkQueueSubmit", "vkDestroyCommandPool", "vkDestroyDevice"]
    {
        assert_eq!(outcome.count(command), 1, "{command}");
    }
}

#[test]
fn an_alias_and_an_instance_extensions_device_command_reach_their_hooks() {
    for layers in [&[PROBE][..], &[PROBE, VALIDATION], &[VALIDATION, PROBE]] {
        let outcome = run(child(layers, || unsafe {
            let instance = instance("app", &[c"VK_EXT_debug_utils"]).unwrap();
            let device = device(&instance, &[c"VK_KHR_maintenance1"]).unwrap();
            record(&device, |pool, buffer| {
                device.trim_command_pool_khr(pool, Default::default());
                let label = vk::DebugUtilsLabelEXT::builder().label_name(c"here");
                device.cmd_insert_debug_utils_label_ext(buffer, &label);
                // As a program that asks the instance for it does.
                let label_by_instance: vk::PFN_vkCmdInsertDebugUtilsLabelEXT = std::mem::transmute(
                    instance.get_instance_proc_addr(c"vkCmdInsertDebugUtilsLabelEXT"),
                );
                label_by_instance.unwrap()(buffer, &*label);
            });
            device.destroy_device(None);
            instance.destroy_instance(None);
        }))
        .clean();
        assert_eq!(outcome.probe()[..3], ["trim", "label \"here\"", "label \"here\""]);
    }
}

#[test]
fn a_physical_device_command_reaches_its_hook_whether_the_loader_knows_it_or_not() {
    // The lavapipe of `scripts/drivers` has a command that Debian 12's loader does not know.
    let has_matrices = std::env::var_os("DRIVER").is_some();
    let outcome = run(child(&[PROBE, COUNTER], || unsafe {
        let instance = instance("app", &[c"VK_KHR_get_physical_device_properties2"]).unwrap();
        let gpu = gpu(&instance);
        let domains = instance.get_physical_device_calibrateable_time_domains_ext(gpu);
        assert!(domains.unwrap().contains(&vk::TimeDomainKHR::DEVICE));
        if has_matrices {
            let matrices = instance.get_physical_device_cooperative_matrix_properties_khr(gpu);
            assert!(!matrices.unwrap().is_empty());
        }
        instance.destroy_instance(None);
    }))
    .passed();
    assert_eq!(outcome.probe()[..2], ["time domains"; 2]);
    assert_eq!(outcome.count("vkGetPhysicalDeviceCalibrateableTimeDomainsKHR"), 2);
    let matrices = outcome.count("vkGetPhysicalDeviceCooperativeMatrixPropertiesKHR");
    assert_eq!(matrices, if has_matrices { 2 } else { 0 });
}

#[test]
fn hooks_change_what_is_created_and_try_again() {
    let outcome = run(child(&[PROBE, COUNTER], || unsafe {
        assert_eq!(["upgrade", "retry", "own device"].map(|name| life(name)), [Ok(()); 3]);
    }))
    .passed();
    outcome.says("probe: has 1.1: true");
    outcome.says("probe: first try: ERROR_FEATURE_NOT_PRESENT\nprobe: device of retry dropped");
    outcome.says("probe: own device: Some(ERROR_INITIALIZATION_FAILED)");
    outcome.says("VK_LAYER_TEST_probe: Instance::create_device cannot be used in a layer");
    assert_eq!(outcome.count("vkCreateDevice"), 4);
}

#[test]
fn a_state_that_fails_or_panics_fails_the_creation_and_no_more() {
    let outcome = run(child(&[PROBE, COUNTER, VALIDATION], || unsafe {
        let (refused, failed) =
            (vk::Result::ERROR_TOO_MANY_OBJECTS, vk::Result::ERROR_INITIALIZATION_FAILED);
        assert_eq!(life("refuse the instance"), Err(refused));
        assert_eq!(life("refuse with a success code"), Err(failed));
        assert_eq!(life("panic in new"), Err(failed));
        assert_eq!(life("refuse the device"), Err(refused));
        assert_eq!(life("panic in new_device"), Err(failed));
        assert_eq!(life("panic in drop"), Ok(()));
        assert_eq!(life("well"), Ok(()));
    }))
    .clean();
    assert_eq!(outcome.text.matches("panicked at").count(), 4, "{}", outcome.text);
    assert_eq!(outcome.count("vkDestroyInstance"), 4);
    assert_eq!([outcome.count("vkCreateDevice"), outcome.count("vkDestroyDevice")], [4, 4]);
}

#[test]
fn a_panic_in_a_hook_aborts_and_names_the_command() {
    let outcome = run(child(&[PROBE], || unsafe {
        let device = device(&instance("", &[]).unwrap(), &[]).unwrap();
        let _ = std::panic::catch_unwind(|| device.device_wait_idle());
    }));
    assert_eq!(outcome.status.signal(), Some(6), "{}", outcome.text);
    outcome.says("no waiting");
    outcome.says("VK_LAYER_TEST_probe: vkDeviceWaitIdle has a hook that panicked");
}

#[test]
fn the_loader_reads_the_declaration_from_the_manifest() {
    run(child(&[PROBE, COUNTER], || unsafe {
        let layers = Entry::load().unwrap().enumerate_instance_layer_properties().unwrap();
        let probe = layers.iter().find(|layer| layer.layer_name.to_string() == PROBE).unwrap();
        assert!(
            probe.description.to_string().replace('\\', "") == "Says \"what\" it sees",
            "{probe:?}"
        );
        assert_eq!(
            (probe.implementation_version, probe.spec_version),
            (7, vk::HEADER_VERSION_COMPLETE)
        );

        let instance = instance("", &[]).unwrap();
        let counts = [c"VK_LAYER_TEST_probe", c"VK_LAYER_EXAMPLE_count_calls"].map(|layer| {
            let list = instance.enumerate_device_extension_properties(gpu(&instance), Some(layer));
            list.unwrap().len()
        });
        assert_eq!(counts, [4, 0]);
    }))
    .passed();
}

#[test]
fn an_implicit_layer_follows_its_variables_and_sees_the_pre_instance_commands() {
    let implicit = |variables: &[&str]| {
        let mut command = child(&[], || unsafe {
            let entry = Entry::load().unwrap();
            println!("capped: {}", entry.version().unwrap() == Version::new(1, 1, 77));
            assert!(!entry.enumerate_instance_layer_properties().unwrap().is_empty());
            assert!(!entry.enumerate_instance_extension_properties(None).unwrap().is_empty());
            life("app").unwrap();
        });
        command
            .env("XDG_DATA_HOME", FOLDERS.join(PROBE))
            .envs(variables.iter().map(|name| (name, "1")));
        run(command).passed()
    };
    let on = implicit(&["PROBE_ON"]);
    for text in
        ["capped: true", "probe: layers", "probe: extensions of None", "instance of app dropped"]
    {
        on.says(text);
    }
    for off in [implicit(&[]), implicit(&["PROBE_ON", "PROBE_OFF"])] {
        assert!(!off.text.contains("instance of app"), "{}", off.text);
    }
}
