import { compareWithReference } from '../../transcript/compare/error-rate.ts';
import { timeScript } from '../../transcript/compare/time-script.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { compareWithReference, timeScript };
export type CompareApi = typeof api;

expose(api);
