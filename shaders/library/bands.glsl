#pragma once

#include "shaders/library/edges.glsl"

// A line is filtered by both of its edges, so that it fades with its width.

// A bell of unit area and about this deviation, as (height, slope).
vec2 loom_bell(float x, float deviation) {
    float scale = 1.0f / max(3.5f * deviation, 1e-15f);
    float u = clamp(x * scale, -1.0f, 1.0f);
    float fall = 1.0f - u * u;
    float core = 1.3535156f * scale * (fall * fall) * (fall * fall);
    return vec2(core * fall, -10.0f * u * core * scale);
}

// How much of that bell, centred on x, lies between low and high: (the fraction, its slope, the sum of the heights at
// the two ends). Unlike the kernel of loom_blurredKnot() it is round at its top, which is all that a thin line shows of
// it.
vec3 loom_blurredBand(float low, float high, float x, float deviation) {
    float scale = 1.0f / max(3.5f * deviation, 1e-15f);
    vec2 u = clamp(vec2(x - low, x - max(high, low)) * scale, -1.0f, 1.0f);
    vec2 s = u * u;
    vec2 rise = u * (1.3535166f + s * (-2.2558594f + s * (2.7070313f + s * (-1.9335938f + s * (0.7519531f - 0.1230469f * s)))));
    vec2 fall = (1.0f - s) * (1.0f - s);
    vec2 height = (1.3535156f * scale) * fall * fall * (1.0f - s);
    return vec3(clamp(rise.x - rise.y, 0.0f, 1.0f), height.x - height.y, height.x + height.y);
}

// The moments of a mask, from the sum of its bands. `exact` is its value at the pixel's centre.
vec3 loom_filteredBands(vec3 bands, float deviation, float exact) {
    float mean = deviation > 0.0f ? min(bands.x, 1.0f) : exact;
    float explained = bands.y * deviation;
    return vec3(mean, bands.y, max(mean * (1.0f - mean) - explained * explained, 0.0f));
}

// A curve from 0 to 1, as (height, slope). A profile of (0, 0) is straight, (1, 0) is rounded at the top, and (0, 1) is
// a smooth step.
vec2 loom_bevel(float t, vec2 profile) {
    float lean = profile.x + profile.y * (2.0f * t - 1.0f);
    return vec2(t + t * (1.0f - t) * lean, 1.0f + (1.0f - 2.0f * t) * lean + 2.0f * profile.y * t * (1.0f - t));
}

// When minified, a band whose sides rise over `softness` is like a narrower and lower one with hard edges and more
// blur. This gives (how far each edge moves in, the height, the deviation, the width of a side).
vec4 loom_hardenedBand(float width, float softness, vec2 profile, float deviation) {
    float side = min(softness, 0.5f * width);
    float top = loom_linearstep(0.0f, softness, 0.5f * width);
    float variance = deviation * deviation + side * side * (0.0833f - 0.0333f * profile.y - 0.0278f * profile.x);
    return vec4(side * (0.5f - profile.x * top / 6.0f), loom_bevel(top, profile).x, sqrt(variance), side);
}

// The moments of a mask with soft sides, and then the variance of its slope. `depth` is how far the pixel's centre lies
// inside the nearest edge, and `inwards` is the sign of its slope. Up close only that edge counts.
vec4 loom_filteredSoftBands(vec3 bands, vec4 hardened, float depth, float inwards, float softness, vec2 profile, float deviation) {
    float side = max(hardened.w, 1e-15f);
    float top = loom_linearstep(0.0f, softness, hardened.w);
    vec3 rise = loom_filteredLinearstep(0.0f, hardened.w, depth, deviation) * vec3(top, top, top * top);
    vec2 curve = loom_bevel(rise.x, profile);
    float bend = profile.y * (3.0f - 6.0f * rise.x) - profile.x;
    float riseSpread = rise.y * deviation;
    vec2 close = vec2(max(curve.x + bend * (riseSpread * riseSpread + rise.z), 0.0f), curve.y * rise.y * inwards);
    float share = loom_linearstep(0.2f, 0.45f, deviation / side);
    vec2 both = mix(close, hardened.y * vec2(min(bands.x, 1.0f), bands.y), share);

    float explained = both.y * deviation;
    float stepLike = deviation * deviation / max(hardened.z * hardened.z, 1e-30f);
    float residual = max(both.x * (hardened.y - both.x) - explained * explained, 0.0f) * stepLike * stepLike;
    float slopeSquared = hardened.y * hardened.y * bands.z / max(side, 1e-4f * deviation + 1e-15f);
    return vec4(both, residual, softness > 0.0f ? share * max(slopeSquared - both.y * both.y, 0.0f) : 0.0f);
}

// How much of a footprint lies in a box about the origin, as (the fraction, its gradient, the residual variance). The
// second axis is taken for just that part of the footprint which the first lets through.
vec4 loom_filteredBox(vec2 p, vec2 reach, vec3 spread) {
    vec3 x = loom_blurredBand(-reach.x, reach.x, p.x, sqrt(spread.x));
    float shift = spread.z * x.y / max(x.x, 1e-4f);
    float narrowed = spread.y - spread.z * (spread.z / (spread.x + reach.x * reach.x));
    vec3 y = loom_blurredBand(-reach.y, reach.y, p.y + shift, sqrt(max(narrowed, 0.0f)));
    float mean = x.x * y.x;
    vec2 slope = vec2(x.y * y.x, x.x * y.y);
    float explained = dot(slope * vec2(spread), slope) + 2.0f * spread.z * slope.x * slope.y;
    return vec4(mean, slope, max(mean * (1.0f - mean) - explained, 0.0f));
}
