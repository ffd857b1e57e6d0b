#version 460
// Target: vulkan1.3
#include "surface.glsl"
#include "../noise.glsl"

layout(location = 0) rayPayloadInEXT Surface surface;
layout(shaderRecordEXT, scalar) buffer Record { Material material; };

// Squares of marble, laid diagonally.
void main() {
    vec3 point = gl_WorldRayOriginEXT + gl_HitTEXT * gl_WorldRayDirectionEXT;
    vec2 place = 0.5 * vec2(point.x + point.z, point.x - point.z);
    ivec2 square = ivec2(floor(place));
    float vein = exp(-30.0 * abs(clouds(1.3 * place + 40.0 * random(square)) - 0.5));
    vec3 color = ((square.x + square.y) & 1) == 0
        ? material.color * (1.0 - 0.35 * vein)
        : vec3(0.006, 0.035, 0.05) + 0.03 * vein;
    surface = Surface(color, material.finish, vec3(0.0, 1.0, 0.0), gl_HitTEXT);
}
