#pragma once

#include "shaders/library/cells.glsl"

// Rectangular cells in rows of height 1. `laying` is (bond, the length of a brick, the shift of every other row), where
// the bonds are 0 stack, 1 running, 2 English, 3 Flemish, 4 random, 5 ashlar, 6 herringbone and 7 basket.
// A brick is (its centre, its length, its random number). The length of an upright one is negative.

vec4 loom_brickInRow(vec2 p, float key, vec2 period, vec3 laying) {
    float row = floor(p.y);
    float odd = 2.0f * fract(0.5f * row);
    bool halved = laying.x == 2.0f && odd > 0.5f;
    float unit = halved ? 0.5f * laying.y : laying.y;
    float shift = odd * (laying.x > 1.5f ? 0.5f : laying.x * laying.z);
    if (laying.x > 3.5f)
        shift = loom_cellRandom(vec2(0.0f, row), key + 500009.0f, period);
    float x = p.x / unit - shift;
    float column = floor(x);
    vec2 ends = vec2(column, column + 1.0f);
    if (laying.x == 3.0f) {
        float joint = column + 0.6666667f;
        ends = x < joint ? vec2(ends.x, joint) : vec2(joint, ends.y);
        column = 2.0f * column + step(joint, x);
    } else if (laying.x == 5.0f) {
        float nearest = floor(x + 0.5f);
        float joint = nearest + 0.6f * loom_cellRandom(vec2(nearest, row), key + 700001.0f, period) - 0.3f;
        float next = nearest + (x < joint ? -1.0f : 1.0f);
        float other = next + 0.6f * loom_cellRandom(vec2(next, row), key + 700001.0f, period) - 0.3f;
        ends = vec2(min(joint, other), max(joint, other));
        column = min(nearest, next);
    }
    vec2 count = vec2(halved || laying.x == 3.0f ? 2.0f * period.x : period.x, period.y);
    return vec4((0.5f * (ends.x + ends.y) + shift) * unit, row + 0.5f, max(ends.y - ends.x, 0.3f) * unit,
                loom_cellRandom(vec2(column, row), key, count));
}

// Here a brick's length is a whole number.
vec4 loom_brickInParquet(vec2 p, float key, vec2 period, vec3 laying) {
    float size = laying.y;
    vec2 square = floor(p);
    float along = square.x - square.y;
    along -= 2.0f * size * floor((along + 0.5f) / (2.0f * size));
    bool upright = along > size - 0.5f;
    vec2 start = upright ? vec2(square.x, square.y + along + 1.0f - 2.0f * size) : vec2(square.x - along, square.y);
    if (laying.x == 7.0f) {
        vec2 block = floor((square + 0.5f) / size);
        upright = fract(0.5f * (block.x + block.y)) > 0.25f;
        start = upright ? vec2(square.x, block.y * size) : vec2(block.x * size, square.y);
    }
    return vec4(start + 0.5f * (upright ? vec2(1.0f, size) : vec2(size, 1.0f)), upright ? -size : size,
                loom_cellRandom(start, key, vec2(period.y)));
}

vec4 loom_brickAt(vec2 p, float key, vec2 period, vec3 laying) {
    return laying.x > 5.5f ? loom_brickInParquet(p, key, period, laying) : loom_brickInRow(p, key, period, laying);
}

vec2 loom_brickSize(vec4 brick) {
    return brick.z < 0.0f ? vec2(1.0f, -brick.z) : vec2(brick.z, 1.0f);
}

// The point just past the nearer boundary of a brick, on each axis.
vec2 loom_pastBoundaries(vec2 p, vec4 brick) {
    return vec2(brick) + (step(vec2(brick), p) - 0.5f) * (1.02f * loom_brickSize(brick));
}

// The fraction of the pixel beyond the nearer boundary, on each axis.
vec2 loom_fractionsPastBoundaries(vec2 p, vec3 spread, vec4 brick) {
    vec2 size = loom_brickSize(brick);
    vec2 distance = 0.5f * size - abs(p - vec2(brick));
    return vec2(loom_fractionBeyond(distance.x, size.x, spread.x), loom_fractionBeyond(distance.y, size.y, spread.y));
}

// How far rounded corners lie inside square ones, given the distances from the straight sides.
float loom_cornerCut(vec2 inside, float radius) {
    vec2 past = max(radius - inside, 0.0f);
    return length(past) - max(past.x, past.y);
}

// The joints across the rows and those along them each cover the pixel by their own variance. A joint that ends at a
// boundary gives way to that of the brick beyond. `corner` is the radius of the corners, at the foot of the rim.
vec2 loom_brickRelief(vec2 p, vec3 spread, float key, vec2 period, vec3 laying, float corner, vec2 rim) {
    vec4 own = loom_brickAt(p, key, period, laying);
    vec2 size = loom_brickSize(own);
    vec2 usual = laying.x > 5.5f ? size : vec2(laying.y * (laying.x == 2.0f ? 0.6666667f : (laying.x == 3.0f ? 0.5f : 1.0f)), 1.0f);
    vec2 clear = vec2(loom_clearOfBoundaries(p.x - own.x, size.x, usual.x, rim, spread.x),
                      loom_clearOfBoundaries(p.y - own.y, size.y, usual.y, rim, spread.y));
    vec2 average = max(1.0f - 2.0f * rim.x / usual, 0.0f);
    vec2 past = loom_pastBoundaries(p, own);
    vec2 shares = loom_fractionsPastBoundaries(p, spread, own);
    if (laying.x > 0.5f) {
        vec4 above = loom_brickAt(vec2(p.x, past.y), key, period, laying);
        float width = loom_brickSize(above).x;
        clear.x = mix(clear.x, loom_clearOfBoundaries(p.x - above.x, width, laying.x > 5.5f ? width : usual.x, rim, spread.x), shares.y);
        clear.x = mix(average.x, clear.x, loom_keptBetween(0.4f, 0.9f, spread.y));
    }
    if (laying.x > 5.5f) {
        vec4 beside = loom_brickAt(vec2(past.x, p.y), key, period, laying);
        float height = loom_brickSize(beside).y;
        clear.y = mix(clear.y, loom_clearOfBoundaries(p.y - beside.y, height, height, rim, spread.y), shares.x);
    }
    float variance = 0.5f * (spread.x + spread.y);
    vec2 shape = loom_rimShape(rim.y, variance);
    float mean = loom_meetRims(clear.x, clear.y, shape.y);
    if (laying.x > 5.5f)
        mean = mix(average.x * average.y, mean, loom_keptBetween(0.3f, 0.7f, max(spread.x, spread.y)));
    if (corner > 0.0f) {
        vec2 inside = 0.5f * size - abs(p - vec2(own)) - rim.x;
        float nearest = min(inside.x, inside.y);
        float radius = corner - 0.5f * rim.y;
        float cut = loom_rise(nearest, shape) - loom_rise(nearest - loom_cornerCut(inside, radius), shape);
        float area = max(average.x * average.y * usual.x * usual.y, 1e-6f);
        float lost = min(0.8584f * max(radius, 0.0f) * radius / area, 0.2146f);
        mean = max(mean - mix(mean * lost, cut, loom_keptBetween(0.1f, 0.3f, variance)), 0.0f);
    }
    return loom_reliefEstimate(mean, rim, spread);
}

float loom_attributeOfBrick(vec2 p, vec4 brick, float pick) {
    vec2 offset = p - vec2(brick);
    vec2 turned = brick.z < 0.0f ? vec2(offset.y, -offset.x) : offset;
    return loom_attribute(brick.w, vec2(turned.x / abs(brick.z), turned.y) + 0.5f, pick);
}

// Blends the two nearest bricks of each of the two nearest rows.
vec2 loom_brickAttribute(vec2 p, vec3 spread, float key, vec2 period, vec3 laying, float pick) {
    vec4 own = loom_brickAt(p, key, period, laying);
    vec2 past = loom_pastBoundaries(p, own);
    vec4 above = loom_brickAt(vec2(p.x, past.y), key, period, laying);
    vec4 beside = loom_brickAt(vec2(past.x, p.y), key, period, laying);
    vec4 across = loom_brickAt(vec2(loom_pastBoundaries(p, above).x, past.y), key, period, laying);
    vec2 shares = loom_fractionsPastBoundaries(p, spread, own);
    float shareAcross = loom_fractionsPastBoundaries(p, spread, above).x;
    vec4 weights = vec4((1.0f - shares.y) * vec2(1.0f - shares.x, shares.x), shares.y * vec2(1.0f - shareAcross, shareAcross));
    vec4 attributes = vec4(loom_attributeOfBrick(p, own, pick), loom_attributeOfBrick(p, beside, pick),
                           loom_attributeOfBrick(p, above, pick), loom_attributeOfBrick(p, across, pick));
    vec2 size = laying.x > 5.5f ? vec2(sqrt(laying.y)) : vec2(laying.y, 1.0f);
    vec2 variance = vec2(spread) / (size * size);
    float kept = loom_keptOfBlend(variance.x) * loom_keptOfBlend(variance.y);
    // A coordinate repeats from cell to cell, so it is gone sooner than a random number.
    float ownVariance = pick < 2.5f ? 0.0f : (pick < 3.5f ? variance.x : variance.y);
    return loom_blendAttributes(attributes, weights, ownVariance, vec2(0.5f, 0.0833333f), kept * loom_keptBetween(0.3f, 0.5f, ownVariance));
}
