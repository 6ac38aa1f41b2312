// For a target whose host counts the rows of a texture from the top.

// This host counts a texture's rows from the top of its file, and the material counts them from the bottom.
vec4 loom_texelFromBottom(sampler2D image, ivec2 at, int level) {
    return texelFetch(image, ivec2(at.x, textureSize(image, level).y - 1 - at.y), level);
}
