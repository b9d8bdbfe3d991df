/** The stages of an optimization. Each returns what it found, also when it is cut short, and none throws for that. */
export { endOf, weakest, type Waypoint } from '../path/trail';
export { distinctObstacles } from '../stability/obstacles';
export { withBarriers } from './boundary';
export { contextAt, reachesBound, type Context } from './context';
export { unfinished, type Course, type Outlook, type SearchSettings } from './course';
export { improvePoint } from './improve-point';
export { judgeStart, UNJUDGED, type StartVerdict } from './judge-start';
export { searchLocally } from './local-search';
export { findPole } from './pole';
export { findStablePath } from './stable-path';
export { followThesis } from './thesis-search';
export { tracePath, untraced, type TracedCourse } from './trace-path';
