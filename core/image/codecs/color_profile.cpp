#include "core/image/codecs/color_profile.h"

#include <QtGui/QColorSpace>

#include <algorithm>
#include <cmath>
#include <memory>

#include <lcms2.h>

namespace loom {

bool isGreyProfile(const QByteArray& profile) {
    constexpr int colorSpaceOffset = 16;
    return profile.mid(colorSpaceOffset, 4) == "GRAY";
}

QColorSpace colorSpaceOf(const QByteArray& profile) {
    if (!isGreyProfile(profile))
        return profile.isEmpty() ? QColorSpace() : QColorSpace::fromIccProfile(profile);
    using Profile = std::unique_ptr<void, decltype(&cmsCloseProfile)>;
    const Profile grey(cmsOpenProfileFromMem(profile.data(), profile.size()), cmsCloseProfile);
    const Profile xyz(cmsCreateXYZProfile(), cmsCloseProfile);
    const std::unique_ptr<void, decltype(&cmsDeleteTransform)> toXyz(
        grey ? cmsCreateTransform(grey.get(), TYPE_GRAY_DBL, xyz.get(), TYPE_XYZ_DBL, INTENT_RELATIVE_COLORIMETRIC, 0)
             : nullptr,
        cmsDeleteTransform);
    if (!toXyz)
        return {};
    constexpr int steps = 4096;
    QList<std::uint16_t> luminances;
    for (int step = 0; step <= steps; ++step) {
        const double level = static_cast<double>(step) / steps;
        cmsCIEXYZ color{};
        cmsDoTransform(toXyz.get(), &level, &color, 1);
        luminances << static_cast<std::uint16_t>(std::lround(65535 * std::clamp(color.Y, 0.0, 1.0)));
    }
    return {QColorSpace::Primaries::SRgb, luminances};
}

} // namespace loom
