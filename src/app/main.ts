import { mount } from 'svelte';
import App from './App.svelte';
import { startLibrary } from './library/start-library.ts';
import './theme.css';

mount(App, { target: document.body });
void startLibrary();
