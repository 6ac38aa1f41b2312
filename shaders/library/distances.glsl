#pragma once

#include "shaders/library/functions.glsl"

// Each shape gives (the outward normal of its nearest edge, the signed distance to that edge, how thick the shape is
// behind it). Its measures come as one vector, in which x is half its size.

// Along x for no vector.
vec2 loom_direction(vec2 v) {
    float size = length(v);
    return size > 1e-18f ? v / size : vec2(1.0f, 0.0f);
}

// Carries an edge from the first quadrant to that of p.
vec4 loom_unfolded(vec4 edge, vec2 p) {
    return vec4(p.x < 0.0f ? -edge.x : edge.x, p.y < 0.0f ? -edge.y : edge.y, edge.z, edge.w);
}

vec4 loom_circleEdge(vec2 p, vec4 measures) {
    return vec4(loom_direction(p), length(p) - measures.x, 2.0f * measures.x);
}

// A better (cosine, sine) of the point on an ellipse that is nearest to p, by the circle that touches it at `guess`.
vec2 loom_nearerOnEllipse(vec2 guess, vec2 p, vec2 axes) {
    vec2 centre = (axes.x * axes.x - axes.y * axes.y) * vec2(1.0f, -1.0f) * guess * guess * guess / axes;
    vec2 foot = centre + loom_direction(p - centre) * length(axes * guess - centre);
    return normalize(clamp(foot / axes, 1e-6f, 1.0f));
}

// The measures are its two half axes.
vec4 loom_ellipseEdge(vec2 p, vec4 measures) {
    float unit = max(max(measures.x, measures.y), 1e-6f);
    vec2 axes = max(vec2(measures) / unit, 1e-4f);
    vec2 q = abs(p) / unit;
    vec2 place = loom_nearerOnEllipse(loom_nearerOnEllipse(loom_nearerOnEllipse(vec2(0.7071068f), q, axes), q, axes), q, axes);
    vec2 normal = normalize(place / axes);
    float minor = min(axes.x, axes.y);
    vec2 sizes = unit * vec2(dot(q - axes * place, normal), 2.0f * minor * minor * length(place / axes));
    return loom_unfolded(vec4(normal, sizes), p);
}

// The measures are its half sides, and how much of the shorter one is rounded.
vec4 loom_boxEdge(vec2 p, vec4 measures) {
    float least = min(measures.x, measures.y);
    float radius = measures.z * least;
    vec2 q = abs(p) - vec2(measures) + radius;
    vec2 normal = min(q.x, q.y) > 0.0f ? loom_direction(q) : (q.x > q.y ? vec2(1.0f, 0.0f) : vec2(0.0f, 1.0f));
    return loom_unfolded(vec4(normal, dot(q, normal) - radius, 2.0f * least), p);
}

// Two such boxes at right angles.
vec4 loom_crossEdge(vec2 p, vec4 measures) {
    bool upright = abs(p.y) > abs(p.x);
    vec4 edge = loom_boxEdge(upright ? vec2(p.y, p.x) : p, measures);
    return upright ? vec4(edge.y, edge.x, edge.z, edge.w) : edge;
}

// The measures are the radius of its tips, their count, the fraction of that radius at which its valleys lie, and its
// roundness. One tip points along y.
vec4 loom_starEdge(vec2 p, vec4 measures) {
    float turns = floor(loom_angle(vec2(p.y, p.x)) * measures.y + 0.5f) / measures.y;
    vec2 up = vec2(loom_sine(turns), loom_sine(turns + 0.25f));
    vec2 right = dot(p, vec2(up.y, -up.x)) < 0.0f ? vec2(-up.y, up.x) : vec2(up.y, -up.x);

    vec2 side = measures.z * vec2(loom_sine(0.5f / measures.y), loom_sine(0.5f / measures.y + 0.25f)) - vec2(0.0f, 1.0f);
    vec2 facing = normalize(vec2(-side.y, side.x));
    float rounding = measures.w * measures.x * facing.y;
    float radius = max(measures.x * (1.0f - measures.w), 1e-9f);
    vec2 q = vec2(dot(p, right), dot(p, up) - radius);
    float t = dot(q, side) / dot(side, side);
    vec2 foot = side * clamp(t, 0.0f, radius);
    vec2 normal = t > 0.0f && t < radius ? facing : loom_direction(q - foot) * (dot(q, facing) < 0.0f ? -1.0f : 1.0f);
    float thickness = min(foot.x / facing.x, radius * measures.z) + rounding;
    return vec4(normal.x * right + normal.y * up, dot(q - foot, normal) - rounding, 2.0f * thickness);
}

// A star whose valleys lie in the middle of its sides. Its third measure is not read.
vec4 loom_polygonEdge(vec2 p, vec4 measures) {
    float apothem = loom_sine(0.5f / measures.y + 0.25f);
    return vec4(vec3(loom_starEdge(p, vec4(measures.x, measures.y, apothem, measures.w))), 2.0f * apothem * measures.x);
}

// The measures are its outer radius, half its width, and how far it runs each way from the y axis, in turns.
vec4 loom_arcEdge(vec2 p, vec4 measures) {
    float reach = min(measures.y, 0.5f * measures.x);
    vec2 q = vec2(abs(p.x), p.y);
    vec2 end = vec2(loom_sine(measures.z), loom_sine(measures.z + 0.25f));
    bool beyond = measures.z < 0.5f && q.x * end.y > q.y * end.x;
    vec2 offset = q - (beyond ? end : loom_direction(q)) * (measures.x - reach);
    return loom_unfolded(vec4(loom_direction(offset), length(offset) - reach, 2.0f * reach), vec2(p.x, 1.0f));
}

// In a tiling graph, the gap from an edge to its mirror image in the boundary of the tile that it faces.
float loom_gapToNextTile(vec2 p, vec2 normal, float away) {
    vec2 toWalls = (0.5f - p * sign(normal)) / max(abs(normal), 1e-6f);
    return 2.0f * max(away + min(toWalls.x, toWalls.y), 0.0f);
}

// What a footprint sees of a shape that is smaller than itself: a bell with the shape's covariance and area, which
// `blob` holds in that order, in units of `radius`.
float loom_distantBlob(vec2 p, vec3 spread, vec4 blob, float radius) {
    float squared = max(radius * radius, 1e-6f * (spread.x + spread.y));
    vec2 q = clamp(p * inversesqrt(squared), -1e6f, 1e6f);
    vec3 whole = vec3(blob) + spread / squared;
    float area = max(whole.x * whole.y - whole.z * whole.z, 1e-6f * (whole.x + whole.y) * (whole.x + whole.y) + 1e-12f);
    float power = max(q.x * q.x * whole.y - 2.0f * q.x * q.y * whole.z + q.y * q.y * whole.x, 0.0f) / area;
    float bell = max(exp(-0.5f * min(power, 60.0f)) - 1e-4f, 0.0f);
    return min(blob.w * (radius * radius / squared) * bell * inversesqrt(area) / loom_turn, 1.0f);
}

// One blurred wave of a tile's Fourier series: `wave` holds its cycles along x and y, and the weights of its cosine
// and its sine.
float loom_tileWave(vec2 p, vec3 spread, vec4 wave) {
    float variance = wave.x * wave.x * spread.x + wave.y * wave.y * spread.y + 2.0f * wave.x * wave.y * spread.z;
    vec2 circle = loom_roughCircle(dot(p, vec2(wave)));
    return exp(-19.739209f * clamp(variance, 0.0f, 1.0f)) * (wave.z * circle.x + wave.w * circle.y);
}
