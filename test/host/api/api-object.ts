import type { Book, EventName } from '../document/book';
import { notFound } from '../document/refusal';

/**
 * An object of the Excel API. Its getters, setters and methods are spelled as office.js sends them, with a capital or
 * an underscore, and whatever a class lacks is refused. Members in lower case are out of the add-in's reach.
 */
export abstract class ApiObject {
  /** What office.js needs to find the object again in a later batch. */
  identity(): object {
    return {};
  }
}

export abstract class ApiCollection<Item extends ApiObject> extends ApiObject {
  abstract items(): Item[];

  /** By name, id or key. */
  protected find(key: string): Item | undefined {
    return notFound(`way to find ${key} in this collection`);
  }

  GetItem(key: string): Item {
    return this.find(key) ?? notFound(`item ${key}`);
  }

  GetItemOrNullObject(key: string): Item | null {
    return this.find(key) ?? null;
  }

  GetItemAt(index: number): Item {
    return this.items()[index] ?? notFound(`item at ${index}`);
  }

  GetCount(): number {
    return this.items().length;
  }
}

/** An object with a few members and no behaviour of its own. */
export function plainObject(members: object): ApiObject {
  return Object.defineProperties(new (class Members extends ApiObject {})(), Object.getOwnPropertyDescriptors(members));
}

/** One running copy of the add-in. What it tracks and listens to ends with its page. */
export interface Session {
  readonly book: Book;
  readonly tracked: Map<string, ApiObject>;
  /** Each is an event and its target, as in `Activated Workbook`. */
  readonly subscriptions: Set<`${EventName} ${string}`>;
  readonly showPane: () => void;
  readonly onFunctionsReady: () => void;
}

/** Gives an object the calls with which office.js subscribes to its events. */
export function offerEvents(object: ApiObject, { subscriptions }: Session, target: string, events: EventName[]): void {
  for (const event of events) {
    Object.assign(object, {
      [`_Register${event}Event`]: () => void subscriptions.add(`${event} ${target}`),
      [`_Unregister${event}Event`]: () => void subscriptions.delete(`${event} ${target}`),
    });
  }
}

let references = 0;

/** Ranges have no id, so Excel keeps those that office.js asks it to. */
export abstract class TrackedObject extends ApiObject {
  private referenceId?: string;

  constructor(protected readonly session: Session) {
    super();
  }

  override identity(): object {
    return { _ReferenceId: this.referenceId };
  }

  _KeepReference(): void {
    this.referenceId ??= `reference ${references++}`;
    this.session.tracked.set(this.referenceId, this);
  }
}
