import type { Problem } from './problem.ts';

export const nothingTranslated: Problem = {
  code: 'translation/nothing-heard',
  cause: 'The model found no speech to translate.',
  nextStep: 'Check the spoken language and that this is the right recording, or try a larger model.',
};

export const noSentenceTranslated: Problem = {
  code: 'translation/no-answer',
  cause: 'The translator gave no translation for any of these passages.',
  nextStep: 'Check that it reads their language, choose another translator, or type them yourself.',
};

export function passagesUntranslated(count: number): Problem {
  return {
    code: 'translation/untranslated',
    cause: `${count === 1 ? '1 passage has' : `${count} passages have`} no translation, or one that is stale.`,
    nextStep: 'Where there is none, the original stands in. Open the JSON in the app to see and mend them.',
  };
}

const GET_AN_EXPORT =
  'Choose the folder of an Opus-MT model exported for Transformers.js, such as Xenova/opus-mt-en-de.';

export function noTranslatorFolder(source: string): Problem {
  return { code: 'translation/no-folder', cause: `“${source}” is not a folder.`, nextStep: GET_AN_EXPORT };
}

export function translatorLacks(source: string, paths: readonly string[]): Problem {
  return {
    code: 'translation/missing-files',
    cause: `“${source}” is not a whole Opus-MT model: it lacks ${new Intl.ListFormat('en-GB').format(paths)}.`,
    nextStep: GET_AN_EXPORT,
  };
}

export function notOpusMt(source: string, kind: string): Problem {
  return {
    code: 'translation/wrong-model',
    cause: `“${source}” is not an Opus-MT (Marian) model${kind && `: its config.json says “${kind.slice(0, 40)}”`}.`,
    nextStep: GET_AN_EXPORT,
  };
}

export function brokenTranslator(source: string, fault: string): Problem {
  return {
    code: 'translation/broken-model',
    cause: `The translation model “${source}” is broken: ${fault}.`,
    nextStep: 'Download its files again, all from the same model.',
  };
}

export function wrongTarget(source: string, wanted: string, offered: readonly string[]): Problem {
  return {
    code: 'translation/wrong-target',
    cause: `“${source}” does not translate into ${wanted}, but into ${offered.join(', ')}.`,
    nextStep: 'Choose a model for that language, or another language.',
  };
}

export function wrongSource(source: string, reads: string, written: string): Problem {
  return {
    code: 'translation/wrong-source',
    cause: `“${source}” translates from ${reads}, and this text is in ${written}.`,
    nextStep: 'Choose a model that translates from its language.',
  };
}

export function noSuchTrack(language: string): Problem {
  return {
    code: 'translation/no-track',
    cause: `It holds no translation into ${language}.`,
    nextStep: 'Add --translator with the folder of an Opus-MT model.',
  };
}

export const subtitlesDoNotFit: Problem = {
  code: 'translation/other-recording',
  cause: 'Most of these subtitles are shown while nothing is said in this transcript.',
  nextStep: 'Check that they are for this recording. If so, open them on their own and sync them to the speech first.',
};

export function strayCues(count: number): Problem {
  return {
    code: 'translation/stray-cues',
    cause: `${count === 1 ? '1 cue is' : `${count} cues are`} shown while nothing is said, and joined the nearest passage.`,
    nextStep: 'Check the translation beside the original.',
  };
}

export function browserCannot(task: string): Problem {
  return {
    code: 'translation/browser-cannot',
    cause: `This browser cannot ${task} on this device.`,
    nextStep: 'It may lack the language or the free space. Its help pages say what it needs.',
  };
}

export function browserModelFailed(name: string): Problem {
  const causes: Record<string, string> = {
    NetworkError: 'The browser could not download its model.',
    NotAllowedError: 'The browser did not allow its model to be used.',
    NotReadableError: 'The browser withheld what its model wrote.',
  };
  return {
    code: 'translation/browser-failed',
    cause: causes[name] ?? `The browser’s own model failed (${name}).`,
    nextStep: 'Check the connection and the browser’s settings, then try again.',
  };
}
