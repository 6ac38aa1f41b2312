#pragma once

float loom_reciprocal(float x) {
    return abs(x) < 1e-30f ? 0.0f : 1.0f / x;
}

// 1 + ratio + ratio^2 + ..., to a count of terms that may have a fraction.
float loom_geometricSum(float ratio, float count) {
    float sum = 0.0f;
    float term = 1.0f;
    for (float left = count; left > 0.0f; left -= 1.0f) {
        sum += term * min(left, 1.0f);
        term *= ratio;
    }
    return sum;
}

// One of four weights by its whole index, or `otherwise` where the index is not one of theirs.
float loom_pickWeight(vec4 weights, float index, float otherwise) {
    vec2 pair = index < 1.5f ? vec2(weights.x, weights.y) : vec2(weights.z, weights.w);
    return abs(index - 1.5f) > 2.0f ? otherwise : (fract(0.5f * index) < 0.25f ? pair.x : pair.y);
}

// Zero and less count as a very small number.
float loom_log(float x) {
    return x > 0.0f ? log(x) : -1e15f;
}
