//! Buffers with addresses, command buffers and query pools.

use test_support::{Buffer, Gpu};
use vulkan_rust::{Device, as_bytes, vk};

/// A buffer with a device address, which holds `data`.
pub unsafe fn addressed<T: ?Sized>(gpu: &Gpu, usage: vk::BufferUsageFlags, data: &T) -> Buffer {
    gpu.buffer_for(usage | vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS, data)
}

/// A buffer with a device address, of `size` zero bytes.
pub unsafe fn zeroed(gpu: &Gpu, usage: vk::BufferUsageFlags, size: u64) -> Buffer {
    addressed(gpu, usage, &vec![0u8; size as usize][..])
}

/// The address of a copy of `data`. A buffer's own start need not be aligned so far.
pub unsafe fn aligned<T: ?Sized>(
    gpu: &Gpu,
    usage: vk::BufferUsageFlags,
    data: &T,
    alignment: u64,
) -> vk::DeviceAddress {
    let data = as_bytes(data);
    let buffer = zeroed(gpu, usage, data.len() as u64 + alignment);
    let address = buffer.address.next_multiple_of(alignment);
    gpu.with_mapping(buffer.memory, buffer.size, |bytes| {
        bytes[(address - buffer.address) as usize..][..data.len()].copy_from_slice(data)
    });
    address
}

/// The first words of a buffer that the host may not be able to map.
pub unsafe fn copied<const N: usize>(gpu: &Gpu, buffer: vk::Buffer, src_offset: u64) -> [u32; N] {
    let target = gpu.buffer(&[0; N]);
    let region = vk::BufferCopy { src_offset, dst_offset: 0, size: target.size };
    gpu.run(|commands| gpu.cmd_copy_buffer(commands, buffer, target.handle, &[region]));
    gpu.read(target)
}

/// A new pool, which the caller destroys, and one command buffer from it.
pub unsafe fn pool_and_buffer(
    device: &Device,
    info: vk::CommandPoolCreateInfoBuilder,
    level: vk::CommandBufferLevel,
) -> (vk::CommandPool, vk::CommandBuffer) {
    let pool = device.create_command_pool(&info, None).unwrap();
    let info = vk::CommandBufferAllocateInfo::builder().command_pool(pool).level(level);
    (pool, device.allocate_command_buffers(&info.command_buffer_count(1)).unwrap()[0])
}

/// A pool of queries that are ready to begin.
pub unsafe fn query_pool(gpu: &Gpu, query_type: vk::QueryType, count: u32) -> vk::QueryPool {
    let info = vk::QueryPoolCreateInfo::builder().query_type(query_type).query_count(count);
    let pool = gpu.own(gpu.create_query_pool(&info, None));
    gpu.run(|commands| gpu.cmd_reset_query_pool(commands, pool, 0, count));
    pool
}

/// The values of a pool's first query.
pub unsafe fn query_result<const N: usize>(gpu: &Gpu, pool: vk::QueryPool) -> [u64; N] {
    let (mut values, flags) = ([0; N], vk::QueryResultFlags::_64 | vk::QueryResultFlags::WAIT);
    let bytes = vulkan_rust::as_bytes_mut(&mut values);
    gpu.get_query_pool_results(pool, 0, 1, bytes, 8 * N as u64, flags).unwrap();
    values
}
