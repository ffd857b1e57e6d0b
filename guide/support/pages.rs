//! One module for each page, so that rustdoc finds its blocks.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {
        $(#[doc = include_str!(concat!("../src/", $path))] mod $name {})*
    };
}

pages! {
    introduction "introduction.md"
    installation "getting-started/installation.md"
    triangle_1 "getting-started/triangle-1.md"
    triangle_2 "getting-started/triangle-2.md"
    triangle_3 "getting-started/triangle-3.md"
    triangle_4 "getting-started/triangle-4.md"
    tutorial_vulkan_1_3 "getting-started/vulkan-1-3.md"
    tutorial_vertex_buffers "getting-started/vertex-buffers.md"
    tutorial_uniforms "getting-started/uniforms.md"
    tutorial_texture "getting-started/texture.md"
    tutorial_depth "getting-started/depth.md"
    tutorial_model "getting-started/model.md"
    tutorial_teapot "getting-started/teapot.md"
    index "concepts/index.md"
    object_model "concepts/object-model.md"
    memory "concepts/memory.md"
    command_buffers "concepts/command-buffers.md"
    synchronization "concepts/synchronization.md"
    render_passes "concepts/render-passes.md"
    descriptor_sets "concepts/descriptor-sets.md"
    pipelines "concepts/pipelines.md"
    pnext "concepts/pnext.md"
    validation "concepts/validation.md"
    examples "how-to/examples.md"
    textures "how-to/textures.md"
    frames_in_flight "how-to/frames-in-flight.md"
    resize "how-to/resize.md"
    push_constants "how-to/push-constants.md"
    compute "how-to/compute.md"
    choosing_a_gpu "how-to/choosing-a-gpu.md"
    ray_tracing "how-to/ray-tracing.md"
    mesh_shading "how-to/mesh-shading.md"
    bindless "how-to/bindless.md"
    interop "how-to/interop.md"
    layers "how-to/layers.md"
    porting_from_ash "how-to/porting-from-ash.md"
    c_to_rust "how-to/c-to-rust.md"
    updating_the_spec "how-to/updating-the-spec.md"
    design "architecture/design.md"
    errors "architecture/errors.md"
    generator "architecture/generator.md"
    testing "architecture/testing.md"
    performance "architecture/performance.md"
    compatibility "architecture/compatibility.md"
}
