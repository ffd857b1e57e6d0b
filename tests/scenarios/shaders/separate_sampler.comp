#version 460

layout(binding = 0) buffer Colors { uint colors[]; };
layout(binding = 1) uniform texture2D picture;
layout(set = 1, binding = 0) uniform sampler how;

void main() {
    vec2 at = vec2((gl_WorkGroupID.x + 0.5) / 4, 0.5);
    colors[gl_WorkGroupID.x] = packUnorm4x8(textureLod(sampler2D(picture, how), at, 0));
}
