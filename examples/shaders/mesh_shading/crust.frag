#version 460
// Target: vulkan1.3
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) flat in vec4 tint; // Two random numbers, and last the meshlet's `breach`.
layout(location = 0) out vec4 color;

void main() {
    vec3 up = normalize(position), facing = normalize(normal), to_sun = view.to_sun;
    vec3 to_eye = normalize(view.eye - position);
    float height = length(position) - 1.0, land = smoothstep(0.0, 0.0012, height);

    vec3 ground = mix(vec3(0.5, 0.4, 0.18), vec3(0.03, 0.19, 0.03), smoothstep(0.001, 0.004, height));
    ground = mix(ground, vec3(0.26, 0.17, 0.1), smoothstep(0.009, 0.026, height));
    ground = mix(ground, vec3(0.9), smoothstep(0.03, 0.038, height));
    vec3 sea = mix(vec3(0.002, 0.03, 0.17), vec3(0.02, 0.42, 0.5), exp(900.0 * min(height, 0.0)));
    vec3 paint = mix(sea, ground, land) * (0.85 + 0.3 * tint.y);

    // In the breach, each meshlet shows a colour of its own.
    float apart = smoothstep(0.0, 0.25, tint.w);
    vec3 own = mix(vec3(0.0, 0.42, 0.36), vec3(0.01, 0.09, 0.6), smoothstep(0.0, 0.55, tint.x));
    own = mix(own, vec3(0.42, 0.03, 0.45), smoothstep(0.55, 1.0, tint.x));
    paint = mix(paint, own * (0.25 + 1.1 * tint.y) + 0.5 * pow(tint.y, 12.0), apart);

    float sun = max(dot(facing, to_sun), 0.0), day = smoothstep(-0.3, 0.5, dot(up, to_sun));
    vec3 light = paint * (vec3(2.1, 1.95, 1.7) * sun + vec3(0.02, 0.03, 0.08) + 0.2 * apart);
    light += (1.0 - land) * vec3(0.12, 0.2, 0.22) * pow(max(dot(reflect(-to_sun, up), to_eye), 0.0), 14.0);
    light += vec3(0.15, 0.45, 1.1) * day * (1.0 - apart) * pow(1.0 - clamp(dot(up, to_eye), 0.0, 1.0), 3.5);
    color = vec4(tone_map(light), 1.0);
}
