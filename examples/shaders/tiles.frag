#version 450

layout(set = 0, binding = 1) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 1) in float away;
layout(location = 0) out vec4 pixel;

const vec3 NIGHT = vec3(0.01, 0.014, 0.035);

void main() {
    // The GPU picks the mip level from how fast uv changes between neighbouring pixels.
    vec4 texel = texture(picture, uv);
    float light = exp(-0.3 * away);
    pixel = vec4(mix(NIGHT, texel.rgb, texel.a * light), 1.0);
}
