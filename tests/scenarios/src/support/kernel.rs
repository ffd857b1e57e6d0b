//! The compute shader that most scenarios use to see what was bound and dispatched.

use super::pipeline::*;
use std::slice::from_ref as one;
use test_support::{Buffer, Gpu};
use vulkan_rust::vk::{PipelineBindPoint as BindPoint, ShaderStageFlags as Stage};
use vulkan_rust::{Chain, as_bytes, vk};

pub const STORAGE: vk::DescriptorType = vk::DescriptorType::STORAGE_BUFFER;

/// `affine.comp`: each work group multiplies one number by a specialization constant, and adds a
/// push constant.
pub struct Kernel<'a> {
    gpu: &'a Gpu,
    pub set_layout: vk::DescriptorSetLayout,
    pub layout: vk::PipelineLayout,
}

impl<'a> Kernel<'a> {
    pub const ADDEND: vk::PushConstantRange =
        vk::PushConstantRange { stage_flags: Stage::COMPUTE, offset: 0, size: 4 };
    pub const FACTOR: vk::SpecializationMapEntry =
        vk::SpecializationMapEntry { constant_id: 0, offset: 0, size: 4 };

    pub unsafe fn new(gpu: &'a Gpu) -> Self {
        Self::with(gpu, vk::DescriptorSetLayoutCreateFlags::empty())
    }

    pub unsafe fn with(gpu: &'a Gpu, flags: vk::DescriptorSetLayoutCreateFlags) -> Self {
        Self::on(gpu, set_layout(gpu, flags, Stage::COMPUTE, &[STORAGE]))
    }

    pub unsafe fn on(gpu: &'a Gpu, set_layout: vk::DescriptorSetLayout) -> Self {
        Self { gpu, set_layout, layout: pipeline_layout(gpu, &[set_layout], &[Self::ADDEND]) }
    }

    pub unsafe fn pipeline(&self, factor: u32) -> vk::Pipeline {
        self.pipeline_with(factor, vk::PipelineCache::null(), None)
    }

    pub unsafe fn pipeline_with(
        &self,
        factor: u32,
        cache: vk::PipelineCache,
        flags: Option<vk::PipelineCreateFlags2>,
    ) -> vk::Pipeline {
        let gpu = self.gpu;
        let constants =
            vk::SpecializationInfo::builder().map_entries(&[Self::FACTOR]).data(as_bytes(&factor));
        let info = vk::ComputePipelineCreateInfo::builder()
            .stage(stage(gpu, "affine.comp").specialization_info(&constants))
            .layout(self.layout);
        let flags = flags.map(|flags| vk::PipelineCreateFlags2CreateInfo::builder().flags(flags));
        gpu.own(gpu.create_compute_pipeline(cache, &Chain::new(info, flags).link(), None))
    }

    /// A new set that points at `numbers`.
    pub unsafe fn set(&self, numbers: Buffer) -> vk::DescriptorSet {
        let set = descriptor_set(self.gpu, self.set_layout, &[STORAGE]);
        // The empty array must leave the count as it is.
        let numbers = whole(numbers);
        let write = write(set, 0, STORAGE).buffer_info(&numbers).image_info(&[]);
        self.gpu.update_descriptor_sets(one(&write), &[]);
        set
    }

    pub unsafe fn bind(&self, commands: vk::CommandBuffer, set: vk::DescriptorSet) {
        self.gpu.cmd_bind_descriptor_sets(
            commands,
            BindPoint::COMPUTE,
            self.layout,
            0,
            &[set],
            &[],
        );
    }

    pub unsafe fn push(&self, commands: vk::CommandBuffer, addend: u32) {
        self.gpu.cmd_push_constants(commands, self.layout, Stage::COMPUTE, 0, as_bytes(&addend));
    }

    /// Binds `pipeline`, and runs it on the first two numbers with nothing added.
    pub unsafe fn dispatch(&self, commands: vk::CommandBuffer, pipeline: vk::Pipeline) {
        self.gpu.cmd_bind_pipeline(commands, BindPoint::COMPUTE, pipeline);
        self.push(commands, 0);
        self.gpu.cmd_dispatch(commands, 2, 1, 1);
        self.gpu.barrier(commands);
    }
}
