export * from '../../src/storage/assets/assets.ts';
export * from '../../src/storage/assets/manage.ts';
export { describePart } from '../../src/storage/assets/manifest.ts';
export { storedHashes, writePart } from '../../src/storage/assets/part-store.ts';
