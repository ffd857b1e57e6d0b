#version 450

layout(set = 0, binding = 0) readonly buffer Points {
    vec4 points[];
};

layout(location = 0) out vec3 point;

void main() {
    // In an indexed draw, this index comes from the index buffer.
    point = points[gl_VertexIndex].xyz;
}
