// What GLSL has built in and HLSL lacks.

vec2 loom_select(vec2 a, vec2 b, bvec2 takeB) {
    return vec2(takeB.x ? b.x : a.x, takeB.y ? b.y : a.y);
}

vec3 loom_select(vec3 a, vec3 b, bvec3 takeB) {
    return vec3(takeB.x ? b.x : a.x, takeB.y ? b.y : a.y, takeB.z ? b.z : a.z);
}

vec4 loom_select(vec4 a, vec4 b, bvec4 takeB) {
    return vec4(takeB.x ? b.x : a.x, takeB.y ? b.y : a.y, takeB.z ? b.z : a.z, takeB.w ? b.w : a.w);
}

mat2 loom_outerProduct(vec2 column, vec2 row) {
    return mat2(column * row.x, column * row.y);
}

mat3 loom_outerProduct(vec3 column, vec3 row) {
    return mat3(column * row.x, column * row.y, column * row.z);
}

mat4 loom_outerProduct(vec4 column, vec4 row) {
    return mat4(column * row.x, column * row.y, column * row.z, column * row.w);
}

mat2 loom_diagonal2(float x) {
    return mat2(vec2(x, 0.0), vec2(0.0, x));
}

mat3 loom_diagonal3(float x) {
    return mat3(vec3(x, 0.0, 0.0), vec3(0.0, x, 0.0), vec3(0.0, 0.0, x));
}

mat4 loom_diagonal4(float x) {
    return mat4(vec4(x, 0.0, 0.0, 0.0), vec4(0.0, x, 0.0, 0.0),
                vec4(0.0, 0.0, x, 0.0), vec4(0.0, 0.0, 0.0, x));
}

float loom_mod(float a, float b) {
    return a - b * floor(a / b);
}

vec2 loom_mod(vec2 a, vec2 b) {
    return a - b * floor(a / b);
}

vec3 loom_mod(vec3 a, vec3 b) {
    return a - b * floor(a / b);
}

vec4 loom_mod(vec4 a, vec4 b) {
    return a - b * floor(a / b);
}
