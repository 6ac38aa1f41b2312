
vec3 previewShade(vec2 pixel) {
    vec3 p = previewRay(pixel);
    return PREVIEW_CHANNEL(previewMaterial(previewWraps ? fract(p) : p, previewRight, previewUp));
}
