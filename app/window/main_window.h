#pragma once

#include "app/window/file_actions.h"
#include "app/window/workspace.h"

class QStackedWidget;
class QTabBar;

namespace loom {

/// A tab for the start page, and one for each open document.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Starts on the start page.
    explicit MainWindow(const Registry& registry);
    ~MainWindow() override;

    const Registry& registry() const { return registry_; }
    FileActions& files() { return files_; }
    DockArea& docks() { return *docks_; }
    /// For questions that concern the program rather than one document.
    Banner& banner() { return *banner_; }

    /// Null on the start page.
    Workspace* current() const { return current_; }
    /// That of the current tab, which must have one.
    Document& document() const { return current_->document(); }
    /// The one that has this file open, or null.
    Workspace* workspaceAt(const std::filesystem::path& path) const;

    /// With `recovery`, the graph is the unsaved work from that file.
    void addTab(Graph graph, const Origin& origin, const std::shared_ptr<RecoveryFile>& recovery = {});
    /// Null stands for the start page.
    void showTab(const Workspace* workspace);
    /// Asks first if it has unsaved work.
    void closeTab(Workspace& workspace);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus();
    QWidget* makeTopBar();
    int tabOf(const Workspace* workspace) const;
    void followTabs();
    void showTitles();

    const Registry& registry_;
    FileActions files_;
    QMenuBar* menus_;
    QTabBar* tabs_;
    Banner* banner_;
    QStackedWidget* pages_;
    DockArea* docks_;
    QWidget* tools_;
    QList<QAction*> onDocument_;
    std::vector<std::unique_ptr<Workspace>> workspaces_;
    Workspace* current_ = nullptr;
    /// Kept until they are idle, since deleting one would wait for the driver to finish compiling.
    std::vector<std::unique_ptr<Workspace>> closed_;
    QTimer sweeper_;
};

} // namespace loom
