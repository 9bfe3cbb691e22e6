import * as v from 'valibot';
import type { Device } from '../../transcript/model.ts';
import { preference } from '../ui/preference.svelte.ts';

/** Seconds of audio transcribed in each second of the latest job, by `model/device`. */
const speeds = preference('model-speeds', v.record(v.string(), v.number()), {});

export function speedOf(model: string, device: Device): number | undefined {
  return speeds.value[`${model}/${device}`];
}

export function recordSpeed(model: string, device: Device, timesRealTime: number): void {
  speeds.value = { ...speeds.value, [`${model}/${device}`]: timesRealTime };
}
