// Adds one impulse's kernel to a pixel. It runs many times for each, so all that can be is done in impulse.glsl.

uniform sampler2D pointsPositions;
uniform int pointsRow;

flat in vec4 impulse;
flat in vec4 slice;

out vec4 sum;

void main() {
#if POINTS_ON_SURFACE
    vec3 offset = texelFetch(pointsPositions, ivec2(gl_FragCoord.xy) - ivec2(0, pointsRow), 0).xyz - impulse.xyz;
    sum = impulse.w * loom_cubicKernel(offset, offset);
#else
    vec3 offset = vec3(gl_FragCoord.xy * slice.xy, 0.0) - impulse.xyz;
    sum = impulse.w * loom_cubicKernel(offset, offset * vec3(slice.zw, 1.0));
#endif
}
