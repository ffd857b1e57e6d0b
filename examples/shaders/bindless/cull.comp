#version 460
// Target: vulkan1.3
#include "scene.glsl"

// ANCHOR: cull
layout(local_size_x = 64) in;

bool may_be_seen(Building building) {
    // The box about its foot that holds both the building and its image in the water.
    for (int side = 0; side < 4; side++) {
        vec4 plane = view.planes[side];
        if (dot(plane, vec4(building.place, 1.0)) < -dot(abs(plane.xyz), building.size)) {
            return false;
        }
    }
    return true;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index < building_count && (culls == 0 || may_be_seen(buildings.at[index]))) {
        Shape shape = shapes.at[buildings.at[index].shape];
        // The first instance tells the vertex shader which building it draws.
        draws.at[atomicAdd(draw_count.value, 1)] = Draw(shape.index_count, 1, shape.first_index, 0, index);
    }
}
// ANCHOR_END: cull
