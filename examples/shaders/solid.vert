#version 450

layout(set = 0, binding = 0) uniform Camera {
    mat4 world_to_view;
    mat4 view_to_clip;
};

layout(push_constant) uniform Object {
    mat4 model_to_world;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec2 vertex_uv;

layout(location = 0) out vec3 normal;
layout(location = 1) out vec2 uv;

void main() {
    mat4 model_to_view = world_to_view * model_to_world;
    gl_Position = view_to_clip * model_to_view * vec4(position, 1.0);
    // A direction is turned but not moved, so it takes only the matrix's upper left part.
    normal = mat3(model_to_view) * vertex_normal;
    uv = vertex_uv;
}
