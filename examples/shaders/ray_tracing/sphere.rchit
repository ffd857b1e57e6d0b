#version 460
// Target: vulkan1.3
#include "surface.glsl"

layout(location = 0) rayPayloadInEXT Surface surface;
layout(shaderRecordEXT, scalar) buffer Record { Material material; };

void main() {
    vec3 point = gl_WorldRayOriginEXT + gl_HitTEXT * gl_WorldRayDirectionEXT;
    vec3 normal = normalize(point - gl_ObjectToWorldEXT[3]);
    surface = Surface(material.color, material.finish, normal, gl_HitTEXT);
}
