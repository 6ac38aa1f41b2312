#pragma once

#include "shaders/library/honeycomb.glsl"

// The relief of one disc at an offset from its centre. Here a `rim` is (the radius at its middle, its width). Under a
// wide blur the disc is taken as a square of the same area that faces the point, so that a small one keeps its weight.
float loom_discRelief(vec2 offset, vec3 spread, vec2 rim) {
    float distance = length(offset);
    vec2 outward = distance > 1e-12f ? offset / distance : vec2(1.0f, 0.0f);
    float radial = loom_spreadAlong(spread, outward);
    float sideways = max(spread.x + spread.y - radial, 0.0f);
    float together = (spread.y - spread.x) * outward.x * outward.y + spread.z * (outward.x * outward.x - outward.y * outward.y);
    float squared = rim.x * rim.x;
    float shrink = 1.0f - 0.114f * sideways / (sideways + 0.228f * squared + 1e-30f);
    vec2 shape = loom_rimShape(rim.y, radial);
    float along = loom_rise(rim.x * shrink - distance, shape) - shape.y * loom_rise(-rim.x * shrink - distance, shape);

    // A slanted footprint passes the disc to one side.
    float lean = together / (radial + 0.333f * squared + 1e-30f);
    vec2 narrowed = loom_rimShape(0.0f, max(sideways - lean * together, 0.0f));
    float reach = 0.7854f * abs(rim.x) / shrink;
    return max(along, 0.0f) * (loom_rise(reach - lean * distance, narrowed) - loom_rise(-reach - lean * distance, narrowed));
}

// The fraction of a cell with this many sides, 1 across, that a disc in its middle covers.
float loom_discFraction(float radius, float sides) {
    float r = clamp(radius, 0.0f, sides > 5.0f ? 0.57735f : 0.707107f);
    float cut = max(r, 0.5f);
    float segment = cut * cut * acos(0.5f / cut) - 0.5f * sqrt(cut * cut - 0.25f);
    return min((3.1415927f * r * r - sides * segment) / (sides > 5.0f ? loom_hexagonPitch : 1.0f), 1.0f);
}

// The four nearest discs, of square cells or of hexagons.
vec2 loom_dotRelief(vec2 p, vec3 spread, float staggered, vec2 rim) {
    vec2 offset = staggered > 0.5f ? p - vec2(loom_honeycombAt(p, 0.0f, vec2(0.0f), 0.0f)) : fract(p) - 0.5f;
    vec2 side = 2.0f * step(0.0f, offset) - 1.0f;
    vec2 a = staggered > 0.5f ? vec2(loom_honeycombBoundary(offset, 1.0f, 0.0f)) : vec2(0.0f, side.y);
    vec2 b = staggered > 0.5f ? vec2(loom_honeycombBoundary(offset, -1.0f, 0.0f)) : side;
    float own = loom_discRelief(offset, spread, rim);
    float others = loom_discRelief(offset - vec2(side.x, 0.0f), spread, rim) + loom_discRelief(offset - a, spread, rim) +
                   loom_discRelief(offset - b, spread, rim);
    float close = own + loom_rimShape(rim.y, spread.x + spread.y).y * min(others, 1.0f - own);
    float sides = 4.0f + 2.0f * staggered;
    float minified = 0.5f * (loom_discFraction(rim.x - 0.2236f * rim.y, sides) + loom_discFraction(rim.x + 0.2236f * rim.y, sides));
    return loom_reliefEstimate(mix(minified, close, loom_keptBetween(0.25f, 0.45f, max(spread.x, spread.y))), rim, spread);
}
