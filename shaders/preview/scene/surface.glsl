// The first pass of a scene: where each pixel lies in the texture, and how the surface there is turned.

in vec3 meshCoordinates;
in vec3 meshNormal;
in vec4 meshTangent;

uniform bool sceneSolid;
uniform vec3 sceneOrigin;
uniform float sceneScale;
uniform bool previewWraps;

layout(location = 0) out vec4 point;
layout(location = 1) out vec4 dpdx;
layout(location = 2) out vec4 dpdy;
layout(location = 3) out vec4 tangent; // The last number's sign says on which side of it +v lies.
layout(location = 4) out vec4 normal;  // Of the side that is seen, and then 1 / depth, which is 0 off the surface.

void main() {
    vec3 outward = normalize(meshNormal + vec3(0.0, 1e-9, 0.0));
    // The footprint is laid in the smooth surface, and turned so that cross(dpdx, dpdy) points outwards.
    vec3 across = sceneSolid ? outward : vec3(0.0, 0.0, 1.0);
    vec3 dx = dFdx(meshCoordinates);
    vec3 dy = dFdy(meshCoordinates);
    dx -= across * dot(across, dx);
    dy -= across * dot(across, dy);
    dy *= dot(cross(dx, dy), across) < 0.0 ? -1.0 : 1.0;

    vec3 p = sceneOrigin + sceneScale * meshCoordinates;
    float side = gl_FrontFacing ? 1.0 : -1.0;
    point = vec4(previewWraps ? fract(p) : p, 0.0);
    dpdx = vec4(sceneScale * dx, 0.0);
    dpdy = vec4(sceneScale * dy, 0.0);
    tangent = vec4(meshTangent.xyz, side * meshTangent.w);
    normal = vec4(side * outward, gl_FragCoord.w);
}
