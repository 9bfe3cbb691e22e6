import { decrypt, encrypt, type Progress } from '../../storage/library/encryption.ts';
import { writeScratch } from '../../storage/scratch.ts';
import { expose } from '../bridge/bridge.shared.ts';

const toScratch = (convert: typeof encrypt) => (name: string, input: Blob, passphrase: string, onProgress: Progress) =>
  writeScratch(name, () => convert(input, passphrase, onProgress));

const api = { encrypt: toScratch(encrypt), decrypt: toScratch(decrypt) };
export type EncryptionApi = typeof api;

expose(api);
