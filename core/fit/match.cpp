#include "core/fit/color_match.h"

#include <glm/geometric.hpp>

#include <algorithm>
#include <future>
#include <numbers>
#include <numeric>

namespace loom::fit {
namespace {

/// The energy of a luminance by half octave and direction. Each frequency is shared among the nearest four.
class Bands {
public:
    Bands(const ScalarImage& luminances, const ScalarImage& mask) {
        const Spectrum2D spectrum = spectrumOf(centred(luminances, mask), std::max(luminances.width / 8, 32));
        step_ = spectrum.step;
        for (int y = 0; y < spectrum.size / 2; ++y) {
            for (int x = -spectrum.size / 2; x < spectrum.size / 2; ++x) {
                const double energy = spectrum.at(x, y) * (y == 0 ? 1 : 2);
                forEachNear(x, y, [&](std::size_t band, double fraction) { energies_[band] += fraction * energy; });
            }
        }
    }

    /// Multiplies a spectrum by the ratio of these bands to `got`, which is kept within `most` either way.
    void correct(Spectrum2D& spectrum, const Bands& got, double most) const {
        std::array<double, rings * directions> ratios{};
        for (std::size_t band = 0; band < ratios.size(); ++band)
            ratios[band] = std::clamp((energies_[band] + 1e-6) / (got.energies_[band] + 1e-6), 1 / most, most);
        const int middle = spectrum.size / 2;
        const double scale = spectrum.step / step_;
        for (int y = 0; y < middle; ++y) {
            for (int x = y == 0 ? 1 : 1 - middle; x < middle; ++x) {
                double ratio = 0;
                forEachNear(x * scale, y * scale,
                            [&](std::size_t band, double fraction) { ratio += fraction * ratios[band]; });
                for (const int side : {-1, 1})
                    spectrum.energies[(side * y + middle) * spectrum.size + side * x + middle] *= ratio;
            }
        }
    }

private:
    static constexpr std::size_t rings = 16;
    static constexpr std::size_t directions = 12;

    /// The lowest frequencies have no direction that a segment could tell, and all fall in one band.
    template <typename Visit>
    static void forEachNear(double x, double y, Visit visit) {
        const float ring = std::clamp(std::log2(static_cast<float>(x * x + y * y) + 0.1F) - 1, 0.0F, rings - 1.001F);
        const float turn =
            std::atan2(static_cast<float>(y), static_cast<float>(x)) * (directions / std::numbers::pi_v<float>);
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const std::size_t row = static_cast<std::size_t>(ring) + corner / 2;
            const std::size_t column = static_cast<std::size_t>(turn) + corner % 2;
            visit(row == 0 ? 0 : row * directions + column % directions,
                  (1 - std::abs(ring - static_cast<float>(row))) * (1 - std::abs(turn - static_cast<float>(column))));
        }
    }

    double step_ = 0;
    std::array<double, rings * directions> energies_{};
};

void draw(RandomField& field, const ScalarImage& like, unsigned seed) {
    field.sample = noiseWith(field.spectrum, like.width, like.height, seed);
    for (std::size_t i = 0; i < like.values.size(); ++i) {
        const double under = field.regular ? field.regular->picture.values[i] * field.regularGain : 0;
        field.sample.values[i] = static_cast<float>(field.sample.values[i] * field.noise + under);
    }
}

ScalarImage luminanceOf(const Model& model, ScalarImage image) {
    const auto shade = [&](std::size_t from, std::size_t to) {
        for (std::size_t pixel = from; pixel < to; ++pixel)
            image.values[pixel] = dot(colorOf(model, pixel), luminance);
    };
    auto upper = std::async(std::launch::async, shade, image.values.size() / 2, image.values.size());
    shade(0, image.values.size() / 2);
    upper.get();
    return image;
}

/// A field on a regular part is no Gaussian, so the stops move to the values of its own that have the same ranks.
void placeByRank(Component& component) {
    std::vector<float> values;
    for (std::size_t i = 0; i < component.field.sample.values.size(); i += 7)
        values.push_back(component.field.sample.values[i]);
    std::ranges::sort(values);
    float least = -HUGE_VALF;
    for (float& place : component.places) {
        const double rank = fractionBelow(place / fieldDeviation) * static_cast<double>(values.size() - 1);
        place = std::max(values[static_cast<std::size_t>(rank)], least);
        least = place + 0.01F;
    }
}

std::vector<RandomField*> fieldsOf(Model& model) {
    std::vector<RandomField*> fields;
    for (Layer& layer : model) {
        if (&layer != model.data())
            fields.push_back(&layer.mask);
        for (Component& component : layer.components)
            fields.push_back(&component.field);
    }
    return fields;
}

/// The fraction of the luminance's variance that a field has a hand in: by how much it changes when pixels swap values.
double influenceOf(RandomField& field, const Model& model) {
    constexpr std::size_t pairs = 2000;
    std::vector<float>& values = field.sample.values;
    double ofField = 0;
    double ofAll = 1e-12;
    for (std::size_t pair = 0; pair < pairs; ++pair) {
        const std::size_t a = pair * 104'729 % values.size();
        const std::size_t b = pair * 1'299'709 % values.size();
        const float own = dot(colorOf(model, a), luminance);
        ofAll += std::pow(dot(colorOf(model, b), luminance) - own, 2);
        std::swap(values[a], values[b]);
        ofField += std::pow(dot(colorOf(model, a), luminance) - own, 2);
        std::swap(values[a], values[b]);
    }
    return std::min(ofField / ofAll, 1.0);
}

/// Beside a regular part, the noise's strength counts as well as its shape.
void correct(RandomField& field, const Bands& wanted, const Bands& got, double influence) {
    const auto total = [&] {
        return std::accumulate(field.spectrum.energies.begin(), field.spectrum.energies.end(), 1e-300);
    };
    const double before = total();
    // What a regular part lacks is mostly the edges of its repeats, for which noise is a poor stand-in.
    wanted.correct(field.spectrum, got, 1 + influence * (field.regular ? 0.3 : 1));
    const double noise = field.noise * field.noise;
    const double change = total() / before;
    const double scale = fieldDeviation / std::sqrt(fieldDeviation * fieldDeviation + noise * (change - 1));
    field.noise *= std::sqrt(change) * scale;
    field.regularGain *= scale;
}

} // namespace

void matchPhoto(Model& model, const Colors& colors, const ScalarImage& mask, const Progress& progress) {
    constexpr int rounds = 4;
    const auto wanted = std::async(std::launch::async, [&] { return Bands(along(colors, luminance), mask); }).share();
    const ColorMatch match(colors, mask);
    ScalarImage everywhere = mask;
    std::ranges::fill(everywhere.values, 1);

    const std::vector<RandomField*> fields = fieldsOf(model);
    std::optional<Bands> got;
    for (int round = 0; round < rounds; ++round) {
        progress(1.0 * round / rounds);
        std::vector<std::future<void>> drawing;
        std::vector<double> influences;
        influences.reserve(fields.size());
        for (RandomField* field : fields)
            influences.push_back(got ? influenceOf(*field, model) : 1);
        for (unsigned i = 0; i < fields.size(); ++i) {
            if (influences[i] < 0.15)
                continue;
            drawing.push_back(std::async(std::launch::async, [&, i, wanted] {
                if (got)
                    correct(*fields[i], wanted.get(), *got, influences[i]);
                draw(*fields[i], mask, i);
            }));
        }
        for (std::future<void>& each : drawing)
            each.get();
        for (Component& component : model[0].components) {
            if (round == 0 && component.field.regular)
                placeByRank(component);
        }
        const bool last = round == rounds - 1;
        for (int step = 0; step < (round == 0 ? 24 : 3); ++step)
            match.improve(model, !last && (round == 0 || step < 1));
        if (!last)
            got = Bands(luminanceOf(model, everywhere), everywhere);
    }
}

} // namespace loom::fit
