#version 450

layout(push_constant) uniform Flower {
    vec4 color;
    // Of the screen, in pixels.
    vec2 size;
    float angle;
    uint petals;
} flower;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

void main() {
    // From the flower's middle, with 1 as half of the screen's shorter side.
    float unit = 0.5 * min(flower.size.x, flower.size.y);
    vec2 place = (uv - 0.5) * flower.size / unit;
    float reach = length(place);
    float turn = reach == 0.0 ? 0.0 : atan(place.y, place.x) - flower.angle;
    float edge = 0.35 + 0.5 * abs(cos(0.5 * float(flower.petals) * turn));

    vec3 color = mix(vec3(0.02, 0.09, 0.16), vec3(0.02, 0.14, 0.06), uv.y);
    float soft = 3.0 / unit;
    color = mix(flower.color.rgb * (0.25 + 0.75 * reach / edge), color, smoothstep(-soft, soft, reach - edge));
    color = mix(vec3(0.9, 0.6, 0.05), color, smoothstep(0.0, soft, reach - 0.15));
    pixel = vec4(color, 1.0);
}
