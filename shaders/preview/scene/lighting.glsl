
// The third pass of a scene. It gives a colour that is multiplied by its alpha, and weighted as one of many samples.

uniform sampler2D surfaceNormal;
uniform sampler2D surfaceTangent;
uniform sampler2D materialColor;
uniform sampler2D materialGlow;
uniform sampler2D materialSlope;
uniform sampler2D materialRelief;

uniform sampler2DShadow shadowMap;
uniform mat4 toShadow;
uniform float shadowTexel;
uniform int shadowTaps; // 0 where nothing casts a shadow.

uniform bool sceneSolid;
uniform float sceneBump;
uniform float sampleWeight;

out vec4 color;

LoomMaterial materialAt(ivec2 index) {
    vec4 base = texelFetch(materialColor, index, 0);
    vec4 glow = texelFetch(materialGlow, index, 0);
    vec4 slope = texelFetch(materialSlope, index, 0);
    vec4 relief = texelFetch(materialRelief, index, 0);
    return LoomMaterial(base.rgb, relief.z, glow.a, base.a, relief.y, glow.rgb, relief.x, slope.xyz, slope.w);
}

vec3 bumped(vec3 outward, vec4 tangent, vec3 gradient) {
    vec3 slope = sceneSolid ? gradient : gradient.x * tangent.xyz + gradient.y * sign(tangent.w) * cross(outward, tangent.xyz);
    return normalize(outward - sceneBump * (slope - outward * dot(slope, outward)));
}

// The share of the main lamp that reaches a point. The taps lie on a spiral that is wider for a larger lamp.
float unshadowed(vec3 position, vec3 outward) {
    float softness = shadowTexel * (1.5 + 12.0 * lamps[0].halfSize.y);
    vec3 place = (toShadow * vec4(position + outward * softness, 1.0)).xyz;
    vec2 arm = vec2(softness / shadowTexel / float(textureSize(shadowMap, 0).x), 0.0);
    float blocked = 0.0;
    for (int i = 0; i < shadowTaps; i++) {
        vec2 offset = arm * sqrt((float(i) + 0.5) / float(shadowTaps));
        blocked += (1.0 - textureLod(shadowMap, 0.5 + 0.5 * place + vec3(offset, 0.0), 0.0)) / float(shadowTaps);
        arm = mat2(-0.737369, 0.675490, -0.675490, -0.737369) * arm;
    }
    return 1.0 - blocked * (1.0 - smoothstep(0.85, 1.0, max(abs(place.x), abs(place.y))));
}

// How much of the surroundings a rough surface mirrors: x times its colour head on, plus y (the fit of Karis 2014).
vec2 mirroredShare(float roughness, float seen) {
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
vec3 radiance(LoomMaterial m, vec3 outward, vec3 normal, vec3 toEye, float mainShare, float curving) {
    float roughness = clamp(m.roughness, 0.0, 1.0);
    float metallic = clamp(m.metallic, 0.0, 1.0);
    float occlusion = clamp(m.occlusion, 0.0, 1.0);
    vec3 base = clamp(m.baseColor, 0.0, 1.0);
    vec3 specular = mix(vec3(0.04), base, metallic);
    float alpha = max(roughness * roughness, curving);
    float blur = 2.0 * alpha;

    vec2 share = mirroredShare(roughness, clamp(dot(normal, toEye), 0.0, 1.0));
    // Light that bounces between facets comes out too, so a rough metal is no darker than a smooth one.
    vec3 bounces = 1.0 + specular * (1.0 / (share.x + share.y) - 1.0);
    vec3 mirrored = specular * share.x + share.y;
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
        float strength = i == 0 ? mainShare : (sceneIsGround ? 0.35 : 1.0);
        float reach = strength * smoothstep(-0.25 - size, 0.05, dot(outward, lamp.direction));
        light += lamp.color * (reach * mix(occlusion, 1.0, 0.3)) * (diffuse * wrapped + gloss * bounces);
    }
    return light + max(m.emission, 0.0);
}

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
    LoomMaterial m = materialAt(index);
    vec4 surface = texelFetch(surfaceNormal, index, 0);
    vec3 outward = surface.xyz;
    vec3 ray = previewRay(scenePixel());
    float depth = 1.0 / max(surface.w, 1e-6);
    vec3 position = previewEye + depth * ray;

    vec3 normal = bumped(outward, texelFetch(surfaceTangent, index, 0), m.heightGradient);
    vec3 light = radiance(m, toEnvironment * outward, toEnvironment * normal, toEnvironment * -normalize(ray),
                          unshadowed(position, outward), min(2.0 * depth * length(previewUp), 0.05) + 1e-3);

    float alpha = sceneLit ? clamp(m.opacity, 0.0, 1.0) : 1.0;
    // The ground fades into the backdrop before its mesh ends.
    alpha *= sceneIsGround ? exp(-pow(max(length(position) - 2.0, 1e-6) / (openAir ? 70.0 : 10.0), 1.6)) : 1.0;
    vec3 shown = sceneLit ? toneMapped(light) : PREVIEW_CHANNEL(m);
    color = (any(isnan(shown)) ? vec4(0.0, 0.0, 0.0, 1.0) : vec4(shown, 1.0)) * (alpha * sampleWeight);
}
