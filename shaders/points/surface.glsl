// Stands in for a compiled graph, in front of a view's own shader, to learn where each pixel meets the surface.

uniform float layerScale;
uniform vec3 layerShift;

layout(location = 0) out vec4 position;  // In cells.
layout(location = 1) out vec4 firstCell; // The lowest of the eight that reach it. The last number is 0 off the surface.

LoomMaterial loom_material(vec3 p, vec3 dpdx, vec3 dpdy, float time) {
    position = vec4(p * layerScale + layerShift, 1.0);
    firstCell = vec4(loom_nearCell(position.xyz, 0, 1.0), 1.0);
    LoomMaterial unused;
    return unused;
}

uniform vec2 pointsFirstPixel;

vec3 previewShade(vec2 pixel);

void main() {
    position = firstCell = vec4(0.0);
    previewShade(pointsFirstPixel + gl_FragCoord.xy * vec2(1.0, -1.0));
}
