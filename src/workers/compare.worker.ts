import { compareWithReference } from '../transcript/compare/error-rate.ts';
import { timeScript } from '../transcript/compare/time-script.ts';
import { expose } from './bridge.ts';

const api = { compareWithReference, timeScript };
export type CompareApi = typeof api;

expose(api);
