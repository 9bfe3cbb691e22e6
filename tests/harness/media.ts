export * from '../../src/workers/media-client.ts';
export * from './beep-listener.ts';
export * from '../../src/workers/playable-client.ts';
export * from '../../src/workers/media-copies-client.ts';
