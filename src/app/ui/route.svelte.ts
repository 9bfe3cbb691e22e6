/** Screens are addressed by the URL's fragment, so the site works from any path of any static host. */

export interface Route {
  /** `#/recording/abc?t=5` has the screen `recording`. The first screen's is ''. */
  screen: string;
  id: string;
  query: URLSearchParams;
}

function readRoute(): Route {
  const [path, query] = location.hash.split('?');
  const [, screen = '', id = ''] = path.split('/');
  return { screen, id, query: new URLSearchParams(query) };
}

let route = $state.raw(readRoute());
addEventListener('hashchange', () => (route = readRoute()));

export function currentRoute(): Route {
  return route;
}

export const HOME_LINK = '#/';
export const HIGHLIGHTS_LINK = '#/highlights';

export function recordingLink(id: string, atSeconds?: number): string {
  return `#/recording/${id}${atSeconds === undefined ? '' : `?t=${atSeconds.toFixed(2)}`}`;
}

export function goTo(link: string): void {
  location.hash = link;
}
