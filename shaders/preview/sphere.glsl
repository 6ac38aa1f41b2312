
const vec3 previewCenter = vec3(0.5);
const float previewRadius = 0.5;

vec3 previewShade(vec2 pixel) {
    vec3 ray = previewRay(pixel);
    vec3 backdrop = previewBackdrop(pixel);
    float nearest = dot(previewCenter - previewEye, ray) / dot(ray, ray);
    float miss = distance(previewEye + nearest * ray, previewCenter);
    float pixelSize = max(nearest, 1e-6) * length(previewUp);
    float coverage = previewCoverage((previewRadius - miss) / pixelSize);
    if (coverage == 0.0 || nearest <= 0.0)
        return backdrop;

    // At the outline the footprint would be endless: shade as if a fraction of a pixel inside it.
    float halfChord = sqrt(max(previewRadius * previewRadius - miss * miss, 0.25 * previewRadius * pixelSize));
    float t = nearest - halfChord / length(ray);
    vec3 outward = normalize(previewEye + t * ray - previewCenter);
    LoomMaterial m = previewSurface(previewCenter + previewRadius * outward, outward, ray, t);
    return mix(backdrop, PREVIEW_CHANNEL(m), coverage);
}
