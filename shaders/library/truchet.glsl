#pragma once

#include "shaders/library/cells.glsl"

// Square tiles that are mirrored at random (Truchet 1704; the arcs are Smith's, 1987). The styles are 0 arcs, 1 maze
// and 2 triangles. Here a `rim` is (how far its middle lies from the line, its width); a triangle's lies inside it.

// -1 or 1 for each axis.
vec2 loom_truchetMirror(float random, float bias) {
    float turned = loom_otherRandom(random, 4.0f) < 0.5f ? -1.0f : 1.0f;
    return vec2(loom_otherRandom(random, 3.0f) < bias ? -turned : turned, turned);
}

float loom_arcRelief(vec2 offset, vec3 spread, vec2 rim) {
    float distance = max(length(offset), 1e-12f);
    vec2 shape = loom_rimShape(rim.y, loom_spreadAlong(spread, offset / distance));
    float across = abs(distance - 0.5f);
    return loom_rise(rim.x - across, shape) - shape.y * loom_rise(-rim.x - across, shape);
}

// The relief of one tile, continued past its sides.
float loom_truchetTile(vec2 p, vec2 tile, vec3 spread, float key, vec2 period, vec2 look, vec2 rim) {
    vec2 mirror = loom_truchetMirror(loom_cellRandom(tile, key, period), look.y);
    vec2 offset = p - tile - 0.5f;
    if (look.x < 0.5f)
        return loom_arcRelief(offset - 0.5f * mirror, spread, rim) + loom_arcRelief(offset + 0.5f * mirror, spread, rim);
    float across = dot(offset, mirror);
    float variance = loom_spreadAlong(spread, 0.70710678f * mirror);
    if (look.x > 1.5f)
        return loom_rise(0.70710678f * across - rim.x, loom_rimShape(rim.y, variance));
    return 1.0f - loom_clearOfBoundaries(0.70710678f * (fract(across) - 0.5f), 0.70710678f, 0.70710678f, rim, variance);
}

// `look` is (style, the fraction of tiles that are mirrored).
vec2 loom_truchetRelief(vec2 p, vec3 spread, float key, vec2 period, vec2 look, vec2 rim) {
    vec2 tile = floor(p);
    vec2 offset = p - tile - 0.5f;
    vec2 next = tile + 2.0f * step(0.0f, offset) - 1.0f;
    vec2 share = vec2(loom_fractionBeyond(0.5f - abs(offset.x), 1.0f, spread.x), loom_fractionBeyond(0.5f - abs(offset.y), 1.0f, spread.y));
    float nearer = mix(loom_truchetTile(p, tile, spread, key, period, look, rim),
                       loom_truchetTile(p, vec2(next.x, tile.y), spread, key, period, look, rim), share.x);
    float beyond = mix(loom_truchetTile(p, vec2(tile.x, next.y), spread, key, period, look, rim),
                       loom_truchetTile(p, next, spread, key, period, look, rim), share.x);
    float left = max(1.0f - 1.4142136f * rim.x, 0.0f);
    float minified = look.x > 1.5f ? 0.5f * left * left : clamp(rim.x * (look.x < 0.5f ? 3.1415927f : 2.8284271f), 0.0f, 1.0f);
    float kept = loom_keptBetween(look.x > 1.5f ? 0.25f : 0.16f, look.x > 1.5f ? 0.6f : 0.38f, max(spread.x, spread.y));
    return loom_reliefEstimate(mix(minified, clamp(mix(nearer, beyond, share.y), 0.0f, 1.0f), kept), rim, spread);
}
