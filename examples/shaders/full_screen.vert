#version 450

// From (0, 0) at the screen's top left to (1, 1) at its bottom right.
layout(location = 0) out vec2 uv;

void main() {
    // One triangle, so large that the screen fits inside it.
    uv = vec2(gl_VertexIndex == 1, gl_VertexIndex == 2) * 2.0;
    gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
