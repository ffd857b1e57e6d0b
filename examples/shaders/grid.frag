#version 450

layout(push_constant) uniform Window {
    uvec2 size;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

const vec3 PAPER = vec3(0.012, 0.07, 0.26);
const vec3 INK = vec3(0.8, 0.9, 1.0);
const vec3 BORDER = vec3(1.0, 0.5, 0.0);

// How much of a pixel a line covers, from that far away.
float line(float away, float width) {
    return clamp(width / 2.0 + 0.5 - abs(away), 0.0, 1.0);
}

float grid(uint spacing) {
    return float(any(equal(uvec2(gl_FragCoord.xy) % spacing, uvec2(0))));
}

void main() {
    vec2 half_size = vec2(size) / 2.0;
    vec2 from_center = gl_FragCoord.xy - half_size;
    float radius = 0.8 * min(half_size.x, half_size.y);

    float ink = max(0.03 * grid(10), 0.2 * grid(40));
    ink = max(ink, line(length(from_center) - radius, 6.0));
    ink = max(ink, 0.7 * line(length(from_center) - radius / 2.0, 2.0));
    // The window's two diagonals.
    ink = max(ink, 0.5 * line(dot(abs(from_center), normalize(vec2(half_size.y, -half_size.x))), 1.5));

    vec3 color = mix(PAPER * (1.3 - length(uv - 0.5)), INK, ink);
    bool at_edge = any(greaterThan(abs(from_center), half_size - 8.0));
    pixel = vec4(at_edge ? BORDER : color, 1.0);
}
