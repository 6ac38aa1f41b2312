
uniform float previewStep;
uniform float previewOpaque; // A ray ends once it lets no more than this through.
uniform float previewLeap;   // The steps that one blurred sample may clear; 1 if the shader does not filter.
uniform usampler3D previewClearance; // For each cell of the cube, how many cells away the nearest with density may be.

const float previewExtinction = 40.0; // For each unit of length, at a density of 1.
const int previewShadowSteps = 4;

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
// The first step takes the `density` that the ray met, since the point itself may lie in a gap between two puffs.
vec3 previewLightAt(vec3 p, float density) {
    vec3 toLight = previewFromCamera(vec3(-0.62, 0.7, 0.35));
    vec3 across = normalize(cross(toLight, previewForward));
    float reached = 0.024;
    float depth = 0.7 * previewExtinction * reached * density;
    float stride = 0.032;
    for (int i = 0; i < previewShadowSteps; i++) {
        vec3 q = p + (reached + 0.5 * stride) * toLight;
        density = previewMaterial(q, across * stride, toLight * stride).density;
        depth += all(lessThan(abs(q - 0.5), vec3(0.5))) ? previewExtinction * stride * max(density, 0.0) : 0.0;
        reached += stride;
        stride *= 1.9;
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
    vec2 met = vec2(0.0); // Depth and density, weighted by the light that each sample stops.
    float through = 1.0;
    float t = near + 0.5 * previewStep;
    float clearSteps = previewLeap;
    for (;;) {
        t = previewSkip(t, far, direction);
        if (t >= far)
            break;
        // In clear air one sample stands for several steps. The filter's blur reaches past both ends of that stretch,
        // so if the density is still exactly zero, the stretch is passed; if not, it is taken again step by step.
        bool leaping = previewLeap > 1.0 && clearSteps >= previewLeap;
        // What lies behind most of the smoke counts for little, and is sampled and blurred half as finely.
        float steps = leaping ? previewLeap : (through < 0.3 ? min(previewLeap, 2.0) : 1.0);
        float middle = t + 0.5 * (steps - 1.0) * previewStep;
        LoomMaterial m = previewMaterial(previewEye + middle * direction, (previewRight + previewUp) * (t / stretch),
                                         direction * (min(steps, 2.0) * previewStep));
        bool clear = m.density == 0.0;
        clearSteps = clear ? clearSteps + steps : 0.0;
        float stopped = leaping ? 0.0 : through * (1.0 - exp(-previewExtinction * steps * previewStep * max(m.density, 0.0)));
        scattered += stopped * m.baseColor;
        emitted += stopped * m.emission;
        met += stopped * vec2(middle, m.density);
        through -= stopped;
        t += leaping && !clear ? 0.0 : steps * previewStep;
        if (through <= previewOpaque || t >= far)
            break;
    }

    // One shadow ray serves, from the mean depth of what this ray met.
    vec3 light = vec3(0.0);
    if (through < 1.0)
        light = previewLightAt(previewEye + met.x / (1.0 - through) * direction, met.y / (1.0 - through));
    return scattered * light + emitted + through * previewBackdrop(pixel);
}
