// A procedural material, made with Noiseloom. This code carries no obligation (MIT-0).
//
// Paste all of it into the Image tab of a new shader at shadertoy.com, and run it. Drag to turn the object.
// To use the material in a scene of your own, keep everything down to the end of loom_material(), and call that.

const int shownShape = 0; // 0 a sphere, 1 a cube, 2 the flat texture, 3 the ground.
const int shownLight = 0; // 0 a studio, 1 outdoors, 2 dusk.
const int shownChannel = 0; // 0 lit, 1 base colour, 2 emission, 3 roughness, 4 metallic, 5 occlusion, 6 normal.
const bool shownSolid = @SOLID@; // Carves the object out of the solid texture, or else wraps the flat one round it.
const float shownRepeats = 1.0;
const float shownBump = 1.0;

@DECLARATIONS@
@MATERIAL@
void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 drag = iMouse.x > 0.0 ? iMouse.xy / iResolution.xy - 0.5 : vec2(0.0);
    float pitch = clamp(0.25 - 2.5 * drag.y, shownShape == 3 ? 0.05 : -1.5, 1.5);
    Turntable table = Turntable(shownShape, shownLight, shownChannel, shownSolid, true, shownRepeats, shownBump,
                                -0.2 * iTime - 6.0 * drag.x, pitch, 1.0, iTime);
    fragColor = turntableColor(table, fragCoord, iResolution.xy);
}
