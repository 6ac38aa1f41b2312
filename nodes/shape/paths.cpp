#include "core/ir/hints.h"
#include "nodes/ports.h"
#include "nodes/shape/figure.h"

#include <complex>

namespace loom {
namespace {

using ir::component;
using ir::Value;
using Point = std::complex<double>;

/// A cubic Bézier curve from one point of a path to the next.
struct Curve {
    Curve(const std::vector<double>& from, const std::vector<double>& to) {
        const auto pair = [](const std::vector<double>& point, std::size_t first) {
            return first < point.size() ? Point(point[first], point[first + 1]) : Point();
        };
        straight = pair(from, 4) == Point() && pair(to, 2) == Point();
        // Handles at the thirds give the same line an even speed.
        const Point third = straight ? (pair(to, 0) - pair(from, 0)) / 3.0 : Point();
        points = {pair(from, 0), pair(from, 0) + pair(from, 4) + third, pair(to, 0) + pair(to, 2) - third, pair(to, 0)};
    }

    Point at(double t) const {
        const double s = 1 - t;
        return s * s * (s * points[0] + 3 * t * points[1]) + t * t * (3 * s * points[2] + t * points[3]);
    }

    double lengthUpTo(double t) const {
        constexpr int chords = 16;
        double length = 0;
        for (int i = 0; i < chords; ++i)
            length += std::abs(at(t * (i + 1) / chords) - at(t * i / chords));
        return length;
    }

    std::array<Point, 4> points;
    bool straight;
};

Value numbersOf(ir::Program& program, std::initializer_list<Point> points) {
    ir::Data data{};
    std::size_t lane = 0;
    for (const Point& point : points) {
        data.at(lane++) = static_cast<float>(point.real());
        data.at(lane++) = static_cast<float>(point.imag());
    }
    return program.number(data, lane);
}

class Path {
public:
    Path(Lowering& in, bool closed) : program_(in.program()) {
        const PointList& points = in.points("points");
        const std::size_t count = closed || points.size() < 2 ? points.size() : points.size() - 1;
        for (std::size_t i = 0; i < count; ++i) {
            curves_.emplace_back(points[i], points[(i + 1) % points.size()]);
            length_ += curves_.back().lengthUpTo(1);
        }
        findExtent();
        offset = offsetInTile(in, extent.centre);
    }

    /// Runs a function of shaders/library/paths.glsl over all the pieces. Its last argument is `pen`, if there is one.
    Value nearest(std::string_view function, Value pen = {}) const {
        constexpr float nowhere = 1e12F;
        Value best = program_.constant({0, 1, 1, nowhere}, 4);
        const Value p = ir::atPixelCentre(offset);
        double before = 0;
        for (const Curve& curve : curves_) {
            const Value head = numbersOf(program_, {curve.points[0] - centre_, curve.points[1] - centre_});
            const Value tail = numbersOf(program_, {curve.points[2] - centre_, curve.points[3] - centre_});
            const int pieces = piecesOf(curve);
            const auto along = [&](double t) { return length_ > 0 ? (before + curve.lengthUpTo(t)) / length_ : 0.5; };
            for (int i = 0; i < pieces; ++i) {
                const Point span = Point(i, i + 1) / static_cast<double>(pieces);
                const Value piece = numbersOf(program_, {span, {along(span.real()), along(span.imag())}});
                best = pen ? ir::library(function, {best, p, head, tail, piece, pen})
                           : ir::library(function, {best, p, head, tail, piece});
            }
            before += curve.lengthUpTo(1);
        }
        return ir::named("nearest", best);
    }

    Extent extent;
    Value offset; ///< From the extent's centre.

private:
    /// How many straight pieces a curve is drawn with. The curves of a path with many points bend little, but an
    /// editable shader must be ready for any handle to be dragged.
    int piecesOf(const Curve& curve) const {
        if (curve.straight && !program_.editable())
            return 1;
        return curves_.size() <= 24 ? 4 : (curves_.size() <= 64 ? 2 : 1);
    }

    void findExtent() {
        constexpr int steps = 16;
        std::vector<Point> samples;
        for (const Curve& curve : curves_) {
            for (int i = 0; i <= steps; ++i)
                samples.push_back(curve.at(static_cast<double>(i) / steps));
        }
        const auto middle = [&](double (*part)(const Point&)) {
            const auto [least, most] = std::ranges::minmax(samples, {}, part);
            return (part(least) + part(most)) / 2;
        };
        if (!samples.empty())
            centre_ = {middle([](const Point& p) { return p.real(); }),
                       middle([](const Point& p) { return p.imag(); })};
        double radius = 0;
        for (const Point& sample : samples)
            radius = std::max(radius, std::abs(sample - centre_));
        extent = {numbersOf(program_, {centre_}), program_.number(radius)};
    }

    ir::Program& program_;
    std::vector<Curve> curves_;
    double length_ = 0;
    Point centre_;
};

void lowerStroke(Lowering& in) {
    const Path path(in, in.toggle("closed"));
    const Value reach = ir::max(in["width"], 0) * 0.5;
    const Value tapers = ir::atPixelCentre(ir::clamp(ir::construct({in["taper_start"], in["taper_end"]}), 0, 1));
    const Value best = path.nearest(
        "loom_nearerStroke", ir::construct({component(tapers, 0), component(tapers, 1), ir::atPixelCentre(reach)}));

    const Value along =
        ir::linearised(component(best, 2), {path.offset, ir::construct({component(best, 1), -component(best, 0)})});
    const Value normal =
        ir::library("loom_direction", {ir::resize(best, 2)}) * (ir::step(0, component(best, 3)) * 2 - 1);
    const Value taper = ir::library("loom_strokeTaper", {component(best, 2), tapers});
    const Value here = reach * ir::linearised(component(taper, 0), {along, component(taper, 1)});
    const Value distance = ir::linearised(ir::abs(component(best, 3)), {path.offset, normal}) - here;
    const Extent extent{path.extent.centre, path.extent.radius + reach};
    outputFigure(in, Figure::lone(in, distance, normal, ir::atPixelCentre(here) * 2, extent));
    in.output(ir::within(fadeWithTile(in, along, extent.centre), 0, 1));
}

void lowerFilledPath(Lowering& in) {
    const Path path(in, true);
    const Value best = path.nearest("loom_nearerOutline");
    const Value normal = ir::resize(best, 2) * component(best, 2);
    const Value distance = ir::linearised(component(best, 3) * component(best, 2), {path.offset, normal});
    outputFigure(in, Figure::lone(in, distance, normal, path.extent.radius * 2, path.extent));
}

InputPort pointsPort(PointList defaultValue) {
    return {"points", PortType::Path, std::move(defaultValue), "The points that it runs through, and their handles."};
}

const Declaration stroke([] {
    return NodeType{
        .name = "shape.stroke",
        .title = "Bézier stroke",
        .help = "A line along a path that you draw, which may taper at its ends.",
        .keywords = {"bezier", "curve", "spline", "path", "pen", "shape", "sdf"},
        .inputs = withPaintInputs(
            {pointsPort({{0.15, 0.25, 0, 0, 0.1, 0.55}, {0.85, 0.75, -0.1, -0.55, 0, 0}}),
             port::toggle("closed", false, "Joins the last point to the first."),
             port::scalar("width", 0.08, {0, 0.3}, "In units."),
             port::scalar("taper_start", 0, {0, 1}, "The share of its length over which it widens from a point."),
             port::scalar("taper_end", 0, {0, 1}, "The share of its length over which it narrows to a point.")}),
        .outputs = figureOutputs(
            {{"along", PortType::Scalar, "The nearest place on the path, from 0 at its start to 1 at its end."}}),
        .lower = lowerStroke,
    };
});

const Declaration filledPath([] {
    return NodeType{
        .name = "shape.path",
        .title = "Bézier shape",
        .help = "The inside of a closed path that you draw. Where the path overlaps itself, it leaves a hole.",
        .keywords = {"bezier", "curve", "spline", "outline", "polygon", "leaf", "sdf"},
        .inputs = withPaintInputs({pointsPort({{0.5, 0.1, 0.4, 0.1, -0.4, 0.1}, {0.5, 0.9, -0.3, -0.25, 0.3, -0.25}})}),
        .outputs = figureOutputs(),
        .lower = lowerFilledPath,
    };
});

} // namespace
} // namespace loom
