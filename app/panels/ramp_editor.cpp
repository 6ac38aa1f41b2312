#include "app/panels/editors.h"
#include "app/widgets/color_field.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "app/widgets/popup.h"
#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QMenu>
#include <QToolButton>

#include <algorithm>

namespace loom {
namespace {

class RampEditor : public ValueEditor {
public:
    RampEditor() {
        QToolButton* tools = makeMenuButton(tr("Tools"), tr("Rearrange the stops, or take them from a file"));
        tools->setObjectName("ramp tools");
        firstLine().addStretch();
        firstLine().addWidget(tools);
        addMenu(*tools, [this](QMenu& menu) { fillTools(menu); });
        addBelow(watched(bar_));
        connect(bar_, &GradientBar::edited, this, [this](const Stops& stops) { emit edited(stops); });
        addStopFields();
    }

    void setOwner(const Graph& /*graph*/, const Node& node, const NodeType& type) override {
        stepped_ = isStepped(node, type);
    }

    void setSpread(const Spread* spread) override {
        bar_->setSpread(spread != nullptr ? std::optional(*spread) : std::nullopt);
    }

    void setValue(const Literal& value) override { bar_->setGradient({std::get<Stops>(value), stepped_}); }

private:
    void addStopFields() {
        auto* position = watched(new NumberField({0, 1}, {}));
        auto* color = watched(new ColorField);
        auto* alpha = watched(new NumberField({0, 1}, {0, 1}));
        QToolButton* add = makeButton("+", tr("Add a stop"));
        QToolButton* remove = makeButton("−", tr("Remove this stop"));
        position->setToolTip(tr("Where the stop lies, in the units of the input. It may be below 0 or above 1."));
        alpha->setToolTip(tr("What the node's alpha output gives at this stop."));
        alpha->setObjectName("alpha");
        addLine(tr("Position"), {position, add, remove});
        addLine(tr("Colour"), {color});
        addLine(tr("Alpha"), {alpha});

        connect(bar_, &GradientBar::currentChanged, this, [=, this] {
            position->setValue(bar_->current().at);
            position->setSlider(bar_->span());
            color->setColor(bar_->current().color);
            alpha->setValue(bar_->current().color.alpha);
            remove->setEnabled(bar_->gradient().stops.size() > 1);
        });
        connect(bar_, &GradientBar::activated, color, &ColorField::openPicker);
        connect(add, &QToolButton::clicked, bar_, &GradientBar::addInGap);
        connect(remove, &QToolButton::clicked, bar_, &GradientBar::removeCurrent);
        connect(position, &NumberField::edited, this, [this](double at) { bar_->changeCurrent({at, currentColor()}); });
        connect(color, &ColorField::edited, this, &RampEditor::recolor);
        connect(alpha, &NumberField::edited, this, [this](double to) {
            Color faded = currentColor();
            faded.alpha = to;
            recolor(faded);
        });
    }

    Color currentColor() const { return bar_->current().color; }
    void recolor(const Color& color) { bar_->changeCurrent({bar_->current().at, color}); }

    void fillTools(QMenu& menu) {
        menu.addAction(tr("&Reverse"), this, &RampEditor::reverse);
        menu.addAction(tr("&Distribute evenly"), this, &RampEditor::distribute);
    }

    Stops sortedStops() const {
        Stops stops = bar_->gradient().stops;
        std::ranges::stable_sort(stops, {}, &Stop::at);
        return stops;
    }

    void reverse() {
        Stops stops = sortedStops();
        const double ends = stops.front().at + stops.back().at;
        std::ranges::reverse(stops);
        for (Stop& stop : stops)
            stop.at = roundTo(ends - stop.at, 1e-9);
        emit edited(stops);
    }

    void distribute() {
        Stops stops = sortedStops();
        const Axis axis{{stops.front().at, stops.back().at}, 0, static_cast<double>(stops.size() - 1)};
        for (std::size_t index = 1; index + 1 < stops.size(); ++index)
            stops[index].at = axis.rounded(axis.toValue(static_cast<double>(index)));
        emit edited(stops);
    }

    GradientBar* bar_ = new GradientBar;
    bool stepped_ = false;
};

} // namespace

ValueEditor* makeRampEditor() {
    return new RampEditor;
}

} // namespace loom
