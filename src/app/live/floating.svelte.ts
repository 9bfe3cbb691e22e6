/** Captions in a small window above all others, where the browser has Document Picture-in-Picture. */
import { mount, unmount } from 'svelte';
import { floatingRefused } from '../../problems/live.ts';
import { showProblem } from '../ui/toasts.svelte.ts';
import FloatingCaptions from './FloatingCaptions.svelte';
import type { LiveSession } from './session.svelte.ts';

const { documentPictureInPicture } = window as {
  documentPictureInPicture?: { requestWindow(size: { width: number; height: number }): Promise<Window> };
};

export const canFloat = documentPictureInPicture !== undefined;

export class FloatingWindow {
  #window = $state.raw<Window>();

  get isOpen(): boolean {
    return this.#window !== undefined;
  }

  async open(session: LiveSession): Promise<void> {
    const floating = await documentPictureInPicture?.requestWindow({ width: 720, height: 200 }).catch(() => undefined);
    if (!floating) return showProblem(floatingRefused);
    const { head, body, documentElement } = floating.document;
    for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]'))
      head.append(Object.assign(floating.document.createElement('link'), { rel: 'stylesheet', href }));
    floating.document.title = 'Live captions';
    documentElement.lang = document.documentElement.lang;
    const captions = mount(FloatingCaptions, { target: body, props: { session, floating } });
    this.#window = floating;
    floating.addEventListener('pagehide', () => {
      void unmount(captions);
      this.#window = undefined;
    });
  }

  close(): void {
    this.#window?.close();
  }
}
