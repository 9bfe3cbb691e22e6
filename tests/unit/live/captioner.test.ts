import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SETTLING_SECONDS } from '../../../src/pipeline/live/agreement.ts';
import { MOST_HELD_SECONDS, MOST_PASS_SECONDS } from '../../../src/pipeline/live/speech-buffer.ts';
import { textOf } from '../../../src/transcript/model.ts';
import { anyScript, Meeting, OPTIONS, scriptOf, unbroken } from './meeting.ts';

async function caption(script, model, models) {
  const meeting = await new Meeting(script, model).useModels(models).playUntil();
  return meeting.stop();
}

const longestDelay = (words) => Math.max(...words.map((word) => word.at - word.end));

describe('committing', () => {
  test('every word is committed once, in order and at its time, whatever the pauses and the speed', async () => {
    await fc.assert(
      fc.asyncProperty(anyScript, fc.constantFrom(0.1, 0.6, 1.9, 4), async (script, seconds) => {
        const { committed, passes } = await caption(script, { passSeconds: () => seconds });
        expect(committed.map((word) => word.text)).toEqual(script.map((word) => word.text));
        expect(Math.max(...committed.map((word, at) => Math.abs(word.end - script[at].end)))).toBeLessThan(0.01);
        // A pass decodes one piece of the recording, never two joined across a silence.
        expect(passes.filter(({ from, to, seconds }) => Math.abs(to - from - seconds) > 0.001)).toEqual([]);
        expect(Math.max(...passes.map((pass) => pass.seconds))).toBeLessThanOrEqual(MOST_PASS_SECONDS);
      }),
      { numRuns: 25 },
    );
  });

  test('a mistake that only one pass makes is shown, and never committed', async () => {
    const script = unbroken(30);
    let mistakes = 0;
    const alterWords = (words, { to }) =>
      words.map((word) =>
        word.text === ' w9x' && to > word.end + SETTLING_SECONDS && mistakes++ === 0
          ? { ...word, text: ' wrong' }
          : word,
      );
    const meeting = await caption(script, { alterWords });
    expect(meeting.ofType('words').some(({ tentative }) => textOf(tentative).includes('wrong'))).toBe(true);
    expect(meeting.text).toBe(textOf(script));
  });

  test('passes that never agree do not hold the captions up', async () => {
    const alterWords = (words, { at }) => words.map((word) => ({ ...word, text: ` ${at}${word.text.trim()}` }));
    const { committed } = await caption(unbroken(100), { alterWords });
    expect(committed).toHaveLength(100);
    expect(longestDelay(committed)).toBeLessThan(7);
  });

  test('when the model keeps stopping at one word, the rest is decoded on its own', async () => {
    const script = unbroken(60);
    const alterWords = (words, { from }) =>
      words.filter((word) => from > script[20].start || word.end <= script[20].end);
    const meeting = await caption(script, { alterWords });
    expect(meeting.text).toBe(textOf(script));
  });

  test('the last words before a long pause do not wait for the next ones', async () => {
    const meeting = await new Meeting(scriptOf([{}, {}, { pause: 20 }])).useModels().playUntil(5);
    expect(meeting.text).toBe('w0x w1x');
  });

  test('a change of options loses and repeats nothing', async () => {
    await fc.assert(
      fc.asyncProperty(anyScript, fc.double({ min: 0, max: 1, noNaN: true }), async (script, share) => {
        const meeting = await new Meeting(script).useModels().playUntil(share * script.at(-1).start);
        meeting.captioner.changeOptions({ ...OPTIONS, task: 'translate' });
        await (await meeting.playUntil()).stop();
        expect(meeting.text).toBe(textOf(script));
        expect(meeting.passes.at(-1).options.task).toBe('translate');
      }),
      { numRuns: 20 },
    );
  });
});

describe('silence', () => {
  test('silence and a click do not reach the model', async () => {
    const meeting = await new Meeting(scriptOf([{ pause: 5, seconds: 0.1 }])).useModels().playUntil(120);
    expect(meeting.passes).toEqual([]);
    expect(meeting.ofType('words')).toEqual([]);
  });

  test('words placed after the speech has ended are dropped', async () => {
    const alterWords = (words, { to }) => [...words, { text: ' Thanks!', start: to - 0.1, end: to, probability: 1 }];
    const meeting = await new Meeting(unbroken(2), { alterWords }).useModels().playUntil(5);
    expect(meeting.text).toBe('w0x w1x');
  });

  test('sound that gives no words is not held for ever', async () => {
    const meeting = await caption(unbroken(300), { alterWords: () => [] });
    expect(Math.max(...meeting.passes.map((pass) => pass.seconds))).toBeLessThan(15);
    expect(meeting.ofType('skipped')).toEqual([]);
  });
});

describe('keeping up', () => {
  test('in five minutes without a pause, the delay and the audio given to the model stay short', async () => {
    const { committed, passes } = await caption(unbroken(860));
    expect(longestDelay(committed)).toBeLessThan(SETTLING_SECONDS + 1.5);
    expect(Math.max(...passes.map((pass) => pass.seconds))).toBeLessThan(11);
  });

  test('the step lengthens under load and shortens after it', async () => {
    const meeting = await caption(unbroken(200), { passSeconds: (_, now) => (now > 20 && now < 45 ? 1.9 : 0.3) });
    const stepAt = (seconds) => meeting.ofType('pace').findLast(({ at }) => at < seconds).stepSeconds;
    expect([stepAt(19), stepAt(69)]).toEqual([0.7, 0.7]);
    expect(stepAt(44)).toBeGreaterThan(2);
  });

  test('on any device the lag is bounded, and each word is captioned or said to be left out', async () => {
    const script = unbroken(700);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 8, max: 70 }), async (seconds) => {
        const meeting = await caption(script, { passSeconds: () => seconds });
        expect(Math.max(...meeting.passes.map(({ at, from }) => Math.min(at, 245) - from))).toBeLessThan(
          MOST_HELD_SECONDS + 1,
        );
        const captioned = new Set(meeting.committed.map((word) => word.text));
        const skipped = meeting.ofType('skipped').map(({ range }) => range);
        const isSkipped = (word) =>
          skipped.some((range) => word.end >= range.startSeconds && word.start <= range.endSeconds);
        expect(script.filter((word) => !captioned.has(word.text) && !isSkipped(word))).toEqual([]);
      }),
      { numRuns: 5 },
    );
  });

  test('speech waits while the model loads', async () => {
    const meeting = new Meeting(unbroken(80));
    await meeting.useModels(['base'], () => meeting.wait(40)).playUntil();
    expect((await meeting.stop()).text).toBe(textOf(meeting.script));
  });
});

describe('models', () => {
  const modelsOf = (meeting) => meeting.ofType('ready').map(({ model }) => model);

  test('it steps down to a model that keeps up, with no word lost', async () => {
    const passSeconds = (model) => ({ small: 5, base: 2.5, tiny: 1 })[model];
    const meeting = await caption(unbroken(200), { passSeconds }, ['small', 'base', 'tiny']);
    expect(modelsOf(meeting)).toEqual(['small', 'base', 'tiny']);
    expect([...meeting.openModels]).toEqual(['tiny']);
    expect(meeting.text).toBe(textOf(meeting.script));
  });

  test('one slow pass changes nothing, and it steps up again once a long load has passed', async () => {
    const loadedUntil = (end) => (_, now) => (now < end ? 3 : 0.2);
    expect(modelsOf(await caption(unbroken(60), { passSeconds: loadedUntil(3) }, ['base', 'tiny']))).toEqual(['base']);
    const meeting = await caption(unbroken(450), { passSeconds: loadedUntil(20) }, ['base', 'tiny']);
    expect(modelsOf(meeting)).toEqual(['base', 'tiny', 'base']);
  });

  test('if the smaller model will not load, it says so once and goes on', async () => {
    const meeting = new Meeting(unbroken(150), { passSeconds: () => 3 });
    meeting.useModels(['base', 'tiny'], async (model) => model === 'tiny' && Promise.reject(new Error('offline')));
    await (await meeting.playUntil()).stop();
    expect(meeting.ofType('warning').map(({ problem }) => problem.code)).toEqual(['live/no-smaller-model']);
    expect(meeting.text).toBe(textOf(meeting.script));
  });

  test('after a failed pass, new models go on where it stopped', async () => {
    const alterWords = (words, { model, at }) => (model === 'base' && at > 8 ? undefined : words);
    const meeting = await new Meeting(unbroken(60), { alterWords }).useModels().playUntil(15);
    expect(meeting.ofType('failed')).toHaveLength(1);
    await (await meeting.useModels(['tiny']).playUntil()).stop();
    expect(meeting.text).toBe(textOf(meeting.script));
  });
});
