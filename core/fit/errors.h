#pragma once

#include "core/fit/color_axes.h"
#include "core/fit/photo.h"
#include "core/image/image.h"

namespace loom {

/// How far a picture of a fitted material is from its photo. Neither depends on where in the material it was taken.
struct FitErrors {
    double spectrum = 0; ///< The fraction of the luminance's energy in the wrong octave or direction, from 0 to 1.
    double color = 0;    ///< The gap between the histograms along the photo's worst principal axis, in deviations.
};

/// Converts a rendered image into a Photo, to compare it with one.
Photo photoOf(const Image& image);

/// The two pictures must have the same size.
FitErrors errorsOf(const Photo& photo, const Photo& result);

namespace fit {
FitErrors errorsOf(const Colors& photo, const ScalarImage& photoMask, const Colors& result,
                   const ScalarImage& resultMask);
} // namespace fit

} // namespace loom
