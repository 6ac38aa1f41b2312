// A procedural material for Unity's Shader Graph, made with Noiseloom. This code carries no obligation (MIT-0).
//
// Put this file in your project, which should be in the Linear colour space. In a Shader Graph, add a Custom Function
// node. Set its Precision to Single, its Type to File and its Source to this file, and add its ports in this order.
//
@USAGE@//
// After the inputs above come:
//
//     Time (Float), from a Time node@PORTS@
@IF TEXTURES@//
@IF TEXTURES@// Import each texture with sRGB off, Non-Power of 2 and Compression set to None, and a Max Size that holds it.

#ifndef NOISELOOM_@DIGEST@
#define NOISELOOM_@DIGEST@

@DECLARATIONS@
@MATERIAL@
@HOOKS@
#endif
