
vec3 previewSky(vec3 ray) {
    return mix(vec3(0.62, 0.7, 0.8), vec3(0.13, 0.28, 0.6), 1.0 - exp(-6.0 * max(normalize(ray).z, 0.0)));
}

vec3 previewShade(vec2 pixel) {
    vec3 ray = previewRay(pixel);
    vec3 sky = previewSky(ray);
    float row = max(abs(previewUp.z), 1e-9);
    float coverage = previewCoverage(-ray.z / row);
    if (coverage == 0.0 || previewEye.z <= 0.0)
        return sky;

    // The horizon is infinitely far: stop a fraction of a pixel short of it.
    ray.z = min(ray.z, -0.25 * row);
    float t = -previewEye.z / ray.z;
    vec3 p = vec3(previewEye.xy + t * ray.xy, 0.0);
    return mix(sky, PREVIEW_CHANNEL(previewSurface(p, vec3(0.0, 0.0, 1.0), ray, t)), coverage);
}
