// A procedural material, made with Noiseloom. This code carries no obligation (MIT-0).
//
// Put it after your #version line (GLSL 3.30 core, or GLSL ES 3.00 with highp float and int), then call
//
//     LoomMaterial material = loom_material(p, dpdx, dpdy, time);
//
// p is (u, v, 0) for a flat texture, or the position in a solid one. dpdx and dpdy are how p changes from one pixel to
// the next, across and up: the result is the average over that pixel. Zero gives the value at p. Colours are linear.
