#version 450

layout(push_constant) uniform Shape {
    vec4 color;
    vec2 center;
    vec2 scale;
    float radius;
    float angle;
    uint sides;
} shape;

// A square that holds the circle through the shape's corners, with a margin for the soft edge.
const vec2 SQUARE[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));

layout(location = 0) out vec2 local;

void main() {
    local = SQUARE[gl_VertexIndex] * 1.1;
    mat2 turn = mat2(cos(shape.angle), sin(shape.angle), -sin(shape.angle), cos(shape.angle));
    gl_Position = vec4((shape.center + turn * local * shape.radius) * shape.scale, 0.0, 1.0);
}
