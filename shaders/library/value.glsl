#pragma once

#include "shaders/library/edges.glsl"
#include "shaders/library/perlin.glsl"

// White noise, with a random value in each cell, and value noise, which interpolates those. `depth` is 1 for a solid
// noise and 0 for a flat one. `bell` is 1 for values that cluster around zero and 0 for evenly spread ones.

// The values lie at the whole points of this place: in the middle of the cells, and on the plane z = 0.
vec3 loom_valuePlace(vec3 p, float depth) {
    return vec3(p.x - 0.5f, p.y - 0.5f, p.z * depth);
}

// From -1 to 1. The bell is the mean of three even ones.
float loom_latticeValue(uint words, float bell) {
    uint hash = loom_mixedHash(words);
    if (bell > 0.5f)
        return float(int((hash & 1023u) + ((hash >> 10u) & 1023u) + (hash >> 22u))) * 6.516780e-4f - 1.0f;
    return loom_signedUnit(hash);
}

// The values at a cell's corners, with x counting fastest.
struct LoomCube {
    vec4 lower;
    vec4 upper;
};

vec4 loom_squareValues(uvec2 x, uvec2 y, float bell) {
    return vec4(loom_latticeValue(x.x + y.x, bell), loom_latticeValue(x.y + y.x, bell),
                loom_latticeValue(x.x + y.y, bell), loom_latticeValue(x.y + y.y, bell));
}

LoomCube loom_cubeValues(vec3 place, float key, float period, float depth, float bell) {
    vec3 cell = floor(place);
    uvec2 x = loom_planeWords(cell.x, 0x8DA6B343u, period);
    uvec2 y = loom_planeWords(cell.y, 0xD8163841u, period);
    uvec2 z = loom_planeWords(cell.z, 0xCB1AB31Fu, 0.0f) + loom_keyWord(key);
    vec4 lower = loom_squareValues(x, y + z.x, bell);
    return LoomCube(lower, depth > 0.5f ? loom_squareValues(x, y + z.y, bell) : lower);
}

// (gradient, value)
vec4 loom_blendCube(LoomCube cube, LoomBlend by) {
    vec4 rise = cube.upper - cube.lower;
    vec4 square = cube.lower + rise * by.weight.z;
    vec2 x = vec2(1.0f - by.weight.x, by.weight.x);
    vec2 y = vec2(1.0f - by.weight.y, by.weight.y);
    vec4 shares = vec4(x * y.x, x * y.y);
    vec3 gradient = vec3(dot(square, vec4(-y.x, y.x, -y.y, y.y)), dot(square, vec4(-x, x)), dot(rise, shares));
    return vec4(gradient * by.slope, dot(square, shares));
}

// A (gradient, value) as the slopes along a footprint's axes, no unresolved variance, and the value.
vec4 loom_acrossFootprint(vec4 noise, vec3 dx, vec3 dy) {
    return vec4(dot(vec3(noise), dx), dot(vec3(noise), dy), 0.0f, noise.w);
}

vec4 loom_white(vec3 p, float key, float period, float depth, float bell) {
    return vec4(0.0f, 0.0f, 0.0f, loom_cubeValues(vec3(p.x, p.y, p.z * depth + 0.5f), key, period, 0.0f, bell).lower.x);
}

// (weight, slope) of the cell that starts at x = 0. A blur that would reach past the cells' middles makes a straight
// blend, which is what a footprint one cell wide covers. Its slope eases to zero at those middles,
// or it would jump there.
vec2 loom_cellCover(float x, float variance) {
    float deviation = loom_jumpDeviation(variance);
    return mix(vec2(loom_filteredStep(x, min(deviation, 0.156f))), vec2(x + 0.5f, 1.5f - 6.0f * x * x),
               loom_linearstep(0.156f, 0.32f, deviation));
}

vec4 loom_whiteNearby(vec3 p, float key, float period, float depth, float bell, vec3 dx, vec3 dy, vec3 unresolved) {
    vec3 place = loom_valuePlace(p, depth);
    vec3 fromEdge = place - floor(place) - 0.5f;
    vec3 variance = dx * dx + dy * dy + unresolved;
    vec2 x = loom_cellCover(fromEdge.x, variance.x);
    vec2 y = loom_cellCover(fromEdge.y, variance.y);
    vec2 z = loom_cellCover(fromEdge.z, variance.z);
    LoomBlend by = LoomBlend(vec3(x.x, y.x, z.x), vec3(x.y, y.y, z.y), vec3(1.0f), 1.0f);

    LoomCube cube = loom_cubeValues(place, key, period, depth, bell);
    vec4 plane = loom_acrossFootprint(loom_blendCube(cube, by), dx, dy);
    float meanSquare = loom_blendCube(LoomCube(cube.lower * cube.lower, cube.upper * cube.upper), by).w;
    // Less than rounding leaves, so that a sharp value stays sharp.
    return vec4(plane.x, plane.y, max(meanSquare - dot(plane, plane) - 1e-6f, 0.0f), plane.w);
}

vec4 loom_value(vec3 p, float key, float period, float depth, float degree) {
    vec3 place = loom_valuePlace(p, depth);
    return loom_blendCube(loom_cubeValues(place, key, period, depth, 0.0f), loom_sharpBlend(place, loom_fade(degree)));
}

vec4 loom_valueNearby(vec3 p, float key, float period, float depth, float degree, vec3 dx, vec3 dy, vec3 unresolved) {
    vec3 place = loom_valuePlace(p, depth);
    LoomBlend by = loom_blurredBlend(place, loom_fade(degree), dx * dx + dy * dy + unresolved);
    if (degree < 2.0f) {
        // Unlike the curved interpolants, the straight one keeps its slope up to the cell's boundaries.
        vec3 outward = (2.0f * (place - floor(place)) - 1.0f) * by.reach;
        by.slope += outward * outward;
    }
    return loom_acrossFootprint(loom_blendCube(loom_cubeValues(place, key, period, depth, 0.0f), by), dx, dy);
}
