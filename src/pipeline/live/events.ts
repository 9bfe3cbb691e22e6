import type { Problem } from '../../problems/problem.ts';
import type { Device, TimeRange, Word } from '../../transcript/model.ts';

export type LiveEvent =
  /** Sent again whenever another model takes over. */
  | { type: 'ready'; model: string; device: Device }
  /** Words to append for good, and all that may follow them, which the next such event replaces. */
  | { type: 'words'; committed: Word[]; tentative: Word[]; language: string }
  | { type: 'pace'; stepSeconds: number }
  /** Speech that gets no captions, because they had fallen too far behind. */
  | { type: 'skipped'; range: TimeRange }
  | { type: 'warning'; problem: Problem }
  /** No more captions come until other models are given. */
  | { type: 'failed'; problem: Problem };
