
const vec3 previewCenter = vec3(0.5);
const float previewRadius = 0.5;

// A studio with a bright ceiling and a dark floor, as a surface of this roughness mirrors it.
vec3 previewSurroundings(vec3 direction, float roughness) {
    float blur = 0.04 + 1.2 * roughness * roughness;
    vec3 above = mix(vec3(0.34, 0.35, 0.38), vec3(0.46, 0.5, 0.58), max(direction.y, 0.0));
    return mix(vec3(0.07, 0.062, 0.055), above, smoothstep(-blur, blur, direction.y));
}

// One distant light: Lambert, plus GGX with Schlick's Fresnel and Hammon's approximation of Smith's visibility.
vec3 previewLight(vec3 light, vec3 normal, vec3 toEye, vec3 diffuse, vec3 specular, float roughness) {
    vec3 halfway = normalize(light + toEye);
    float lit = max(dot(normal, light), 0.0);
    float seen = max(dot(normal, toEye), 1e-3);
    float aligned = max(dot(normal, halfway), 0.0);
    float alpha = max(roughness * roughness, 0.02); // The light's own size keeps a mirror's highlight finite.
    float lobe = alpha / (aligned * aligned * (alpha * alpha - 1.0) + 1.0);
    float visibility = 0.5 / mix(2.0 * lit * seen, lit + seen, alpha);
    vec3 fresnel = mix(specular, vec3(1.0), pow(clamp(1.0 - dot(halfway, toEye), 1e-6, 1.0), 5.0));
    return lit * (diffuse + lobe * lobe * visibility * fresnel);
}

vec3 previewLighting(LoomMaterial m, vec3 outward, vec3 toEye) {
    vec3 normal = normalize(outward - (m.heightGradient - outward * dot(m.heightGradient, outward)));
    float roughness = clamp(m.roughness, 0.0, 1.0);
    float metallic = clamp(m.metallic, 0.0, 1.0);
    vec3 color = clamp(m.baseColor, 0.0, 1.0);
    vec3 diffuse = color * (1.0 - metallic);
    vec3 specular = mix(vec3(0.04), color, metallic);

    float grazing = pow(clamp(1.0 - dot(normal, toEye), 1e-6, 1.0), 5.0);
    vec3 mirrored = mix(specular, max(vec3(1.0 - roughness), specular), grazing);
    vec3 ambient = diffuse * previewSurroundings(normal, 1.0) +
                   mirrored * previewSurroundings(reflect(-toEye, normal), roughness);

    // The ball's own shadow keeps bumps on its far side dark.
    vec3 key = previewFromCamera(vec3(-0.55, 0.6, 0.6));
    vec3 rim = previewFromCamera(vec3(0.9, 0.15, -0.3));
    vec3 direct = vec3(0.8, 0.75, 0.68) * smoothstep(-0.15, 0.05, dot(outward, key)) *
                  previewLight(key, normal, toEye, diffuse, specular, roughness);
    direct += vec3(0.22, 0.27, 0.36) * smoothstep(-0.15, 0.05, dot(outward, rim)) *
              previewLight(rim, normal, toEye, diffuse, specular, roughness);
    return ambient * clamp(m.occlusion, 0.0, 1.0) + direct + m.emission;
}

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
    if (!PREVIEW_LIT)
        return mix(backdrop, PREVIEW_CHANNEL(m), coverage);
    return mix(backdrop, previewLighting(m, outward, -normalize(ray)), coverage * clamp(m.opacity, 0.0, 1.0));
}
