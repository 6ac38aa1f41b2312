#include "app/preview/playback.h"

#include "app/widgets/number_field.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace loom {
namespace {

QIcon playIcon() {
    QIcon icon;
    for (const QIcon::State state : {QIcon::Off, QIcon::On}) {
        QPixmap picture(48, 48);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme::text);
        if (state == QIcon::Off)
            painter.drawPolygon(QPolygon({{10, 4}, {44, 24}, {10, 44}}));
        else
            painter.drawRects(QList<QRect>{{8, 4, 12, 40}, {28, 4, 12, 40}});
        painter.end();
        icon.addPixmap(picture, QIcon::Normal, state);
    }
    return icon;
}

} // namespace

Playback::Playback() : button_(makeButton({}, tr("Play or pause"))), field_(new NumberField({0, 10}, {-1e6, 1e6})) {
    button_->setObjectName("play");
    button_->setCheckable(true);
    button_->setIcon(playIcon());
    button_->setIconSize({12, 12});
    field_->setObjectName("time");
    field_->setToolTip(tr("The time, in seconds"));
    field_->setFixedWidth(60);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(2);
    row->addWidget(button_);
    row->addWidget(field_);

    ticks_.setInterval(16);
    connect(&ticks_, &QTimer::timeout, this, &Playback::advance);
    connect(button_, &QToolButton::toggled, this, &Playback::setPlaying);
    connect(field_, &NumberField::dragging, this, [this] { button_->setChecked(false); });
    connect(field_, &NumberField::edited, this, [this](double time) {
        time_ = time;
        emit timeChanged();
    });
}

void Playback::setPlaying(bool playing) {
    sinceTick_.start();
    if (playing)
        ticks_.start();
    else
        ticks_.stop();
}

void Playback::advance() {
    // Someone who has clicked the field is about to type in it, and nobody watches a hidden tab.
    if (!isVisible() || (field_->hasFocus() && field_->hasSelectedText())) {
        button_->setChecked(false);
        return;
    }
    time_ += 1e-3 * static_cast<double>(sinceTick_.restart());
    field_->setValue(roundTo(time_, 0.01));
    emit timeChanged();
}

} // namespace loom
