#version 450

// A stage may declare just the members that it reads, at their offsets.
layout(push_constant) uniform Shape {
    layout(offset = 0) vec4 color;
    layout(offset = 40) uint sides;
} shape;

layout(location = 0) in vec2 local;
layout(location = 0) out vec4 pixel;

void main() {
    // 0 at the polygon's middle and 1 on its outline.
    float half_side = radians(180.0) / float(shape.sides);
    float from_normal = mod(atan(local.y, local.x), 2.0 * half_side) - half_side;
    float outward = length(local) * cos(from_normal) / cos(half_side);

    float coverage = clamp((1.0 - outward) / fwidth(outward) + 0.5, 0.0, 1.0);
    pixel = vec4(shape.color.rgb, shape.color.a * coverage);
}
