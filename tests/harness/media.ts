export * from '../../src/workers/media-client.ts';
