#version 450

layout(quads, equal_spacing) in;

layout(set = 0, binding = 2) uniform Camera {
    mat4 world_to_view;
    mat4 view_to_clip;
};

layout(location = 0) in vec3 points[];
layout(location = 1) patch in vec3 patch_color;

layout(location = 0) out vec3 position;
layout(location = 1) out vec3 normal;
layout(location = 2) out vec3 color;

// How much each of a cubic's four points counts at t.
vec4 weights(float t) {
    float s = 1.0 - t;
    return vec4(s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
}

// The derivative of those weights.
vec4 slopes(float t) {
    float s = 1.0 - t;
    return 3.0 * vec4(-s * s, s * s - 2.0 * s * t, 2.0 * s * t - t * t, t * t);
}

vec3 blend(vec4 around, vec4 along) {
    mat4x3 rows;
    for (int row = 0; row < 4; row++) {
        int first = 4 * row;
        rows[row] = mat4x3(points[first], points[first + 1], points[first + 2], points[first + 3]) * around;
    }
    return rows * along;
}

void main() {
    float u = gl_TessCoord.x;
    float v = gl_TessCoord.y;
    position = (world_to_view * vec4(blend(weights(u), weights(v)), 1.0)).xyz;
    gl_Position = view_to_clip * vec4(position, 1.0);

    // On the axis a whole row of points is one, and has no tangent. Just beside it, there is one.
    v = clamp(v, 0.001, 0.999);
    vec3 outward = cross(blend(slopes(u), weights(v)), blend(weights(u), slopes(v)));
    normal = mat3(world_to_view) * normalize(outward);
    color = patch_color;
}
