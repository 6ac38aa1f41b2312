#pragma once

#include "shaders/library/arithmetic.glsl"
#include "shaders/library/hash.glsl"
#include "shaders/library/periodic.glsl"

// +z where the pixel spans no plane.
vec3 loom_surfaceNormal(vec3 dpdx, vec3 dpdy) {
    vec3 normal = cross(dpdx * loom_reciprocal(length(dpdx)), dpdy * loom_reciprocal(length(dpdy)));
    return dot(normal, normal) > 1e-12f ? normalize(normal) : vec3(0.0f, 0.0f, 1.0f);
}

vec2 loom_fromPolar(float turns, float size) {
    return size * vec2(loom_sine(turns + 0.25f), loom_sine(turns));
}

// A whole number below 65,536 for a cell.
float loom_variation(vec3 cell, float key) {
    uint words = (uint(int(cell.x)) * 0x85EBCA6Bu) ^ (uint(int(cell.y)) * 0xC2B2AE35u) ^ (uint(int(cell.z)) * 0x27D4EB2Fu);
    return float(loom_mixedHash(loom_mixedHash(words) + loom_keyWord(key)) >> 16u);
}

// How a footprint with this deviation around x meets boundaries at the whole numbers: (the first boundary below it, as
// seen from x; the count of cells that it touches; how far it reaches; how evenly it fills them). Once it fills each
// alike, its reach is drawn in, since one cell then stands for all.
vec4 loom_cellsTouched(float x, float deviation) {
    float reach = 2.6457513f * min(deviation, 0.37f) * loom_linearstep(1.1f, 0.8f, deviation);
    float fromWall = loom_nearestCopy(x);
    float first = floor(fromWall - reach);
    return vec4(first - fromWall, floor(fromWall + reach) - first + 1.0f, reach, loom_linearstep(0.3f, 0.5f, deviation));
}

// The integrals from 0 to x of the kernel 15/16 (1 - x^2)^2, times 1, x and x^2.
vec3 loom_kernelMoments(float x) {
    float s = x * x;
    return vec3(x * (15.0f + s * (3.0f * s - 10.0f)) * 0.0625f, s * (3.0f + s * (s - 3.0f)) * 0.15625f,
                x * s * (0.3125f + s * (0.13392857f * s - 0.375f)));
}

// The piece of such a footprint in the cell that starts at `boundary`: (its weight, where its centre lies, its
// deviation as a fraction of the whole one's, and the same for a piece whose own blur must stop short of the
// boundaries).
vec4 loom_pieceInCell(float boundary, vec4 touched, float deviation) {
    vec2 ends = touched.z > 1e-30f ? clamp(vec2(boundary, boundary + 1.0f) / touched.z, -1.0f, 1.0f) : vec2(-1.0f, 1.0f);
    vec3 moments = loom_kernelMoments(ends.y) - loom_kernelMoments(ends.x);
    float weight = max(moments.x, 1e-9f);
    float margin = 0.2f * (ends.y - ends.x);
    float mean = clamp(moments.y / weight, ends.x + margin, ends.y - margin);
    float spread = min(sqrt(max(moments.z / weight - mean * mean, 0.0f)), 1.45f * margin);
    float centre = mix(mean * touched.z, boundary + 0.5f, touched.w);
    float size = mix(spread * touched.z, 0.28867513f, touched.w);
    float room = min(centre - boundary, boundary + 1.0f - centre) * mix(0.36f, 0.58f, touched.w);
    return vec4(weight, centre, vec2(size, min(size, room)) * loom_reciprocal(deviation));
}

// How far a pattern of unit cells has given way to its average, from the footprint's variance along its least blurred
// axis and across its rows. It is 1 when the pattern is gone.
float loom_cellBlur(float least, float acrossRows, float rowsDiffer) {
    return max(least * 4.0f, acrossRows * rowsDiffer * 1.5625f);
}

float loom_keptOfCopy(float blur) {
    return loom_smoothstep(1.0f, 0.25f, blur);
}
