/** Sets Fluent's design tokens as CSS variables, light or dark as Office is. High contrast is the style sheets' job. */
import { createDarkTheme, createLightTheme, type BrandVariants } from '@fluentui/tokens';

/** Excel's green, from darkest to lightest. */
const GREEN: BrandVariants = {
  10: '#03160b',
  20: '#052912',
  30: '#063b1b',
  40: '#094624',
  50: '#0a5329',
  60: '#0c5f32',
  70: '#0f703b',
  80: '#107c41',
  90: '#218d51',
  100: '#5cc285',
  110: '#6eca93',
  120: '#7fd1a0',
  130: '#9fdcb8',
  140: '#b7e6c9',
  150: '#caead8',
  160: '#e9f6ee',
};

const DARK_SYSTEM = '(prefers-color-scheme: dark)';

function isDark(): boolean {
  const background = typeof Office === 'undefined' ? undefined : Office.context?.officeTheme?.bodyBackgroundColor;
  const channels = background?.match(/[0-9a-f]{2}/gi)?.slice(-3);
  if (!channels) return matchMedia(DARK_SYSTEM).matches;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) / channels.length < 128;
}

export function applyTheme(): void {
  const { style } = document.documentElement;
  const scheme = isDark() ? 'dark' : 'light';
  if (style.colorScheme === scheme) return;
  style.colorScheme = scheme;
  const theme = scheme === 'dark' ? createDarkTheme(GREEN) : createLightTheme(GREEN);
  for (const [token, value] of Object.entries(theme)) style.setProperty(`--${token}`, String(value));
}

/** Excel has no event for a change of theme, so the pane looks again whenever the user comes back to it. */
export function followTheme(): void {
  applyTheme();
  matchMedia(DARK_SYSTEM).addEventListener('change', applyTheme);
  addEventListener('focus', applyTheme);
}
