import type { Node } from 'prosemirror-model';
import { Decoration, DecorationSet } from 'prosemirror-view';
import { mount, unmount } from 'svelte';
import type { Gap } from '../../../transcript/model.ts';
import GapMark, { type GapActions } from './GapMark.svelte';
import type { Row } from './rows.ts';

const mounted = new WeakMap<globalThis.Node, object>();

/** Puts a mark for each gap above the first paragraph that starts after it does. */
export function gapMarks(doc: Node, rows: readonly Row[], gaps: readonly Gap[], actions: GapActions): DecorationSet {
  const marks = gaps.map((gap, index) => {
    const next = rows.find((row) => row.paragraph && row.start > gap.startSeconds);
    const position = next ? next.from - 1 : rows.some((row) => row.paragraph) ? doc.content.size : 0;
    const draw = (): HTMLElement => {
      const target = document.createElement('div');
      mounted.set(target, mount(GapMark, { target, props: { gap, actions } }));
      return target;
    };
    return Decoration.widget(position, draw, {
      key: `gap ${gap.startSeconds} ${gap.endSeconds} ${gap.channel}`,
      side: index - gaps.length,
      stopEvent: () => true,
      ignoreSelection: true,
      destroy: (target) => void unmount(mounted.get(target)!),
    });
  });
  return DecorationSet.create(doc, marks);
}
