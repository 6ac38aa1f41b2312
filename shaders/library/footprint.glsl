#pragma once

// A footprint's size is the trace of its covariance, in cells^2. The terms below are fitted to measurements of each
// noise.

// The product of the covariance's two eigenvalues.
float loom_footprintArea(vec3 dx, vec3 dy) {
    vec3 normal = cross(dx, dy);
    return dot(normal, normal);
}

// The fraction of a noise that survives a footprint.
float loom_falloff(vec3 terms, float size, float area) {
    return 1.0f / (1.0f + size * (terms.x + size * terms.y) + area * terms.z);
}

// Eases the last of a noise out as blur nears 1, so that nothing pops when an octave is dropped.
float loom_easeOut(float blur) {
    float squared = blur * blur;
    return 1.0f - squared * squared;
}

// The two above in one, with only the falloff's first term.
float loom_quickGain(float blur, float term) {
    return loom_easeOut(blur) / (1.0f + term * blur);
}

// The fraction of a noise's variance that neither the mean nor the slope across the pixel shows. It is 1 when blur is.
float loom_unresolved(vec2 terms, float blur) {
    float sharp = 1.0f - blur;
    return blur * blur / (blur * blur + sharp * (terms.x + terms.y * blur));
}

// The direction on the screen in which the footprint is longest.
vec2 loom_longAxis(vec3 dx, vec3 dy) {
    // The nudge keeps a round footprint from turning at the whim of rounding.
    vec2 doubled = vec2(1.0002f * dot(dx, dx) - dot(dy, dy), 2.0f * dot(dx, dy));
    float size = length(doubled) + 1e-18f;
    return normalize(doubled.x > 0.0f ? vec2(size + doubled.x, doubled.y) : vec2(doubled.y, size - doubled.x));
}

// One tap more for each stretchPerTap of length over width. A fraction is a tap that is fading in, which keeps the
// picture continuous. It fades in quickly, as it costs a whole one.
float loom_tapCount(vec3 dx, vec3 dy, float stretchPerTap, float fewest, float most) {
    float stretch = (dot(dx, dx) + dot(dy, dy)) * inversesqrt(loom_footprintArea(dx, dy) + 1e-36f);
    float count = clamp((stretch - 1.0f) / stretchPerTap, fewest, most);
    return floor(count) + min(4.0f * fract(count), 1.0f);
}

// Cuts a unit Gaussian into slices of equal weight, and gives one's (centre, deviation, weight). The centre is the fall
// in density across the slice over its weight; after a fraction u of the whole, the density is about 2t - 1.62t^2, with
// t = u - u^2.
vec3 loom_gaussianSlice(float index, float count) {
    vec2 ends = min(vec2(index, index + 1.0f) * (1.0f / count), 1.0f);
    vec2 t = ends - ends * ends;
    float centre = (ends.x + ends.y - 1.0f) * (2.0f - 1.62f * (t.x + t.y));
    return vec3(centre, 1.0f / (0.4f + 0.6f * count), ends.y - ends.x);
}

// Rises from 0 to 1 as the coarsest detail of a pattern fades.
float loom_correctionFade(float blur) {
    float t = min(blur, 1.0f);
    return 1.0f - (1.0f - t) * (1.0f - t) * (1.0f - t) * (1.0f - t);
}

// Slopes that are too fine to see scatter light as roughness does: their variance in the surface's plane adds to the
// square of the microfacet width, which is roughness^2 (Olano and Baker 2010).
float loom_roughened(float roughness, vec3 slopeVariance, vec3 dpdx, vec3 dpdy) {
    vec3 normal = cross(dpdx, dpdy);
    vec3 inPlane = 1.0f - normal * normal / max(dot(normal, normal), 1e-36f);
    float width = roughness * roughness;
    float widened = sqrt(sqrt(width * width + max(dot(slopeVariance, inPlane), 0.0f)));
    return roughness + max(min(widened, 1.0f) - abs(roughness), 0.0f);
}

// The taps that a pattern of cells wants, given the footprint in its cells: (the long axis on the screen, their count).
// Each is to span under a third of a cell, or else be round. The count falls again where all would show only the
// average.
vec3 loom_cellTaps(vec3 dx, vec3 dy, float most) {
    vec2 axis = loom_longAxis(dx, dy);
    float along = length(dx * axis.x + dy * axis.y);
    float across = length(dy * axis.x - dx * axis.y);
    float useful = most - 3.0f * max(along / (0.4f + 0.6f * most) - 1.0f, 0.0f) - 10.0f * max(across - 0.35f, 0.0f);
    float count = clamp(min((along / max(across, 0.25f) - 0.4f) / 0.6f - 0.5f, useful), 1.0f, most);
    // This also catches a footprint whose square overflows.
    bool usable = dot(dx, dx) + dot(dy, dy) < 1e6f;
    return usable ? vec3(axis, floor(count) + min(4.0f * fract(count), 1.0f)) : vec3(1.0f, 0.0f, 1.0f);
}
