// Makes a quad for each impulse of the listed cells. Points proper are clipped by their centres and limited in size.

uniform samplerBuffer pointsCells;
uniform vec2 pointsFirstPixel; // The tile's top left corner, counted from the image's middle with y up.
uniform vec2 pointsSize;       // Of the tile.
uniform int pointsRow;         // Where this layer starts in the target.

uniform float layerScale;
uniform vec3 layerShift;
uniform float layerKey;
uniform float layerPeriod;
uniform float layerDepth;
uniform float layerImpulses;
uniform float layerFootprint; // The deviation of a pixel's Gaussian, in pixels.

// The camera of preview/common.glsl.
uniform vec3 previewEye;
uniform vec3 previewForward;
uniform vec3 previewRight;
uniform vec3 previewUp;

// Its position in cells, and its weight. On a slice, the position counts from the target's corner.
flat out vec4 impulse;

// On a slice: the size of a pixel in cells, and the diagonal of LoomKernelBlur.kept, which has nothing else there.
flat out vec4 slice;

// Each of these gives the first and the last place in the tile that the impulse covers.
vec4 placeOnSurface() {
    vec3 away = (impulse.xyz - layerShift) / layerScale - previewEye;
    float radius = 0.5 / abs(layerScale);
    float depth = dot(away, previewForward);
    if (depth < 1.001 * radius)
        return vec4(0.0, 0.0, pointsSize);
    vec2 across = vec2(dot(away, previewRight), -dot(away, previewUp)) / length(previewUp);
    vec4 sides = vec4(across - radius, across + radius) / length(previewUp);
    vec4 nearest = sides / (depth - radius);
    vec4 farthest = sides / (depth + radius);
    // A view shades its outline a little way off the pixel's own ray.
    vec2 middle = pointsFirstPixel * vec2(-1.0, 1.0);
    return vec4(min(nearest.xy, farthest.xy) - 1.0 + middle, max(nearest.zw, farthest.zw) + 1.0 + middle);
}

vec4 placeOnSlice() {
    float deviation = layerFootprint * layerScale;
    mat3 kept = loom_cubicBlur(layerDepth, previewRight * deviation, previewUp * deviation, vec3(0.0)).kept;
    slice = vec4(vec2(previewRight.x, -previewUp.y) * layerScale, kept[0].x, kept[1].y);

    vec3 corner = previewForward + pointsFirstPixel.x * previewRight + pointsFirstPixel.y * previewUp;
    impulse.xyz = (impulse.xyz - (corner * layerScale + layerShift)) * vec3(1.0, 1.0, layerDepth);
    vec2 centre = impulse.xy / slice.xy;
    vec2 radius = sqrt(max(0.25 - impulse.z * impulse.z, 0.0)) / abs(slice.xy);
    impulse.y += float(pointsRow) * slice.y;
    return vec4(centre - radius, centre + radius);
}

void main() {
    int index = gl_VertexID / 6;
    int impulses = int(layerImpulses);
    vec3 cell = texelFetch(pointsCells, index / impulses).xyz;
    vec4 drawn = loom_draw(loom_impulseWord(loom_cellWord(cell, layerKey, layerPeriod), float(index % impulses)));
    impulse = vec4(cell + 0.5 + drawn.xyz, drawn.w * loom_cubicGain(layerImpulses, layerDepth));
#if POINTS_ON_SURFACE
    vec4 bounds = placeOnSurface();
#else
    vec4 bounds = placeOnSlice();
#endif
    int corner = gl_VertexID % 3 + gl_VertexID / 3 % 2;
    vec2 place = mix(bounds.xy, bounds.zw, bvec2(corner & 1, corner & 2));
    gl_Position = vec4(clamp(place / pointsSize, 0.0, 1.0) * 2.0 - 1.0, 0.0, 1.0);
}
