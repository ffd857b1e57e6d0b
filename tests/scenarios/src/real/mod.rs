//! Scenarios for drivers that compute, a file for each topic.

mod acceleration_structures;
mod allocation;
mod chains;
mod command_buffers;
mod compute;
mod debugging;
mod descriptor_buffers;
mod descriptors;
mod discovery;
mod draws;
mod dynamic_state;
mod extensions;
mod external;
mod generated_commands;
mod host_images;
mod memory;
mod mesh_shading;
mod messenger;
mod presentation;
mod promotion;
mod queries;
mod ray_tracing;
mod render_passes;
mod samplers;
mod shader_objects;
mod sparse;
mod synchronization;
mod transfers;
mod transform_feedback;
mod windows;

topics! {
    acceleration_structures allocation chains command_buffers compute debugging descriptor_buffers
    descriptors discovery draws dynamic_state extensions external generated_commands host_images
    memory mesh_shading messenger presentation promotion queries ray_tracing render_passes samplers
    shader_objects sparse synchronization transfers transform_feedback windows
}
