import { importModel } from '../../storage/assets/import-model.ts';
import { expose } from '../bridge/bridge.shared.ts';

const api = { importModel };

export type ModelImportApi = typeof api;
expose(api);
