import type { Problem } from './problem.ts';

export const projectNotSaved: Problem = {
  code: 'project/not-saved',
  cause: 'The browser’s storage refused this change to the project, so the project is as it was.',
  nextStep: 'Free some space, and make the change again.',
};

export const projectUnreadable: Problem = {
  code: 'project/unreadable',
  cause: 'A project is damaged, or from a newer version of Sotto, so its settings and pseudonyms are not applied.',
  nextStep: 'Its recordings are not affected. Update Sotto, or move them to a new project.',
};
