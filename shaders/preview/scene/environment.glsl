
// The surroundings are formulas, which can be blurred to any roughness at no cost: a dome, and a few lamps.
// In their space y is up.

struct Lamp {
    vec3 direction;
    vec2 halfSize; // At a distance of 1.
    vec3 color;    // Of a white surface that faces it.
};

uniform Lamp lamps[4];
uniform vec3 zenithColor;
uniform vec3 horizonColor;
uniform vec3 farGroundColor;
uniform vec3 nearGroundColor;
uniform bool openAir;

uniform mat3 toEnvironment;
uniform float sceneExposure;
uniform bool sceneLit;
uniform bool sceneIsGround;
uniform vec2 tileCorner;

vec2 scenePixel() {
    return tileCorner + gl_FragCoord.xy * vec2(1.0, -1.0);
}

// A step, as a GGX lobe of this width sees it: that is the integral of the lobe's slopes along one axis.
float blurredStep(float x, float blur) {
    return 0.5 + 0.5 * x * inversesqrt(x * x + blur * blur);
}

vec3 skyColor(float height, float blur) {
    float rise = max(height, 0.0) + 0.3 * min(blur, 1.0);
    return mix(horizonColor, zenithColor, min(openAir ? 1.3 * rise / (rise + 0.3) : rise, 1.0));
}

vec3 domeColor(vec3 direction, float blur) {
    // Hills on the skyline give a mirror something to show.
    float hills = 0.06 + 0.04 * sin(5.0 * direction.x + 3.0 * direction.z) + 0.015 * sin(17.0 * direction.z - 9.0 * direction.x);
    float fall = max(-direction.y, 0.0) + 0.3 * min(blur, 1.0);
    vec3 ground = mix(farGroundColor, nearGroundColor, min(1.5 * fall / (fall + 0.5), 1.0));
    // A pool of light on the studio's floor does as much for a flat face that looks down at it.
    float pool = blurredStep(dot(direction, vec3(-0.5, -0.8, 0.33)) - 0.72, 0.8 * blur + 0.17);
    ground *= openAir ? 1.0 : (0.62 - 0.4 * direction.x) * (1.0 + 2.4 * pool);
    float skyline = openAir ? hills / (1.0 + 8.0 * blur) : 0.0;
    return mix(ground, skyColor(direction.y, blur), blurredStep(direction.y - skyline, 0.6 * blur + (openAir ? 0.0 : 0.03)));
}

// The lamp's radiance in a nearly sharp mirror, as a multiple of its colour.
float lampImage(Lamp lamp, vec3 direction, float blur) {
    vec3 across = normalize(vec3(lamp.direction.z, 0.0, -lamp.direction.x));
    float ahead = dot(direction, lamp.direction);
    vec2 place = vec2(dot(direction, across), dot(direction, cross(lamp.direction, across))) / max(ahead, 1e-3);
    // Its edges are soft, and outdoors, where it is the sun or a cloud, it is round.
    float soft = blur + 0.06 * min(lamp.halfSize.x, lamp.halfSize.y);
    float box = (blurredStep(place.x + lamp.halfSize.x, soft) - blurredStep(place.x - lamp.halfSize.x, soft)) *
                (blurredStep(place.y + lamp.halfSize.y, soft) - blurredStep(place.y - lamp.halfSize.y, soft));
    vec2 blurredSizeSquared = lamp.halfSize * lamp.halfSize + blur * blur;
    float glow = 1.0 + dot(place, place / blurredSizeSquared);
    float radiance = openAir ? 2.0 * inversesqrt(blurredSizeSquared.x * blurredSizeSquared.y) / (glow * glow * glow)
                             : box * previewPi / (4.0 * lamp.halfSize.x * lamp.halfSize.y);
    return ahead > 0.0 ? radiance : 0.0;
}

// Colours up to the knee pass unchanged, so a material is seen in its own. Above it the brightest component bends
// towards 1, much as in Khronos's PBR Neutral curve. The others are bent partly with it, which keeps the hue, and
// partly alone, so that a fire grows yellow and then white.
vec3 toneMapped(vec3 light) {
    const float knee = 0.7;
    vec3 color = clamp(light * sceneExposure, 0.0, 1e6);
    vec4 values = vec4(color, max(max(color.r, color.g), max(color.b, knee)));
    vec4 bent = min(values, 1.0 - (1.0 - knee) * (1.0 - knee) / (max(values, knee) + 1.0 - 2.0 * knee));
    return mix(bent.rgb, color * (bent.a / values.a), 1.0 / (1.0 + 0.6 * (values.a - bent.a)));
}
