// What the skies of ray_tracing, mesh_shading and bindless share.

// A number from 0 to 1 for each cell, in integer arithmetic so that every GPU agrees.
float random(ivec2 cell) {
    uint bits = uint(cell.x) * 0x9E3779B1u + uint(cell.y) * 0x85EBCA77u + 0x1234567u;
    bits = (bits ^ (bits >> 15)) * 0x2C1B3C6Du;
    bits = (bits ^ (bits >> 13)) * 0x297A2D39u;
    return float(bits >> 8) / 16777216.0;
}

float noise(vec2 place) {
    ivec2 cell = ivec2(floor(place));
    vec2 weight = smoothstep(0.0, 1.0, fract(place));
    float below = mix(random(cell), random(cell + ivec2(1, 0)), weight.x);
    float above = mix(random(cell + ivec2(0, 1)), random(cell + ivec2(1, 1)), weight.x);
    return mix(below, above, weight.y);
}

float clouds(vec2 place) {
    const mat2 finer = mat2(1.7, 1.2, -1.2, 1.7);
    return 0.53 * noise(place) + 0.27 * noise(finer * place)
        + 0.13 * noise(finer * finer * place) + 0.07 * noise(finer * finer * finer * place);
}

// Brings any brightness into the screen's range, gently.
vec3 tone_map(vec3 light) {
    vec3 level = 1.0 - exp(-1.25 * light);
    return mix(level, smoothstep(0.0, 1.0, level), 0.35);
}
