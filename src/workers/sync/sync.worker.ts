import { findSync } from '../../transcript/sync/find-sync.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { findSync };
export type SyncApi = typeof api;

expose(api);
