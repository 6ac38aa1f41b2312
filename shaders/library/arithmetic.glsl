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
