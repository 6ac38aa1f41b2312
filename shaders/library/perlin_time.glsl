#pragma once

#include "shaders/library/limit.glsl"
#include "shaders/library/value.glsl"

// The corners that lie at one whole time, seen from `since` later. Their gradients along time make a value noise, and
// are of the size that keeps the contrast level as time passes.
vec4 loom_perlinMoment(vec3 p, float key, float period, float moment, float since, LoomBlend by) {
    float own = float(int(loom_mixedHash(loom_keyWord(key) + uint(int(moment)) * 0x165667B1u) >> 9u));
    return loom_gradientNoise3(p, own, period, by) +
           loom_blendCube(loom_cubeValues(p, own, period, 1.0f, 0.0f), by) * (1.25f * since);
}

// Gradient noise in four dimensions. Its gradient is along the three of space.
vec4 loom_perlin4Blurred(vec3 p, float key, float period, float time, float degree, vec3 variance) {
    LoomBlend by = loom_blurredBlend(p, loom_fade(degree), variance);
    float moment = floor(time);
    float since = time - moment;
    float kept = 1.0f / (1.0f + 1.5f * (variance.x + variance.y + variance.z));
    return loom_limited(mix(loom_perlinMoment(p, key, period, moment, since * kept, by),
                            loom_perlinMoment(p, key, period, moment + 1.0f, (since - 1.0f) * kept, by),
                            loom_sharpBlend(vec3(time), loom_fade(degree)).weight.x));
}

vec4 loom_perlin4(vec3 p, float key, float period, float time, float degree) {
    return loom_perlin4Blurred(p, key, period, time, degree, vec3(0.0f));
}
