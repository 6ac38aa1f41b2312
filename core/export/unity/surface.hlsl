void loom_toPorts(LoomMaterial m, float3 outward, out float3 BaseColor, out float3 Normal, out float Metallic,
                  out float Smoothness, out float3 Emission, out float Occlusion, out float Alpha) {
    BaseColor = saturate(m.baseColor);
    Normal = loom_bumpedNormal(outward, m.heightGradient);
    Metallic = saturate(m.metallic);
    Smoothness = 1.0f - saturate(m.roughness);
    Emission = max(m.emission, 0.0f);
    Occlusion = saturate(m.occlusion);
    Alpha = saturate(m.opacity);
}

void LoomFlat_float(float2 UV, float Time,@INPUTS@
                    out float3 BaseColor, out float3 Normal, out float Metallic, out float Smoothness,
                    out float3 Emission, out float Occlusion, out float Alpha) {
@ASSIGNMENTS@    float3 p = float3(UV, 0.0f);
    float3 outward = float3(0.0f, 0.0f, 1.0f);
    LoomMaterial m = loom_materialOn(@TEXTURE_ARGUMENTS@p, ddx(p), ddy(p), outward, Time);
    loom_toPorts(m, outward, BaseColor, Normal, Metallic, Smoothness, Emission, Occlusion, Alpha);
}

void LoomSolid_float(float3 Position, float3 Outward, float Time,@INPUTS@
                    out float3 BaseColor, out float3 Normal, out float Metallic, out float Smoothness,
                    out float3 Emission, out float Occlusion, out float Alpha) {
@ASSIGNMENTS@    float3 p = Position + 0.5f;
    float3 outward = normalize(Outward);
    LoomMaterial m = loom_materialOn(@TEXTURE_ARGUMENTS@p, ddx(p), ddy(p), outward, Time);
    loom_toPorts(m, outward, BaseColor, Normal, Metallic, Smoothness, Emission, Occlusion, Alpha);
}
