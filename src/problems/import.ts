import type { Problem } from './problem.ts';

export function newerTranscript(fileName: string, version: number): Problem {
  return {
    code: 'import/newer-version',
    cause: `“${fileName}” was written by a newer Sotto (format version ${version}).`,
    nextStep: 'Update Sotto, then open it again.',
  };
}

export function invalidJson(fileName: string, fault: string): Problem {
  return {
    code: 'import/invalid-json',
    cause: `“${fileName}” is not a transcript that Sotto can read: ${fault}.`,
    nextStep: 'Correct it in a text editor, or export the transcript again as JSON.',
  };
}

export function fileTooLarge(fileName: string, limitMegabytes: number): Problem {
  return {
    code: 'import/too-large',
    cause: `“${fileName}” is larger than ${limitMegabytes} MB, the limit for subtitles and text.`,
    nextStep: 'Check that it is the right file, or split it into parts.',
  };
}

export function emptyFile(fileName: string): Problem {
  return {
    code: 'import/empty',
    cause: `“${fileName}” has no text in it.`,
    nextStep: 'Check that it was saved or downloaded whole, then open it again.',
  };
}

export function notText(fileName: string): Problem {
  return {
    code: 'import/not-text',
    cause: `“${fileName}” is not a text file, or is damaged.`,
    nextStep: 'Save it as plain text in UTF-8, then open it again.',
  };
}

export function ambiguousEncoding(fileName: string, lineNumber: number): Problem {
  return {
    code: 'import/ambiguous-encoding',
    cause: `“${fileName}” does not say which character encoding it uses, and line ${lineNumber} can be read in several ways.`,
    nextStep: 'Choose the encoding in which it looks right, or save the file as UTF-8.',
  };
}

const SUBTITLE_FAULTS = {
  'bad-time': 'the time is not like 00:01:02,500 --> 00:01:04,000',
  backwards: 'the cue ends before it starts',
  untimed: 'this text has no line of times above it',
  'no-cues': 'the file ends without a cue that has both times and text',
};
export type SubtitleFault = keyof typeof SUBTITLE_FAULTS;

export function invalidSubtitles(fileName: string, fault: SubtitleFault, lineNumber: number, line: string): Problem {
  const quoted = line.length > 60 ? `${line.slice(0, 60)}…` : line;
  return {
    code: `import/${fault}`,
    cause: `“${fileName}”, line ${lineNumber}: ${SUBTITLE_FAULTS[fault]}${quoted && ` (“${quoted}”)`}.`,
    nextStep:
      fault === 'no-cues'
        ? 'Check that it is a whole SRT or WebVTT file.'
        : 'Correct that line in a text editor, then open the file again.',
  };
}
