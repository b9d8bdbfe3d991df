/** The object that office.js looks for at `window.external` in desktop Excel. None of this interface is documented. */

export interface HostFacts {
  /** Requirement sets and their versions. */
  readonly sets: Readonly<Record<string, string>>;
  /** Colours as numbers. */
  readonly theme?: Readonly<Record<string, number>>;
}

/** The body of the response, or the number of an error of the transport. */
export type Answer = (request: string, flags: number) => Promise<string | number>;

/** Carries a message from Excel to office.js: an event, or the call of a custom function. */
export type Deliver = (category: number, type: number, target: string, message: string) => void;

/** Runs before office.js and in its realm, to which it is sent as text, so it can use nothing from outside. */
export function installBridge(scope: object, facts: HostFacts, answer: Answer): Deliver {
  type Done = (result: unknown) => void;
  const EXECUTE_BATCH = 93;
  const MESSAGE_EVENT = 33;
  const NOT_SUPPORTED = 5010;
  const wrap = (items: unknown[]) => ({ toArray: () => items });
  let listener: ((event: number, entries: unknown) => void) | undefined;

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
    GetInitialDisplayMode: 2,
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
      return Object.fromEntries(Object.entries(context).map(([name, fact]) => [name, () => fact]));
    },
    async Execute(method: number, [message]: [unknown[]], done: Done) {
      const body = method === EXECUTE_BATCH ? await answer(message[4] as string, message[6] as number) : NOT_SUPPORTED;
      done(wrap(typeof body === 'number' ? [body, ''] : [0, [200, [], body]]));
    },
    RegisterEvent(event: number, _target: string, handler: typeof listener, done: Done) {
      if (event === MESSAGE_EVENT) listener = handler;
      done(wrap([event === MESSAGE_EVENT ? 0 : NOT_SUPPORTED]));
    },
    UnregisterEvent(_event: number, _target: string, done: Done) {
      listener = undefined;
      done(wrap([0]));
    },
  };
  Object.defineProperty(scope, 'external', { value: external, configurable: true, writable: true });

  return (category, type, target, message) =>
    listener?.(MESSAGE_EVENT, wrap([wrap([category, type, target, message, '', false])]));
}
