
// The third pass of a scene. It gives a colour that is multiplied by its alpha, and weighted as one of many samples.
// GBufferLayout (core/render/scene/g_buffer.h) defines materialAt().

uniform sampler2D surfaceNormal;
uniform sampler2D surfaceTangent;

uniform sampler2DShadow shadowMap;
uniform mat4 toShadow;
uniform float shadowTexel;
uniform int shadowTaps; // 0 where nothing casts a shadow.

uniform float sampleWeight;

out vec4 color;

// The fraction of the main lamp that reaches a point. The taps lie on a spiral that is wider for a larger lamp.
float unshadowed(vec3 position, vec3 outward) {
    float softness = shadowTexel * (1.5 + 12.0 * lamps[0].halfSize.y);
    vec3 place = (toShadow * vec4(position + outward * softness, 1.0)).xyz;
    vec2 arm = vec2(softness / shadowTexel / float(textureSize(shadowMap, 0).x), 0.0);
    float blocked = 0.0;
    for (int i = 0; i < shadowTaps; i++) {
        vec2 offset = arm * sqrt((float(i) + 0.5) / float(shadowTaps));
        blocked += (1.0 - textureLod(shadowMap, 0.5 + 0.5 * place + vec3(offset, 0.0), 0.0)) / float(shadowTaps);
        arm = mat2(-0.737369, 0.675490, -0.675490, -0.737369) * arm;
    }
    return 1.0 - blocked * (1.0 - smoothstep(0.85, 1.0, max(abs(place.x), abs(place.y))));
}

void main() {
    ivec2 index = ivec2(gl_FragCoord.xy);
    LoomMaterial m = materialAt(index);
    vec4 surface = texelFetch(surfaceNormal, index, 0);
    vec3 outward = surface.xyz;
    vec3 ray = previewRay(scenePixel());
    float depth = 1.0 / max(surface.w, 1e-6);
    vec3 position = previewEye + depth * ray;

    vec3 light = seenLight(m, outward, texelFetch(surfaceTangent, index, 0), ray, depth, unshadowed(position, outward));
    float alpha = coverOf(m, position);
    vec3 shown = sceneLit ? toneMapped(light) : PREVIEW_CHANNEL(m);
    color = (any(isnan(shown)) ? vec4(0.0, 0.0, 0.0, 1.0) : vec4(shown, 1.0)) * (alpha * sampleWeight);
}
