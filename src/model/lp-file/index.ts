/** Files in CPLEX's LP format, as programs and as models. */
import type { Model } from '../model';
import { modelOf, programOf, type NamedProgram } from '../mps/listing';
import { LpReader } from './reader';
import { tokensOf } from './tokens';

export const readLp = (text: string): NamedProgram => programOf(new LpReader(tokensOf(text)));

export const modelFromLp = (text: string): Model => modelOf(readLp(text));
