#pragma once

#include "shaders/library/cells.glsl"

// Cells in staggered rows, 1 apart along each: hexagons that stand on a corner (`scales` is 0), or round scales that
// hang over one another (1). A cell is (its centre, its random number).

const float loom_hexagonPitch = 0.8660254f;

vec3 loom_staggeredCell(float x, float row, float pitch, float key, vec2 period) {
    float shift = fract(0.5f * row);
    float column = floor(x - shift);
    return vec3(column + shift + 0.5f, row * pitch, loom_cellRandom(vec2(column, row), key, period));
}

vec3 loom_honeycombAt(vec2 p, float key, vec2 period, float scales) {
    float pitch = scales > 0.5f ? 0.5f : loom_hexagonPitch;
    float row = floor(p.y / pitch);
    vec2 above = vec2(fract(p.x - fract(0.5f * row + 0.5f)) - 0.5f, p.y - (row + 1.0f) * pitch);
    vec2 below = vec2(0.5f - abs(above.x), above.y + pitch);
    bool upper = dot(above, above) < (scales > 0.5f ? 0.25f : dot(below, below));
    return loom_staggeredCell(p.x, upper ? row + 1.0f : row, pitch, key, period);
}

// One of the three boundaries nearest to a point at this offset from its cell's centre: (its outward normal, its
// distance).
vec3 loom_honeycombBoundary(vec2 offset, float side, float scales) {
    if (scales > 0.5f) {
        vec2 away = offset - vec2(0.5f * side, 0.5f * abs(side));
        float size = max(length(away), 1e-12f);
        return vec3(away / size, 0.5f - size) * (side == 0.0f ? 1.0f : -1.0f);
    }
    vec2 normal = side == 0.0f ? vec2(1.0f, 0.0f) : vec2(0.5f * side, loom_hexagonPitch);
    float along = dot(offset, normal);
    return vec3(along < 0.0f ? -normal : normal, 0.5f - abs(along));
}

// The cell beyond that boundary.
vec3 loom_honeycombNeighbour(vec2 p, vec3 own, vec3 boundary, float side, float key, vec2 period, float scales) {
    vec2 away = scales < 0.5f ? vec2(boundary) : (side == 0.0f ? vec2(p.x < own.x ? -0.5f : 0.5f, -0.5f) : vec2(0.5f * side, 0.5f));
    float pitch = scales > 0.5f ? 0.5f : loom_hexagonPitch;
    return loom_staggeredCell(own.x + away.x, floor((own.y + away.y) / pitch + 0.5f), pitch, key, period);
}

// The fraction of a cell that lies further than this from its boundaries. That of a scale is fitted, to within 0.002.
float loom_honeycombInside(float distance, float scales) {
    float left = max(1.0f - distance * (scales > 0.5f ? 3.0f : 2.0f), 0.0f);
    float share = 1.0f - left;
    return left * left * (scales > 0.5f ? 1.0f + share * (0.334f * sqrt(share) - 0.0987f) : 1.0f);
}

vec2 loom_honeycombRelief(vec2 p, vec3 spread, float key, vec2 period, float scales, vec2 rim) {
    vec2 offset = p - vec2(loom_honeycombAt(p, key, period, scales));
    vec3 a = loom_honeycombBoundary(offset, 0.0f, scales);
    vec3 b = loom_honeycombBoundary(offset, 1.0f, scales);
    vec3 c = loom_honeycombBoundary(offset, -1.0f, scales);
    vec2 shape = loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(a)));
    vec3 clear = vec3(loom_clearOfBoundary(a.z, rim.x, shape),
                      loom_clearOfBoundary(b.z, rim.x, loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(b)))),
                      loom_clearOfBoundary(c.z, rim.x, loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(c)))));
    // A hexagon's boundaries end where they meet, so they cover less than lines that cross would.
    float blurred = shape.y * (scales > 0.5f ? 1.0f : 0.55f);
    float close = mix(min(clear.x, min(clear.y, clear.z)), clear.x * clear.y * clear.z, blurred);
    float minified = 0.5f * (loom_honeycombInside(rim.x - 0.2236f * rim.y, scales) + loom_honeycombInside(rim.x + 0.2236f * rim.y, scales));
    float variance = max(spread.x, spread.y) * (1.0f + 0.6f * scales);
    return loom_reliefEstimate(mix(minified, close, loom_keptBetween(0.14f, 0.36f, variance)), rim, spread);
}

float loom_attributeOfHoneycomb(vec2 p, vec3 cell, float scales, float pick) {
    return loom_attribute(cell.z, (p - vec2(cell)) * vec2(1.0f, scales > 0.5f ? 1.0f : loom_hexagonPitch) + 0.5f, pick);
}

// (the attribute of the cell beyond a boundary, its odds against the point's own cell)
vec2 loom_attributeBeyond(vec2 p, vec3 spread, vec3 own, float side, float key, vec2 period, float scales, float pick) {
    vec3 boundary = loom_honeycombBoundary(p - vec2(own), side, scales);
    float share = loom_fractionBeyond(max(boundary.z, 0.0f), 1.0f, loom_spreadAlong(spread, vec2(boundary)));
    if (scales > 0.5f && side == 0.0f)
        share *= loom_linearstep(0.25f, 0.0f, p.y - own.y);
    vec3 other = loom_honeycombNeighbour(p, own, boundary, side, key, period, scales);
    return vec2(loom_attributeOfHoneycomb(p, other, scales, pick), share / (1.0f - share));
}

vec2 loom_honeycombAttribute(vec2 p, vec3 spread, float key, vec2 period, float scales, float pick) {
    vec3 own = loom_honeycombAt(p, key, period, scales);
    vec2 a = loom_attributeBeyond(p, spread, own, 0.0f, key, period, scales, pick);
    vec2 b = loom_attributeBeyond(p, spread, own, 1.0f, key, period, scales, pick);
    vec2 c = loom_attributeBeyond(p, spread, own, -1.0f, key, period, scales, pick);
    vec4 odds = vec4(1.0f, a.y, b.y, c.y);
    vec2 variance = vec2(spread) * (1.15f + 0.85f * scales);
    float kept = loom_keptOfBlend(variance.x) * loom_keptOfBlend(variance.y);
    vec2 minified = vec2(0.5f, 0.0833333f);
    if (pick > 2.5f) {
        minified = pick < 3.5f ? vec2(0.5f, 0.06f) : vec2(0.5f - 0.1427f * scales, 0.052f - 0.017f * scales);
        kept = loom_keptBetween(0.15f, 0.42f, max(variance.x, variance.y));
    }
    return loom_blendAttributes(vec4(loom_attributeOfHoneycomb(p, own, scales, pick), a.x, b.x, c.x), odds / (1.0f + a.y + b.y + c.y),
                                pick < 2.5f ? 0.0f : (pick < 3.5f ? spread.x : spread.y), minified, kept);
}
