// Clears the pixels that an outline or a crease runs through, and so marks them in the stencil for more samples.

uniform sampler2D surfaceNormal;

out vec4 color;

// On a flat surface 1 / depth is linear across the screen.
bool breaksAlong(ivec2 index, vec4 here, ivec2 stride) {
    vec4 before = texelFetch(surfaceNormal, max(index - stride, 0), 0);
    vec4 after = texelFetch(surfaceNormal, min(index + stride, textureSize(surfaceNormal, 0) - 1), 0);
    vec4 bend = before + after - 2.0 * here;
    return abs(bend.w) > 0.004 * here.w || dot(bend.xyz, bend.xyz) > 0.02;
}

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
    vec4 here = texelFetch(surfaceNormal, index, 0);
    if (!breaksAlong(index, here, ivec2(1, 0)) && !breaksAlong(index, here, ivec2(0, 1)))
        discard;
    color = vec4(0.0);
}
