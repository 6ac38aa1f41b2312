// Lets a compiled graph read the layers that were drawn for its tile.

uniform sampler2D pointsSums;
uniform vec4 pointsKeys; // Below zero where there is no layer.
uniform vec4 pointsRows;

bool pointsHave(float key) {
    return any(equal(pointsKeys, vec4(key)));
}

vec4 pointsSum(float key) {
    float row = dot(vec4(equal(pointsKeys, vec4(key))), pointsRows);
    return texelFetch(pointsSums, ivec2(gl_FragCoord.xy) + ivec2(0, row), 0);
}

