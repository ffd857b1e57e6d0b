#version 460

layout(binding = 0) buffer Colors { uint colors[]; };
layout(binding = 1) uniform sampler2D picture;

// Samples the centres of a row of four pixels, and the four places after them.
void main() {
    vec2 at = vec2((gl_WorkGroupID.x + 0.5) / 4, 0.5);
    colors[gl_WorkGroupID.x] = packUnorm4x8(textureLod(picture, at, 0));
}
