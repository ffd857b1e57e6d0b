#version 460

layout(binding = 0) buffer Sums { uint sums[]; };
layout(binding = 1) uniform usamplerBuffer texels;

void main() {
    uvec4 texel = texelFetch(texels, int(gl_WorkGroupID.x));
    sums[gl_WorkGroupID.x] = texel.r + texel.g + texel.b + texel.a;
}
