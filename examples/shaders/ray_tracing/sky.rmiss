#version 460
// Target: vulkan1.3
#include "surface.glsl"
#include "sky.glsl"

layout(location = 0) rayPayloadInEXT Surface surface;

void main() {
    surface = Surface(sky(gl_WorldRayDirectionEXT), 0, vec3(0.0), -1.0);
}
