import '@fontsource-variable/source-serif-4/wght.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { addFiles } from './library/add-files.ts';
import { startOffline } from './offline/start.ts';
import { isBusy, startWorkspace } from './platform/page-life.ts';
import { startIndexing } from './search/indexing.svelte.ts';
import './theme.css';

// public/browser-check.js has run, and shows a page of its own in a browser that is too old.
if (!document.getElementById('cannot-start')) {
  mount(App, { target: document.body });
  void startWorkspace();
  startIndexing();
  startOffline({ onFiles: (files) => void addFiles(files), isBusy });
}
