/** Outlives the first screen, so that coming back from one result shows the others. */
export const search = $state({ query: '', kind: 'exact' as 'exact' | 'meaning' });
