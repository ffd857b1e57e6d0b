#version 460
// Target: vulkan1.3
#include "surface.glsl"

// ANCHOR: hit
layout(location = 0) rayPayloadInEXT Surface surface;
layout(shaderRecordEXT, scalar) buffer Record { Material material; };
hitAttributeEXT vec2 weights;

void main() {
    uvec3 corners = material.triangles.at[gl_PrimitiveID];
    vec3 normal = material.vertices.at[corners.x].normal * (1.0 - weights.x - weights.y)
        + material.vertices.at[corners.y].normal * weights.x
        + material.vertices.at[corners.z].normal * weights.y;
    normal = normalize(mat3(gl_ObjectToWorldEXT) * normal);
    surface = Surface(material.color, material.finish, normal, gl_HitTEXT);
}
// ANCHOR_END: hit
