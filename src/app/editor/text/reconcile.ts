import type { Node } from 'prosemirror-model';
import { TextSelection, type EditorState, type Transaction } from 'prosemirror-state';
import { paragraphText } from '../../../transcript/edits/paragraph-text.ts';
import { tidy } from '../../../transcript/edits/spacing.ts';
import type { Speaker, Transcript } from '../../../transcript/model.ts';
import { paragraphsOf, type Paragraph } from '../../../transcript/paragraphs.ts';
import { carryOffset, flatText } from './offsets.ts';
import { attrsOf, isBlank, paragraphNode, schema } from './schema.ts';

interface Contents {
  readonly paragraphs: readonly Paragraph[];
  readonly speakers: ReadonlyMap<string | undefined, Speaker>;
}

export function contentsOf({ segments, speakers }: Transcript): Contents {
  return { paragraphs: paragraphsOf(segments), speakers: new Map(speakers.map((speaker) => [speaker.id, speaker])) };
}

/** The paragraph that each node is known to show exactly. */
const drawnFrom = new WeakMap<Node, Paragraph>();
/** Each paragraph with tidy spaces, so that undoing draws only those that it changes. */
const tidyNodes = new WeakMap<Paragraph, Node>();

function speakerOf(paragraph: Paragraph, { speakers }: Contents): Speaker | null {
  return speakers.get(paragraph.speaker) ?? null;
}

function shows(node: Node, paragraph: Paragraph | undefined, contents: Contents): boolean {
  if (!paragraph || drawnFrom.get(node) !== paragraph) return false;
  return attrsOf(node).speaker === speakerOf(paragraph, contents);
}

function drawTidy(paragraph: Paragraph, contents: Contents): Node {
  let node = tidyNodes.get(paragraph);
  if (!node || !shows(node, paragraph, contents)) {
    node = paragraphNode(paragraph, paragraphText(paragraph.segments), speakerOf(paragraph, contents));
    tidyNodes.set(paragraph, node);
    drawnFrom.set(node, paragraph);
  }
  return node;
}

/** Keeps the spaces typed into `old`, where only they differ. */
function redraw(paragraph: Paragraph, contents: Contents, old: Node | undefined): Node {
  if (old && shows(old, paragraph, contents)) return old;
  const [node, typed] = [drawTidy(paragraph, contents), old?.textContent ?? ''];
  if (typed === node.textContent || tidy(typed) !== node.textContent) return node;
  const spaced = paragraphNode(paragraph, typed, speakerOf(paragraph, contents));
  drawnFrom.set(spaced, paragraph);
  return spaced;
}

export function documentOf(contents: Contents): Node {
  const nodes = contents.paragraphs.map((paragraph) => drawTidy(paragraph, contents));
  return schema.topNodeType.create(null, nodes.length > 0 ? nodes : schema.nodes.paragraph.create());
}

/** How many nodes, and how many paragraphs, are up to date at the start of the two lists. */
function countShown(nodes: readonly Node[], paragraphs: readonly Paragraph[], contents: Contents): [number, number] {
  let [nodeCount, paragraphCount] = [0, 0];
  for (const node of nodes) {
    if (shows(node, paragraphs[paragraphCount], contents)) paragraphCount++;
    else if (!isBlank(node)) break;
    nodeCount++;
  }
  return [nodeCount, paragraphCount];
}

const sizeOf = (nodes: readonly Node[]): number => nodes.reduce((size, node) => size + node.nodeSize, 0);

/** Replaces `old`, which begins at `from`. The selection stays by its letters, with any space or line just typed. */
function replaceNodes(state: EditorState, from: number, old: readonly Node[], fresh: readonly Node[]): Transaction {
  const to = from + sizeOf(old);
  const tr = state.tr.replaceWith(from, to, fresh);
  const { anchor, head, empty, $head } = state.selection;
  const isInside = (position: number): boolean => position > from && position < to;
  if (fresh.length === 0 || !(isInside(anchor) || isInside(head))) return tr;

  const [before, after] = [flatText(old), flatText(fresh)];
  const carry = (position: number): number =>
    isInside(position) ? from + 1 + carryOffset(before, after, position - from - 1) : tr.mapping.map(position);
  const offset = head - from - 1;
  if (empty && before !== after && /^[^\S\n]\s?$|^\n\n?$/.test(before.slice(offset - 1, offset + 1))) {
    const lastLetter = carry(from + 1 + before.slice(0, offset).trimEnd().length);
    tr.setSelection(TextSelection.near(tr.doc.resolve(lastLetter)));
    return isBlank($head.parent) ? tr.split(tr.selection.from) : tr.insertText(' ');
  }
  return tr.setSelection(TextSelection.between(tr.doc.resolve(carry(anchor)), tr.doc.resolve(carry(head))));
}

/**
 * Brings the document up to date with the transcript, touching as few paragraphs as it can.
 * While an input method is `composing`, the paragraph with the caret is not redrawn just for its marks.
 */
export function reconcile(state: EditorState, contents: Contents, composing: boolean): Transaction | undefined {
  const [nodes, { paragraphs }] = [state.doc.children, contents];
  if (nodes.length === 1 && isBlank(nodes[0]) && paragraphs.length > 0) {
    const tr = state.tr.replaceWith(0, state.doc.content.size, documentOf(contents).content);
    return tr.setSelection(TextSelection.atStart(tr.doc));
  }
  const [nodesBefore, before] = countShown(nodes, paragraphs, contents);
  const [nodesAfter, after] = countShown(
    nodes.slice(nodesBefore).reverse(),
    paragraphs.slice(before).reverse(),
    contents,
  );
  const old = nodes.slice(nodesBefore, nodes.length - nodesAfter);
  const stale = paragraphs.slice(before, paragraphs.length - after);

  const written = old.filter((node) => !isBlank(node));
  const fresh = stale.map((paragraph, index) => {
    const node = written.at(index);
    const inUse = composing && node === state.selection.$head.parent;
    return inUse && tidy(node.textContent) === paragraphText(paragraph.segments)
      ? node
      : redraw(paragraph, contents, node);
  });
  if (written.length === fresh.length) {
    old.forEach((node, index) => isBlank(node) && fresh.splice(index, 0, node));
    if (fresh.every((node, index) => node === old[index])) return undefined;
  }
  return replaceNodes(state, sizeOf(nodes.slice(0, nodesBefore)), old, fresh);
}
