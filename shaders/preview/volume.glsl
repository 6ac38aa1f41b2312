
const float previewStep = 0.01;
const float previewExtinction = 40.0; // For each unit of length, at a density of 1.

vec3 previewShade(vec2 pixel) {
    vec3 ray = previewRay(pixel);
    float stretch = length(ray);
    vec3 direction = ray / stretch;

    // Where the ray enters and leaves the unit cube.
    vec3 reciprocal = 1.0 / mix(direction, vec3(1e-6), lessThan(abs(direction), vec3(1e-6)));
    vec3 low = -previewEye * reciprocal;
    vec3 high = low + reciprocal;
    vec3 entries = min(low, high);
    vec3 exits = max(low, high);
    float near = max(max(entries.x, entries.y), max(entries.z, 0.0));
    float far = min(min(exits.x, exits.y), exits.z);

    vec3 light = vec3(0.0);
    float through = 1.0;
    for (float t = near + 0.5 * previewStep; t < far && through > 0.01; t += previewStep) {
        vec3 p = previewEye + t * direction;
        LoomMaterial m = previewMaterial(p, previewRight * (t / stretch), previewUp * (t / stretch));
        float absorbed = 1.0 - exp(-previewExtinction * previewStep * max(m.density, 0.0));
        light += through * absorbed * (m.baseColor * mix(0.15, 1.0, p.y) + m.emission);
        through *= 1.0 - absorbed;
    }
    return light + through * previewBackdrop(pixel);
}
