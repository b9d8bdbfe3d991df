import type { Role } from './marks';

/** White text on each has a contrast of at least 4.5 to 1. */
export const ROLE_COLORS: Readonly<Record<Role, string>> = {
  objective: '#0F703B',
  decisions: '#0063A0',
  constraint: '#A8480B',
  limit: '#A8480B',
  input: '#7B3FA0',
};
