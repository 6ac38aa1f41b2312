// Adds one source's kernel to a pixel.

uniform sampler2D pointsPositions;

flat in vec4 source;
flat in vec3 kept;

out vec4 sum;

void main() {
    vec2 place = gl_FragCoord.xy - vec2(0.0, pointsRow);
#if POINTS_ON_SURFACE
    vec3 p = texelFetch(pointsPositions, ivec2(place), 0).xyz;
#else
    vec2 pixel = pixelAt(place);
    vec3 p = previewForward + vec3(pixel * vec2(previewRight.x, previewUp.y), 0.0);
#endif
    vec3 offset = cellOf(p) - source.xyz;
    sum = source.w * loom_cubicKernel(offset, kept * offset);
}
