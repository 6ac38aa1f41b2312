#include "app/panels/editors.h"
#include "app/widgets/chooser.h"
#include "app/widgets/curve_pad.h"
#include "app/widgets/number_field.h"
#include "app/widgets/path_pad.h"
#include "app/widgets/popup.h"
#include "app/widgets/swatch.h"
#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

namespace loom {
namespace {

template <typename Pad>
class PointsEditor : public ValueEditor {
protected:
    PointsEditor() {
        QToolButton* remove = makeButton("−", tr("Remove this point"));
        x_->setObjectName("x");
        y_->setObjectName("y");
        x_->setToolTip(tr("The x of the point that is lit."));
        y_->setToolTip(tr("The y of the point that is lit."));
        addBelow(watched(pad_));
        addLine(tr("Point"), {watched(x_), watched(y_), remove});
        connect(pad_, &PointPad::edited, this, [this](const PointList& points) { emit edited(points); });
        connect(pad_, &PointPad::currentChanged, this, [this, remove] {
            x_->setValue(current().x());
            y_->setValue(current().y());
            x_->setSlider(pad_->across().span);
            y_->setSlider(pad_->upwards().span);
            remove->setEnabled(pad_->points().size() > 1);
        });
        connect(x_, &NumberField::edited, this, [this](double x) { pad_->moveCurrent({x, current().y()}); });
        connect(y_, &NumberField::edited, this, [this](double y) { pad_->moveCurrent({current().x(), y}); });
        connect(remove, &QToolButton::clicked, pad_, &PointPad::removeCurrent);
    }

    Pad& pad() { return *pad_; }

private:
    QPointF current() const { return pad_->point(pad_->current()); }

    Pad* pad_ = new Pad;
    NumberField* x_ = new NumberField({0, 1}, {});
    NumberField* y_ = new NumberField({0, 1}, {});
};

class CurveEditor : public PointsEditor<CurvePad> {
public:
    CurveEditor() {
        QToolButton* presets = makeMenuButton(tr("Presets"), tr("Replace the curve with a common one"));
        presets->setObjectName("presets");
        firstLine().addStretch();
        firstLine().addWidget(presets);
        addMenu(*presets, [this](QMenu& menu) { fillPresets(menu); });
    }

    void setOwner(const Graph& /*graph*/, const Node& node, const NodeType& type) override {
        pad().setInterpolation(interpolationOf(node, type));
    }

    void setDistribution(const Distribution* distribution) override {
        pad().setDistribution(distribution != nullptr ? *distribution : Distribution());
    }

    void setValue(const Literal& value) override {
        PointList points = std::get<PointList>(value);
        std::ranges::stable_sort(points, {}, [](const auto& point) { return point[0]; });
        pad().setPoints(std::move(points));
    }

private:
    void fillPresets(QMenu& menu) {
        const std::vector<std::pair<QString, PointList>> presets{
            {tr("&Straight"), {{0, 0}, {1, 1}}},
            {tr("In&verse"), {{0, 1}, {1, 0}}},
            {tr("Ease &in"), {{0, 0}, {0.25, 0.06}, {0.5, 0.25}, {1, 1}}},
            {tr("Ease &out"), {{0, 0}, {0.5, 0.75}, {0.75, 0.94}, {1, 1}}},
            {tr("More &contrast"), {{0, 0}, {0.3, 0.15}, {0.7, 0.85}, {1, 1}}},
            {tr("&Less contrast"), {{0, 0}, {0.2, 0.35}, {0.8, 0.65}, {1, 1}}},
            {tr("&Bell"), {{0, 0}, {0.2, 0.15}, {0.5, 1}, {0.8, 0.15}, {1, 0}}},
            {tr("&Dome"), {{0, 0}, {0.05, 0.31}, {0.2, 0.6}, {0.5, 0.87}, {1, 1}}},
            {tr("&Terraces"), {{0, 0}, {0.25, 0.04}, {0.35, 0.46}, {0.65, 0.54}, {0.75, 0.96}, {1, 1}}}};
        for (const auto& [name, points] : presets)
            menu.addAction(pad().iconOf(points), name, this, [this, shape = points] { apply(shape); });
    }

    /// Over the same values of the input as the curve that it replaces, so that a fitted curve stays fitted.
    void apply(PointList shape) {
        const Bounds used{pad().points().front()[0], pad().points().back()[0]};
        const Axis axis{used.low < used.high ? used : pad().across().span};
        for (std::vector<double>& point : shape)
            point[0] = axis.rounded(axis.toValue(point[0]));
        emit edited(shape);
    }
};

class PathEditor : public PointsEditor<PathPad> {
public:
    PathEditor() {
        auto* kind = new Chooser({tr("Corner"), tr("Smooth")}, 170);
        kind->setObjectName("kind of point");
        kind->setToolTip(tr("Whether the path turns sharply at the point that is lit."));
        firstLine().addWidget(kind, 1);
        connect(kind, &Chooser::chosen, this, [this](int index) { pad().setSmooth(index == 1); });
        connect(&pad(), &PointPad::currentChanged, this, [this, kind] { kind->setIndex(pad().isSmooth() ? 1 : 0); });
    }

    void setOwner(const Graph& /*graph*/, const Node& node, const NodeType& type) override {
        const InputPort* closed = type.input("closed");
        // A filled path has no choice.
        pad().setClosed(closed == nullptr || valueOf(node, *closed) == Literal(true));
    }

    void setValue(const Literal& value) override { pad().setPoints(std::get<PointList>(value)); }
};

} // namespace

ValueEditor* makeCurveEditor() {
    return new CurveEditor;
}

ValueEditor* makePathEditor() {
    return new PathEditor;
}

} // namespace loom
