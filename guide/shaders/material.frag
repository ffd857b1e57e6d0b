#version 450

layout(set = 0, binding = 0) uniform Frame { vec4 light; };
layout(set = 1, binding = 0) uniform Material { vec4 paint; };
layout(location = 0) out vec4 color;

void main() {
    color = light * paint;
}
