#version 460
// Target: vulkan1.2
#extension GL_EXT_ray_query : require

layout(binding = 0) buffer Hits { uint hits[]; };
layout(binding = 1) uniform accelerationStructureEXT scene;

// Writes the custom index of the instance at each of four places, or 0.
void main() {
    vec3 origin = vec3(-0.75 + 0.5 * gl_WorkGroupID.x, 0, 0);
    rayQueryEXT query;
    rayQueryInitializeEXT(query, scene, 0, 0x80, origin, 0, vec3(0, 0, 1), 1);
    while (rayQueryProceedEXT(query)) {}
    bool missed = rayQueryGetIntersectionTypeEXT(query, true) == gl_RayQueryCommittedIntersectionNoneEXT;
    hits[gl_WorkGroupID.x] = missed ? 0 : rayQueryGetIntersectionInstanceCustomIndexEXT(query, true);
}
