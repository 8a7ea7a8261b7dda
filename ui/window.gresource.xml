<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/depotscope/Depotscope">
    <file>styles/analysis.css</file>
    <file alias="styles/experiments.css">window/experiments/experiments.css</file>
    <file>styles/games.css</file>
    <file alias="styles/import.css">window/import/import.css</file>
    <file alias="styles/lessons.css">window/lessons/lessons.css</file>
    <file alias="styles/tables.css">window/tables/tables.css</file>
    <file>styles/window.css</file>
    <file alias="templates/caption-card.ui">window/map/caption-card.ui</file>
    <file alias="templates/challenge-drawing.ui">window/challenge/challenge-drawing.ui</file>
    <file alias="templates/challenge-entrant.ui">window/challenge/challenge-entrant.ui</file>
    <file alias="templates/challenge-panel.ui">window/challenge/challenge-panel.ui</file>
    <file alias="templates/challenge-result.ui">window/challenge/challenge-result.ui</file>
    <file alias="templates/challenge-route.ui">window/challenge/challenge-route.ui</file>
    <file alias="templates/challenge-start.ui">window/challenge/challenge-start.ui</file>
    <file alias="templates/design-form.ui">window/experiments/design-form.ui</file>
    <file alias="templates/experiment-panel.ui">window/experiments/experiment-panel.ui</file>
    <file alias="templates/gif-progress.ui">window/animation/gif-progress.ui</file>
    <file alias="templates/import-dialog.ui">window/import/import-dialog.ui</file>
    <file alias="templates/import-figures.ui">window/import/import-figures.ui</file>
    <file alias="templates/import-prompt.ui">window/import/import-prompt.ui</file>
    <file alias="templates/inspect-page.ui">window/inspect/inspect-page.ui</file>
    <file alias="templates/lesson-page.ui">window/lessons/lesson-page.ui</file>
    <file alias="templates/lesson-panel.ui">window/lessons/lesson-panel.ui</file>
    <file alias="templates/loop-page.ui">window/tuning/loop-page.ui</file>
    <file alias="templates/map-pane.ui">window/map/map-pane.ui</file>
    <file alias="templates/node-form.ui">window/inspect/node-form.ui</file>
    <file alias="templates/notice-bar.ui">window/map/notice-bar.ui</file>
    <file alias="templates/pair-side.ui">window/side-by-side/pair-side.ui</file>
    <file alias="templates/pair-window.ui">window/side-by-side/pair-window.ui</file>
    <file alias="templates/plugin-card.ui">window/plugins/plugin-card.ui</file>
    <file alias="templates/preset-chooser.ui">window/tuning/preset-chooser.ui</file>
    <file alias="templates/quiz-panel.ui">window/quiz/quiz-panel.ui</file>
    <file alias="templates/quiz-scoreboard.ui">window/quiz/quiz-scoreboard.ui</file>
    <file alias="templates/readout.ui">window/playback/readout.ui</file>
    <file alias="templates/results-page.ui">window/experiments/results-page.ui</file>
    <file alias="templates/role-chooser.ui">window/import/role-chooser.ui</file>
    <file alias="templates/runs-page.ui">window/tuning/runs-page.ui</file>
    <file alias="templates/scenario-row.ui">window/scenarios/scenario-row.ui</file>
    <file alias="templates/scenarios-panel.ui">window/scenarios/scenarios-panel.ui</file>
    <file alias="templates/settings-dialog.ui">widgets/settings-dialog.ui</file>
    <file alias="templates/sheet-line.ui">window/import/sheet-line.ui</file>
    <file alias="templates/sheet-view.ui">window/import/sheet-view.ui</file>
    <file alias="templates/shortcuts.ui">window/shortcuts.ui</file>
    <file alias="templates/table-view.ui">window/tables/table-view.ui</file>
    <file alias="templates/tables-page.ui">window/tables/tables-page.ui</file>
    <file alias="templates/transport.ui">window/playback/transport.ui</file>
    <file alias="templates/tune-page.ui">window/tuning/tune-page.ui</file>
    <file alias="templates/what-if-panel.ui">window/what-if/what-if-panel.ui</file>
    <file alias="templates/window.ui">window/window.ui</file>
  </gresource>
  <gresource prefix="/org/depotscope/Depotscope/icons/scalable/actions">
    <file alias="depotscope-customer-symbolic.svg">icons/depotscope-customer-symbolic.svg</file>
    <file alias="depotscope-depot-symbolic.svg">icons/depotscope-depot-symbolic.svg</file>
    <file alias="depotscope-layers-symbolic.svg">icons/depotscope-layers-symbolic.svg</file>
    <file alias="depotscope-lower-pane-symbolic.svg">icons/depotscope-lower-pane-symbolic.svg</file>
    <file alias="depotscope-move-symbolic.svg">icons/depotscope-move-symbolic.svg</file>
    <file alias="depotscope-reroute-symbolic.svg">icons/depotscope-reroute-symbolic.svg</file>
    <file alias="depotscope-select-symbolic.svg">icons/depotscope-select-symbolic.svg</file>
    <file>org.depotscope.Depotscope.svg</file>
  </gresource>
</gresources>
