/**
 * A joinery: 30 for a chair and 50 for a table, which take 2 and 4 of 400 hours and 3 and 2 of 360 boards. Both limits
 * bind at 80 chairs and 60 tables, for 5,400. An hour is then worth 11.25 and a board 2.5.
 */
import { join } from 'node:path';
import { SimulatedExcel } from '../host/index';

export function joinerySheet(): SimulatedExcel {
  const excel = new SimulatedExcel('Joinery');
  excel.type('A1', [
    [null, 'Chairs', 'Tables', 'Total', null, 'Available'],
    ['Make', 1, 2],
    ['Profit', 30, 50, '=SUMPRODUCT(B2:C2,B3:C3)'],
    ['Hours', 2, 4, '=SUMPRODUCT(B2:C2,B4:C4)', '<=', 400],
    ['Boards', 3, 2, '=SUMPRODUCT(B2:C2,B5:C5)', '<=', 360],
  ]);
  return excel;
}

function define(excel: SimulatedExcel, names: Record<string, string | number>): SimulatedExcel {
  for (const [name, formula] of Object.entries(names)) {
    excel.defineName(name, String(formula).replace(/^\$/, 'Joinery!$'), 'Joinery');
  }
  return excel;
}

/** As Solver saves it. */
export function solverJoinery(more: Record<string, string | number> = {}): SimulatedExcel {
  const constraint = { solver_num: 1, solver_lhs1: '$D$4:$D$5', solver_rel1: 1, solver_rhs1: '$F$4:$F$5' };
  const model = { solver_adj: '$B$2:$C$2', solver_opt: '$D$3', solver_typ: 1, solver_neg: 1 };
  return define(joinerySheet(), { ...model, ...constraint, ...more });
}

/** With up to 480 hours, which give 60 chairs and 90 tables, for 6,300. */
export function joineryWithInput(more: Record<string, string | number> = {}): SimulatedExcel {
  return solverJoinery({ theta_cells: '$F$4', theta_lower: 320, theta_upper: 480, ...more });
}

/** 110 tables need 440 hours. */
export const TOO_MANY_TABLES = { solver_num: 2, solver_lhs2: '$C$2', solver_rel2: 3, solver_rhs2: 110 };

/** A formula of the model gives an error. */
export function brokenJoinery(): SimulatedExcel {
  const excel = solverJoinery();
  excel.type('C4', '=1/0');
  return excel;
}

/** A workbook of the upgrade questions, with further names on its sheet "Model". */
export async function upgradeBook(file: string, names: Record<string, string | number> = {}): Promise<SimulatedExcel> {
  const excel = await SimulatedExcel.open(join(__dirname, '..', 'fixtures', 'upgrades', file));
  for (const [name, formula] of Object.entries(names)) {
    excel.defineName(name, String(formula).replace(/^\$/, 'Model!$'), 'Model');
  }
  return excel;
}

/** The plant, with up to 200 more hours in each department at these prices. */
export const pricedPlant = (prices: number[], more: Record<string, string | number> = {}) =>
  upgradeBook('plant.xlsx', {
    theta_cells: '$B$4:$B$7',
    theta_lower: '{500;330;330;310}',
    theta_upper: '{700;530;530;510}',
    theta_price: `{${prices.join(';')}}`,
    ...more,
  });
