#pragma once

#include "shaders/library/edges.glsl"
#include "shaders/library/hash.glsl"

// What all patterns of cells share. A `spread` is a pixel's (variance of x, variance of y, covariance) on the pattern's
// plane. A `rim` is where the relief rises: (the distance of its middle from the boundary, its width).

// Limited to where every pattern has long faded, so that products of it stay finite.
vec3 loom_spread(vec2 variance, float covariance) {
    return clamp(vec3(variance, covariance), -1e12f, 1e12f);
}

float loom_spreadAlong(vec3 spread, vec2 normal) {
    return max(dot(spread, vec3(normal * normal, 2.0f * normal.x * normal.y)), 0.0f);
}

// Falls from 1 to 0 between two deviations.
float loom_keptBetween(float from, float to, float variance) {
    return 1.0f - loom_linearstep(from, to, sqrt(variance));
}

// How far a function of the inside of one cell still holds, given the pixel's variances in cells.
float loom_keptOfCell(vec2 variance) {
    return loom_keptBetween(0.22f, 0.5f, max(variance.x, variance.y));
}

// A random number from 0 to 1 for a pair of whole numbers. With a period, they wrap.
float loom_cellRandom(vec2 cell, float key, vec2 period) {
    uint words = loom_planeWords(cell.x, 0x8DA6B343u, period.x).x + loom_planeWords(cell.y, 0xD8163841u, period.y).x;
    return float(int(loom_mixedHash(words + loom_keyWord(key)) >> 9u)) * 1.1920929e-7f;
}

// An unrelated one for each channel but 0.
float loom_otherRandom(float random, float channel) {
    uint hash = loom_mixedHash(loom_keyWord(random * 8388608.0f) + uint(int(channel)) * 0xCB1AB31Fu);
    return channel > 0.5f ? float(int(hash >> 9u)) * 1.1920929e-7f : random;
}

// A rim under a blur, as (1 / its whole width, the blur's share of that width squared).
vec2 loom_rimShape(float width, float variance) {
    float blur = 28.0f * variance + 1e-30f;
    float squared = width * width + blur;
    return vec2(inversesqrt(squared), blur / squared);
}

// The relief at a distance x from the middle of such a rim: a smooth step that turns quintic as the blur takes over,
// since the slope of that is near enough to a Gaussian for thin lines to keep an even weight.
float loom_rise(float x, vec2 shape) {
    float t = clamp((x + 1e-15f) * shape.x + 0.5f, 0.0f, 1.0f); // As in step(), a point on a hard rim is inside.
    float both = t - t * t;
    return t * t + both * (2.0f * t + shape.y * both * (6.0f * t - 3.0f));
}

// Where two rims meet, the lower one holds at a point, and under a blur they cover independently.
float loom_meetRims(float a, float b, float blurred) {
    return mix(min(a, b), a * b, blurred);
}

// The relief at a distance x from a boundary that has a rim on either side.
float loom_clearOfBoundary(float x, float middle, vec2 shape) {
    return min(loom_rise(x - middle, shape) + loom_rise(-x - middle, shape), 1.0f);
}

// The same for parallel boundaries that are `width` apart here and `usual` apart on average, with x from the middle
// between two.
float loom_clearOfBoundaries(float x, float width, float usual, vec2 rim, float variance) {
    vec2 shape = loom_rimShape(rim.y, variance);
    float reach = 0.5f * width;
    float nearer = loom_rise(reach - rim.x - x, shape);
    float further = loom_rise(reach - rim.x + x, shape);
    float most = 1.875f * shape.x * max(width - 2.0f * rim.x, 0.0f);
    float beyond = min(loom_rise(x - reach - rim.x, shape), most) + min(loom_rise(-x - reach - rim.x, shape), most);
    float close = mix(min(nearer, further), max(nearer + further - 1.0f, 0.0f), shape.y) + beyond;
    return mix(max(1.0f - 2.0f * rim.x / usual, 0.0f), min(close, 1.0f), loom_keptBetween(0.3f * width, 0.38f * width, variance));
}

// (mean, variance) of a relief with this mean. A hard one holds only 0 and 1.
vec2 loom_reliefEstimate(float mean, vec2 rim, vec3 spread) {
    float variance = spread.x + spread.y;
    return vec2(mean, max(mean - mean * mean, 0.0f) * variance / (variance + 0.22f * rim.y * rim.y + 1e-30f));
}

// The fraction of the pixel that lies beyond a boundary at this distance. It is zero in the middle of the cell, where
// another boundary becomes the nearest.
float loom_fractionBeyond(float distance, float width, float variance) {
    float close = loom_rise(-distance, loom_rimShape(0.0f, min(variance, 0.035f * width * width)));
    float share = mix(max(0.5f - distance / width, 0.0f), close, loom_keptBetween(0.17f * width, 0.33f * width, variance));
    return variance > 0.0f ? share : 0.0f;
}

// How much of a blend of two cells is left once the pixel spans more: the two weightings' correlation, eased out.
float loom_keptOfBlend(float variance) {
    return min(inversesqrt(3.0f * variance + 0.75f), 1.0f) * max(1.0f - variance * variance, 0.0f);
}

// By `pick`: one of three random numbers, or a coordinate within the cell.
float loom_attribute(float random, vec2 inside, float pick) {
    return pick < 2.5f ? loom_otherRandom(random, pick) : clamp(pick < 3.5f ? inside.x : inside.y, -0.5f, 1.5f);
}

// (mean, variance) of four cells' attributes under their weights, fading to the statistics in `minified`.
vec2 loom_blendAttributes(vec4 attributes, vec4 weights, float ownVariance, vec2 minified, float kept) {
    float mean = dot(attributes, weights);
    vec4 apart = attributes - mean;
    float variance = min(dot(apart * apart, weights) + ownVariance, 0.25f);
    return vec2(mix(minified.x, mean, kept), mix(minified.y, variance, kept * kept));
}
