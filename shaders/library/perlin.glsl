#pragma once

#include "shaders/library/hash.glsl"

// Gradient noise (Perlin 1985 and 2002). `cubic` is 1 for the first paper's interpolant and 0 for the second's quintic.

vec3 loom_fade(vec3 t, float cubic) {
    return cubic > 0.5f ? t * t * (3.0f - 2.0f * t) : t * t * t * (t * (t * 6.0f - 15.0f) + 10.0f);
}

vec3 loom_fadeSlope(vec3 t, float cubic) {
    vec3 hump = t - t * t;
    return cubic > 0.5f ? 6.0f * hump : 30.0f * hump * hump;
}

// A corner's plane at offset (x, y), as (gradient, value). The gradient is one of eight, none along an axis.
vec3 loom_corner2(uint words, float x, float y) {
    uint hash = loom_cornerHash(words);
    vec2 size = hash < 0x80000000u ? vec2(1.1086554f, 0.4592201f) : vec2(0.4592201f, 1.1086554f);
    vec2 gradient = vec2(loom_flip(size.x, hash << 1u), loom_flip(size.y, hash << 2u));
    return vec3(gradient, gradient.x * x + gradient.y * y);
}

// The same in space. The gradient points to the middle of one of a cube's twelve edges.
vec4 loom_corner3(uint words, float x, float y, float z) {
    uint hash = loom_cornerHash(words);
    bool hasX = hash < 0xAAAAAAABu;
    bool hasZ = hash >= 0x55555555u;
    float first = loom_flip(1.0f, hash << 9u);
    float second = loom_flip(1.0f, hash << 10u);
    vec3 gradient = vec3(hasX ? first : 0.0f, hasX ? (hasZ ? 0.0f : second) : first, hasZ ? second : 0.0f);
    return vec4(gradient, loom_flip(hasX ? x : y, hash << 9u) + loom_flip(hasZ ? z : y, hash << 10u));
}

// (gradient, value). A compiler drops the gradient's arithmetic where only the value is read.
vec4 loom_gradientNoise2(vec3 p, float key, float period, float cubic) {
    vec3 cell = floor(p);
    vec3 f = p - cell;
    uvec2 x = loom_planeWords(cell.x, 0x8DA6B343u, period);
    uvec2 y = loom_planeWords(cell.y, 0xD8163841u, period) ^ loom_hash(uint(int(key)));
    vec3 c00 = loom_corner2(x.x ^ y.x, f.x, f.y);
    vec3 c10 = loom_corner2(x.y ^ y.x, f.x - 1.0f, f.y);
    vec3 c01 = loom_corner2(x.x ^ y.y, f.x, f.y - 1.0f);
    vec3 c11 = loom_corner2(x.y ^ y.y, f.x - 1.0f, f.y - 1.0f);

    vec3 w = loom_fade(f, cubic);
    vec3 low = c00 + (c10 - c00) * w.x;
    vec3 high = c01 + (c11 - c01) * w.x;
    vec3 blend = low + (high - low) * w.y;
    vec2 rise = vec2(mix(c10.z - c00.z, c11.z - c01.z, w.y), high.z - low.z);
    return vec4(vec2(blend) + rise * vec2(loom_fadeSlope(f, cubic)), 0.0f, blend.z);
}

vec4 loom_gradientNoise3(vec3 p, float key, float period, float cubic) {
    vec3 cell = floor(p);
    vec3 f = p - cell;
    vec3 g = f - 1.0f;
    uvec2 x = loom_planeWords(cell.x, 0x8DA6B343u, period);
    uvec2 y = loom_planeWords(cell.y, 0xD8163841u, period);
    uvec2 z = loom_planeWords(cell.z, 0xCB1AB31Fu, 0.0f) ^ loom_hash(uint(int(key)));
    vec4 c000 = loom_corner3(x.x ^ (y.x ^ z.x), f.x, f.y, f.z);
    vec4 c010 = loom_corner3(x.x ^ (y.y ^ z.x), f.x, g.y, f.z);
    vec4 c001 = loom_corner3(x.x ^ (y.x ^ z.y), f.x, f.y, g.z);
    vec4 c011 = loom_corner3(x.x ^ (y.y ^ z.y), f.x, g.y, g.z);
    vec4 x00 = loom_corner3(x.y ^ (y.x ^ z.x), g.x, f.y, f.z) - c000;
    vec4 x10 = loom_corner3(x.y ^ (y.y ^ z.x), g.x, g.y, f.z) - c010;
    vec4 x01 = loom_corner3(x.y ^ (y.x ^ z.y), g.x, f.y, g.z) - c001;
    vec4 x11 = loom_corner3(x.y ^ (y.y ^ z.y), g.x, g.y, g.z) - c011;

    vec3 w = loom_fade(f, cubic);
    vec4 c00 = c000 + x00 * w.x;
    vec4 c01 = c001 + x01 * w.x;
    vec4 y0 = c010 + x10 * w.x - c00;
    vec4 y1 = c011 + x11 * w.x - c01;
    vec4 c0 = c00 + y0 * w.y;
    vec4 z0 = c01 + y1 * w.y - c0;
    vec4 blend = c0 + z0 * w.z;
    vec3 rise = vec3(mix(mix(x00.w, x10.w, w.y), mix(x01.w, x11.w, w.y), w.z), mix(y0.w, y1.w, w.z), z0.w);
    return vec4(vec3(blend) + rise * loom_fadeSlope(f, cubic), blend.w) * 0.956f;
}

vec4 loom_perlin2(vec3 p, float key, float period) {
    return loom_gradientNoise2(p, key, period, 0.0f);
}

vec4 loom_perlin3(vec3 p, float key, float period) {
    return loom_gradientNoise3(p, key, period, 0.0f);
}

vec4 loom_cubicPerlin2(vec3 p, float key, float period) {
    return loom_gradientNoise2(p, key, period, 1.0f);
}

vec4 loom_cubicPerlin3(vec3 p, float key, float period) {
    return loom_gradientNoise3(p, key, period, 1.0f);
}
