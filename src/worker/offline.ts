export { offline } from '../model/offline';
