//! A flower, and an egui window that changes it: `cargo run -p egui_overlay`.
//!
//! We draw the flower, and `egui-ash-renderer` draws the window into the same command buffer.
//! `overlay.rs` has all that concerns egui's renderer and input.

// Nearly every line of an `unsafe fn` is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

mod overlay;

use bytemuck::{Pod, Zeroable, bytes_of};
use common::*;
use overlay::Overlay;
use std::process::ExitCode;
use std::sync::Arc;
use vulkan_rust::{include_spirv, vk};
use winit::event::WindowEvent;

/// The shader's `push_constant` block.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Flower {
    color: [f32; 4],
    size: [f32; 2],
    angle: f32,
    petals: u32,
}

const COLORS: [(&str, [f32; 4]); 3] = [
    ("Rose", [0.9, 0.08, 0.2, 1.0]),
    ("Violet", [0.3, 0.1, 0.9, 1.0]),
    ("White", [0.9, 0.9, 0.85, 1.0]),
];

struct Scene {
    gpu: Gpu,
    frames: Frames,
    pipeline: Owned<vk::Pipeline>,
    layout: Owned<vk::PipelineLayout>,
    overlay: Overlay,
    flower: Flower,
    /// In radians a second.
    speed: f32,
    last_seconds: f32,
}

impl Scene {
    fn new(context: &Context) -> Result<Self> {
        let gpu = context.gpu.clone();
        let (stage_flags, size) = (vk::ShaderStageFlags::FRAGMENT, size_of::<Flower>() as u32);
        let vertex = include_spirv!("../../../shaders/full_screen.vert.spv");
        let fragment = include_spirv!("../../../shaders/flower.frag.spv");
        // SAFETY: the shaders are from glslc, and take only these push constants.
        let (pipeline, layout) = unsafe {
            let ranges = [vk::PushConstantRange { stage_flags, offset: 0, size }];
            let layout = gpu.pipeline_layout(&[], &ranges)?;
            (gpu.plain_pipeline(layout.handle, context.format, vertex, fragment)?, layout)
        };
        Ok(Self {
            frames: Frames::new(&gpu)?,
            overlay: Overlay::new(context)?,
            flower: Flower { color: COLORS[0].1, size: [0.0; 2], angle: 0.0, petals: 8 },
            speed: 0.3,
            last_seconds: 0.0,
            pipeline,
            layout,
            gpu,
        })
    }
}

fn controls(egui: &egui::Context, flower: &mut Flower, speed: &mut f32) {
    let window = egui::Window::new("Flower").default_pos([40.0, 200.0]);
    window.resizable(false).fade_in(false).show(egui, |ui| {
        ui.horizontal(|ui| {
            for (name, color) in COLORS {
                ui.radio_value(&mut flower.color, color, name);
            }
        });
        ui.add(egui::Slider::new(&mut flower.petals, 3..=16).text("Petals"));
        ui.add(egui::Slider::new(speed, -2.0..=2.0).text("Radians a second"));
    });
}

impl Example for Scene {
    const NAME: &str = "egui_overlay";

    unsafe fn create_gpu(vulkan: &Arc<Vulkan>, surface: Option<&Surface>) -> Result<Gpu> {
        Needs::default().create_gpu(vulkan, surface)
    }

    unsafe fn draw(&mut self, screen: &mut dyn Screen, seconds: f32) -> Result<()> {
        let Some(frame) = self.frames.begin(screen)? else { return Ok(()) };
        let (device, commands, target) = (&self.gpu.device, frame.commands, frame.target);
        let flower = &mut self.flower;
        flower.size = [target.extent.width as f32, target.extent.height as f32];
        flower.angle += self.speed * (seconds - self.last_seconds);
        self.last_seconds = seconds;
        let shapes = self
            .overlay
            .run(target.extent, seconds, |egui| controls(egui, flower, &mut self.speed))?;

        self.gpu.begin_target(commands, &target, [0.0, 0.0, 0.0, 1.0], None);
        device.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, self.pipeline.handle);
        let stage = vk::ShaderStageFlags::FRAGMENT;
        device.cmd_push_constants(commands, self.layout.handle, stage, 0, bytes_of(flower));
        device.cmd_draw(commands, 3, 1, 0, 0);
        self.overlay.draw(commands, target.extent, &shapes)?;
        self.gpu.end_target(commands, &target);
        self.frames.end(screen, frame)
    }

    fn window_event(&mut self, event: &WindowEvent) {
        self.overlay.window_event(event);
    }
}

fn main() -> ExitCode {
    cli::run(&[], |context, _| Scene::new(context))
}
