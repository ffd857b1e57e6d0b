//! A dispatch whose numbers are checked, with each way to bind its buffers and build its pipeline.

use std::slice;
use std::sync::LazyLock;
use test_support::{Gpu, compile};
use vulkan_rust::vk::extension_names::KHR_PUSH_DESCRIPTOR_EXTENSION_NAME;
use vulkan_rust::vk::{AsStructs, DescriptorSetLayoutCreateFlags as LayoutFlags};
use vulkan_rust::{as_bytes, read_spirv, vk};

const STORAGE: vk::DescriptorType = vk::DescriptorType::STORAGE_BUFFER;
const COMPUTE: vk::PipelineBindPoint = vk::PipelineBindPoint::COMPUTE;
const STAGE: vk::ShaderStageFlags = vk::ShaderStageFlags::COMPUTE;

static SPIRV: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let words = compile(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders"), &["affine.comp"]);
    words.into_iter().flat_map(u32::to_ne_bytes).collect()
});

type Buffers = [vk::DescriptorBufferInfo; 2];

/// The shader that multiplies by a specialization constant and adds a push constant.
struct Kernel<'a> {
    gpu: &'a Gpu,
    module: vk::ShaderModule,
    set_layout: vk::DescriptorSetLayout,
    layout: vk::PipelineLayout,
    pool: vk::DescriptorPool,
}

impl<'a> Kernel<'a> {
    unsafe fn new(gpu: &'a Gpu, spirv: &[u8], flags: LayoutFlags) -> Self {
        let code = read_spirv(spirv).unwrap();
        let bindings = [0, 1].map(|binding| {
            vk::DescriptorSetLayoutBinding::builder()
                .binding(binding)
                .descriptor_type(STORAGE)
                .descriptor_count(1)
                .immutable_samplers(&[])
                .stage_flags(STAGE)
        });
        let sizes = [vk::DescriptorPoolSize { r#type: STORAGE, descriptor_count: 4 }];
        unsafe {
            let info = vk::ShaderModuleCreateInfo::builder().code(&code);
            let module = gpu.create_shader_module(&info, None).unwrap();
            let info = vk::DescriptorSetLayoutCreateInfo::builder()
                .flags(flags)
                .bindings(bindings.as_structs());
            let set_layout = gpu.create_descriptor_set_layout(&info, None).unwrap();
            let info = vk::PipelineLayoutCreateInfo::builder()
                .set_layouts(slice::from_ref(&set_layout))
                .push_constant_ranges(&[vk::PushConstantRange {
                    stage_flags: STAGE,
                    offset: 0,
                    size: 4,
                }]);
            let layout = gpu.create_pipeline_layout(&info, None).unwrap();
            let info = vk::DescriptorPoolCreateInfo::builder().max_sets(2).pool_sizes(&sizes);
            let pool = gpu.create_descriptor_pool(&info, None).unwrap();
            Self { gpu, module, set_layout, layout, pool }
        }
    }

    /// One batch, with a pipeline for each factor.
    unsafe fn pipelines<const N: usize>(
        &self,
        cache: vk::PipelineCache,
        factors: [u32; N],
    ) -> [vk::Pipeline; N] {
        let entries = [vk::SpecializationMapEntry { constant_id: 0, offset: 0, size: 4 }];
        let constants = factors.each_ref().map(|factor| {
            vk::SpecializationInfo::builder()
                .map_entries(&entries)
                .data(unsafe { as_bytes(factor) })
        });
        let infos = constants.each_ref().map(|constants| {
            let stage = vk::PipelineShaderStageCreateInfo::builder()
                .stage(STAGE)
                .module(self.module)
                .name(c"main")
                .specialization_info(constants);
            vk::ComputePipelineCreateInfo::builder().stage(stage).layout(self.layout)
        });
        let pipelines = match &infos[..] {
            [only] => vec![unsafe { self.gpu.create_compute_pipeline(cache, only, None) }.unwrap()],
            all => {
                unsafe { self.gpu.create_compute_pipelines(cache, all.as_structs(), None) }.unwrap()
            }
        };
        pipelines.try_into().unwrap()
    }

    unsafe fn sets<const N: usize>(&self) -> [vk::DescriptorSet; N] {
        let layouts = [self.set_layout; N];
        let info = vk::DescriptorSetAllocateInfo::builder()
            .descriptor_pool(self.pool)
            .set_layouts(&layouts);
        unsafe { self.gpu.allocate_descriptor_sets(&info) }.unwrap().try_into().unwrap()
    }

    unsafe fn bind(&self, commands: vk::CommandBuffer, set: vk::DescriptorSet) {
        unsafe { self.gpu.cmd_bind_descriptor_sets(commands, COMPUTE, self.layout, 0, &[set], &[]) }
    }

    unsafe fn write_and_bind(&self, commands: vk::CommandBuffer, buffers: &Buffers) {
        unsafe {
            self.gpu.reset_descriptor_pool(self.pool, Default::default()).unwrap();
            let [set] = self.sets();
            self.gpu.update_descriptor_sets(writes(set, buffers).as_structs(), &[]);
            self.bind(commands, set);
        }
    }

    /// Dispatches `pipeline`, checks every number, and destroys it.
    #[track_caller]
    unsafe fn check(
        &self,
        pipeline: vk::Pipeline,
        factor: u32,
        bind: impl FnOnce(vk::CommandBuffer, &Buffers),
    ) {
        let (gpu, offset) = (self.gpu, 1_000_000u32);
        let numbers = Vec::from_iter((0..256).map(|n| n * n));
        let expected = Vec::from_iter(numbers.iter().map(|n| n * factor + offset));
        unsafe {
            let (source, target) = (gpu.buffer(&numbers), gpu.buffer(&[0; 256]));
            let buffers = [source, target].map(|buffer| vk::DescriptorBufferInfo {
                buffer: buffer.handle,
                offset: 0,
                range: vk::WHOLE_SIZE,
            });
            gpu.run(|commands| {
                gpu.cmd_bind_pipeline(commands, COMPUTE, pipeline);
                bind(commands, &buffers);
                gpu.cmd_push_constants(commands, self.layout, STAGE, 0, as_bytes(&offset));
                gpu.cmd_dispatch(commands, 4, 1, 1);
            });
            gpu.destroy_pipeline(pipeline, None);
            assert_eq!((gpu.words(source), gpu.words(target)), (numbers, expected));
        }
    }
}

impl Drop for Kernel<'_> {
    fn drop(&mut self) {
        unsafe {
            self.gpu.destroy_descriptor_pool(self.pool, None);
            self.gpu.destroy_pipeline_layout(self.layout, None);
            self.gpu.destroy_descriptor_set_layout(self.set_layout, None);
            self.gpu.destroy_shader_module(self.module, None);
        }
    }
}

fn writes(set: vk::DescriptorSet, buffers: &Buffers) -> [vk::WriteDescriptorSetBuilder<'_>; 2] {
    [0, 1].map(|binding| {
        vk::WriteDescriptorSet::builder()
            .dst_set(set)
            .dst_binding(binding)
            .descriptor_type(STORAGE)
            .buffer_info(slice::from_ref(&buffers[binding as usize]))
            .image_info(&[])
    })
}

#[test]
fn each_pipeline_of_a_batch_computes_its_own_numbers() {
    let (gpu, factors) = (Gpu::plain(), [2, 3, 5]);
    unsafe {
        let kernel = Kernel::new(&gpu, &SPIRV, LayoutFlags::empty());
        let pipelines = kernel.pipelines(vk::PipelineCache::null(), factors);
        for (pipeline, factor) in pipelines.into_iter().zip(factors) {
            kernel.check(pipeline, factor, |commands, all| kernel.write_and_bind(commands, all));
        }
    }
}

#[test]
fn a_shader_of_the_other_byte_order_runs() {
    let swapped = Vec::from_iter(SPIRV.chunks(4).flat_map(|word| word.iter().rev().copied()));
    let gpu = Gpu::plain();
    unsafe {
        let kernel = Kernel::new(&gpu, &swapped, LayoutFlags::empty());
        let [pipeline] = kernel.pipelines(vk::PipelineCache::null(), [7]);
        kernel.check(pipeline, 7, |commands, buffers| kernel.write_and_bind(commands, buffers));
    }
}

#[test]
fn a_set_is_filled_from_a_template_and_copied() {
    let gpu = Gpu::plain();
    let stride = size_of::<vk::DescriptorBufferInfo>();
    let entries = [0, 1].map(|binding| vk::DescriptorUpdateTemplateEntry {
        dst_binding: binding,
        dst_array_element: 0,
        descriptor_count: 1,
        descriptor_type: STORAGE,
        offset: binding as usize * stride,
        stride,
    });
    unsafe {
        let kernel = Kernel::new(&gpu, &SPIRV, LayoutFlags::empty());
        let info = vk::DescriptorUpdateTemplateCreateInfo::builder()
            .descriptor_update_entries(&entries)
            .descriptor_set_layout(kernel.set_layout);
        let template = gpu.create_descriptor_update_template(&info, None).unwrap();
        let [pipeline] = kernel.pipelines(vk::PipelineCache::null(), [11]);
        kernel.check(pipeline, 11, |commands, buffers| {
            let [first, second] = kernel.sets();
            gpu.update_descriptor_set_with_template(first, template, as_bytes(buffers));
            let copies = [0, 1].map(|binding| {
                let copy = vk::CopyDescriptorSet::builder().src_set(first).dst_set(second);
                copy.src_binding(binding).dst_binding(binding).descriptor_count(1)
            });
            gpu.update_descriptor_sets(&[], copies.as_structs());
            kernel.bind(commands, second);
        });
        gpu.destroy_descriptor_update_template(template, None);
    }
}

#[test]
fn descriptors_are_pushed() {
    let extensions = [KHR_PUSH_DESCRIPTOR_EXTENSION_NAME.as_ptr()];
    let gpu = Gpu::with(vk::DeviceCreateInfo::builder().enabled_extension_names(&extensions));
    unsafe {
        let kernel = Kernel::new(&gpu, &SPIRV, LayoutFlags::PUSH_DESCRIPTOR_KHR);
        let [pipeline] = kernel.pipelines(vk::PipelineCache::null(), [13]);
        kernel.check(pipeline, 13, |commands, buffers| {
            let writes = writes(vk::DescriptorSet::null(), buffers);
            gpu.cmd_push_descriptor_set_khr(
                commands,
                COMPUTE,
                kernel.layout,
                0,
                writes.as_structs(),
            );
        });
    }
}

/// Builds and checks a pipeline on a new device, from `initial`. Returns the cache's data.
unsafe fn run_with_cache(initial: &[u8]) -> Vec<u8> {
    let gpu = Gpu::plain();
    unsafe {
        let info = vk::PipelineCacheCreateInfo::builder().initial_data(initial);
        let cache = gpu.create_pipeline_cache(&info, None).unwrap();
        let kernel = Kernel::new(&gpu, &SPIRV, LayoutFlags::empty());
        let [pipeline] = kernel.pipelines(cache, [17]);
        kernel.check(pipeline, 17, |commands, buffers| kernel.write_and_bind(commands, buffers));

        let merged = gpu.create_pipeline_cache(&Default::default(), None).unwrap();
        gpu.merge_pipeline_caches(merged, &[cache]).unwrap();
        let data = gpu.get_pipeline_cache_data(merged).unwrap();
        assert_eq!(gpu.get_pipeline_cache_data_len(merged), Ok(data.len()));
        let mut room = vec![0; data.len()];
        assert_eq!(gpu.get_pipeline_cache_data_into(merged, &mut room), Ok(data.len()));
        assert_eq!(room, data);
        let cramped = gpu.get_pipeline_cache_data_into(merged, &mut room[..8]);
        assert_eq!(cramped, Err(vk::Result::INCOMPLETE));

        let properties = gpu.instance.get_physical_device_properties(gpu.physical_device);
        let header = vk::PipelineCacheHeaderVersionOne {
            header_size: 32,
            header_version: vk::PipelineCacheHeaderVersion::ONE,
            vendor_id: properties.vendor_id,
            device_id: properties.device_id,
            pipeline_cache_uuid: properties.pipeline_cache_uuid,
        };
        assert_eq!(&data[..32], as_bytes(&header));
        gpu.destroy_pipeline_cache(merged, None);
        gpu.destroy_pipeline_cache(cache, None);
        data
    }
}

#[test]
fn a_pipeline_cache_is_saved_and_loaded() {
    unsafe {
        let saved = run_with_cache(&[]);
        assert_eq!(run_with_cache(&saved).len(), saved.len());
    }
}
