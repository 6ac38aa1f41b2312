void LoomVolume_float(float3 Position, float3 Camera, float3 ToLight, float Time,@INPUTS@
                    out float3 BaseColor, out float Alpha) {
@ASSIGNMENTS@    float3 ray = normalize(Position - Camera);
    float4 smoke = loom_marchedVolume(@TEXTURE_ARGUMENTS@Camera + 0.5f, ray, ddx(ray), ddy(ray), normalize(ToLight), Time);
    BaseColor = smoke.rgb;
    Alpha = smoke.a;
}
