/** The whole-number models that planners build, written as they write them: with sums under one big M. */
import type { Program } from '../../src/lp/program';
import { seeded, type Random } from './programs';
import { sumOf, times, Writer, type Term } from './written-programs';

type Family = (writer: Writer, roll: Random['whole'], size: number) => 'min' | 'max';

const BIG = 1e6;

const FAMILIES = {
  knapsack(writer, roll, size) {
    const weights = times(10 * size, () => roll(10, 1000));
    const items = weights.map((weight) => writer.binary(weight + roll(0, 200)));
    writer.atMost(
      sumOf(items, (at) => weights[at]),
      2000 * size + 0.5,
    );
    return 'max';
  },
  correlatedKnapsack(writer, roll, size) {
    const weights = times(10 * size, () => roll(1000, 100_000) / 100);
    const items = weights.map((weight) => writer.binary(weight + 100 + roll(-200, 200) / 100));
    writer.atMost(
      sumOf(items, (at) => weights[at]),
      2000 * size,
    );
    return 'max';
  },
  upgrades(writer, roll, size) {
    const budget = times(2 * size, () => {
      let [price, gain] = [0, 0];
      const levels = times(5, (): Term => {
        const step = roll(2000, 20_000) / 7;
        [price, gain] = [price + step, gain + step * (1 + roll(0, 300) / 1000)];
        return [writer.binary(gain), price];
      });
      writer.atMost(sumOf(levels.map(([level]) => level)), 1);
      return levels;
    });
    writer.atMost(budget.flat(), 6000 * size);
    return 'max';
  },
  cutting(writer, roll, size) {
    const orders = times(size, () => ({ width: roll(15, 60), count: roll(5, 40) }));
    const patterns = times(6 * size, (at) => {
      const pieces = orders.map((_, order) => +(order === at % size));
      for (let tries = 0, left = 150 - orders[at % size].width; tries < 8; tries++) {
        const order = roll(0, size - 1);
        if (orders[order].width > left) continue;
        left -= orders[order].width;
        pieces[order]++;
      }
      return { pieces, rolls: writer.whole(10) };
    });
    for (const { rolls } of patterns)
      writer.atMost(
        [
          [rolls, 1],
          [writer.binary(3), -BIG],
        ],
        0,
      );
    orders.forEach(({ count }, order) =>
      writer.row(
        count,
        patterns.map(({ pieces, rolls }): Term => [rolls, pieces[order]]),
      ),
    );
    return 'min';
  },
  rota(writer, roll, size) {
    // Staff of one grade are alike. Each pays for being on the rota at all, and for a lone day of work.
    const staff = times(size + 4, (person) => {
      const days = times(14, () => times(2, (shift) => writer.binary(10 + 2 * shift + 3 * (person % 2))));
      writer.atMost([...sumOf(days.flat()), [writer.binary(40), -9]], 0);
      days.forEach((shifts, day) => {
        const [before, after] = [days[(day + 13) % 14], days[(day + 1) % 14]];
        writer.atMost(sumOf(shifts), 1);
        writer.atMost(sumOf([before[1], shifts[0]]), 1);
        writer.atMost([...sumOf(shifts), ...sumOf([...before, ...after, writer.binary(7)], () => -1)], 0);
        writer.atMost(sumOf(times(5, (next) => days[(day + next) % 14]).flat()), 4);
      });
      return days.flat();
    });
    times(28, (at) =>
      writer.row(roll(1, Math.ceil(size / 2)), sumOf([...staff.map((shifts) => shifts[at]), writer.whole(60)])),
    );
    return 'min';
  },
  capitalBudget(writer, roll, size) {
    const projects = times(4 * size, () => writer.binary(roll(2000, 9000) / 100));
    times(5, () =>
      writer.atMost(
        sumOf(projects, () => roll(5, 60)),
        55 * size,
      ),
    );
    return 'max';
  },
  shifts(writer, roll, size) {
    const starts = times(12 * size, () => writer.whole(roll(8, 11)));
    const worked = [0, 1, 2, 3, 5, 6, 7, 8];
    starts.forEach((_, hour) => writer.row(roll(5, 40), sumOf(worked.map((past) => (hour + past) % starts.length))));
    return 'min';
  },
  assignment(writer, roll, size) {
    const machines = times(5, () => times(4 * size, () => writer.binary(roll(10, 50))));
    machines[0].forEach((_, job) => writer.row(1, sumOf(machines.map((jobs) => jobs[job])), 1));
    for (const jobs of machines)
      writer.atMost(
        sumOf(jobs, () => roll(5, 25)),
        10 * size,
      );
    return 'min';
  },
  facilities(writer, roll, size) {
    const customers = times(5 * size, () => ({ x: roll(0, 100), y: roll(0, 100), demand: roll(5, 35) }));
    const sites = times(2 * size, () => {
      const [x, y, open] = [roll(0, 100), roll(0, 100), writer.binary(roll(1500, 3000))];
      const flows = customers.map((customer) => writer.real(Math.hypot(customer.x - x, customer.y - y)));
      writer.atMost([...sumOf(flows), [open, -roll(100, 300)]], 0);
      return flows;
    });
    customers.forEach(({ demand }, at) => writer.row(demand, sumOf(sites.map((flows) => flows[at]))));
    return 'min';
  },
  fixedCharge(writer, roll, size) {
    const plants = times(size, () => times(size + 2, () => writer.real(roll(1, 9))));
    for (const route of plants.flat())
      writer.atMost(
        [
          [route, 1],
          [writer.binary(roll(50, 200)), -1000 * BIG],
        ],
        0,
      );
    for (const routes of plants) writer.atMost(sumOf(routes), roll(40, 70));
    plants[0].forEach((_, at) => writer.row(roll(10, 30), sumOf(plants.map((routes) => routes[at]))));
    return 'min';
  },
  lotSizing(writer, roll, size) {
    const products = times(4, () => {
      const setup = roll(200, 900);
      let stock: Term[] = [];
      return times(2 * size, () => {
        const [made, left, demand] = [writer.real(0), writer.real(roll(1, 3)), roll(20, 110)];
        writer.atMost(
          [
            [made, 1],
            [writer.binary(setup), -BIG],
          ],
          0,
        );
        writer.row(demand, [...stock, [made, 1], [left, -1]], demand);
        stock = [[left, 1]];
        return made;
      });
    });
    products[0].forEach((_, week) => writer.atMost(sumOf(products.map((made) => made[week])), 450));
    return 'min';
  },
  jobShop(writer, roll, size) {
    const finish = writer.real(1);
    const machines = times(4, (): { start: number; length: number }[] => []);
    times(Math.ceil(size / 2) + 2, () => {
      const route = [...machines].sort(() => roll(-1, 1));
      const steps = route.map(() => ({ start: writer.real(0), length: roll(1, 20) }));
      steps.forEach((step, at) => {
        writer.row(step.length, [
          [steps[at + 1]?.start ?? finish, 1],
          [step.start, -1],
        ]);
        for (const other of route[at]) {
          const first = writer.binary(0);
          writer.row(other.length, [
            [step.start, 1],
            [other.start, -1],
            [first, 1000],
          ]);
          writer.row(step.length - 1000, [
            [other.start, 1],
            [step.start, -1],
            [first, -1000],
          ]);
        }
        route[at].push(step);
      });
    });
    return 'min';
  },
  covering(writer, roll, size) {
    const sets = times(20 * size, () => writer.binary(roll(1, 20)));
    times(15 * size, (at) => writer.row(1, sumOf(sets.filter((set) => set === at || roll(1, 2 * size) === 1))));
    return 'min';
  },
  binPacking(writer, roll, size) {
    const weights = times(2 * size, () => roll(20, 70));
    const bins = times(Math.ceil(1.5 * size), () => {
      const items = weights.map(() => writer.binary(0));
      writer.atMost([...sumOf(items, (at) => weights[at]), [writer.binary(1), -150]], 0);
      return items;
    });
    weights.forEach((_, item) => writer.row(1, sumOf(bins.map((items) => items[item])), 1));
    return 'min';
  },
  roster(writer, roll, size) {
    const staff = times(2 * size, () => times(14, () => times(3, () => writer.binary(roll(1, 9)))));
    for (const days of staff) {
      writer.row(8, sumOf(days.flat()), 10);
      days.forEach((shifts, day) => {
        writer.atMost(sumOf(shifts), 1);
        if (day > 0) writer.atMost(sumOf([days[day - 1][2], shifts[0], shifts[1]]), 1);
        if (day > 3) writer.atMost(sumOf(days.slice(day - 4, day + 1).flat()), 4);
      });
    }
    times(42, (at) => writer.row(Math.floor(0.4 * size), sumOf(staff.map((days) => days.flat()[at]))));
    return 'min';
  },
  tour(writer, roll, size) {
    const cities = times(size + 4, () => ({ x: roll(0, 100), y: roll(0, 100), turn: writer.real(0, 0, size + 3) }));
    const legs = cities.map((a) =>
      cities.map((b) => writer.whole(Math.round(Math.hypot(a.x - b.x, a.y - b.y)), 0, +(a !== b))),
    );
    cities.forEach((a, from) => {
      writer.row(1, sumOf(legs[from]), 1);
      writer.row(1, sumOf(legs.map((row) => row[from])), 1);
      cities.forEach((b, to) => {
        if (from > 0 && to > 0 && a !== b)
          writer.atMost(
            [
              [a.turn, 1],
              [b.turn, -1],
              [legs[from][to], size + 4],
            ],
            size + 3,
          );
      });
    });
    return 'min';
  },
} satisfies Record<string, Family>;

export const PLANNING_FAMILIES = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];

export function planningProgram(family: keyof typeof FAMILIES, size: number, seed: number): Program {
  const writer = new Writer();
  return writer.program(FAMILIES[family](writer, seeded(seed).whole, size));
}
