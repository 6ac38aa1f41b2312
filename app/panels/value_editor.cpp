#include "app/panels/value_editor.h"

#include "app/widgets/chooser.h"
#include "app/widgets/color_field.h"
#include "app/widgets/gradient_bar.h"
#include "app/widgets/number_field.h"
#include "app/widgets/text.h"
#include "app/widgets/weight_bars.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QToolButton>

namespace loom {
namespace {

/// Every value that the port may have, if they are few enough to list.
std::vector<Literal> optionsOf(const InputPort& port) {
    std::vector<Literal> options;
    if (port.type == PortType::Choice)
        options.assign(port.choices.begin(), port.choices.end());
    if (port.structural && port.type == PortType::Integer && port.allowed.high - port.allowed.low < 16)
        for (auto number = static_cast<int>(port.allowed.low); number <= port.allowed.high; ++number)
            options.emplace_back(static_cast<double>(number));
    return options;
}

} // namespace

ValueEditor::ValueEditor(const InputPort& port, const Literal& value) : value_(value) {
    setObjectName(toQt(port.name));
    const bool tall = port.type == PortType::Stops || port.type == PortType::Weights;
    auto* box = new QBoxLayout(tall ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight, this);
    box->setContentsMargins({});
    box->setSpacing(tall ? 6 : 3);

    if (const std::vector<Literal> options = optionsOf(port); !options.empty())
        addChoice(options);
    else if (std::holds_alternative<bool>(value))
        addToggle();
    else if (std::holds_alternative<Vector>(value))
        addVector(port);
    else if (std::holds_alternative<Color>(value))
        addColor();
    else if (std::holds_alternative<Stops>(value))
        addStops();
    else if (std::holds_alternative<Weights>(value))
        addWeights(port);
    else
        addNumber(port);
}

void ValueEditor::setValue(const Literal& value, bool stepped) {
    value_ = value;
    stepped_ = stepped;
    showValue_();
}

template <typename Field>
Field* ValueEditor::adopt(Field* field) {
    layout()->addWidget(field);
    connect(field, &Field::dragging, this, &ValueEditor::dragging);
    return field;
}

void ValueEditor::addNumber(const InputPort& port) {
    auto* field = adopt(new NumberField(port.slider, port.allowed, port.type == PortType::Integer));
    connect(field, &NumberField::edited, this, [this](double number) { emit edited(number); });
    showValue_ = [this, field] { field->setValue(std::get<double>(value_)); };
}

void ValueEditor::addToggle() {
    auto* box = new QCheckBox;
    layout()->addWidget(box);
    connect(box, &QCheckBox::clicked, this, [this](bool checked) { emit edited(checked); });
    showValue_ = [this, box] { box->setChecked(std::get<bool>(value_)); };
}

void ValueEditor::addChoice(const std::vector<Literal>& options) {
    QStringList labels;
    for (const Literal& option : options) {
        const auto* word = std::get_if<std::string>(&option);
        labels << (word != nullptr ? labelOf(*word) : shortNumber(std::get<double>(option)));
    }
    auto* chooser = new Chooser(labels, 170);
    layout()->addWidget(chooser);
    connect(chooser, &Chooser::chosen, this, [this, options](int index) { emit edited(options.at(index)); });
    showValue_ = [this, chooser, options] {
        chooser->setIndex(static_cast<int>(std::ranges::find(options, value_) - options.begin()));
    };
}

void ValueEditor::addVector(const InputPort& port) {
    std::array<NumberField*, 3> fields{};
    for (std::size_t axis = 0; axis < fields.size(); ++axis) {
        fields.at(axis) = adopt(new NumberField(port.slider, port.allowed));
        connect(fields.at(axis), &NumberField::edited, this, [this, axis](double number) {
            Vector vector = std::get<Vector>(value_);
            vector.at(axis) = number;
            emit edited(vector);
        });
    }
    showValue_ = [this, fields] {
        for (std::size_t axis = 0; axis < fields.size(); ++axis)
            fields.at(axis)->setValue(std::get<Vector>(value_).at(axis));
    };
}

void ValueEditor::addColor() {
    auto* field = adopt(new ColorField);
    connect(field, &ColorField::edited, this, [this](const Color& color) { emit edited(color); });
    showValue_ = [this, field] { field->setColor(std::get<Color>(value_)); };
}

void ValueEditor::addWeights(const InputPort& port) {
    auto* bars = adopt(new WeightBars(port.slider));
    auto* field = adopt(new NumberField(port.slider, port.allowed));
    field->setToolTip(tr("The weight of the bar that is lit."));
    const auto showCurrent = [bars, field] { field->setValue(bars->weight(bars->current())); };
    showValue_ = [this, bars, showCurrent] {
        bars->setWeights(std::get<Weights>(value_));
        showCurrent();
    };
    connect(bars, &WeightBars::edited, this, [this](const Weights& weights) { emit edited(weights); });
    connect(bars, &WeightBars::currentChanged, this, showCurrent);
    connect(field, &NumberField::edited, bars, &WeightBars::changeCurrent);
}

void ValueEditor::addStops() {
    auto* bar = adopt(new GradientBar);
    auto* position = new NumberField({0, 1}, {});
    auto* color = new ColorField;
    QToolButton* add = makeButton("+", tr("Add a stop"));
    QToolButton* remove = makeButton("−", tr("Remove this stop"));
    position->setToolTip(tr("Where the stop lies, in the units of the input. It may be below 0 or above 1."));

    auto* details = new QWidget;
    auto* grid = new QGridLayout(details);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(4);
    grid->setColumnMinimumWidth(0, labelWidth - 4);
    grid->addWidget(makeLabel(tr("Position"), "hint"), 0, 0);
    grid->addWidget(position, 0, 1);
    grid->addWidget(add, 0, 2);
    grid->addWidget(remove, 0, 3);
    grid->addWidget(makeLabel(tr("Colour"), "hint"), 1, 0);
    grid->addWidget(color, 1, 1, 1, 3);
    layout()->addWidget(details);

    const auto showCurrent = [=] {
        position->setValue(bar->current().at);
        position->setSlider({bar->span().first, bar->span().second});
        color->setColor(bar->current().color);
        remove->setEnabled(bar->gradient().stops.size() > 1);
    };
    showValue_ = [this, bar, showCurrent] {
        bar->setGradient({std::get<Stops>(value_), stepped_});
        showCurrent();
    };
    connect(bar, &GradientBar::edited, this, [this](const Stops& stops) { emit edited(stops); });
    connect(bar, &GradientBar::currentChanged, this, showCurrent);
    connect(bar, &GradientBar::colorWanted, color, &ColorField::openPicker);
    connect(add, &QToolButton::clicked, bar, &GradientBar::addInGap);
    connect(remove, &QToolButton::clicked, bar, &GradientBar::removeCurrent);
    connect(position, &NumberField::dragging, this, &ValueEditor::dragging);
    connect(position, &NumberField::edited, bar, [bar](double at) { bar->changeCurrent({at, bar->current().color}); });
    connect(color, &ColorField::dragging, this, &ValueEditor::dragging);
    connect(color, &ColorField::edited, bar, [bar](const Color& to) { bar->changeCurrent({bar->current().at, to}); });
}

} // namespace loom
