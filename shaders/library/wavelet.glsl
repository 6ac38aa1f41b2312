#pragma once

#include "shaders/library/hash.glsl"
#include "shaders/library/limit.glsl"

// Wavelet noise (Cook and DeRose 2005): a quadratic B-spline through a tile of band-limited coefficients, two to a
// cell. A texel holds three coefficients in a row, and its levels span four deviations each way.

// The three coefficients that a point reads along one axis.
struct LoomSpline {
    float first;
    vec3 weight;
    vec3 slope;
};

LoomSpline loom_spline(float cell) {
    float first = floor(2.0f * cell - 0.5f);
    float t = 2.0f * cell - 0.5f - first;
    float s = 1.0f - t;
    return LoomSpline(first, vec3(0.5f * s * s, 0.5f + s * t, 0.5f * t * t), 2.0f * vec3(-s, s - t, t));
}

// The same under a blur with this variance, in cells^2. The spline widens towards the broadest shape that still fits
// in three coefficients, and then fades. The constants are a fit to supersampled pictures.
LoomSpline loom_blurredSpline(float cell, float variance) {
    LoomSpline sharp = loom_spline(cell);
    float t = 0.5f * sharp.slope.z;
    float wide = min(13.0f * variance, 1.0f);
    float gain = 1.0f / (1.0f + 1.9f * max(variance - 0.04f, 0.0f));
    vec3 weight = mix(sharp.weight, 0.5f * vec3(1.0f - t, 1.0f, t), wide);
    return LoomSpline(sharp.first, weight * gain, sharp.slope / (1.0f + 13.0f * variance));
}

// Each key reads the tile from another corner.
ivec3 loom_tileCorner(float key) {
    uint hash = loom_cornerHash(loom_cornerHash(loom_keyWord(key)));
    return ivec3(uvec3(hash >> 24u, hash >> 16u, hash >> 8u));
}

// The index of a coefficient along x or y. With a period, in cells, it wraps.
int loom_coefficientIndex(float index, float period) {
    return int(period > 0.0f ? index - 2.0f * period * floor((index + 0.5f) / (2.0f * period)) : index);
}

// Three coefficients from `first` on, between -0.5 and 0.5, in the row of `side` texels that begins at `row`.
vec3 loom_coefficients(sampler2D tile, ivec2 row, int side, int corner, float first, float period) {
    int x = loom_coefficientIndex(first, period);
    vec3 levels = vec3(texelFetch(tile, row + ivec2((corner + x) & (side - 1), 0), 0));
    if (period > 0.0f) {
        x -= int(2.0f * period);
        vec3 wrapped = vec3(texelFetch(tile, row + ivec2((corner + x) & (side - 1), 0), 0));
        levels = vec3(levels.x, x >= -1 ? wrapped.y : levels.y, x >= -2 ? wrapped.z : levels.z);
    }
    return levels - 0.5f;
}

vec3 loom_flatCoefficients(ivec3 corner, float x, float y, float period) {
    ivec2 row = ivec2(0, (corner.y + loom_coefficientIndex(y, period)) & 255);
    return loom_coefficients(loom_flatWaveletTile, row, 256, corner.x, x, period);
}

vec3 loom_solidCoefficients(ivec3 corner, float x, float y, float z, float period) {
    int slice = (corner.z + int(z)) & 63;
    ivec2 row = 64 * ivec2(slice & 7, slice >> 3) + ivec2(0, (corner.y + loom_coefficientIndex(y, period)) & 63);
    return loom_coefficients(loom_solidWaveletTile, row, 64, corner.x, x, period);
}

// (gradient, value) of the spline through three rows.
vec3 loom_splinePatch(vec3 low, vec3 middle, vec3 high, LoomSpline x, LoomSpline y) {
    vec3 row = low * y.weight.x + middle * y.weight.y + high * y.weight.z;
    vec3 rise = low * y.slope.x + middle * y.slope.y + high * y.slope.z;
    return vec3(dot(row, x.slope), dot(rise, x.weight), dot(row, x.weight));
}

vec4 loom_flatSpline(float key, float period, LoomSpline x, LoomSpline y) {
    ivec3 corner = loom_tileCorner(key);
    vec3 noise = loom_splinePatch(loom_flatCoefficients(corner, x.first, y.first, period),
                                  loom_flatCoefficients(corner, x.first, y.first + 1.0f, period),
                                  loom_flatCoefficients(corner, x.first, y.first + 2.0f, period), x, y);
    return loom_limited(vec4(noise.x, noise.y, 0.0f, noise.z) * (18.8f * loom_kernelDeviation));
}

vec3 loom_splineSlice(ivec3 corner, float z, float period, LoomSpline x, LoomSpline y) {
    return loom_splinePatch(loom_solidCoefficients(corner, x.first, y.first, z, period),
                            loom_solidCoefficients(corner, x.first, y.first + 1.0f, z, period),
                            loom_solidCoefficients(corner, x.first, y.first + 2.0f, z, period), x, y);
}

vec4 loom_solidSpline(float key, float period, LoomSpline x, LoomSpline y, LoomSpline z) {
    ivec3 corner = loom_tileCorner(key);
    vec3 low = loom_splineSlice(corner, z.first, period, x, y);
    vec3 middle = loom_splineSlice(corner, z.first + 1.0f, period, x, y);
    vec3 high = loom_splineSlice(corner, z.first + 2.0f, period, x, y);
    vec3 noise = low * z.weight.x + middle * z.weight.y + high * z.weight.z;
    float rise = dot(vec3(low.z, middle.z, high.z), z.slope);
    return loom_limited(vec4(noise.x, noise.y, rise, noise.z) * (23.8f * loom_kernelDeviation));
}

vec4 loom_wavelet2(vec3 p, float key, float period) {
    return loom_flatSpline(key, period, loom_spline(p.x), loom_spline(p.y));
}

vec4 loom_wavelet3(vec3 p, float key, float period) {
    return loom_solidSpline(key, period, loom_spline(p.x), loom_spline(p.y), loom_spline(p.z));
}

vec4 loom_wavelet2Blurred(vec3 p, float key, float period, vec3 variance) {
    return loom_flatSpline(key, period, loom_blurredSpline(p.x, variance.x), loom_blurredSpline(p.y, variance.y));
}

vec4 loom_wavelet3Blurred(vec3 p, float key, float period, vec3 variance) {
    return loom_solidSpline(key, period, loom_blurredSpline(p.x, variance.x), loom_blurredSpline(p.y, variance.y),
                            loom_blurredSpline(p.z, variance.z));
}

// The quadratic B-spline at three offsets from its centre.
LoomSpline loom_basis(vec3 offsets) {
    vec3 outer = max(1.5f - abs(offsets), 0.0f);
    vec3 inner = max(0.5f - abs(offsets), 0.0f);
    return LoomSpline(0.0f, 0.5f * outer * outer - 1.5f * inner * inner, sign(offsets) * (3.0f * inner - outer));
}

// A slice through a band-limited solid is not band-limited, but a projection is. Each coefficient's basis is stretched
// to twice its length along the normal, which stands in for the integral along that line.
vec4 loom_projectedWavelet(vec3 p, float key, float period, vec3 normal) {
    vec3 n = dot(normal, normal) > 1e-12f ? normalize(normal) : vec3(0.0f, 0.0f, 1.0f);
    ivec3 corner = loom_tileCorner(key);
    vec3 whole = floor(2.0f * p);
    vec3 part = 2.0f * p - whole;
    vec3 reach = 1.5f + 1.5f * abs(n) * dot(abs(n), vec3(1.0f));
    vec3 first = floor(part - reach) + 1.0f;
    vec3 last = part + reach;

    vec4 total = vec4(0.0f);
    for (vec3 at = first; at.z < last.z;) {
        vec3 x = part.x - at.x - vec3(0.0f, 1.0f, 2.0f);
        vec3 shrink = 0.5f * (n.x * x + (n.y * (part.y - at.y) + n.z * (part.z - at.z)));
        LoomSpline u = loom_basis(x - n.x * shrink);
        LoomSpline v = loom_basis(part.y - at.y - n.y * shrink);
        LoomSpline w = loom_basis(part.z - at.z - n.z * shrink);
        vec3 run = loom_solidCoefficients(corner, whole.x + at.x, whole.y + at.y, whole.z + at.z, period);
        total += vec4(dot(run * u.slope, v.weight * w.weight), dot(run * u.weight, v.slope * w.weight),
                      dot(run * u.weight, v.weight * w.slope), dot(run * u.weight, v.weight * w.weight));

        at.x += 3.0f;
        at = at.x < last.x ? at : vec3(first.x, at.y + 1.0f, at.z);
        at = at.y < last.y ? at : vec3(first.x, first.y, at.z + 1.0f);
    }
    vec3 gradient = 2.0f * vec3(total) - n * dot(n, vec3(total));
    return loom_limited(vec4(gradient, total.w) * (19.0f * loom_kernelDeviation));
}
