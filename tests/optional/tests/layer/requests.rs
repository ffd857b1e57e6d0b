//! A layer that changes what the program asks for. The program's structs are in read-only memory.

use crate::app::{IDLE, device_from, instance_for, scripted};
use crate::chains::read_only;
use crate::fake_loader::object;
use crate::harness::{COUNTER, PROBE, VALIDATION, child, fake, registry, run};
use probe_layer::Script;
use std::cell::RefCell;
use std::ffi::CStr;
use std::ptr::from_mut;
use vulkan_rust::layer::{ChangeError, DeviceRequest, Features, InstanceRequest, NewDevice};
use vulkan_rust::vk::support::{Link, Tagged};
use vulkan_rust::vk::{API_VERSION_1_0, API_VERSION_1_1, API_VERSION_1_3};
use vulkan_rust::{Version, chain, vk};

type Core = vk::PhysicalDeviceFeatures;
type V11 = vk::PhysicalDeviceVulkan11Features;
type V12 = vk::PhysicalDeviceVulkan12Features;
type V13 = vk::PhysicalDeviceVulkan13Features;
type Rendering = vk::PhysicalDeviceDynamicRenderingFeatures;

/// What a program asks for.
#[derive(Clone, Copy)]
struct Program<'a> {
    version: u32,
    base: vk::DeviceCreateInfo,
    extensions: &'a [&'a CStr],
    /// What the layer does to its instance.
    instance: fn(&mut InstanceRequest),
}

fn program(version: u32, structs: &[&dyn Link]) -> Program<'static> {
    let base = vk::DeviceCreateInfo { p_next: read_only(structs), ..Default::default() };
    Program { version, base, extensions: &[], instance: |_| {} }
}

impl Program<'_> {
    /// Any error of `change`, and then the device's structs and extensions, without their prefixes.
    unsafe fn under(
        self,
        change: impl Fn(&mut DeviceRequest) -> Result<(), ChangeError>,
        check: impl Fn(&NewDevice) -> bool,
    ) -> String {
        let words = RefCell::new(Vec::new());
        let device = &|request: &mut DeviceRequest| {
            words.borrow_mut().extend(change(request).err().map(|error| format!("{error};")));
        };
        let created = &|created: &NewDevice| unsafe {
            let (info, mut words) = (created.info, words.borrow_mut());
            let types = chain::walk(info).map(|link| format!("{:?}", link.s_type));
            words.extend(types.filter(|name| !name.starts_with("LOADER")));
            for position in 0..info.enabled_extension_count as usize {
                let name = CStr::from_ptr(*info.pp_enabled_extension_names.add(position));
                assert!(created.has_extension(name) && !created.has_extension(c"VK_KHR_swapchain"));
                words.push(name.to_str().unwrap().replace("VK_KHR_", ""));
            }
            assert!(check(created), "{words:?}");
        };
        unsafe {
            scripted(Script { instance: &self.instance, device, created }, || {
                let instance = instance_for(self.version, "", &[]).unwrap();
                device_from(&instance, self.base, self.extensions).unwrap().destroy_device(None);
                instance.destroy_instance(None);
            });
        }
        words.take().join(" ").replace("PHYSICAL_DEVICE_", "").replace("_FEATURES", "")
    }

    /// The layer asks for `wanted`, and `kept` must be on as well.
    unsafe fn gets(self, wanted: &impl Features, kept: &impl Features) -> String {
        let check = |it: &NewDevice| it.has_features(wanted) && it.has_features(kept);
        unsafe { self.under(|request| request.enable_features(wanted), check) }
    }

    unsafe fn is_refused(self, wanted: &impl Features) -> String {
        unsafe { self.under(|it| it.enable_features(wanted), |it| !it.has_features(wanted)) }
    }
}

/// With validation below and without, and with another layer that is written with this crate.
fn on_each_chain(body: fn()) {
    for layers in [&[PROBE][..], &[COUNTER, PROBE, VALIDATION]] {
        run(child(layers, body)).clean();
    }
}

#[test]
fn a_feature_is_set_in_whichever_struct_the_program_used() {
    on_each_chain(|| unsafe {
        let rendering = Rendering::builder().dynamic_rendering(true);
        let sync = V13::builder().synchronization2(true);
        assert_eq!(program(API_VERSION_1_3, &[&sync]).gets(&rendering, &sync), "VULKAN_1_3");
        let both = sync.dynamic_rendering(true);
        let found = program(API_VERSION_1_3, &[&Rendering::default()]).gets(&both, &rendering);
        assert_eq!(found, "SYNCHRONIZATION_2 DYNAMIC_RENDERING");

        static OWN: Core = Core { wide_lines: vk::TRUE, ..unsafe { std::mem::zeroed() } };
        let (wanted, mut plain) = (Core::builder().logic_op(true), program(API_VERSION_1_0, &[]));
        assert_eq!(plain.gets(&wanted, &Core::default()), "");
        plain.base.p_enabled_features = &OWN;
        assert_eq!(plain.gets(&wanted, &OWN), "");
        let chained = vk::PhysicalDeviceFeatures2::builder().features(OWN);
        assert_eq!(program(API_VERSION_1_1, &[&chained]).gets(&wanted, &OWN), "FEATURES_2");

        // Only the version's struct has this one, so that takes over from the program's.
        let timeline =
            vk::PhysicalDeviceTimelineSemaphoreFeatures::builder().timeline_semaphore(true);
        let mut old_style = program(API_VERSION_1_3, &[&timeline, &rendering]);
        old_style.extensions = &[c"VK_KHR_sampler_mirror_clamp_to_edge"];
        let kept = V12::builder().timeline_semaphore(true).sampler_mirror_clamp_to_edge(true);
        let found = old_style.gets(&V12::builder().draw_indirect_count(true), &kept);
        assert_eq!(found, "VULKAN_1_2 DYNAMIC_RENDERING sampler_mirror_clamp_to_edge");
    });
}

#[test]
fn an_extension_comes_with_all_that_it_needs() {
    on_each_chain(|| unsafe {
        let wanted = V13::builder().dynamic_rendering(true);
        let check = |it: &NewDevice| it.device.commands().cmd_begin_rendering.is_some();
        let mut old = program(API_VERSION_1_0, &[]);
        old.instance = |request| request.raise_version(Version::new(1, 1, 0));
        let needed = "create_renderpass2 depth_stencil_resolve dynamic_rendering";
        let found = old.under(|request| request.enable_features(&wanted), check);
        assert_eq!(found, format!("DYNAMIC_RENDERING {needed}"));
        // This one depends on `VK_KHR_get_physical_device_properties2`.
        old.instance = |request| request.enable_extension(c"VK_KHR_external_memory_capabilities");
        let found = old.under(|request| request.enable_features(&wanted), check);
        assert_eq!(found, format!("DYNAMIC_RENDERING multiview maintenance2 {needed}"));

        let mut new = program(API_VERSION_1_3, &[&V12::default()]);
        new.instance = |request| request.raise_version(Version::new(1, 1, 0));
        let name = c"VK_KHR_draw_indirect_count";
        let twice =
            |it: &mut DeviceRequest| it.enable_extension(name).and(it.enable_extension(name));
        let found =
            new.under(twice, |it| it.has_features(&V12::builder().draw_indirect_count(true)));
        assert_eq!(found, "VULKAN_1_2 draw_indirect_count");
    });
}

#[test]
fn what_cannot_be_had_is_named_and_changes_nothing() {
    on_each_chain(|| unsafe {
        let (old, new) = (program(API_VERSION_1_0, &[]), program(API_VERSION_1_1, &[]));
        let found = new.is_refused(&V11::builder().multiview(true).protected_memory(true));
        assert_eq!(found, "the GPU lacks the feature protected_memory;");
        let found = new.is_refused(&V12::builder().subgroup_broadcast_dynamic_id(true));
        assert_eq!(found, "the API version is below Vulkan 1.2;");
        let found = new.under(|request| request.enable_extension(c"VK_NV_glsl_shader"), |_| true);
        assert_eq!(found, "the extension VK_NV_glsl_shader is not available;");
        let found = old.is_refused(&Rendering::builder().dynamic_rendering(true));
        assert!(
            found.starts_with("the extension VK_KHR_get_physical_device_properties2"),
            "{found}"
        );
    });
}

#[test]
fn a_struct_that_the_bindings_lack_survives_or_is_named() {
    run(child(&[PROBE], || unsafe {
        let rendering = Rendering::builder().dynamic_rendering(true);
        let [of_extension, of_version] = [1_999_999_000, 999].map(|s_type| Rendering {
            s_type: vk::StructureType::from_raw(s_type),
            ..Default::default()
        });
        let (off, on) = (V13::default(), V13::builder().dynamic_rendering(true));
        let program = |structs: &[&dyn Link]| program(API_VERSION_1_3, structs);
        let chains: [&[&dyn Link]; 3] =
            [&[&off, &of_extension], &[&of_extension, &on], &[&of_extension]];
        for structs in chains {
            assert!(program(structs).gets(&rendering, &on).contains("1999999000"));
        }
        let lacks = "the chain has a struct that the layer's bindings lack, whose s_type is";
        let found = program(&[&of_extension, &off]).is_refused(&rendering);
        assert!(found.starts_with(&format!("{lacks} 1999999000;")), "{found}");
        let clip = vk::PhysicalDeviceDepthClipEnableFeaturesEXT::builder().depth_clip_enable(true);
        let found = program(&[&of_version]).is_refused(&clip);
        assert!(found.starts_with(&format!("{lacks} 999;")) && !found.contains("clip"), "{found}");
    }))
    .passed();
}

/// Each feature of each struct in turn must count as one of `W` exactly if the registry says so.
unsafe fn check_aliases<W: Features + Tagged>(registry: &test_xml::Registry, whole: &str) {
    let chain = unsafe { fake("probe_layer", API_VERSION_1_0, &[]) };
    let mut count = 0;
    for (position, member) in registry.members(whole).iter().enumerate().skip(2) {
        let alias = member.node.children().find_map(|name| name.attribute("alias"));
        let mut wanted = W::default();
        let flag = |header: *mut vk::BaseOutStructure, position: usize| unsafe {
            header.add(1).cast::<vk::Bool32>().add(position - 2).write(vk::TRUE)
        };
        flag(wanted.header_mut(), position);
        for &other in registry.structs.keys().filter(|it| it.contains("Features") && **it != whole)
        {
            let Some(at) = registry.members(other).iter().position(|it| it.name == member.name)
            else {
                continue;
            };
            let mut room = [0u64; 64];
            room[0] = registry.s_type(other).unwrap() as u64;
            let header = from_mut(&mut room).cast();
            flag(header, at);
            let is_alias = alias == Some(&format!("{other}::{}", member.name));
            let created =
                &|it: &NewDevice| assert_eq!(it.has_features(&wanted), is_alias, "{other}");
            let create = || unsafe { chain.device_with(object(0), &[], header.cast()) };
            unsafe { scripted(Script { created, ..IDLE }, create) };
            count += 1;
        }
    }
    assert!(count >= 12, "{whole}");
}

#[test]
fn a_feature_counts_in_the_structs_that_the_registry_names() {
    run(child(&[], || unsafe {
        let registry = registry();
        check_aliases::<V11>(&registry, "VkPhysicalDeviceVulkan11Features");
        check_aliases::<V12>(&registry, "VkPhysicalDeviceVulkan12Features");
        check_aliases::<V13>(&registry, "VkPhysicalDeviceVulkan13Features");
        check_aliases::<vk::PhysicalDeviceVulkan14Features>(
            &registry,
            "VkPhysicalDeviceVulkan14Features",
        );
    }))
    .passed();
}
