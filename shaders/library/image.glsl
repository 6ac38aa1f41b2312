#pragma once

// An image's texture holds the image itself, and to its right two columns of ever smaller copies from the bottom up:
// first their means, then how much the image deviates within each of their texels. That is 14 rows taller than the
// image. With 16 bits a value, the low bytes follow above it in the same layout.
//
// format is (width, height, 1 for sRGB, 1 for 16 bits). mode.x is 0 to repeat, 1 to clamp and 2 to mirror, and mode.y
// is 0 for linear, 1 for nearest and 2 for cubic interpolation.

vec3 loom_imageTexel(sampler2D image, vec2 at, vec4 format, bool deviation) {
    vec3 value = vec3(texelFetch(image, ivec2(at), 0));
    if (format.w > 0.0f)
        value = (256.0f * value + vec3(texelFetch(image, ivec2(at + vec2(0.0f, format.y + 14.0f)), 0))) / 257.0f;
    if (format.z > 0.0f)
        value = mix(value / 12.92f, pow((value + 0.055f) / 1.055f, vec3(2.4f)), step(0.04045f, value));
    return deviation ? value * value : value;
}

vec2 loom_imageWrap(vec2 texel, vec2 size, float wrap) {
    vec2 period = wrap == 2.0f ? 2.0f * size : size;
    vec2 folded = texel - period * floor((texel + 0.5f) / period);
    return clamp(wrap == 1.0f ? texel : min(folded, 2.0f * size - 1.0f - folded), vec2(0.0f), size - 1.0f);
}

// A blend of four texels of the copy that has been halved `level` times. Nearest texels fade into each other over
// `edge`. A cubic B-spline is the sum of four such blends (Sigg and Hadwiger 2005), which `part` picks from 0 to 3.
vec3 loom_imageQuad(sampler2D image, vec2 uv, int level, int part, float edge, bool deviation, vec4 format, vec4 mode) {
    ivec2 whole = ivec2(format);
    vec2 size = vec2(max(whole >> level, 1));
    int column = whole.x + (deviation ? max(whole.x >> 1, 1) : 0);
    vec2 corner = level == 0 ? vec2(0.0f) : vec2(column, whole.y - (2 * whole.y >> level) + level - 1);
    vec2 place = clamp(uv, -1e9f, 1e9f) * size - 0.5f;
    vec2 first = floor(place);
    vec2 t = place - first;
    vec2 weight = vec2(deviation && level == 0 ? 0.0f : 1.0f);
    if (mode.y == 1.0f)
        t = clamp((t - 0.5f) / max(edge, 1e-6f) + 0.5f, 0.0f, 1.0f);
    if (mode.y == 2.0f && level == 0) {
        vec2 side = vec2(part & 1, part >> 1);
        vec2 near = mix(1.0f - t, t, side);
        vec2 pair = 1.0f + near * (3.0f + near * (3.0f - 2.0f * near));
        vec2 outer = near * near * near / pair;
        first += 2.0f * side - 1.0f;
        t = mix(1.0f - outer, outer, side);
        weight *= pair / 6.0f;
    }
    vec2 a = corner + loom_imageWrap(first, size, mode.x);
    vec2 b = corner + loom_imageWrap(first + 1.0f, size, mode.x);
    vec3 low = mix(loom_imageTexel(image, a, format, deviation),
                   loom_imageTexel(image, vec2(b.x, a.y), format, deviation), t.x);
    vec3 high = mix(loom_imageTexel(image, vec2(a.x, b.y), format, deviation),
                    loom_imageTexel(image, b, format, deviation), t.x);
    return mix(low, high, t.y) * (weight.x * weight.y);
}

// Under a round blur with this variance, in texels squared: a blend of the two copies that are blurred about as much.
// One whose texels are s wide has a variance of 5 (s^2 - 1) / 12 more than the image. As a loop, it is short to compile.
vec3 loom_imageTap(sampler2D image, vec2 uv, float variance, bool deviation, vec4 format, vec4 mode) {
    float edge = min(sqrt(12.0f * variance), 1.0f);
    float area = 1.0f + 2.4f * max(variance - (mode.y == 1.0f ? 1.0f / 12.0f : 0.0f), 0.0f);
    int last = int(log2(max(format.x, format.y) + 0.5f));
    int level = int(clamp(0.5f * log2(area), 0.0f, float(last)));
    float share = level < last ? clamp((area / float(1 << 2 * level) - 1.0f) / 3.0f, 0.0f, 1.0f) : 0.0f;
    int parts = mode.y == 2.0f && level == 0 ? 4 : 1;
    int quads = share > 0.0f ? parts + 1 : parts;
    vec3 total = vec3(0.0f);
    for (int part = 0;; ++part) {
        vec3 quad = loom_imageQuad(image, uv, part < parts ? level : level + 1, part, edge, deviation, format, mode);
        total += (part < parts ? 1.0f - share : share) * quad;
        if (part + 1 >= quads)
            break;
    }
    return total;
}

vec3 loom_image(sampler2D image, float u, float v, vec4 format, vec4 mode) {
    return loom_imageTap(image, vec2(u, v), 0.0f, false, format, mode);
}

// Half the change from `offset` behind to `offset` ahead, under a round blur.
vec3 loom_imageRise(sampler2D image, vec2 uv, vec2 offset, float variance, vec4 format, vec4 mode) {
    vec3 ahead = loom_imageTap(image, uv + offset, variance, false, format, mode);
    return 0.5f * (ahead - loom_imageTap(image, uv - offset, variance, false, format, mode));
}

// Across `nudge` to each side, which is half a texel along u or v.
vec3 loom_imageSlope(sampler2D image, float u, float v, vec4 format, vec4 mode, vec2 nudge) {
    return loom_imageRise(image, vec2(u, v), nudge, 0.0f, format, mode) / (nudge.x + nudge.y);
}

// A footprint's (direction, variance along it, variance across it), from its (variance in u, in v, covariance).
vec4 loom_footprintAxes(vec3 spread) {
    vec3 held = clamp(spread, -1e12f, 1e12f);
    vec2 doubled = vec2(0.5f * (held.x - held.y), held.z);
    float size = length(doubled) + 1e-18f;
    vec2 direction = doubled.x > 0.0f ? vec2(size + doubled.x, doubled.y) : vec2(doubled.y, size - doubled.x);
    float middle = 0.5f * (held.x + held.y);
    return vec4(normalize(direction), middle + size, max(middle - size, 0.0f));
}

// Under a footprint in texels: up to 17 round taps along its length, weighed by a bell that ends at zero.
vec3 loom_blurredImage(sampler2D image, vec2 uv, vec4 axes, vec4 format, vec4 mode) {
    float softness = 1.0f / 6.0f; // The variance that interpolation adds.
    float across = max(axes.w, axes.z / 46.0f - softness);
    float slack = min(axes.z - across, 0.15f * (across + softness));
    float rest = sqrt(max(axes.z - across - slack, 1e-12f));
    float stride = min(2.0f * sqrt(across + softness), 1.5f * rest);
    float reach = 2.6458f * rest / stride;
    float last = rest > 1e-3f ? min(floor(reach), 8.0f) : 0.0f;
    vec2 onward = vec2(axes) * stride / vec2(format);
    vec4 total = vec4(0.0f);
    for (float tap = -last;; tap += 1.0f) {
        float bell = 1.0f - tap * tap / (reach * reach);
        vec3 value = loom_imageTap(image, uv + tap * onward, across + 0.5f * slack, false, format, mode);
        total += bell * bell * vec4(value, 1.0f);
        if (tap >= last)
            break;
    }
    return vec3(total) / total.w;
}

// The variance of the image within the texels that a round blur reads.
vec3 loom_imageVariance(sampler2D image, vec2 uv, float variance, vec4 format, vec4 mode) {
    return loom_imageTap(image, uv, variance, true, format, mode);
}
