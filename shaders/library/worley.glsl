#pragma once

#include "shaders/library/edges.glsl"
#include "shaders/library/hash.glsl"

// Cellular noise (Worley 1996), with one feature point in each cell. `depth` is 1 for a solid noise and 0 for a flat
// one. `metric` is 0 for straight distance, 1 for the sum over the axes and 2 for the largest of them.

struct LoomSearch {
    vec3 cell;
    vec3 toMiddle; // of that cell
    uint key;
    float period;
    float jitter;
    float metric;
    float depth;
    vec3 home; // Unless it is zero, features are ranked by how near their border with the one at this offset is.
};

struct LoomFeature {
    vec3 offset; // from the point to the feature
    uint hash;
};

struct LoomNearest {
    LoomFeature first;
    LoomFeature second;
};

// The plane z = 0 runs through the middle of its cells.
LoomSearch loom_searchAround(vec3 p, float key, float period, float jitter, float metric, float depth) {
    vec3 place = vec3(p.x, p.y, p.z * depth + 0.5f);
    vec3 cell = floor(place);
    return LoomSearch(cell, cell - place + 0.5f, loom_keyWord(key), period, clamp(jitter, 0.0f, 1.0f), metric, depth, vec3(0.0f));
}

// The feature of the cell that lies `away` from the point's own.
LoomFeature loom_feature(LoomSearch s, vec3 away) {
    vec3 cell = s.cell + away;
    uint hash = loom_mixedHash(loom_planeWords(cell.x, 0x8DA6B343u, s.period).x +
                               (loom_planeWords(cell.y, 0xD8163841u, s.period).x + uint(int(cell.z)) * 0xCB1AB31Fu + s.key));
    float scale = s.jitter * 2.3283064e-10f;
    vec3 shift = vec3(float(int(hash)), float(int(hash << 11u)), s.depth > 0.5f ? float(int(hash << 22u)) : 0.0f);
    return LoomFeature(s.toMiddle + away + shift * scale, hash);
}

// The distance to a feature, as (gradient, value).
vec4 loom_featureDistance(vec3 offset, float metric) {
    vec3 size = abs(offset);
    float largest = max(size.x, max(size.y, size.z));
    vec3 axis = size.x == largest ? vec3(1.0f, 0.0f, 0.0f) : vec3(0.0f, step(size.z, size.y), 1.0f - step(size.z, size.y));
    if (metric > 1.5f)
        return vec4(-sign(offset) * axis, largest);
    if (metric > 0.5f)
        return vec4(-sign(offset), size.x + size.y + size.z);
    return vec4(-offset / max(length(offset), 1e-18f), length(offset));
}

// The distance to the border between two features, from the side of the first, as (gradient, value).
vec4 loom_borderDistance(vec3 first, vec3 second) {
    vec3 apart = second - first;
    float squared = dot(apart, apart);
    vec3 normal = apart * inversesqrt(max(squared, 1e-30f));
    return vec4(-normal, squared > 1e-10f ? max(0.5f * dot(first + second, normal), 0.0f) : 9.0f);
}

// Keeps the two least ranks. A rank is a distance, or its square, with the cell's number in place of its last bits.
uvec2 loom_rankFeature(LoomSearch s, uvec2 least, vec3 away) {
    vec3 offset = loom_feature(s, away).offset;
    float size = s.metric < 0.5f ? dot(offset, offset) : loom_featureDistance(offset, s.metric).w;
    if (s.metric < 0.0f)
        size = loom_borderDistance(s.home, offset).w;
    uint rank = (floatBitsToUint(size) & 0xFFFFFF80u) | uint(int(dot(away, vec3(1.0f, 5.0f, 25.0f)) + 62.0f));
    return uvec2(min(least.x, rank), min(least.y, max(least.x, rank)));
}

LoomFeature loom_rankedFeature(LoomSearch s, uint rank) {
    vec3 digits = floor((float(int(rank & 127u)) + 0.5f) * vec3(1.0f, 0.2f, 0.04f));
    return loom_feature(s, digits - vec3(5.0f * digits.y, 5.0f * digits.z, 0.0f) - 2.0f);
}

// Ranks the cells that touch the point's own.
uvec2 loom_searchNear(LoomSearch s) {
    uvec2 least = uvec2(0xFFFFFFFFu);
    for (int z = -int(s.depth); z <= int(s.depth); ++z) {
        for (int y = -1; y <= 1; ++y) {
            least = loom_rankFeature(s, least, vec3(-1.0f, float(y), float(z)));
            least = loom_rankFeature(s, least, vec3(0.0f, float(y), float(z)));
            least = loom_rankFeature(s, least, vec3(1.0f, float(y), float(z)));
        }
    }
    return least;
}

// If a feature outside those cells could be nearer than `reach`, searches again with another ring around them. That is
// seldom needed, and it is what keeps creases and cuts out of the noise.
uvec2 loom_searchFar(LoomSearch s, uvec2 least, float reach) {
    vec3 size = abs(s.toMiddle);
    bool needed = reach > 2.0f - 0.5f * s.jitter - max(size.x, max(size.y, size.z));
    least = needed ? uvec2(0xFFFFFFFFu) : least;
    for (float row = 0.0f; row < (needed ? 5.0f + 20.0f * s.depth : 0.0f); row += 1.0f) {
        float layer = floor(0.2f * row + 0.1f);
        vec2 away = vec2(row - 5.0f * layer - 2.0f, layer - 2.0f * s.depth);
        least = loom_rankFeature(s, least, vec3(-2.0f, away));
        least = loom_rankFeature(s, least, vec3(-1.0f, away));
        least = loom_rankFeature(s, least, vec3(0.0f, away));
        least = loom_rankFeature(s, least, vec3(1.0f, away));
        least = loom_rankFeature(s, least, vec3(2.0f, away));
    }
    return least;
}

// The first of the two is the nearest of all. So is the second among the rest, if `both`.
LoomNearest loom_nearestFeatures(LoomSearch s, bool both) {
    uvec2 least = loom_searchNear(s);
    // By the other metrics, F1 is level from where a feature further out could be the nearest.
    if (both || s.metric == 1.0f) {
        float size = uintBitsToFloat(both ? least.y : least.x);
        least = loom_searchFar(s, least, s.metric < 0.5f ? sqrt(size) : size);
    }
    return LoomNearest(loom_rankedFeature(s, least.x), loom_rankedFeature(s, least.y));
}

// A distance that is level from `limit` on. The search is sure to find all that is nearer.
vec4 loom_levelled(vec4 size, float limit) {
    return size.w < limit ? size : vec4(0.0f, 0.0f, 0.0f, limit);
}

// weights.x * F1 + weights.y * F2
vec4 loom_worleyDistance(vec3 p, float key, float period, float jitter, float metric, float depth, vec2 weights) {
    LoomNearest nearest = loom_nearestFeatures(loom_searchAround(p, key, period, jitter, metric, depth), weights.y != 0.0f);
    vec2 limits = metric == 1.0f ? vec2(2.0f) : vec2(1.0f, 1.5f);
    vec4 sum = loom_levelled(loom_featureDistance(nearest.first.offset, metric), limits.x) * weights.x +
               loom_levelled(loom_featureDistance(nearest.second.offset, metric), limits.y) * weights.y;
    return vec4(vec3(sum), max(sum.w, 0.0f));
}

// The straight distance to the border of the point's region.
vec4 loom_worleyEdge(vec3 p, float key, float period, float jitter, float depth) {
    LoomSearch s = loom_searchAround(p, key, period, jitter, 0.0f, depth);
    s.home = loom_nearestFeatures(s, false).first.offset;
    s.metric = -1.0f;
    uvec2 least = loom_searchNear(s);
    least = loom_searchFar(s, least, length(s.home) + 2.0f * uintBitsToFloat(least.x));
    return loom_levelled(loom_borderDistance(s.home, loom_rankedFeature(s, least.x).offset), 1.0f);
}

// What a feature gives all of its region, as (gradient, value): its offset along `pick.xyz`, or if `pick.w` is above
// zero, the random number from -1 to 1 that has that number.
vec4 loom_featureAttribute(LoomFeature feature, vec4 pick) {
    if (pick.w > 0.0f)
        return vec4(0.0f, 0.0f, 0.0f, loom_signedUnit(loom_mixedHash(feature.hash + loom_keyWord(pick.w))));
    return vec4(-vec3(pick), dot(feature.offset, vec3(pick)));
}

vec4 loom_worleyAttribute(vec3 p, float key, float period, float jitter, vec4 pick, float metric, float depth) {
    LoomSearch s = loom_searchAround(p, key, period, jitter, metric, depth);
    return loom_featureAttribute(loom_nearestFeatures(s, false).first, pick);
}

// The attributes of the two nearest regions, each by the fraction of the footprint that it covers.
vec4 loom_worleyAttributeNearby(vec3 p, float key, float period, float jitter, vec4 pick, float metric, float depth,
                                vec3 dx, vec3 dy, vec3 unresolved) {
    LoomNearest nearest = loom_nearestFeatures(loom_searchAround(p, key, period, jitter, metric, depth), false);
    vec4 gap = loom_featureDistance(nearest.second.offset, metric) - loom_featureDistance(nearest.first.offset, metric);
    vec3 across = vec3(gap);
    vec2 slopes = vec2(dot(across, dx), dot(across, dy));
    vec3 cover = loom_filteredStep(max(gap.w, 0.0f), loom_jumpDeviation(dot(slopes, slopes) + dot(across * across, unresolved)));

    vec4 own = loom_featureAttribute(nearest.first, pick);
    float jump = own.w - loom_featureAttribute(nearest.second, pick).w;
    return vec4(vec2(dot(vec3(own), dx), dot(vec3(own), dy)) + slopes * (jump * cover.y), jump * jump * cover.z,
                own.w - jump * (1.0f - cover.x));
}
