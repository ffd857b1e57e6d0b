//! Scenarios for drivers that compute, a file for each topic.

mod acceleration_structures;
mod command_buffers;
mod compute;
mod debugging;
mod descriptor_buffers;
mod descriptors;
mod discovery;
mod draws;
mod dynamic_state;
mod external;
mod generated_commands;
mod host_images;
mod memory;
mod mesh_shading;
mod presentation;
mod queries;
mod ray_tracing;
mod render_passes;
mod samplers;
mod shader_objects;
mod sparse;
mod synchronization;
mod transfers;
mod transform_feedback;

topics! {
    acceleration_structures command_buffers compute debugging descriptor_buffers descriptors
    discovery draws dynamic_state external generated_commands host_images memory mesh_shading
    presentation queries ray_tracing render_passes samplers shader_objects sparse synchronization
    transfers transform_feedback
}
