#version 450

// In view space, where the eye is at the origin.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 color;

layout(location = 0) out vec4 pixel;

const vec3 LAMP = normalize(vec3(-0.5, 0.7, 0.6));
const vec3 SIDE_LAMP = normalize(vec3(0.9, 0.1, 0.1));

void main() {
    vec3 n = normalize(normal);
    vec3 eye = normalize(-position);
    float facing = dot(n, eye);

    float light = 0.1 + 0.95 * max(dot(n, LAMP), 0.0) + 0.3 * max(dot(n, SIDE_LAMP), 0.0);
    float gloss = 0.8 * pow(max(dot(n, normalize(LAMP + eye)), 0.0), 120.0)
        + 0.15 * pow(max(dot(n, normalize(SIDE_LAMP + eye)), 0.0), 60.0);
    float sheen = 0.15 * pow(clamp(1.0 - facing, 0.0, 1.0), 4.0);

    // The inside is unglazed clay, in the shade.
    vec3 inside = vec3(0.06, 0.03, 0.02);
    pixel = vec4(facing < -0.2 ? inside : color * light + gloss + sheen, 1.0);
}
