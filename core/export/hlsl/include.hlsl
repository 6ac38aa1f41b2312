// A procedural material in HLSL, made with Noiseloom. This code carries no obligation (MIT-0).
//
// Include it in a shader of model 5.0 or later, then call
//
//     LoomMaterial material = loom_material(p, ddx(p), ddy(p), time);
//     float3 normal = loom_bumpedNormal(float3(0, 0, 1), material.heightGradient);
//
// p is (u, v, 0) for a flat texture, with v pointing up, or the position in a solid one. The result is the average over
// the pixel, and its colours are linear. The normal above is in tangent space: for a solid, pass the surface's own.
// A graph that asks which way its surface faces needs loom_materialOn(p, ddx(p), ddy(p), outward, time) instead.
@IF TEXTURES@// Bind each PNG file beside it to the texture of the same name, as plain UNORM, with the file's top row first.

#ifndef NOISELOOM_@DIGEST@
#define NOISELOOM_@DIGEST@

// The parameters are uniforms, which the host must set. To keep their saved values, define this as `static` first.
#ifndef NOISELOOM_PARAMETER
#define NOISELOOM_PARAMETER uniform
#endif

@DECLARATIONS@
@MATERIAL@
#endif
