/** The object that office.js looks for at `window.external` in desktop Excel. None of this interface is documented. */

export interface HostFacts {
  /** Requirement sets and their versions. */
  readonly sets: Readonly<Record<string, string>>;
  /** A worksheet function or a command started the add-in, and the pane is closed. */
  readonly hidden?: boolean;
  /** Colours as numbers. */
  readonly theme?: Readonly<Record<string, number>>;
}

/** The body of the response, or the number of an error of the transport. */
export type Answer = (request: string, flags: number) => Promise<string | number>;

/** Carries a message from Excel to office.js: an event, the call of a custom function, or a command. */
export type Deliver = (category: number, type: number, target: string, message: string) => void;

/** Runs before office.js and in its realm, to which it is sent as text, so it can use nothing from outside. */
export function installBridge(scope: object, facts: HostFacts, answer: Answer): Deliver {
  type Done = (result: unknown) => void;
  const EXECUTE_BATCH = 93;
  const COMMAND_COMPLETED = 94;
  const MESSAGE_EVENT = 33;
  const COMMAND_EVENT = 39;
  const NOT_SUPPORTED = 5010;
  const wrap = (items: unknown[]) => ({ toArray: () => items });
  type Listener = (event: number, entries: unknown) => void;
  const listeners = new Map<number, Listener>();

  /**
   * This build of office.js is older than `mergeUndoGroup`, and drops the option. As a newer one would, this tells
   * Excel which requests belong together: by a number in the high bits of their flags.
   */
  function passOnUndoGroups({ Excel }: { Excel: { run(...values: unknown[]): unknown } }): void {
    const { run } = Excel;
    let groups = 0;
    Excel.run = (...values) => {
      const [options, work] = values as [{ mergeUndoGroup?: boolean }, (context: object) => unknown];
      if (!options.mergeUndoGroup) return run(...values);
      return run(options, (context: { _requestFlagModifier: number }) => {
        context._requestFlagModifier |= ++groups << 16;
        return work(context);
      });
    };
  }

  const context = {
    GetAppType: 1,
    GetSolutionRef: 'thetapath',
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: 'en-US',
    GetAppDataLocale: 'en-US',
    GetDocUrl: 'Book1.xlsx',
    GetAppCapabilities: 0,
    GetActivationMode: 1,
    GetControlIntegrationLevel: 0,
    GetSolutionToken: '',
    GetHostFullVersion: '16.0.14332.20011',
    GetInitialDisplayMode: facts.hidden ? 1 : 2,
    GetSupportedMatrix: JSON.stringify(facts.sets),
    GetSettings: { Read() {}, Write() {} },
    GetOfficeThemeInfo: JSON.stringify(facts.theme ?? null),
  };
  const external = {
    // The final 3 turns on the shared runtime and custom functions.
    GetHostInfo: () => 'Excel$Win32$16.01$en-US$$$disableLogging$3',
    GetContext() {
      // The library has loaded by now. This makes it refuse members that are newer than the declared sets.
      const { OfficeExtension } = scope as { OfficeExtension: { CommonUtility: object } };
      Object.assign(OfficeExtension.CommonUtility, { _doApiNotSupportedCheck: true });
      passOnUndoGroups(scope as Parameters<typeof passOnUndoGroups>[0]);
      return Object.fromEntries(Object.entries(context).map(([name, fact]) => [name, () => fact]));
    },
    async Execute(method: number, [message]: [unknown[]], done: Done) {
      if (method === COMMAND_COMPLETED) {
        await answer('"CommandCompleted"', 0);
        return done(wrap([0]));
      }
      const body = method === EXECUTE_BATCH ? await answer(message[4] as string, message[6] as number) : NOT_SUPPORTED;
      done(wrap(typeof body === 'number' ? [body, ''] : [0, [200, [], body]]));
    },
    RegisterEvent(event: number, _target: string, handler: Listener, done: Done) {
      listeners.set(event, handler);
      done(wrap([event === MESSAGE_EVENT || event === COMMAND_EVENT ? 0 : NOT_SUPPORTED]));
    },
    UnregisterEvent(event: number, _target: string, done: Done) {
      listeners.delete(event);
      done(wrap([0]));
    },
  };
  Object.defineProperty(scope, 'external', { value: external, configurable: true, writable: true });

  return (category, type, target, message) =>
    category === COMMAND_EVENT
      ? listeners.get(COMMAND_EVENT)?.(COMMAND_EVENT, wrap(['command', target, message]))
      : listeners.get(MESSAGE_EVENT)?.(MESSAGE_EVENT, wrap([wrap([category, type, target, message, '', false])]));
}
