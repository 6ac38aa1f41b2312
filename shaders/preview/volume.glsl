
uniform float previewStep;
uniform float previewOpaque; // A ray ends once it lets no more than this through.
uniform usampler3D previewClearance; // For each cell of the cube, how many cells away the nearest with density may be.

const float previewExtinction = 40.0; // For each unit of length, at a density of 1.
const int previewShadowSteps = 6;

// Moves on by whole steps until there may be density, so that the samples that count are those of a plain march.
float previewSkip(float t, float far, vec3 direction) {
    float side = float(textureSize(previewClearance, 0).x);
    vec3 perCell = 1.0 / (max(abs(direction), 1e-6) * side * previewStep);
    for (;;) {
        vec3 inGrid = clamp(previewEye + t * direction, 0.0, 0.9999) * side;
        float clearance = float(texelFetch(previewClearance, ivec3(inGrid), 0).r);
        vec3 steps = (mix(fract(inGrid), 1.0 - fract(inGrid), step(0.0, direction)) + clearance - 1.0) * perCell;
        t += clearance > 0.0 ? max(ceil(min(min(steps.x, steps.y), steps.z)), 1.0) * previewStep : 0.0;
        if (clearance == 0.0 || t >= far)
            return t;
    }
}

// The light at a point. Its way there is sampled in ever longer steps, each blurred to its own length.
vec3 previewLightAt(vec3 p) {
    vec3 toLight = previewFromCamera(vec3(-0.62, 0.7, 0.35));
    vec3 across = normalize(cross(toLight, previewForward));
    float depth = 0.0;
    float reached = 0.0;
    float stride = 0.012;
    for (int i = 0; i < previewShadowSteps; i++) {
        vec3 q = p + (reached + 0.5 * stride) * toLight;
        float density = previewMaterial(q, across * (0.5 * stride), toLight * (0.5 * stride)).density;
        depth += all(lessThan(abs(q - 0.5), vec3(0.5))) ? previewExtinction * stride * max(density, 0.0) : 0.0;
        reached += stride;
        stride *= 1.7;
    }
    // Light that has scattered many times gets further than direct light does.
    float sun = 0.8 * exp(-0.8 * depth) + 0.2 * exp(-0.15 * depth);
    return vec3(1.35, 1.22, 1.05) * sun + vec3(0.075, 0.095, 0.135) * (0.3 + p.y);
}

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

    vec3 scattered = vec3(0.0);
    vec3 emitted = vec3(0.0);
    vec2 depthMoments = vec2(0.0);
    float through = 1.0;
    float t = near + 0.5 * previewStep;
    for (;;) {
        t = previewSkip(t, far, direction);
        if (t >= far)
            break;
        LoomMaterial m = previewMaterial(previewEye + t * direction, previewRight * (t / stretch), previewUp * (t / stretch));
        float stopped = through * (1.0 - exp(-previewExtinction * previewStep * max(m.density, 0.0)));
        scattered += stopped * m.baseColor;
        emitted += stopped * m.emission;
        depthMoments += stopped * vec2(t - near, (t - near) * (t - near));
        through -= stopped;
        t += previewStep;
        if (through <= previewOpaque || t >= far)
            break;
    }

    // Shadows are marched from two points only: one deviation before and behind the mean depth of what the ray met.
    vec3 light = vec3(0.0);
    depthMoments /= max(1.0 - through, 1e-6);
    float spread = sqrt(max(depthMoments.y - depthMoments.x * depthMoments.x, 0.0));
    for (float side = -1.0; through < 1.0; side += 2.0) {
        light += 0.5 * previewLightAt(previewEye + (near + depthMoments.x + side * spread) * direction);
        if (side > 0.0)
            break;
    }
    return scattered * light + emitted + through * previewBackdrop(pixel);
}
