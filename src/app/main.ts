import '@fontsource-variable/source-serif-4/wght.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { addFiles } from './library/add-files.ts';
import { startOffline } from './offline/start.ts';
import { isBusy, startWorkspace } from './platform/page-life.ts';
import './theme.css';

mount(App, { target: document.body });
void startWorkspace();
startOffline({ onFiles: (files) => void addFiles(files), isBusy });
