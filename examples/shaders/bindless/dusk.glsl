#include "../noise.glsl"

const vec3 TO_SUN = normalize(vec3(-0.64, 0.075, -1.0));

vec3 haze(vec3 ray) {
    float height = abs(ray.y), sunward = max(dot(vec3(ray.x, height, ray.z), TO_SUN), 0.0);
    vec3 light = mix(vec3(0.008, 0.018, 0.1), vec3(0.3, 0.1, 0.32), exp(-7.0 * height));
    light += mix(vec3(0.5, 0.1, 0.08), vec3(2.0, 0.6, 0.1), pow(sunward, 8.0)) * exp(-15.0 * height);
    return light + vec3(1.6, 0.6, 0.15) * pow(sunward, 300.0);
}

// What becomes of light that the water mirrors along a ray from the eye.
vec3 off_water(vec3 light, vec3 ray) {
    vec2 point = view.eye.xz + ray.xz * view.eye.y / max(-ray.y, 0.001);
    float ripple = noise(point * vec2(0.7, 1.6) + view.seconds) + noise(point * vec2(1.7, 4.5)) - 1.0;
    float steep = smoothstep(0.0, 0.13, -ray.y);
    light = min(light, 1.6) * max(1.0 + 1.1 * ripple * steep, 0.0);
    return mix(light, vec3(0.008, 0.022, 0.075), 0.3 + 0.45 * steep);
}
