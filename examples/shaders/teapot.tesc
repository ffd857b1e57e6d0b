#version 450

layout(vertices = 16) out;

layout(set = 0, binding = 1) readonly buffer Colors {
    vec4 colors[];
};

layout(push_constant) uniform Detail {
    float level;
};

layout(location = 0) in vec3 points_in[];
layout(location = 0) out vec3 points[];
layout(location = 1) patch out vec3 patch_color;

void main() {
    points[gl_InvocationID] = points_in[gl_InvocationID];
    if (gl_InvocationID == 0) {
        patch_color = colors[gl_PrimitiveID].rgb;
        // Neighbours cut their shared edge alike, so no crack opens between them.
        gl_TessLevelOuter = float[](level, level, level, level);
        gl_TessLevelInner = float[](level, level);
    }
}
