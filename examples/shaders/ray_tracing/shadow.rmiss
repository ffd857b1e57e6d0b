#version 460
// Target: vulkan1.3
#extension GL_EXT_ray_tracing : require

layout(location = 1) rayPayloadInEXT bool is_open;

void main() {
    is_open = true;
}
