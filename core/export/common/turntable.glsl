
// The material on a turntable, under the lights of Noiseloom's own preview. Each pixel casts a ray, and y is up.

struct Turntable {
    int shape;   // 0 a sphere, 1 a cube, 2 the flat texture, 3 the ground.
    int light;   // 0 a studio, 1 outdoors, 2 dusk.
    int channel; // 0 lit, 1 base colour, 2 emission, 3 roughness, 4 metallic, 5 occlusion, 6 normal.
    bool solid;
    bool filtered;
    float repeats;
    float bump;
    float yaw;
    float pitch;
    float zoom;
    float time;
};

// A point of the surface. p = place + toPlace * d for a small step d along it.
struct Spot {
    vec3 place;
    mat3 toPlace;
    vec3 outward;
    vec3 tangent;
};

void setLight(int light) {
@LIGHTS@}

// The sphere and the cube are boxes with rounded edges: half the side, and the edges' radius.
vec2 boxOf(Turntable table) {
    return table.shape == 0 ? vec2(0.5) : vec2(0.3718, 0.046475);
}

void setStage(Turntable table, vec2 size) {
    bool tile = table.shape == 2;
    float yaw = tile ? 0.0 : table.yaw;
    float pitch = tile ? 0.0 : table.pitch;
    vec3 up = vec3(0.0, 1.0, 0.0);
    vec3 right = vec3(cos(yaw), 0.0, -sin(yaw));
    float pixel = (tile ? 0.4 : 0.72) / min(size.x, size.y);
    previewSize = ivec2(size);
    previewForward = cross(up, right) * cos(pitch) - up * sin(pitch);
    previewEye = -previewForward * (tile ? 2.5 : 2.0) / table.zoom;
    previewRight = right * pixel;
    previewUp = cross(right, previewForward) * pixel;

    sceneIsObject = table.shape < 2;
    sceneIsGround = table.shape == 3;
    sceneSolid = table.solid && sceneIsObject;
    sceneLit = table.channel == 0;
    sceneBump = table.bump;
    sceneExposure = 1.0;
    sceneHigh = vec3(boxOf(table).x);
    sceneLow = -sceneHigh;

    // The lights travel with the camera, so it is the object that seems to turn. Before the flat texture they circle.
    float turn = sceneIsGround ? 1.0 - yaw : -table.yaw;
    float c = cos(turn);
    float s = sin(turn);
    toEnvironment = tile ? mat3(c, s, 0.0, -s, c, 0.0, 0.0, 0.0, 1.0) : mat3(c, 0.0, -s, 0.0, 1.0, 0.0, s, 0.0, c);
    setLight(table.light);
}

vec3 fromCore(vec3 point, vec2 box) {
    return point - clamp(point, box.y - box.x, box.x - box.y);
}

// How far along a ray the surface lies, or less than 0 if nowhere. A box is convex, so each step goes to a tangent plane.
float depthOf(Turntable table, vec3 start, vec3 ray) {
    if (!sceneIsObject)
        return sceneIsGround ? (ray.y < 0.0 ? -start.y / ray.y : -1.0) : -start.z / ray.z;
    vec2 box = boxOf(table);
    float depth = 0.0;
    for (int i = 0; i < 16; i++) {
        vec3 offset = fromCore(start + depth * ray, box);
        float gap = length(offset) - box.y;
        float closing = -dot(normalize(offset), ray);
        if (gap < 2e-6 || closing <= 0.0)
            return gap < 2e-6 ? depth : -1.0;
        depth += gap / closing;
    }
    return -1.0;
}

mat3 alongAxes(vec3 u, vec3 v) {
    return transpose(mat3(u, v, vec3(0.0)));
}

Spot spotAt(Turntable table, vec3 position) {
    if (!sceneIsObject) {
        vec3 north = sceneIsGround ? vec3(0.0, 0.0, -1.0) : vec3(0.0, 1.0, 0.0);
        vec3 east = vec3(1.0, 0.0, 0.0);
        mat3 toPlace = alongAxes(east, north) * table.repeats;
        return Spot(toPlace * position + vec3(0.5, 0.5, 0.0) * table.repeats, toPlace, cross(east, north), east);
    }
    vec2 box = boxOf(table);
    vec3 outward = normalize(fromCore(position, box));
    if (sceneSolid)
        return Spot(0.5 + table.repeats * position, mat3(table.repeats), outward, outward);
    if (table.shape == 0) {
        // Miller's projection, three tiles round.
        float girth = max(length(outward.xz), 1e-4);
        float latitude = 0.8 * atan(outward.y, girth);
        vec3 east = vec3(outward.z, 0.0, -outward.x) / girth;
        float scale = 1.5 / previewPi * table.repeats;
        vec2 uv = 0.5 * table.repeats + scale * vec2(atan(outward.x, outward.z), asinh(tan(latitude)) / 0.8);
        return Spot(vec3(uv, 0.0), alongAxes(east / girth, cross(outward, east) / cos(latitude)) * (2.0 * scale), outward, east);
    }
    // The sides are one strip, and the top and the bottom carry on from the front.
    vec3 size = abs(outward);
    float most = max(size.x, max(size.y, size.z));
    vec3 face = sign(outward) * (size.x == most ? vec3(1.0, 0.0, 0.0) : (size.y == most ? vec3(0.0, 1.0, 0.0) : vec3(0.0, 0.0, 1.0)));
    vec3 east = vec3(face.z + abs(face.y), 0.0, -face.x);
    mat3 toPlace = alongAxes(east, cross(face, east)) * (0.5 * table.repeats / box.x);
    vec3 middle = vec3(face.x + 2.0 * max(-face.z, 0.0) + 0.5, face.y + 0.5, 0.0) * table.repeats;
    vec3 unrounded = position + outward * box.y * (1.0 / most - 1.0);
    return Spot(middle + toPlace * unrounded, toPlace, outward, normalize(east - outward * dot(east, outward)));
}

// Where the pixel meets the near side of the surface, or the far one, and how much of it does.
float meetSurface(Turntable table, vec2 pixel, bool farSide, out vec3 ray, out float depth) {
    float covered = 0.0;
    float beyond = farSide ? 2.0 * length(previewEye) : 0.0;
    ray = previewForward;
    depth = 1.0;
    // The last ray goes through the pixel's middle, and is the one that is shaded unless it misses.
    for (int i = 0; i <= 8; i++) {
        vec2 shift = i < 8 ? (vec2(i, (3 * i + 1) % 8) + 0.5) / 8.0 - 0.5 : vec2(0.0);
        vec3 tried = previewRay(pixel + shift);
        float reached = depthOf(table, previewEye + beyond * tried, farSide ? -tried : tried);
        if (reached > 0.0) {
            ray = tried;
            depth = farSide ? beyond - reached : reached;
            covered += i < 8 ? 0.125 : 0.0;
        }
    }
    return covered;
}

vec3 decoded(vec3 levels) {
    return mix(levels / 12.92, pow((max(levels, 0.0) + 0.055) / 1.055, vec3(2.4)), step(0.04045, levels));
}

vec3 channelOf(LoomMaterial m, int channel) {
    vec3 data = channel == 6 ? previewNormalMap(m.heightGradient) : vec3(channel == 3 ? m.roughness : (channel == 4 ? m.metallic : m.occlusion));
    return channel == 1 ? m.baseColor : (channel == 2 ? m.emission : decoded(data));
}

vec3 withSurface(Turntable table, vec2 pixel, bool farSide, vec3 behind) {
    vec3 ray;
    float depth;
    float covered = meetSurface(table, pixel, farSide, ray, depth);
    if (covered == 0.0)
        return behind;
    vec3 position = previewEye + depth * ray;
    Spot spot = spotAt(table, position);
    float side = farSide ? -1.0 : 1.0;
    vec3 facing = side * spot.outward;

    // The neighbouring pixels' rays meet the tangent plane this far away.
    vec3 slide = ray / min(dot(ray, facing), -0.5 * length(previewUp));
    mat3 toFootprint = spot.toPlace * (table.filtered ? depth : 1e-7);
    vec3 dpdx = toFootprint * (previewRight - slide * dot(previewRight, facing));
    vec3 dpdy = toFootprint * (previewUp - slide * dot(previewUp, facing));
    LoomMaterial m = loom_materialOn(spot.place, dpdx, dpdy, sceneSolid ? spot.outward : vec3(0.0, 0.0, 1.0), table.time);

    vec3 light = seenLight(m, facing, vec4(spot.tangent, side), ray, depth, 1.0);
    return mix(behind, sceneLit ? toneMapped(light) : channelOf(m, table.channel), covered * coverOf(m, position));
}

// In sRGB, for the pixel at `fragment` in a picture of this size.
vec4 turntableColor(Turntable table, vec2 fragment, vec2 size) {
    setStage(table, size);
    vec2 pixel = fragment - 0.5 * size;
#if @MARCHES@
    vec3 ray = previewRay(pixel);
    vec4 smoke = loom_marchedVolume(previewEye + 0.5, normalize(ray), previewRight / length(ray), previewUp / length(ray),
                                    previewFromCamera(vec3(-0.62, 0.7, 0.35)), table.time);
    vec3 color = mix(previewBackdrop(pixel), smoke.rgb, smoke.a);
#else
    vec3 color = backdrop(pixel);
    if (@SEE_THROUGH@ && sceneLit && sceneIsObject)
        color = withSurface(table, pixel, true, color);
    color = withSurface(table, pixel, false, color);
#endif
    color = clamp(color, 0.0, 1.0);
    return vec4(mix(12.92 * color, 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color)), 1.0);
}
