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

// One copy within the texture.
struct LoomImageCopy {
    vec2 corner;
    vec2 size;
    vec4 format;
    float wrap;
    bool deviation;
};

vec3 loom_imageQuad(sampler2D image, LoomImageCopy copy, vec2 first, vec2 t) {
    vec2 a = copy.corner + loom_imageWrap(first, copy.size, copy.wrap);
    vec2 b = copy.corner + loom_imageWrap(first + 1.0f, copy.size, copy.wrap);
    vec3 low = mix(loom_imageTexel(image, a, copy.format, copy.deviation),
                   loom_imageTexel(image, vec2(b.x, a.y), copy.format, copy.deviation), t.x);
    vec3 high = mix(loom_imageTexel(image, vec2(a.x, b.y), copy.format, copy.deviation),
                    loom_imageTexel(image, b, copy.format, copy.deviation), t.x);
    return mix(low, high, t.y);
}

// A cubic B-spline, as four blends of four texels (Sigg and Hadwiger 2005).
vec3 loom_imageSpline(sampler2D image, LoomImageCopy copy, vec2 first, vec2 t) {
    vec2 s = 1.0f - t;
    vec2 upper = (1.0f + t * (3.0f + t * (3.0f - 2.0f * t))) / 6.0f;
    vec2 a = 1.0f - s * s * s / (6.0f - 6.0f * upper);
    vec2 b = t * t * t / (6.0f * upper);
    vec3 low = mix(loom_imageQuad(image, copy, first - 1.0f, a),
                   loom_imageQuad(image, copy, first + vec2(1.0f, -1.0f), vec2(b.x, a.y)), upper.x);
    vec3 high = mix(loom_imageQuad(image, copy, first + vec2(-1.0f, 1.0f), vec2(a.x, b.y)),
                    loom_imageQuad(image, copy, first + 1.0f, b), upper.x);
    return mix(low, high, upper.y);
}

// The copy that has been halved `level` times. Nearest texels fade into each other over `edge`.
vec3 loom_imageLevel(sampler2D image, vec2 uv, int level, float edge, bool deviation, vec4 format, vec4 mode) {
    ivec2 whole = ivec2(format);
    vec2 size = vec2(max(whole >> level, 1));
    int column = whole.x + (deviation ? max(whole.x >> 1, 1) : 0);
    vec2 corner = level == 0 ? vec2(0.0f) : vec2(column, whole.y - (2 * whole.y >> level) + level - 1);
    LoomImageCopy copy = LoomImageCopy(corner, size, format, mode.x, deviation);
    vec2 place = clamp(uv, -1e9f, 1e9f) * size - 0.5f;
    vec2 first = floor(place);
    vec2 t = place - first;
    if (mode.y == 1.0f)
        t = clamp((t - 0.5f) / max(edge, 1e-6f) + 0.5f, 0.0f, 1.0f);
    vec3 value = mode.y == 2.0f ? loom_imageSpline(image, copy, first, t) : loom_imageQuad(image, copy, first, t);
    return deviation && level == 0 ? vec3(0.0f) : value;
}

vec3 loom_image(sampler2D image, float u, float v, vec4 format, vec4 mode) {
    return loom_imageLevel(image, vec2(u, v), 0, 0.0f, false, format, mode);
}

// Across `nudge` to each side, which is half a texel along u or v.
vec3 loom_imageSlope(sampler2D image, float u, float v, vec4 format, vec4 mode, vec2 nudge) {
    vec3 ahead = loom_image(image, u + nudge.x, v + nudge.y, format, mode);
    return (ahead - loom_image(image, u - nudge.x, v - nudge.y, format, mode)) / (2.0f * (nudge.x + nudge.y));
}

// The variance that interpolation alone blurs a copy by, in its own texels squared.
float loom_imageSoftness(vec4 mode) {
    return mode.y == 2.0f ? 1.0f / 3.0f : 1.0f / 6.0f;
}

// Under a round blur with this variance, in texels squared: a blend of the two copies that are blurred about as much.
// A copy whose texels are s wide was made with a blur of variance (s^2 - 1) / 4.
vec3 loom_imageTap(sampler2D image, vec2 uv, float variance, bool deviation, vec4 format, vec4 mode) {
    float edge = min(sqrt(12.0f * variance), 1.0f);
    float area = 1.0f + max(variance - (mode.y == 1.0f ? 1.0f / 12.0f : 0.0f), 0.0f) / (0.25f + loom_imageSoftness(mode));
    int last = int(log2(max(format.x, format.y) + 0.5f));
    int level = int(clamp(0.5f * log2(area), 0.0f, float(last)));
    float share = clamp((area / float(1 << 2 * level) - 1.0f) / 3.0f, 0.0f, 1.0f);
    return mix(loom_imageLevel(image, uv, level, edge, deviation, format, mode),
               loom_imageLevel(image, uv, min(level + 1, last), edge, deviation, format, mode), share);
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
    float softness = loom_imageSoftness(mode);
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
        total += bell * bell * vec4(loom_imageTap(image, uv + tap * onward, across + 0.5f * slack, false, format, mode), 1.0f);
        if (tap >= last)
            break;
    }
    return vec3(total) / total.w;
}

// How much the image changes over one deviation of a pixel's axis.
vec3 loom_imageSwing(sampler2D image, vec2 uv, vec2 axis, vec4 format, vec4 mode) {
    vec2 texels = clamp(axis * vec2(format), -1e6f, 1e6f);
    float variance = 0.67f * dot(texels, texels);
    vec3 ahead = loom_imageTap(image, uv + axis, variance, false, format, mode);
    return 0.5f * (ahead - loom_imageTap(image, uv - axis, variance, false, format, mode));
}

// The variance of the image within the texels that a footprint reads.
vec3 loom_imageVariance(sampler2D image, vec2 uv, vec4 axes, vec4 format, vec4 mode) {
    return loom_imageTap(image, uv, 0.5f * (axes.z + axes.w), true, format, mode);
}
