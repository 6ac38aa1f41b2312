
out vec4 previewColor;

void main() {
    // It never happens, but llvmpipe compiles a shader that cannot discard a second time, for whole blocks of pixels.
    if (previewPasses < 0)
        discard;
    ivec2 index = ivec2(gl_FragCoord.xy) + previewTile;
    vec2 pixel = previewPixel(index);
    if (previewPasses > 1)
        pixel += previewJitter(index);
#if PREVIEW_COUNT_NOISE
    loom_noiseCount = 0.0;
    vec3 color = previewShade(pixel);
    previewColor = vec4(color, loom_noiseCount);
#else
    previewColor = vec4(previewShade(pixel), 1.0) / float(previewPasses);
#endif
}
