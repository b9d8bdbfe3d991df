import { Fault } from '../formula/fault';

/** Code that is fetched late has not come. After an update it never will, until the page is loaded again. */
export const offline = (): Fault =>
  new Fault('offline', 'A part of Thetapath could not be loaded. Check your connection, then reload Thetapath.');

/** For an import that did not arrive. */
export function unreachable(): never {
  throw offline();
}

/** For code that a worker may run. It fetches scripts synchronously, so that an import may throw and not reject. */
export const fetchLate = <Module>(load: () => Promise<Module>): Promise<Module> =>
  Promise.resolve().then(load).catch(unreachable);
