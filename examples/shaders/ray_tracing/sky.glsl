#include "../noise.glsl"

const vec3 TO_SUN = normalize(vec3(-0.8, 0.5, -0.12));
const vec3 SUNLIGHT = vec3(3.8, 2.8, 1.8);

vec3 clear_sky(vec3 direction) {
    float height = max(direction.y, 0.0), sunward = max(0.5 + 0.5 * dot(direction, TO_SUN), 0.0);
    vec3 horizon = mix(vec3(0.9, 0.5, 0.38), vec3(2.4, 1.05, 0.3), sunward * sunward);
    vec3 above = mix(vec3(0.04, 0.27, 0.62), vec3(0.01, 0.06, 0.28), sqrt(height));
    return mix(above, horizon, exp(-20.0 * height)) + vec3(1.0, 0.6, 0.25) * pow(sunward, 24.0);
}

vec3 sky(vec3 direction) {
    float height = max(direction.y, 0.0);
    float cover = smoothstep(0.5, 0.8, clouds(direction.xz / (height + 0.1) * 0.9 + 7.0));
    return mix(clear_sky(direction), vec3(1.7, 1.1, 0.85), cover * smoothstep(0.0, 0.1, height));
}
