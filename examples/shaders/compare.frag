#version 450

layout(set = 0, binding = 0, rgba16f) uniform readonly image2D scene;
layout(set = 0, binding = 1, rgba16f) uniform readonly image2D blurred;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 pixel;

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    pixel = vec4((uv.x < 0.5 ? imageLoad(scene, here) : imageLoad(blurred, here)).rgb, 1.0);
}
