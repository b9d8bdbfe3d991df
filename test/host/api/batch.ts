/** Carries out one `context.sync()`: a list of actions on objects that are reached by paths. Nothing is rolled back. */
import { Refusal, refuse } from '../document/refusal';
import { ApiCollection, ApiObject, type Session, TrackedObject } from './api-object';
import { serviceNamed } from './services';
import { WorkbookApi } from './workbook';

interface ArgumentInfo {
  readonly Arguments?: unknown[];
  readonly ReferencedObjectPathIds?: unknown[];
}

interface ObjectPath {
  readonly ObjectPathType: number;
  readonly Name: string;
  readonly ParentObjectPathId?: number;
  readonly ArgumentInfo?: ArgumentInfo;
}

interface WireAction {
  readonly Id: number;
  readonly ActionType: number;
  readonly Name: string;
  readonly ObjectPathId: number;
  readonly ArgumentInfo?: ArgumentInfo;
  readonly QueryInfo?: { readonly Select?: string[]; readonly Expand?: string[] };
}

interface Request {
  readonly Actions: WireAction[];
  readonly ObjectPaths: Record<number, ObjectPath>;
}

/** An action as tests see it. */
export interface Action {
  /** Such as `Range` or `Worksheets`. */
  readonly object: string;
  /** Such as `Values` or `Add`. */
  readonly member: string;
  readonly values: readonly unknown[];
  readonly writes: boolean;
  /** It was sent with `mergeUndoGroup`. */
  readonly merged?: boolean;
}

const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6, null: 7 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };

const kindOf = (object: ApiObject) => object.constructor.name.replace(/Api$/, '');
const capitalized = (name: string) => name[0].toUpperCase() + name.slice(1);

function describe(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object || !/^_?[A-Z]/.test(name)) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? describe(Object.getPrototypeOf(object), name);
}

function member(object: ApiObject, name: string, use: 'get' | 'set' | 'call'): (...values: unknown[]) => unknown {
  const { get, set, value } = describe(object, name) ?? {};
  const constant = value !== undefined && typeof value !== 'function' ? () => value : undefined;
  const found = { get: get ?? constant, set, call: constant ? undefined : value }[use];
  return found?.bind(object) ?? refuse('ApiNotFound', `The simulated Excel cannot ${use} ${kindOf(object)}.${name}.`);
}

/** Each selection is a path of properties, such as `name` or `protection/protected`. */
function load(object: ApiObject | null, selections: string[]): object | null {
  if (!object) return null;
  if (object instanceof ApiCollection) {
    const own = selections.filter((selection) => describe(object, capitalized(selection)));
    const ofItems = selections.filter((selection) => !own.includes(selection));
    const _Items = ofItems.length || !own.length ? object.items().map((item) => load(item, ofItems)) : undefined;
    return { ...Object.fromEntries(own.map(capitalized).map((name) => [name, member(object, name, 'get')()])), _Items };
  }
  const loaded: Record<string, unknown> = { ...object.identity() };
  const paths = selections.filter((selection) => selection !== '*').map((selection) => selection.split('/'));
  for (const head of new Set(paths.map(([first]) => first))) {
    const value = member(object, capitalized(head), 'get')();
    const rest = paths.filter(([first, next]) => first === head && next).map((path) => path.slice(1).join('/'));
    loaded[capitalized(head)] = value instanceof ApiObject ? load(value, rest) : value;
  }
  return loaded;
}

/** `observe` sees each action before it is carried out, and may refuse it. */
export function runBatch(session: Session, request: Request, observe: (action: Action) => void): object {
  // A path is followed once, or `Add` would add again for each action on its result.
  const objects = new Map<number, ApiObject | null>();

  function argumentsOf({ Arguments = [], ReferencedObjectPathIds = [] }: ArgumentInfo = {}): unknown[] {
    return Arguments.map((value, index) => (ReferencedObjectPathIds[index] ? find(value as number) : value));
  }

  function invoke(object: ApiObject, name: string, use: 'set' | 'call', info?: ArgumentInfo): unknown {
    const values = argumentsOf(info);
    observe({
      object: kindOf(object),
      member: name,
      values,
      writes: use === 'set' || !/^(_|Get|Notify|SetInv|SetAppRuntime)/.test(name),
    });
    return member(object, name, use)(...(use === 'call' ? values.map((value) => value ?? undefined) : values));
  }

  function follow(path: ObjectPath): unknown {
    if (path.ObjectPathType === PATH.root) return new WorkbookApi(session);
    if (path.ObjectPathType === PATH.service) return serviceNamed(session, path.Name);
    if (path.ObjectPathType === PATH.null) return null;
    if (path.ObjectPathType === PATH.reference) {
      return session.tracked.get(path.Name) ?? refuse('InvalidObjectPath', 'The object is no longer tracked.');
    }
    const parent = find(path.ParentObjectPathId!);
    if (!parent) return null;
    if (path.ObjectPathType === PATH.property) return member(parent, path.Name, 'get')();
    return invoke(parent, path.ObjectPathType === PATH.indexer ? 'GetItem' : path.Name, 'call', path.ArgumentInfo);
  }

  function find(id: number): ApiObject | null {
    if (!objects.has(id)) objects.set(id, follow(request.ObjectPaths[id]) as ApiObject | null);
    return objects.get(id)!;
  }

  function perform({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }: WireAction): unknown {
    if (ActionType === ACTION.trace) return null;
    const object = find(ObjectPathId);
    if (ActionType === ACTION.instantiate) return object?.identity() ?? null;
    if (ActionType === ACTION.load) {
      const selections = QueryInfo?.Select ?? refuse('ApiNotFound', 'The simulated Excel loads only named properties.');
      if (object) observe({ object: kindOf(object), member: 'Load', values: selections, writes: false });
      return load(object, selections);
    }
    if (ActionType !== ACTION.call && ActionType !== ACTION.set) refuse('ApiNotFound', `Unknown action ${ActionType}.`);
    if (!object) return Name === '_KeepReference' ? null : refuse('InvalidObjectPath', 'The object is a null object.');
    return invoke(object, Name, ActionType === ACTION.set ? 'set' : 'call', ArgumentInfo);
  }

  const Results: object[] = [];
  for (const [ActionIndex, action] of request.Actions.entries()) {
    try {
      const Value = perform(action);
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const failure = { Code: error.code, Message: error.message, Location: action.Name, ActionIndex };
      return { Error: failure, ProcessedResults: { Results } };
    }
  }
  // Whether a range is tracked is known only after the action that creates it.
  for (const { Id, ActionType, ObjectPathId } of request.Actions) {
    const object = ActionType === ACTION.instantiate && objects.get(ObjectPathId);
    if (object instanceof TrackedObject) Results.push({ ActionId: Id, Value: object.identity() });
  }
  return { Results };
}
