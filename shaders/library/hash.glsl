#pragma once

// A key as a word to hash with those of the lattice.
uint loom_keyWord(float key) {
    return uint(int(key)) * 0x9E3779B1u;
}

// The words of the two lattice planes around a cell along one axis. A corner's hash comes from one word for each axis,
// so a cell needs one product per axis. With a period, the lattice wraps.
uvec2 loom_planeWords(float cell, uint stride, float period) {
    if (period > 0.0f)
        cell -= period * floor((cell + 0.5f) / period);
    uint word = uint(int(cell)) * stride;
    return uvec2(word, period > 0.0f && cell + 1.5f > period ? 0u : word + stride);
}

// Only its upper half is well mixed.
uint loom_cornerHash(uint words) {
    return (words ^ (words >> 15u)) * 0x2C1B3C6Du;
}

// All its bits are well mixed.
uint loom_mixedHash(uint words) {
    uint hash = loom_cornerHash(words);
    hash = (hash ^ (hash >> 13u)) * 0x297A2D39u;
    return hash ^ (hash >> 16u);
}

// From -1 to 1.
float loom_signedUnit(uint hash) {
    return float(int(hash)) * 4.6566126e-10f;
}

// x, negated if the top bit of `bits` is set.
float loom_flip(float x, uint bits) {
    return uintBitsToFloat(floatBitsToUint(x) ^ (bits & 0x80000000u));
}
