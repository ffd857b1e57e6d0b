#version 450

layout(location = 0) out vec3 tint;

// A clockwise triangle that covers the target. Instance 0 is red and nearest, 1 green, 2 blue.
void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0;
    gl_Position = vec4(corner, 0.25 * (gl_InstanceIndex + 1), 1.0);
    tint = vec3(equal(ivec3(gl_InstanceIndex), ivec3(0, 1, 2)));
}
