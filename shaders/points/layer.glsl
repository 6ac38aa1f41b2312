// What the passes of the point renderer share: the layer that is drawn, and the camera of preview/common.glsl.

uniform float layerScale;
uniform vec3 layerShift;
uniform float layerKey;
uniform float layerPeriod;
uniform float layerDepth;
uniform float layerSources;
uniform float layerFootprint; // The deviation of a pixel's Gaussian, in pixels.

uniform ivec2 previewSize;
uniform vec3 previewEye;
uniform vec3 previewForward;
uniform vec3 previewRight;
uniform vec3 previewUp;

uniform ivec4 pointsTile; // Its first column and row, and its size.
uniform int pointsRow;    // Where this layer starts in the target.

// From a place in the tile to the view's pixel coordinates, which count from the image's middle with y up.
vec2 pixelAt(vec2 place) {
    return (place + vec2(pointsTile.xy) - 0.5 * vec2(previewSize)) * vec2(1.0, -1.0);
}

vec3 cellOf(vec3 p) {
    return (p * layerScale + layerShift) * vec3(1.0, 1.0, layerDepth);
}
