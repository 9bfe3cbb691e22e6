import * as v from 'valibot';
import type { Project, Settings } from '../../storage/library/projects.ts';
import { projects } from '../platform/workspace.ts';
import { preference } from '../ui/preference.svelte.ts';
import { showError } from '../ui/toasts.svelte.ts';

/** `all`, `none` for the recordings in no project, or a project's id. */
const chosen = preference('library-project', v.string(), 'all');

/** Whose recordings the library lists. */
export type Scope = Project | 'all' | 'none';

export function currentScope(): Scope {
  return projects.find(chosen.value) ?? (chosen.value === 'none' && projects.all.length > 0 ? 'none' : 'all');
}

export function chooseScope(scope: Scope): void {
  chosen.value = typeof scope === 'string' ? scope : scope.id;
}

/** The project that the library shows. New recordings go into it, with its settings. */
export function openProject(): Project | undefined {
  return projects.find(chosen.value);
}

export function changeProjectSettings({ id }: Project, change: (settings: Settings) => Settings): void {
  projects.change(id, (project) => ({ ...project, settings: change(project.settings) })).catch(showError);
}
