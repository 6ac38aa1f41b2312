#include "app/export/texture_page.h"

#include "app/document/document.h"
#include "app/export/map_cards.h"
#include "app/export/settings_form.h"
#include "core/base/error.h"

#include <QToolButton>

namespace loom {
namespace {

constexpr std::array presetSizes{256, 512, 1024, 2048, 4096, 8192, 16384};
constexpr int cardsInRow = 5;

/// The material, as a wire from nowhere; the outputs of the selected node; and then those of all the others.
std::vector<Wire> outputsIn(const Document& document, const std::optional<Wire>& stored) {
    std::vector<Wire> outputs{{}};
    const auto add = [&](const std::string& id, const NodeType& type) {
        for (const OutputPort& port : type.outputs)
            outputs.push_back({id, &port == type.outputs.data() ? "" : port.name});
    };
    std::string selected;
    if (const std::optional<NodeId> id = document.selectedNode()) {
        // A node in an open group goes by the instances that lead to it.
        for (const NodeId& instance : document.scope())
            selected += instance + '/';
        add(selected += *id, document.typeOf(*id));
    }
    for (const auto& [id, node] : document.whole().nodes)
        if (id != selected)
            add(id, *document.registry().find(document.whole(), node));
    if (stored && std::ranges::count(outputs, *stored) == 0)
        outputs.push_back(*stored);
    return outputs;
}

QString titleOf(const Wire& output) {
    if (output.from.empty())
        return QObject::tr("The material");
    return toQt(output.output.empty() ? output.from : output.from + " › " + output.output);
}

} // namespace

TexturePage::TexturePage(const Document& document, ExportSettings& settings, MapSampler& sampler,
                         std::function<void()> changed)
    : document_(document), settings_(settings), sampler_(sampler), changed_(std::move(changed)),
      form_(new SettingsForm(settings, changed_)) {
    auto* maps = new QVBoxLayout;
    maps->setSpacing(10);
    maps->addLayout(makeOutputRow());
    maps->addLayout(makeCards());
    maps->addStretch();
    addSizeRows();
    addStorageRows();
    addLayoutRows();

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(24);
    row->addLayout(maps);
    row->addWidget(form_, 0, Qt::AlignTop);
    // Room for the most rows that show together, so that the buttons stay where they are.
    setMinimumHeight(388);
    sample();
}

TexturePage::~TexturePage() {
    sampler_.stop();
}

QLayout* TexturePage::makeOutputRow() {
    const std::vector<Wire> outputs = outputsIn(document_, settings_.node());
    QStringList titles;
    for (const Wire& output : outputs)
        titles << titleOf(output);
    auto* chooser = new Chooser(titles, 0);
    chooser->setObjectName("source");
    chooser->setToolTip(plainTip(tr("The material, or the output of any node.")));
    chooser->setFixedWidth(2 * MapCard::side + 22);
    chooser->setIndex(
        static_cast<int>(std::ranges::find(outputs, settings_.node().value_or(Wire())) - outputs.begin()));
    connect(chooser, &Chooser::chosen, this, [this, outputs](int index) {
        settings_.set("node", outputs.at(static_cast<std::size_t>(index)).from);
        settings_.set("port", outputs.at(static_cast<std::size_t>(index)).output);
        sample();
        changed_();
    });

    auto* row = new QHBoxLayout;
    row->setSpacing(6);
    row->addWidget(chooser);
    row->addStretch();
    const auto addPreset = [&](const char* name, const QString& text, const QString& tip) {
        QToolButton* button = makeButton(text, tip);
        button->setObjectName(name);
        connect(button, &QToolButton::clicked, this, [this, name] { setChannels(name); });
        row->addWidget(presets_.emplace_back(button));
    };
    addPreset("used", tr("Those in use"), tr("Whichever maps the graph sets at the time of each export."));
    addPreset("all", tr("Whole set"), tr("Every map of a surface."));
    return row;
}

QLayout* TexturePage::makeCards() {
    constexpr int gap = 6;
    grid_ = new QGridLayout;
    grid_->setSpacing(gap);
    addCards(offeredMaps());
    nodeCard_ = new MapCard({});
    nodeCard_->setObjectName("node map");
    nodeCard_->setChecked(true);
    nodeCard_->setEnabled(false);
    grid_->addWidget(nodeCard_, 0, 0);
    return grid_;
}

/// Adds a card for each of the maps that has none yet.
void TexturePage::addCards(const std::vector<std::string>& maps) {
    for (const std::string& map : maps) {
        if (std::ranges::any_of(cards_, [&](const auto& entry) { return entry.first == map; }))
            continue;
        const auto index = static_cast<int>(cards_.size());
        auto* card = new MapCard(map == bake::packedMapName ? "ORM" : labelOf(map));
        cards_.emplace_back(map, card);
        card->setObjectName(toQt(map) + " map");
        if (map == bake::packedMapName)
            card->setToolTip(plainTip(tr("Occlusion, roughness and metallic, packed into red, green and blue.")));
        // A hidden card keeps its room, and so the dialog its size.
        QSizePolicy policy = card->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        card->setSizePolicy(policy);
        grid_->addWidget(card, index / cardsInRow, index % cardsInRow);
        connect(card, &MapCard::clicked, this, [this] {
            QStringList ticked;
            for (const auto& [name, each] : cards_)
                if (each->isChecked())
                    ticked << toQt(name);
            setChannels(ticked.join(','));
        });
    }
}

void TexturePage::addSizeRows() {
    QStringList titles;
    for (const int size : presetSizes)
        titles << tr("%1 × %1").arg(size);
    auto* chooser = new Chooser(titles << tr("Custom"), 0);
    const auto* preset = std::ranges::find(presetSizes, settings_.whole("width"));
    customSize_ = preset == presetSizes.end() || *preset != settings_.whole("height");
    chooser->setIndex(static_cast<int>((customSize_ ? presetSizes.end() : preset) - presetSizes.begin()));
    form_->addRow("size", tr("Size"), tr("In pixels. The unit square is stretched to fill it."), chooser);
    NumberField* width = &form_->addNumber("width", tr("Width"), {1, 8192}, {});
    NumberField* height = &form_->addNumber("height", tr("Height"), {1, 8192}, {});
    connect(chooser, &Chooser::chosen, this, [this, width, height](int index) {
        customSize_ = index == std::ssize(presetSizes);
        for (NumberField* field : {width, height}) {
            if (!customSize_)
                field->setValue(presetSizes.at(static_cast<std::size_t>(index)));
            settings_.set(field->objectName().toStdString(), field->value());
        }
        changed_();
    });
    form_->addNumber("slice_size", tr("Slice size"), {16, 512}, tr("The side of one slice, in pixels."));
    form_->addChoice("supersample", tr("Supersample"), {tr("Off"), "2×", "4×", "8×"},
                     tr("Samples along each side of a pixel. A bake is filtered even with one."));
}

void TexturePage::addStorageRows() {
    form_->addChoice("format", tr("Format"), {"PNG", "OpenEXR", "glTF"},
                     tr("OpenEXR is linear, and keeps values outside 0 to 1. A glTF is a square in this material, with "
                        "its maps as PNG."));
    form_->addChoice("png_depth", tr("Depth"), {tr("8 bits"), tr("16 bits")}, tr("Heights and normals gain from 16."));
    form_->addChoice("exr_depth", tr("Depth"), {tr("Half"), tr("Float")}, tr("16 or 32 bits."));
    form_->addChoice(
        "normals", tr("Normals"), {"OpenGL", "DirectX"},
        tr("Green points up for OpenGL, as in Blender, Godot and Unity, and down for DirectX, as in Unreal."));
    form_->addToggle("fit_levels", tr("Fit heights to 0–1"),
                     tr("Stretches a height, a density or a node's numbers over the levels of the file. Otherwise "
                        "values outside 0 to 1 are clamped."));
    form_->addToggle("alpha", tr("Opacity as alpha"), tr("Gives the base colour the opacity as its alpha."));
    form_->addToggle("linear", tr("Linear colour"),
                     tr("Stores colours without the sRGB curve. Data is always linear."));
}

void TexturePage::addLayoutRows() {
    form_->addChoice("layout", tr("Layout"), {tr("Still"), tr("Frames"), tr("Volume")},
                     tr("One picture, an animation as numbered files, or the unit cube as an atlas of slices."));
    form_->addNumber("frames", tr("Frames"), {1, 240}, {});
    form_->addNumber("fps", tr("Per second"), {1, 60}, {});
    form_->addNumber("slices", tr("Slices"), {1, 256}, tr("From z = 0 to z = 1, in rows from the top left."));
    form_->addNumber("time", tr("Time"), {0, 10}, tr("Of the picture or of the first frame, in seconds."));
}

void TexturePage::showRows() {
    const bool gltf = settings_.text("format") == "gltf";
    const bool exr = settings_.text("format") == "exr";
    const bool volume = !gltf && settings_.text("layout") == "volume";
    const bool material = !bakeable_ || bakeable_->type == PortType::Material;
    form_->showRows({"size"}, !volume);
    form_->showRows({"width", "height"}, !volume && customSize_);
    form_->showRows({"slice_size", "slices"}, volume);
    form_->showRows({"png_depth", "fit_levels"}, !exr);
    form_->showRows({"exr_depth"}, exr);
    form_->showRows({"normals", "alpha"}, !gltf && material);
    form_->showRows({"linear"}, !gltf && !exr);
    form_->showRows({"layout"}, !gltf);
    form_->showRows({"frames", "fps"}, !gltf && settings_.text("layout") == "frames");
    for (QWidget* preset : presets_)
        preset->setEnabled(material);
    for (const auto& [map, card] : cards_)
        card->setVisible(material);
    nodeCard_->setVisible(!material);
}

std::optional<bake::Plan> TexturePage::showPlan(const ExportSettings::Home& home) {
    showRows();
    if (!failure_.isEmpty())
        throw Error(failure_.toStdString());
    if (!bakeable_)
        return std::nullopt;
    bake::Plan plan = settings_.plan(*bakeable_, home);
    const bool gltf = plan.settings.format == bake::Format::Gltf;
    const bake::Plan least(*bakeable_, {.node = plan.settings.node, .format = plan.settings.format});
    for (const auto& [map, card] : cards_) {
        card->setChecked(plan.find(map) != nullptr);
        card->setEnabled(!gltf || least.find(map) == nullptr);
    }
    return plan;
}

void TexturePage::sample() {
    bakeable_.reset();
    failure_.clear();
    nodeCard_->setText(titleOf(settings_.node().value_or(Wire())));
    nodeCard_->setPicture({});
    for (const auto& [map, card] : cards_) {
        card->setPicture({});
        card->setEnabled(false);
    }
    const auto inspected = [this](const bake::Bakeable& bakeable) {
        bakeable_ = bakeable;
        addCards(offeredMaps(bakeable));
        changed_();
    };
    const auto drawn = [this](const std::map<std::string, QImage>& pictures) {
        if (pictures.size() == 1)
            return nodeCard_->setPicture(pictures.begin()->second);
        for (const auto& [map, card] : cards_)
            card->setPicture(pictures.contains(map) ? pictures.at(map) : QImage());
    };
    const auto failed = [this](const QString& reason) {
        failure_ = reason;
        changed_();
    };
    sampler_.request(document_.whole(), document_.registry(), settings_.node(), *this, {inspected, drawn, failed});
}

void TexturePage::setChannels(const QString& list) {
    settings_.set("channels", list.toStdString());
    changed_();
}

} // namespace loom
