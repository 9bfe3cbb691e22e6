import type { Node } from 'prosemirror-model';
import { Decoration, DecorationSet } from 'prosemirror-view';
import type { Row, Span } from './rows.ts';

/** Only so many matches on each side of the current one are painted: a single letter can have a hundred thousand. */
const PAINTED_EACH_SIDE = 200;

/** Returns what finds the pattern's matches. It searches again only those paragraphs that have changed. */
export function matchFinder(pattern: RegExp | undefined): (rows: readonly Row[]) => Span[] {
  const known = new WeakMap<Node, Span[]>();
  return (rows) =>
    rows.flatMap((row) => {
      if (!pattern) return [];
      let offsets = known.get(row.node);
      if (!offsets) {
        const matches = row.node.textContent.matchAll(pattern);
        offsets = Array.from(matches, ({ index, 0: text }) => ({ from: index, to: index + text.length }));
        known.set(row.node, offsets);
      }
      return offsets.map(({ from, to }) => ({ from: row.from + from, to: row.from + to }));
    });
}

export function paintMatches(doc: Node, matches: readonly Span[], current: number): DecorationSet {
  const painted = matches.slice(Math.max(0, current - PAINTED_EACH_SIDE), current + PAINTED_EACH_SIDE);
  const decorations = painted.map((match) =>
    Decoration.inline(match.from, match.to, { class: match === matches[current] ? 'match current' : 'match' }),
  );
  return DecorationSet.create(doc, decorations);
}
