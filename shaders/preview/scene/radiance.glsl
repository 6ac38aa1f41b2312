
// The light that a material sends to the eye.

uniform bool sceneSolid;
uniform float sceneBump;

vec3 bumped(vec3 outward, vec4 tangent, vec3 gradient) {
    vec3 slope = sceneSolid ? gradient : gradient.x * tangent.xyz + gradient.y * sign(tangent.w) * cross(outward, tangent.xyz);
    return normalize(outward - sceneBump * (slope - outward * dot(slope, outward)));
}

// How much of the surroundings a rough surface mirrors: x times its colour head on, plus y (the fit of Karis 2014).
vec2 reflectedFraction(float roughness, float seen) {
    vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float grazing = min(fit.x * fit.x, exp2(-9.28 * seen)) * fit.x + fit.y;
    return max(vec2(-1.04, 1.04) * grazing + fit.zw, 0.0);
}

// GGX with Schlick's Fresnel and Hammon's approximation of Smith's visibility, times the cosine and pi.
vec3 highlight(vec3 light, vec3 normal, vec3 toEye, vec3 specular, float alpha) {
    vec3 halfway = normalize(light + toEye + 1e-6);
    float lit = max(dot(normal, light), 0.0);
    float seen = max(dot(normal, toEye), 0.02);
    float aligned = max(dot(normal, halfway), 0.0);
    float lobe = alpha / (aligned * aligned * (alpha * alpha - 1.0) + 1.0);
    float visibility = 0.5 / mix(2.0 * lit * seen, lit + seen, min(alpha, 1.0));
    float grazing = clamp(1.0 - dot(halfway, toEye), 0.0, 1.0);
    return lit * lobe * lobe * visibility * mix(specular, vec3(1.0), grazing * grazing * grazing * grazing * grazing);
}

// Directions are in the environment's space. `curving` is how far the surface turns within the pixel.
vec3 radiance(LoomMaterial m, vec3 outward, vec3 normal, vec3 toEye, float mainLightWeight, float curving) {
    float roughness = clamp(m.roughness, 0.0, 1.0);
    float metallic = clamp(m.metallic, 0.0, 1.0);
    float occlusion = clamp(m.occlusion, 0.0, 1.0);
    vec3 base = clamp(m.baseColor, 0.0, 1.0);
    vec3 specular = mix(vec3(0.04), base, metallic);
    float alpha = max(roughness * roughness, curving);
    float blur = 2.0 * alpha;

    vec2 fraction = reflectedFraction(roughness, clamp(dot(normal, toEye), 0.0, 1.0));
    // Light that bounces between facets comes out too, so a rough metal is no darker than a smooth one.
    vec3 bounces = 1.0 + specular * (1.0 / (fraction.x + fraction.y) - 1.0);
    vec3 mirrored = specular * fraction.x + fraction.y;
    vec3 diffuse = base * (1.0 - metallic) * (1.0 - mirrored);
    vec3 reflection = reflect(-toEye, normal);
    // A bump cannot mirror what lies behind its own surface.
    float open = clamp(1.0 + 1.5 * dot(reflection, outward), 0.2, 1.0);

    vec3 lobeAxis = normalize(mix(reflection, normal, 0.8 * alpha) + 1e-6);
    vec3 light = occlusion * (diffuse * domeColor(normal, 1.0) + open * mirrored * bounces * domeColor(lobeAxis, blur));
    for (int i = 0; i < 4; i++) {
        Lamp lamp = lamps[i];
        float size = 0.5 * (lamp.halfSize.x + lamp.halfSize.y);
        // A smooth surface shows the lamp's shape. On a rough one it is a point, with a lobe widened by its size.
        vec3 gloss = mix(mirrored * lampImage(lamp, reflection, blur),
                         highlight(lamp.direction, normal, toEye, specular, length(vec2(alpha, 0.42 * size))),
                         smoothstep(0.1, 0.9, blur / size));
        // A large lamp reaches a little way round the surface.
        float facing = dot(normal, lamp.direction);
        float wrapped = 0.5 * (facing + sqrt(facing * facing + 0.15 * size * size));
        // The ground faces all lamps at once, and at full strength the lesser ones would iron out its relief.
        float strength = i == 0 ? mainLightWeight : (sceneIsGround ? 0.35 : 1.0);
        float reach = strength * smoothstep(-0.25 - size, 0.05, dot(outward, lamp.direction));
        light += lamp.color * (reach * mix(occlusion, 1.0, 0.3)) * (diffuse * wrapped + gloss * bounces);
    }
    return light + max(m.emission, 0.0);
}

// Of the point that lies `depth` along a ray of the camera. Directions are in the scene's space.
vec3 seenLight(LoomMaterial m, vec3 outward, vec4 tangent, vec3 ray, float depth, float mainLightWeight) {
    vec3 normal = bumped(outward, tangent, m.heightGradient);
    return radiance(m, toEnvironment * outward, toEnvironment * normal, toEnvironment * -normalize(ray), mainLightWeight,
                    min(2.0 * depth * length(previewUp), 0.05) + 1e-3);
}

// How much of what lies behind a point it hides. The ground fades into the backdrop before it ends.
float coverOf(LoomMaterial m, vec3 position) {
    float haze = sceneIsGround ? exp(-pow(max(length(position) - 2.0, 1e-6) / (openAir ? 70.0 : 10.0), 1.6)) : 1.0;
    return haze * (sceneLit ? clamp(m.opacity, 0.0, 1.0) : 1.0);
}
