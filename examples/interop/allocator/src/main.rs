//! Shares Vulkan objects with `ash`, in both directions: `cargo run -p interop`.
//!
//! The feature `ash` gives `to_ash` and `from_ash` for an entry, an instance and a device, and
//! `into` for everything else.

use gpu_allocator::MemoryLocation;
use gpu_allocator::vulkan::{
    AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc,
};
use std::error::Error;
use std::ffi::{CStr, c_char};
use std::process::ExitCode;
use std::slice::from_ref;
use vulkan_rust::vk::extension_names::*;
use vulkan_rust::vk::{self, AsStructs};
use vulkan_rust::{Device, Entry, Instance};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SIZE: u64 = 4096;

fn main() -> ExitCode {
    // SAFETY: each half destroys what it creates, after its last use.
    match unsafe { lend_our_device().and_then(|()| adopt_a_device_from_ash()) } {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// We create the device, and `gpu-allocator`, which speaks ash's types, allocates its memory.
///
/// # Safety
///
/// It runs the system's Vulkan library.
unsafe fn lend_our_device() -> Result<()> {
    // SAFETY: ash's values are dropped before the objects behind them are destroyed.
    unsafe {
        let entry = Entry::load()?;
        let offered = entry.enumerate_instance_extension_properties(None)?;
        let (flags, extensions) =
            instance_portability(|name| offered.iter().any(|one| one.extension_name == name));
        let info =
            vk::InstanceCreateInfo::builder().flags(flags).enabled_extension_names(&extensions);
        let instance = entry.create_instance(&info, None)?;
        let (gpu, family) = choose_gpu(&instance)?;
        let extensions = device_portability(&instance, gpu)?;
        let queues = [vk::DeviceQueueCreateInfo::builder()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::builder()
            .queue_create_infos(queues.as_structs())
            .enabled_extension_names(&extensions);
        let device = instance.create_device(gpu, &info, None)?;

        // ANCHOR: lend
        let allocator = Allocator::new(&AllocatorCreateDesc {
            instance: instance.to_ash(),
            device: device.to_ash(),
            physical_device: gpu.into(),
            debug_settings: Default::default(),
            buffer_device_address: false,
            allocation_sizes: Default::default(),
        })?;
        // ANCHOR_END: lend
        let word = fill_a_buffer(&device, family, allocator, 0xC0FF_EE01)?;
        println!("Our device filled memory from gpu-allocator with {word:#X}");
        device.destroy_device(None);
        instance.destroy_instance(None);
    }
    Ok(())
}

/// ash creates the instance and the device, as an engine or an XR runtime might, and we use them.
///
/// # Safety
///
/// It runs the system's Vulkan library.
unsafe fn adopt_a_device_from_ash() -> Result<()> {
    // SAFETY: ash's entry keeps the library loaded, and ash destroys what it created, last.
    unsafe {
        let ash_entry = ash::Entry::load()?;
        let offered = ash_entry.enumerate_instance_extension_properties(None)?;
        let (flags, extensions) = instance_portability(|name| {
            offered.iter().any(|one| one.extension_name_as_c_str() == Ok(name))
        });
        let info = ash::vk::InstanceCreateInfo::default()
            .flags(flags.into())
            .enabled_extension_names(&extensions);
        let ash_instance = ash_entry.create_instance(&info, None)?;

        let instance = Instance::from_ash(&ash_entry, &ash_instance);

        let (gpu, family) = choose_gpu(&instance)?;
        let extensions = device_portability(&instance, gpu)?;
        let queues = [ash::vk::DeviceQueueCreateInfo::default()
            .queue_family_index(family)
            .queue_priorities(&[1.0])];
        let info = ash::vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&extensions);
        let ash_device = ash_instance.create_device(gpu.into(), &info, None)?;

        let device = Device::from_ash(&ash_instance, &ash_device);

        let allocator = Allocator::new(&AllocatorCreateDesc {
            instance: ash_instance.clone(),
            device: ash_device.clone(),
            physical_device: gpu.into(),
            debug_settings: Default::default(),
            buffer_device_address: false,
            allocation_sizes: Default::default(),
        })?;
        let word = fill_a_buffer(&device, family, allocator, 0xC0FF_EE02)?;
        println!("A device adopted from ash filled memory with {word:#X}");
        ash_device.destroy_device(None);
        ash_instance.destroy_instance(None);
    }
    Ok(())
}

/// Has the GPU write `word` all over a buffer, and returns the word that the CPU then finds there.
///
/// # Safety
///
/// The allocator must be of this device, and the device must have a queue of this family.
unsafe fn fill_a_buffer(
    device: &Device,
    family: u32,
    mut allocator: Allocator,
    word: u32,
) -> Result<u32> {
    // SAFETY: the buffer is read and destroyed once the queue is idle.
    unsafe {
        // ANCHOR: allocate
        let info =
            vk::BufferCreateInfo::builder().size(SIZE).usage(vk::BufferUsageFlags::TRANSFER_DST);
        let buffer = device.create_buffer(&info, None)?;
        let allocation = allocator.allocate(&AllocationCreateDesc {
            name: "interop",
            requirements: device.get_buffer_memory_requirements(buffer).into(),
            location: MemoryLocation::GpuToCpu,
            linear: true,
            allocation_scheme: AllocationScheme::GpuAllocatorManaged,
        })?;
        device.bind_buffer_memory(buffer, allocation.memory().into(), allocation.offset())?;
        // ANCHOR_END: allocate

        let info = vk::CommandPoolCreateInfo::builder().queue_family_index(family);
        let pool = device.create_command_pool(&info, None)?;
        let info =
            vk::CommandBufferAllocateInfo::builder().command_pool(pool).command_buffer_count(1);
        let commands = device.allocate_command_buffers(&info)?[0];
        device.begin_command_buffer(commands, &vk::CommandBufferBeginInfo::builder())?;
        device.cmd_fill_buffer(commands, buffer, 0, SIZE, word);
        let to_host = [vk::MemoryBarrier::builder()
            .src_access_mask(vk::AccessFlags::TRANSFER_WRITE)
            .dst_access_mask(vk::AccessFlags::HOST_READ)];
        device.cmd_pipeline_barrier(
            commands,
            vk::PipelineStageFlags::TRANSFER,
            vk::PipelineStageFlags::HOST,
            vk::DependencyFlags::empty(),
            to_host.as_structs(),
            &[],
            &[],
        );
        device.end_command_buffer(commands)?;
        let queue = device.get_device_queue(family, 0);
        let submits = [vk::SubmitInfo::builder().command_buffers(from_ref(&commands))];
        device.queue_submit(queue, submits.as_structs(), vk::Fence::null())?;
        device.queue_wait_idle(queue)?;

        let bytes = &allocation.mapped_slice().ok_or("the memory is not mapped")?[..SIZE as usize];
        let found = u32::from_ne_bytes(bytes[..4].try_into()?);
        let is_uniform = bytes.chunks(4).all(|other| other == &bytes[..4]);
        device.destroy_command_pool(pool, None);
        device.destroy_buffer(buffer, None);
        allocator.free(allocation)?;
        if is_uniform { Ok(found) } else { Err("the buffer was filled only in part".into()) }
    }
}

/// A GPU and a queue family that can fill a buffer.
///
/// # Safety
///
/// The instance must be alive.
unsafe fn choose_gpu(instance: &Instance) -> Result<(vk::PhysicalDevice, u32)> {
    // SAFETY: the GPUs are the instance's own.
    unsafe {
        for gpu in instance.enumerate_physical_devices()? {
            let families = instance.get_physical_device_queue_family_properties(gpu);
            if let Some(family) = families
                .iter()
                .position(|family| family.queue_flags.contains(vk::QueueFlags::COMPUTE))
            {
                return Ok((gpu, family as u32));
            }
        }
    }
    Err("no GPU has a compute queue".into())
}

/// What an instance needs to see a portability driver, such as MoltenVK, as far as it is offered.
fn instance_portability(
    offers: impl Fn(&CStr) -> bool,
) -> (vk::InstanceCreateFlags, Vec<*const c_char>) {
    let enumeration = KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
    let wanted = [enumeration, KHR_GET_PHYSICAL_DEVICE_PROPERTIES_2_EXTENSION_NAME];
    let flags = match offers(enumeration) {
        true => vk::InstanceCreateFlags::ENUMERATE_PORTABILITY,
        false => vk::InstanceCreateFlags::empty(),
    };
    (flags, wanted.into_iter().filter(|name| offers(name)).map(CStr::as_ptr).collect())
}

/// The extension that a portability driver demands, if this is one.
///
/// # Safety
///
/// The GPU must be the instance's.
unsafe fn device_portability(
    instance: &Instance,
    gpu: vk::PhysicalDevice,
) -> Result<Vec<*const c_char>> {
    // SAFETY: passed on to the caller.
    let offered = unsafe { instance.enumerate_device_extension_properties(gpu, None)? };
    let subset = KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
    Ok(Vec::from_iter(
        offered.iter().any(|one| one.extension_name == subset).then_some(subset.as_ptr()),
    ))
}
