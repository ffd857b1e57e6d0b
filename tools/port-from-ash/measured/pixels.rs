//! Draws a multisampled triangle with wgpu, inverts its red in a compute shader, and writes the pixels.

use std::io::Write;
use wgpu::{BufferUsages as Buffer, TextureUsages as Texture};

const SIDE: u32 = 64;
const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
const SHADER: &str = "
    @vertex fn corner(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(array(vec2f(-0.9, -0.8), vec2f(0.8, -0.6), vec2f(0.1, 0.9))[i], 0, 1);
    }
    @fragment fn shade(@builtin(position) at: vec4f) -> @location(0) vec4f {
        return vec4f(at.xy / 64, 1, 1);
    }
    @group(0) @binding(0) var<storage, read_write> pixels: array<u32>;
    @compute @workgroup_size(64) fn invert(@builtin(global_invocation_id) id: vec3u) {
        pixels[id.x] ^= 0xff;
    }";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    assert!(adapter.get_info().name.contains("llvmpipe"), "this needs lavapipe");
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;

    let source = wgpu::ShaderSource::Wgsl(SHADER.into());
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
    let draw = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(FORMAT.into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: wgpu::MultisampleState { count: 4, ..Default::default() },
        multiview_mask: None,
        cache: None,
    });
    let invert = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: None,
        module,
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });

    let size = wgpu::Extent3d { width: SIDE, height: SIDE, depth_or_array_layers: 1 };
    let [samples, image] = [4, 1].map(|sample_count| {
        device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size,
            mip_level_count: 1,
            sample_count,
            dimension: wgpu::TextureDimension::D2,
            format: FORMAT,
            usage: Texture::RENDER_ATTACHMENT | Texture::COPY_SRC,
            view_formats: &[],
            texture_binding_view_dimension: None,
        })
    });
    let [pixels, result] = [Buffer::STORAGE | Buffer::COPY_SRC, Buffer::MAP_READ].map(|usage| {
        let (size, usage) = (u64::from(SIDE * SIDE * 4), usage | Buffer::COPY_DST);
        device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage,
            mapped_at_creation: false,
        })
    });
    let entries = &[wgpu::BindGroupEntry { binding: 0, resource: pixels.as_entire_binding() }];
    let layout = &invert.get_bind_group_layout(0);
    let group =
        device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries });

    let mut encoder = device.create_command_encoder(&Default::default());
    let [view, resolved] = [&samples, &image].map(|image| image.create_view(&Default::default()));
    let target = wgpu::RenderPassColorAttachment {
        view: &view,
        depth_slice: None,
        resolve_target: Some(&resolved),
        ops: Default::default(),
    };
    let color_attachments = &[Some(target)];
    let mut pass = encoder
        .begin_render_pass(&wgpu::RenderPassDescriptor { color_attachments, ..Default::default() });
    pass.set_pipeline(&draw);
    pass.draw(0..3, 0..1);
    drop(pass);
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(SIDE * 4), ..Default::default() };
    encoder.copy_texture_to_buffer(
        image.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &pixels, layout },
        size,
    );
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&invert);
    pass.set_bind_group(0, &group, &[]);
    pass.dispatch_workgroups(SIDE, 1, 1);
    drop(pass);
    encoder.copy_buffer_to_buffer(&pixels, 0, &result, 0, None);
    queue.submit([encoder.finish()]);

    result.map_async(wgpu::MapMode::Read, .., Result::unwrap);
    device.poll(wgpu::PollType::wait_indefinitely())?;
    let bytes = result.get_mapped_range(..)?.to_vec();
    let blue = |x, y| bytes[(y * SIDE + x) as usize * 4 + 2];
    assert_eq!((bytes[0], blue(0, 0), blue(32, 32)), (255, 0, 255), "the picture is wrong");
    Ok(std::io::stdout().write_all(&bytes)?)
}
