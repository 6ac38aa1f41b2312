
// A bake writes all its maps from one evaluation of the material. BAKE_LANES packs their values into BAKE_TARGETS vec4s.

uniform vec3 bakeOffset;     // Of this pass's sample: in pixels, and in slices.
uniform float bakeFootprint; // The fraction of the pixel's footprint that it stands for.
uniform float bakeWeight;
uniform int bakeColumns;
uniform int bakeSlices;

layout(location = 0) out vec4 bakeLanes[BAKE_TARGETS];

void main() {
    // It never happens, but llvmpipe compiles a shader that cannot discard a second time, for whole blocks of pixels.
    if (bakeWeight < 0.0)
        discard;
    ivec2 index = ivec2(gl_FragCoord.xy) + previewTile;
    float weight = bakeWeight;
    float depth = 0.0;
#if BAKE_ATLAS
    ivec2 cell = index / previewSize;
    int slice = cell.y * bakeColumns + cell.x;
    index -= cell * previewSize;
    depth = (float(slice) + 0.5 + bakeOffset.z) / float(bakeSlices);
    weight = slice < bakeSlices ? weight : 0.0;
#endif
    vec2 pixel = previewPixel(index) + bakeOffset.xy;
#if BAKE_JITTER
    pixel += previewJitter(index);
#endif
    // Constants let the driver drop the work that a flat picture does not need.
    LoomMaterial m = previewMaterial(vec3(previewRay(pixel).xy, depth), vec3(previewRight.x * bakeFootprint, 0.0, 0.0),
                                     vec3(0.0, previewUp.y * bakeFootprint, 0.0));
    vec4 lanes[BAKE_TARGETS] = vec4[](BAKE_LANES);
    for (int i = 0; i < BAKE_TARGETS; ++i)
        bakeLanes[i] = lanes[i] * weight;
}
