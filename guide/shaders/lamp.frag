#version 450

layout(constant_id = 0) const float BRIGHTNESS = 1.0;
layout(constant_id = 1) const bool IS_RED = false;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(BRIGHTNESS * (IS_RED ? vec3(1.0, 0.0, 0.0) : vec3(1.0)), 1.0);
}
