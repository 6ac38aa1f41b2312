// What stands in for the conditional operator in a target that avoids it. A type with no function here keeps it.

// `first ? a : b` without a branch, which some browsers are very slow to compile inside a loop.
float loom_either(bool first, float a, float b) {
    return mix(vec2(b), vec2(a), bvec2(first)).x;
}

vec2 loom_either(bool first, vec2 a, vec2 b) {
    return mix(b, a, bvec2(first));
}

vec3 loom_either(bool first, vec3 a, vec3 b) {
    return mix(b, a, bvec3(first));
}

vec4 loom_either(bool first, vec4 a, vec4 b) {
    return mix(b, a, bvec4(first));
}

int loom_either(bool first, int a, int b) {
    return b + (a - b) * int(first);
}

ivec2 loom_either(bool first, ivec2 a, ivec2 b) {
    return b + (a - b) * int(first);
}

ivec3 loom_either(bool first, ivec3 a, ivec3 b) {
    return b + (a - b) * int(first);
}

ivec4 loom_either(bool first, ivec4 a, ivec4 b) {
    return b + (a - b) * int(first);
}

uint loom_either(bool first, uint a, uint b) {
    return b + (a - b) * uint(first);
}

uvec2 loom_either(bool first, uvec2 a, uvec2 b) {
    return b + (a - b) * uint(first);
}

uvec3 loom_either(bool first, uvec3 a, uvec3 b) {
    return b + (a - b) * uint(first);
}

uvec4 loom_either(bool first, uvec4 a, uvec4 b) {
    return b + (a - b) * uint(first);
}
