#pragma once

#include "shaders/library/perlin.glsl"

// Simplex noise (Perlin 2001): each corner of a simplex adds its plane, under a round bump that ends before the next
// simplex does. Each lattice lies so that it repeats along x and y.

// How many lattice periods there are to a cell: `wanted`, or the nearest that fits into `period` a whole number of times.
float loom_fittedDensity(float wanted, float period) {
    return period > 0.0f ? max(floor(period * wanted + 0.5f), 1.0f) / period : wanted;
}

// Slices along the axes of a solid lattice show its squares, so unless it must tile it is mirrored off them, into the
// position that it has in Perlin's paper. Mirroring twice changes nothing, so this also takes a gradient back.
vec3 loom_offAxes(vec3 v, float period) {
    return period > 0.0f ? v : v - (v.x + v.y + v.z) * 0.6666667f;
}

// One corner's (gradient, value), given its plane, the offset from it and how far the bump is from its end, in squared
// distance. Unless `along` is zero, it is instead that of the corner's slope along that vector.
vec4 loom_simplexTerm(vec4 plane, vec3 offset, float inside, vec3 along) {
    float t = max(inside, 0.0f);
    float squared = t * t;
    vec3 gradient = vec3(plane);
    vec4 term = vec4(gradient * t - offset * (8.0f * plane.w), plane.w * t) * (squared * t);
    if (dot(along, along) == 0.0f)
        return term;
    float outward = dot(offset, along);
    vec3 mixed = offset * dot(gradient, along) + gradient * outward + along * plane.w;
    return vec4((offset * (48.0f * plane.w * outward) - mixed * (8.0f * t)) * squared, dot(vec3(term), along));
}

// `corner` is in half cells along x and in rows along y, from `origin`.
vec4 loom_triangleCorner(vec2 origin, vec2 corner, vec2 local, uint key, vec2 period, vec3 along) {
    vec2 offset = (local - corner) * vec2(0.5f, 0.8660254f);
    uint words = loom_planeWords(origin.x + corner.x, 0x8DA6B343u, period.x).x ^
                 loom_planeWords(origin.y + corner.y, 0xD8163841u, period.y).x ^ key;
    vec3 plane = loom_corner2(words, offset.x, offset.y);
    return loom_simplexTerm(vec4(plane.x, plane.y, 0.0f, plane.z), vec3(offset, 0.0f), 0.75f - dot(offset, offset), along);
}

// Rows of equilateral triangles. To tile, the count of rows must be even, and they are stretched a little to make it so.
vec4 loom_simplex2(vec3 p, float key, float period, vec3 along) {
    float density = 2.0f * loom_fittedDensity(0.57735027f, period);
    vec2 place = vec2(2.0f * p.x, density * p.y);
    float row = floor(place.y);
    float odd = 2.0f * fract(0.5f * row);
    float rise = place.y - row;
    vec2 origin = vec2(2.0f * floor(0.5f * (place.x - odd - rise)) + odd, row);
    vec2 local = place - origin;

    vec2 periods = floor(vec2(2.0f, density) * period + 0.5f);
    vec3 stretch = vec3(1.0f, 0.8660254f * density, 1.0f);
    vec3 direction = along * stretch / max(stretch.y, 1.0f);
    uint word = loom_keyWord(key);
    vec2 third = local.x + local.y < 2.0f ? vec2(0.0f) : vec2(3.0f, 1.0f);
    vec4 sum = loom_triangleCorner(origin, vec2(2.0f, 0.0f), local, word, periods, direction) +
               loom_triangleCorner(origin, vec2(1.0f, 1.0f), local, word, periods, direction) +
               loom_triangleCorner(origin, third, local, word, periods, direction);
    return sum * vec4(stretch, 1.0f) * 8.0f;
}

// The two corners that one cubic lattice gives a point: the nearest, and its neighbour on the side that the point leans to.
vec4 loom_cubicPair(vec3 p, uint key, float period, vec3 along) {
    vec3 cell = floor(p);
    vec3 f = p - cell;
    uvec2 x = loom_planeWords(cell.x, 0x8DA6B343u, period);
    uvec2 y = loom_planeWords(cell.y, 0xD8163841u, period);
    uvec2 z = loom_planeWords(cell.z, 0xCB1AB31Fu, 0.0f) ^ key;
    vec3 a = vec3(f.x < 0.5f ? f.x : f.x - 1.0f, f.y < 0.5f ? f.y : f.y - 1.0f, f.z < 0.5f ? f.z : f.z - 1.0f);
    uint nearest = (f.x < 0.5f ? x.x : x.y) ^ (f.y < 0.5f ? y.x : y.y) ^ (f.z < 0.5f ? z.x : z.y);

    vec3 size = abs(a);
    float lean = max(size.x, max(size.y, size.z));
    bool byX = size.x == lean;
    bool byY = !byX && size.y == lean;
    vec3 across = 2.0f * f - 1.0f - a;
    vec3 b = vec3(byX ? across.x : a.x, byY ? across.y : a.y, byX || byY ? a.z : across.z);
    uint next = nearest ^ (byX ? x.x ^ x.y : (byY ? y.x ^ y.y : z.x ^ z.y));

    float inside = 0.5f - dot(a, a);
    return loom_simplexTerm(loom_corner3(nearest, a.x, a.y, a.z), a, inside, along) +
           loom_simplexTerm(loom_corner3(next, b.x, b.y, b.z), b, inside + 2.0f * lean - 1.0f, along);
}

// The lattice of tetrahedra is body-centred cubic: two cubic ones, each at the middle of the other's cells. When it
// tiles, the plane z = 0 lies halfway between their layers, where it shows both alike.
vec4 loom_simplex3(vec3 p, float key, float period, vec3 along) {
    uint word = loom_keyWord(key);
    vec3 place = loom_offAxes(p, period);
    vec3 direction = loom_offAxes(along, period);
    vec4 sum = loom_cubicPair(place + vec3(0.0f, 0.0f, 0.25f), word, period, direction) +
               loom_cubicPair(place + vec3(0.5f, 0.5f, 0.75f), word ^ 0x68E31DA4u, period, direction);
    return vec4(loom_offAxes(vec3(sum), period), sum.w) * 62.0f;
}

// A point of the lattice in four dimensions has the whole coordinates (a - b, c - d, a + b - c - d, a + b + c + d)
// along x, y, z and time, where (a, b, c, d) are its `steps` along the edges of a simplex.
vec4 loom_pentachoronCorner(vec4 origin, vec4 steps, vec4 local, uint key, float period, vec3 along) {
    vec2 pairs = vec2(steps.x + steps.y, steps.z + steps.w);
    vec4 corner = vec4(steps.x - steps.y, steps.z - steps.w, pairs.x - pairs.y, pairs.x + pairs.y);
    vec4 offset = (local - corner) * vec4(0.70710678f, 0.70710678f, 0.5f, 0.2236068f);
    vec4 cell = origin + corner;
    uint words = loom_mixedHash(loom_planeWords(cell.x, 0x8DA6B343u, period).x +
                                loom_planeWords(cell.y, 0xD8163841u, period).x + key +
                                uint(int(cell.z)) * 0xCB1AB31Fu + uint(int(cell.w)) * 0x165667B1u);
    vec4 plane = loom_corner3(words, offset.x, offset.y, offset.z);
    plane.w += loom_flip(0.81649658f * offset.w, words);
    return loom_simplexTerm(plane, vec3(offset), 0.5f - dot(offset, offset), along);
}

// Whole periods are split off each axis before the axes are mixed, so a late time takes no precision from the place.
vec4 loom_simplex4(vec3 p, float key, float period, float time, vec3 along) {
    float density = loom_fittedDensity(0.70710678f, period);
    vec4 place = vec4(loom_offAxes(p, period) + vec3(0.0f, 0.0f, 0.25f), time) * vec4(density, density, 0.5f, 1.118034f);
    vec4 f = place - floor(place);
    vec4 skewed = vec4(f.x, -f.x, f.y, -f.y) + vec4(f.z, f.z, -f.z, -f.z) + f.w;
    vec4 first = floor(skewed);
    vec4 s = skewed - first;

    // The simplex's corners follow from one another by a step along each edge, that with the largest share first.
    vec3 xWins = step(vec3(s.y, s.z, s.w), vec3(s.x));
    vec3 others = step(vec3(s.z, s.w, s.w), vec3(s.y, s.y, s.z));
    vec4 wins = vec4(xWins.x + xWins.y + xWins.z, 1.0f - xWins.x + others.x + others.y,
                     2.0f - xWins.y - others.x + others.z, 3.0f - xWins.z - others.y - others.z);

    vec4 units = vec4(2.0f, 2.0f, 4.0f, 4.0f);
    vec3 stretch = vec3(vec2(1.4142136f * density), 1.0f);
    vec3 direction = loom_offAxes(along, period) * stretch / max(stretch.x, 1.0f);
    vec4 sum = vec4(0.0f);
    for (int i = 0; i < 5; ++i) {
        sum += loom_pentachoronCorner(floor(place) * units, first + step(3.5f - float(i), wins), f * units,
                                      loom_keyWord(key), floor(2.0f * density * period + 0.5f), direction);
    }
    return vec4(loom_offAxes(vec3(sum) * stretch, period), sum.w) * 64.0f;
}
