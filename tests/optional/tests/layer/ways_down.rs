//! A layer's four ways to the next one: a method, `forward`, a look-up, and `to_ash`.

use crate::app::{IDLE, device, gpu, instance, instance_for, owner, scripted};
use crate::fake_loader::object;
use crate::harness::{COUNTER, PROBE, VALIDATION, child, fake, library, registry, run};
use probe_layer::Script;
use std::cell::Cell;
use std::ffi::CStr;
use std::mem::transmute;
use vulkan_rust::layer::{InstanceRequest, NewDevice};
use vulkan_rust::vk::Handle;
use vulkan_rust::vk::commands::{DeviceCommands, Enabled, InstanceCommands};
use vulkan_rust::{Device, Entry, LibloadingLoader, Loader, vk};

/// The layer's device by each way that is not `forward`.
unsafe fn ways(created: &NewDevice) -> [Device; 4] {
    unsafe {
        let (handle, instance) = (created.device.handle(), created.instance);
        let by_instance: vk::PFN_vkGetDeviceProcAddr =
            transmute(instance.get_instance_proc_addr(c"vkGetDeviceProcAddr"));
        [
            created.device.clone(),
            Device::from_raw_parts(handle, created.device.commands().get_device_proc_addr),
            Device::from_raw_parts(handle, by_instance),
            Device::from_ash(&instance.to_ash(), &created.device.to_ash()),
        ]
    }
}

/// The first word of an object from each command that gives a device's dispatchable ones.
unsafe fn keys(device: &Device) -> [usize; 5] {
    unsafe {
        let two = vk::CommandBufferAllocateInfo::builder().command_buffer_count(2);
        let buffers = device.allocate_command_buffers(&two).unwrap();
        let objects = [
            buffers[0].as_raw(),
            buffers[1].as_raw(),
            device.create_external_compute_queue_nv(&Default::default(), None).unwrap().as_raw(),
            device.get_device_queue(0, 0).as_raw(),
            device.get_device_queue2(&Default::default()).as_raw(),
        ];
        objects.map(|object| *(object as *const usize))
    }
}

#[test]
fn every_new_object_has_the_loaders_data_by_every_way() {
    let registry = registry();
    let gives_one = |(_, command): &(_, &test_xml::Command)| {
        let (first, last) = (command.params()[0], *command.params().last().unwrap());
        let is_dispatchable = || registry.basis(last.ty) == "VK_DEFINE_HANDLE";
        first.ty == "VkDevice" && last.pointers == 1 && !last.is_const && is_dispatchable()
    };
    assert_eq!(registry.commands.iter().filter(gives_one).count(), 4, "`keys` has each");

    run(child(&[], || unsafe {
        let found = Cell::default();
        let (key, extensions) = (object(0), [c"VK_NV_external_compute_queue"]);
        let created = &|created: &NewDevice| found.set(ways(created).map(|it| keys(&it)));
        scripted(Script { created, ..IDLE }, || {
            fake("probe_layer", vk::API_VERSION_1_1, &[]).device(key, &extensions)
        });
        assert_eq!(found.get(), [[key; 5]; 4]);
        // This loader gives no object its data, so the counter's `forward` has.
        let chain = fake("count_calls", vk::API_VERSION_1_1, &[]);
        let handle = chain.device(key, &extensions);
        assert_eq!(
            keys(&Device::from_raw_parts(handle, chain.layer.get_device_proc_addr)),
            [key; 5]
        );
    }))
    .passed();
}

#[test]
fn objects_from_ash_and_from_forward_work_in_the_layers_below() {
    let created = &|created: &NewDevice| unsafe {
        let ash = created.device.to_ash();
        let pool = ash.create_command_pool(&Default::default(), None).unwrap();
        let one = ash::vk::CommandBufferAllocateInfo::default().command_buffer_count(1);
        let buffer = ash.allocate_command_buffers(&one.command_pool(pool)).unwrap()[0];
        ash.begin_command_buffer(buffer, &Default::default()).unwrap();
        ash.queue_wait_idle(ash.get_device_queue2(&Default::default())).unwrap();
        ash.destroy_command_pool(pool, None);
    };
    for layers in [&[PROBE][..], &[PROBE, VALIDATION], &[PROBE, COUNTER]] {
        let outcome = run(child(layers, || unsafe {
            let instance = instance_for(vk::API_VERSION_1_1, "queue", &[]).unwrap();
            let first = scripted(Script { created, ..IDLE }, || device(&instance, &[])).unwrap();
            let second = device(&instance, &[]).unwrap();
            second.get_device_queue(0, 0);
            [first, second].iter().for_each(|device| device.destroy_device(None));
            instance.destroy_instance(None);
        }))
        .clean();
        assert_eq!(outcome.probe()[0], "queue: Ok(())");
    }
}

#[test]
fn no_look_up_leads_up_the_chain() {
    let created = &|created: &NewDevice| unsafe {
        let mut in_probe = Vec::new();
        let mut check = |name: &CStr, command| {
            match owner(command).as_deref() {
                Some("libcount_calls.so") => panic!("{name:?} leads to the layer above"),
                Some("libprobe_layer.so") => in_probe.push(name.to_str().unwrap().to_owned()),
                _ => {}
            }
            None
        };
        let (instance, device, all) = (created.instance, created.device, &Enabled::ALL);
        InstanceCommands::load(all, |name| check(name, instance.get_instance_proc_addr(name)));
        DeviceCommands::load(all, |name| check(name, device.get_device_proc_addr(name)));
        in_probe.retain(|name| !name.contains("ExternalCompute") && name != "vkGetDeviceQueue2");
        in_probe.sort();
        let guards = "vkAllocateCommandBuffers vkCreateDevice vkDestroyDevice vkDestroyInstance \
                      vkGetDeviceProcAddr vkGetDeviceQueue vkGetInstanceProcAddr";
        assert_eq!(in_probe.join(" "), guards);
        let own = instance.to_ash().create_device(
            created.physical_device.into(),
            &Default::default(),
            None,
        );
        assert!(own.is_err());
    };
    for layers in [&[PROBE][..], &[COUNTER, PROBE], &[COUNTER, PROBE, VALIDATION]] {
        let outcome = run(child(layers, || unsafe {
            let instance = instance("", &[]).unwrap();
            let memory = instance.get_physical_device_memory_properties(gpu(&instance));
            assert!(memory.memory_type_count > 0);
            let device = scripted(Script { created, ..IDLE }, || device(&instance, &[]));
            device.unwrap().destroy_device(None);
            instance.destroy_instance(None);
        }))
        .clean();
        let calls = outcome.count("vkGetPhysicalDeviceMemoryProperties");
        assert_eq!(calls, u64::from(layers[0] == COUNTER));
    }
}

/// The validation layer of Debian 12 crashes if it is asked without an instance.
#[test]
fn a_layer_above_can_ask_for_the_version_before_and_after_there_is_an_instance() {
    for layers in [&[PROBE][..], &[PROBE, VALIDATION], &[PROBE, COUNTER, VALIDATION]] {
        run(child(layers, || unsafe {
            let probe = LibloadingLoader::from_path(library("probe_layer")).unwrap();
            let find: vk::PFN_vkGetInstanceProcAddr =
                transmute(probe.load(c"vkGetInstanceProcAddr"));
            let name = c"vkEnumerateInstanceVersion";
            let ask = || find.unwrap()(Handle::null(), name.as_ptr());
            let version = |command: vk::PFN_vkVoidFunction| {
                let command: vk::PFN_vkEnumerateInstanceVersion = transmute(command);
                let mut version = 0;
                assert_eq!(command.unwrap()(&mut version), vk::Result::SUCCESS);
                assert!(version >= vk::API_VERSION_1_3);
            };
            let before = &|_: &mut InstanceRequest| version(ask());
            scripted(Script { instance: before, ..IDLE }, || instance("", &[])).unwrap();
            // Only the new loader has the command at its end of the chain.
            if Entry::load().unwrap().version().unwrap().minor > 3 {
                version(ask())
            } else {
                assert!(ask().is_none())
            }
        }))
        .clean();
    }
}
