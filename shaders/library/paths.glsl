#pragma once

#include "shaders/library/distances.glsl"

// A cubic Bezier curve comes as its first two points and its last two. A piece of it is (the parameter at its start,
// at its end, the place along the whole path at its start, at its end), and should turn by well under a right angle.

float loom_leftOf(vec2 way, vec2 offset) {
    return way.x * offset.y - way.y * offset.x;
}

// (The point, its velocity.) The ends are exact, so that curves which meet leave no crack.
vec4 loom_onCurve(vec4 head, vec4 tail, float t) {
    float s = 1.0f - t;
    vec2 a = s * vec2(head) + t * vec2(head.z, head.w);
    vec2 b = s * vec2(head.z, head.w) + t * vec2(tail);
    vec2 c = s * vec2(tail) + t * vec2(tail.z, tail.w);
    vec2 early = s * a + t * b;
    vec2 late = s * b + t * c;
    return vec4(s * early + t * late, 3.0f * (late - early));
}

// The derivative of the squared distance's slope by the parameter, halved. It is kept well above zero.
float loom_curveStiffness(vec2 p, vec4 head, vec4 tail, float t, float least) {
    vec4 at = loom_onCurve(head, tail, t);
    vec2 turning = 6.0f * mix(vec2(head) - 2.0f * vec2(head.z, head.w) + vec2(tail),
                             vec2(head.z, head.w) - 2.0f * vec2(tail) + vec2(tail.z, tail.w), t);
    return max(at.z * at.z + at.w * at.w - dot(p - vec2(at), turning), least);
}

// One step of Newton's method towards the nearest point.
float loom_nearerParameter(vec2 p, vec4 head, vec4 tail, vec4 piece, float t, float least) {
    vec4 at = loom_onCurve(head, tail, t);
    return clamp(t + dot(p - vec2(at), vec2(at.z, at.w)) / loom_curveStiffness(p, head, tail, t, least), piece.x, piece.y);
}

struct LoomFoot {
    vec2 offset;  // From the nearest point of the piece.
    vec2 tangent; // Of unit length.
    float along;
    float rate; // How fast `along` grows as the position follows the tangent.
};

// What two steps leave undone is done along the tangent.
LoomFoot loom_footOnPiece(vec2 p, vec4 head, vec4 tail, vec4 piece) {
    vec2 start = vec2(loom_onCurve(head, tail, piece.x));
    vec2 chord = vec2(loom_onCurve(head, tail, piece.y)) - start;
    float squared = max(dot(chord, chord), 1e-18f);
    float span = piece.y - piece.x;
    float least = 0.3f * squared / (span * span);
    float t = piece.x + span * clamp(dot(p - start, chord) / squared, 0.0f, 1.0f);
    t = loom_nearerParameter(p, head, tail, piece, loom_nearerParameter(p, head, tail, piece, t, least), least);

    vec4 at = loom_onCurve(head, tail, t);
    vec2 tangent = loom_direction(vec2(at.z, at.w) + 1e-3f * chord);
    vec2 offset = p - vec2(at);
    float onward = dot(offset, tangent);
    float rest = clamp(onward, -length(vec2(at) - start), length(start + chord - vec2(at)));
    float stride = (piece.w - piece.z) / span;
    float rate = stride * length(vec2(at.z, at.w)) / loom_curveStiffness(p, head, tail, t, least);
    return LoomFoot(offset - rest * tangent, tangent, piece.z + stride * (t - piece.x), rest == onward ? rate : 0.0f);
}

// The fraction of a stroke's width that is left at a place along it, and its slope, given how far each end tapers.
vec2 loom_strokeTaper(float along, vec2 tapers) {
    vec2 rates = 1.0f / max(tapers, 1e-6f);
    vec2 left = max(1.0f - vec2(along, 1.0f - along) * rates, 0.0f) * step(1e-6f, tapers);
    vec2 shares = 1.0f - left * left;
    return vec2(shares.x * shares.y, 2.0f * (left.x * rates.x * shares.y - left.y * rates.y * shares.x));
}

// `best` or this piece, whichever has the nearer edge, as (the normal to the left times the rate of the place along the
// path, that place, the distance to the left). `pen` holds the two tapers and half the width.
vec4 loom_nearerStroke(vec4 best, vec2 p, vec4 head, vec4 tail, vec4 piece, vec3 pen) {
    LoomFoot foot = loom_footOnPiece(p, head, tail, piece);
    float left = loom_leftOf(foot.tangent, foot.offset) < 0.0f ? -length(foot.offset) : length(foot.offset);
    vec2 normal = abs(left) > 1e-5f ? foot.offset / left : vec2(-foot.tangent.y, foot.tangent.x);
    float widening = pen.z * (loom_strokeTaper(foot.along, vec2(pen)).x - loom_strokeTaper(best.z, vec2(pen)).x);
    // Beyond a piece's end the edge may be nearer than its neighbour's, but the place along the path would stand still.
    bool nearer = abs(left) - widening * (abs(best.z - foot.along) > 0.1f ? 1.0f : 0.0f) < abs(best.w);
    return nearer ? vec4(normal * clamp(foot.rate, 1e-9f, 1e9f), foot.along, left) : best;
}

// Takes this piece into `best`: (the way from the nearest point, -1 inside and 1 outside, the distance). Inside is where
// a ray along x crosses the pieces' chords an odd number of times, but for the slivers between chord and curve.
vec4 loom_nearerOutline(vec4 best, vec2 p, vec4 head, vec4 tail, vec4 piece) {
    LoomFoot foot = loom_footOnPiece(p, head, tail, piece);
    vec2 start = vec2(loom_onCurve(head, tail, piece.x));
    vec2 end = vec2(loom_onCurve(head, tail, piece.y));
    float squared = dot(end - start, end - start);
    float height = loom_leftOf(end - start, p - start);
    bool left = loom_leftOf(foot.tangent, foot.offset) > 0.0f;
    bool crosses = (start.y > p.y) != (end.y > p.y) && (height > 0.0f) == (end.y > start.y);
    bool beside = abs(dot(p - start, end - start) - 0.5f * squared) < 0.5f * squared && abs(height) < squared;
    float side = crosses != (beside && left != (height > 0.0f)) ? -best.z : best.z;
    float away = length(foot.offset);
    vec2 way = away > 1e-5f ? foot.offset / away : vec2(-foot.tangent.y, foot.tangent.x) * (left ? 1.0f : -1.0f);
    return away < best.w ? vec4(way, side, away) : vec4(vec2(best), side, best.w);
}
