// A procedural material for Godot 4.4 or later, made with Noiseloom. This code carries no obligation (MIT-0).
//
// Put this file in your project. Give a mesh a new ShaderMaterial, and drop the file on its Shader slot.
// The graph's parameters are then under Shader Parameters in the inspector.
@IF VOLUME@// It is a volume, and brings its own light. Put it on a BoxMesh of size 1, and scale the node.
@IF TEXTURES@// Drop each PNG file beside it on the parameter of the same name. They must stay Lossless.

shader_type spatial;

@DECLARATIONS@
// The Compatibility renderer gives and takes colours in sRGB, and the others in linear light.
vec3 loom_fromEngine(vec3 color) {
    return OUTPUT_IS_SRGB ? mix(color / 12.92, pow((max(color, 0.0) + 0.055) / 1.055, vec3(2.4)), step(0.04045, color)) : color;
}

vec3 loom_toEngine(vec3 light) {
    vec3 color = max(light, 0.0);
    return OUTPUT_IS_SRGB ? mix(12.92 * color, 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color)) : color;
}

@MATERIAL@
@HOOKS@
