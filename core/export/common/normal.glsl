
// Tilts a unit normal by the slope of the height, which is in the same space. For a flat texture, give it
// (0, 0, 1) and the material's heightGradient: the result is in tangent space, with y along +v.
vec3 loom_bumpedNormal(vec3 normal, vec3 heightGradient) {
    return normalize(normal - heightGradient + normal * dot(heightGradient, normal));
}

// Carries heightGradient to another space, such as the world's, with no need of tangents (after Mikkelsen 2010).
// dsdx and dsdy are how the surface's position in that space changes from one pixel to the next.
vec3 loom_carriedGradient(vec3 heightGradient, vec3 dpdx, vec3 dpdy, vec3 dsdx, vec3 dsdy) {
    vec3 facing = cross(dsdx, dsdy);
    float area = length(facing) + 1e-18;
    vec3 rise = cross(dot(heightGradient, dpdx) * dsdy - dot(heightGradient, dpdy) * dsdx, facing / area);
    // The relief grows with the texture, so that its slopes are the same at any scale.
    return rise * inversesqrt(area * (length(cross(dpdx, dpdy)) + 1e-18));
}
