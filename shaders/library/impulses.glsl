#pragma once

#include "shaders/library/hash.glsl"
#include "shaders/library/limit.glsl"

// The impulses of sparse convolution (Frisvad and Wyvill 2007). A kernel is one cell wide, so only the impulses of the
// nearest four cells reach a point, or the nearest eight in space. `depth` is 0 for a flat noise and 1 for a solid one.

float loom_nearCellCount(float depth) {
    return 4.0f + 4.0f * depth;
}

// The lowest corner of one of those cells.
vec3 loom_nearCell(vec3 p, int index, float depth) {
    return (floor(p - 0.5f) + vec3(ivec3(index, index >> 1, index >> 2) & 1)) * vec3(1.0f, 1.0f, depth);
}

uint loom_cellWord(vec3 cell, float key, float period) {
    uint words = loom_planeWords(cell.x, 0x8DA6B343u, period).x ^ loom_planeWords(cell.y, 0xD8163841u, period).x;
    return loom_cornerHash(words ^ loom_planeWords(cell.z, 0xCB1AB31Fu, 0.0f).x ^ loom_keyWord(key));
}

// The generator's state for one impulse of a cell. Any impulse can be had without those before it.
uint loom_impulseWord(uint cellWord, float index) {
    uint word = loom_cornerHash(cellWord + uint(int(index)) * 0x9E3779B9u);
    return word ^ (word >> 16u);
}

// The next four numbers of a congruential generator, from -0.5 to 0.5. Its multiplier is from Steele and Vigna 2021;
// these are its first four powers. For an impulse they are its offset from the middle of its cell, and its weight.
vec4 loom_draw(uint word) {
    return vec4(ivec4(word * uvec4(0x93D765DDu, 0x0FBE20C9u, 0x8DE09A85u, 0x3C8EDDD1u))) * (1.0f / 4294967296.0f);
}

// The four numbers after those.
vec4 loom_drawAgain(uint word) {
    return loom_draw(word * 0x3C8EDDD1u);
}

// Scales kernels with this mean square, summed over a cell's impulses, to the usual deviation. Kernels too few to
// overlap keep their own height instead.
float loom_impulseGain(float energy) {
    return min(loom_kernelDeviation * inversesqrt(energy), 1.0f);
}

// A Gaussian kernel of unit variance, under a footprint with covariance C: its exponent's matrix is `kept`, the
// inverse of I + C, and its height falls to `gain`, the root of that matrix's determinant.
struct LoomKernelBlur {
    mat3 kept;
    float gain;
    float widening; // The trace of I - kept.
    float blur;     // Reaches 1 when a few hundredths of the energy are left.
};

// C is x x' + y y' + jitter I. The inverse is written out, so that it loses no digits under a vast footprint.
LoomKernelBlur loom_kernelBlur(vec3 x, vec3 y, float jitter, float depth) {
    float even = 1.0f / (1.0f + jitter);
    vec3 a = clamp(x * sqrt(even), -1e4f, 1e4f);
    vec3 b = clamp(y * sqrt(even), -1e4f, 1e4f);
    vec3 normal = cross(a, b);
    float trace = dot(a, a) + dot(b, b);
    float share = 1.0f / (1.0f + trace + dot(normal, normal));
    mat3 kept = mat3(1.0f + trace) - outerProduct(a, a) - outerProduct(b, b) + outerProduct(normal, normal);
    kept *= share * even;
    return LoomKernelBlur(kept, even * sqrt(share * mix(1.0f, even, depth)),
                          2.0f - kept[0].x - kept[1].y + depth * (1.0f - kept[2].z),
                          ((length(normal) + 0.08f * trace) * (1.0f + jitter) + 1.16f * jitter) / 37.0f);
}
