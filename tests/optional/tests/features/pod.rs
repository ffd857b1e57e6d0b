//! Vulkan's types as bytes, with no `unsafe` in the cast.

use bytemuck::{Pod, Zeroable, bytes_of, cast, cast_slice, pod_read_unaligned};
use std::marker::PhantomData;
use test_support::Gpu;
use vulkan_rust::vk::{self, AsStructs, Handle};

/// The inherent constant hides the trait's where its bound holds.
struct Probe<T>(PhantomData<T>);

impl<T: Pod> Probe<T> {
    const IS_POD: bool = true;
}

trait Otherwise {
    const IS_POD: bool = false;
}

impl<T: Zeroable> Otherwise for Probe<T> {}

macro_rules! assert_pod {
    ($expected:literal: $($name:ident)*) => {
        $(assert_eq!((stringify!($name), Probe::<vk::$name>::IS_POD), (stringify!($name), $expected));)*
    };
}

#[test]
fn what_a_device_reads_from_a_buffer_is_pod() {
    assert_pod!(true:
        DrawIndirectCommand DrawIndexedIndirectCommand DispatchIndirectCommand
        DrawMeshTasksIndirectCommandEXT TraceRaysIndirectCommandKHR BindIndexBufferIndirectCommandEXT
        BindVertexBufferIndirectCommandEXT DrawIndirectCountIndirectCommandEXT CopyMemoryIndirectCommandKHR
        AccelerationStructureInstanceKHR AccelerationStructureBuildRangeInfoKHR AabbPositionsKHR
        TransformMatrixKHR AccelerationStructureSRTMotionInstanceNV MicromapTriangleEXT
        PipelineCacheHeaderVersionOne Viewport ClearColorValue ExtensionProperties
        Format AccessFlags2 Buffer Queue
    );
}

#[test]
fn what_has_a_pointer_or_a_gap_is_only_zeroable() {
    assert_pod!(false:
        SubmitInfo AllocationCallbacks DeviceOrHostAddressKHR // Pointers.
        MemoryRequirements DescriptorImageInfo PhysicalDeviceLimits // Padding.
        TraceRaysIndirectCommand2KHR // Four bytes of it, at the end.
        ClearValue AccelerationStructureMotionInstanceNV // A union with a short member.
    );
}

#[test]
fn an_instance_has_the_bytes_that_the_specification_gives() {
    let instances = [vk::AccelerationStructureInstanceKHR::builder()
        .transform(vk::TransformMatrixKHR { matrix: [[1.0, 2.0, 3.0, 4.0]; 3] })
        .instance_custom_index(0x12_3456)
        .mask(0x78)
        .instance_shader_binding_table_record_offset(2)
        .flags(vk::GeometryInstanceFlagsKHR::FORCE_OPAQUE)
        .acceleration_structure_reference(0x9_0000_0008)];
    let words: &[u32] = cast_slice(instances.as_structs());
    assert_eq!(cast_slice::<_, f32>(&words[8..12]), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(words[12..], [0x7812_3456, 0x0400_0002, 8, 9]);
}

#[test]
fn numbers_keep_their_bits() {
    assert_eq!(cast::<_, i32>(vk::Result::ERROR_DEVICE_LOST), -4);
    assert_eq!(cast::<u64, vk::AccessFlags2>(1 << 63).as_raw(), 1 << 63);
    assert_eq!(bytes_of(&vk::Buffer::from_raw(0x0102)), [2, 1, 0, 0, 0, 0, 0, 0]);
    assert!(vk::SubmitInfo::zeroed().p_next.is_null());
}

#[test]
fn a_drivers_pipeline_cache_starts_with_its_header() {
    let gpu = Gpu::plain();
    let (bytes, properties) = unsafe {
        let cache = gpu.own(gpu.create_pipeline_cache(&Default::default(), None));
        let properties = gpu.instance.get_physical_device_properties(gpu.physical_device);
        (gpu.get_pipeline_cache_data(cache).unwrap(), properties)
    };
    let header: vk::PipelineCacheHeaderVersionOne = pod_read_unaligned(&bytes[..32]);
    assert_eq!(header.header_version, vk::PipelineCacheHeaderVersion::ONE);
    assert_eq!(header.pipeline_cache_uuid, properties.pipeline_cache_uuid);
}

#[test]
fn a_driver_runs_an_indirect_command() {
    let gpu = Gpu::plain();
    let dispatches =
        [(9, 9, 9), (2, 3, 5)].map(|(x, y, z)| vk::DispatchIndirectCommand { x, y, z });
    let (indirect, counter) = (gpu.buffer(cast_slice(&dispatches)), gpu.buffer(&[0]));
    let code =
        test_support::compile(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders"), &["count.comp"]);
    let (kind, stage) = (vk::DescriptorType::STORAGE_BUFFER, vk::ShaderStageFlags::COMPUTE);
    unsafe {
        let binding = vk::DescriptorSetLayoutBinding::builder().descriptor_type(kind);
        let bindings = [binding.descriptor_count(1).stage_flags(stage)];
        let info = vk::DescriptorSetLayoutCreateInfo::builder().bindings(bindings.as_structs());
        let set_layouts = [gpu.own(gpu.create_descriptor_set_layout(&info, None))];
        let info = vk::PipelineLayoutCreateInfo::builder().set_layouts(&set_layouts);
        let layout = gpu.own(gpu.create_pipeline_layout(&info, None));
        let info = vk::ShaderModuleCreateInfo::builder().code(&code);
        let module = gpu.own(gpu.create_shader_module(&info, None));
        let stage = vk::PipelineShaderStageCreateInfo::builder().stage(stage).module(module);
        let info =
            vk::ComputePipelineCreateInfo::builder().stage(stage.name(c"main")).layout(layout);
        let pipeline = gpu.own(gpu.create_compute_pipeline(Default::default(), &info, None));

        let sizes = [vk::DescriptorPoolSize { r#type: kind, descriptor_count: 1 }];
        let info = vk::DescriptorPoolCreateInfo::builder().max_sets(1).pool_sizes(&sizes);
        let pool = gpu.own(gpu.create_descriptor_pool(&info, None));
        let info = vk::DescriptorSetAllocateInfo::builder().descriptor_pool(pool);
        let sets = gpu.allocate_descriptor_sets(&info.set_layouts(&set_layouts)).unwrap();
        let buffers = [vk::DescriptorBufferInfo { buffer: counter.handle, offset: 0, range: 4 }];
        let write = vk::WriteDescriptorSet::builder().dst_set(sets[0]).descriptor_type(kind);
        gpu.update_descriptor_sets([write.buffer_info(&buffers)].as_structs(), &[]);

        gpu.run(|commands| {
            let compute = vk::PipelineBindPoint::COMPUTE;
            gpu.cmd_bind_pipeline(commands, compute, pipeline);
            gpu.cmd_bind_descriptor_sets(commands, compute, layout, 0, &sets, &[]);
            gpu.cmd_dispatch_indirect(commands, indirect.handle, 12);
        });
        assert_eq!(gpu.read(counter), [30]);
    }
}
