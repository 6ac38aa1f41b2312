#include "core/fit/color_axes.h"

#include <Eigen/Eigenvalues>
#include <glm/geometric.hpp>

#include <algorithm>

namespace loom::fit {

ColorAxes colorAxesOf(const Colors& colors, const ScalarImage& mask) {
    Eigen::Matrix3d covariance;
    ColorAxes result{};
    for (int a = 0; a < 3; ++a) {
        result.mean[a] = static_cast<float>(meanOf(colors[a], mask));
        for (int b = 0; b <= a; ++b)
            covariance(a, b) = covariance(b, a) = covarianceOf(colors[a], colors[b], mask);
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(covariance);
    for (int rank = 0; rank < 3; ++rank) {
        const auto& vectors = solver.eigenvectors();
        const glm::vec3 axis(vectors(0, 2 - rank), vectors(1, 2 - rank), vectors(2, 2 - rank));
        result.axes[rank] = dot(axis, luminance) < 0 ? -axis : axis;
        result.deviations[rank] = static_cast<float>(std::sqrt(std::max(solver.eigenvalues()[2 - rank], 0.0)));
    }
    return result;
}

std::vector<glm::vec3> sampleOf(const Colors& colors, const ScalarImage& mask, std::size_t wanted) {
    const auto counted = static_cast<std::size_t>(std::ranges::count(mask.values, 1.0F));
    const std::size_t stride = counted / wanted | 1U;
    std::vector<glm::vec3> sample;
    for (std::size_t i = 0, seen = 0; i < mask.values.size(); ++i) {
        if (mask.values[i] > 0 && seen++ % stride == 0)
            sample.emplace_back(colors[0].values[i], colors[1].values[i], colors[2].values[i]);
    }
    return sample;
}

ScalarImage along(const Colors& colors, glm::vec3 axis) {
    ScalarImage image = colors[0];
    for (std::size_t i = 0; i < image.values.size(); ++i)
        image.values[i] = axis.r * image.values[i] + axis.g * colors[1].values[i] + axis.b * colors[2].values[i];
    return image;
}

double fractionBelow(double score) {
    return 0.5 * std::erfc(-score / std::sqrt(2.0));
}

double scoreWithFractionBelow(double fraction) {
    double score = 0;
    for (double stride = 2; stride > 1e-4; stride /= 2)
        score += fractionBelow(score) < fraction ? stride : -stride;
    return score;
}

} // namespace loom::fit
