/** Starts the task pane. */
import { render } from 'preact';
import { refresh, setVisible } from './actions/following';
import { recallAutoReport } from './actions/reporting';
import { App } from './components/app';
import { update } from './state/store';
import './styles/page.css';
import './styles/controls.css';
import './styles/fields.css';
import './styles/content.css';
import './styles/tables.css';
import './styles/plots.css';
import './styles/high-contrast.css';
import { applyTheme, followTheme } from './theme';

/** In milliseconds. `Office.onReady` never settles if a firewall holds back one of the files that office.js fetches. */
const PATIENCE = 15_000;

function refuse(text: string): void {
  update({ message: { tone: 'warning', text } });
}

function start({ host }: { host: Office.HostType | null }): void {
  applyTheme();
  if (host !== Office.HostType.Excel) return refuse('This page is an add-in. Open it from the Data tab in Excel.');
  if (!Office.context.requirements.isSetSupported('ExcelApi', '1.14')) {
    return refuse('Thetapath needs Excel 2021 or later, or Microsoft 365.');
  }
  recallAutoReport();
  void refresh();
  // Solver's dialog, the Name Manager and renaming a sheet raise no event.
  addEventListener('focus', () => setVisible(true));
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => setVisible(visibilityMode !== Office.VisibilityMode.hidden))
    // Without this event the pane only does needless work while it is closed.
    .catch(() => undefined);
}

followTheme();
render(<App />, document.getElementById('pane') ?? document.body);
if (typeof Office === 'undefined') {
  refuse('Office’s own script could not be loaded. Check your connection, then reopen the pane.');
} else {
  const waiting = setTimeout(
    () =>
      refuse(
        'Excel has not answered yet. Check that appsforoffice.microsoft.com can be reached, then reopen the workbook.',
      ),
    PATIENCE,
  );
  void Office.onReady((info) => {
    clearTimeout(waiting);
    start(info);
  });
}
