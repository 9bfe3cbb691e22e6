import workletUrl from './beep-listener.worklet.ts?worker&url';

/** When the browser's player sounds the first beep after `fromSeconds`. The recording must hum up to the beep. */
export async function playerBeepSeconds(media: Blob, fromSeconds: number) {
  const player = document.createElement('video');
  const next = (name) =>
    new Promise((resolve, reject) => {
      player.addEventListener(name, resolve);
      player.addEventListener('error', () => reject(new Error(player.error.message)));
    });
  player.src = URL.createObjectURL(media);
  await next('loadeddata');
  player.currentTime = fromSeconds;
  await next('seeked');
  const startSeconds = player.currentTime;
  const context = new AudioContext();
  await context.audioWorklet.addModule(workletUrl);
  const listener = new AudioWorkletNode(context, 'beep-listener');
  context.createMediaElementSource(player).connect(listener).connect(context.destination);
  const heard = new Promise((resolve) => (listener.port.onmessage = ({ data }) => resolve(data)));
  const [seconds] = await Promise.all([Promise.race([heard, next('ended').then(() => Infinity)]), player.play()]);
  player.pause();
  await context.close();
  return startSeconds + seconds;
}
