// Makes a quad for each source of the listed cells. Points proper are clipped by their centres and limited in size.

uniform samplerBuffer pointsCells;

flat out vec4 source; // Its position in cells, and its weight.
flat out vec3 kept;   // The diagonal of its LoomKernelBlur, which has nothing else on an upright slice.

// The lowest and the highest pixel coordinates that a kernel covers.
vec4 boundsOf(vec3 centre) {
#if POINTS_ON_SURFACE
    vec3 away = (centre - layerShift) / layerScale - previewEye;
    float radius = 0.5 / abs(layerScale);
    float depth = dot(away, previewForward);
    if (depth < 1.001 * radius)
        return vec4(-1e6, -1e6, 1e6, 1e6);
    vec2 across = vec2(dot(away, previewRight), dot(away, previewUp)) / length(previewUp);
    vec4 sides = vec4(across - radius, across + radius) / length(previewUp);
    vec4 nearest = sides / (depth - radius);
    vec4 farthest = sides / (depth + radius);
    // A view shades its outline a little way off the pixel's own ray.
    return vec4(min(nearest.xy, farthest.xy) - 1.0, max(nearest.zw, farthest.zw) + 1.0);
#else
    vec3 offset = centre - cellOf(previewForward);
    vec2 pixel = vec2(previewRight.x, previewUp.y) * layerScale;
    vec2 radius = sqrt(max(0.25 - offset.z * offset.z, 0.0)) / abs(pixel);
    return vec4(offset.xy / pixel - radius, offset.xy / pixel + radius);
#endif
}

void main() {
    int index = gl_VertexID / 6;
    int sources = int(layerSources);
    vec3 cell = texelFetch(pointsCells, index / sources).xyz;
    vec4 drawn = loom_draw(loom_sourceWord(loom_cellWord(cell, layerKey, layerPeriod), float(index % sources)));
    source = vec4((cell + 0.5 + drawn.xyz) * vec3(1.0, 1.0, layerDepth), drawn.w * loom_cubicGain(layerSources, layerDepth));
    float deviation = layerFootprint * layerScale;
    mat3 blur = loom_cubicBlur(layerDepth, previewRight * deviation, previewUp * deviation, vec3(0.0)).kept;
    kept = vec3(blur[0].x, blur[1].y, blur[2].z);

    vec4 bounds = boundsOf(source.xyz);
    int corner = gl_VertexID % 3 + gl_VertexID / 3 % 2;
    vec2 pixel = mix(bounds.xy, bounds.zw, bvec2(corner & 1, corner & 2));
    vec2 place = (pixel - pixelAt(vec2(0.0))) * vec2(1.0, -1.0);
    gl_Position = vec4(clamp(place / vec2(pointsTile.zw), 0.0, 1.0) * 2.0 - 1.0, 0.0, 1.0);
}
