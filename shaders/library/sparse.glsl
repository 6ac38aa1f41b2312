#pragma once

#include "shaders/library/impulses.glsl"

// Sparse convolution noise with the cubic kernel (1 - d^2/r^2)^3, sharp or blurred.

// The mean square of the kernel over a cell, times that of a weight.
float loom_cubicEnergy(float impulses, float depth) {
    return impulses * mix(0.1122f, 0.03571f, depth) / 3.0f;
}

// Scales a sum of kernels whose weights are as loom_draw() gives them.
float loom_cubicGain(float impulses, float depth) {
    return 2.0f * loom_impulseGain(loom_cubicEnergy(impulses, depth));
}

// (gradient, value) of one kernel. `pull` is the offset times the `kept` of a LoomKernelBlur.
// A blur widens it as it would a Gaussian, but it must still end at its own radius.
vec4 loom_cubicKernel(vec3 offset, vec3 pull) {
    float bell = 1.0f - 4.0f * dot(offset, pull);
    float squared = bell * max(min(bell, 4.0f - 16.0f * dot(offset, offset)), 0.0f);
    return vec4(pull * (-24.0f * squared), squared * bell);
}

// The loops test at their ends, since a driver that shades pixels in step would run them once more otherwise.
vec4 loom_cubicSum(vec3 p, float key, float period, float impulses, float depth, mat3 kept) {
    vec4 total = vec4(0.0f);
    int corner = 0;
    do {
        vec3 cell = loom_nearCell(p, corner, depth);
        uint word = loom_cellWord(cell, key, period);
        float index = 0.0f;
        do {
            vec4 impulse = loom_draw(loom_impulseWord(word, index));
            vec3 offset = (p - cell - 0.5f - vec3(impulse)) * vec3(1.0f, 1.0f, depth);
            total += impulse.w * loom_cubicKernel(offset, kept * offset);
        } while (++index < impulses);
    } while (float(++corner) < loom_nearCellCount(depth));
    return total * loom_cubicGain(impulses, depth);
}

vec4 loom_sparse(vec3 p, float key, float period, float depth, float impulses) {
    return loom_limited(loom_cubicSum(p, key, period, impulses, depth, mat3(1.0f)));
}

// The kernel is as steep as a Gaussian whose deviation is a sixth of a cell.
LoomKernelBlur loom_cubicBlur(float depth, vec3 x, vec3 y, vec3 jitter) {
    return loom_kernelBlur(6.0f * x, 6.0f * y, dot(jitter, vec3(36.0f)) / (2.0f + depth), depth);
}

vec4 loom_sparseBlurred(vec3 p, float key, float period, float depth, float impulses, vec3 x, vec3 y, vec3 jitter) {
    LoomKernelBlur by = loom_cubicBlur(depth, x, y, jitter);
    return loom_limited(loom_cubicSum(p, key, period, impulses, depth, by.kept) * by.gain);
}

// (variance, variance of the slope along an axis, highest frequency).
vec3 loom_sparseEnergy(float depth, float impulses) {
    float energy = loom_cubicEnergy(impulses, depth);
    float variance = energy * loom_impulseGain(energy) * loom_impulseGain(energy);
    return vec3(variance, variance * mix(16.8f, 18.0f, depth), mix(2.3f, 2.6f, depth));
}

// The fractions of the variance that the blurred value and its slope across the pixel show, and the blur.
vec3 loom_sparseKept(float depth, vec3 x, vec3 y, vec3 jitter) {
    LoomKernelBlur by = loom_cubicBlur(depth, x, y, jitter);
    return vec3(by.gain, 0.5f * by.gain * by.widening, by.blur);
}

// For kernels of other shapes: the generator's state for one of all the impulses near p.
uint loom_nearWord(vec3 cell, float key, float period, float index, float depth) {
    return loom_impulseWord(loom_cellWord(cell, key, period), floor(index / loom_nearCellCount(depth)));
}

vec3 loom_cellOfNearImpulse(vec3 p, float index, float depth) {
    return loom_nearCell(p, int(index) & (int(loom_nearCellCount(depth)) - 1), depth);
}

// Its position, and its weight from -1 to 1.
vec4 loom_nearImpulse(vec3 p, float key, float period, float index, float depth) {
    vec3 cell = loom_cellOfNearImpulse(p, index, depth);
    vec4 impulse = loom_draw(loom_nearWord(cell, key, period, index, depth));
    return vec4(cell + 0.5f + vec3(impulse), 2.0f * impulse.w);
}

// Its own angle, in turns from -0.5 to 0.5.
float loom_nearImpulseTurn(vec3 p, float key, float period, float index, float depth) {
    return loom_drawAgain(loom_nearWord(loom_cellOfNearImpulse(p, index, depth), key, period, index, depth)).x;
}
