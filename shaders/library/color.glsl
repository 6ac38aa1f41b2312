#pragma once

#include "shaders/library/periodic.glsl"

// The sRGB curve, mirrored below zero.
float loom_toSrgb(float x) {
    float size = abs(x);
    return size <= 0.0031308f ? 12.92f * x : sign(x) * (1.055f * pow(size, 1.0f / 2.4f) - 0.055f);
}

// Its inverse. It is level from 10,000 on, so that its square is finite too.
float loom_fromSrgb(float x) {
    float size = min(abs(x), 10000.0f);
    return size <= 0.04045f ? x / 12.92f : sign(x) * pow((size + 0.055f) / 1.055f, 2.4f);
}

float loom_cubeRoot(float x) {
    return sign(x) * pow(max(abs(x), 1e-30f), 1.0f / 3.0f);
}

// In turns from red, through green and blue. That of a grey is zero.
float loom_hue(vec3 color) {
    float most = max(color.x, max(color.y, color.z));
    float chroma = max(most - min(color.x, min(color.y, color.z)), 1e-12f);
    vec3 across = vec3(color.y - color.z, color.z - color.x, color.x - color.y) / chroma;
    return fract((most == color.x ? across.x : (most == color.y ? across.y + 2.0f : across.z + 4.0f)) / 6.0f);
}

// How much red the purest colour of a hue holds.
float loom_redOfHue(float hue) {
    return clamp(2.0f - 6.0f * abs(loom_nearestCopy(hue)), 0.0f, 1.0f);
}

// By its two slopes under a slight blur, and by its first and third harmonics under a strong one.
vec3 loom_filteredRedOfHue(float hue, float deviation) {
    float x = loom_nearestCopy(hue);
    vec3 near = loom_filteredRise(0.25f - abs(x), 1.0f / 6.0f, deviation);
    vec3 other = loom_filteredRise(-0.25f - abs(x), 1.0f / 6.0f, deviation) -
                 loom_filteredRise(abs(x) - 0.75f, 1.0f / 6.0f, deviation) * vec3(1.0f, -1.0f, 1.0f);
    vec2 slight = vec2(near.x - other.x, sign(x) * (other.y - near.y));
    float variance = min(deviation * deviation, 1.0f);
    vec2 size = vec2(0.6079f, -0.1351f) * exp(vec2(-19.739f, -177.65f) * variance);
    vec2 angle = loom_turn * vec2(x, 3.0f * x);
    vec2 strong = vec2(0.5f + dot(size, cos(angle)), -loom_turn * dot(size * vec2(1.0f, 3.0f), sin(angle)));
    float far = loom_linearstep(0.08f, 0.12f, deviation);
    vec2 both = mix(slight, strong, far);
    float unexplained = max(0.8f * both.x * (1.0f - both.x) - both.y * both.y * variance, 0.0f);
    return vec3(both, mix(near.z, unexplained, far));
}
