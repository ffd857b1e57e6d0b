#version 460
// Target: vulkan1.3
#include "scene.glsl"

layout(location = 0) out vec3 position;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec2 uv;
layout(location = 3) flat out uint texture_index;

// ANCHOR: pull
void main() {
    Building building = buildings.at[gl_InstanceIndex];
    Vertex vertex = vertices.at[gl_VertexIndex];
    position = (building.place + vertex.position * building.size) * vec3(1.0, mirror, 1.0);
    gl_Position = view.to_clip * vec4(position, 1.0);
    texture_index = vertex.normal.y > 0.0 ? roof : building.facade;
    // ANCHOR_END: pull

    normal = normalize(vertex.normal / building.size);
    // A facade is 2.5 wide and 5 high, and each building starts at another of its windows.
    vec3 local = vertex.position * building.size;
    vec2 start = vec2(gl_InstanceIndex % 8, gl_InstanceIndex % 15) / vec2(8.0, 16.0);
    uv = start + vec2(local.x * normal.z - local.z * normal.x, -local.y) / vec2(2.5, 5.0);
}
