#pragma once

#include "shaders/library/bands.glsl"
#include "shaders/library/periodic.glsl"
#include "shaders/library/impulses.glsl"

// A copy's place is its cell, and then its number within that cell.

// The cells whose middles lie within `reach` of a footprint along each axis: (the first one, how many to a row, how
// many in all). The footprint counts for at most half a cell, or a cell and a half if the reach is short.
vec4 loom_cellsAround(vec2 cell, float reach, vec3 spread) {
    vec2 blur = 3.0f * sqrt(vec2(spread));
    vec2 margin = max(reach + min(blur, 0.5f), min(blur, 1.499f));
    vec2 first = ceil(fract(cell) - 0.5f - margin);
    vec2 counts = max(floor(fract(cell) - 0.5f + margin) - first + 1.0f, 1.0f);
    return vec4(floor(cell) + first, counts.x, counts.x * counts.y);
}

// Two copies come in the same order whichever block holds them.
vec3 loom_copyPlace(vec4 block, float index) {
    float number = floor((index + 0.5f) / block.w);
    float rest = index - number * block.w;
    float row = floor((rest + 0.5f) / block.z);
    return vec3(block.x + rest - row * block.z, block.y + row, number);
}

// Four random numbers from -0.5 to 0.5 for a copy. The next function gives four more.
vec4 loom_copyDraw(vec3 place, float key, float period) {
    return loom_draw(loom_impulseWord(loom_cellWord(vec3(vec2(place), 0.0f), key, period), place.z));
}

vec4 loom_copyDrawAgain(vec3 place, float key, float period) {
    return loom_drawAgain(loom_impulseWord(loom_cellWord(vec3(vec2(place), 0.0f), key, period), place.z));
}

// Within a pixel, each of two values is taken to be either zero or one height, whatever the other is. a is not
// negative, and fills a known share of the pixel. This gives (the mean of the greater, how much of a and of b shows in
// it, the fraction that b fills).
vec4 loom_filteredGreater(float a, float filledByA, float b, float varianceOfB) {
    float mean = max(b, 0.0f);
    float excess = varianceOfB / max(mean, 1e-6f);
    float filledByB = mean / max(mean + excess, 1e-30f);
    vec2 heights = vec2(a / max(filledByA, 1e-6f), mean + excess);
    float lead = step(heights.y, heights.x);
    return vec4(a + mean - filledByA * filledByB * min(heights.x, heights.y), 1.0f - filledByB * (1.0f - lead),
                b > 0.0f ? 1.0f - filledByA * lead : 0.0f, filledByB);
}

// How much of what is there lies behind a new copy at this level. `levels` holds the sums of the levels and of their
// squares, each weighed by how much of it shows.
float loom_fractionBehind(float coverage, vec2 levels, float level) {
    vec2 means = levels / max(coverage, 1e-6f);
    float reach = sqrt(3.0f * max(means.y - means.x * means.x - 1e-5f, 0.0f));
    return loom_linearstep(means.x - reach, means.x + reach, level);
}

// A scratch is a groove with straight sides, whose depth and width both taper to nothing. It lies along `way`, and its
// measures are half its length, half its width, and how far its middle bows out. This gives (gradient, depth).
vec3 loom_scratch(vec2 p, vec2 way, vec3 measures) {
    vec2 along = way / measures.x;
    float u = dot(p, along);
    float taper = 1.0f - u * u;
    float v = dot(p, vec2(-way.y, way.x)) - measures.z * taper;
    vec2 across = (vec2(-way.y, way.x) + 2.0f * measures.z * u * along) / (v < 0.0f ? -measures.y : measures.y);
    float depth = taper - abs(v) / measures.y;
    return depth > 0.0f ? vec3(-2.0f * u * along - across, depth) : vec3(0.0f);
}

// The same blurred: (gradient, depth, residual variance). It widens and lengthens, and keeps its volume. Its taper is
// read where the footprint crosses it.
vec4 loom_filteredScratch(vec2 p, vec2 way, vec3 measures, vec3 spread) {
    vec2 along = way / measures.x;
    float u = dot(p, along);
    vec2 across = vec2(-way.y, way.x) + 2.0f * measures.z * clamp(u, -1.0f, 1.0f) * along;
    vec2 pull = vec2(spread) * across + spread.z * vec2(across.y, across.x);
    float varianceOfU = clamp(dot(vec2(spread) * along, along) + 2.0f * spread.z * along.x * along.y, 0.0f, 1e4f);
    float sag = measures.z * min(varianceOfU, 0.3f);
    float variance = clamp(dot(pull, across), 0.0f, 1e4f) + 2.0f * sag * sag;
    float v = dot(p, vec2(-way.y, way.x)) - measures.z * (1.0f - min(u * u, 2.0f * abs(u))) + sag;

    float covariance = clamp(dot(pull, along), -1e4f, 1e4f);
    float gain = covariance / (variance + 0.125f * measures.y * measures.y);
    float shortening = inversesqrt(1.0f + 7.0f * max(varianceOfU - gain * covariance, 0.0f));
    float place = clamp((u - gain * v) * shortening, -1.0f, 1.0f);
    float taper = sqrt(shortening) * (1.0f - place * place);

    float halfWidth = measures.y * taper;
    float whole = variance + halfWidth * halfWidth / 6.0f + 1e-24f;
    float share = variance / whole;
    float perWidth = inversesqrt(6.0f * whole);
    float side = 1.0f - abs(v) * perWidth;
    vec2 groove = side > 0.0f ? perWidth * vec2(side, v < 0.0f ? perWidth : -perWidth) : vec2(0.0f);
    vec2 profile = halfWidth * mix(groove, loom_bell(v, sqrt(whole)), share);
    float cover = mix(side > 0.0f && taper > 0.0f ? 1.0f : 0.0f, 2.0f * profile.x, share);
    vec2 mean = taper * profile;
    float residual = max(mean.x * (0.667f * taper - mean.x) - mean.y * mean.y * variance, 0.0f) * share;
    return vec4(mean.y * across - 2.0f * place * shortening * cover * along, mean.x, residual);
}
