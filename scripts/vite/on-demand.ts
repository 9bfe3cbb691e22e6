import type { Plugin } from 'vite';
import { ON_DEMAND_PREFIX } from '../../src/site/service-worker/protocol.ts';

const ON_DEMAND_WORKERS = /opus-mt\.worker\.ts/;

/** For a worker's build: names the code of a large, seldom used worker so that a first visit does not fetch it. */
export function onDemand(): Plugin {
  let isOnDemand = false;
  return {
    name: 'sotto:on-demand',
    options: ({ input }) => void (isOnDemand = ON_DEMAND_WORKERS.test(JSON.stringify(input))),
    outputOptions(options) {
      const names = `${ON_DEMAND_PREFIX}[name]-[hash].js`;
      return isOnDemand ? { ...options, entryFileNames: names, chunkFileNames: names } : null;
    },
  };
}
