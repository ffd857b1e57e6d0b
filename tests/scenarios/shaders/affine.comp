#version 460

layout(constant_id = 0) const uint FACTOR = 1;
layout(push_constant) uniform Push { uint addend; };
layout(binding = 0) buffer Numbers { uint numbers[]; };

void main() {
    numbers[gl_WorkGroupID.x] = numbers[gl_WorkGroupID.x] * FACTOR + addend;
}
