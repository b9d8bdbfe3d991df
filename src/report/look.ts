/** The colours and type of every sheet that Thetapath writes. Text keeps a contrast of at least 4.5 to 1. */
import type { Style } from './report';

export const INK = '#1F3A5F';
export const MUTED = '#5F6B7A';
export const RULE = '#DDE2E8';
export const WHITE = '#FFFFFF';
export const GOOD = '#0F703B';
export const WARNING = '#A8480B';

/** Told apart with any kind of colour vision (Okabe and Ito's palette). */
export const SERIES_COLORS = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9'];

export const GRID_COLOR = '#E6E6E6';
/** On a line of more points than this, markers would run together and hide it. */
export const MOST_MARKERS = 60;

export const TITLE: Style = { bold: true, size: 16, color: INK };
export const REMARK: Style = { color: MUTED, wrap: true };
export const HEADING: Style = { bold: true, size: 12, color: INK };
export const HEADER: Style = { bold: true, color: WHITE, fill: INK, wrap: true };
