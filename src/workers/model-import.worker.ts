import { importModel } from '../storage/import-model.ts';
import { expose } from './bridge.ts';

const api = { importModel };

export type ModelImportApi = typeof api;
expose(api);
