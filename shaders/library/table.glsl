#pragma once

// One byte of each channel, counting the texels in rows of 1,024.
vec3 loom_tableBytes(sampler2D table, int index) {
    return floor(255.0f * vec3(texelFetch(table, ivec2(index & 1023, index >> 10), 0)) + 0.5f);
}

// An entry takes two or three texels, the most significant first.
vec3 loom_tableEntry(sampler2D table, int index, int bytes) {
    vec3 level = 256.0f * loom_tableBytes(table, bytes * index) + loom_tableBytes(table, bytes * index + 1);
    return bytes == 2 ? level / 65535.0f : (256.0f * level + loom_tableBytes(table, 3 * index + 2)) / 16777215.0f;
}

vec3 loom_tableSlice(sampler2D table, int first, int size, int bytes, vec3 t) {
    vec3 low = mix(loom_tableEntry(table, first, bytes), loom_tableEntry(table, first + 1, bytes), t.x);
    vec3 high = mix(loom_tableEntry(table, first + size, bytes), loom_tableEntry(table, first + size + 1, bytes), t.x);
    return mix(low, high, t.y);
}

// A cube of colours, in which red runs fastest, blended along its three axes. shape is (entries a side, bytes a value).
vec3 loom_table(sampler2D table, float red, float green, float blue, vec2 shape) {
    vec3 place = clamp(vec3(red, green, blue), 0.0f, 1.0f) * (shape.x - 1.0f);
    ivec3 cell = ivec3(min(place, shape.x - 1.5f));
    vec3 t = place - vec3(cell);
    int size = int(shape.x);
    int first = cell.x + size * (cell.y + size * cell.z);
    return mix(loom_tableSlice(table, first, size, int(shape.y), t),
               loom_tableSlice(table, first + size * size, size, int(shape.y), t), t.z);
}
