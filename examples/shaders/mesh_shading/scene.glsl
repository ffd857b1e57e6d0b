#extension GL_EXT_buffer_reference : require
#extension GL_EXT_scalar_block_layout : require
#include "../noise.glsl"

// ANCHOR: meshlet
const uint MAX_VERTICES = 37, MAX_TRIANGLES = 54, MESHLETS_PER_TASK = 32;

struct Meshlet {
    vec3 center; float radius; // A sphere that holds it.
    vec3 axis; float spread;   // A cone that holds its normals, and the sine of its half angle.
    uint first_vertex, vertex_count, first_triangle, triangle_count;
};

// What a task workgroup hands to the mesh workgroups that it starts.
struct Survivors {
    uint meshlets[MESHLETS_PER_TASK];
};
// ANCHOR_END: meshlet

struct Vertex { vec3 position; vec3 normal; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Meshlets { Meshlet at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Vertices { Vertex at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Words { uint at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Counter { uint value; };

// All is in the planet's own space.
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer View {
    mat4 to_clip, from_clip;
    vec4 planes[4]; // Of the frustum to cull against, facing inward.
    vec3 culling_eye, eye, to_sun, to_breach;
};

layout(push_constant, scalar) uniform Scene {
    View view;
    Meshlets meshlets;
    Vertices vertices;
    Words vertex_indices;
    Words triangles; // Three indices of 8 bits, into the meshlet's own vertices.
    Counter drawn;
    uint meshlet_count;
    uint culls;
};

// From 0 where the crust is whole, to 1 in the middle of the breach.
float breach(vec3 direction) {
    return smoothstep(0.5, 1.05, dot(direction, view.to_breach));
}

// How far a meshlet has moved from its place.
vec3 lift(uint index) {
    vec3 up = normalize(meshlets.at[index].center);
    float chance = random(ivec2(index, 0));
    return up * breach(up) * (0.12 + 0.5 * chance * chance);
}
