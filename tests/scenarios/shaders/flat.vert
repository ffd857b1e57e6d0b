#version 460

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 0) flat out vec4 shade;

// Each instance is one pixel further right.
void main() {
    gl_Position = vec4(position + vec3(0.5 * gl_InstanceIndex, 0, 0), 1);
    gl_PointSize = 1;
    shade = color;
}
