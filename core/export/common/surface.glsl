
// The material on a surface that faces `outward` in the space of p. The footprint is laid in the smooth surface, and
// turned so that cross(dpdx, dpdy) points outwards, whichever way the screen's axes run.
LoomMaterial loom_materialOn(vec3 p, vec3 dpdx, vec3 dpdy, vec3 outward, float time) {
    vec3 dx = dpdx - outward * dot(outward, dpdx);
    vec3 dy = dpdy - outward * dot(outward, dpdy);
    return loom_material(p, dx, dot(cross(dx, dy), outward) < 0.0 ? -dy : dy, time);
}
