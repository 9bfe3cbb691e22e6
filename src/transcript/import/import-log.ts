import {
  invalidSubtitles,
  partsLeftOut,
  stylingDropped,
  type Fault,
  type SubtitleFault,
} from '../../problems/import.ts';
import { ProblemError, type Problem } from '../../problems/problem.ts';

export type Styling =
  'bold or underlining' | 'colours or fonts' | 'exact positions' | 'ruby text' | 'drawings' | 'effects';

/** What a reader left out or had to guess, for the user to see. */
export class ImportLog {
  readonly #faults: Fault[] = [];
  readonly #dropped = new Set<Styling>();
  readonly #notes = new Map<string, Problem>();

  constructor(readonly fileName: string) {}

  leaveOut(fault: SubtitleFault, lineNumber: number, line: string): void {
    this.#faults.push({ fault, lineNumber, line });
  }

  drop(styling: Styling): void {
    this.#dropped.add(styling);
  }

  /** Only the first note of each kind is kept. */
  note(problem: Problem): void {
    if (!this.#notes.has(problem.code)) this.#notes.set(problem.code, problem);
  }

  /** Why a file gave no text at all. */
  refusal(text: string): ProblemError {
    const lines = text.trimEnd().split('\n');
    const ending: Fault = { fault: 'no-cues', lineNumber: lines.length, line: lines[lines.length - 1].trim() };
    return new ProblemError(invalidSubtitles(this.fileName, this.#faults.at(0) ?? ending));
  }

  get warnings(): Problem[] {
    return [
      ...(this.#faults.length > 0 ? [partsLeftOut(this.#faults)] : []),
      ...this.#notes.values(),
      ...(this.#dropped.size > 0 ? [stylingDropped([...this.#dropped])] : []),
    ];
  }
}
