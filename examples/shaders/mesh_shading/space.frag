#version 460
// Target: vulkan1.3
#include "scene.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float CORE = 0.97;

// What lies behind the meshlets: stars, the air's glow, and the planet's molten core.
void main() {
    vec4 far = view.from_clip * vec4(2.0 * uv - 1.0, 1.0, 1.0);
    vec3 eye = view.eye, ray = normalize(far.xyz / far.w - eye);
    vec3 nearest = eye - dot(eye, ray) * ray;
    float miss = length(nearest);

    vec3 light;
    if (miss < CORE) {
        vec3 point = (nearest - ray * sqrt(CORE * CORE - miss * miss)) / CORE;
        vec3 sides = vec3(clouds(8.0 * point.yz), clouds(8.0 * point.zx), clouds(8.0 * point.xy));
        float heat = dot(sides, point * point);
        light = mix(vec3(0.9, 0.04, 0.004), vec3(7.0, 1.9, 0.2), pow(heat, 2.5));
        light = mix(vec3(2.6, 0.5, 0.08), light, smoothstep(0.0, 0.05, CORE - miss));
    } else {
        vec2 grid = gl_FragCoord.xy / 7.0;
        ivec2 cell = ivec2(grid);
        vec2 star = 0.25 + 0.5 * vec2(random(cell + 500), random(cell + 900));
        float shine = 1.5 * pow(random(cell), 120.0) * exp(-70.0 * dot(fract(grid) - star, fract(grid) - star));
        float dust = clouds(3.5 * uv + 3.0);
        light = vec3(0.002, 0.003, 0.01) + vec3(0.02, 0.014, 0.06) * pow(dust, 3.0) + shine;

        vec3 up = nearest / miss;
        float day = smoothstep(-0.5, 0.6, dot(up, view.to_sun)), open = breach(up);
        float glow = smoothstep(0.0, 0.9, dot(up, view.to_breach));
        light += vec3(0.12, 0.4, 1.2) * day * (1.0 - open) * exp(-24.0 * (miss - CORE));
        light += vec3(2.6, 0.5, 0.08) * glow * glow * exp(-10.0 * (miss - CORE));
    }
    color = vec4(tone_map(light), 1.0);
}
