#include "app/export/export_dialog.h"

#include "app/export/settings_form.h"
#include "app/export/texture_page.h"
#include "app/widgets/theme.h"
#include "core/base/error.h"

#include <QFileDialog>
#include <QListWidget>
#include <QPushButton>
#include <QStackedWidget>

namespace loom {
namespace {

constexpr int summaryWidth = 780;

} // namespace

QString shown(const std::filesystem::path& path) {
    return QDir::toNativeSeparators(QFileInfo(path).filePath());
}

ExportDialog::ExportDialog(QWidget& window, const Document& document, ExportSettings& settings,
                           ExportSettings::Home home, MapSampler& sampler)
    : QDialog(&window), settings_(settings), home_(std::move(home)), pages_(new QStackedWidget),
      summary_(makeParagraph({})), export_(new QPushButton(tr("Export"))) {
    setWindowTitle(tr("Export"));
    auto* kind = new Chooser({tr("Textures"), tr("Shader")}, SettingsForm::formWidth);
    kind->setObjectName("kind");
    kind->setFixedWidth(SettingsForm::formWidth);
    kind->setIndex(settings.choice("kind"));
    connect(kind, &Chooser::chosen, this, [this](int index) {
        settings_.set("kind", ExportSettings::keys().at("kind").choices.at(static_cast<std::size_t>(index)));
        refresh();
    });
    auto* head = new QHBoxLayout;
    head->addWidget(
        makeLabel(tr("Export %1").arg(fontMetrics().elidedText(toQt(home_.name), Qt::ElideMiddle, 300)), "title"), 1);
    head->addWidget(kind);

    textures_ = new TexturePage(document, settings, sampler, [this] { refresh(); });
    pages_->addWidget(textures_);
    pages_->addWidget(makeShaderPage());

    summary_->setObjectName("summary");
    summary_->setAlignment(Qt::AlignTop);
    summary_->setFixedHeight(7 * fontMetrics().lineSpacing() / 2); // Three lines, which other scripts make taller.
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* cancel = new QPushButton(tr("Cancel"));
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    export_->setObjectName("export");
    export_->setDefault(true);
    connect(export_, &QPushButton::clicked, this, &QDialog::accept);
    auto* foot = new QHBoxLayout;
    foot->setSpacing(8);
    foot->addWidget(summary_, 1);
    foot->addSpacing(16);
    foot->addWidget(cancel, 0, Qt::AlignBottom);
    foot->addWidget(export_, 0, Qt::AlignBottom);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(18, 16, 18, 16);
    column->setSpacing(14);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addLayout(head);
    if (!settings.misread().empty()) {
        QStringList keys;
        for (const std::string& key : settings.misread())
            keys << toQt(key);
        QLabel* warning = makeWarning(theme::warning);
        warning->setText(
            tr("This version cannot use what the graph stores for: %1. It shows the defaults.").arg(keys.join(", ")));
        column->addWidget(warning);
        warning->show();
    }
    column->addWidget(pages_);
    column->addLayout(makeDestination());
    column->addLayout(foot);
    refresh();
    export_->setFocus();
}

void ExportDialog::accept() {
    // A number that is being typed counts only once its field has lost the focus.
    if (QWidget* field = focusWidget())
        field->clearFocus();
    if (export_->isEnabled())
        QDialog::accept();
}

QWidget* ExportDialog::makeShaderPage() {
    auto* list = new QListWidget;
    list->setObjectName("target");
    for (const Exporter& info : exporters()) {
        auto* entry = new QWidget;
        auto* lines = new QVBoxLayout(entry);
        lines->setContentsMargins(4, 0, 4, 0);
        lines->setSpacing(1);
        lines->addWidget(makeLabel(info.title, "heading"));
        lines->addWidget(makeLabel(info.summary, "hint"));
        auto* item = new QListWidgetItem(list);
        item->setData(Qt::AccessibleTextRole, info.title);
        item->setSizeHint({0, entry->sizeHint().height() + 14});
        list->setItemWidget(item, entry);
    }
    list->setCurrentRow(settings_.choice("target"));
    connect(list, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0)
            settings_.set("target", std::string(exporters()[static_cast<std::size_t>(row)].name));
        refresh();
    });

    shaderForm_ = new SettingsForm(settings_, [this] { refresh(); });
    shaderForm_->addRow("prefix", tr("Prefix"), tr("Starts every global name, so that two exports fit in one shader."),
                        shaderForm_->makeField("prefix"));
    shaderForm_->addChoice("mapping", tr("Mapping"), {tr("Auto"), tr("UV"), tr("Solid")},
                           tr("Wraps the flat texture round the object, or carves the object out of the solid one."));
    shaderForm_->addToggle("filter", tr("Filter"),
                           tr("Averages the material over each pixel, so that it never shimmers."));
    shaderForm_->addToggle("bounding", tr("Bound octaves"), tr("Skips the octaves that cannot change the result."));

    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    row->setContentsMargins({});
    row->setSpacing(24);
    row->addWidget(list, 1);
    row->addWidget(shaderForm_, 0, Qt::AlignTop);
    return page;
}

QLayout* ExportDialog::makeDestination() {
    QLineEdit* folder = shaderForm_->makeField("folder");
    folder->setToolTip(plainTip(tr("From the folder of the graph, which is “.”. It is made if it is missing.")));
    QLineEdit* name = shaderForm_->makeField("name");
    name->setPlaceholderText(toQt(home_.name));
    auto* browse = new QPushButton(tr("Choose…"));
    browse->setAutoDefault(false);
    connect(browse, &QPushButton::clicked, this, [this, folder] {
        const QDir start(home_.folder);
        const QString chosen =
            QFileDialog::getExistingDirectory(this, tr("Export to"), QDir::cleanPath(start.filePath(folder->text())));
        if (!chosen.isEmpty())
            folder->setText(QDir::toNativeSeparators(chosen));
    });

    auto* row = new QHBoxLayout;
    row->setSpacing(8);
    row->addWidget(makeLabel(tr("Folder"), "hint"));
    row->addWidget(folder, 1);
    row->addWidget(browse);
    row->addSpacing(16);
    QLabel* nameLabel = makeLabel(tr("Name"), "hint");
    nameLabel->setFixedWidth(SettingsForm::labelWidth);
    name->setFixedWidth(SettingsForm::formWidth - SettingsForm::labelWidth - row->spacing());
    row->addWidget(nameLabel);
    row->addWidget(name);
    return row;
}

void ExportDialog::refresh() {
    pages_->setCurrentIndex(settings_.choice("kind"));
    shaderForm_->showRows({"mapping"}, settings_.target().mapped);
    bool valid = true;
    try {
        const QString place = fontMetrics().elidedText(shown(settings_.folder(home_)), Qt::ElideMiddle, summaryWidth);
        summary_->setText(describeFiles() + '\n' + tr("in %1").arg(place));
    } catch (const Error& error) {
        summary_->setText(sentence(toQt(error.what())));
        valid = false;
    }
    summary_->setStyleSheet("QLabel { color: " + (valid ? theme::dim : theme::error).name() + "; }");
    export_->setEnabled(valid);
}

QString ExportDialog::describeFiles() const {
    if (settings_.isShader())
        return tr("%1, and any textures that it reads").arg(shown(settings_.shaderFile(home_).filename()));
    const std::optional<bake::Plan> plan = textures_->showPlan(home_);
    if (!plan)
        return tr("Looking at the graph…");
    const bool gltf = plan->settings.format == bake::Format::Gltf;
    const auto count = static_cast<int>(plan->maps.size()) * plan->frameCount();
    QStringList names;
    if (gltf)
        names << shown(plan->sceneFile().filename());
    for (const bake::Map& map : plan->maps)
        names << shown(plan->fileOf(map).filename());
    QString size = tr("%1 × %2").arg(plan->whole().width).arg(plan->whole().height);
    if (plan->settings.slices > 0)
        size += tr(", with slices in %1 columns and %2 rows")
                    .arg(plan->columns())
                    .arg(plan->whole().height / plan->settings.height);
    return (count == 1 ? tr("One picture of %1").arg(size) : tr("%1 pictures of %2").arg(count).arg(size)) + '\n' +
           fontMetrics().elidedText(names.join(", ") + (plan->frameCount() > 1 ? "…" : ""), Qt::ElideRight,
                                    summaryWidth);
}

} // namespace loom
