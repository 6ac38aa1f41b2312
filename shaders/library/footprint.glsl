#pragma once

// The trace of a footprint's covariance and the product of its two eigenvalues, from the footprint's axes.
vec2 loom_footprintShape(vec3 dx, vec3 dy) {
    vec3 normal = cross(dx, dy);
    return vec2(dot(dx, dx) + dot(dy, dy), dot(normal, normal));
}

// The share of a noise that survives a footprint. The terms are fitted to the noise's measured spectrum. The last of
// it is eased out as cutShare nears 1, so that nothing pops when an octave is dropped.
float loom_falloff(vec3 terms, float trace, float area, float cutShare) {
    float blurred = 1.0f + trace * (terms.x + trace * terms.y) + area * terms.z;
    return cutShare < 1.0f ? (1.0f - cutShare * cutShare * cutShare) / blurred : 0.0f;
}

// The direction on the screen in which the footprint is longest, and the ratio of its length to its width.
vec3 loom_longAxis(vec3 dx, vec3 dy) {
    float total = max(dot(dx, dx) + dot(dy, dy), 1e-30f);
    // The nudge keeps a round footprint from turning at the whim of rounding.
    vec2 doubled = vec2(dot(dx, dx) - dot(dy, dy), 2.0f * dot(dx, dy)) / total + vec2(1e-4f, 0.0f);
    float stretch = length(doubled);
    vec2 axis = doubled.x > 0.0f ? vec2(stretch + doubled.x, doubled.y) : vec2(doubled.y, stretch - doubled.x + 1e-9f);
    return vec3(normalize(axis), sqrt((1.0f + stretch) / max(1.0f - stretch, 1e-4f)));
}

// A fraction is a tap that is fading in, which keeps the picture continuous. It does so quickly, as it costs a whole one.
float loom_tapCount(float wanted, float fewest, float most) {
    float count = clamp(wanted, fewest, most);
    return floor(count) + min(4.0f * fract(count), 1.0f);
}

// A Gaussian's density at the point that has this share of it on one side, to within 0.004.
float loom_densityAtShare(float share) {
    float t = max(4.0f * share * (1.0f - share), 0.0f);
    return t * 0.3989f + 0.135f * sqrt(t) * (1.0f - sqrt(t)) * (0.6f + sqrt(t) * 0.9f);
}

// Cuts a unit Gaussian into slices of equal weight, and gives one's (centre, deviation, weight).
vec3 loom_gaussianSlice(float index, float count) {
    float start = index / count;
    float end = min((index + 1.0f) / count, 1.0f);
    float weight = end - start;
    float centre = (loom_densityAtShare(start) - loom_densityAtShare(end)) / max(weight, 1e-6f);
    return vec3(centre, pow(count, -0.72f), weight);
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
