import { findPeople } from '../../speakers/grouping/find-people.ts';
import { followExamples } from '../../speakers/grouping/follow-examples.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { findPeople, followExamples };
export type GroupingApi = typeof api;

expose(api);
