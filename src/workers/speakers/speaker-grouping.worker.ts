import { findPeople } from '../../speakers/grouping/find-people.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { findPeople };
export type GroupingApi = typeof api;

expose(api);
