/** Starts the task pane. */
import { render } from 'preact';
import { setVisible } from './actions/following';
import { recallAutoReport } from './actions/reporting';
import { loadCommands } from './actions/late-code';
import { RELOAD, showFailure } from './actions/turns';
import { App } from './components/app';
import type { Choice } from './state/state';
import { getState, update } from './state/store';
import './styles/tokens.css';
import './styles/page.css';
import './styles/controls.css';
import './styles/fields.css';
import './styles/content.css';
import './styles/inputs.css';
import './styles/tables.css';
import './styles/plots.css';
import './styles/high-contrast.css';
import { applyTheme, followTheme } from './theme';

/** In milliseconds. `Office.onReady` never settles if a firewall holds back one of the files that office.js fetches. */
const PATIENCE = 15_000;

function refuse(text: string, choice?: Choice): void {
  update({ message: { tone: 'warning', text, choice } });
}

/** office.js also says whether the pane is open, which Microsoft's types leave out. */
interface Start {
  readonly host: Office.HostType | null;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

function start({ host, addin }: Start): void {
  applyTheme();
  if (host !== Office.HostType.Excel) return refuse('This page is an add-in. Open it from the Data tab in Excel.');
  if (!Office.context.requirements.isSetSupported('ExcelApi', '1.14')) {
    return refuse('Thetapath needs Excel 2021 or later, or Microsoft 365.');
  }
  recallAutoReport();
  // A worksheet function starts the page without its pane.
  setVisible(addin?.visibilityMode !== Office.VisibilityMode.hidden);
  // Solver's dialog, the Name Manager and renaming a sheet raise no event.
  addEventListener('focus', () => setVisible(true));
  // The pane may have been opened before the listener below was in place.
  addEventListener('pointerover', () => !getState().shown && setVisible(true), { once: true });
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => setVisible(visibilityMode !== Office.VisibilityMode.hidden))
    // Without this event the pane only does needless work while it is closed.
    .catch(() => setVisible(true));
}

/** “Add as input” in a cell's menu. Excel holds back further commands until this one says that it has completed. */
async function addAsInput(event: Office.AddinCommands.Event): Promise<void> {
  await Office.addin.showAsTaskpane().catch(() => undefined);
  await loadCommands()
    .then((commands) => commands.addAsInput())
    .catch(showFailure);
  event.completed();
}

followTheme();
render(<App />, document.getElementById('pane') ?? document.body);
if (typeof Office === 'undefined') {
  refuse('Office’s own script could not be loaded. Check your connection, then reload Thetapath.', RELOAD);
} else {
  Office.actions.associate('addAsInput', addAsInput);
  const waiting = setTimeout(
    () =>
      refuse(
        `Excel has not answered yet. Check that ${new URL(document.scripts[0].src).host} can be reached, then reload Thetapath.`,
        RELOAD,
      ),
    PATIENCE,
  );
  void Office.onReady((info) => {
    clearTimeout(waiting);
    start(info);
  });
}
