#version 450

layout(location = 0) in vec4 color_and_depth;
layout(location = 0) out vec4 pixel;

void main() {
    // Each wave darkens from its crest down.
    pixel = vec4(color_and_depth.rgb * exp(-1.6 * color_and_depth.a), 1.0);
}
