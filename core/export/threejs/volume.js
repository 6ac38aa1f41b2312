// The far faces are drawn, so that the camera may enter the box.
const blending = {transparent: true, depthWrite: false, side: THREE.BackSide};

const varyings = /* glsl */ `
    varying vec3 loom_host_position;
    varying vec3 loom_host_eye;
    varying vec3 loom_host_toLight;`;

const vertexCode = {
    'void main() {': varyings,
    '#include <fog_vertex>': /* glsl */ `
        mat4 loom_host_fromView = inverse(modelViewMatrix);
        loom_host_position = position;
        loom_host_eye = (loom_host_fromView * vec4(isOrthographic ? mvPosition.xy : vec2(0.0), 0.0, 1.0)).xyz;
        loom_host_toLight = mat3(loom_host_fromView) * vec3(-0.62, 0.7, 0.35);`,
};

const fragmentCode = {
    'void main() {': source + varyings,
    '#include <opaque_fragment>': /* glsl */ `
        vec3 loom_host_ray = normalize(loom_host_position - loom_host_eye);
        vec4 loom_host_smoke = loom_marchedVolume(loom_host_eye + 0.5, loom_host_ray, dFdx(loom_host_ray), dFdy(loom_host_ray),
                                                  normalize(loom_host_toLight), loom_host_time);
        outgoingLight = diffuseColor.rgb * loom_host_smoke.rgb;
        diffuseColor.a *= loom_host_smoke.a;`,
};
