/** Models in which every decision is a place in an order: tours, and the order of jobs. */
import type { Model } from '../../model/index';
import { isBetter, OrderModel } from './order-model';
import { OrderSearch, type ScoredOrder } from './order-search';
import { shortTour } from './short-tour';
import { MISSED, ORDER_WORK } from './tolerances';
import { TourProgram } from './tour-proof';
import { tourOf, type Tour } from './tour-shape';

export { isOrderModel } from './order-model';

export interface OrderPlan {
  /** As a minimization. */
  readonly value: number;
  /** All columns. */
  readonly x: Float64Array;
  readonly rowValues: Float64Array;
}

export interface OrderOutcome {
  readonly isTour: boolean;
  readonly best?: OrderPlan;
  /** No order does better. Infinity where none meets the constraints. */
  readonly bound: number;
  readonly proved: boolean;
  readonly lpSolves: number;
}

export interface OrderRequest {
  readonly shouldStop: () => boolean;
  readonly onImprovement?: (best: OrderPlan) => void;
}

class Orders {
  readonly orders: OrderModel;
  best?: ScoredOrder;
  bound = -Infinity;
  lpSolves = 0;

  constructor(
    model: Model,
    theta: ArrayLike<number>,
    private readonly request: OrderRequest,
  ) {
    this.orders = new OrderModel(model, theta);
    this.offerPlan(this.orders.firstPlan());
  }

  get proved(): boolean {
    const { best, bound } = this;
    return bound === Infinity || (best?.miss === 0 && best.value - bound <= MISSED * Math.abs(best.value));
  }

  plan(): OrderPlan | undefined {
    const { orders, best } = this;
    if (best?.miss !== 0) return undefined;
    orders.score(best.plan);
    return { value: best.value, x: orders.x.slice(), rowValues: orders.rowValues.slice() };
  }

  /** Without the other constraints, so it gives a bound, and the best plan wherever that happens to meet them. */
  solveTour(tour: Tour): void {
    const { shouldStop } = this.request;
    const program = new TourProgram(tour);
    const offerOrder = (order: readonly number[]): void => {
      for (const way of [order, [...order].reverse()]) for (const plan of tour.plansOf(way)) this.offerPlan(plan);
    };
    const start = shortTour(tour, shouldStop);
    offerOrder(start);
    const solution = program.solve(start, {
      shouldStop,
      onImprovement: ({ x }) => offerOrder(program.orderOf(x)),
    });
    if (solution.best) offerOrder(program.orderOf(solution.best.x));
    this.lpSolves += solution.lpSolves;
    if (solution.status === 'infeasible') this.bound = Infinity;
    else if (solution.status === 'optimal') this.bound = solution.best!.objective;
    else if (solution.status === 'limit') this.bound = solution.bound;
  }

  search(): void {
    const onImprovement = (order: ScoredOrder): void => this.offer(order);
    const search = new OrderSearch(this.orders, { ...this.request, onImprovement }, this.best!.plan);
    if (!search.canEnumerate) search.improve(ORDER_WORK);
    else if (search.enumerate()) this.bound = search.best.miss === 0 ? search.best.value : Infinity;
  }

  private offerPlan(plan: Float64Array): void {
    this.offer({ plan, ...this.orders.score(plan) });
  }

  private offer(order: ScoredOrder): void {
    if (this.best && !isBetter(order, this.best)) return;
    this.best = order;
    if (order.miss === 0) this.request.onImprovement?.(this.plan()!);
  }
}

/** What is not proved here is left to the joint search, which starts from the best order. */
export function solveOrders(model: Model, theta: ArrayLike<number>, request: OrderRequest): OrderOutcome {
  const state = new Orders(model, theta, request);
  const tour = tourOf(state.orders);
  if (tour) state.solveTour(tour);
  if (!state.proved) state.search();
  return {
    isTour: tour !== undefined,
    best: state.plan(),
    bound: state.bound,
    proved: state.proved,
    lpSolves: state.lpSolves,
  };
}
