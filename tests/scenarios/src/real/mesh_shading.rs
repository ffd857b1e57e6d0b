//! Draws with no vertices.

use crate::support::*;

scenarios![launch_meshes_in_three_ways];

unsafe fn launch_meshes_in_three_ways() {
    let gpu = open_with(
        V1_3,
        &[EXT_MESH_SHADER_EXTENSION_NAME],
        features!(
            PhysicalDeviceFeatures { multi_draw_indirect },
            PhysicalDeviceVulkan12Features { draw_indirect_count },
            PhysicalDeviceMeshShaderFeaturesEXT { mesh_shader }
        ),
    );
    let canvas = Canvas::new(&gpu);
    let pipeline = canvas.pipeline_of(&["pixels.mesh", "flat.frag"], Default::default());
    let draw = |launch: &dyn Fn(vk::CommandBuffer)| {
        canvas.draw(|commands| {
            gpu.cmd_bind_pipeline(commands, BindPoint::GRAPHICS, pipeline);
            launch(commands);
        })
    };
    assert_eq!(draw(&|it| gpu.cmd_draw_mesh_tasks_ext(it, 3, 2, 1)), "YYY.");

    let launches =
        [[4, 1, 1], [2, 1, 2], [1, 2, 2]].map(|[group_count_x, group_count_y, group_count_z]| {
            vk::DrawMeshTasksIndirectCommandEXT { group_count_x, group_count_y, group_count_z }
        });
    let list = gpu.buffer_for(BufferUsage::INDIRECT_BUFFER, &launches).handle;
    assert_eq!(draw(&|it| gpu.cmd_draw_mesh_tasks_indirect_ext(it, list, 12, 2, 12)), "WM..");
    let count = gpu.buffer(&[0, 2]).handle;
    let picture =
        draw(&|it| gpu.cmd_draw_mesh_tasks_indirect_count_ext(it, list, 0, count, 4, 3, 12));
    assert_eq!(picture, "MMRR");
}
