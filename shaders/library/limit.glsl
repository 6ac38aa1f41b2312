#pragma once

// The deviation of the noises that are sums of many kernels. Their tails are bent to stay within four times that.
const float loom_kernelDeviation = 0.25f;

// (gradient, value) of a noise: the same up to 0.75, and levelling off smoothly to 1.
vec4 loom_limited(vec4 noise) {
    float size = min(abs(noise.w), 1.25f);
    float past = max(size - 0.75f, 0.0f);
    float bent = size - past * past;
    return vec4(vec3(noise) * (1.0f - 2.0f * past), noise.w < 0.0f ? -bent : bent);
}
