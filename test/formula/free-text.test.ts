import { compileText } from '../../src/formula/free-text';
import { Graph } from '../../src/formula/graph/graph';
import { nodeValues } from './workbook';

function valueAt(text: string, theta: number[]) {
  const graph = new Graph();
  const variables = new Map(['Speed', 'x1', 'Data!B4', 'r', 'θ'].map((name, k) => [name, graph.input(k, 1)]));
  const node = compileText(text, graph, variables, 'Row 2, column 3');
  return nodeValues(graph, theta)[node];
}

test.each([
  ['1/(700+speed)', 1 / 800],
  [' =1/(700+SPEED) ', 1 / 800],
  ['2*X1+$X$1', 6],
  ['Data!$B$4*r+θ', 17],
  ['IF(speed>50,MAX(x1,3),0)', 3],
  ['LET(a,speed/2,a*a)', 2500],
  ['15%', 0.15],
])('%s', (text, expected) => expect(valueAt(text, [100, 2, 3, 4, 5])).toBe(expected));

test.each([
  ['sped*2', 'unknown-name', /"sped", which is not an input. The inputs are Speed, x1/],
  ['IF(TRUE,1,B7)', 'unknown-name', /a cell/],
  ['GAMMA(speed)', 'unsupported-function', /GAMMA/],
  ['1+', 'unsupported-formula', /Row 2, column 3 \("1\+"\)/],
  ['speed/0', 'error-value', /#DIV\/0!/],
  ['"many"', 'error-value', /#VALUE!/],
])('%s is refused', (text, code, message) => {
  expect(() => valueAt(text, [])).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});
