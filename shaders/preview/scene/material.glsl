// The second pass of a scene, and the only one that holds the graph. It serves pixels and vertices alike.

uniform sampler2D surfacePoint;
uniform sampler2D surfaceDpdx;
uniform sampler2D surfaceDpdy;
uniform float previewTime;
uniform float previewFootprint;

layout(location = 0) out vec4 previewColor;
layout(location = 1) out vec4 previewGlow;
layout(location = 2) out vec4 previewSlope;
layout(location = 3) out vec4 previewRelief;

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
#if PREVIEW_COUNT_NOISE
    loom_noiseCount = 0.0;
#endif
    LoomMaterial m = loom_material(texelFetch(surfacePoint, index, 0).xyz,
                                   texelFetch(surfaceDpdx, index, 0).xyz * previewFootprint,
                                   texelFetch(surfaceDpdy, index, 0).xyz * previewFootprint, previewTime);
    previewColor = vec4(m.baseColor, m.metallic);
    previewGlow = vec4(m.emission, m.roughness);
    previewSlope = vec4(m.heightGradient, m.density);
    previewRelief = vec4(m.height, m.occlusion, m.opacity, 0.0);
#if PREVIEW_COUNT_NOISE
    previewRelief.a = loom_noiseCount;
#endif
}
