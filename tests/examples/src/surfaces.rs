//! Surfaces, and what they say about themselves.

use crate::gpus::real;
use crate::{ENTRY, code, fill, instance, log, quirk};
use std::mem;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use vulkan_rust::vk::{self, PhysicalDevice, SurfaceTransformFlagsKHR as Transform};

/// Set at the third present, with the quirk `turn`.
pub static HAS_TURNED: AtomicBool = AtomicBool::new(false);

static IS_LOST: AtomicBool = AtomicBool::new(false);

/// Whether the surface is lost by now. The quirk for `place` loses it at this call there.
pub fn is_lost(place: &str, call: u32) -> bool {
    static CALLS: AtomicU32 = AtomicU32::new(1);
    if quirk(&format!("lost_at_{place}")) && CALLS.fetch_add(1, Relaxed) == call {
        IS_LOST.store(true, Relaxed);
    }
    IS_LOST.load(Relaxed)
}

pub fn current_transform() -> Transform {
    let is_turned = HAS_TURNED.load(Relaxed) || quirk("never_upright");
    if is_turned { Transform::ROTATE_90 } else { Transform::IDENTITY }
}

pub unsafe extern "system" fn create_xlib(
    instance: vk::Instance,
    info: *const (),
    allocator: *const (),
    out: *mut vk::SurfaceKHR,
) -> vk::Result {
    type Create = unsafe extern "system" fn(
        vk::Instance,
        *const (),
        *const (),
        *mut vk::SurfaceKHR,
    ) -> vk::Result;
    log("create_surface".into());
    IS_LOST.fetch_and(quirk("lost_for_good"), Relaxed);
    let real =
        ENTRY.get_instance_proc_addr().unwrap()(instance, c"vkCreateXlibSurfaceKHR".as_ptr());
    mem::transmute::<unsafe extern "system" fn(), Create>(real.unwrap())(
        instance, info, allocator, out,
    )
}

pub unsafe extern "system" fn destroy(_: vk::Instance, surface: vk::SurfaceKHR, _: *const ()) {
    instance().destroy_surface_khr(surface, None);
    log("destroy_surface".into());
}

pub unsafe extern "system" fn support(
    gpu: PhysicalDevice,
    family: u32,
    surface: vk::SurfaceKHR,
    out: *mut vk::Bool32,
) -> vk::Result {
    let presents = family == u32::from(quirk("two_families") || quirk("discrete"));
    let real = instance().get_physical_device_surface_support_khr(real(gpu), 0, surface);
    code(real.map(|real| out.write((real && presents).into())))
}

pub unsafe extern "system" fn formats(
    gpu: PhysicalDevice,
    surface: vk::SurfaceKHR,
    count: *mut u32,
    out: *mut vk::SurfaceFormatKHR,
) -> vk::Result {
    code(instance().get_physical_device_surface_formats_khr(real(gpu), surface).map(|mut list| {
        list.retain(|offer| !quirk(&format!("{:?}", offer.format)));
        fill(&list, count, out);
    }))
}

pub unsafe extern "system" fn limits(
    gpu: PhysicalDevice,
    surface: vk::SurfaceKHR,
    out: *mut vk::SurfaceCapabilitiesKHR,
) -> vk::Result {
    if is_lost("limits", 2) {
        return vk::Result::ERROR_SURFACE_LOST;
    }
    let square = |side| vk::Extent2D { width: side, height: side };
    code(instance().get_physical_device_surface_capabilities_khr(real(gpu), surface).map(
        |mut limits| {
            let extents = [
                &mut limits.current_extent,
                &mut limits.min_image_extent,
                &mut limits.max_image_extent,
            ];
            let sides = if quirk("minimize") && extents[0].width == 77 {
                log("no_area".into());
                Some([0; 3])
            } else {
                quirk("no_fixed_extent").then_some([u32::MAX, 1, 4096])
            };
            for (extent, side) in extents.into_iter().zip(sides.into_iter().flatten()) {
                *extent = square(side);
            }
            if quirk("no_copy") {
                limits.supported_usage_flags = vk::ImageUsageFlags::COLOR_ATTACHMENT;
            }
            limits.current_transform = current_transform();
            limits.supported_transforms |= current_transform();
            if quirk("never_upright") {
                limits.supported_transforms = current_transform();
            }
            out.write(limits);
        },
    ))
}
