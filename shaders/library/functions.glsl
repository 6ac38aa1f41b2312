#pragma once

#include "shaders/library/arithmetic.glsl"
#include "shaders/library/periodic.glsl"

float loom_inverse(float x) {
    return clamp(loom_reciprocal(x), -1e9f, 1e9f);
}

// A rational fit to Dawson's function, which is the principal value of the expectation. It passes smoothly through zero.
vec3 loom_filteredInverse(float x, float deviation) {
    float scale = loom_inverse(length(vec2(x, deviation)));
    float near = min(deviation * scale * deviation * scale, 1.0f);
    float mean = x * scale * scale * (1.0f + near) / (1.0f - near + 2.0f * near * near);
    return vec3(deviation > 0.0f ? mean : loom_inverse(x), (2.0f * near - 1.0f) * scale * scale, near * near * scale * scale);
}

float loom_logarithm(float x) {
    return log(max(x, 1e-9f));
}

// Takes its input, which is above zero, for a log-normal variable.
vec3 loom_filteredLogarithm(float x, float deviation) {
    float size = max(x, 1e-9f);
    float ratio = min(deviation / size, 30.0f);
    float variance = log(1.0f + ratio * ratio);
    float explained = ratio * ratio / (1.0f + ratio * ratio);
    return vec3(loom_logarithm(size * exp(-0.5f * variance)), 1.0f / length(vec2(size, deviation)), max(variance - explained, 0.0f));
}

float loom_power(float base, float exponent) {
    float size = exp2(min(exponent * log2(max(abs(base), 1e-30f)), 29.897353f));
    float parity = fract(exponent) == 0.0f ? 1.0f - 4.0f * fract(0.5f * exponent) : 0.0f;
    return base == 0.0f && exponent != 0.0f ? 0.0f : (base < 0.0f ? parity * size : size);
}

// The nearest number to x that is at least `size` from zero.
float loom_awayFromZero(float x, float size) {
    return x < 0.0f ? min(x, -size) : max(x, size);
}

// Where to sample a curve beside the mean x: (how far below, how far above, the weight of those two together).
// With room on both sides it is Gauss and Hermite's rule, and for a mask it is exact.
vec3 loom_samplePlaces(float x, float deviation, float low, float high) {
    vec2 reach = clamp(vec2(x - low, high - x), 0.0f, 1.7320508f * deviation);
    return vec3(reach, min(deviation * deviation / max(reach.x * reach.y, 1e-30f), 1.0f));
}

// A filtered response from the curve's values (below, at the mean, above).
vec3 loom_fromSamples(vec3 places, vec3 values) {
    float width = places.x + places.y;
    float slope = width > 1e-15f ? (values.z - values.x) / width : 0.0f;
    float sag = values.x - values.y + slope * places.x;
    return vec3(values.y + places.z * sag, slope, places.z * (1.0f - places.z) * sag * sag);
}

// Angles are in turns.
float loom_arcsine(float x) {
    float sine = clamp(x, -1.0f, 1.0f);
    // Drivers are far more exact in atan() than in asin().
    return atan(sine, sqrt(1.0f - sine * sine)) / loom_turn;
}

float loom_arctangent(float x) {
    return atan(x) / loom_turn;
}

// Some drivers overflow in tanh().
float loom_tanh(float x) {
    return tanh(clamp(x, -10.0f, 10.0f));
}

float loom_angle(vec2 v) {
    return abs(v.x) + abs(v.y) < 1e-30f ? 0.0f : atan(v.y, v.x) / loom_turn;
}

// The variance of an angle that its slope does not show, by the footprint's share of the vector's mean square. It is
// fitted to the projected normal distribution, and at the centre it leaves no direction more likely than another.
float loom_angleResidual(float nearness) {
    float squared = nearness * nearness;
    return 0.025f * squared + 0.26f * pow(max(squared, 0.01f), 16.0f) * squared;
}
