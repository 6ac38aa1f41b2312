
vec3 previewShade(vec2 pixel) {
    return PREVIEW_CHANNEL(previewMaterial(previewRay(pixel), previewRight, previewUp));
}
