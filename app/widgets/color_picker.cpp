#include "app/widgets/color_picker.h"

#include "app/widgets/number_field.h"
#include "app/widgets/swatch.h"
#include "app/widgets/text.h"

#include <QFormLayout>
#include <QLabel>
#include <QMouseEvent>
#include <QPainter>

namespace loom {
namespace {

constexpr int pickerMargin = 12;
constexpr int squareHeight = 150;
constexpr int sliderHeight = 14;
constexpr std::array components{&Color::red, &Color::green, &Color::blue, &Color::alpha};

QLinearGradient fade(QPointF from, QPointF to, const QColor& first, const QColor& last) {
    QLinearGradient gradient(from, to);
    gradient.setStops({{0, first}, {1, last}});
    return gradient;
}

void paintRing(QPainter& painter, QPointF center) {
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(QColor(0, 0, 0, 150), 4));
    painter.drawEllipse(center, 6, 6);
    painter.setPen(QPen(Qt::white, 2));
    painter.drawEllipse(center, 6, 6);
}

} // namespace

ColorPicker::ColorPicker(QWidget* parent) : QFrame(parent, Qt::Popup) {
    setProperty("role", "popup");
    setAttribute(Qt::WA_NoMouseReplay); // A click on the swatch closes the picker, and must not open it again.
    setFocusPolicy(Qt::ClickFocus);
    setFixedWidth(248);

    auto* form = new QFormLayout(this);
    form->setContentsMargins(pickerMargin, 3 * pickerMargin + squareHeight + sliderHeight, pickerMargin, pickerMargin);
    form->setVerticalSpacing(4);
    const QStringList names{tr("Red"), tr("Green"), tr("Blue"), tr("Alpha")};
    for (const auto component : components) {
        auto* field = new NumberField({0, 1}, {0, component == &Color::alpha ? 1 : limits::magnitude});
        field->setToolTip(tr("In linear light. Type a value above 1 for a colour brighter than white."));
        form->addRow(makeLabel(names[form->rowCount()], "hint"), field);
        fields_.push_back(field);
        connect(field, &NumberField::dragging, this, &ColorPicker::dragging);
        connect(field, &NumberField::edited, this, [this, component](double value) {
            Color color = color_;
            color.*component = value;
            setColor(color);
            emit edited(color);
        });
    }
}

void ColorPicker::setColor(const Color& color) {
    if (color == color_)
        return;
    color_ = color;
    const QColor screen = toScreen(color);
    value_ = screen.valueF();
    if (value_ > 0)
        saturation_ = screen.hsvSaturationF();
    if (screen.hsvHueF() >= 0)
        hue_ = screen.hsvHueF();
    showComponents();
}

QRectF ColorPicker::square() const {
    return QRect(pickerMargin, pickerMargin, width() - 2 * pickerMargin, squareHeight);
}

QRectF ColorPicker::hueStrip() const {
    return QRect(pickerMargin, 2 * pickerMargin + squareHeight, width() - 2 * pickerMargin, sliderHeight);
}

void ColorPicker::paintEvent(QPaintEvent* event) {
    QFrame::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);

    const QRectF area = square();
    painter.setBrush(fade(area.topLeft(), area.topRight(), Qt::white, QColor::fromHsvF(hue_, 1, 1)));
    painter.drawRoundedRect(area, 4, 4);
    painter.setBrush(fade(area.topLeft(), area.bottomLeft(), QColor(0, 0, 0, 0), Qt::black));
    painter.drawRoundedRect(area, 4, 4);

    const QRectF strip = hueStrip();
    QLinearGradient hues(strip.topLeft(), strip.topRight());
    for (int sixth = 0; sixth <= 6; ++sixth)
        hues.setColorAt(sixth / 6.0, QColor::fromHsv(sixth % 6 * 60, 255, 255));
    painter.setBrush(hues);
    painter.drawRoundedRect(strip, 4, 4);

    paintRing(painter, {area.left() + saturation_ * area.width(), area.bottom() - value_ * area.height()});
    paintRing(painter, {strip.left() + hue_ * strip.width(), strip.center().y()});
}

void ColorPicker::mousePressEvent(QMouseEvent* event) {
    const auto hits = [&](const QRectF& area) { return area.adjusted(-5, -5, 5, 5).contains(event->position()); };
    if (event->button() != Qt::LeftButton || !(hits(square()) || hits(hueStrip()))) {
        QFrame::mousePressEvent(event);
        return;
    }
    held_ = hits(square()) ? Part::Square : Part::Hue;
    emit dragging(true);
    mouseMoveEvent(event);
}

void ColorPicker::mouseMoveEvent(QMouseEvent* event) {
    if (held_ == Part::None)
        return;
    const auto fraction = [](double part, double whole) {
        return static_cast<float>(std::clamp(part / whole, 0.0, 1.0));
    };
    const QPointF offset = event->position() - square().topLeft();
    (held_ == Part::Hue ? hue_ : saturation_) = fraction(offset.x(), square().width());
    if (held_ == Part::Square)
        value_ = 1 - fraction(offset.y(), square().height());

    const double alpha = color_.alpha;
    color_ = fromScreen(QColor::fromHsvF(hue_, saturation_, value_));
    color_.alpha = alpha;
    showComponents();
    emit edited(color_);
}

void ColorPicker::mouseReleaseEvent(QMouseEvent* /*event*/) {
    letGo();
}

void ColorPicker::hideEvent(QHideEvent* /*event*/) {
    letGo();
}

void ColorPicker::showComponents() {
    for (std::size_t index = 0; index < components.size(); ++index)
        fields_[index]->setValue(color_.*components.at(index));
    update();
}

void ColorPicker::letGo() {
    held_ = Part::None;
    emit dragging(false);
}

} // namespace loom
