import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BrandVariants, createDarkTheme, createLightTheme } from '@fluentui/tokens';

const FOLDER = join(__dirname, '..', '..', 'src', 'taskpane', 'styles');
const read = (file: string) => readFileSync(join(FOLDER, file), 'utf8');

/** Excel's green, from darkest to lightest. */
const GREEN = Object.fromEntries(
  '03160b 052912 063b1b 094624 0a5329 0c5f32 0f703b 107c41 218d51 5cc285 6eca93 7fd1a0 9fdcb8 b7e6c9 caead8 e9f6ee'
    .split(' ')
    .map((color, at) => [10 * (at + 1), `#${color}`]),
) as BrandVariants;

const tight = (value: unknown) => String(value).replace(/\s/g, '');

test('the tokens are those that the style sheets use, with the values that Fluent gives them', () => {
  const styles = readdirSync(FOLDER).map(read).join();
  const used = [...new Set([...styles.matchAll(/var\(--([a-z]+[A-Z]\w*)/g)].map(([, token]) => token))];
  const [light, darker] = read('tokens.css')
    .split('}')
    .map((rule) => Object.fromEntries([...rule.matchAll(/--(\w+):([^;]*);/g)].map(([, key, is]) => [key, tight(is)])));
  const of = (theme: object) => Object.fromEntries(used.map((token) => [token, tight(theme[token])]));
  expect(light).toEqual(of(createLightTheme(GREEN)));
  expect({ ...light, ...darker }).toEqual(of(createDarkTheme(GREEN)));
});
