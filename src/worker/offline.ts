import { Fault } from '../model/index';

/** Code that is fetched late has not come. After an update it never will, until the page is loaded again. */
export const offline = (): Fault =>
  new Fault('offline', 'A part of Thetapath could not be loaded. Check your connection, then reload Thetapath.');
