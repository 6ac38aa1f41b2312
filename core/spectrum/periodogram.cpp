#include "core/spectrum/periodogram.h"

#include <fftw3.h>

#include <cmath>
#include <mutex>
#include <numbers>
#include <stdexcept>

namespace loom {
namespace {

std::mutex plannerMutex; // FFTW runs plans on any thread, but makes and frees them on one at a time.

} // namespace

Periodogram::Periodogram(int size, int dimensions) : size_(size), rows_(dimensions == 2 ? size : 1) {
    if (size < 4 || size % 2 != 0)
        throw std::invalid_argument("a segment needs an even number of samples, at least 4");
    // Scaled so that its mean square is 1, which keeps the signal's energy.
    for (int i = 0; i < size; ++i)
        window_.push_back(std::sqrt(2.0 / 3) * (1 - std::cos(2 * std::numbers::pi * (i + 0.5) / size)));
    input_.resize(static_cast<std::size_t>(rows_) * size);
    sums_.resize(static_cast<std::size_t>(rows_) * (size / 2 + 1));
    output_.resize(2 * sums_.size());
    const std::scoped_lock lock(plannerMutex);
    plan_ = fftw_plan_dft_r2c_2d(rows_, size, input_.data(), reinterpret_cast<fftw_complex*>(output_.data()),
                                 FFTW_ESTIMATE);
}

Periodogram::~Periodogram() {
    const std::scoped_lock lock(plannerMutex);
    fftw_destroy_plan(plan_);
}

void Periodogram::add(const std::vector<double>& segment) {
    if (segment.size() < input_.size())
        throw std::invalid_argument("the segment is too short");
    for (std::size_t row = 0, i = 0; i < input_.size(); ++row) {
        const double across = rows_ > 1 ? window_[row] : 1;
        for (const double along : window_) {
            input_[i] = segment[i] * along * across;
            ++i;
        }
    }
    fftw_execute(plan_);
    for (std::size_t i = 0; i < sums_.size(); ++i)
        sums_[i] += output_[2 * i] * output_[2 * i] + output_[2 * i + 1] * output_[2 * i + 1];
    ++segments_;
}

double Periodogram::energy(int x, int y) const {
    const std::size_t row = ((x < 0 ? -y : y) + size_) % rows_;
    const auto cells = static_cast<double>(input_.size());
    return segments_ == 0 ? 0 : sums_.at(row * (size_ / 2 + 1) + std::abs(x)) / (cells * cells * segments_);
}

std::vector<double> Periodogram::energies() const {
    std::vector<double> all;
    all.reserve(input_.size());
    for (int y = -size_ / 2; y < size_ / 2; ++y) {
        for (int x = -size_ / 2; x < size_ / 2; ++x)
            all.push_back(energy(x, y));
    }
    return all;
}

std::vector<Periodogram::Ring> Periodogram::rings() const {
    std::vector<Ring> all;
    for (int row = 0; row < rows_; ++row) {
        const int y = row - rows_ / 2;
        for (int x = -size_ / 2; x < size_ / 2; ++x) {
            const auto ring = static_cast<std::size_t>(std::lround(std::sqrt(x * x + y * y)));
            all.resize(std::max(all.size(), ring + 1));
            all[ring].energy += energy(x, y);
            all[ring].fraction += 1 / static_cast<double>(input_.size());
        }
    }
    return all;
}

} // namespace loom
