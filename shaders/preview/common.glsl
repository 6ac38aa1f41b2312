// The camera and the levels, for every view. A pixel counts from the image's middle, with y up.

uniform ivec2 previewSize;
uniform float previewTime;
uniform float previewFootprint; // 1 to filter, 0 to take point samples.
uniform bool previewWraps;
uniform float previewBlack;
uniform float previewContrast;

// The camera. previewRight and previewUp are one pixel long.
uniform vec3 previewEye;
uniform vec3 previewForward;
uniform vec3 previewRight;
uniform vec3 previewUp;

const float previewPi = 3.14159265;

// Not of unit length: it changes by exactly previewRight and previewUp from pixel to pixel.
vec3 previewRay(vec2 pixel) {
    return previewForward + pixel.x * previewRight + pixel.y * previewUp;
}

// A direction given in the camera's own axes, so that the lights travel with it.
vec3 previewFromCamera(vec3 direction) {
    return normalize(mat3(normalize(previewRight), normalize(previewUp), -previewForward) * direction);
}

vec3 previewBackdrop(vec2 pixel) {
    vec2 offset = pixel / float(max(previewSize.x, previewSize.y));
    return mix(vec3(0.034, 0.038, 0.046), vec3(0.011, 0.012, 0.016), smoothstep(0.0, 0.75, length(offset)));
}

vec3 previewLevels(vec3 value) {
    return (value - previewBlack) * previewContrast;
}

// The tangent-space normal of the flat texture, mapped to [0, 1].
vec3 previewNormalMap(vec3 heightGradient) {
    return 0.5 + 0.5 * normalize(vec3(-heightGradient.xy, 1.0));
}
