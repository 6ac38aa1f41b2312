// The far faces are drawn, so that the camera may enter the box.
render_mode unshaded, cull_front, depth_draw_never;

varying vec3 localPosition;
varying vec3 localEye;
varying vec3 localToLight;

void vertex() {
    mat4 fromView = inverse(MODELVIEW_MATRIX);
    vec2 across = (MODELVIEW_MATRIX * vec4(VERTEX, 1.0)).xy;
    localPosition = VERTEX;
    localEye = (fromView * vec4(PROJECTION_MATRIX[3][3] * across, 0.0, 1.0)).xyz; // 1 only for an orthogonal camera.
    localToLight = (fromView * vec4(-0.62, 0.7, 0.35, 0.0)).xyz;
}

void fragment() {
    vec3 ray = normalize(localPosition - localEye);
    vec4 smoke = loom_marchedVolume(localEye + 0.5, ray, dFdx(ray), dFdy(ray), normalize(localToLight), TIME);
    ALBEDO = loom_toEngine(smoke.rgb);
    ALPHA = smoke.a;
}
