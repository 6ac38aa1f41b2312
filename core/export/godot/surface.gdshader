group_uniforms mapping;
/** Carves the mesh out of the solid texture. Otherwise the flat one follows its UVs. */
uniform bool solid = @SOLID@;
uniform float repeats : hint_range(0.01, 32.0, 0.01) = 1.0;
uniform float bump : hint_range(0.0, 4.0, 0.01) = 1.0;

varying vec3 localPosition;
varying vec3 localNormal;

void vertex() {
    localPosition = VERTEX;
    localNormal = NORMAL;
}

void fragment() {
    vec3 p = solid ? 0.5 + repeats * localPosition : repeats * vec3(UV.x, 1.0 - UV.y, 0.0);
    vec3 dpdx = dFdx(p);
    vec3 dpdy = dFdy(p);
    LoomMaterial m = loom_materialOn(p, dpdx, dpdy, solid ? normalize(localNormal) : vec3(0.0, 0.0, 1.0), TIME);
    ALBEDO = loom_toEngine(min(m.baseColor, 1.0));
    ROUGHNESS = clamp(m.roughness, 0.0, 1.0);
    METALLIC = clamp(m.metallic, 0.0, 1.0);
    AO = clamp(m.occlusion, 0.0, 1.0);
    AO_LIGHT_AFFECT = 0.7;
    EMISSION = loom_toEngine(m.emission);
    NORMAL = loom_bumpedNormal(NORMAL, bump * loom_carriedGradient(m.heightGradient, dpdx, dpdy, dFdx(VERTEX), dFdy(VERTEX)));
@IF SEE_THROUGH@    ALPHA = clamp(m.opacity, 0.0, 1.0);
}
