#version 460
// Target: vulkan1.3
#extension GL_EXT_nonuniform_qualifier : require
#include "scene.glsl"
#include "dusk.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 0) out vec4 color;

// ANCHOR: textures
layout(location = 3) flat in uint texture_index;
layout(binding = 0) uniform sampler2D textures[];

void main() {
    // Alpha is how brightly a window is lit.
    vec4 texel = texture(textures[nonuniformEXT(texture_index)], uv);
    // ANCHOR_END: textures

    vec3 ray = normalize(position - view.eye);
    float height = abs(position.y), sun = max(dot(normal, normalize(vec3(-1.0, 0.15, -0.25))), 0.0);
    vec3 lamps = vec3(3.5, 1.2, 0.3) * exp(-1.6 * height);
    vec3 around = vec3(0.16, 0.2, 0.48) * (1.0 + normal.y) + vec3(3.4, 1.2, 0.5) * sun * smoothstep(0.0, 14.0, height);
    vec3 light = texel.rgb * (around + lamps + 4.0 * texel.a);
    light += vec3(3.0, 1.3, 0.35) * exp(-14.0 * height);
    vec3 glance = reflect(ray * vec3(1.0, mirror, 1.0), normal);
    light += 0.1 * haze(glance) * (1.0 - texel.a);

    float distance = length(position - view.eye);
    light = mix(haze(ray), light, exp(-pow(distance / 250.0, 2.5)));
    color = vec4(tone_map(mirror < 0.0 ? off_water(light, ray) : light), 1.0);
}
