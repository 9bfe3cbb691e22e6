import { importModel } from '../../storage/import-model.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { importModel };

export type ModelImportApi = typeof api;
expose(api);
