#version 450

layout(set = 0, binding = 0) uniform View {
    float window_aspect_ratio;
    float picture_aspect_ratio;
    float seconds;
};

// Of a square, from (0, 0) to (1, 1).
layout(location = 0) in vec2 corner;

layout(location = 0) out vec2 uv;
layout(location = 1) out float away;

void main() {
    if (gl_InstanceIndex == 0) {
        // The floor, which slides towards us. Putting the distance in w gives the perspective.
        float across = (corner.x - 0.5) * 200.0;
        away = mix(40.0, 0.5, corner.y);
        uv = vec2(across + 0.5, -away - 2.0 * fract(0.15 * seconds));
        gl_Position = vec4(1.6 * across / window_aspect_ratio, 2.6 - 0.5 * away, 0.0, away);
    } else {
        // The picture, upright in the middle of the upper part, and never stretched.
        vec2 size = vec2(min(picture_aspect_ratio, 1.0), min(1.0 / picture_aspect_ratio, 1.0));
        size *= vec2(min(1.0 / window_aspect_ratio, 1.0), min(window_aspect_ratio, 1.0));
        away = 0.0;
        uv = corner;
        gl_Position = vec4((corner - 0.5) * size - vec2(0.0, 0.3), 0.0, 1.0);
    }
}
