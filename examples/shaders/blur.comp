#version 450

layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 0, rgba16f) uniform readonly image2D source;
layout(set = 0, binding = 1, rgba16f) uniform writeonly image2D result;

layout(push_constant) uniform Filter {
    ivec2 direction;
    int radius;
};

void main() {
    ivec2 here = ivec2(gl_GlobalInvocationID.xy);
    ivec2 last = imageSize(source) - 1;
    if (any(greaterThan(here, last))) {
        return;
    }

    // A Gaussian, cut off at two standard deviations. Beyond the edge, the last pixel repeats.
    float sigma = float(max(radius, 1)) / 2.0;
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int offset = -radius; offset <= radius; offset++) {
        float weight = exp(-float(offset * offset) / (2.0 * sigma * sigma));
        sum += weight * imageLoad(source, clamp(here + offset * direction, ivec2(0), last));
        total += weight;
    }
    imageStore(result, here, sum / total);
}
