#pragma once

class QByteArray;
class QColorSpace;

namespace loom {

bool isGreyProfile(const QByteArray& profile);

/// An ICC profile as a colour space for RGB pixels, invalid if there is no such thing. Every image is read as RGB, to
/// which Qt 6.8 and later refuse to apply a grey profile, so that becomes an RGB space with the same tone curve.
QColorSpace colorSpaceOf(const QByteArray& profile);

} // namespace loom
