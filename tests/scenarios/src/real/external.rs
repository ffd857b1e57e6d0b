//! Memory, semaphores and fences that leave Vulkan or come from outside it.

use crate::support::*;
use vk::{ExternalMemoryFeatureFlags as Ability, ExternalMemoryHandleTypeFlags as MemoryHandle};
use vulkan_rust::find_memory_type;

scenarios![pass_memory_through_a_file, lend_the_hosts_own_memory, import_what_is_signalled];

/// A small buffer, which can have memory of that kind.
unsafe fn external_buffer(
    gpu: &Gpu,
    kind: MemoryHandle,
    wanted: Ability,
) -> (vk::Buffer, vk::MemoryRequirements) {
    let usage = BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST;
    let question = vk::PhysicalDeviceExternalBufferInfo::builder().usage(usage).handle_type(kind);
    let mut answer = vk::ExternalBufferProperties::default();
    gpu.instance.get_physical_device_external_buffer_properties(
        gpu.physical_device,
        &question,
        &mut answer,
    );
    let features = answer.external_memory_properties.external_memory_features;
    let suits = features.contains(wanted) && !features.contains(Ability::DEDICATED_ONLY);
    need(suits, format_args!("{kind:?} memory that is {wanted:?} and not dedicated"));

    let info = vk::BufferCreateInfo::builder().size(4096).usage(usage);
    let external = vk::ExternalMemoryBufferCreateInfo::builder().handle_types(kind);
    let buffer = gpu.own(gpu.create_buffer(&Chain::new(info, external).link(), None));
    (buffer, gpu.get_buffer_memory_requirements(buffer))
}

unsafe fn pass_memory_through_a_file() {
    let gpu = open_with(V1_1, &[KHR_EXTERNAL_MEMORY_FD_EXTENSION_NAME], features!());
    let kind = MemoryHandle::OPAQUE_FD;
    let [(read, requirements), (written, _)] =
        [(); 2].map(|()| external_buffer(&gpu, kind, Ability::EXPORTABLE | Ability::IMPORTABLE));
    let info = gpu.allocation_in(vk::MemoryPropertyFlags::DEVICE_LOCAL, requirements);
    let export = vk::ExportMemoryAllocateInfo::builder().handle_types(kind);
    let first = gpu.own(gpu.allocate_memory(&Chain::new(info, export).link(), None));
    let file =
        gpu.get_memory_fd_khr(&vk::MemoryGetFdInfoKHR::builder().memory(first).handle_type(kind));
    let import = vk::ImportMemoryFdInfoKHR::builder().handle_type(kind).fd(file.unwrap());
    let second = gpu.own(gpu.allocate_memory(&Chain::new(info, import).link(), None));

    gpu.bind_buffer_memory(read, first, 0).unwrap();
    gpu.bind_buffer_memory(written, second, 0).unwrap();
    let hand_over = |commands, buffer, [from, to]: [u32; 2]| {
        let barrier = vk::BufferMemoryBarrier::builder()
            .src_access_mask(vk::AccessFlags::MEMORY_WRITE)
            .dst_access_mask(vk::AccessFlags::MEMORY_READ)
            .src_queue_family_index(from)
            .dst_queue_family_index(to)
            .buffer(buffer)
            .size(vk::WHOLE_SIZE);
        let all = vk::PipelineStageFlags::ALL_COMMANDS;
        gpu.cmd_pipeline_barrier(commands, all, all, Default::default(), &[], one(&barrier), &[]);
    };
    gpu.run(|commands| {
        gpu.cmd_update_buffer(commands, written, 0, b"both");
        hand_over(commands, written, [gpu.queue_family, vk::QUEUE_FAMILY_EXTERNAL]);
    });
    gpu.run(|commands| hand_over(commands, read, [vk::QUEUE_FAMILY_EXTERNAL, gpu.queue_family]));
    assert_eq!(copied(&gpu, read, 0).map(u32::to_ne_bytes), [*b"both"]);
}

/// The memory outlives any borrow that a builder could hold, so here a pointer is the right form.
unsafe fn lend_the_hosts_own_memory() {
    // No device may ask for a larger alignment.
    const PAGE: usize = 1 << 16;
    let mut room = vec![0u8; 2 * PAGE];
    let start = room.as_ptr().align_offset(PAGE);
    let pointer = room[start..].as_mut_ptr().cast();
    let gpu = open_with(V1_1, &[EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME], features!());
    let kind = MemoryHandle::HOST_ALLOCATION_EXT;
    let (buffer, mut requirements) = external_buffer(&gpu, kind, Ability::IMPORTABLE);
    let mut allowed = vk::MemoryHostPointerPropertiesEXT::default();
    gpu.get_memory_host_pointer_properties_ext(kind, pointer, &mut allowed).unwrap();
    requirements.memory_type_bits &= allowed.memory_type_bits;
    requirements.size = PAGE as u64;
    let types = gpu.instance.get_physical_device_memory_properties(gpu.physical_device);
    let coherent = find_memory_type(&types, &requirements, vk::MemoryPropertyFlags::HOST_COHERENT);
    need(coherent.is_some(), "a coherent type for the host's memory");
    let import =
        vk::ImportMemoryHostPointerInfoEXT::builder().handle_type(kind).host_pointer(pointer);
    let memory = gpu
        .own(gpu.allocate_memory(&Chain::new(gpu.allocation(requirements), import).link(), None));

    gpu.bind_buffer_memory(buffer, memory, 0).unwrap();
    gpu.run(|commands| gpu.cmd_update_buffer(commands, buffer, 8, b"lent"));
    drop(gpu);
    assert_eq!(&room[start + 8..][..4], b"lent");
}

unsafe fn import_what_is_signalled() {
    let gpu = open_with(
        V1_1,
        &[KHR_EXTERNAL_SEMAPHORE_FD_EXTENSION_NAME, KHR_EXTERNAL_FENCE_FD_EXTENSION_NAME],
        features!(),
    );
    let (instance, physical) = (&gpu.instance, gpu.physical_device);
    let semaphore_kind = vk::ExternalSemaphoreHandleTypeFlags::SYNC_FD;
    let question = vk::PhysicalDeviceExternalSemaphoreInfo::builder().handle_type(semaphore_kind);
    let mut answer = vk::ExternalSemaphoreProperties::default();
    instance.get_physical_device_external_semaphore_properties(physical, &question, &mut answer);
    let both = vk::ExternalSemaphoreFeatureFlags::all();
    need(answer.external_semaphore_features == both, "export and import of SYNC_FD semaphores");
    let fence_kind = vk::ExternalFenceHandleTypeFlags::SYNC_FD;
    let question = vk::PhysicalDeviceExternalFenceInfo::builder().handle_type(fence_kind);
    let mut answer = vk::ExternalFenceProperties::default();
    instance.get_physical_device_external_fence_properties(physical, &question, &mut answer);
    let both = vk::ExternalFenceFeatureFlags::all();
    need(answer.external_fence_features == both, "export and import of SYNC_FD fences");

    let export = vk::ExportSemaphoreCreateInfo::builder().handle_types(semaphore_kind);
    let mut info = Chain::new(vk::SemaphoreCreateInfo::builder(), export);
    let [sent, received] = [(); 2].map(|()| gpu.own(gpu.create_semaphore(&info.link(), None)));
    let export = vk::ExportFenceCreateInfo::builder().handle_types(fence_kind);
    let mut info = Chain::new(vk::FenceCreateInfo::builder(), export);
    let [done, seen] = [(); 2].map(|()| gpu.own(gpu.create_fence(&info.link(), None)));

    let signal = vk::SubmitInfo::builder().signal_semaphores(one(&sent));
    gpu.queue_submit(gpu.queue, one(&signal), vk::Fence::null()).unwrap();
    let export = vk::SemaphoreGetFdInfoKHR::builder().semaphore(sent).handle_type(semaphore_kind);
    let import = vk::ImportSemaphoreFdInfoKHR::builder()
        .semaphore(received)
        .flags(vk::SemaphoreImportFlags::TEMPORARY)
        .handle_type(semaphore_kind)
        .fd(gpu.get_semaphore_fd_khr(&export).unwrap());
    gpu.import_semaphore_fd_khr(&import).unwrap();

    let wait = vk::SubmitInfo::builder()
        .wait_semaphores(one(&received))
        .wait_dst_stage_mask(&[vk::PipelineStageFlags::ALL_COMMANDS]);
    gpu.queue_submit(gpu.queue, one(&wait), done).unwrap();
    let export = vk::FenceGetFdInfoKHR::builder().fence(done).handle_type(fence_kind);
    let import = vk::ImportFenceFdInfoKHR::builder()
        .fence(seen)
        .flags(vk::FenceImportFlags::TEMPORARY)
        .handle_type(fence_kind)
        .fd(gpu.get_fence_fd_khr(&export).unwrap());
    assert_eq!(gpu.get_fence_status(seen), Ok(false));
    gpu.import_fence_fd_khr(&import).unwrap();
    assert_eq!(gpu.wait_for_fences(&[seen], true, PATIENCE), Ok(()));
}
