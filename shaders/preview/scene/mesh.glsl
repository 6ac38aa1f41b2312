layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 tangent;
layout(location = 4) in vec3 offset;

uniform mat4 toClip;
uniform bool sceneSolid;

// The material and the normal stay those of the surface before it was displaced: the bump then tilts the normal to fit.
out vec3 meshCoordinates;
out vec3 meshNormal;
out vec4 meshTangent;

void main() {
    meshCoordinates = sceneSolid ? position : vec3(uv, 0.0);
    meshNormal = normal;
    meshTangent = tangent;
    gl_Position = toClip * vec4(position + offset, 1.0);
}
