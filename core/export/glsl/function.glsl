@HEADING@// loom_bumpedNormal(), at the end, turns the material's heightGradient into a normal.
@IF TEXTURES@// Bind each PNG file beside it to the sampler of the same name, as plain 8-bit data with no sRGB decoding,
@IF TEXTURES@// and with the file's top row at v = 1.

@MATERIAL@