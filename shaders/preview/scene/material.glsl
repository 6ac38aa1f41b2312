// The second pass of a scene, and the only one that holds the graph. It serves pixels and vertices alike.

uniform sampler2D surfacePoint;
uniform sampler2D surfaceDpdx;
uniform sampler2D surfaceDpdy;
uniform float previewTime;
uniform float previewFootprint;

// GBufferLayout (core/render/scene/g_buffer.h) defines the two macros. The texels read `m` and `noiseCount`.
layout(location = 0) out vec4 gBuffer[G_BUFFER_TEXTURES];

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
#if PREVIEW_COUNT_NOISE
    loom_noiseCount = 0.0;
#endif
    LoomMaterial m = loom_material(texelFetch(surfacePoint, index, 0).xyz,
                                   texelFetch(surfaceDpdx, index, 0).xyz * previewFootprint,
                                   texelFetch(surfaceDpdy, index, 0).xyz * previewFootprint, previewTime);
    float noiseCount = 0.0;
#if PREVIEW_COUNT_NOISE
    noiseCount = loom_noiseCount;
#endif
    gBuffer = vec4[](G_BUFFER_TEXELS);
}
