#version 460

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 color;
layout(location = 0, xfb_buffer = 0, xfb_offset = 0, xfb_stride = 16) out vec3 moved;
layout(location = 1, xfb_buffer = 0, xfb_offset = 12) flat out uint packed_color;

// Captures each vertex one pixel further right.
void main() {
    moved = position + vec3(0.5, 0, 0);
    packed_color = packUnorm4x8(color);
    gl_Position = vec4(2, 2, 2, 1);
}
