#pragma once

#include "shaders/library/footprint.glsl"
#include "shaders/library/gabor.glsl"

// Multiple kernels noise (Gilet et al. 2012). The impulses of each kernel stand on a lattice of its own and have
// random complex weights, so that they share one wave, and every impulse that is visited counts.
// A kernel takes two rows of a table, which is sorted from coarse to fine:
//   (frequency along x, along y, weight, blur for each unit of a footprint's variance),
//   (cells a unit along x, their shear by y, cells a unit along y, the kernel's number).

// The envelope at the nearest impulses along one axis, with a mean square of 1.
struct LoomEnvelope {
    vec4 weight;
    vec4 slope;
};

// Gabor's bell is a quadratic B-spline, over three impulses. The sinc runs to its second zero, over four.
LoomEnvelope loom_kernelTaps(float t, float sinc) {
    if (sinc < 0.5f) {
        return LoomEnvelope(vec4(0.5f * (1.0f - t) * (1.0f - t), 0.5f + t * (1.0f - t), 0.5f * t * t, 0.0f) * 1.3484f,
                            vec4(t - 1.0f, 1.0f - 2.0f * t, t, 0.0f) * 1.3484f);
    }
    vec4 x = t + vec4(1.0f, 0.0f, -1.0f, -2.0f);
    vec4 q = 0.25f * x * x;
    vec4 bare = 1.0f + q * (-6.478833f + q * (12.074645f + q * (-9.317727f + q * 2.721915f)));
    vec4 rate = -6.478833f + q * (24.14929f + q * (-27.953181f + q * 10.88766f));
    vec4 window = (1.0f - q * q) * 1.0387f;
    return LoomEnvelope(bare * window, x * (0.5f * rate * window - 1.0387f * q * bare));
}

// One kernel at one point.
struct LoomKernel {
    vec3 frequency;
    vec3 scale; // Its cells in a unit along each axis.
    float shear;
    vec3 repeat; // In a tiling graph: the columns and the rows in a period, and the columns that a period shifts by.
    uint word;
};

// In space, a kernel is as fine along z as it is in the plane, and its wave leans out by an angle of its own.
LoomKernel loom_kernelOf(vec4 wave, vec4 lattice, float key, float period, float depth) {
    vec2 frequency = vec2(wave);
    vec3 cells = vec3(lattice);
    vec3 repeat = vec3(0.0f);
    if (period > 0.0f) {
        repeat = floor(vec3(max(cells.x * period, 1.0f), max(cells.z * period, 1.0f), cells.y * period) + 0.5f);
        cells = vec3(repeat.x, repeat.z, repeat.y) / period;
        frequency = floor(frequency * period + 0.5f) / period;
    }
    float rise = depth * length(frequency) * loom_circle(0.381966f * lattice.w + 0.1f).x;
    return LoomKernel(vec3(frequency, rise), vec3(cells.x, cells.z, 0.7f * depth * max(cells.x, cells.z)), cells.y,
                      repeat, loom_mixedHash(loom_keyWord(key) + uint(int(lattice.w))));
}

// From a step in space to one in a kernel's cells.
vec3 loom_inKernelCells(LoomKernel kernel, vec3 move) {
    return move * kernel.scale + vec3(kernel.shear * move.y, 0.0f, 0.0f);
}

// A complex weight, with parts of variance 2^62 / 3.
vec2 loom_impulse(uint words) {
    uint hash = loom_cornerHash(words);
    return vec2(float(int(hash)), float(int(hash << 10u)));
}

// The weighted sum of one row of impulses, and its slope along the row.
vec4 loom_impulseRow(LoomKernel kernel, uint layer, float column, float row, LoomEnvelope taps, float sinc) {
    vec4 columns = column + vec4(0.0f, 1.0f, 2.0f, 3.0f);
    if (kernel.repeat.x > 0.0f) {
        float periods = floor((row + 0.5f) / kernel.repeat.y);
        row -= periods * kernel.repeat.y;
        columns -= periods * kernel.repeat.z;
        columns -= kernel.repeat.x * floor((columns + 0.5f) / kernel.repeat.x);
    }
    uvec4 words = (uvec4(ivec4(columns)) * 0x8DA6B343u) ^ (uint(int(row)) * 0xD8163841u + layer);
    vec2 a = loom_impulse(words.x);
    vec2 b = loom_impulse(words.y);
    vec2 c = loom_impulse(words.z);
    vec2 d = sinc > 0.5f ? loom_impulse(words.w) : vec2(0.0f);
    return vec4(a * taps.weight.x + b * taps.weight.y + c * taps.weight.z + d * taps.weight.w,
                a * taps.slope.x + b * taps.slope.y + c * taps.slope.z + d * taps.slope.w);
}

// The complex amplitude of a kernel's wave in one layer of its lattice. Each part is (gradient in cells, value).
LoomWaves loom_impulseLayer(LoomKernel kernel, vec3 cell, float layer, float sinc) {
    vec3 first = floor(cell);
    LoomEnvelope across = loom_kernelTaps(cell.x - first.x, sinc);
    LoomEnvelope up = loom_kernelTaps(cell.y - first.y, sinc);
    uint word = kernel.word + uint(int(layer)) * 0xCB1AB31Fu;
    mat4 rows = mat4(loom_impulseRow(kernel, word, first.x, first.y, across, sinc),
                     loom_impulseRow(kernel, word, first.x, first.y + 1.0f, across, sinc),
                     loom_impulseRow(kernel, word, first.x, first.y + 2.0f, across, sinc),
                     sinc > 0.5f ? loom_impulseRow(kernel, word, first.x, first.y + 3.0f, across, sinc) : vec4(0.0f));
    vec4 sum = rows * up.weight;
    vec4 rise = rows * up.slope;
    return LoomWaves(vec4(sum.z, rise.x, 0.0f, sum.x), vec4(sum.w, rise.y, 0.0f, sum.y));
}

// Two layers are blended by a cosine and a sine, which keeps the variance level between them.
LoomWaves loom_kernelAmplitude(LoomKernel kernel, vec3 p, float sinc, float depth) {
    vec3 shift = vec3(uvec3(kernel.word, kernel.word >> 10u, kernel.word >> 20u) & 1023u) / 1024.0f;
    vec3 cell = loom_inKernelCells(kernel, p) + shift;
    if (depth < 0.5f)
        return loom_impulseLayer(kernel, cell, 0.0f, sinc);
    float layer = floor(cell.z);
    float t = cell.z - layer;
    LoomWaves low = loom_impulseLayer(kernel, cell, layer, sinc);
    LoomWaves high = loom_impulseLayer(kernel, cell, layer + 1.0f, sinc);
    vec2 share = loom_circle(0.25f * t * t * (3.0f - 2.0f * t));
    vec2 rate = vec2(-share.y, share.x) * (9.424778f * t * (1.0f - t));
    vec4 z = vec4(0.0f, 0.0f, 1.0f, 0.0f);
    return LoomWaves(low.real * share.x + high.real * share.y + z * (low.real.w * rate.x + high.real.w * rate.y),
                     low.imaginary * share.x + high.imaginary * share.y +
                         z * (low.imaginary.w * rate.x + high.imaginary.w * rate.y));
}

// (gradient, value) of the real part of the amplitude times the wave, with variance 1.
vec4 loom_kernelWave(LoomKernel kernel, vec3 p, LoomWaves amplitude) {
    vec2 phase = loom_circle(dot(kernel.frequency, p)) * 8.0655e-10f;
    vec4 real = amplitude.real * phase.x - amplitude.imaginary * phase.y;
    float imaginary = amplitude.real.w * phase.y + amplitude.imaginary.w * phase.x;
    vec3 gradient = vec3(real) * kernel.scale + vec3(0.0f, real.x * kernel.shear, 0.0f);
    return vec4(gradient - kernel.frequency * (6.2831853f * imaginary), real.w);
}

vec4 loom_kernels(vec3 p, float key, float period, vec4 summary, float first, float sinc, float depth, float count) {
    vec4 total = vec4(0.0f);
    float index = 0.0f;
    do {
        vec4 wave = loom_row(first + 2.0f * index);
        LoomKernel kernel = loom_kernelOf(wave, loom_row(first + 2.0f * index + 1.0f), key, period, depth);
        total += loom_kernelWave(kernel, p, loom_kernelAmplitude(kernel, p, sinc, depth)) * wave.z;
    } while (++index < count);
    return loom_limited(total * sqrt(summary.x));
}

// The variance of a footprint across its width. Detail that this blurs away is gone whichever way it runs.
float loom_leastVariance(vec3 x, vec3 y, vec3 jitter) {
    vec3 a = clamp(x, -1e6f, 1e6f);
    vec3 b = clamp(y, -1e6f, 1e6f);
    vec2 axis = loom_longAxis(a, b);
    vec3 across = b * axis.x - a * axis.y;
    return dot(across, across) + min(min(jitter.x, jitter.y), 1e12f);
}

// A blurred sum of terms.
struct LoomTerms {
    vec4 sum;    // (gradient, value).
    float shown; // The fraction of the variance that the value and its slope across the pixel still have.
};

// A blur weakens each wave by its response at the kernel's centre. The response also slopes across the kernel's
// patch of the spectrum, which moves the amplitude along an imaginary step.
LoomTerms loom_kernelTerms(vec3 p, float key, float period, float first, float sinc, float depth, float count, vec3 x,
                           vec3 y, vec3 jitter) {
    vec3 a = clamp(x, -1e6f, 1e6f);
    vec3 b = clamp(y, -1e6f, 1e6f);
    vec2 axis = loom_longAxis(a, b);
    vec3 along = a * axis.x + b * axis.y;
    vec3 across = b * axis.x - a * axis.y;
    vec3 scatter = min(jitter, 1e12f);
    float least = loom_leastVariance(x, y, jitter);
    float sharpness = sinc > 0.5f ? 2.832f : 1.818f; // The variance of the amplitude's slope, in cells.
    LoomTerms total = LoomTerms(vec4(0.0f), 0.0f);
    float index = 0.0f;
    float blur = 0.0f;
    do {
        vec4 wave = loom_row(first + 2.0f * index);
        LoomKernel kernel = loom_kernelOf(wave, loom_row(first + 2.0f * index + 1.0f), key, period, depth);
        vec3 u = loom_inKernelCells(kernel, along);
        vec3 v = loom_inKernelCells(kernel, across);
        vec2 widths = sharpness * vec2(dot(u, u), dot(v, v));
        vec2 kept = 1.0f / (1.0f + widths + 0.5f * sharpness * dot(scatter, kernel.scale * kernel.scale));
        vec2 turns = 6.2831853f * vec2(dot(kernel.frequency, along), dot(kernel.frequency, across));
        vec2 left = turns * kept;
        float flattening = sqrt(kept.x * kept.y);
        float scattered = 39.478418f * flattening * dot(scatter, kernel.frequency * kernel.frequency);
        blur = min(least * wave.w, 1.0f);
        float gain = wave.z * loom_easeOut(blur) * flattening * exp(-0.5f * min(dot(turns, left) + scattered, 60.0f));

        LoomWaves amplitude = loom_kernelAmplitude(kernel, p, sinc, depth);
        vec3 move = u * left.x + v * left.y;
        amplitude.real.w -= dot(move, vec3(amplitude.imaginary));
        amplitude.imaginary.w += dot(move, vec3(amplitude.real));
        total.sum += loom_kernelWave(kernel, p, amplitude) * vec4(vec3(gain * flattening), gain);

        float inMean = 1.0f + sharpness * dot(move, move);
        float inSlope = flattening * flattening * (inMean * dot(turns, turns) + widths.x + widths.y);
        total.shown += min(gain * gain * (inMean + inSlope), wave.z * wave.z);
    } while (++index < count && blur < 1.0f);
    return total;
}

vec4 loom_kernelsBlurred(vec3 p, float key, float period, vec4 summary, float first, float sinc, float depth,
                         float count, vec3 x, vec3 y, vec3 jitter) {
    LoomTerms terms = loom_kernelTerms(p, key, period, first, sinc, depth, count, x, y, jitter);
    vec4 noise = loom_limited(terms.sum * sqrt(summary.x));
    return vec4(noise.x, noise.y, depth > 0.5f ? noise.z : summary.x * max(0.9999f - terms.shown, 0.0f), noise.w);
}

vec4 loom_kernelsAcross(vec3 p, float key, float period, vec4 summary, float first, float sinc, float depth,
                        float count, vec3 x, vec3 y, vec3 jitter) {
    LoomTerms terms = loom_kernelTerms(p, key, period, first, sinc, depth, count, x, y, jitter);
    vec4 noise = loom_limited(terms.sum * sqrt(summary.x));
    return vec4(dot(vec3(noise), x), dot(vec3(noise), y), summary.x * max(0.9999f - terms.shown, 0.0f), noise.w);
}

// A cosine's row is (frequency along x, along y, amplitude, phase in turns). The rows run from coarse to fine.
vec4 loom_cosineRow(float row, float period) {
    vec4 wave = loom_row(row);
    return period > 0.0f ? vec4(floor(vec2(wave) * period + 0.5f) / period, wave.z, wave.w) : wave;
}

vec4 loom_cosineAt(vec4 wave, vec3 p) {
    vec2 phase = loom_circle(dot(vec2(wave), vec2(p)) + wave.w) * wave.z;
    return vec4(vec2(wave) * (-6.2831853f * phase.y), 0.0f, phase.x);
}

vec4 loom_cosines(vec3 p, float key, float period, vec4 summary, float first, float count) {
    vec4 total = vec4(0.0f);
    float index = 0.0f;
    do {
        total += loom_cosineAt(loom_cosineRow(first + index, period), p);
    } while (++index < count);
    return total;
}

// The blur of a cosine is exact. The loop ends where less than a thousandth of one is left.
vec4 loom_cosinesBlurred(vec3 p, float key, float period, vec4 summary, float first, float count, vec3 x, vec3 y,
                         vec3 jitter) {
    float least = loom_leastVariance(x, y, jitter);
    vec4 total = vec4(0.0f);
    float shown = 0.0f;
    float index = 0.0f;
    float blur = 0.0f;
    do {
        vec4 wave = loom_cosineRow(first + index, period);
        vec2 frequency = vec2(wave);
        vec2 turns = clamp(6.2831853f * vec2(dot(frequency, vec2(x)), dot(frequency, vec2(y))), -9.0f, 9.0f);
        float gain = exp(-0.5f * dot(turns, turns) - min(19.739209f * dot(vec2(jitter), frequency * frequency), 30.0f));
        total += loom_cosineAt(wave, p) * gain;
        shown += 0.5f * wave.z * wave.z * gain * gain * (1.0f + dot(turns, turns));
        blur = 2.86f * least * dot(frequency, frequency);
    } while (++index < count && blur < 1.0f);
    return vec4(total.x, total.y, max(0.9999f * summary.x - shown, 0.0f), total.w);
}
