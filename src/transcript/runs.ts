/** Cuts a list into runs, starting a new one wherever `breaksBetween` says so. */
export function runsOf<Item>(items: readonly Item[], breaksBetween: (before: Item, after: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, index) => {
    if (index === 0 || breaksBetween(items[index - 1], item)) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}
