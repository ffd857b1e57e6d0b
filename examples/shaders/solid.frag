#version 450

layout(set = 0, binding = 1) uniform sampler2D picture;

layout(location = 0) in vec3 normal;
layout(location = 1) in vec2 uv;
layout(location = 0) out vec4 pixel;

// The way to the lamp, in view space: to the left of the eye, above it and behind it.
const vec3 LAMP = normalize(vec3(-0.5, 0.7, 0.6));

void main() {
    // Interpolation makes a normal shorter than 1, and `normalize` restores its length.
    float facing = max(dot(normalize(normal), LAMP), 0.0);
    pixel = vec4(texture(picture, uv).rgb * (0.12 + 0.88 * facing), 1.0);
}
