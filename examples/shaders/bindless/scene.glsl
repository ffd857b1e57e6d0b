#extension GL_EXT_buffer_reference : require
#extension GL_EXT_scalar_block_layout : require

// ANCHOR: scene
struct Vertex { vec3 position; vec3 normal; };
struct Shape { uint first_index, index_count; };
struct Building {
    vec3 place; uint shape;
    vec3 size; uint facade;
};
// VkDrawIndexedIndirectCommand.
struct Draw { uint index_count, instance_count, first_index; int vertex_offset; uint first_instance; };

layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Vertices { Vertex at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Shapes { Shape at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer Buildings { Building at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) writeonly buffer Draws { Draw at[]; };
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Counter { uint value; };
layout(buffer_reference, scalar, buffer_reference_align = 4) readonly buffer View {
    mat4 to_clip, from_clip;
    vec4 planes[4]; // Of the frustum, facing inward.
    vec3 eye;
    float seconds;
};

// Each of the first six is a 64-bit address.
layout(push_constant, scalar) uniform Scene {
    View view;
    Vertices vertices;
    Shapes shapes;
    Buildings buildings;
    Draws draws;
    Counter draw_count;
    uint building_count;
    uint culls;
    float mirror; // -1 for the city's image in the water, and otherwise 1.
    uint roof;
};
// ANCHOR_END: scene
