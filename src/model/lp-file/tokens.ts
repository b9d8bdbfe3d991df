/** The text of a file in CPLEX's LP format, cut into sections, names, numbers and signs. */
import { Fault } from '../../formula/fault';

export interface Token {
  /** The text of a `section` is its key in SECTIONS, and that of a `relation` is `<=`, `>=` or `=`. */
  readonly kind: 'section' | 'label' | 'name' | 'number' | 'relation' | 'sign';
  readonly text: string;
  readonly line: number;
}

export const lpFault = (line: number, problem: string, code = 'bad-lp'): Fault =>
  new Fault(code, `Line ${line} of the LP file: ${problem}`);

const SECTIONS = {
  'several objectives': /(?:max|min)\w* multi-objectives/,
  max: /max(?:imi[sz]e|imum)?/,
  min: /min(?:imi[sz]e|imum)?/,
  constraints: /subject\s+to|such\s+that|s\.t\.|st\.?|lazy\s+constraints/,
  bounds: /bounds?/,
  'general constraints': /general\s+constraints?|gencons/,
  general: /gen(?:erals?)?|integers?/,
  binary: /bin(?:ary|aries)?/,
  'semi-continuous variables': /semi-continuous|semis?/,
  'special ordered sets': /sos/,
  'user cuts': /user\s+cuts/,
  'a piecewise linear objective': /pwl(?:obj)?/,
  end: /end/,
};

/** A word that a colon, a relation or "free" follows is the name of a row or a variable, whatever it spells. */
const HEADING = new RegExp(
  String.raw`^\s*(?:${Object.values(SECTIONS)
    .map(({ source }) => `(${source})`)
    .join('|')})(?:\s*:?\s*$|\s+(?![\s:<=>]|free\s*$))`,
  'i',
);

/** Gurobi writes indices in square brackets, which also enclose the quadratic terms. */
const NAME = String.raw`[^\s\d.:<=>+\-*^[\]/](?:[^\s:<=>+\-*^[\]]|\[[^\s[\]]*\])*`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(->|[-+*^[\]/])|([<>]=?|=[<>=]?)|([^\s:<=>+]+)\s*:|(${NUMBER})|(${NAME})|(\S))`,
  'giy',
);

const relationOf = (text: string): string => (text.includes('<') ? '<=' : text.includes('>') ? '>=' : '=');

function tokenOf([, sign, relation, label, number, name, other]: RegExpMatchArray, line: number): Token {
  if (other) throw lpFault(line, `"${other}" cannot stand here. Check that this is a file in CPLEX's LP format.`);
  if (sign) return { kind: 'sign', text: sign, line };
  if (relation) return { kind: 'relation', text: relationOf(relation), line };
  if (label) return { kind: 'label', text: label, line };
  if (/^inf(inity)?$/i.test(name)) return { kind: 'number', text: 'Infinity', line };
  return number ? { kind: 'number', text: number, line } : { kind: 'name', text: name, line };
}

/** Up to and including End. A backslash starts a comment. */
export function tokensOf(file: string): Token[] {
  const tokens: Token[] = [];
  const sections = Object.keys(SECTIONS);
  const lines = file.replace(/^\uFEFF/, '').split(/\r\n|\n|\r/);
  for (const [at, whole] of lines.entries()) {
    const text = whole.replace(/\\\*.*?\*\\|\\.*/g, ' ');
    const heading = HEADING.exec(text);
    if (heading) {
      const section = sections[heading.slice(1).findIndex(Boolean)];
      tokens.push({ kind: 'section', text: section, line: at + 1 });
      if (section === 'end') break;
    }
    for (const match of text.slice(heading?.[0].length).matchAll(TOKEN)) tokens.push(tokenOf(match, at + 1));
  }
  return tokens;
}
