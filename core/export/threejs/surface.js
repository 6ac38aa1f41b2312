const blending = {transparent: @SEE_THROUGH@};

const varyings = /* glsl */ `
    varying vec3 loom_host_position;
    varying vec3 loom_host_normal;
    varying vec2 loom_host_uv;`;

const vertexCode = {
    'void main() {': varyings,
    '#include <project_vertex>': /* glsl */ `
        loom_host_position = position;
        loom_host_normal = normal;
        loom_host_uv = uv;`,
};

const fragmentCode = {
    'void main() {': source + varyings,
    '#include <color_fragment>': /* glsl */ `
        vec3 loom_host_p = loom_host_repeats * vec3(loom_host_uv.x, loom_host_flipV ? 1.0 - loom_host_uv.y : loom_host_uv.y, 0.0);
        vec3 loom_host_outward = vec3(0.0, 0.0, 1.0);
        if (loom_host_solid) {
            loom_host_p = 0.5 + loom_host_repeats * loom_host_position;
            loom_host_outward = normalize(loom_host_normal + vec3(0.0, 1e-9, 0.0));
        }
        vec3 loom_host_dpdx = dFdx(loom_host_p);
        vec3 loom_host_dpdy = dFdy(loom_host_p);
        LoomMaterial loom_host_m = loom_materialOn(loom_host_p, loom_host_dpdx, loom_host_dpdy, loom_host_outward, loom_host_time);
        vec3 loom_host_slope = loom_carriedGradient(loom_host_m.heightGradient, loom_host_dpdx, loom_host_dpdy,
                                                    -dFdx(vViewPosition), -dFdy(vViewPosition));
        diffuseColor *= clamp(vec4(loom_host_m.baseColor, loom_host_m.opacity), 0.0, 1.0);`,
    '#include <lights_physical_fragment>': /* glsl */ `
        roughnessFactor *= saturate(loom_host_m.roughness);
        metalnessFactor *= saturate(loom_host_m.metallic);
        totalEmissiveRadiance *= max(loom_host_m.emission, 0.0);
        normal = loom_bumpedNormal(normal, loom_host_bump * loom_host_slope);`,
    // As in Noiseloom's preview, occlusion also takes most of the direct light.
    '#include <aomap_fragment>': /* glsl */ `
        float loom_host_open = saturate(loom_host_m.occlusion);
        reflectedLight.indirectDiffuse *= loom_host_open;
        reflectedLight.indirectSpecular *= loom_host_open;
        reflectedLight.directDiffuse *= mix(loom_host_open, 1.0, 0.3);
        reflectedLight.directSpecular *= mix(loom_host_open, 1.0, 0.3);`,
};
