#version 460
// Target: vulkan1.3
#include "scene.glsl"
#include "dusk.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 far = view.from_clip * vec4(2.0 * uv - 1.0, 1.0, 1.0);
    vec3 ray = normalize(far.xyz / far.w - view.eye), up = vec3(ray.x, abs(ray.y), ray.z);
    float sunward = dot(up, TO_SUN);

    vec3 light = haze(ray) + vec3(9.0, 5.0, 1.5) * smoothstep(0.99972, 0.9998, sunward);
    float cover = smoothstep(0.48, 0.8, clouds(up.xz / (up.y + 0.06) * vec2(0.7, 1.3) + 11.0));
    vec3 cloud = mix(vec3(0.25, 0.07, 0.2), vec3(1.5, 0.38, 0.2), pow(max(sunward, 0.0), 7.0));
    light = mix(light, cloud, 0.8 * cover * smoothstep(0.02, 0.12, up.y));
    if (ray.y < 0.0) {
        // Ripples draw the sun's image out into a path.
        float aside = dot(normalize(ray.xz), normalize(vec2(TO_SUN.z, -TO_SUN.x)));
        light += vec3(2.6, 1.0, 0.2) * max(sunward, 0.0) * exp(-900.0 * aside * aside + 5.0 * ray.y);
    }
    color = vec4(tone_map(ray.y < 0.0 ? off_water(light, ray) : light), 1.0);
}
