#version 460

layout(triangles, cw) in;
layout(location = 0) in vec4 corner_shade[];
layout(location = 0) flat out vec4 shade;

void main() {
    gl_Position = mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord;
    shade = corner_shade[0];
}
