#version 460

layout(vertices = 3) out;
layout(location = 0) in vec4 shade[];
layout(location = 0) out vec4 corner_shade[];

// Keeps the first three points of a patch of any size.
void main() {
    gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
    corner_shade[gl_InvocationID] = shade[gl_InvocationID];
    gl_TessLevelOuter = float[](1, 1, 1, 1);
    gl_TessLevelInner = float[](1, 1);
}
