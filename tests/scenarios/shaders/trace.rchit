#version 460
// Target: vulkan1.2
#extension GL_EXT_ray_tracing : require

layout(location = 0) rayPayloadInEXT uint found;
layout(shaderRecordEXT) buffer Record { uint addend; };

void main() {
    found = gl_InstanceCustomIndexEXT + addend;
}
