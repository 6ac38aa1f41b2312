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

// One of the three walls nearest to a point at this offset from its cell's centre: (its outward normal, its distance).
vec3 loom_honeycombWall(vec2 offset, float side, float scales) {
    if (scales > 0.5f) {
        vec2 away = offset - vec2(0.5f * side, 0.5f * abs(side));
        float size = max(length(away), 1e-12f);
        return vec3(away / size, 0.5f - size) * (side == 0.0f ? 1.0f : -1.0f);
    }
    vec2 normal = side == 0.0f ? vec2(1.0f, 0.0f) : vec2(0.5f * side, loom_hexagonPitch);
    float along = dot(offset, normal);
    return vec3(along < 0.0f ? -normal : normal, 0.5f - abs(along));
}

// The cell beyond that wall.
vec3 loom_honeycombNeighbour(vec2 p, vec3 own, vec3 wall, float side, float key, vec2 period, float scales) {
    vec2 away = scales < 0.5f ? vec2(wall) : (side == 0.0f ? vec2(p.x < own.x ? -0.5f : 0.5f, -0.5f) : vec2(0.5f * side, 0.5f));
    float pitch = scales > 0.5f ? 0.5f : loom_hexagonPitch;
    return loom_staggeredCell(own.x + away.x, floor((own.y + away.y) / pitch + 0.5f), pitch, key, period);
}

// The share of a cell that lies further than this from its walls. That of a scale is fitted, to within 0.002.
float loom_honeycombInside(float distance, float scales) {
    float left = max(1.0f - distance * (scales > 0.5f ? 3.0f : 2.0f), 0.0f);
    float share = 1.0f - left;
    return left * left * (scales > 0.5f ? 1.0f + share * (0.334f * sqrt(share) - 0.0987f) : 1.0f);
}

vec2 loom_honeycombRelief(vec2 p, vec3 spread, float key, vec2 period, float scales, vec2 rim) {
    vec2 offset = p - vec2(loom_honeycombAt(p, key, period, scales));
    vec3 a = loom_honeycombWall(offset, 0.0f, scales);
    vec3 b = loom_honeycombWall(offset, 1.0f, scales);
    vec3 c = loom_honeycombWall(offset, -1.0f, scales);
    vec2 shape = loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(a)));
    vec3 clear = vec3(loom_clearOfWall(a.z, rim.x, shape),
                      loom_clearOfWall(b.z, rim.x, loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(b)))),
                      loom_clearOfWall(c.z, rim.x, loom_rimShape(rim.y, loom_spreadAlong(spread, vec2(c)))));
    // A hexagon's walls end where they meet, so they cover less than lines that cross would.
    float blurred = shape.y * (scales > 0.5f ? 1.0f : 0.55f);
    float close = mix(min(clear.x, min(clear.y, clear.z)), clear.x * clear.y * clear.z, blurred);
    float afar = 0.5f * (loom_honeycombInside(rim.x - 0.2236f * rim.y, scales) + loom_honeycombInside(rim.x + 0.2236f * rim.y, scales));
    float variance = max(spread.x, spread.y) * (1.0f + 0.6f * scales);
    return loom_reliefEstimate(mix(afar, close, loom_keptBetween(0.14f, 0.36f, variance)), rim, spread);
}

float loom_traitOfHoneycomb(vec2 p, vec3 cell, float scales, float pick) {
    return loom_trait(cell.z, (p - vec2(cell)) * vec2(1.0f, scales > 0.5f ? 1.0f : loom_hexagonPitch) + 0.5f, pick);
}

// (the trait of the cell beyond a wall, its odds against the point's own cell)
vec2 loom_traitBeyond(vec2 p, vec3 spread, vec3 own, float side, float key, vec2 period, float scales, float pick) {
    vec3 wall = loom_honeycombWall(p - vec2(own), side, scales);
    float share = loom_shareBeyond(max(wall.z, 0.0f), 1.0f, loom_spreadAlong(spread, vec2(wall)));
    if (scales > 0.5f && side == 0.0f)
        share *= loom_linearstep(0.25f, 0.0f, p.y - own.y);
    vec3 other = loom_honeycombNeighbour(p, own, wall, side, key, period, scales);
    return vec2(loom_traitOfHoneycomb(p, other, scales, pick), share / (1.0f - share));
}

vec2 loom_honeycombTrait(vec2 p, vec3 spread, float key, vec2 period, float scales, float pick) {
    vec3 own = loom_honeycombAt(p, key, period, scales);
    vec2 a = loom_traitBeyond(p, spread, own, 0.0f, key, period, scales, pick);
    vec2 b = loom_traitBeyond(p, spread, own, 1.0f, key, period, scales, pick);
    vec2 c = loom_traitBeyond(p, spread, own, -1.0f, key, period, scales, pick);
    vec4 odds = vec4(1.0f, a.y, b.y, c.y);
    vec2 variance = vec2(spread) * (1.15f + 0.85f * scales);
    float kept = loom_keptOfBlend(variance.x) * loom_keptOfBlend(variance.y);
    vec2 afar = vec2(0.5f, 0.0833333f);
    if (pick > 2.5f) {
        afar = pick < 3.5f ? vec2(0.5f, 0.06f) : vec2(0.5f - 0.1427f * scales, 0.052f - 0.017f * scales);
        kept = loom_keptBetween(0.15f, 0.42f, max(variance.x, variance.y));
    }
    return loom_blendTraits(vec4(loom_traitOfHoneycomb(p, own, scales, pick), a.x, b.x, c.x), odds / (1.0f + a.y + b.y + c.y),
                            pick < 2.5f ? 0.0f : (pick < 3.5f ? spread.x : spread.y), afar, kept);
}
