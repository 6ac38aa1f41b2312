#include "app/widgets/color_field.h"

#include "app/widgets/color_picker.h"
#include "app/widgets/popup.h"
#include "app/widgets/swatch.h"
#include "app/widgets/text.h"
#include "core/base/color.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <utility>

namespace loom {
namespace {

/// The click that gives it the focus selects the code, which is more often replaced than corrected.
class CodeField : public QLineEdit {
protected:
    void focusInEvent(QFocusEvent* event) override {
        QLineEdit::focusInEvent(event);
        fresh_ = event->reason() == Qt::MouseFocusReason;
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        QLineEdit::mouseReleaseEvent(event);
        if (std::exchange(fresh_, false) && !hasSelectedText())
            selectAll();
    }

private:
    bool fresh_ = false;
};

} // namespace

ColorField::ColorField() : code_(new CodeField) {
    setCursor(Qt::PointingHandCursor);
    code_->setFixedWidth(fontMetrics().horizontalAdvance("#00000000") + 16);
    code_->setAlignment(Qt::AlignCenter);
    code_->setToolTip(tr("The colour in sRGB, as #rrggbb or #rrggbbaa"));

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(32, 0, 0, 0);
    row->addWidget(code_, 0, Qt::AlignRight);

    connect(code_, &QLineEdit::editingFinished, this, &ColorField::commitCode);
    connect(code_, &QLineEdit::returnPressed, code_, &QWidget::clearFocus);
}

void ColorField::setColor(const Color& color) {
    if (!code_->hasFocus() || color != color_)
        display(color);
}

void ColorField::display(const Color& color) {
    color_ = color;
    code_->setText(toQt(hexColor(color)));
    if (picker_ != nullptr)
        picker_->setColor(color);
    update();
}

void ColorField::openPicker() {
    if (picker_ == nullptr) {
        picker_ = new ColorPicker(this);
        connect(picker_, &ColorPicker::edited, this, &ColorField::edited);
        connect(picker_, &ColorPicker::dragging, this, &ColorField::dragging);
    }
    picker_->setColor(color_);
    showPopup(*picker_, mapToGlobal(QPoint(width() - picker_->width(), height() + 4)));
    picker_->setFocus();
}

void ColorField::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintSwatch(painter, QRectF(0, 0, code_->x() - 4, height()), color_);
}

void ColorField::mousePressEvent(QMouseEvent* event) {
    event->accept();
}

void ColorField::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && rect().contains(event->pos()))
        openPicker();
}

void ColorField::commitCode() {
    if (!code_->isModified())
        return;
    const QString code = code_->text().trimmed();
    const std::optional<Color> typed = parseHexColor((code.startsWith('#') ? code : '#' + code).toStdString());
    display(typed.value_or(color_));
    if (typed)
        emit edited(*typed);
    else
        QToolTip::showText(code_->mapToGlobal(code_->rect().bottomLeft()),
                           plainTip(tr("“%1” is not a colour. Type one like #c08040.").arg(code)));
}

} // namespace loom
