#include "app/panels/editors.h"
#include "app/widgets/color_field.h"
#include "app/widgets/swatch_grid.h"
#include "app/widgets/text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace loom {
namespace {

class SwatchesEditor : public ValueEditor {
public:
    SwatchesEditor() {
        firstLine().addWidget(watched(color_), 1);
        addBelow(grid_);
        addCounter(Qt::Horizontal, tr("Rows"), "row", tr("Add a row below the selected colour"),
                   tr("Remove the row of the selected colour"));
        addCounter(Qt::Vertical, tr("Columns"), "column", tr("Add a column to the right of the selected colour"),
                   tr("Remove the column of the selected colour"));
        connect(grid_, &SwatchGrid::edited, this, [this](const Swatches& rows) { emit edited(rows); });
        connect(grid_, &SwatchGrid::currentChanged, this, [this] { color_->setColor(grid_->current()); });
        connect(grid_, &SwatchGrid::activated, color_, &ColorField::openPicker);
        connect(color_, &ColorField::edited, grid_, &SwatchGrid::changeCurrent);
    }

    void setValue(const Literal& value) override { grid_->setSwatches(std::get<Swatches>(value)); }

private:
    void addCounter(Qt::Orientation line, const QString& label, const QString& name, const QString& addTip,
                    const QString& removeTip) {
        QLabel* count = makeLabel({});
        QToolButton* add = makeButton("+", addTip);
        QToolButton* remove = makeButton("−", removeTip);
        add->setObjectName("add " + name);
        remove->setObjectName("remove " + name);
        addLine(label, {count, add, remove});
        connect(add, &QToolButton::clicked, grid_, [this, line] { grid_->addLine(line); });
        connect(remove, &QToolButton::clicked, grid_, [this, line] { grid_->removeLine(line); });
        connect(grid_, &SwatchGrid::currentChanged, this, [=, this] {
            count->setText(QString::number(grid_->count(line)));
            add->setEnabled(grid_->count(line) < limits::swatchesPerSide);
            remove->setEnabled(grid_->count(line) > 1);
        });
    }

    SwatchGrid* grid_ = new SwatchGrid;
    ColorField* color_ = new ColorField;
};

} // namespace

ValueEditor* makeSwatchesEditor() {
    return new SwatchesEditor;
}

} // namespace loom
