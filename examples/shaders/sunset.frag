#version 450

// A scene with many hard edges, for the blur to soften.

layout(push_constant) uniform View {
    float aspect_ratio;
    float seconds;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

// 1 where `value` is below 0, with an edge one pixel wide.
float below_zero(float value) {
    return clamp(0.5 - value / max(fwidth(value), 1e-6), 0.0, 1.0);
}

// Stripes at each whole number, that take up this share of the space.
float stripes(float value, float share) {
    return below_zero(abs(fract(value + 0.5) - 0.5) - share / 2.0);
}

void main() {
    // The horizon is at y = 0, and the sky above it.
    vec2 at = vec2((uv.x - 0.5) * aspect_ratio, 0.62 - uv.y);

    vec3 sky = mix(vec3(0.3, 0.02, 0.2), vec3(0.004, 0.004, 0.035), sqrt(clamp(at.y / 0.62, 0.0, 1.0)));
    float slits = stripes(at.y * 26.0 + seconds, 0.55 - 1.9 * at.y) * step(at.y, 0.27);
    float sun = below_zero(distance(at, vec2(0.0, 0.22)) - 0.3) * (1.0 - slits);
    sky = mix(sky, mix(vec3(1.0, 0.04, 0.25), vec3(1.0, 0.8, 0.08), clamp(at.y / 0.5, 0.0, 1.0)), sun);

    float peaks = 0.22 * abs(at.x) - 0.05 + 0.07 * abs(fract(4.3 * at.x) - 0.5) + 0.03 * abs(fract(11.0 * at.x) - 0.5);
    sky = mix(sky, vec3(0.015, 0.004, 0.04), below_zero(at.y - peaks));

    float away = 1.0 / max(-at.y, 0.001);
    float lines = max(stripes(at.x * away * 1.6, 0.05), stripes(away * 0.9 + seconds, 0.07));
    vec3 ground = mix(vec3(0.01, 0.003, 0.035), vec3(0.05, 0.85, 1.0), lines * smoothstep(0.02, 0.25, -at.y));

    pixel = vec4(at.y > 0.0 ? sky : ground, 1.0);
}
