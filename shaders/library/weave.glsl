#pragma once

#include "shaders/library/cells.glsl"
#include "shaders/library/periodic.glsl"

// Threads 1 apart: the warp runs along y and the weft along x. A `draft` is (the crossings after which it repeats, how
// many of them the warp lies over, how far that moves from thread to thread, the threads that go as one).

// 1 where the warp lies on top.
float loom_warpOver(vec2 crossing, vec4 draft) {
    vec2 group = floor((crossing + 0.5f) / draft.w);
    return step(fract((group.y - draft.z * group.x + 0.5f) / draft.x) * draft.x, draft.y);
}

// (slope across, slope along, height) of a thread between two crossings at these levels.
vec3 loom_threadRelief(float across, float along, vec2 levels, float width) {
    float x = across * 2.0f / width;
    float bulge = sqrt(max(1.0f - 0.96f * x * x, 0.04f));
    float profile = 1.25f * (bulge - 0.2f);
    float level = 0.25f + 0.75f * mix(levels.x, levels.y, along * along * (3.0f - 2.0f * along));
    float slope = abs(x) < 1.0f ? -2.4f * x / (bulge * width) : 0.0f;
    return vec3(slope * level, profile * 4.5f * (levels.y - levels.x) * along * (1.0f - along), profile * level);
}

// (gradient, height) of whichever thread is higher.
vec3 loom_weaveRelief(vec2 p, vec4 draft, float width) {
    vec2 crossing = floor(p);
    vec2 behind = floor(p - 0.5f);
    vec2 across = p - crossing - 0.5f;
    vec2 along = fract(p - 0.5f);
    vec2 warpLevels = vec2(loom_warpOver(vec2(crossing.x, behind.y), draft), loom_warpOver(vec2(crossing.x, behind.y + 1.0f), draft));
    vec2 weftLevels = vec2(loom_warpOver(vec2(behind.x, crossing.y), draft), loom_warpOver(vec2(behind.x + 1.0f, crossing.y), draft));
    vec3 warp = loom_threadRelief(across.x, along.y, warpLevels, width);
    vec3 weft = loom_threadRelief(across.y, along.x, 1.0f - weftLevels, width);
    return warp.z > weft.z ? warp : vec3(weft.y, weft.x, weft.z);
}

vec2 loom_weavePair(vec2 p, vec2 reach, vec4 draft, float width) {
    return vec2(loom_weaveRelief(p + reach, draft, width).z, loom_weaveRelief(p - reach, draft, width).z);
}

// The relief has no jumps, so two rings of four samples follow it until it fades to the statistics in `minified`.
vec2 loom_weaveHeight(vec2 p, vec3 spread, vec4 draft, float width, vec2 minified) {
    vec2 a = vec2(spread.x, spread.z) * inversesqrt(spread.x + 1e-30f);
    vec2 b = vec2(0.0f, sqrt(max(spread.y - a.y * a.y, 0.0f)));
    vec4 inner = vec4(loom_weavePair(p, 0.33f * a + 0.8f * b, draft, width), loom_weavePair(p, 0.8f * a - 0.33f * b, draft, width));
    vec4 outer = vec4(loom_weavePair(p, 1.66f * a + 0.69f * b, draft, width), loom_weavePair(p, 1.66f * b - 0.69f * a, draft, width));
    float mean = dot(inner + outer, vec4(0.125f));
    float variance = 0.125f * (dot(inner - mean, inner - mean) + dot(outer - mean, outer - mean));
    return mix(minified, vec2(mean, variance), loom_keptBetween(0.2f, 0.42f, max(spread.x, spread.y)));
}

// One wave of loom_warpOver(), with `waves` periods along x and y in each repeat of the draft.
float loom_draftHarmonic(vec2 p, vec3 spread, vec4 draft, vec2 waves) {
    vec2 frequency = waves / draft.x;
    vec2 angle = 3.1415927f * frequency;
    float size = 2.0f / draft.x * sin(angle.y * draft.y) * sin(angle.x) / (angle.x * angle.y);
    float phase = dot(frequency, p / draft.w - 0.5f) - frequency.y * 0.5f * (draft.y - 1.0f);
    return size * loom_firstHarmonic(phase, sqrt(loom_spreadAlong(spread, frequency / draft.w))).x;
}

// The fraction of the pixel that the threads along each axis cover.
vec2 loom_threadCover(vec2 p, vec3 spread, float width) {
    vec2 rim = vec2(0.5f - 0.5f * width, 0.0f);
    return vec2(loom_clearOfBoundaries(fract(p.x) - 0.5f, 1.0f, 1.0f, rim, spread.x), loom_clearOfBoundaries(fract(p.y) - 0.5f, 1.0f, 1.0f, rim, spread.y));
}

vec2 loom_weaveCover(vec2 p, vec3 spread, float width) {
    vec2 open = 1.0f - loom_threadCover(p, spread, width);
    return loom_reliefEstimate(1.0f - open.x * open.y, vec2(0.0f), spread);
}

// The four crossings nearest to a point, row by row.
struct LoomCrossings {
    vec2 columns;
    vec2 rows;
    vec4 weights;
    vec4 over;
};

// Further off, the two longest waves of the draft stand in for all four. They keep the diagonals of a twill long after
// its threads have faded.
LoomCrossings loom_crossingsAround(vec2 p, vec3 spread, vec4 draft) {
    vec2 own = floor(p);
    vec2 offset = p - own - 0.5f;
    vec2 next = own + 2.0f * step(0.0f, offset) - 1.0f;
    vec2 share = vec2(loom_fractionBeyond(0.5f - abs(offset.x), 1.0f, spread.x), loom_fractionBeyond(0.5f - abs(offset.y), 1.0f, spread.y));
    vec2 inRow = vec2(1.0f - share.x, share.x);
    vec4 close = vec4(loom_warpOver(own, draft), loom_warpOver(vec2(next.x, own.y), draft),
                      loom_warpOver(vec2(own.x, next.y), draft), loom_warpOver(next, draft));
    float second = min(draft.x - 1.0f, 2.0f);
    float distant = draft.y / draft.x + loom_draftHarmonic(p, spread, draft, vec2(-draft.z, 1.0f)) +
                    loom_draftHarmonic(p, spread, draft, vec2(draft.x - second * draft.z, second));
    return LoomCrossings(vec2(own.x, next.x), vec2(own.y, next.y), vec4(inRow * (1.0f - share.y), inRow * share.y),
                         mix(vec4(clamp(distant, 0.0f, 1.0f)), close, loom_keptBetween(0.2f, 0.42f, max(spread.x, spread.y))));
}

// Where the warp shows.
vec2 loom_weaveWarp(vec2 p, vec3 spread, vec4 draft, float width) {
    LoomCrossings around = loom_crossingsAround(p, spread, draft);
    vec2 cover = loom_threadCover(p, spread, width);
    return loom_reliefEstimate(cover.x * (1.0f - cover.y * (1.0f - dot(around.over, around.weights))), vec2(0.0f), spread);
}

// The random numbers of the nearest two threads across one axis, as far as a pixel of this variance shows them.
vec2 loom_threadRandoms(vec2 threads, float variance, float key, float period) {
    vec2 randoms = vec2(loom_cellRandom(vec2(threads.x, 0.0f), key, vec2(period)), loom_cellRandom(vec2(threads.y, 0.0f), key, vec2(period)));
    return mix(vec2(0.5f), randoms, loom_keptOfBlend(variance));
}

// The random number of the thread that shows. The keys are those of the warp and of the weft.
vec2 loom_weaveAttribute(vec2 p, vec3 spread, vec4 draft, float width, vec2 keys, float period) {
    LoomCrossings around = loom_crossingsAround(p, spread, draft);
    vec2 warps = loom_threadRandoms(around.columns, spread.x, keys.x, period);
    vec2 wefts = loom_threadRandoms(around.rows, spread.y, keys.y, period);
    vec2 cover = loom_threadCover(p, spread, width);
    vec4 shown = around.weights * cover.x * (1.0f - cover.y * (1.0f - around.over));
    vec4 hidden = around.weights - shown;
    vec4 weights = vec4(shown.x + shown.z, shown.y + shown.w, hidden.x + hidden.y, hidden.z + hidden.w);
    float lost = 1.0f - loom_keptOfBlend(0.5f * (spread.x + spread.y));
    return loom_blendAttributes(vec4(warps, wefts), weights, 0.0833333f * lost, vec2(0.0f), 1.0f);
}
