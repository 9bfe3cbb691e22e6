import { findPeople } from '../speakers/grouping/find-people.ts';
import { expose } from './bridge.ts';

const api = { findPeople };
export type GroupingApi = typeof api;

expose(api);
