import { indexOfLargest } from '../vectors.ts';

export interface MergeRule<Item> {
  distance(a: Item, b: Item): number;
  join(a: Item, b: Item): Item;
  /** Items closer than this are joined. */
  threshold: number;
  /** Whatever the threshold, the items that are left number from `min` to `max`. */
  min: number;
  max: number;
}

/** The most items that are compared all with all, which bounds memory. */
const LARGEST_BLOCK = 256;
const FIRST_BLOCK = 32;

/** Joins the two closest, again and again. */
export function agglomerate<Item>(given: readonly Item[], rule: MergeRule<Item>): Item[] {
  const items: (Item | undefined)[] = [...given];
  const scores = given.map(() => new Float64Array(given.length).fill(-Infinity));
  function score(a: number, b: number): void {
    const [first, second] = [items[a], items[b]];
    const isPair = first !== undefined && second !== undefined && a !== b;
    scores[a][b] = scores[b][a] = isPair ? -rule.distance(first, second) : -Infinity;
  }
  for (let a = 0; a < given.length; a++) for (let b = 0; b < a; b++) score(a, b);
  const partners = scores.map(indexOfLargest);

  for (let left = given.length; left > Math.max(1, rule.min); left--) {
    const kept = indexOfLargest(partners.map((partner, index) => scores[index][partner]));
    const gone = partners[kept];
    if (left <= rule.max && -scores[kept][gone] >= rule.threshold) break;
    items[kept] = rule.join(items[kept]!, items[gone]!);
    items[gone] = undefined;
    for (let other = 0; other < given.length; other++) {
      score(kept, other);
      score(gone, other);
    }
    partners.forEach((partner, index) => {
      if (items[index] === undefined) return;
      if (index === kept || partner === kept || partner === gone) partners[index] = indexOfLargest(scores[index]);
      else if (scores[index][kept] > scores[index][partner]) partners[index] = kept;
    });
  }
  return items.filter((item) => item !== undefined);
}

/** The same for any number of items, in linear time: neighbours are joined block by block, and then the results. */
export function agglomerateInBlocks<Item>(given: readonly Item[], rule: MergeRule<Item>): Item[] {
  let items = given;
  for (let size = FIRST_BLOCK; items.length > LARGEST_BLOCK; size = Math.min(2 * size, LARGEST_BLOCK)) {
    const blocks = Math.ceil(items.length / size);
    const edge = (block: number): number => Math.round((block * items.length) / blocks);
    const blockRule = { ...rule, min: Math.ceil(rule.min / blocks), max: size / 2 };
    items = Array.from({ length: blocks }, (_, block) =>
      agglomerate(items.slice(edge(block), edge(block + 1)), blockRule),
    ).flat();
  }
  return agglomerate(items, rule);
}
