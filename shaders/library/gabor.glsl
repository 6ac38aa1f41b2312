#pragma once

#include "shaders/library/impulses.glsl"

// Gabor noise (Lagae et al. 2009), with the envelopes of Gilet et al. 2012, and its phasor (Tricard et al. 2019).
// A kernel is an envelope times a wave of random phase. Its settings are:
//   wave:     frequency in cycles per cell, then angle, tilt and spread in degrees;
//   envelope: the Gaussian's exponent, 1 if there is a sinc, 1 / variance of the Gaussian that is as steep, and the
//             mean square over a cell;
//   stretch:  its length along the stripes over its width across them.

// (cos, sin) of an angle in turns, to within 0.0003: cheaper than the built-in pair, and alike on every driver.
vec2 loom_circle(float turns) {
    float t = turns - floor(turns + 0.5f);
    float q = t * t;
    return vec2(1.0f + q * (-19.7326f + q * (64.687716f + q * (-82.437073f + q * 45.631254f))),
                t * (0.25f - q) * (25.112262f + q * (-63.837258f + q * 55.538244f)));
}

// A kernel in its own space, where it fills the unit ball and its waves run along x.
struct LoomGabor {
    mat3 frame;     // From cells to that space.
    vec3 frequency; // Scales a direction to a wave in that space.
    float spread;   // In turns.
    float cap;      // 1 - cos of it.
    vec4 envelope;
    float depth;
    float energy; // The mean square over a cell.
};

LoomGabor loom_gaborKernel(vec4 wave, vec4 envelope, float stretch, float depth) {
    vec2 angle = loom_circle(wave.y / 360.0f);
    vec2 tilt = loom_circle(depth * wave.z / 360.0f);
    float ratio = clamp(stretch, 0.125f, 8.0f);
    float across = 2.0f * max(ratio, 1.0f);
    float along = across / ratio;
    mat3 axes = mat3(vec3(angle * tilt.x, tilt.y) * across, vec3(-angle.y, angle.x, 0.0f) * along,
                     vec3(-angle * tilt.y, tilt.x) * (along * depth));
    float spread = clamp(wave.w, 0.0f, 90.0f) / 360.0f;
    return LoomGabor(transpose(axes), wave.x / vec3(across, along, along), spread, 1.0f - loom_circle(spread).x,
                     envelope, depth, 2.0f * envelope.w / (across * along * mix(1.0f, 0.5f * along, depth)));
}

// One impulse's wave, from two numbers between -0.5 and 0.5: evenly over an arc, or in space over a cap.
vec3 loom_gaborWave(LoomGabor kernel, vec2 random) {
    if (kernel.depth < 0.5f)
        return vec3(loom_circle(2.0f * kernel.spread * random.x), 0.0f) * kernel.frequency;
    float fall = (random.x + 0.5f) * kernel.cap;
    return vec3(1.0f - fall, loom_circle(random.y) * sqrt(max(fall * (2.0f - fall), 0.0f))) * kernel.frequency;
}

// (gradient, value) of the product of sinc(2x) along each axis, from a polynomial that holds out to the second zero.
// Each axis is widened by the root of `kept`.
vec4 loom_sincBox(vec3 x, vec3 kept) {
    vec3 q = min(x * x * kept, 1.0f);
    vec3 sinc = 1.0f + q * (-6.478833f + q * (12.074645f + q * (-9.317727f + q * 2.721915f)));
    vec3 slope = x * kept * (-12.957666f + q * (48.29858f + q * (-55.906362f + q * 21.77532f)));
    return vec4(slope * vec3(sinc.y * sinc.z, sinc.x * sinc.z, sinc.x * sinc.y), sinc.x * sinc.y * sinc.z);
}

// The product of two functions that are each (gradient, value).
vec4 loom_product(vec4 a, vec4 b) {
    return a * b.w + vec4(vec3(b) * a.w, 0.0f);
}

// (gradient, value) of the envelope, times exp(-damping). A window brings it smoothly to zero at the ball's surface.
vec4 loom_gaborEnvelope(vec3 x, vec4 envelope, mat3 kept, float damping) {
    float q = min(dot(x, x), 1.0f);
    float window = 1.0f - (q * q) * (q * q);
    vec3 pull = kept * x * envelope.x;
    float bell = exp(-dot(x, pull) - damping) * window;
    vec4 shape = vec4(x * (-16.0f * q * q * q) - 2.0f * window * pull, window) * bell;
    return envelope.y > 0.5f ? loom_product(shape, loom_sincBox(x, vec3(kept[0].x, kept[1].y, kept[2].z))) : shape;
}

// The exponent by which a blur weakens a wave, given what it has left of its frequency. The factor is 2 pi^2.
float loom_gaborDamping(LoomGabor kernel, vec3 wave, vec3 left) {
    return 19.739209f / kernel.envelope.z * dot(wave, wave - left);
}

// A complex field, as (gradient, value) twice.
struct LoomWaves {
    vec4 real;
    vec4 imaginary;
};

// A blurred Gabor kernel is a wider one, with a weaker wave of lower frequency. That is exact for the Gaussian.
LoomWaves loom_gaborSum(vec3 p, float key, float period, LoomGabor kernel, float impulses, mat3 kept) {
    vec4 real = vec4(0.0f);
    vec4 imaginary = vec4(0.0f);
    int corner = 0;
    do {
        vec3 cell = loom_nearCell(p, corner, kernel.depth);
        uint cellWord = loom_cellWord(cell, key, period);
        float index = 0.0f;
        do {
            uint word = loom_impulseWord(cellWord, index);
            vec4 impulse = loom_draw(word);
            vec3 x = kernel.frame * (p - cell - 0.5f - vec3(impulse));
            vec3 wave = loom_gaborWave(kernel, vec2(loom_drawAgain(word)));
            vec3 left = kept * wave;
            vec4 envelope = loom_gaborEnvelope(x, kernel.envelope, kept, loom_gaborDamping(kernel, wave, left));
            vec2 phase = loom_circle(dot(left, x) + impulse.w);
            vec4 turning = vec4(left * (6.2831853f * envelope.w), 0.0f);
            real += envelope * phase.x - turning * phase.y;
            imaginary += envelope * phase.y + turning * phase.x;
        } while (++index < impulses);
    } while (float(++corner) < loom_nearCellCount(kernel.depth));
    float gain = loom_impulseGain(kernel.energy * impulses);
    return LoomWaves(vec4(vec3(real) * kernel.frame, real.w) * gain,
                     vec4(vec3(imaginary) * kernel.frame, imaginary.w) * gain);
}

// One over the envelope's variance along each axis, in cells.
vec3 loom_gaborSharpness(LoomGabor kernel) {
    mat3 frame = kernel.frame;
    return vec3(dot(frame[0], frame[0]), dot(frame[1], frame[1]), dot(frame[2], frame[2])) * kernel.envelope.z;
}

LoomKernelBlur loom_gaborBlur(LoomGabor kernel, vec3 x, vec3 y, vec3 jitter) {
    mat3 frame = kernel.frame * sqrt(kernel.envelope.z);
    float even = dot(jitter, loom_gaborSharpness(kernel)) / (2.0f + kernel.depth);
    return loom_kernelBlur(frame * x, frame * y, even, kernel.depth);
}

vec4 loom_gabor(vec3 p, float key, float period, vec4 wave, vec4 envelope, float stretch, float depth, float impulses) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    return loom_limited(loom_gaborSum(p, key, period, kernel, impulses, mat3(1.0f)).real);
}

vec4 loom_gaborBlurred(vec3 p, float key, float period, vec4 wave, vec4 envelope, float stretch, float depth,
                       float impulses, vec3 x, vec3 y, vec3 jitter) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    LoomKernelBlur by = loom_gaborBlur(kernel, x, y, jitter);
    return loom_limited(loom_gaborSum(p, key, period, kernel, impulses, by.kept).real * by.gain);
}

// (variance, variance of the slope along an axis, highest frequency).
vec3 loom_gaborEnergy(vec4 wave, vec4 envelope, float stretch, float depth, float impulses) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    float gain = loom_impulseGain(kernel.energy * impulses);
    float variance = kernel.energy * impulses * gain * gain;
    float ofEnvelope = 0.5f * dot(loom_gaborSharpness(kernel), vec3(1.0f)) / (2.0f + depth);
    float ofWaves = 39.478418f * wave.x * wave.x / (2.0f + depth);
    return vec3(variance, variance * (ofEnvelope + ofWaves), abs(wave.x) + 0.46f * sqrt(ofEnvelope));
}

// The fractions of the variance that the blurred value and its slope across the pixel show, and the blur. All are
// averages over the waves' directions: stripes that run along a long footprint outlast the others.
vec3 loom_gaborKept(vec4 wave, vec4 envelope, float stretch, float depth, vec3 x, vec3 y, vec3 jitter) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    LoomKernelBlur by = loom_gaborBlur(kernel, x, y, jitter);
    float evenTurns = dot(jitter, vec3(wave.x * wave.x)) / (2.0f + depth);
    vec3 total = vec3(0.0f);
    float index = 0.0f;
    do {
        vec3 own = loom_gaborWave(kernel, vec2((index - 5.5f) / 12.0f, 0.618034f * index));
        vec3 left = by.kept * own;
        float kept = by.gain * exp(-2.0f * loom_gaborDamping(kernel, own, left));
        float sloped = 0.5f * by.widening + 39.478418f / envelope.z * dot(left, own - left);
        vec2 turns = vec2(dot(own, kernel.frame * x), dot(own, kernel.frame * y));
        total += vec3(kept, kept * sloped, 1.0f / (by.blur + 3.9f * (dot(turns, turns) + evenTurns) + 1e-20f));
    } while (++index < 12.0f);
    return vec3(vec2(total) / 12.0f, 12.0f / max(total.z, 1e-20f));
}

// The cosine of a complex field's angle. It fades out where the field is not much longer than the root of `least`.
vec4 loom_cosineOf(LoomWaves waves, float least) {
    float scale = inversesqrt(waves.real.w * waves.real.w + waves.imaginary.w * waves.imaginary.w + least);
    vec4 real = waves.real * scale;
    vec4 imaginary = waves.imaginary * scale;
    return real - vec4((vec3(real) * real.w + vec3(imaginary) * imaginary.w) * real.w, 0.0f);
}

vec4 loom_phasor(vec3 p, float key, float period, vec4 wave, vec4 envelope, float stretch, float depth, float impulses) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    return loom_cosineOf(loom_gaborSum(p, key, period, kernel, impulses, mat3(1.0f)), 1e-4f);
}

// The angle of the blurred field, weakened as the waves are. Where the field is short, it turns within the pixel.
vec4 loom_phasorBlurred(vec3 p, float key, float period, vec4 wave, vec4 envelope, float stretch, float depth,
                        float impulses, vec3 x, vec3 y, vec3 jitter) {
    LoomGabor kernel = loom_gaborKernel(wave, envelope, stretch, depth);
    LoomKernelBlur by = loom_gaborBlur(kernel, x, y, jitter);
    float kept = loom_gaborKept(wave, envelope, stretch, depth, x, y, jitter).x;
    float least = (1e-4f + 0.05f * (1.0f - by.gain)) * kept / (by.gain * by.gain + 1e-20f) + 1e-20f;
    return loom_cosineOf(loom_gaborSum(p, key, period, kernel, impulses, by.kept), least) * sqrt(kept);
}

vec3 loom_phasorEnergy(vec4 wave, vec4 envelope, float stretch, float depth, float impulses) {
    vec3 energy = loom_gaborEnergy(wave, envelope, stretch, depth, impulses);
    return vec3(0.5f, 0.5f * energy.y / energy.x, energy.z);
}
