import type { Node } from 'prosemirror-model';
import { Decoration, DecorationSet } from 'prosemirror-view';
import type { Match } from '../../../transcript/matching.ts';
import type { Row, Span } from './rows.ts';

/** Only so many matches on each side of the current one are painted: a single letter can have a hundred thousand. */
const PAINTED_EACH_SIDE = 200;

/** Returns what finds the matches in the document. It searches again only those paragraphs that have changed. */
export function matchFinder(matcher: ((text: string) => Match[]) | undefined): (rows: readonly Row[]) => Match[] {
  const known = new WeakMap<Node, Match[]>();
  return (rows) =>
    rows.flatMap((row) => {
      const matches = known.get(row.node) ?? matcher?.(row.node.textContent) ?? [];
      known.set(row.node, matches);
      return matches.map((match) => ({ ...match, from: row.from + match.from, to: row.from + match.to }));
    });
}

export function paintMatches(doc: Node, matches: readonly Span[], current: number): DecorationSet {
  const painted = matches.slice(Math.max(0, current - PAINTED_EACH_SIDE), current + PAINTED_EACH_SIDE);
  const decorations = painted.map((match) =>
    Decoration.inline(match.from, match.to, { class: match === matches[current] ? 'match current' : 'match' }),
  );
  return DecorationSet.create(doc, decorations);
}
