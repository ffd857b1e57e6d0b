#version 450

layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;
layout(location = 2) in float depth;

layout(location = 0) out vec4 color_and_depth;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    color_and_depth = vec4(color, depth);
}
