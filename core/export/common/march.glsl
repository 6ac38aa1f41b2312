
// The light at a point of the volume. Its way there is sampled in ever longer steps, each blurred to its own length.
vec3 loom_lightInVolume(vec3 p, float density, vec3 toLight, vec3 across, float time) {
    float reached = 0.024;
    float depth = 0.7 * reached * density;
    for (float stride = 0.032; stride < 0.3; stride *= 1.9) {
        vec3 q = p + (reached + 0.5 * stride) * toLight;
        LoomMaterial m = loom_material(q, across * stride, toLight * stride, time);
        depth += all(lessThan(abs(q - 0.5), vec3(0.5))) ? stride * max(m.density, 0.0) : 0.0;
        reached += stride;
    }
    float sun = 0.8 * exp(-32.0 * depth) + 0.2 * exp(-6.0 * depth);
    return vec3(1.35, 1.22, 1.05) * sun + vec3(0.075, 0.095, 0.135) * (0.3 + p.y);
}

// The colour and the opacity of the unit cube along a ray, whose unit direction changes by dx and dy across a pixel.
vec4 loom_marchedVolume(vec3 eye, vec3 direction, vec3 dx, vec3 dy, vec3 toLight, float time) {
    // Hosts differ on which way the screen's y runs, so the light says which is up.
    vec3 spread = dot(dy, toLight) < 0.0 ? dx - dy : dx + dy;
    float stride = @STRIDE@;
    vec3 reciprocal = 1.0 / mix(direction, vec3(1e-6), lessThan(abs(direction), vec3(1e-6)));
    vec3 entries = min(-eye * reciprocal, (1.0 - eye) * reciprocal);
    vec3 exits = entries + abs(reciprocal);
    float entering = max(max(entries.x, entries.y), max(entries.z, 0.0));
    float leaving = min(min(exits.x, exits.y), min(exits.z, entering + 1.74));

    vec3 scattered = vec3(0.0);
    vec3 emitted = vec3(0.0);
    vec2 met = vec2(0.0); // Depth and density, weighted by the light that each sample stops.
    float through = 1.0;
    for (float gone = 0.5 * stride; gone < leaving - entering && through > 0.01; gone += stride) {
        float t = entering + gone;
        LoomMaterial m = loom_material(eye + t * direction, spread * t, direction * stride, time);
        float stopped = through * (1.0 - exp(-40.0 * stride * max(m.density, 0.0)));
        scattered += stopped * m.baseColor;
        emitted += stopped * m.emission;
        met += stopped * vec2(t, m.density);
        through -= stopped;
    }
    float opacity = 1.0 - through;
    if (opacity < 1e-4) {
        return vec4(0.0);
    }
    vec3 across = normalize(cross(toLight, direction) + 1e-6);
    vec3 light = loom_lightInVolume(eye + met.x / opacity * direction, met.y / opacity, toLight, across, time);
    return vec4((scattered * light + emitted) / opacity, opacity);
}
