#extension GL_EXT_ray_tracing : require
#extension GL_EXT_buffer_reference : require
#extension GL_EXT_scalar_block_layout : require

const uint LACQUER = 0, METAL = 1, GLASS = 2;

// ANCHOR: surface
// What a ray brings back.
struct Surface {
    vec3 color;
    uint finish;
    vec3 normal;
    float distance; // Negative for the sky.
};

struct Vertex { vec3 position; vec3 normal; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Vertices { Vertex at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Triangles { uvec3 at[]; };

// What follows the handle in a hit record of the shader binding table.
struct Material {
    vec3 color;
    uint finish;
    Vertices vertices;
    Triangles triangles;
};
// ANCHOR_END: surface
