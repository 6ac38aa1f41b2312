#include "app/export/map_cards.h"

#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "core/bake/bake.h"

#include <QPainter>
#include <QPainterPath>
#include <QPointer>

namespace loom {
namespace {

constexpr int margin = 4;
constexpr int titleHeight = 20;

std::map<std::string, QImage> drawCards(const Graph& graph, const Registry& registry, const bake::Bakeable& bakeable,
                                        const std::optional<Wire>& node, const Progress& progress) {
    // A volume shows its middle.
    bake::Settings settings{.node = node,
                            .width = 2 * MapCard::side,
                            .height = 2 * MapCard::side,
                            .fitLevels = true,
                            .quality = Quality::Draft,
                            .slices = std::ranges::count(bakeable.used, infoOf(Density).name) > 0 ? 1 : 0};
    if (bakeable.type == PortType::Material)
        settings.maps = offeredMaps(bakeable);
    const bake::Plan plan(bakeable, settings);
    std::map<std::string, QImage> pictures;
    for (const Image& image : bake::drawMaps(bake::compileFor(graph, registry, settings, progress), plan, progress)) {
        const bake::Map& map = plan.maps[pictures.size()];
        const bool color = map.kind == ChannelKind::Color;
        const std::vector<std::uint8_t> bytes = toBytes(image, color ? Encoding::Srgb : Encoding::Linear);
        pictures[map.name] = QImage(bytes.data(), image.width, image.height, QImage::Format_RGBA8888).copy();
    }
    return pictures;
}

} // namespace

std::vector<std::string> offeredMaps(const bake::Bakeable& bakeable) {
    std::vector<std::string> names = bake::surfaceMaps({});
    for (const ChannelInfo& channel : channelTable) {
        if (channel.optional ? std::ranges::count(bakeable.used, channel.name) > 0
                             : channel.domain == ChannelDomain::Volume)
            names.emplace_back(channel.name);
    }
    return names;
}

MapCard::MapCard(const QString& title) {
    setText(title);
    setCheckable(true);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setFixedSize(side + 2 * margin, side + 2 * margin + titleHeight);
}

void MapCard::setPicture(QImage picture) {
    picture_ = std::move(picture);
    update();
}

void MapCard::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const bool lit = isEnabled() && (underMouse() || hasFocus());
    painter.setPen(hasFocus() ? QPen(theme::accent) : QPen(Qt::NoPen));
    painter.setBrush(isChecked() ? theme::active : (lit ? theme::hover : theme::field));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    painter.setPen(isChecked() || lit ? theme::text : theme::dim);
    painter.drawText(QRect(margin, margin + side, side, titleHeight + margin), Qt::AlignCenter,
                     fontMetrics().elidedText(text(), Qt::ElideMiddle, side));

    const QRect area(margin, margin, side, side);
    QPainterPath outline;
    outline.addRoundedRect(area, 3, 3);
    painter.fillPath(outline, theme::canvas);
    painter.setClipPath(outline);
    painter.setOpacity(isChecked() || lit ? 1 : 0.3);
    painter.drawImage(area, picture_);
    painter.setOpacity(1);

    const QRect box(area.right() - 19, area.top() + 4, 16, 16);
    painter.setPen(isChecked() ? theme::edge : theme::dim);
    painter.setBrush(isChecked() ? (isEnabled() ? theme::active : theme::hover) : theme::field);
    painter.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    if (isChecked())
        QIcon(":/theme/tick.png").paint(&painter, box.adjusted(1, 1, -1, -1));
}

void MapSampler::request(const Graph& graph, const Registry& registry, const std::optional<Wire>& node,
                         QObject& receiver, const Replies& replies) {
    const auto reply = [this, serial = ++latest_, alive = QPointer(&receiver)](const auto& callback, auto answer) {
        QMetaObject::invokeMethod(this, [this, serial, alive, callback, answer] {
            if (alive && serial == latest_)
                callback(answer);
        });
    };
    worker_.submit([this, graph, &registry, node, replies, reply](const Worker::Superseded& superseded) {
        try {
            const bake::Bakeable bakeable = bake::inspect(graph, registry, node);
            reply(replies.inspected, bakeable);
            const Progress progress([&](double) {
                if (superseded())
                    throw Cancelled();
            });
            if (const DrawingContext context(surface_); context.isCurrent())
                reply(replies.drawn, drawCards(graph, registry, bakeable, node, progress));
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            reply(replies.failed, toQt(error.what()));
        }
    });
}

} // namespace loom
