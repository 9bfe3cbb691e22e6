/**
 * Stands in for the browser's Translator and Summarizer, which need downloads. It follows their specifications: required
 * options, a click before a download, progress events, a signal that destroys the model, and a quota. It translates
 * into capitals, and summarises a text as its first three words. It uses nothing outside itself, so a page can run it.
 */
export function specifyModels(scope = globalThis) {
  const log: string[] = [];
  const refuse = (name: string) => Promise.reject(new DOMException('', name));
  function factory(name: string, isSupported: (options) => boolean, methods: object) {
    let isDownloaded = false;
    return {
      availability: async (options) =>
        !isSupported(options) ? 'unavailable' : isDownloaded ? 'available' : 'downloadable',
      async create({ signal, monitor, ...options }) {
        if (!isSupported(options)) return refuse('NotSupportedError');
        if (!isDownloaded && scope.navigator?.userActivation?.isActive === false) return refuse('NotAllowedError');
        if (scope.isOffline) return refuse('NetworkError');
        log.push(`create ${name}`);
        const target = new EventTarget();
        monitor?.(target);
        for (const loaded of [0, 1]) target.dispatchEvent(Object.assign(new Event('downloadprogress'), { loaded }));
        isDownloaded = true;
        let isDestroyed = false;
        const destroy = () => void (isDestroyed ||= log.push(`destroy ${name}`) > 0);
        signal?.addEventListener('abort', destroy);
        const guarded = Object.entries(methods).map(([key, run]) => [
          key,
          async (text) => (isDestroyed ? refuse('AbortError') : run(text)),
        ]);
        return { inputQuota: 100, destroy, ...Object.fromEntries(guarded) };
      },
    };
  }
  const models = {
    Translator: factory(
      'Translator',
      ({ sourceLanguage, targetLanguage }) => Intl.getCanonicalLocales([sourceLanguage, targetLanguage])[1] !== 'la',
      { translate: (text) => (text.includes('filtered') ? refuse('NotReadableError') : text.toUpperCase()) },
    ),
    Summarizer: factory(
      'Summarizer',
      ({ type, format, length }) =>
        type === 'key-points' && format === 'plain-text' && ['short', 'medium', 'long'].includes(length),
      {
        measureInputUsage: (text) => text.length,
        summarize: (text) =>
          text.length > 100 ? refuse('QuotaExceededError') : (log.push(text), text.trim().split(/\s+/, 3).join(' ')),
      },
    ),
  };
  return Object.assign(scope, models, { modelLog: log });
}
