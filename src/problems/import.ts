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
    nextStep: `Correct it in a text editor, or export it again. ${READABLE}`,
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
    nextStep: `Save it as plain text in UTF-8, then open it again. ${READABLE}`,
  };
}

export function ambiguousEncoding(fileName: string, lineNumber: number): Problem {
  return {
    code: 'import/ambiguous-encoding',
    cause: `“${fileName}” does not say which character encoding it uses, and line ${lineNumber} can be read in several ways.`,
    nextStep: 'Choose the encoding in which it looks right, or save the file as UTF-8.',
  };
}

const READABLE =
  'Sotto opens SRT, WebVTT, SBV, ASS, SSA and TTML subtitles, JSON from Sotto, Whisper, WhisperX, OpenAI and ' +
  'whisper.cpp, and transcripts from oTranscribe and Otter.';

export function unknownKind(fileName: string): Problem {
  return {
    code: 'import/unknown-kind',
    cause: `“${fileName}” is not subtitles or a transcript with times that Sotto can read.`,
    nextStep: `${READABLE} For a text without times, transcribe its recording and use “Time or compare your own text”.`,
  };
}

export function nestedTooDeeply(fileName: string, limit: number): Problem {
  return {
    code: 'import/too-deep',
    cause: `“${fileName}” has elements nested more than ${limit} deep, which is the limit.`,
    nextStep: 'Export it again from the tool that made it, or in another format.',
  };
}

const SUBTITLE_FAULTS = {
  'bad-time': 'the time is not like 00:01:02,500 --> 00:01:04,000',
  'unreadable-time': 'its time cannot be read',
  backwards: 'the cue ends before it starts',
  untimed: 'this text has no line of times above it',
  'no-time': 'this text has no time',
  'too-long': 'the line is far too long for a cue',
  'no-cues': 'the file ends without a cue that has both times and text',
};
export type SubtitleFault = keyof typeof SUBTITLE_FAULTS;

/** A part of a file that cannot be read. */
export interface Fault {
  fault: SubtitleFault;
  lineNumber: number;
  line: string;
}

function describeFault({ fault, lineNumber, line }: Fault): string {
  const quoted = line.length > 60 ? `${line.slice(0, 60)}…` : line;
  return `line ${lineNumber}: ${SUBTITLE_FAULTS[fault]}${quoted && ` (“${quoted}”)`}`;
}

export function invalidSubtitles(fileName: string, fault: Fault): Problem {
  return {
    code: `import/${fault.fault}`,
    cause: `“${fileName}”, ${describeFault(fault)}.`,
    nextStep:
      fault.fault === 'no-cues'
        ? `Check that the file is whole. ${READABLE}`
        : 'Correct that line in a text editor, then open the file again.',
  };
}

const MOST = { described: 10, numbered: 200 };

export function partsLeftOut(faults: readonly Fault[]): Problem {
  const numbers = faults.slice(MOST.described, MOST.numbered).map(({ lineNumber }) => lineNumber);
  const parts = [
    ...faults.slice(0, MOST.described).map(describeFault),
    ...(numbers.length > 0 ? [`also at ${numbers.length > 1 ? 'lines' : 'line'} ${numbers.join(', ')}`] : []),
    ...(faults.length > MOST.numbered ? [`and ${faults.length - MOST.numbered} more`] : []),
  ];
  const count = faults.length > 1 ? `${faults.length} parts of the file were` : 'One part of the file was';
  return {
    code: 'import/left-out',
    cause: `${count} left out, at ${parts.join('; ')}.`,
    nextStep: 'Type the text in, or correct the file in a text editor and open it again.',
  };
}

export function stylingDropped(kinds: readonly string[]): Problem {
  return {
    code: 'import/styling-dropped',
    cause: `Sotto keeps italics and nine positions. This file also had ${new Intl.ListFormat('en-GB').format(kinds)}.`,
    nextStep: 'Keep the original file if you need those.',
  };
}

export function namesTaken(names: readonly string[]): Problem {
  const listed = names.slice(0, 8).join(', ') + (names.length > 8 ? '…' : '');
  return {
    code: 'import/names-taken',
    cause: `What stands before a colon at the start of a line was read as a speaker’s name: ${listed}.`,
    nextStep: 'If one is not a name, rename or merge that speaker.',
  };
}

export function outOfOrder(lineNumber: number): Problem {
  return {
    code: 'import/out-of-order',
    cause: `The times go back at line ${lineNumber}, so the text was put in order of time.`,
    nextStep: 'If the file is several parts that each start at zero, open the parts one by one.',
  };
}

/** Readings that a file leaves open, and the one that was taken. */
export const GUESSES = {
  rolling: {
    code: 'import/rolling',
    cause: 'These captions roll, so each line was read once, where it first shows.',
    nextStep: 'Check any line that is really said twice.',
  },
  unpadded: {
    code: 'import/unpadded-times',
    cause: 'The times have no leading zeros, as in older Teams files, so 0:0:3.5 was read as 3 s and 5 ms.',
    nextStep: 'If it means 3.5 s, write it as 00:00:03.500 and open the file again.',
  },
  estimated: {
    code: 'import/estimated-times',
    cause: 'The file gives times only where passages start, so the other words have estimated times.',
    nextStep: 'For exact times, transcribe the recording and use “Time or compare your own text”.',
  },
  lateStart: {
    code: 'import/late-start',
    cause: 'The first cue is an hour or more in, so the times may be a broadcast timecode.',
    nextStep: 'If so, shift the times back by the programme’s starting timecode.',
  },
  entities: {
    code: 'import/entities',
    cause: 'The file defines XML entities of its own, which Sotto does not expand. They stand in the text as written.',
    nextStep: 'Use find and replace on each.',
  },
  cutShort: {
    code: 'import/cut-short',
    cause: 'The file breaks off before its end, so its last part may be missing.',
    nextStep: 'Check that it was saved or downloaded whole.',
  },
} satisfies Record<string, Problem>;
