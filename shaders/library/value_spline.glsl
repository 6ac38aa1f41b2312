#pragma once

#include "shaders/library/value.glsl"

// Value noise through a Catmull-Rom spline, which reads four values along each axis.

struct LoomTaps {
    uvec4 words;
    vec4 weights;
    vec4 slopes;
};

// A B-spline is as wide as a Catmull-Rom spline under a blur of variance 1/3, so a mix of the two stands for any less.
LoomTaps loom_valueTaps(float x, uint stride, float period, float variance) {
    float cell = floor(x);
    float t = x - cell;
    float share = min(3.0f * variance, 1.0f);
    vec4 constant = mix(vec4(0.0f, 1.0f, 0.0f, 0.0f), vec4(1.0f, 4.0f, 1.0f, 0.0f) / 6.0f, share);
    vec4 linear = vec4(-0.5f, 0.0f, 0.5f, 0.0f);
    vec4 quadratic = mix(vec4(1.0f, -2.5f, 2.0f, -0.5f), vec4(0.5f, -1.0f, 0.5f, 0.0f), share);
    vec4 third = vec4(-1.0f, 3.0f, -3.0f, 1.0f) * mix(0.5f, 1.0f / 6.0f, share);
    return LoomTaps(uvec4(loom_planeWords(cell - 1.0f, stride, period), loom_planeWords(cell + 1.0f, stride, period)),
                    constant + t * (linear + t * (quadratic + t * third)),
                    linear + t * (2.0f * quadratic + t * (3.0f * third)));
}

// (slope, value)
vec2 loom_valueRow(LoomTaps x, uint words) {
    uvec4 row = x.words + words;
    vec4 values = vec4(loom_latticeValue(row.x, 0.0f), loom_latticeValue(row.y, 0.0f), loom_latticeValue(row.z, 0.0f),
                       loom_latticeValue(row.w, 0.0f));
    return vec2(dot(values, x.slopes), dot(values, x.weights));
}

// (gradient, value)
vec4 loom_valueSheet(LoomTaps x, LoomTaps y, uint words) {
    vec4 sum = vec4(0.0f);
    for (int i = 0; i < 4; ++i) {
        vec2 row = loom_valueRow(x, y.words[i] + words);
        sum += vec4(row.x * y.weights[i], row.y * y.slopes[i], 0.0f, row.y * y.weights[i]);
    }
    return sum;
}

vec4 loom_splineValueBlurred(vec3 p, float key, float period, float depth, vec3 variance) {
    vec3 place = loom_valuePlace(p, depth);
    LoomTaps x = loom_valueTaps(place.x, 0x8DA6B343u, period, variance.x);
    LoomTaps y = loom_valueTaps(place.y, 0xD8163841u, period, variance.y);
    if (depth < 0.5f)
        return loom_valueSheet(x, y, loom_keyWord(key));
    LoomTaps z = loom_valueTaps(place.z, 0xCB1AB31Fu, 0.0f, variance.z);
    vec4 sum = vec4(0.0f);
    for (int i = 0; i < 4; ++i) {
        vec4 sheet = loom_valueSheet(x, y, z.words[i] + loom_keyWord(key));
        sum += sheet * z.weights[i] + vec4(0.0f, 0.0f, sheet.w * z.slopes[i], 0.0f);
    }
    return sum;
}

vec4 loom_splineValue(vec3 p, float key, float period, float depth) {
    return loom_splineValueBlurred(p, key, period, depth, vec3(0.0f));
}

vec4 loom_splineValueNearby(vec3 p, float key, float period, float depth, vec3 dx, vec3 dy, vec3 unresolved) {
    return loom_acrossFootprint(loom_splineValueBlurred(p, key, period, depth, dx * dx + dy * dy + unresolved), dx, dy);
}
