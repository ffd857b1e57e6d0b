#version 460
// Target: vulkan1.2
#extension GL_EXT_ray_tracing : require

layout(location = 0) rayPayloadInEXT uint found;

void main() {
    found = 1;
}
