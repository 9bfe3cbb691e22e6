import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { makeBackup, restore } from '../../../src/workspace/backups.ts';
import { Browser, done, pass, refusalOf, test } from './browser.ts';

const namesIn = (tab) => tab.workspace.projects.all.map(({ name }) => name);
const hiding = (from, to) => (project) => ({ ...project, pseudonyms: [...project.pseudonyms, { from, to }] });

async function filled(tab) {
  const { id } = await done(tab.workspace.projects.create('Housing'));
  await done(tab.workspace.projects.change(id, hiding('Ana', 'P1')));
  const recording = await tab.addText('Interview', ['one']);
  await done(recording.send({ type: 'move', projectId: id }));
  await done(recording.send({ type: 'check', isChecked: true }));
  return { id, recording };
}

test('a project, its recordings and their checks outlast a reload and a backup', async ({ tab }) => {
  await filled(tab);
  const reloaded = await tab.reload();
  const { archive } = await done(makeBackup(reloaded.workspace, {}));
  const elsewhere = await new Browser().openTab();
  await done(restore(elsewhere.workspace, archive));
  await done(restore(elsewhere.workspace, archive));
  for (const { library, projects } of [reloaded.workspace, elsewhere.workspace]) {
    expect(library.items).toMatchObject([{ metadata: { isChecked: true } }]);
    expect(projects.all).toMatchObject([{ name: 'Housing', pseudonyms: [{ from: 'Ana', to: 'P1' }] }]);
    expect(projects.of(library.items[0].metadata)).toBe(projects.all[0]);
  }
});

test('a restore keeps later changes to a project, and adds the pseudonyms that it lacks', async ({ tab }) => {
  const { id } = await filled(tab);
  const { projects } = tab.workspace;
  await done(projects.change(id, hiding('Ben', 'P2')));
  const { archive } = await done(makeBackup(tab.workspace, {}));
  await done(projects.change(id, (project) => ({ ...project, name: 'Rent', pseudonyms: [{ from: 'ana', to: 'X' }] })));
  await done(restore(tab.workspace, archive));
  expect(projects.all).toMatchObject([{ name: 'Rent', pseudonyms: [{ to: 'X' }, { to: 'P2' }] }]);
});

test('deleting a project keeps its recordings, and undoing that puts them back', async ({ tab }) => {
  const { id, recording } = await filled(tab);
  const { projects } = tab.workspace;
  const undo = await done(projects.delete(id));
  expect([tab.titles, projects.of(recording.metadata)]).toEqual([['Interview'], undefined]);
  await done(undo());
  expect((await tab.reload()).workspace.projects.of(recording.metadata).pseudonyms).toHaveLength(1);
});

test('changes that two tabs make to a project at once both hold', async ({ browser, tab }) => {
  const { id } = await done(tab.workspace.projects.create('Housing'));
  const tabs = [tab, await browser.openTab()];
  await done(Promise.all(tabs.map(({ workspace }, at) => workspace.projects.change(id, hiding(`name ${at}`, 'P')))));
  await pass(1000);
  for (const { workspace } of tabs) expect(workspace.projects.find(id).pseudonyms).toHaveLength(2);
});

test('a change that cannot be saved is refused and taken back', async ({ browser, tab }) => {
  browser.isDiskFull = true;
  expect(await refusalOf(() => tab.workspace.projects.create('Housing'))).toBe('project/not-saved');
  expect(namesIn(tab)).toEqual([]);
});

test('a project of version 1 opens whole, and one of a later version is left untouched', async ({ browser }) => {
  const first = JSON.parse(readFileSync('tests/fixtures/library/project-version-1.json', 'utf8'));
  const later = { ...first, version: 2, id: 'later' };
  await browser.records.write(new Map([first, later].map((record) => [`project/${record.id}`, record])));
  const { projects } = (await browser.openTab()).workspace;
  expect([projects.all, projects.hasUnreadable]).toEqual([[first], true]);
  expect(await refusalOf(() => projects.delete('later'))).toBe('project/unreadable');
  expect(await done(projects.records())).toContainEqual(later);
});

test('a backup from before there were projects is restored whole', async ({ tab }) => {
  const archive = new Blob([readFileSync('tests/fixtures/library/backup-version-1.tar')]);
  expect(await done(restore(tab.workspace, archive))).toMatchObject({ addedCount: 3, damagedCount: 0 });
  expect([namesIn(tab), tab.notices]).toEqual([[], []]);
});
