#include "app/panels/editors.h"
#include "app/widgets/chooser.h"
#include "app/widgets/color_field.h"
#include "app/widgets/number_field.h"
#include "app/widgets/text.h"
#include "app/widgets/text_box.h"
#include "app/widgets/weight_bars.h"

#include <QBoxLayout>
#include <QCheckBox>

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

class PlainEditor : public ValueEditor {
public:
    PlainEditor(const InputPort& port, const Literal& value) {
        if (const std::vector<Literal> options = optionsOf(port); !options.empty())
            addChoice(options);
        else if (std::holds_alternative<bool>(value))
            addToggle();
        else if (std::holds_alternative<Vector>(value))
            addVector(port);
        else if (std::holds_alternative<Color>(value))
            addColor();
        else if (std::holds_alternative<Weights>(value))
            addWeights(port);
        else if (std::holds_alternative<std::string>(value))
            addText();
        else
            addNumber(port);
    }

    void setValue(const Literal& value) override {
        value_ = value;
        showValue_();
    }

private:
    template <typename Field>
    Field* add(Field* field) {
        firstLine().addWidget(field, 1);
        return field;
    }

    void addNumber(const InputPort& port) {
        auto* field = add(watched(new NumberField(port.slider, port.allowed, port.type == PortType::Integer)));
        connect(field, &NumberField::edited, this, [this](double number) { emit edited(number); });
        showValue_ = [this, field] { field->setValue(std::get<double>(value_)); };
    }

    void addToggle() {
        auto* box = add(new QCheckBox);
        connect(box, &QCheckBox::clicked, this, [this](bool checked) { emit edited(checked); });
        showValue_ = [this, box] { box->setChecked(std::get<bool>(value_)); };
    }

    void addChoice(const std::vector<Literal>& options) {
        QStringList labels;
        for (const Literal& option : options) {
            const auto* word = std::get_if<std::string>(&option);
            labels << (word != nullptr ? labelOf(*word) : shortNumber(std::get<double>(option)));
        }
        auto* chooser = add(new Chooser(labels, 170));
        connect(chooser, &Chooser::chosen, this, [this, options](int index) { emit edited(options.at(index)); });
        showValue_ = [this, chooser, options] {
            chooser->setIndex(static_cast<int>(std::ranges::find(options, value_) - options.begin()));
        };
    }

    void addVector(const InputPort& port) {
        std::array<NumberField*, 3> fields{};
        for (std::size_t axis = 0; axis < fields.size(); ++axis) {
            fields.at(axis) = add(watched(new NumberField(port.slider, port.allowed)));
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

    void addColor() {
        auto* field = add(watched(new ColorField));
        connect(field, &ColorField::edited, this, [this](const Color& color) { emit edited(color); });
        showValue_ = [this, field] { field->setColor(std::get<Color>(value_)); };
    }

    void addWeights(const InputPort& port) {
        auto* field = add(watched(new NumberField(port.slider, port.allowed)));
        field->setToolTip(tr("The weight of the bar that is lit."));
        auto* bars = watched(new WeightBars(port.slider));
        addBelow(bars);
        const auto showCurrent = [bars, field] { field->setValue(bars->weight(bars->current())); };
        showValue_ = [this, bars, showCurrent] {
            bars->setWeights(std::get<Weights>(value_));
            showCurrent();
        };
        connect(bars, &WeightBars::edited, this, [this](const Weights& weights) { emit edited(weights); });
        connect(bars, &WeightBars::currentChanged, this, showCurrent);
        connect(field, &NumberField::edited, bars, &WeightBars::changeCurrent);
    }

    void addText() {
        auto* box = add(new TextBox(1));
        connect(box, &TextBox::finished, this, [this, box] { emit edited(box->toPlainText().toStdString()); });
        showValue_ = [this, box] { box->setText(toQt(std::get<std::string>(value_))); };
    }

    Literal value_;
    std::function<void()> showValue_;
};

} // namespace

ValueEditor* makePlainEditor(const InputPort& port, const Literal& value) {
    return new PlainEditor(port, value);
}

} // namespace loom
