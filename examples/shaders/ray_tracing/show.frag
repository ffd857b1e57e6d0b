#version 460
// Target: vulkan1.3

layout(binding = 1, rgba32f) uniform readonly image2D picture;
layout(location = 0) out vec4 color;

void main() {
    color = imageLoad(picture, ivec2(gl_FragCoord.xy));
}
