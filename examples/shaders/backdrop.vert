#version 450

layout(location = 0) out vec2 uv;

// As full_screen.vert, but behind everything. Drawn last, it shades only what is left.
void main() {
    uv = vec2(gl_VertexIndex == 1, gl_VertexIndex == 2) * 2.0;
    gl_Position = vec4(uv * 2.0 - 1.0, 0.99998, 1.0);
}
