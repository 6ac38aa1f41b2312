#pragma once

#include "shaders/library/edges.glsl"

// Phases are in turns. Each is reduced before sin() sees it, since GPUs lose precision on large angles.

const float loom_turn = 6.2831853f;

// From -1/2 to 1/2.
float loom_nearestCopy(float phase) {
    return phase - floor(phase + 0.5f);
}

float loom_sine(float phase) {
    return sin(loom_turn * loom_nearestCopy(phase));
}

// (cosine, sine) to within 0.001, from parabolas.
vec2 loom_roughCircle(float phase) {
    vec2 x = vec2(loom_nearestCopy(phase + 0.25f), loom_nearestCopy(phase));
    vec2 y = x * (8.0f - 16.0f * abs(x));
    return y * (0.775f + 0.225f * abs(y));
}

// The first harmonic under a Gaussian blur: (cosine, sine, the extra damping of the next one, its own damping squared).
vec4 loom_firstHarmonic(float phase, float deviation) {
    float damping = exp(-19.739209f * min(deviation * deviation, 1.0f));
    return vec4(damping * loom_roughCircle(phase), damping * damping, damping * damping);
}

// Harmonic n is damped by the first one's damping to the power n^2, so each follows from the last by products alone.
vec4 loom_nextHarmonic(vec4 last, vec4 first) {
    vec2 turned = vec2(last.x * first.x - last.y * first.y, last.y * first.x + last.x * first.y);
    return vec4(turned * last.z, last.z * first.w, 0.0f);
}

vec3 loom_filteredSine(float phase, float deviation) {
    vec4 wave = loom_firstHarmonic(phase, deviation);
    float slope = loom_turn * wave.x;
    float variance = 0.5f * (1.0f - wave.w) * (1.0f + wave.x * wave.x - wave.y * wave.y);
    return vec3(sqrt(wave.w) * loom_sine(phase), slope, max(variance - slope * slope * min(deviation * deviation, 1.0f), 0.0f));
}

// Edges serve while the blur reaches only the nearest ones, and harmonics once the higher ones have faded.
vec3 loom_filteredFract(float phase, float deviation) {
    float x = loom_nearestCopy(phase);
    vec3 edge = loom_filteredStep(x, deviation);
    vec3 close = vec3(deviation > 0.0f ? x + 1.0f - edge.x : fract(phase), 1.0f - edge.y, edge.z);

    vec4 first = loom_firstHarmonic(phase, deviation);
    vec4 second = loom_nextHarmonic(first, first);
    vec4 third = loom_nextHarmonic(second, first);
    float offset = -0.31830989f * (first.y + second.y / 2.0f + third.y / 3.0f);
    float slope = -2.0f * (first.x + second.x + third.x);
    float variance = 1.0f / 12.0f + 0.10132118f * (first.x + second.x / 4.0f + third.x / 9.0f) - offset * offset;
    vec3 distant = vec3(0.5f + offset, slope, max(variance - slope * slope * min(deviation * deviation, 1.0f), 0.0f));
    return mix(close, distant, loom_linearstep(0.11f, 0.15f, deviation));
}

float loom_checker(vec3 cell) {
    return 2.0f * fract(0.5f * (floor(cell.x) + floor(cell.y) + floor(cell.z)));
}

// Of the wave that is 1 in even cells and -1 in odd ones.
vec3 loom_filteredSquare(float x, float deviation) {
    float side = 1.0f - 4.0f * fract(0.5f * floor(x));
    vec4 behind = loom_blurredKnot(fract(x), deviation);
    vec4 ahead = loom_blurredKnot(1.0f - fract(x), deviation);
    vec2 close = side * vec2(1.0f + 2.0f * (behind.y + ahead.y), 2.0f * (behind.z - ahead.z));
    vec4 wave = loom_firstHarmonic(0.5f * x, 0.5f * deviation);
    vec2 both = mix(close, vec2(1.2732395f * wave.y, 4.0f * wave.x), loom_linearstep(0.25f, 0.32f, deviation));
    return vec3(both, max(1.0f - both.x * both.x - both.y * both.y * min(deviation * deviation, 4.0f), 0.0f));
}

// The product of such waves along x and y, given (variance of x, variance of y, their covariance), as (expected value,
// expected slope in x and in y, the least variance of the phase of any of its harmonics). When minified it is two waves
// along the diagonals, and a footprint that lies along one of them spares it.
vec4 loom_filteredSquares(vec2 cell, vec3 spread) {
    vec3 x = loom_filteredSquare(cell.x, sqrt(max(spread.x, 0.0f)));
    vec3 y = loom_filteredSquare(cell.y, sqrt(max(spread.y, 0.0f)));
    vec3 close = vec3(clamp(x.x * y.x + spread.z * x.y * y.y, -1.0f, 1.0f), x.y * y.x, x.x * y.y);

    vec2 variances = max(0.25f * (spread.x + spread.y) + vec2(-0.5f, 0.5f) * spread.z, 0.0f);
    vec4 falling = loom_firstHarmonic(0.5f * (cell.x - cell.y), sqrt(variances.x));
    vec4 rising = loom_firstHarmonic(0.5f * (cell.x + cell.y), sqrt(variances.y));
    vec3 distant = vec3(0.81056947f * (falling.x - rising.x), 2.5464791f * (rising.y - falling.y),
                        2.5464791f * (rising.y + falling.y));
    float share = loom_linearstep(0.04f, 0.12f, min(spread.x, spread.y));
    return vec4(mix(close, distant, share), min(variances.x, variances.y));
}
