/** Makes the pane light or dark, as Office is. High contrast is the style sheets' job. */

const DARK_SYSTEM = '(prefers-color-scheme: dark)';

function isDark(): boolean {
  const background = typeof Office === 'undefined' ? undefined : Office.context?.officeTheme?.bodyBackgroundColor;
  const channels = background?.match(/[0-9a-f]{2}/gi)?.slice(-3);
  if (!channels) return matchMedia(DARK_SYSTEM).matches;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) / channels.length < 128;
}

export function applyTheme(): void {
  const { style, dataset } = document.documentElement;
  style.colorScheme = dataset.scheme = isDark() ? 'dark' : 'light';
}

/** Excel has no event for a change of theme, so the pane looks again whenever the user comes back to it. */
export function followTheme(): void {
  applyTheme();
  matchMedia(DARK_SYSTEM).addEventListener('change', applyTheme);
  addEventListener('focus', applyTheme);
}
